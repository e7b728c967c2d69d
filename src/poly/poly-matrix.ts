// Matrices of polynomials with flat rows. A single polynomial is a 1 × 1 matrix.
//
// A `PolyMatrix` owns nothing: it describes symbols on the workspace's stack, which belong to whoever holds the mark below
// them. A function that says "a view" returns part of its argument, which changes and dies with it. Every other function
// returns a new matrix on top of the stack, unless it says that it may return its argument. So only a matrix that one has
// allocated, or copied with `resized`, may be written to.

import type { Vector } from '../field/kernels.js';
import type { Saved, Workspace } from '../field/workspace.js';

/** The coefficient of x^d in row i and column j is at `at + i·stride + d·columns + j`, for d < `length`. */
export interface PolyMatrix {
  readonly at: Vector;
  readonly rows: number;
  readonly columns: number;
  readonly length: number;
  readonly stride: number;
}

/**
 * A view of any symbols. Its numbers are made integers: once a double has been stored in a field of this shape, V8 can fall into
 * converting each new matrix at run time, which can take a quarter of the time of a short code.
 */
export function matrixAt(at: Vector, rows: number, columns: number, length: number, stride: number): PolyMatrix {
  return { at: at | 0, rows: rows | 0, columns: columns | 0, length: length | 0, stride: stride | 0 };
}

/** A row stride of at least `symbols`. Long rows get an odd number of cache lines, or they would share cache sets. */
export function strideFor(symbols: number): number {
  return symbols < 256 ? (symbols + 15) & ~15 : Math.ceil((symbols - 64) / 128) * 128 + 64;
}

export function zeroMatrix(space: Workspace, rows: number, columns: number, length: number): PolyMatrix {
  const stride = strideFor(length * columns);
  return matrixAt(space.allocate(rows * stride), rows, columns, length, stride);
}

/** A view of a vector as one row. */
export function asRow(at: Vector, length: number, columns = 1): PolyMatrix {
  return matrixAt(at, 1, columns, length, length * columns);
}

export function entryAt(matrix: PolyMatrix, row: number, column: number, degree = 0): Vector {
  return matrix.at + row * matrix.stride + degree * matrix.columns + column;
}

/** A view of the coefficients of x^from up to x^(to−1), divided by x^from. */
export function degreeRange(matrix: PolyMatrix, from: number, to: number): PolyMatrix {
  const { at, rows, columns, length, stride } = matrix;
  return matrixAt(at + from * columns, rows, columns, Math.max(0, Math.min(to, length) - from), stride);
}

/** A view of `count` rows. */
export function rowRange(matrix: PolyMatrix, first: number, count = 1): PolyMatrix {
  const { at, columns, length, stride } = matrix;
  return matrixAt(at + first * stride, count, columns, length, stride);
}

/** A view without the top coefficients that are zero throughout. */
export function trimmed(space: Workspace, matrix: PolyMatrix): PolyMatrix {
  let symbols = 0;
  for (let row = 0; row < matrix.rows; row++) {
    symbols += space.ops.trimmedLength(entryAt(matrix, row, symbols), matrix.length * matrix.columns - symbols);
  }
  return degreeRange(matrix, 0, Math.ceil(symbols / matrix.columns));
}

/** Writes x^degree · `source` into `target`, with its corner at (row, column). */
export function place(
  space: Workspace,
  target: PolyMatrix,
  row: number,
  column: number,
  source: PolyMatrix,
  degree = 0,
): void {
  const { columns, length } = source;
  const corner = entryAt(target, row, column, degree);
  if (columns === target.columns) {
    space.ops.copyBlocks(corner, target.stride, source.at, source.stride, length * columns, source.rows);
    return;
  }
  for (let i = 0; i < source.rows; i++) {
    space.ops.copyBlocks(corner + i * target.stride, target.columns, entryAt(source, i, 0), columns, columns, length);
  }
}

/** A copy with `length` coefficients, cut or padded with zeros. */
export function resized(space: Workspace, matrix: PolyMatrix, length: number): PolyMatrix {
  const copy = zeroMatrix(space, matrix.rows, matrix.columns, length);
  place(space, copy, 0, 0, degreeRange(matrix, 0, length));
  return copy;
}

/** The first `count` columns. It may return its argument. */
export function firstColumns(space: Workspace, matrix: PolyMatrix, count: number): PolyMatrix {
  if (count === matrix.columns) return matrix;
  const copy = zeroMatrix(space, matrix.rows, count, matrix.length);
  for (let row = 0; row < matrix.rows; row++) {
    space.ops.copyBlocks(entryAt(copy, row, 0), count, entryAt(matrix, row, 0), matrix.columns, count, matrix.length);
  }
  return trimmed(space, copy);
}

/** A copy of some of the rows. */
export function pickRows(space: Workspace, matrix: PolyMatrix, rows: readonly number[]): PolyMatrix {
  const copy = zeroMatrix(space, rows.length, matrix.columns, matrix.length);
  for (const [index, row] of rows.entries()) place(space, copy, index, 0, rowRange(matrix, row));
  return trimmed(space, copy);
}

/** The rows of some matrices with the same columns, one below the other. */
export function stacked(space: Workspace, parts: readonly PolyMatrix[]): PolyMatrix {
  const rows = parts.reduce((sum, part) => sum + part.rows, 0);
  const matrix = zeroMatrix(space, rows, parts[0].columns, Math.max(...parts.map(({ length }) => length)));
  let row = 0;
  for (const part of parts) {
    place(space, matrix, row, 0, part);
    row += part.rows;
  }
  return matrix;
}

/** The transpose. */
export function transposeOf(space: Workspace, matrix: PolyMatrix): PolyMatrix {
  const { rows, columns, length, stride } = matrix;
  const result = zeroMatrix(space, columns, rows, length);
  for (let degree = 0; degree < length; degree++)
    space.ops.transpose(
      entryAt(result, 0, 0, degree),
      result.stride,
      entryAt(matrix, 0, 0, degree),
      stride,
      rows,
      columns,
    );
  return result;
}

/** The `count` columns from `first` on. */
export function columnRange(space: Workspace, matrix: PolyMatrix, first: number, count = 1): PolyMatrix {
  return firstColumns(space, { ...matrix, at: matrix.at + first }, count);
}

/** A constant, as a 1 × 1 matrix. */
export function constant(space: Workspace, value: number): PolyMatrix {
  return asRow(space.load([value]), 1);
}

/** `polynomial` times the identity matrix. */
export function diagonal(space: Workspace, polynomial: PolyMatrix, size: number): PolyMatrix {
  const matrix = zeroMatrix(space, size, size, polynomial.length);
  for (let i = 0; i < size; i++) place(space, matrix, i, i, polynomial);
  return matrix;
}

/** target += factor · source, for a source of the same shape that is no longer. */
export function addMatrix(space: Workspace, target: PolyMatrix, source: PolyMatrix, factor = 1): void {
  for (let row = 0; row < source.rows; row++) {
    space.ops.addScaled(entryAt(target, row, 0), entryAt(source, row, 0), factor, source.length * source.columns);
  }
}

/** Frees everything allocated since `mark` but for `matrix`, which lies in that memory and moves down. */
export function keepOnly(space: Workspace, mark: Vector, matrix: PolyMatrix): PolyMatrix {
  const { rows, columns, length } = matrix;
  const stride = Math.min(matrix.stride, strideFor(length * columns));
  space.ops.copyBlocks(mark, stride, matrix.at, matrix.stride, length * columns, rows);
  return matrixAt(space.shrink(mark, rows * stride), rows, columns, length, stride);
}

/** A matrix outside the workspace, for what outlives a call. */
export interface SavedMatrix extends Omit<PolyMatrix, 'at'> {
  readonly symbols: Saved;
}

export function saveMatrix(space: Workspace, { at, rows, columns, length, stride }: PolyMatrix): SavedMatrix {
  return { symbols: space.save(at, (rows - 1) * stride + length * columns), rows, columns, length, stride };
}

export function restoreMatrix(space: Workspace, { symbols, rows, columns, length, stride }: SavedMatrix): PolyMatrix {
  return matrixAt(space.restore(symbols), rows, columns, length, stride);
}

/** The column of the traces of some square matrices. */
export function tracesOf(space: Workspace, matrices: readonly PolyMatrix[]): PolyMatrix {
  const traces = zeroMatrix(space, matrices.length, 1, Math.max(...matrices.map(({ length }) => length)));
  for (const [i, matrix] of matrices.entries())
    for (let j = 0; j < matrix.rows; j++)
      space.scope(() => addMatrix(space, rowRange(traces, i), columnRange(space, rowRange(matrix, j), j)));
  return traces;
}
