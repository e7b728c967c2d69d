// An order basis of a matrix F: a basis, in weak Popov form, of the rows v with v·F ≡ 0 modulo x^order.
//
// This is the divide and conquer of Giorgi, Jeannerod and Villard: a basis P₁ for half the order, a basis P₂ for
// what P₁·F leaves above that half, and the product P₂·P₁.

import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { firstColumns, keepOnly, type PolyMatrix, pickRows, rowRange, trimmed } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { iteratedInOrder, prefersRecord } from '../thresholds.js';
import { Iteration } from './iteration.js';
import type { LazyMatrix } from './recorded-basis.js';
import type { Basis, Progress, Weights } from './weights.js';

export interface OrderBasisOptions {
  /** The number of leading columns that are wanted. */
  readonly columns?: number;
  /** Iterate without splitting, which is faster for small problems with few wanted columns. */
  readonly whole?: boolean;
  /** Few rows are wanted as a rule, so the last factor is kept as its steps where that pays. */
  readonly fewRows?: boolean;
  /** The exponents of the last rows, if those are slack as recording.ts defines it, and outside the wanted columns. */
  readonly slack?: readonly number[];
  readonly progress?: Progress;
}

/** An order basis whose last products are left undone, so that a caller who wants few rows pays for no more. */
export class FactoredOrderBasis {
  private readonly iteration: Iteration;
  private readonly order: number;
  private readonly leaf: number;
  /** The basis is the product of `last` and these, the later on the left. */
  private readonly factors: PolyMatrix[] = [];
  private readonly last: LazyMatrix;

  constructor(space: Workspace, series: PolyMatrix, order: number, weights: Weights, options: OrderBasisOptions = {}) {
    const { columns = series.rows, whole, fewRows, slack = [], progress } = options;
    this.iteration = new Iteration(space, weights, { columns, progress });
    this.order = order;
    this.leaf = whole ? order : Math.max(1, iteratedInOrder(series.rows) / series.columns);
    let residual = series;
    let from = 0;
    for (; order - from > this.leaf; from += (order - from) >> 1) {
      const half = (order - from) >> 1;
      const first = this.solve(residual, from, from + half, from === 0 ? columns : series.rows);
      residual = multiply(space, first, rowRange(residual, 0, first.columns), order - from, half);
      this.factors.push(from === 0 ? firstColumns(space, first, columns) : first);
    }
    const kept = from === 0 ? columns : series.rows;
    if (fewRows && prefersRecord(series.columns, order - from)) {
      this.last = this.iteration.recordToOrder(residual, order - from, kept, from === 0 ? slack : []);
    } else {
      const last = this.iteration.solveToOrder(residual, order - from, kept);
      this.last = { pick: (rows) => pickRows(space, last, rows), whole: () => last };
    }
  }

  all(): Basis {
    return { matrix: this.times(this.last.whole()), leads: this.iteration.leads() };
  }

  /** The least of the rows that lead in the wanted columns, and any that weigh less. */
  least(): Basis {
    const leads = this.iteration.leads(true);
    return { matrix: this.times(this.last.pick(leads.map(({ column }) => column))), leads };
  }

  /** Some rows of the last factor, times the others. */
  private times(rows: PolyMatrix): PolyMatrix {
    const { space } = this.iteration;
    const mark = space.mark();
    let product = trimmed(space, rows);
    for (let i = this.factors.length - 1; i >= 0; i--) {
      product = keepOnly(space, mark, trimmed(space, multiply(space, product, this.factors[i])));
    }
    return product;
  }

  /** Whether the rows of the series from `first` on are too short to add to its residual, given the weights so far. */
  private endBelow(series: PolyMatrix, first: number, order: number): boolean {
    const { iteration } = this;
    return range(first, series.rows).every(
      (row) => iteration.degreeBound(row) + trimmed(iteration.space, rowRange(series, row)).length <= order,
    );
  }

  /** It may have only the `wanted` columns, if the others add nothing to the residual. */
  private solve(residual: PolyMatrix, from: number, to: number, wanted = residual.rows): PolyMatrix {
    const { iteration } = this;
    const { space } = iteration;
    const size = to - from;
    if (size <= this.leaf) {
      const part = iteration.solveToOrder(residual, size, residual.rows);
      iteration.report(to / this.order);
      return trimmed(space, part);
    }
    const half = size >> 1;
    const mark = space.mark();
    const first = this.solve(residual, from, from + half);
    const second = this.solve(multiply(space, first, residual, size, half), from + half, to);
    const right = this.endBelow(residual, wanted, size) ? firstColumns(space, first, wanted) : first;
    return keepOnly(space, mark, trimmed(space, multiply(space, second, right)));
  }
}

export function orderBasis(
  space: Workspace,
  series: PolyMatrix,
  order: number,
  weights: Weights,
  options?: OrderBasisOptions,
): Basis {
  return new FactoredOrderBasis(space, series, order, weights, options).all();
}
