// What any curve offers: a module of functions, with evaluation, interpolation and local series at n rational points.
//
// The points ascend by x and then by the generators. Those over one value α of x form a fibre, and the paper's G is the
// product of x − α over the fibres. G has A zeros over each α. A fibre is whole if they are all among the points. The
// others are the missing zeros: left out, in a larger field, or repeated at a ramified point. A locator is made to vanish
// on them as on the erasures, and both together are the known zeros.

import type { Field, Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import type { LinearMap } from '../field/table.js';
import { tabulatedWhenUsed } from '../field/table.js';
import type { Saved, Workspace } from '../field/workspace.js';
import { mapped } from '../lists.js';
import type { Basis } from '../matrix/weights.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { asRow, trimmed } from '../poly/poly-matrix.js';
import { derivativeOf, powersOf } from '../poly/polynomials.js';
import { reciprocal, remainder } from '../poly/series.js';
import { prefersSinglePoints, prefersSplitting, TABLED_POINTS } from '../thresholds.js';
import { CabRing } from './cab-ring.js';
import type { CurveFunction } from './free-module.js';
import type { Module, Ring } from './ring.js';
import type { Staircase } from './staircase.js';
import type { Modulus, Tail } from './tail.js';

/** Fills in a codeword from the runs of positions that carry its message. */
export interface SystematicEncoder {
  /** As [first, count]. */
  messageRuns(): [number, number][];
  /** Fills in the other positions, which are zero. */
  complete(word: Vector): void;
  /** The same for `lanes` words side by side, whatever those positions hold. `spoil` lets it overwrite the messages. */
  completeMany?(words: Vector, lanes: number, spoil: boolean): void;
}

/** For `lanes` words side by side, it adds a row of slopes to `target` for each zero. */
export type SlopesOfMany = (words: Vector, lanes: number, target: Vector) => void;

/** Whole fibres of a C_ab curve, whose transforms take many words side by side. */
export interface BatchCurve extends Curve {
  systematicEncoder(m: number): Required<SystematicEncoder>;
  /** The slopes of the interpolants of words that are first multiplied by `factors`, at some positions where those are zero. */
  slopesOfMany(factors: Word, zeros: readonly number[]): SlopesOfMany;
}

export abstract class Curve {
  /** Where the functions come from that are evaluated and interpolated. */
  readonly module: Module;
  readonly ring: Ring;
  readonly space: Workspace;
  readonly field: Field;
  readonly rank: number;
  readonly genus: number;
  readonly n: number;
  /** The number of fibres, which is the degree of G. */
  readonly width: number;
  /** The pole order of G, and so its number of zeros. It is n exactly if all fibres are whole. */
  readonly modulusOrder: number;
  /** For each position at which x − α has a multiple zero, the order of that zero. */
  abstract readonly ramified: ReadonlyMap<number, number>;
  /** Whether `toSeries` and `fromSeries` cost little more than a pass over the function. */
  abstract readonly hasCheapSeries: boolean;
  /** The position at which `toSeries` expands. */
  abstract readonly chartPosition: number;
  private readonly tables: { values: LinearMap; interpolants: LinearMap } | undefined;
  private readonly simpleModulus: Modulus;
  private savedVanishing: Saved | undefined;
  private reciprocalCoefficients: Word | undefined;
  private knownSlopes: Word | undefined;
  /** On the line, the position of each element, or −1. */
  private positionsByX: Int32Array | undefined;

  constructor(module: Module, n: number, width: number) {
    const { space, field, rank } = module;
    this.module = module;
    this.ring = module.ring;
    this.space = space;
    this.field = field;
    this.rank = rank;
    this.genus = module.genus;
    this.n = n;
    this.width = width;
    this.modulusOrder = rank * width;
    this.simpleModulus = {
      degree: width,
      sparse: width === field.size,
      gap: width === field.size ? width - 1 : 1,
      polynomial: () => this.vanishing(),
      reciprocal: (count) => asRow(space.load(this.reciprocal(count)), count),
    };
    if (this.modulusOrder > TABLED_POINTS) return;
    this.tables = {
      values: tabulatedWhenUsed(space, this.modulusOrder, n, (at, length) =>
        this.computeValues(asRow(at, length / rank, rank)),
      ),
      interpolants: tabulatedWhenUsed(space, n, this.modulusOrder, (values) => this.computeInterpolant(values).at),
    };
  }

  /** The n monomials whose values are independent of those of lower pole order. */
  abstract get footprint(): Staircase;
  /** The same points with a power of the module. Locators lie in `power(0)`, the ring. */
  abstract power(t: number): Curve;

  /** The first position of a fibre; for `width`, n. */
  abstract fibreStart(fibre: number): number;
  abstract xAt(position: number): number;
  /** The value of a generator of the ring. On a C_ab curve the only one is y. */
  abstract yAt(position: number, generator?: number): number;

  /** The function of x-degree below the number of `fibres` that takes `values` on them. They are whole, and ascend. */
  abstract interpolateOnFibres(fibres: readonly number[], values: Vector): CurveFunction;

  /** The first few terms of `f` in the local parameter at a point, which is x − α unless the point is ramified. */
  abstract seriesAt(f: CurveFunction, position: number, precision: number): PolyMatrix;
  /**
   * The series of the basis at some points that are not ramified, each times the power `shifts[i]` of the local
   * parameter. Term k of bⱼ at point i is symbol (j·precision + k)·count + i of the result.
   */
  abstract expandBasis(positions: ArrayLike<number>, shifts: ArrayLike<number>, precision: number): Vector;
  /** The derivative by x of a function of the ring at some positions. It is given as 0 at a ramified point. */
  abstract slopesAt(f: CurveFunction, positions: readonly number[]): number[];
  /** The series at `chartPosition`, to any precision (the paper's Proposition 39). */
  abstract toSeries(f: CurveFunction, precision: number): PolyMatrix;
  /**
   * Every function of pole order at most m < `modulusOrder` whose series there begins with `prefix` (Proposition 42).
   * There is at most one if the prefix has more than m terms. Otherwise the caller must know that there are few.
   */
  abstract fromSeries(prefix: PolyMatrix, m: number): CurveFunction[];

  /**
   * A power of the ideal of the ring's functions that vanish at the missing zeros and at the ascending `positions`. Row j
   * leads in column j, and weighs its pole order.
   */
  abstract knownZerosIdeal(positions: readonly number[], power?: number): Basis;
  /** A function that, with G, generates that ideal. */
  abstract knownZerosGenerator(positions: readonly number[]): CurveFunction;

  /** An encoder for the code with this m and the points in their own order, if the curve has a fast one. */
  systematicEncoder?(m: number): SystematicEncoder;
  /** A curve with transforms for many words, if one has these points, and the position there of each. */
  inBatches?(): { host: BatchCurve; positions: ArrayLike<number> } | undefined;
  /** The tail of the interpolant of some values, if the curve has a way that costs less than interpolating them. */
  tailOfValues?(values: Vector, low: number): Tail | undefined;

  protected abstract computeValues(f: CurveFunction): Vector;
  protected abstract computeInterpolant(values: Vector): CurveFunction;
  protected abstract computeVanishing(): PolyMatrix;

  /** The values of `f` at the points, as a new vector. */
  evaluate(f: CurveFunction): Vector {
    return this.tables && f.length <= this.width
      ? this.tables.values(f.at, f.length * this.rank)
      : this.computeValues(f);
  }

  /**
   * The ascending positions at which `f` vanishes, with its values at the points if those were computed. On the line, a function
   * of low degree is split into its factors instead.
   */
  zerosOf(f: CurveFunction): { zeros: number[]; values: Vector | undefined } {
    const { space, field, rank, n } = this;
    if (rank > 1 || f.length < 2 || !prefersSplitting(f.length - 1, n, field.characteristic)) {
      const values = this.evaluate(f);
      return { zeros: space.zerosOf(values, n), values };
    }
    if (!this.positionsByX) {
      this.positionsByX = new Int32Array(field.size).fill(-1);
      for (let position = 0; position < n; position++) this.positionsByX[this.xAt(position)] = position;
    }
    const zeros = [];
    for (const root of space.rootsOf(f.at, f.length))
      if (this.positionsByX[root] >= 0) zeros.push(this.positionsByX[root]);
    return { zeros, values: undefined };
  }

  /** The values of `f` at some positions. A few are computed on their own, and many picked from all the values. */
  evaluateAt(f: CurveFunction, positions: readonly number[]): number[] {
    const { space, rank, n } = this;
    const areFew = prefersSinglePoints(positions.length, f.length, rank, n, space.bytesPerSymbol);
    if (areFew && rank === 1)
      return mapped(positions, (position) => space.ops.valueAt(f.at, f.length, this.xAt(position)));
    const mark = space.mark();
    const values = areFew ? this.computeValuesAt(f, positions) : this.evaluate(f);
    const picked = mapped(positions, (position, i) => space.get(values + (areFew ? i : position)));
    space.release(mark);
    return picked;
  }

  /** Horner's rule in x, whose coefficients are the rows of `f` times the values of the basis. */
  private computeValuesAt(f: CurveFunction, positions: readonly number[]): Vector {
    const { space, rank } = this;
    const count = positions.length;
    const [values, xs] = [space.allocate(count), space.load(mapped(positions, (position) => this.xAt(position)))];
    if (f.length === 0) return values;
    const basis = this.basisAt(positions);
    for (let degree = f.length - 1; degree >= 0; degree--) {
      space.ops.multiplyEach(values, values, xs, count);
      space.addProduct(values, f.at + degree * rank, basis, count, rank, count);
    }
    return values;
  }

  /** The values of the basis at some positions. That of bⱼ at the i-th is symbol j·count + i of the result. */
  basisAt(positions: ArrayLike<number>): Vector {
    return this.expandBasis(positions, new Array<number>(positions.length).fill(0), 1);
  }

  /** The function in the span of the footprint that takes these values (the paper's Lemma 6). It has `width` coefficients. */
  interpolate(values: Vector): CurveFunction {
    if (!this.tables) return this.computeInterpolant(values);
    return asRow(this.tables.interpolants(values, this.n), this.width, this.rank);
  }

  /** Whether the order bound is the minimum distance of each one-point code on these points. */
  get hasExactOrderBound(): boolean {
    return this.genus === 0;
  }

  /** Whether all fibres are whole. */
  get whole(): boolean {
    return this.modulusOrder === this.n;
  }

  /**
   * Up to this pole order, functions of the ring that vanish at random points behave as if those were in general position.
   * It stays below the least function that vanishes at all points. With fewer fibres than A, the errors are too evenly
   * spread over the fibres to be general, and it is 0.
   */
  get genericOrder(): number {
    return this.width < this.rank ? 0 : Math.min(...this.power(0).footprint.ends) - Math.min(this.genus, this.rank);
  }

  /**
   * The mean number of points at which a random function vanishes: one in `field.size`. Off the C_ab curves, all points may
   * lie over a subfield, which shows in the number of fibres.
   */
  get meanZeros(): number {
    return this.n / (this.module instanceof CabRing ? this.field.size : this.width);
  }

  /** For each number of points, how many fibres have it. */
  get fibreSizes(): Map<number, number> {
    if (this.whole) return new Map([[this.rank, this.width]]);
    const counts = new Map<number, number>();
    for (let first = 0, end = 1; first < this.n; first = end++) {
      while (end < this.n && this.xAt(end) === this.xAt(first)) end++;
      counts.set(end - first, (counts.get(end - first) ?? 0) + 1);
    }
    return counts;
  }

  /** The paper's G. Over the whole field it is x^size − x. */
  vanishing(): PolyMatrix {
    const { space, width } = this;
    this.savedVanishing ??= space.scope(() => space.save(this.computeVanishing().at, width + 1));
    return asRow(space.restore(this.savedVanishing), width + 1);
  }

  /** G′(α) at each point. */
  vanishingSlopes(): Word {
    const { space, ring } = this;
    this.knownSlopes ??= space.scope(() =>
      space.read(this.power(0).evaluate(ring.fromPolynomial(derivativeOf(space, this.vanishing()))), this.n),
    );
    return this.knownSlopes;
  }

  /** The first `count` terms of x^width / G at infinity, the last term first. */
  reciprocal(count: number): Word {
    const { space } = this;
    if (!this.reciprocalCoefficients || this.reciprocalCoefficients.length < count) {
      this.reciprocalCoefficients = space.scope(() => space.read(reciprocal(space, this.vanishing(), count).at, count));
    }
    return this.reciprocalCoefficients.subarray(this.reciprocalCoefficients.length - count);
  }

  /** G to a power. */
  modulus(exponent = 1): Modulus {
    if (exponent === 1) return this.simpleModulus;
    const { space } = this;
    const polynomial = (): PolyMatrix => powersOf(space, this.vanishing(), exponent)[exponent];
    return {
      degree: exponent * this.width,
      sparse: this.simpleModulus.sparse,
      gap: this.simpleModulus.gap,
      polynomial,
      reciprocal: (count) => reciprocal(space, polynomial(), count),
    };
  }

  /** Every entry modulo G. */
  reduce(matrix: PolyMatrix): PolyMatrix {
    return remainder(this.space, matrix, this.vanishing(), this.simpleModulus.reciprocal);
  }

  /** The function that is 0 at these positions and 1 at the others. */
  protected indicator(positions: readonly number[]): CurveFunction {
    const kept = this.space.newWord(this.n).fill(1);
    for (const position of positions) kept[position] = 0;
    return trimmed(this.space, this.interpolate(this.space.load(kept)));
  }
}
