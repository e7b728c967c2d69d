// What any curve offers: n of its points, ascending by (x, y), with evaluation, interpolation, local series and ideals.
//
// The points over one x-coordinate form a fibre, and G is the polynomial that vanishes on the x-coordinates. It has
// A zeros over each. If they are all among the points, the fibres are whole. Otherwise the key equation treats the
// other zeros, be they left out, repeated or in a larger field, as it treats erasures.

import type { Field, Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import type { LinearMap } from '../field/table.js';
import { tabulatedWhenUsed } from '../field/table.js';
import type { Saved, Workspace } from '../field/workspace.js';
import type { Basis } from '../matrix/weights.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { asRow, trimmed } from '../poly/poly-matrix.js';
import { reciprocal, remainder } from '../poly/series.js';
import { TABLED_POINTS } from '../thresholds.js';
import type { CurveFunction, Ring } from './ring.js';
import type { Staircase } from './staircase.js';

/** Fills in a codeword from the runs of positions that carry its message. */
export interface SystematicEncoder {
  /** As [first, count]. */
  messageRuns(): [number, number][];
  /** Fills in the other positions, which each hold `lanes` symbols side by side. `spoil` lets it overwrite the message. */
  complete(word: Vector, lanes?: number, spoil?: boolean): void;
}

export abstract class Curve {
  readonly ring: Ring;
  readonly space: Workspace;
  readonly field: Field;
  readonly rank: number;
  readonly genus: number;
  readonly n: number;
  /** The number of fibres. */
  readonly width: number;
  /** The number of zeros of G, which is n exactly if the fibres are whole. */
  readonly modulusOrder: number;
  /** The n monomials whose values are independent of those of lower pole order. */
  abstract readonly footprint: Staircase;
  /** For each position at which x − α has a multiple zero, its order. */
  abstract readonly ramified: ReadonlyMap<number, number>;
  /** Whether `toSeries` and `fromSeries` cost little more than a pass over the function. */
  abstract readonly hasCheapSeries: boolean;
  private readonly tables: { values: LinearMap; interpolants: LinearMap } | undefined;
  private savedVanishing: Saved | undefined;
  private reciprocalCoefficients: Word | undefined;

  constructor(ring: Ring, n: number, width: number) {
    this.ring = ring;
    this.space = ring.space;
    this.field = ring.field;
    this.rank = ring.rank;
    this.genus = ring.genus;
    this.n = n;
    this.width = width;
    this.modulusOrder = ring.rank * width;
    const { space, rank, modulusOrder } = this;
    if (modulusOrder > TABLED_POINTS) return;
    this.tables = {
      values: tabulatedWhenUsed(space, modulusOrder, n, (at, length) =>
        this.computeValues(asRow(at, length / rank, rank)),
      ),
      interpolants: tabulatedWhenUsed(space, n, modulusOrder, (values) => this.computeInterpolant(values).at),
    };
  }

  /** The first position of a fibre; for `width`, n. */
  abstract fibreStart(fibre: number): number;
  abstract xAt(position: number): number;
  abstract yAt(position: number): number;
  /** The coefficient of (x − α)^k in y, at a point that is not ramified. */
  abstract yTerm(position: number, k: number): number;

  /** For some ascending whole fibres, the function of lower x-degree than their number with these values on them. */
  abstract interpolateOnFibres(fibres: readonly number[], values: Vector): CurveFunction;

  /** The first few terms of `f` in a local parameter at a point: x − α, or y − β if it is ramified. */
  abstract seriesAt(f: CurveFunction, position: number, precision: number): PolyMatrix;
  /** The series at one fixed point, to any precision. */
  abstract toSeries(f: CurveFunction, precision: number): PolyMatrix;
  /**
   * Every function of pole order at most m < `modulusOrder` whose series there begins with `prefix`. There is at most one if
   * the prefix has more than m terms. Otherwise the caller must know that there are few.
   */
  abstract fromSeries(prefix: PolyMatrix, m: number): CurveFunction[];

  /**
   * The functions that vanish on the zeros of G that are no points, and at the ascending `positions`; or that ideal
   * to a power. Row j leads in column j, and weighs its pole order.
   */
  abstract knownZerosIdeal(positions: readonly number[], power?: number): Basis;
  /** A function that generates that ideal along with G. */
  abstract knownZerosGenerator(positions: readonly number[]): CurveFunction;

  /** An encoder for the code with this m and the points in their own order, if the curve has a fast one. */
  systematicEncoder?(m: number): SystematicEncoder;

  protected abstract computeValues(f: CurveFunction): Vector;
  protected abstract computeInterpolant(values: Vector): CurveFunction;
  protected abstract computeVanishing(): PolyMatrix;

  /** The values of `f` at the points, as a new vector. */
  evaluate(f: CurveFunction): Vector {
    return this.tables && f.length <= this.width
      ? this.tables.values(f.at, f.length * this.rank)
      : this.computeValues(f);
  }

  /** The function in the span of the footprint that takes these values. It has `width` coefficients. */
  interpolate(values: Vector): CurveFunction {
    if (!this.tables) return this.computeInterpolant(values);
    return asRow(this.tables.interpolants(values, this.n), this.width, this.rank);
  }

  /** Whether the order bound is the minimum distance of each one-point code on these points. */
  get hasExactOrderBound(): boolean {
    return this.genus === 0;
  }

  get whole(): boolean {
    return this.modulusOrder === this.n;
  }

  /**
   * Up to this pole order, functions that vanish at random points behave as if those were in general position. It
   * stays clear of the functions that vanish everywhere, and is 0 if so few fibres leave nothing to chance.
   */
  get genericOrder(): number {
    return this.width < this.rank ? 0 : Math.min(...this.footprint.ends) - Math.min(this.genus, this.rank);
  }

  /** The paper's G. Over the whole field it is x^size − x. */
  vanishing(): PolyMatrix {
    const { space, width } = this;
    this.savedVanishing ??= space.scope(() => space.save(this.computeVanishing().at, width + 1));
    return asRow(space.restore(this.savedVanishing), width + 1);
  }

  /** The first `count` terms of x^width / G at infinity, the last term first. */
  reciprocal(count: number): Word {
    const { space } = this;
    if (!this.reciprocalCoefficients || this.reciprocalCoefficients.length < count) {
      this.reciprocalCoefficients = space.scope(() => space.read(reciprocal(space, this.vanishing(), count).at, count));
    }
    return this.reciprocalCoefficients.subarray(this.reciprocalCoefficients.length - count);
  }

  /** Every entry modulo G. */
  reduce(matrix: PolyMatrix): PolyMatrix {
    const { space } = this;
    return remainder(space, matrix, this.vanishing(), (count) => asRow(space.load(this.reciprocal(count)), count));
  }

  /** The function that is 0 at these positions and 1 at the others. */
  protected indicator(positions: readonly number[]): CurveFunction {
    const kept = this.space.newWord(this.n).fill(1);
    for (const position of positions) kept[position] = 0;
    return trimmed(this.space, this.interpolate(this.space.load(kept)));
  }
}
