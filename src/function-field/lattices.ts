// The operations on lattices over F[x] that maximal orders take.

import type { Workspace } from '../field/workspace.js';
import { divide } from '../matrix/division.js';
import { byDegree, rowSpan } from '../matrix/divisors.js';
import type { Basis } from '../matrix/weights.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { columnRange, diagonal, entryAt, place, rowRange, zeroMatrix } from '../poly/poly-matrix.js';

export function sideBySide(space: Workspace, left: PolyMatrix, right: PolyMatrix): PolyMatrix {
  const both = zeroMatrix(space, left.rows, left.columns + right.columns, Math.max(left.length, right.length));
  place(space, both, 0, 0, left);
  place(space, both, 0, left.columns, right);
  return both;
}

/** polynomial · basis⁻¹, where that is a matrix of polynomials. The basis is reduced by plain degrees. */
export function scaledInverse(space: Workspace, polynomial: PolyMatrix, basis: Basis): PolyMatrix {
  const size = basis.leads.length;
  return divide(space, diagonal(space, polynomial, size), basis, byDegree(size)).quotient;
}

/** The least polynomial c for which (c, 0, …, 0) lies in the span of a square basis. */
export function leastMultipleOfFirst(space: Workspace, { matrix }: Basis): PolyMatrix {
  const size = matrix.columns;
  // A further column records the multiple of the first unit vector. The others weigh more until they vanish in its row.
  const tagged = zeroMatrix(space, size + 1, size + 1, matrix.length);
  place(space, tagged, 0, 0, matrix);
  space.set(entryAt(tagged, size, 0), 1);
  space.set(entryAt(tagged, size, size), 1);
  let rows = tagged;
  for (let weight = 8; ; weight *= 2) {
    rows = rowSpan(space, [rows], { step: 1, columns: [...new Array<number>(size).fill(weight), 0] }).matrix;
    const last = rowRange(rows, size);
    if (columnRange(space, last, 0, size).length === 0) return columnRange(space, last, size);
  }
}
