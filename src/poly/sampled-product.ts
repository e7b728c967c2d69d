// Products of polynomial matrices by their values at points.
//
// A factor can be cut into chunks, so that x^chunk becomes a second variable. A product with more coefficients than
// the field has elements needs that. It also gives fewer and wider products of constant matrices, which are faster.
import type { Workspace } from '../field/workspace.js';
import { CALL_COST, FEW_ENTRIES } from '../thresholds.js';
import { entryAt, keepOnly, type PolyMatrix, strideFor, zeroMatrix } from './poly-matrix.js';
import { type Samples, transformCost, transformed } from './samples.js';
import { productEvaluation, productInterpolation, type Transform } from './transform.js';

export interface Plan {
  readonly chunkA: number;
  /** In a middle product, it is the result that is cut into chunks of this length. */
  readonly chunkB: number;
  readonly middle: boolean;
}

/** The time for `wanted` coefficients of a · b, in the units of `CALL_COST`. */
export function costOf(
  space: Workspace,
  a: PolyMatrix,
  b: PolyMatrix,
  wanted: number,
  { chunkA, chunkB, middle }: Plan,
): number {
  const points = chunkA + chunkB - 1;
  if (points > space.field.size) return Infinity;
  const countA = Math.ceil(a.length / chunkA);
  const countB = Math.ceil((middle ? wanted : b.length) / chunkB);
  return (
    points * (countA * space.products.cost(a.rows, a.columns, countB * b.columns) + 4 * CALL_COST) +
    transformCost(space, chunkA, points, a.rows, countA * a.columns) +
    transformCost(space, middle ? points : chunkB, points, b.rows, countB * b.columns) +
    transformCost(space, points, middle ? chunkB : points, a.rows, (countA + countB - 1) * b.columns)
  );
}

/** About the most symbols that `multiplyBySamples` holds at once. A transform may take up to twice its points in cells. */
export function symbolsOf(a: PolyMatrix, b: PolyMatrix, wanted: number, { chunkA, chunkB, middle }: Plan): number {
  const countA = Math.ceil(a.length / chunkA);
  const countB = Math.ceil((middle ? wanted : b.length) / chunkB);
  const perPoint = a.rows * (countA * a.columns + (countA + countB - 1) * b.columns) + b.rows * countB * b.columns;
  return 2 * (chunkA + chunkB) * perPoint;
}

/** Transforms `count` windows of the coefficients side by side. The first starts at `start`, and they are `step` apart. */
function sample(
  space: Workspace,
  transform: Transform,
  matrix: PolyMatrix,
  count: number,
  step: number,
  start = 0,
): Samples {
  const { rows, columns, length } = matrix;
  return transformed(space, transform, rows, count * columns, ({ at, rowStride, cellStride }) => {
    for (let index = 0, low = start; index < count; index++, low += step) {
      const first = Math.max(0, low);
      const size = Math.min(length, low + transform.inputs) - first;
      const target = at + (first - low) * cellStride + index * columns;
      for (let row = 0; row < rows; row++) {
        space.ops.copyBlocks(
          target + row * rowStride,
          cellStride,
          entryAt(matrix, row, 0, first),
          columns,
          columns,
          size,
        );
      }
    }
  });
}

function sampleReversed(space: Workspace, matrix: PolyMatrix, points: number): Samples {
  const { rows, columns, length } = matrix;
  return transformed(
    space,
    productEvaluation(space, length, points),
    rows,
    columns,
    ({ at, rowStride, cellStride }) => {
      for (let row = 0; row < rows; row++) {
        space.ops.copyBlocks(
          at + row * rowStride,
          cellStride,
          entryAt(matrix, row, 0, length - 1),
          -columns,
          columns,
          length,
        );
      }
    },
  );
}

/** At each point, a short schoolbook product in the second variable. */
function multiplyAtPoints(
  { ops, products }: Workspace,
  values: Samples,
  left: Samples,
  right: Samples,
  points: number,
): void {
  const { rows } = left;
  const inner = right.rows;
  const countA = left.columns / inner;
  const columns = countA > 1 ? (values.columns - right.columns) / (countA - 1) : right.columns;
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
        right.columns / columns,
        values.columns / columns,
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
}

/**
 * The coefficients `from` to `to` − 1 of a · b. A middle product is the transpose of a product with the reverse of `a`,
 * so it takes no points for the coefficients that are not wanted.
 */
export function multiplyBySamples(
  space: Workspace,
  a: PolyMatrix,
  b: PolyMatrix,
  from: number,
  to: number,
  { chunkA, chunkB, middle }: Plan,
): PolyMatrix {
  const { rows } = a;
  const { columns } = b;
  const { ops } = space;
  const points = chunkA + chunkB - 1;
  const countA = Math.ceil(a.length / chunkA);
  const countB = Math.ceil((middle ? to - from : b.length) / chunkB);
  const count = countA + countB - 1;
  const last = middle ? productEvaluation(space, chunkB, points, true) : productInterpolation(space, points);
  const start = space.mark();
  const pieces = transformed(space, last, rows, count * columns, (values) => {
    const mark = space.mark();
    const left = middle
      ? sampleReversed(space, a, points)
      : sample(space, productEvaluation(space, chunkA, points), a, countA, chunkA);
    const right = middle
      ? sample(space, productInterpolation(space, points, true), b, countB, chunkB, from + 1 - a.length)
      : sample(space, productEvaluation(space, chunkB, points), b, countB, chunkB);
    multiplyAtPoints(space, values, left, right, points);
    space.release(mark);
  });

  const product = zeroMatrix(space, rows, columns, to - from);
  const spare = space.reserve(strideFor(points * columns));
  for (let index = 0, low = middle ? from : 0; index < count; index++, low += countA > 1 ? chunkA : chunkB) {
    const first = Math.max(from, low);
    const size = Math.min(to, low + last.outputs) - first;
    const overlaps = index > 0 && !middle;
    for (let row = 0; row < rows && size > 0; row++) {
      const source = pieces.at + row * pieces.rowStride + (first - low) * pieces.cellStride + index * columns;
      const target = entryAt(product, row, 0, first - from);
      ops.copyBlocks(overlaps ? spare : target, columns, source, pieces.cellStride, columns, size);
      if (overlaps) ops.addScaled(target, spare, 1, size * columns);
    }
  }
  return keepOnly(space, start, product);
}
