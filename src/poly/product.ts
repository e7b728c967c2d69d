// Products of polynomial matrices, by the schoolbook method or by their values, whichever costs less.
import type { Workspace } from '../field/workspace.js';
import { FEW_ENTRIES, PLANNED_FROM, SHORTEST_VECTOR } from '../thresholds.js';
import { degreeRange, entryAt, type PolyMatrix, place, rowRange, zeroMatrix } from './poly-matrix.js';
import { costOf, multiplyBySamples, type Plan, symbolsOf } from './sampled-product.js';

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
  if (!plan) return multiplyTermByTerm(space, a, b, start, end);
  return a.rows > 1 && symbolsOf(a, b, end - start, plan) > space.room
    ? multiplyByHalves(space, a, b, start, end)
    : multiplyBySamples(space, a, b, start, end, plan);
}

/** Near the limit of memory, half the rows are taken at a time, though `b` is then transformed twice. */
function multiplyByHalves(space: Workspace, a: PolyMatrix, b: PolyMatrix, from: number, to: number): PolyMatrix {
  const c = zeroMatrix(space, a.rows, b.columns, to - from);
  const half = a.rows >> 1;
  space.scope(() => place(space, c, 0, 0, multiply(space, rowRange(a, 0, half), b, to, from)));
  space.scope(() => place(space, c, half, 0, multiply(space, rowRange(a, half, a.rows - half), b, to, from)));
  return c;
}

/** Every entry of a matrix times one polynomial, modulo x^limit. */
export function timesPolynomial(
  space: Workspace,
  polynomial: PolyMatrix,
  matrix: PolyMatrix,
  limit = Infinity,
): PolyMatrix {
  const product = zeroMatrix(
    space,
    matrix.rows,
    matrix.columns,
    Math.max(0, Math.min(limit, polynomial.length + matrix.length - 1)),
  );
  for (let row = 0; row < matrix.rows; row++)
    space.scope(() => place(space, product, row, 0, multiply(space, polynomial, rowRange(matrix, row), limit)));
  return product;
}

function multiplyTermByTerm(space: Workspace, a: PolyMatrix, b: PolyMatrix, from: number, to: number): PolyMatrix {
  const isVector = a.rows === 1 && a.columns >= SHORTEST_VECTOR;
  if (!isVector && a.rows * a.columns < FEW_ENTRIES) return degreeRange(multiplySparse(space, a, b, to), from, to);
  const c = zeroMatrix(space, a.rows, b.columns, to - from);
  for (let degree = 0; degree < a.length; degree++) {
    const first = Math.max(from, degree);
    const target = entryAt(c, 0, 0, first - from);
    const factors = entryAt(a, 0, 0, degree);
    const source = entryAt(b, 0, 0, first - degree);
    const length = (Math.min(to, degree + b.length) - first) * b.columns;
    if (isVector) space.addProduct(target, factors, source, b.stride, a.columns, length);
    else space.products.add(target, c.stride, factors, a.stride, source, b.stride, a.rows, a.columns, length);
  }
  return c;
}

/** The cheapest plan for a product by values, or undefined if the schoolbook method costs less. */
function cheapestPlan(space: Workspace, a: PolyMatrix, b: PolyMatrix, from: number, to: number): Plan | undefined {
  if (a.length < 2 || b.length < 2) return undefined;
  const { products, field } = space;
  const p = field.characteristic;
  const skipped = (from ** 2 + (a.length + b.length - to) ** 2) / 2;
  let least = a.length * products.cost(a.rows, a.columns, Math.ceil((b.length - skipped / a.length) * b.columns));
  let best: Plan | undefined;
  if (least * space.bytesPerSymbol < PLANNED_FROM) return undefined;
  const consider = (chunkA: number, chunkB: number, middle = false): void => {
    const plan = { chunkA, chunkB, middle };
    const cost = costOf(space, a, b, to - from, plan);
    if (cost >= least) return;
    least = cost;
    best = plan;
  };
  for (let count = 1; count <= 8; count++) {
    consider(a.length, Math.ceil(b.length / count));
    if (from > 0) consider(a.length, Math.ceil((to - from) / count), true);
  }
  // Chunks are sized so that their products fill a subspace. A large prime has none, and its transforms are tables.
  const radix = p > 256 ? 2 : p;
  for (let size = radix; size < a.length + b.length - 1 && size <= field.size; size *= radix) {
    const half = (size + 1) >> 1;
    const chunkA = Math.min(a.length, Math.max(half, size + 1 - b.length));
    consider(chunkA, chunkA < a.length ? Math.min(b.length, half) : Math.min(b.length, size + 1 - chunkA));
  }
  return best;
}
