// Arithmetic with the functions of a ring.

import type { Vector } from '../field/kernels.js';
import type { Workspace } from '../field/workspace.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { addMatrix, entryAt, keepOnly, resized, trimmed, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import type { CurveFunction, Ring, Term } from './ring.js';

/** A sum of terms whose powers of y are below `columns`, as a row. */
export function fromTerms({ space, rank }: Ring, terms: readonly Term[], columns = rank): CurveFunction {
  const f = zeroMatrix(space, 1, columns, 1 + terms.reduce((most, { i }) => Math.max(most, i), 0));
  for (const { i, j, coefficient } of terms) space.set(f.at + columns * i + j, coefficient);
  return f;
}

export function monomial(ring: Ring, i: number, j: number): CurveFunction {
  return fromTerms(ring, [{ i, j, coefficient: 1 }]);
}

/** The coefficient of the monomial of this pole order, in one row of a matrix of functions. */
export function coefficientAt(ring: Ring, functions: PolyMatrix, row: number, order: number): number {
  const degree = ring.degreeOf(order);
  if (degree < 0 || degree >= functions.length) return 0;
  return ring.space.get(entryAt(functions, row, ring.columnOf(order), degree));
}

/** The pole order, or −1 for zero. */
export function poleOrder({ space, rank, yOrder }: Ring, f: CurveFunction): number {
  let order = -1;
  const length = Math.ceil(space.ops.trimmedLength(f.at, f.length * rank) / rank);
  for (let i = length - 1; i >= 0 && rank * i + yOrder * (rank - 1) > order; i--) {
    const terms = space.ops.trimmedLength(f.at + rank * i, rank);
    if (terms > 0) order = Math.max(order, rank * i + yOrder * (terms - 1));
  }
  return order;
}

/** Clears the terms with pole order at most `order`, which may be negative. */
export function clearUpTo(ring: Ring, f: CurveFunction, order: number): void {
  const { space, rank, yOrder } = ring;
  const whole = Math.max(0, Math.min(f.length, ring.lowestDegree(order)));
  space.ops.clear(f.at, whole * rank);
  for (let i = whole; i < f.length && rank * i <= order; i++) {
    space.ops.clear(f.at + rank * i, Math.floor((order - rank * i) / yOrder) + 1);
  }
}

/** target = y·source modulo x^length, for two different functions of that length. */
export function timesY({ space, rank, terms }: Ring, target: Vector, source: Vector, length: number): void {
  const { ops } = space;
  const size = length * rank;
  if (size === 0) return;
  // The top column wraps round, as y^A is the sum of the terms.
  const wrapped = space.allocate(size);
  ops.copyBlocks(wrapped, rank, source + rank - 1, rank, 1, length);
  ops.copy(target + 1, source, size - 1);
  space.set(target, 0);
  ops.addScaled(target + rank, wrapped, space.field.neg(1), size - rank);
  for (const { i, j, coefficient } of terms) {
    ops.addScaled(target + rank * i + j, wrapped, coefficient, size - rank * i - j);
  }
  space.release(wrapped);
}

/** The matrix of multiplication by f, whose row j is yʲ·f, modulo x^length. */
export function multiplicationMatrix(ring: Ring, f: CurveFunction, length = f.length + ring.growth): PolyMatrix {
  const { space, rank } = ring;
  const matrix = zeroMatrix(space, rank, rank, length);
  space.ops.copy(matrix.at, f.at, Math.min(length, f.length) * rank);
  for (let j = 1; j < rank; j++) timesY(ring, entryAt(matrix, j, 0), entryAt(matrix, j - 1, 0), length);
  return matrix;
}

export function multiplyFunctions(ring: Ring, a: CurveFunction, b: CurveFunction): CurveFunction {
  const { space } = ring;
  const mark = space.mark();
  return keepOnly(space, mark, trimmed(space, multiply(space, a, multiplicationMatrix(ring, b))));
}

/** target += sign · terms · f, where `target` has room for it. */
function addTimesTerms(ring: Ring, target: Vector, f: CurveFunction, terms: readonly Term[], sign: number): void {
  const { space, rank } = ring;
  const mark = space.mark();
  const products = terms.some(({ j }) => j > 0) ? multiplicationMatrix(ring, f) : f;
  for (const { i, j, coefficient } of terms) {
    const factor = space.field.mul(coefficient, sign);
    space.ops.addScaled(target + rank * i, entryAt(products, j, 0), factor, products.length * rank);
  }
  space.release(mark);
}

/** ∂F/∂y · ∂f/∂x − ∂F/∂x · ∂f/∂y. On a smooth curve this is, at every point, a derivative by a local parameter. */
export function derivative(ring: Ring, f: CurveFunction): CurveFunction {
  const { space, field, rank } = ring;
  const { ops } = space;
  const { length } = f;
  const p = field.characteristic;
  const result = zeroMatrix(space, 1, rank, length + ring.growth + ring.yOrder);
  const partial = zeroMatrix(space, 1, rank, length);
  for (let i = 1; i < length; i++) {
    if (i % p !== 0) ops.addScaled(partial.at + rank * (i - 1), f.at + rank * i, i % p, rank);
  }
  addTimesTerms(ring, result.at, partial, ring.byY, 1);
  if (rank > 1) {
    const columns = space.reserve(length * rank);
    ops.transpose(columns, length, f.at, rank, length, rank);
    for (let j = 1; j < rank; j++) space.scale(columns + j * length, j % p, length);
    ops.clear(partial.at, length * rank);
    ops.transpose(partial.at, rank, columns + length, length, rank - 1, length);
    addTimesTerms(ring, result.at, partial, ring.byX, field.neg(1));
  }
  space.release(partial.at);
  return trimmed(space, result);
}

/** `first` plus each linear combination of `others`, which are no longer than it. */
export function allSums(space: Workspace, first: CurveFunction, others: readonly CurveFunction[]): CurveFunction[] {
  const sums = [first];
  for (const other of others) {
    for (const f of sums.slice()) {
      for (let factor = 1; factor < space.field.size; factor++) {
        const sum = resized(space, f, f.length);
        addMatrix(space, sum, other, factor);
        sums.push(sum);
      }
    }
  }
  return sums;
}
