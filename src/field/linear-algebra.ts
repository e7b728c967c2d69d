// Echelon forms, kernels and inverses of matrices of field elements.

import { ELIMINATION_PANEL } from '../thresholds.js';
import { reduceBits } from './bit-elimination.js';
import type { Rows } from './elimination.js';
import { eliminateSingly, swapRows } from './elimination.js';
import type { Vector } from './kernels.js';
import type { Workspace } from './workspace.js';

export function zeroRows(space: Workspace, rows: number, length: number): Rows {
  const stride = (length + 15) & ~15;
  return { at: space.allocate(rows * stride), rows, length, stride };
}

/** Some words of this length, as rows. */
export function rowsFrom(space: Workspace, words: readonly ArrayLike<number>[], length: number): Rows {
  const rows = zeroRows(space, words.length, length);
  for (const [row, word] of words.entries()) space.write(rows.at + row * rows.stride, word);
  return rows;
}

/**
 * Rows with the span of the `count` that `fill` writes, one at a time. Over GF(2) they are packed as they come and reduced, so
 * that no more than `length` of them take a byte for each bit.
 */
export function spanOf(
  space: Workspace,
  count: number,
  length: number,
  fill: (row: number, target: Vector) => void,
  progress?: (fraction: number) => void,
): Rows {
  const isPacked = space.field.size === 2 && count > length;
  const result = zeroRows(space, isPacked ? length : count, length);
  const filled = (row: number): Vector => {
    const target = result.at + (isPacked ? 0 : row * result.stride);
    fill(row, target);
    return target;
  };
  if (isPacked) return { ...result, rows: reduceBits(space, count, filled, result, length, progress).length };
  for (let row = 0; row < count; row++) filled(row);
  return result;
}

export function transposed(space: Workspace, { at, rows, length, stride }: Rows): Rows {
  const result = zeroRows(space, length, rows);
  space.ops.transpose(result.at, result.stride, at, stride, rows, length);
  return result;
}

/** The given columns of some rows, as a new vector with one row after the other. */
export function pickColumns(space: Workspace, { at, rows, stride }: Rows, columns: readonly number[]): Rows {
  const { length } = columns;
  const [picked, indices] = [space.reserve(rows * length), Int32Array.from(columns)];
  for (let row = 0; row < rows; row++)
    space.scope(() => space.ops.copy(picked + row * length, space.gather(at + row * stride, indices), length));
  return { at: picked, rows, length, stride: length };
}

/**
 * Brings the first `columns` columns to reduced echelon form in place, and returns the columns of the pivots. Pivot i
 * ends up in row i. In a large matrix, the pivots of a panel of columns are chosen on a copy of it, and clear the other
 * rows by one matrix product.
 */
export function rowReduce(
  space: Workspace,
  matrix: Rows,
  columns = matrix.length,
  progress?: (fraction: number) => void,
): number[] {
  const { at, rows, length, stride } = matrix;
  if (space.field.size === 2) return reduceBits(space, rows, (row) => at + row * stride, matrix, columns, progress);
  if (rows < 2 * ELIMINATION_PANEL) return eliminateSingly(space, matrix, columns);
  const pivots: number[] = [];
  for (let start = 0; start < columns && pivots.length < rows; start += ELIMINATION_PANEL) {
    const width = Math.min(ELIMINATION_PANEL, columns - start);
    const done = pivots.length;
    const rest = { at: at + done * stride + start, rows: rows - done, length: length - start, stride };
    const panel = zeroRows(space, rest.rows, width);
    space.ops.copyBlocks(panel.at, panel.stride, rest.at, stride, width, rest.rows);
    const count = eliminateSingly(space, panel, width, (first, second) => swapRows(space, rest, first, second)).length;
    const found = eliminateSingly(space, { ...rest, rows: count }, width);
    const factors = zeroRows(space, rows, count);
    for (const [i, column] of found.entries())
      space.ops.copyBlocks(factors.at + i, factors.stride, at + start + column, stride, 1, rows);
    space.scale(factors.at, space.field.neg(1), rows * factors.stride);
    for (const [first, end] of [
      [0, done],
      [done + count, rows],
    ]) {
      space.products.add(
        at + first * stride + start,
        stride,
        factors.at + first * factors.stride,
        factors.stride,
        rest.at,
        stride,
        end - first,
        count,
        rest.length,
      );
    }
    space.release(panel.at);
    pivots.push(...found.map((column) => start + column));
    progress?.(Math.max(pivots.length / rows, start / columns));
  }
  return pivots;
}

/**
 * A basis of the vectors that are orthogonal to every row. It reduces `matrix`. Each vector ends with a 1 at a column
 * without a pivot, and those columns ascend.
 */
export function nullSpace(space: Workspace, matrix: Rows): Rows {
  const pivots = rowReduce(space, matrix);
  const kernel = zeroRows(space, matrix.length - pivots.length, matrix.length);
  for (let column = 0, passed = 0; column < matrix.length; column++) {
    if (column === pivots[passed]) {
      passed++;
      continue;
    }
    const vector = kernel.at + (column - passed) * kernel.stride;
    space.set(vector + column, 1);
    for (let row = 0; row < passed; row++)
      space.set(vector + pivots[row], space.field.neg(space.get(matrix.at + row * matrix.stride + column)));
  }
  return kernel;
}

/** For independent rows M, a matrix X with M·X = I. It is zero outside the rows of the first independent columns of M. */
export function rightInverse(space: Workspace, { at, rows, length, stride }: Rows): Rows {
  const inverse = zeroRows(space, length, rows);
  const both = zeroRows(space, rows, length + rows);
  space.ops.copyBlocks(both.at, both.stride, at, stride, length, rows);
  for (let row = 0; row < rows; row++) space.set(both.at + row * both.stride + length + row, 1);
  rowReduce(space, both, length).forEach((column, row) => {
    space.ops.copy(inverse.at + column * inverse.stride, both.at + row * both.stride + length, rows);
  });
  space.release(both.at);
  return inverse;
}
