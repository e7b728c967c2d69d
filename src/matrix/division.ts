// Division with remainder of rows of polynomials by a square basis in weak Popov form, one term at a time.

import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { entryAt, resized, trimmed, zeroMatrix } from '../poly/poly-matrix.js';
import type { Basis, Weights } from './weights.js';

export interface Division {
  /** Column i has the multiple of row i of the basis. */
  readonly quotient: PolyMatrix;
  /** None of its terms is a multiple of a lead of the basis. */
  readonly remainder: PolyMatrix;
}

/** The weight of the greatest term in a row, or −Infinity for a row of zeros. */
export function weightOf(space: Workspace, matrix: PolyMatrix, row: number, { step, columns }: Weights): number {
  const heaviest = Math.max(...columns);
  let weight = -Infinity;
  const top =
    Math.ceil(space.ops.trimmedLength(entryAt(matrix, row, 0), matrix.length * matrix.columns) / matrix.columns) - 1;
  for (let degree = top; degree >= 0 && step * degree + heaviest > weight; degree--) {
    for (let column = 0; column < matrix.columns; column++)
      if (space.get(entryAt(matrix, row, column, degree)) !== 0)
        weight = Math.max(weight, step * degree + columns[column]);
  }
  return weight;
}

export function divide(space: Workspace, dividend: PolyMatrix, { matrix, leads }: Basis, weights: Weights): Division {
  const { field, ops } = space;
  const { step, columns } = weights;
  const size = columns.length;
  const tops = range(0, dividend.rows).map((row) => weightOf(space, dividend, row, weights));
  const lightest = Math.min(...leads.map(({ weight }) => weight));
  const lengthFrom = (weight: number): number => Math.max(0, Math.floor((Math.max(...tops) - weight) / step) + 1);
  const quotient = zeroMatrix(space, dividend.rows, size, lengthFrom(lightest));
  const remainder = resized(space, dividend, lengthFrom(Math.min(...columns)));
  // For each weight modulo the step, the rows of the basis that lead there, the rightmost first.
  const divisors = new Map<
    number,
    { row: number; column: number; weight: number; inverse: number; symbols: number }[]
  >();
  for (const [row, { column, weight }] of [...leads.entries()].sort((a, b) => b[1].column - a[1].column)) {
    const inverse = field.inv(space.get(entryAt(matrix, row, column, (weight - columns[column]) / step)));
    const symbols = ops.trimmedLength(entryAt(matrix, row, 0), matrix.length * size);
    const residue = (weight - lightest) % step;
    divisors.set(residue, [...(divisors.get(residue) ?? []), { row, column, weight, inverse, symbols }]);
  }
  for (let index = 0; index < dividend.rows; index++) {
    for (let current = tops[index]; current >= lightest; current--) {
      for (const { row, column, weight, inverse, symbols } of divisors.get((current - lightest) % step) ?? []) {
        const term =
          current < weight ? 0 : space.get(entryAt(remainder, index, column, (current - columns[column]) / step));
        if (term === 0) continue;
        const [shift, factor] = [(current - weight) / step, field.mul(term, inverse)];
        space.set(entryAt(quotient, index, row, shift), factor);
        ops.addScaled(entryAt(remainder, index, 0, shift), entryAt(matrix, row, 0), field.neg(factor), symbols);
      }
    }
  }
  return { quotient: trimmed(space, quotient), remainder: trimmed(space, remainder) };
}
