// The first fibres of y^q + y = x^(q+1) over GF(q²). They are whole, their x-coordinates are the field's first
// elements, and additive transforms evaluate and interpolate on them.

import { oncePer } from '../../cache.js';
import type { Word } from '../../field/field.js';
import type { Vector } from '../../field/kernels.js';
import type { Workspace } from '../../field/workspace.js';
import { range } from '../../integers.js';
import type { Basis } from '../../matrix/weights.js';
import type { PolyMatrix } from '../../poly/poly-matrix.js';
import { addMatrix, asRow, degreeRange, resized, trimmed } from '../../poly/poly-matrix.js';
import { derivativeOf } from '../../poly/polynomials.js';
import {
  evaluation,
  interpolation,
  productEvaluation,
  productInterpolation,
  productPoints,
} from '../../poly/transform.js';
import { CabRing } from '../cab-ring.js';
import type { BatchCurve, SlopesOfMany } from '../curve.js';
import { Curve } from '../curve.js';
import type { CurveFunction } from '../free-module.js';
import type { Ring } from '../ring.js';
import { Staircase } from '../staircase.js';
import { vanishingIdeal } from '../vanishing.js';
import { Fibres, FibreTransform } from './fibres.js';
import { interpolateOnSome } from './partial-interpolation.js';
import { expandPowersOfY, fromSeries, seriesAt, toSeries } from './power-series.js';
import { SHORT_FIBRE, ShortFibreTransform } from './short-fibres.js';
import { slopesOn } from './slopes.js';
import { SystematicForm } from './systematic.js';

export function hermitianRing(space: Workspace): CabRing {
  const q = Math.sqrt(space.field.size);
  return new CabRing(space, q, q + 1, [
    { i: q + 1, j: 0, coefficient: 1 },
    { i: 0, j: 1, coefficient: space.field.neg(1) },
  ]);
}

export class HermitianCurve extends Curve {
  readonly ramified: ReadonlyMap<number, number> = new Map();
  readonly hasCheapSeries = true;
  readonly chartPosition = 0;
  readonly fibres: Fibres;
  private readonly rectangle: Staircase;
  /** Whether the transform in x takes the field in the cheaper order of the products' points. */
  private readonly reordered: boolean;
  private knownSlopesOfMany: ReturnType<typeof slopesOn> | undefined;
  private knownTransform: FibreTransform | ShortFibreTransform | undefined;

  constructor(ring: Ring, fibres: Fibres, width: number) {
    super(ring, ring.rank * width, width);
    this.rectangle = new Staircase(ring, new Array(ring.rank).fill(width));
    this.fibres = fibres;
    this.reordered = ring.rank <= SHORT_FIBRE && width === ring.field.size;
  }

  private get transform(): FibreTransform | ShortFibreTransform {
    const { space, fibres, width } = this;
    this.knownTransform ??=
      this.rank > SHORT_FIBRE
        ? new FibreTransform(space, fibres, 0, width)
        : new ShortFibreTransform(space, fibres, this.reordered ? productPoints(space) : range(0, width));
    return this.knownTransform;
  }

  get footprint(): Staircase {
    return this.rectangle;
  }

  power(): Curve {
    return this;
  }

  override get hasExactOrderBound(): boolean {
    return this.width === this.field.size;
  }

  fibreStart(fibre: number): number {
    return this.rank * fibre;
  }

  xAt(position: number): number {
    return Math.floor(position / this.rank);
  }

  yAt(position: number): number {
    return this.fibres.y(position);
  }

  expandBasis(positions: ArrayLike<number>, shifts: ArrayLike<number>, precision: number): Vector {
    return expandPowersOfY(this, positions, shifts, precision);
  }

  /** On this curve dy/dx = x^q. */
  slopesAt(f: CurveFunction, positions: readonly number[]): number[] {
    const { space, ring, rank: q } = this;
    const mark = space.mark();
    const derivative = resized(space, derivativeOf(space, f), f.length + q);
    addMatrix(space, degreeRange(derivative, q, Infinity), ring.partialDerivative(f, 0));
    const slopes = this.evaluateAt(trimmed(space, derivative), positions);
    space.release(mark);
    return slopes;
  }

  protected computeValues(f: CurveFunction): Vector {
    const { space, rank: q, n } = this;
    if (f.length === 0) return space.allocate(n);
    // Rounding the length up lets functions of nearly the same order share a transform.
    const length = f.length > this.width ? f.length : Math.min(this.width, (f.length + 7) & ~7);
    const { program, cells } = this.reordered
      ? productEvaluation(space, length, this.width)
      : evaluation(space, length, 0, this.width);
    const values = space.allocate(cells * q);
    space.ops.copy(values, f.at, f.length * q);
    program.run(values, q);
    this.transform.evaluate(values);
    return space.shrink(values, n);
  }

  protected computeInterpolant(values: Vector): CurveFunction {
    const { space, rank: q } = this;
    const { program, cells } = (this.reordered ? productInterpolation : interpolation)(space, this.width);
    const coefficients = space.allocate(cells * q);
    space.ops.copy(coefficients, values, this.n);
    this.transform.interpolate(coefficients);
    program.run(coefficients, q);
    return asRow(coefficients, this.width, q);
  }

  interpolateOnFibres(alphas: readonly number[], values: Vector): CurveFunction {
    return interpolateOnSome(this, alphas, values);
  }

  seriesAt(f: CurveFunction, position: number, precision: number): PolyMatrix {
    return seriesAt(this.space, f, this.xAt(position), this.yAt(position), precision);
  }

  toSeries(f: CurveFunction, precision: number): PolyMatrix {
    return toSeries(this.space, f, precision);
  }

  fromSeries(prefix: PolyMatrix, m: number): CurveFunction[] {
    return fromSeries(this.ring, prefix, m);
  }

  knownZerosIdeal(positions: readonly number[], power = 1): Basis {
    return vanishingIdeal(this, positions, power);
  }

  knownZerosGenerator(positions: readonly number[]): CurveFunction {
    return this.indicator(positions);
  }

  override systematicEncoder(m: number): SystematicForm {
    return new SystematicForm(this, this.fibres, m);
  }

  override inBatches(): { host: BatchCurve; positions: number[] } {
    return { host: this, positions: range(0, this.n) };
  }

  slopesOfMany(factors: Word, zeros: readonly number[]): SlopesOfMany {
    this.knownSlopesOfMany ??= slopesOn(this, this.fibres);
    return this.knownSlopesOfMany(factors, zeros);
  }

  protected computeVanishing(): PolyMatrix {
    const { space, field, width } = this;
    const { program, cells } = interpolation(space, width);
    const lower = space.allocate(cells + 1);
    for (let alpha = 0; alpha < width; alpha++) space.set(lower + alpha, field.neg(field.pow(alpha, width)));
    program.run(lower, 1);
    space.set(lower + width, 1);
    return asRow(lower, width + 1);
  }
}

const fullCurveOver = oncePer(
  (space: Workspace) => new HermitianCurve(hermitianRing(space), new Fibres(space.field), space.field.size),
);

/** The first `width` fibres over the workspace's field, whose size is a square. */
export function hermitianCurve(space: Workspace, width = space.field.size): HermitianCurve {
  const full = fullCurveOver(space);
  return width === full.width ? full : new HermitianCurve(full.ring, full.fibres, width);
}
