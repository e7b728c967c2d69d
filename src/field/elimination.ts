// Gaussian elimination on a matrix of field elements.

import type { Field } from './field.js';
import type { Vector, VectorOperations } from './kernels.js';

/** What elimination needs of a workspace. */
export interface RowSpace {
  readonly field: Field;
  readonly ops: VectorOperations;
  reserve(length: number): Vector;
  release(mark: Vector): void;
  get(at: Vector): number;
  set(at: Vector, value: number): void;
  scale(target: Vector, factor: number, length: number): void;
}

/** `rows` rows of `length` symbols, each `stride` after the one before. */
export interface Rows {
  readonly at: Vector;
  readonly rows: number;
  readonly length: number;
  readonly stride: number;
}

export function swapRows(space: RowSpace, { at, length, stride }: Rows, first: number, second: number): void {
  if (first === second) return;
  const spare = space.reserve(length);
  space.ops.copy(spare, at + first * stride, length);
  space.ops.copy(at + first * stride, at + second * stride, length);
  space.ops.copy(at + second * stride, spare, length);
  space.release(spare);
}

/**
 * Brings the first `columns` columns to reduced echelon form in place, one pivot at a time, and returns the columns of
 * the pivots. Pivot i ends up in row i. `onSwap` is told of each exchange of rows.
 */
export function eliminateSingly(
  space: RowSpace,
  matrix: Rows,
  columns: number,
  onSwap?: (first: number, second: number) => void,
): number[] {
  const { at, rows, length, stride } = matrix;
  const pivots: number[] = [];
  for (let column = 0; column < columns && pivots.length < rows; column++) {
    let row = pivots.length;
    while (row < rows && space.get(at + row * stride + column) === 0) row++;
    if (row === rows) continue;
    swapRows(space, matrix, pivots.length, row);
    onSwap?.(pivots.length, row);
    const pivot = at + pivots.length * stride + column;
    space.scale(pivot, space.field.inv(space.get(pivot)), length - column);
    space.ops.eliminate(at + column, stride, rows, pivot, length - column);
    pivots.push(column);
  }
  return pivots;
}
