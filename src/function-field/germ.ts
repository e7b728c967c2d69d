// A rational place as a point of a chart, with the values and the series of functions there.

import { Branch, basisValues } from '../curve/branch.js';
import type { FreeModule } from '../curve/free-module.js';
import { fromTerms } from '../curve/free-module.js';
import { range } from '../integers.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { degreeRange, entryAt, resized, rowRange } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { invertSeries } from '../poly/series.js';
import type { Functions } from './model.js';

export class Germ {
  readonly chart: FreeModule;
  /** The values of the chart's variable and of its generators. */
  readonly point: readonly number[];
  private knownBranch: Branch | undefined;

  constructor(chart: FreeModule, point: readonly number[]) {
    this.chart = chart;
    this.point = point;
  }

  get branch(): Branch {
    this.knownBranch ??= new Branch(this.chart, this.point);
    return this.knownBranch;
  }

  /** The column of the series of some functions. */
  expand(functions: Functions, precision: number): PolyMatrix {
    return this.branch.expand(fromTerms(this.chart.space, functions, this.chart.rank), precision);
  }

  /** The least order of some functions, which must not all be zero. */
  orderOf(functions: Functions): number {
    const { space } = this.chart;
    for (let precision = 2; ; precision *= 2) {
      const order = space.scope(() => {
        const series = this.expand(functions, precision);
        return Math.min(...functions.map((_, row) => space.ops.leadingZeros(entryAt(series, row, 0), precision)));
      });
      if (order < precision) return order;
    }
  }

  /** The point (f₀ : f₁ : …) of projective space, with its last non-zero coordinate 1. */
  ratios(functions: Functions): number[] {
    const { space, field } = this.chart;
    const [alpha, ...generators] = this.point;
    const basis = basisValues(this.chart, generators);
    let values = functions.map((terms) =>
      terms.reduce(
        (sum, { i, j, coefficient }) =>
          field.add(sum, field.mul(field.mul(coefficient, basis[j]), field.pow(alpha, i))),
        0,
      ),
    );
    if (values.every((value) => value === 0)) {
      const order = this.orderOf(functions);
      values = space.scope(() => {
        const series = this.expand(functions, order + 1);
        return range(0, functions.length).map((row) => space.get(entryAt(series, row, 0, order)));
      });
    }
    const last = values.findLast((value) => value !== 0) as number;
    return values.map((value) => field.div(value, last));
  }

  /** Each of the functions but the last, over the last: as t^−order times a column of series with `precision` terms. */
  quotients(functions: Functions, precision: number): { order: number; series: PolyMatrix } {
    const { space } = this.chart;
    const count = functions.length - 1;
    const [least, below] = [this.orderOf(functions), this.orderOf(functions.slice(count))];
    const series = this.expand(functions, below + precision);
    const inverse = invertSeries(space, degreeRange(rowRange(series, count), below, Infinity), precision);
    const numerators = degreeRange(rowRange(series, 0, count), least, least + precision);
    return { order: below - least, series: resized(space, multiply(space, numerators, inverse, precision), precision) };
  }
}
