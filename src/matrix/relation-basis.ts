// A basis of the rows v with v·F ≡ 0 modulo a polynomial in each column, by one order basis.
//
// Row reduction as Giorgi, Jeannerod and Villard publish it expands the inverse of a basis around a point where its
// determinant is not zero. The decoders' determinants vanish on the whole field, so the quotients u in
// v·F + u·diag(moduli) = 0 become further unknowns. A small row that satisfies this modulo x^order does so exactly.
import type { Workspace } from '../field/workspace.js';
import { type PolyMatrix, pickRows, place, zeroMatrix } from '../poly/poly-matrix.js';
import { orderBasis } from './order-basis.js';
import type { Basis, Progress, Weights } from './weights.js';

export interface Relations {
  /** Each column has a lower degree than its modulus. */
  readonly matrix: PolyMatrix;
  readonly moduli: readonly PolyMatrix[];
}

/** The rows of weight up to `bound` of a basis in weak Popov form. */
export function relationBasis(
  space: Workspace,
  { matrix, moduli }: Relations,
  weights: Weights,
  bound: number,
  progress?: Progress,
): Basis {
  const { rows, columns } = matrix;
  const length = Math.max(...moduli.map((modulus) => modulus.length));
  const stacked = zeroMatrix(space, rows + columns, columns, length);
  place(space, stacked, 0, 0, matrix);
  moduli.forEach((modulus, column) => {
    place(space, stacked, rows + column, column, modulus);
  });
  // A quotient has a lower degree than some entry of v, so with the least weight it never leads.
  const least = Math.min(...weights.columns);
  const extended = { step: weights.step, columns: [...weights.columns, ...moduli.map(() => least)] };
  const order = Math.floor((bound - least) / weights.step) + length;
  const basis = orderBasis(space, stacked, order, extended, { columns: rows, progress });
  const leads = basis.leads.filter(({ weight }) => weight <= bound);
  return {
    matrix: pickRows(
      space,
      basis.matrix,
      leads.map(({ column }) => column),
    ),
    leads,
  };
}
