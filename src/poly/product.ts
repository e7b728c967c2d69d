// Products of polynomial matrices, by the schoolbook method or by evaluation at the field's own elements.
//
// A product with more coefficients than the field has elements is cut into chunks: x^chunk becomes a second
// variable, and at each point there remains a short schoolbook product in that variable.
import type { Workspace } from '../field/workspace.js';
import { CALL_COST } from '../thresholds.js';
import { degreeRange, entryAt, keepOnly, type PolyMatrix, strideFor, zeroMatrix } from './poly-matrix.js';
import { evaluation, interpolation } from './transform.js';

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

/** a · b modulo x^limit, by the cheapest method. */
export function multiply(space: Workspace, left: PolyMatrix, right: PolyMatrix, limit = Infinity): PolyMatrix {
  const a = degreeRange(left, 0, limit);
  const b = degreeRange(right, 0, limit);
  const plan = cheapestPlan(space, a, b, limit);
  if (!plan) return multiplySparse(space, a, b, limit);
  const mark = space.mark();
  return keepOnly(space, mark, degreeRange(multiplyByEvaluation(space, a, b, plan), 0, limit));
}

/** The best way to evaluate, or nothing if the schoolbook method costs less. */
function cheapestPlan(space: Workspace, a: PolyMatrix, b: PolyMatrix, limit: number): Plan | undefined {
  if (a.length < 2 || b.length < 2) return undefined;
  const { characteristic: p, degree } = space.field;
  const entries = a.rows * a.columns;
  const skipped = Math.max(0, a.length + b.length - limit) ** 2 / 2;
  let least = entries * ((a.length * b.length - skipped) * b.columns + a.length * CALL_COST);
  let best: Plan | undefined;
  for (let level = 1, size = p; level <= degree; level++, size *= p) {
    const half = (size + 1) >> 1;
    const chunkA = Math.min(a.length, Math.max(half, size + 1 - b.length));
    const chunkB = chunkA < a.length ? Math.min(b.length, half) : Math.min(b.length, size + 1 - chunkA);
    const plan = { points: chunkA + chunkB - 1, chunkA, chunkB };
    const countA = Math.ceil(a.length / chunkA);
    const countB = Math.ceil(b.length / chunkB);
    const passes = level * (0.75 * p + (level * (p - 1)) / 8);
    const transform = (rows: number, width: number): number => rows * (passes * width + (p + 3) * CALL_COST);
    const cost =
      plan.points *
      (entries * countA * (countB * b.columns + CALL_COST) +
        transform(a.rows, countA * a.columns) +
        transform(b.rows, countB * b.columns) +
        transform(a.rows, (countA + countB - 1) * b.columns) +
        4 * CALL_COST);
    if (cost < least) {
      least = cost;
      best = plan;
    }
    if (countA === 1 && countB === 1) break;
  }
  return best;
}

/** The values at the first `points` elements, as a matrix with a "coefficient" a point and the chunks side by side. */
function evaluateChunks(space: Workspace, matrix: PolyMatrix, chunk: number, points: number): PolyMatrix {
  const { rows, columns, length } = matrix;
  const width = Math.ceil(length / chunk) * columns;
  const { program, cells } = evaluation(space, chunk, 0, points);
  const values = zeroMatrix(space, rows, width, cells);
  for (let row = 0; row < rows; row++) {
    for (let start = 0; start < length; start += chunk) {
      const target = entryAt(values, row, (start / chunk) * columns);
      const source = entryAt(matrix, row, 0, start);
      if (width === columns) space.ops.copy(target, source, length * columns);
      else space.ops.copyBlocks(target, width, source, columns, columns, Math.min(chunk, length - start));
    }
  }
  program.run(values.at, width, rows, values.stride);
  return values;
}

function multiplyByEvaluation(space: Workspace, a: PolyMatrix, b: PolyMatrix, plan: Plan): PolyMatrix {
  const { points, chunkA, chunkB } = plan;
  const { rows } = a;
  const { columns } = b;
  const { ops } = space;
  const left = evaluateChunks(space, a, chunkA, points);
  const right = evaluateChunks(space, b, chunkB, points);
  const countA = left.columns / a.columns;
  const countB = right.columns / columns;
  const count = countA + countB - 1;
  const { program, cells } = interpolation(space, points);
  const values = zeroMatrix(space, rows, count * columns, cells);
  for (let point = 0; point < points; point++) {
    ops.convolve(
      entryAt(values, 0, 0, point),
      values.stride,
      entryAt(left, 0, 0, point),
      left.stride,
      entryAt(right, 0, 0, point),
      right.stride,
      rows,
      a.columns,
      columns,
      countA,
      countB,
      count,
    );
  }
  program.run(values.at, values.columns, rows, values.stride);
  const length = a.length + b.length - 1;
  if (count === 1) return degreeRange(values, 0, length);

  const chunk = countA > 1 ? chunkA : chunkB;
  const product = zeroMatrix(space, rows, columns, length);
  const piece = space.reserve(strideFor(points * columns));
  for (let row = 0; row < rows; row++) {
    for (let index = 0; index < count; index++) {
      const size = Math.min(points, length - index * chunk);
      ops.copyBlocks(piece, columns, entryAt(values, row, index * columns), values.columns, columns, size);
      ops.addScaled(entryAt(product, row, 0, index * chunk), piece, 1, size * columns);
    }
  }
  return product;
}
