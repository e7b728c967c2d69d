// Products of polynomial matrices, by the schoolbook method or by evaluation at the field's own elements.
//
// A factor can be cut into chunks, so that x^chunk becomes a second variable. A product with more coefficients than
// the field has elements needs that. It also gives fewer and wider products of constant matrices, which are faster.
import type { Workspace } from '../field/workspace.js';
import { CALL_COST } from '../thresholds.js';
import { degreeRange, entryAt, keepOnly, type PolyMatrix, strideFor, zeroMatrix } from './poly-matrix.js';
import { type Samples, transformCost, transformed } from './samples.js';
import { evaluation, interpolation } from './transform.js';

/** A left factor with fewer entries takes one call for all its coefficients, not one for each. */
const FEW_ENTRIES = 32;

interface Plan {
  readonly points: number;
  readonly chunkA: number;
  readonly chunkB: number;
}

/** a · b modulo x^limit, in time proportional to the number of non-zero coefficients of `a`. */
export function multiplySparse(space: Workspace, a: PolyMatrix, b: PolyMatrix, limit = Infinity): PolyMatrix {
  const length = a.length && b.length ? Math.min(limit, a.length + b.length - 1) : 0;
  const c = zeroMatrix(space, a.rows, b.columns, length);
  space.ops.convolve(
    c.at,
    c.stride,
    a.at,
    a.stride,
    b.at,
    b.stride,
    a.rows,
    a.columns,
    b.columns,
    a.length,
    b.length,
    length,
  );
  return c;
}

/** The coefficients `from` to `limit` − 1 of a · b, by the cheapest method. */
export function multiply(
  space: Workspace,
  left: PolyMatrix,
  right: PolyMatrix,
  limit = Infinity,
  from = 0,
): PolyMatrix {
  const a = degreeRange(left, 0, limit);
  const low = Math.max(0, from - a.length + 1);
  const b = degreeRange(right, low, limit);
  const end = Math.min(limit - low, a.length + b.length - 1);
  const start = from - low;
  if (a.length === 0 || b.length === 0 || end <= start) return zeroMatrix(space, a.rows, b.columns, 0);
  const plan = cheapestPlan(space, a, b, start, end);
  return plan ? multiplyByEvaluation(space, a, b, start, end, plan) : multiplyTermByTerm(space, a, b, start, end);
}

function multiplyTermByTerm(space: Workspace, a: PolyMatrix, b: PolyMatrix, from: number, to: number): PolyMatrix {
  if (from === 0 && a.rows * a.columns < FEW_ENTRIES) return multiplySparse(space, a, b, to);
  const c = zeroMatrix(space, a.rows, b.columns, to - from);
  for (let degree = 0; degree < a.length; degree++) {
    const first = Math.max(from, degree);
    space.products.add(
      entryAt(c, 0, 0, first - from),
      c.stride,
      entryAt(a, 0, 0, degree),
      a.stride,
      entryAt(b, 0, 0, first - degree),
      b.stride,
      a.rows,
      a.columns,
      (Math.min(to, degree + b.length) - first) * b.columns,
    );
  }
  return c;
}

/** The best way to evaluate, or nothing if the schoolbook method costs less. */
function cheapestPlan(space: Workspace, a: PolyMatrix, b: PolyMatrix, from: number, to: number): Plan | undefined {
  if (a.length < 2 || b.length < 2) return undefined;
  const { products, field } = space;
  const p = field.characteristic;
  const skipped = (from ** 2 + (a.length + b.length - to) ** 2) / 2;
  let least = a.length * products.cost(a.rows, a.columns, Math.ceil((b.length - skipped / a.length) * b.columns));
  let best: Plan | undefined;
  if (least < 100 * CALL_COST) return undefined;
  const consider = (chunkA: number, chunkB: number): void => {
    const points = chunkA + chunkB - 1;
    if (points > field.size) return;
    const countA = Math.ceil(a.length / chunkA);
    const countB = Math.ceil(b.length / chunkB);
    const cost =
      points * (countA * products.cost(a.rows, a.columns, countB * b.columns) + 4 * CALL_COST) +
      transformCost(space, chunkA, points, a.rows, countA * a.columns) +
      transformCost(space, chunkB, points, b.rows, countB * b.columns) +
      transformCost(space, points, points, a.rows, (countA + countB - 1) * b.columns);
    if (cost >= least) return;
    least = cost;
    best = { points, chunkA, chunkB };
  };
  for (let count = 1; count <= 8; count++) consider(a.length, Math.ceil(b.length / count));
  for (let size = p; size < a.length + b.length - 1 && size <= field.size; size *= p) {
    const half = (size + 1) >> 1;
    const chunkA = Math.min(a.length, Math.max(half, size + 1 - b.length));
    consider(chunkA, chunkA < a.length ? Math.min(b.length, half) : Math.min(b.length, size + 1 - chunkA));
  }
  return best;
}

/** The values at the first `points` elements, with the chunks side by side. */
function evaluateChunks(space: Workspace, matrix: PolyMatrix, chunk: number, points: number): Samples {
  const { rows, columns, length } = matrix;
  const width = Math.ceil(length / chunk) * columns;
  return transformed(space, evaluation(space, chunk, 0, points), rows, width, ({ at, rowStride, cellStride }) => {
    for (let row = 0; row < rows; row++) {
      for (let start = 0; start < length; start += chunk) {
        const target = at + row * rowStride + (start / chunk) * columns;
        space.ops.copyBlocks(
          target,
          cellStride,
          entryAt(matrix, row, 0, start),
          columns,
          columns,
          Math.min(chunk, length - start),
        );
      }
    }
  });
}

function multiplyByEvaluation(
  space: Workspace,
  a: PolyMatrix,
  b: PolyMatrix,
  from: number,
  to: number,
  { points, chunkA, chunkB }: Plan,
): PolyMatrix {
  const { rows, columns: inner } = a;
  const { columns } = b;
  const { ops, products } = space;
  const countA = Math.ceil(a.length / chunkA);
  const countB = Math.ceil(b.length / chunkB);
  const count = countA + countB - 1;
  const start = space.mark();
  const pieces = transformed(space, interpolation(space, points), rows, count * columns, (values) => {
    const mark = space.mark();
    const left = evaluateChunks(space, a, chunkA, points);
    const right = evaluateChunks(space, b, chunkB, points);
    for (let point = 0; point < points; point++) {
      const target = values.at + point * values.cellStride;
      const factors = left.at + point * left.cellStride;
      const source = right.at + point * right.cellStride;
      if (rows * inner < FEW_ENTRIES) {
        ops.convolve(
          target,
          values.rowStride,
          factors,
          left.rowStride,
          source,
          right.rowStride,
          rows,
          inner,
          columns,
          countA,
          countB,
          count,
        );
        continue;
      }
      for (let i = 0; i < countA; i++) {
        products.add(
          target + i * columns,
          values.rowStride,
          factors + i * inner,
          left.rowStride,
          source,
          right.rowStride,
          rows,
          inner,
          right.columns,
        );
      }
    }
    space.release(mark);
  });

  const chunk = countA > 1 ? chunkA : chunkB;
  const product = zeroMatrix(space, rows, columns, to - from);
  const spare = space.reserve(strideFor(points * columns));
  for (let index = 0; index < count; index++) {
    const first = Math.max(from, index * chunk);
    const size = Math.min(to, index * chunk + points) - first;
    for (let row = 0; row < rows && size > 0; row++) {
      const source = pieces.at + row * pieces.rowStride + (first - index * chunk) * pieces.cellStride + index * columns;
      const target = entryAt(product, row, 0, first - from);
      ops.copyBlocks(index === 0 ? target : spare, columns, source, pieces.cellStride, columns, size);
      if (index > 0) ops.addScaled(target, spare, 1, size * columns);
    }
  }
  return keepOnly(space, start, product);
}
