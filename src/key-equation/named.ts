// The paper's way to the least solution Λ of the key equations (Section V-B), by a minimiser that the user names.

import { alekhnovich } from '../matrix/alekhnovich.js';
import type { PowerMinimiser } from '../matrix/minimisers.js';
import { muldersStorjohann } from '../matrix/mulders-storjohann.js';
import { orderBasis } from '../matrix/order-basis.js';
import { entryAt, place, stacked, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { remainder } from '../poly/series.js';
import type { KeyEquations } from './equations.js';
import { idealOfLocators } from './equations.js';
import type { Solutions } from './least-solution.js';
import { solutionsIn } from './least-solution.js';
import { solveOnDemand } from './locator.js';
import type { WeightedMatrix } from './syndromes.js';
import { keyRelations } from './syndromes.js';

/** The paper's matrix M = [I | T; 0 | G·I], whose rows span the (λ, b) with λ·T ≡ b modulo G. */
export function keyMatrix({ curve, modulus, unknowns, start, restricted, equations }: KeyEquations): WeightedMatrix {
  const { space, module, rank } = curve;
  const polynomial = modulus.polynomial();
  const count = start.leads.length;
  const size = count + rank * equations.length;
  const matrix = zeroMatrix(space, size, size, polynomial.length);
  for (let i = 0; i < count; i++) space.set(entryAt(matrix, i, i), 1);
  for (let i = count; i < size; i++) place(space, matrix, i, i, polynomial);
  const columns = start.leads.map(({ weight }) => weight);
  for (const { power, bound, factors } of equations) {
    space.scope(() => {
      const blocks = factors.map((factor, row) =>
        factor
          ? module.productMatrix(unknowns[row].power, power - unknowns[row].power, factor.function())
          : zeroMatrix(space, rank, rank, 0),
      );
      const all = blocks.length === 1 ? blocks[0] : stacked(space, blocks);
      const products = restricted ? multiply(space, start.matrix, all) : all;
      place(space, matrix, 0, columns.length, remainder(space, products, polynomial));
    });
    columns.push(...module.power(power).ordersPlus(-bound));
  }
  return { matrix, weights: { step: rank, columns } };
}

export function solveNamed(key: KeyEquations, minimiser: Exclude<PowerMinimiser, 'auto'>): Solutions {
  const { curve, progress } = key;
  const { space, ring } = curve;
  if (minimiser === 'demand-driven') return solveOnDemand(key);
  if (minimiser === 'order-basis') {
    const { matrix, weights } = keyRelations(key);
    return solutionsIn(ring, orderBasis(space, matrix, matrix.length, weights, { progress }), idealOfLocators(key));
  }
  const { matrix, weights } = keyMatrix(key);
  const minimise = minimiser === 'alekhnovich' ? alekhnovich : muldersStorjohann;
  return solutionsIn(ring, minimise(space, matrix, weights, progress), idealOfLocators(key));
}
