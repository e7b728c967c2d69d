/**
 * The algebra behind the decoders, on its own: polynomial matrices and power series over a finite field.
 *
 * A polynomial is an array of coefficients, constant term first, and a matrix is an array of rows of polynomials.
 * Results have no trailing zeros.
 *
 * @module hermitian-codes/algebra
 */
import {
  checkArrayLike,
  checkChoice,
  checkFieldSize,
  checkInteger,
  checkOptions,
  checkQ,
  copySymbols,
  describe,
} from './arguments.js';
import type { Word } from './field/field.js';
import { type Workspace, workspaceFor } from './field/workspace.js';
import { alekhnovich } from './matrix/alekhnovich.js';
import { muldersStorjohann } from './matrix/mulders-storjohann.js';
import { orderBasis as computeOrderBasis } from './matrix/order-basis.js';
import type { Basis, Weights } from './matrix/weights.js';
import { entryAt, type PolyMatrix, zeroMatrix } from './poly/poly-matrix.js';
import { findSeriesRoots, ROOT_FINDERS, type RootFinder } from './poly/roots.js';

/** Rows of polynomials. */
export type MatrixInput = ArrayLike<ArrayLike<ArrayLike<number>>>;

/** The term x^d in column j weighs `step`·d + `weights[j]`. Of two equal terms, the one further right leads. */
export interface WeightOptions {
  /** The field is GF(q²). */
  q: number;
  /** One integer for each column of the result. Zeros by default. */
  weights?: ArrayLike<number>;
  /** The paper's ν. 1 by default. */
  step?: number;
}

/** The same options, over any field. */
export interface FieldWeightOptions extends Omit<WeightOptions, 'q'> {
  /** The number of elements: a prime power up to 65536. */
  field: number;
}

/** Non-zero rows with distinct leading positions, which ascend. */
export interface ReducedBasis {
  rows: Word[][];
  leadingPositions: number[];
  /** The weight of each row's leading term. */
  degrees: number[];
}

const MAX_SIDE = 4096;
const MAX_ORDER = 2 ** 24;
const MAX_WEIGHT = 2 ** 30;

function workspaceOf({ q, field }: { q?: number; field?: number }): Workspace {
  if (field === undefined) return workspaceFor(checkQ(q) ** 2);
  if (q !== undefined)
    throw new TypeError(
      `only one of q and field may be given, but q is ${describe(q)} and field is ${describe(field)}`,
    );
  return workspaceFor(checkFieldSize(field));
}

function sideOf(name: string, value: unknown): number {
  return checkInteger(`the length of ${name}`, checkArrayLike(name, value).length, 1, MAX_SIDE);
}

function loadMatrix(space: Workspace, input: MatrixInput, nameOf: (row: number, column: number) => string): PolyMatrix {
  const rows = sideOf('matrix', input);
  const columns = sideOf('matrix[0]', input[0]);
  let length = 1;
  for (let i = 0; i < rows; i++) {
    checkArrayLike(`matrix[${i}]`, input[i], columns);
    for (let j = 0; j < columns; j++) length = Math.max(length, checkArrayLike(nameOf(i, j), input[i][j]).length);
  }
  const matrix = zeroMatrix(space, rows, columns, length);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const entry = space.newWord(input[i][j].length);
      copySymbols(nameOf(i, j), input[i][j], space.field.size, entry);
      space.scope(() => space.ops.copyBlocks(entryAt(matrix, i, j), columns, space.load(entry), 1, 1, entry.length));
    }
  }
  return matrix;
}

const entryName = (row: number, column: number): string => `matrix[${row}][${column}]`;

function checkWeights({ weights, step = 1 }: Omit<WeightOptions, 'q'>, count: number): Weights {
  const given = weights === undefined ? new Array(count).fill(0) : checkArrayLike('weights', weights, count);
  return {
    step: checkInteger('step', step, 1, MAX_WEIGHT),
    columns: Array.from(given, (weight, j) => checkInteger(`weights[${j}]`, weight, -MAX_WEIGHT, MAX_WEIGHT)),
  };
}

function readBasis(space: Workspace, { matrix, leads }: Basis): ReducedBasis {
  const entry = space.reserve(matrix.length);
  const read = (row: number, column: number): Word => {
    space.ops.copyBlocks(entry, 1, entryAt(matrix, row, column), matrix.columns, 1, matrix.length);
    return space.read(entry, space.ops.trimmedLength(entry, matrix.length));
  };
  return {
    rows: leads.map((_, row) => Array.from({ length: matrix.columns }, (_, column) => read(row, column))),
    leadingPositions: leads.map(({ column }) => column),
    degrees: leads.map(({ weight }) => weight),
  };
}

/**
 * A basis in weak Popov form of the module that the rows generate. They need not be independent.
 *
 * @example
 * ```js
 * import { weakPopov } from 'hermitian-codes/algebra';
 *
 * // The rows (1, x²) and (0, x³) over GF(4).
 * const { degrees } = weakPopov([[[1], [0, 0, 1]], [[], [0, 0, 0, 1]]], { q: 2 });
 * degrees; // → [1, 2]
 * ```
 */
export function weakPopov(
  matrix: MatrixInput,
  options: (WeightOptions | FieldWeightOptions) & { minimiser?: 'mulders-storjohann' | 'alekhnovich' },
): ReducedBasis {
  checkOptions('options', options, ['q', 'field', 'weights', 'step', 'minimiser']);
  const space = workspaceOf(options);
  const name = checkChoice('minimiser', options.minimiser ?? 'mulders-storjohann', [
    'mulders-storjohann',
    'alekhnovich',
  ]);
  return space.scope(() => {
    const input = loadMatrix(space, matrix, entryName);
    const minimise = name === 'alekhnovich' ? alekhnovich : muldersStorjohann;
    return readBasis(space, minimise(space, input, checkWeights(options, input.columns)));
  });
}

/**
 * A basis in weak Popov form of the rows v with v·matrix ≡ 0 modulo x^order. It has a row and a column, and so a
 * weight, for each row of `matrix`.
 *
 * @example
 * ```js
 * import { orderBasis } from 'hermitian-codes/algebra';
 *
 * // A Padé approximant of 1 + x + x² + x³ over GF(4): the first row is (1 + x, 1).
 * const { rows } = orderBasis([[[1, 1, 1, 1]], [[1]]], 4, { q: 2 });
 * rows[0].map((entry) => [...entry]); // → [[1, 1], [1]]
 * ```
 */
export function orderBasis(
  matrix: MatrixInput,
  order: number,
  options: WeightOptions | FieldWeightOptions,
): ReducedBasis {
  checkOptions('options', options, ['q', 'field', 'weights', 'step']);
  const space = workspaceOf(options);
  checkInteger('order', order, 0, MAX_ORDER);
  return space.scope(() => {
    const input = loadMatrix(space, matrix, entryName);
    return readBasis(space, computeOrderBasis(space, input, order, checkWeights(options, input.rows)));
  });
}

/**
 * The power series h with Σ coefficients[t]·hᵗ ≡ 0 modulo x^precision. They are exactly the series that begin with
 * one of the returned prefixes, whose trailing zeros count. The empty prefix stands for every series.
 *
 * @example
 * ```js
 * import { seriesRoots } from 'hermitian-codes/algebra';
 *
 * // z² + z + x over GF(4) has the roots x + x² + x⁴ + … and that plus 1.
 * seriesRoots([[0, 1], [1], [1]], 5, { q: 2 }).map((prefix) => [...prefix]); // → [[0, 1, 1, 0, 1], [1, 1, 1, 0, 1]]
 * ```
 */
export function seriesRoots(
  coefficients: ArrayLike<ArrayLike<number>>,
  precision: number,
  options: ({ q: number } | { field: number }) & { rootFinder?: RootFinder },
): Word[] {
  checkOptions('options', options, ['q', 'field', 'rootFinder']);
  const space = workspaceOf(options);
  const finder = checkChoice('rootFinder', options.rootFinder ?? 'auto', ROOT_FINDERS);
  checkInteger('precision', precision, 0, MAX_ORDER);
  sideOf('coefficients', coefficients);
  return space.scope(() => {
    const series = loadMatrix(
      space,
      Array.from(coefficients, (entry) => [entry]),
      (t) => `coefficients[${t}]`,
    );
    return findSeriesRoots(space, series, precision, finder).map((prefix) =>
      space.read(space.load(prefix), prefix.length),
    );
  });
}
