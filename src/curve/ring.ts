// The ring of the curve y^q + y = x^(q+1). A function is a row of q polynomials in x: its coefficients at 1, y, …,
// y^(q−1). So xⁱyʲ, of pole order qi + (q+1)j, is symbol number qi + j of the flat row.
import type { Vector, Workspace } from '../field/workspace.js';
import { degreeRange, entryAt, type PolyMatrix, place, rowRange, trimmed, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';

/** A 1 × q matrix. */
export type CurveFunction = PolyMatrix;

export function genusOf(q: number): number {
  return (q * (q - 1)) / 2;
}

/** The pole orders of 1, y, …, y^(q−1), each plus `offset`. */
export function ordersOfY(q: number, offset = 0): number[] {
  const orders = [];
  for (let j = 0; j < q; j++) orders.push(offset + (q + 1) * j);
  return orders;
}

/** The number of monomials with pole order at most `order`. */
export function countMonomials(q: number, order: number): number {
  if (order < 0) return 0;
  const degree = Math.floor(order / q);
  const full = Math.min(degree, q);
  return (full * (full + 1)) / 2 + (degree - full) * q + Math.min(order % q, degree) + 1;
}

/** Visits the monomials xⁱyʲ with pole order at most `order`, ascending. */
export function forEachMonomial(q: number, order: number, visit: (i: number, j: number) => void): void {
  for (let degree = 0; q * degree <= order; degree++) {
    const last = Math.min(degree, q - 1, order - q * degree);
    for (let j = 0; j <= last; j++) visit(degree - j, j);
  }
}

/** The coefficients of the monomials with pole order at most `order`, ascending by it. `f` has room for them all. */
export function toCoefficients(space: Workspace, f: CurveFunction, order: number): Vector {
  const { ops } = space;
  const q = f.columns;
  const byOrder = space.reserve(order + 1);
  for (let j = 0; j < q; j++)
    ops.copyBlocks(byOrder + (q + 1) * j, q, f.at + j, q, 1, Math.floor((order - (q + 1) * j) / q) + 1);
  for (let degree = 1; degree < q; degree++)
    ops.copy(byOrder + (degree * (degree + 1)) / 2, byOrder + q * degree, runAt(q, degree, order));
  return byOrder;
}

/** The inverse of `toCoefficients`. */
export function fromCoefficients(space: Workspace, coefficients: Vector, order: number): CurveFunction {
  const { ops } = space;
  const { q } = space.field;
  const byOrder = space.reserve(order + 1);
  const f = zeroMatrix(space, 1, q, Math.floor(order / q) + 1);
  for (let degree = 0; degree < q; degree++)
    ops.copy(byOrder + q * degree, coefficients + (degree * (degree + 1)) / 2, runAt(q, degree, order));
  for (let j = 0; j < q; j++)
    ops.copyBlocks(f.at + j, q, byOrder + (q + 1) * j, q, 1, Math.floor((order - (q + 1) * j) / q) + 1);
  return f;
}

/** How many pole orders follow each other from q·degree on, up to `order`. After the q-th run there is no gap. */
function runAt(q: number, degree: number, order: number): number {
  return Math.min(degree < q - 1 ? degree + 1 : order, order + 1 - q * degree);
}

/** The pole order, or −1 for zero. */
export function poleOrder(space: Workspace, f: CurveFunction): number {
  const q = f.columns;
  let order = -1;
  for (let i = trimmed(space, f).length - 1; i >= 0 && q * i + q * q - 1 > order; i--) {
    const terms = space.ops.trimmedLength(entryAt(f, 0, 0, i), q);
    if (terms > 0) order = Math.max(order, q * i + (q + 1) * (terms - 1));
  }
  return order;
}

/** Clears the terms with pole order at most `order`, which may be negative. */
export function clearUpTo(space: Workspace, f: CurveFunction, order: number): void {
  const q = f.columns;
  const whole = Math.max(0, Math.min(f.length, Math.floor((order + 1) / q) - q + 1));
  space.ops.clear(f.at, whole * q);
  for (let i = whole; i < f.length && q * i <= order; i++) {
    space.ops.clear(f.at + q * i, Math.floor((order - q * i) / (q + 1)) + 1);
  }
}

/** target = y·source modulo x^length, for two different functions of that length. */
export function timesY(space: Workspace, target: CurveFunction, source: CurveFunction): void {
  const { ops } = space;
  const { columns: q, length } = source;
  const mark = space.mark();
  const wrapped = space.allocate(length * q + 1);
  // The top column wraps round as y^q = x^(q+1) − y.
  ops.copy(target.at + 1, source.at, length * q - 1);
  ops.copyBlocks(target.at, q, wrapped, 0, 1, Math.min(length, q + 1));
  ops.copyBlocks(target.at + (q + 1) * q, q, source.at + q - 1, q, 1, length - q - 1);
  ops.copyBlocks(wrapped + 1, q, source.at + q - 1, q, 1, length);
  ops.addScaled(target.at, wrapped, space.field.neg(1), length * q);
  space.release(mark);
}

/** The matrix of multiplication by f, whose row j is yʲ·f, modulo x^length. */
export function multiplicationMatrix(
  space: Workspace,
  f: CurveFunction,
  length = f.length + f.columns + 1,
): PolyMatrix {
  const q = f.columns;
  const matrix = zeroMatrix(space, q, q, length);
  place(space, matrix, 0, 0, degreeRange(f, 0, length));
  for (let j = 1; j < q; j++) timesY(space, rowRange(matrix, j), rowRange(matrix, j - 1));
  return matrix;
}

export function multiplyFunctions(space: Workspace, a: CurveFunction, b: CurveFunction): CurveFunction {
  return trimmed(space, multiply(space, a, multiplicationMatrix(space, b)));
}

/** df/dx along the curve, on which dy/dx = x^q. */
export function derivative(space: Workspace, f: CurveFunction): CurveFunction {
  const { ops } = space;
  const { columns: q, length } = f;
  const p = space.field.characteristic;
  const result = zeroMatrix(space, 1, q, length + q);
  const mark = space.mark();
  const column = space.reserve(length);
  for (let j = 1; j < q; j++) {
    if (j % p === 0) continue;
    ops.copyBlocks(column, 1, f.at + j, q, 1, length);
    space.scale(column, j % p, length);
    ops.copyBlocks(result.at + q * q + j - 1, q, column, 1, 1, length);
  }
  for (let i = 1; i < length; i++) if (i % p !== 0) ops.addScaled(result.at + q * (i - 1), f.at + q * i, i % p, q);
  space.release(mark);
  return result;
}
