// An order basis of a matrix F: a basis, in weak Popov form, of the rows v with v·F ≡ 0 modulo x^order.
//
// This is the divide and conquer of Giorgi, Jeannerod and Villard: a basis P₁ for half the order, a basis P₂ for
// what P₁·F leaves above that half, and the product P₂·P₁.
import type { Workspace } from '../field/workspace.js';
import { degreeRange, firstColumns, keepOnly, type PolyMatrix, trimmed } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { ITERATED_CONDITIONS_PER_ROW } from '../thresholds.js';
import { Iteration, type Wanted } from './iteration.js';
import type { Basis, Weights } from './weights.js';

function iterate(iteration: Iteration, series: PolyMatrix, order: number, kept: number): PolyMatrix {
  const { ops } = iteration.space;
  const { rows, columns } = series;
  const conditions = order * columns;
  return iteration.solve(
    conditions,
    kept,
    order,
    (first, stride) =>
      ops.copyBlocks(first, stride, series.at, series.stride, Math.min(order, series.length) * columns, rows),
    (row, condition) => {
      ops.shift(row + condition, conditions - condition - columns, Math.min(columns, conditions - condition));
      return 0;
    },
  );
}

/** `whole` says to iterate without splitting, which is faster for small problems with few wanted columns. */
export function orderBasis(
  space: Workspace,
  series: PolyMatrix,
  order: number,
  weights: Weights,
  wanted: Wanted = {},
  whole = false,
): Basis {
  const iteration = new Iteration(space, weights, wanted);
  const leaf = whole ? order : Math.max(1, (ITERATED_CONDITIONS_PER_ROW * series.rows) / series.columns);

  const solve = (residual: PolyMatrix, from: number, to: number, kept: number): PolyMatrix => {
    const size = to - from;
    if (size <= leaf) {
      const part = iterate(iteration, residual, size, kept);
      iteration.report(to / order);
      return to === order ? iteration.select(part) : part;
    }
    const half = size >> 1;
    const mark = space.mark();
    const first = trimmed(space, solve(residual, from, from + half, series.rows));
    const low = Math.max(0, half - first.length + 1);
    const rest = space.mark();
    const product = multiply(space, first, degreeRange(residual, low, size), size - low);
    const next = keepOnly(space, rest, degreeRange(product, half - low, size - low));
    const second = trimmed(space, solve(next, from + half, to, series.rows));
    return keepOnly(space, mark, multiply(space, second, firstColumns(space, first, kept)));
  };
  return iteration.finish(solve(series, 0, order, wanted.columns ?? series.rows));
}
