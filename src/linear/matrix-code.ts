// A code that is given by a generator or a parity-check matrix.

import { checkArrayLike, checkFieldSize, checkInteger, checkOptions } from '../arguments.js';
import { EchelonChecks } from './echelon-checks.js';
import { checkElimination } from './matrices.js';
import { modulusOption, workspaceOn } from './modulus.js';
import type { Definition } from './structure.js';
import { byMatrix, checkSymbols } from './structure.js';

/** Give one of `rows` and `checks`. They need not be independent. */
export interface MatrixOptions {
  /** The number of elements: a prime power up to 65536. */
  field: number;
  /** The field's polynomial, as for a `OnePointCode`. */
  modulus?: number | string;
  /** Words that span the code. */
  rows?: ArrayLike<ArrayLike<number>>;
  /** Words that span its dual. For syndromes that are the products with these very rows, use `withChecks`. */
  checks?: ArrayLike<ArrayLike<number>>;
  /** The length. It is needed only if the matrix has no row. */
  n?: number;
}

/** @internal */
export const MATRIX_KEYS = ['field', 'modulus', 'rows', 'checks', 'n'];

export function codeOfMatrix(options: MatrixOptions): Definition {
  checkOptions('the options of a code', options, MATRIX_KEYS);
  const alphabet = workspaceOn(checkFieldSize(options.field), options.modulus);
  if ((options.rows === undefined) === (options.checks === undefined))
    throw new TypeError('exactly one of rows and checks must be given');
  const name = options.rows === undefined ? 'checks' : 'rows';
  const given = checkArrayLike<ArrayLike<number>>(name, options[name]);
  if (given.length === 0 && options.n === undefined)
    throw new RangeError(`${name} is empty, so the length is unknown; give n, or a row of zeros`);
  const n = checkInteger(
    options.n === undefined ? `the length of ${name}[0]` : 'n',
    options.n ?? checkArrayLike(`${name}[0]`, given[0]).length,
    1,
    2 ** 24,
  );
  checkElimination('this code', given.length, n);
  const words = Array.from(given, (row, i) => checkSymbols({ alphabet }, `${name}[${i}]`, row, n));
  const matrix =
    name === 'rows' ? EchelonChecks.spannedBy(alphabet, n, words) : EchelonChecks.orthogonalTo(alphabet, n, words);
  const spelled = (): object => {
    const [key, rows] =
      2 * matrix.messagePositions.length > n ? ['checks', matrix.rows()] : ['rows', matrix.generator()];
    return {
      field: alphabet.field.size,
      ...modulusOption(alphabet.field),
      n,
      [key]: rows.map((row) => Array.from(row)),
    };
  };
  return { structure: byMatrix(matrix), systematic: true, options: spelled };
}
