// Near and past the radius, the least solution of the key equations is not unique: rows that weigh less, and lead
// outside Λ, can be added to it. Which sum a minimiser arrives at is an accident of its method, and some accidents
// hit the true locator more often than others. So that success rates do not depend on the minimiser, the solution is
// taken that has no term at the pole order of any function that could be added.

import type { CurveFunction } from '../curve/free-module.js';
import type { Ring } from '../curve/ring.js';
import { type Basis, leastRow } from '../matrix/weights.js';
import type { Locator } from '../parent/reception.js';
import { firstColumns, type PolyMatrix, place, resized, rowRange, trimmed, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';

export interface Solutions {
  readonly least: Locator;
  /** The Λ of every row of the basis: first the A solutions, which lead in Λ, and then the rows that lead in a right side. */
  all(): Basis;
}

/** With more freedom than this, no choice hits the true locator by luck, and the minimiser's own is kept. */
const MAX_FREEDOM = 16;

/** `f` less the combination of `addends` that clears its terms at every pole order that such a combination can have. */
function normalise(ring: Ring, f: CurveFunction, addends: CurveFunction[]): CurveFunction {
  const { space, field, rank } = ring;
  const { ops } = space;
  const rows = [...addends, f];
  for (const [index, pivot] of addends.entries()) {
    const order = ring.poleOrder(pivot);
    if (order < 0) continue;
    const term = rank * ring.degreeOf(order) + ring.columnOf(order);
    const inverse = field.neg(field.inv(space.get(pivot.at + term)));
    for (const { at } of rows.slice(index + 1))
      ops.addScaled(at, pivot.at, field.mul(space.get(at + term), inverse), f.length * rank);
  }
  return f;
}

/** The first A columns of `basis` are Λ, or with `ideal` its coordinates in that basis. */
export function leastSolution(ring: Ring, { matrix, leads }: Basis, ideal?: PolyMatrix): Locator {
  const { space, rank } = ring;
  const functionOf = (row: number): CurveFunction => {
    const coordinates = firstColumns(space, rowRange(matrix, row), rank);
    return trimmed(space, ideal ? multiply(space, coordinates, ideal) : coordinates);
  };
  const least = leastRow(leads, rank);
  const order = leads[least].weight - 1;
  const locator = { function: functionOf(least), order };
  const length = Math.floor(order / rank) + 1;
  const addends: CurveFunction[] = [];
  for (const [row, { weight }] of leads.entries()) {
    const addend = weight <= order ? functionOf(row) : undefined;
    for (let shift = 0; addend?.length && weight + rank * shift <= order; shift++) {
      if (addends.push(zeroMatrix(space, 1, rank, length)) > MAX_FREEDOM) return locator;
      place(space, addends[addends.length - 1], 0, 0, addend, shift);
    }
  }
  if (addends.length === 0) return locator;
  return { function: trimmed(space, normalise(ring, resized(space, locator.function, length), addends)), order };
}

/** The solutions in a whole basis, which is given as for `leastSolution`. */
export function solutionsIn(ring: Ring, basis: Basis, ideal?: PolyMatrix): Solutions {
  const { space, rank } = ring;
  const all = (): Basis => {
    const coordinates = firstColumns(space, basis.matrix, rank);
    return { matrix: ideal ? multiply(space, coordinates, ideal) : coordinates, leads: basis.leads };
  };
  return { least: leastSolution(ring, basis, ideal), all };
}
