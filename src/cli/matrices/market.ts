// Matrix Market files, with the line on the field that QDistRnd adds.

import { describe } from '../../arguments.js';
import type { Field, Word } from '../../field/field.js';
import { modulo } from '../../integers.js';
import { InputError } from '../words/input-error.js';
import { checkStatedField, entryOf, statedMatrix } from './entries.js';

const BANNER =
  /^\s*%%MatrixMarket\s+matrix\s+(coordinate|array)\s+(integer|unsigned-integer|real|pattern)\s+(general|symmetric|skew-symmetric)\s*$/i;

export const isMarket = (lines: readonly string[]): boolean =>
  lines.slice(0, 20).some((text) => /^\s*%%MatrixMarket/i.test(text));

/** With a stated field, an entry is taken modulo p if the field is prime, and otherwise is an exponent of the generator, or −1 for zero. */
function entryReader(
  field: Field,
  lines: readonly string[],
): (text: string, refuse: (cause: string) => never) => number {
  const index = lines.findIndex((text) => /^\s*%\s*Field:/i.test(text));
  if (index < 0) return (text, refuse) => entryOf(field, text, refuse);
  const stated = lines[index];
  const refuseLine = (cause: string): never => {
    throw new InputError(index + 1, 1, cause);
  };
  if (!checkStatedField(field, stated, index + 1)) refuseLine('the field must be written as in GF(13) or GF(2^3)');
  const [, format = 'PowerInt'] = /Format:\s*(\w+)/i.exec(stated) ?? [];
  if (field.degree > 1 && format !== 'PowerInt')
    refuseLine(`the format ${format} is not read; save exponents, as PowerInt`);
  if (field.degree > 1 && !field.isConway && !/PrimitiveP/.test(stated))
    refuseLine('these exponents are on the Conway polynomial, but the code is not; leave out --modulus');
  return (text, refuse) => {
    const value = Number(text);
    if (!Number.isSafeInteger(value)) refuse(`${describe(text)} is not an integer`);
    if (field.degree === 1) return modulo(value, field.size);
    if (value < -1) refuse(`${value} is no exponent; zero is written −1`);
    return value === -1 ? 0 : field.pow(field.root, value);
  };
}

export function readMarket(lines: readonly string[], field: Field): Word[] {
  const first = lines.findIndex((text) => /^\s*%%MatrixMarket/i.test(text));
  const [, layout, type, symmetry] = BANNER.exec(lines[first])?.map((part) => part.toLowerCase()) ?? [];
  if (!layout)
    throw new InputError(first + 1, 1, 'a Matrix Market file must hold a matrix of integers, reals or a pattern');
  const read = entryReader(field, lines);
  const data = lines.flatMap((text, index) =>
    index < first || /^\s*(?:[%#]|$)/.test(text) ? [] : [{ cells: text.trim().split(/\s+/), line: index + 1 }],
  );
  const [size, ...entries] = data;
  const isSparse = layout === 'coordinate';
  if (size?.cells.length !== (isSparse ? 3 : 2))
    throw new InputError(size?.line ?? lines.length, 1, 'the size of the matrix is missing');
  const [rows, columns, listed] = size.cells.map(Number);
  const matrix = statedMatrix(field, rows, columns);
  const isSkew = symmetry === 'skew-symmetric';
  if (symmetry !== 'general' && rows !== columns)
    throw new InputError(size.line, 1, `a ${symmetry} matrix must be square`);
  // A dense matrix goes column by column, and a symmetric one has only its lower triangle.
  const topOf = (column: number): number => (symmetry === 'general' ? 0 : column + (isSkew ? 1 : 0));
  const count = isSparse ? listed : symmetry === 'general' ? rows * columns : (rows * (rows + (isSkew ? -1 : 1))) / 2;
  if (entries.length !== count)
    throw new InputError(size.line, 1, `this calls for ${count} entries, but there are ${entries.length}`);
  const width = (isSparse ? 2 : 0) + (type === 'pattern' ? 0 : 1);
  const seen = new Set<number>();
  let [i, j] = [topOf(0) - 1, 0];
  for (const { cells, line } of entries) {
    const refuse = (cause: string): never => {
      throw new InputError(line, 1, cause);
    };
    if (cells.length !== width) refuse(`an entry has ${width} numbers, but this has ${cells.length}`);
    [i, j] = isSparse
      ? [Number(cells[0]) - 1, Number(cells[1]) - 1]
      : i + 1 < rows
        ? [i + 1, j]
        : [topOf(j + 1), j + 1];
    if (matrix[i]?.[j] === undefined || i < topOf(j))
      refuse(`this entry lies outside the ${symmetry} ${rows} × ${columns} matrix`);
    if (isSparse && seen.size === seen.add(i * columns + j).size) refuse('this entry is listed twice');
    matrix[i][j] = type === 'pattern' ? 1 : read(cells[width - 1], refuse);
    if (symmetry !== 'general' && i !== j) matrix[j][i] = isSkew ? field.neg(matrix[i][j]) : matrix[i][j];
  }
  return matrix;
}
