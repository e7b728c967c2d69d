// MacKay's alist: the numbers of columns and rows, their greatest weights, all their weights, and then where the ones are,
// first by column and then by row. A list may be padded with zeros to the greatest weight.

import type { Field, Word } from '../../field/field.js';
import { statedMatrix } from './entries.js';

const numbersOf = (lines: readonly string[]): number[][] =>
  lines.filter((text) => /^\s*\d/.test(text)).map((text) => text.trim().split(/\s+/).map(Number));

/** No matrix has rows of such different lengths. */
export function isAlist(lines: readonly string[]): boolean {
  const [size, most, weights] = numbersOf(lines.slice(0, 20));
  return size?.length === 2 && most?.length === 2 && weights?.length > 2 && [...size, ...most].every(Number.isInteger);
}

export function readAlist(lines: readonly string[], field: Field): Word[] {
  const [columns, rows, , , ...rest] = numbersOf(lines).flat();
  if (field.characteristic !== 2) throw new RangeError(`an alist is a binary matrix, but --field is ${field.size}`);
  const matrix = statedMatrix(field, rows, columns);
  const weights = rest.slice(0, columns + rows);
  const indices = rest.slice(columns + rows).filter((index) => index !== 0);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (weights.length < columns + rows || indices.length !== total)
    throw new RangeError(`the weights of this alist call for ${total} positions, but it lists ${indices.length}`);
  let [next, unmatched] = [0, 0];
  for (const [list, weight] of weights.entries()) {
    const isColumn = list < columns;
    for (const index of indices.slice(next, next + weight)) {
      const [i, j] = isColumn ? [index - 1, list] : [list - columns, index - 1];
      // A column marks its ones by 2, and the row that lists the same position confirms it.
      if (matrix[i]?.[j] !== (isColumn ? 0 : 2))
        throw new RangeError(`the lists of this alist disagree on row ${i + 1}, column ${j + 1}`);
      matrix[i][j] = isColumn ? 2 : 1;
      unmatched += isColumn ? 1 : -1;
    }
    next += weight;
  }
  if (unmatched !== 0) throw new RangeError('the columns of this alist list more ones than its rows');
  return matrix;
}
