// A parity-check matrix as its user gave it, whose rows may be dependent.

import { checkArrayLike } from '../arguments.js';
import { once } from '../cache.js';
import type { Rows } from '../field/elimination.js';
import type { Word } from '../field/field.js';
import { pickColumns, rightInverse, rowsFrom, transposed } from '../field/linear-algebra.js';
import { EchelonChecks } from './echelon-checks.js';
import { checkElimination } from './matrices.js';
import { contains } from './operations.js';
import type { Structure } from './structure.js';
import { byMatrix, checkSymbols } from './structure.js';

/** The same code, whose public syndromes are the products with the rows of `matrix`. */
export function withGivenChecks(code: Structure, matrix: unknown): Structure {
  const { alphabet: space, n, k } = code;
  const given = checkArrayLike<unknown>('checks', matrix);
  const { length } = given;
  checkElimination('this parity-check matrix', length, n);
  const rows = Array.from(given, (row, i) => checkSymbols(code, `checks[${i}]`, row, n).slice());
  const own = byMatrix(EchelonChecks.orthogonalTo(space, n, rows));
  if (own.k !== k)
    throw new RangeError(`checks must span the dual, of dimension n − k = ${n - k}, but they have rank ${n - own.k}`);
  if (!contains(own, code)) throw new RangeError('checks must span the dual, but some codeword fails one of them');

  /** The product of a vector with a matrix that `build` makes on first use. */
  const times = (columns: number, build: () => Rows): ((vector: Word) => Word) => {
    const table = once(() =>
      space.scope(() => {
        const { at, rows: count, stride } = build();
        return { saved: space.save(at, count * stride), stride };
      }),
    );
    return (vector) =>
      space.scope(() => {
        const [product, { saved, stride }] = [space.allocate(columns), table()];
        if (columns > 0 && vector.length > 0)
          space.addProduct(product, space.load(vector), space.borrow(saved), stride, vector.length, columns);
        return space.read(product, columns);
      });
  };
  const apply = times(length, () => transposed(space, rowsFrom(space, rows, n)));
  // The columns at the parity positions are independent, so a left inverse of them takes a syndrome to one of the echelon form.
  const toEchelon = times(n - k, () => {
    const { parityPositions } = own.checks as EchelonChecks;
    return rightInverse(space, transposed(space, pickColumns(space, rowsFrom(space, rows, n), parityPositions)));
  });
  const wordWith = (syndrome: Word): Word => {
    const word = own.checks.wordWith(toEchelon(syndrome));
    if (apply(word).every((symbol, i) => symbol === syndrome[i])) return word;
    throw new RangeError('no word has this syndrome: it breaks a dependency among the checks');
  };
  return { ...code, givenChecks: { length, apply, wordWith, rows: () => rows.map((row) => row.slice()) } };
}
