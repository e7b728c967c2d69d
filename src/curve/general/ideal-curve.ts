// An ideal at the points of its ring's curve, the base.
//
// An ideal may vanish at a point, to some order v. The series of its functions there are those in the ring divided by tᵛ,
// for the local parameter t, and their values are the first terms of these. So values multiply as the functions do.

import type { Vector } from '../../field/kernels.js';
import type { Basis } from '../../matrix/weights.js';
import type { PolyMatrix } from '../../poly/poly-matrix.js';
import { degreeRange, stacked } from '../../poly/poly-matrix.js';
import type { Curve } from '../curve.js';
import type { CurveFunction } from '../free-module.js';
import type { Points } from '../points.js';
import type { Module } from '../ring.js';
import { FibredCurve } from './fibred-curve.js';

export class IdealCurve extends FibredCurve {
  readonly ramified: ReadonlyMap<number, number>;
  readonly chartPosition: number;
  private readonly base: Curve;
  private readonly powers: Curve[];
  /** It is filled on demand. */
  private readonly valuations: number[] = [];

  constructor(ideal: Module, points: Points, base: Curve) {
    super(ideal, points);
    this.base = base;
    this.powers = [base, this];
    this.ramified = base.ramified;
    this.chartPosition = base.chartPosition;
  }

  power(t: number): Curve {
    this.powers[t] ??= new IdealCurve(this.module.power(t), this.points, this.base);
    return this.powers[t];
  }

  seriesAt(f: CurveFunction, position: number, precision: number): PolyMatrix {
    const shift = this.valuationAt(position);
    return degreeRange(this.base.seriesAt(this.module.inRing(f), position, precision + shift), shift, Infinity);
  }

  override toSeries(f: CurveFunction, precision: number): PolyMatrix {
    const shift = this.valuationAt(this.chartPosition);
    return degreeRange(this.base.toSeries(this.module.inRing(f), precision + shift), shift, Infinity);
  }

  slopesAt(f: CurveFunction, positions: readonly number[]): number[] {
    return this.base.slopesAt(f, positions);
  }

  knownZerosIdeal(positions: readonly number[], power?: number): Basis {
    return this.base.knownZerosIdeal(positions, power);
  }

  knownZerosGenerator(positions: readonly number[]): CurveFunction {
    return this.base.knownZerosGenerator(positions);
  }

  protected writeValues(table: Vector, stride: number): void {
    const { space, module, rank, n, base } = this;
    for (let j = 0; j < rank; j++)
      space.scope(() => space.ops.copy(table + j * stride, base.evaluate(module.inRing(module.monomial(0, j))), n));
    const isCommonZero = (position: number): boolean =>
      module.orders.every((_, j) => space.get(table + j * stride + position) === 0);
    const common = new Set(space.zerosOf(table, n).filter(isCommonZero));
    for (let position = 0; position < n; position++) {
      const series = common.has(position) ? this.basisSeriesAt(position, 1) : undefined;
      if (series) space.ops.copyBlocks(table + position, stride, space.load(series), series.length / rank, 1, rank);
      else this.valuations[position] = 0;
    }
  }

  protected computeBasisSeries(position: number, precision: number): PolyMatrix {
    const { space, module } = this;
    return stacked(
      space,
      module.orders.map((_, j) => this.seriesAt(module.monomial(0, j), position, precision)),
    );
  }

  /** The order to which the module vanishes at a point: the least of its basis. */
  private valuationAt(position: number): number {
    const { space, module, base } = this;
    for (let precision = 1; this.valuations[position] === undefined; precision *= 4) {
      const orders = space.scope(() =>
        module.orders.map((_, j) =>
          space.ops.leadingZeros(
            base.seriesAt(module.inRing(module.monomial(0, j)), position, precision).at,
            precision,
          ),
        ),
      );
      if (Math.min(...orders) < precision) this.valuations[position] = Math.min(...orders);
    }
    return this.valuations[position];
  }
}
