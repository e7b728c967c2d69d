// The order bound. A function that leads with a monomial is non-zero at no fewer points than there are monomials in the
// footprint whose pole order is its own plus a pole order of the ring. For the full Hermitian codes this is exact.
import { Staircase } from '../curve/staircase.js';
import { largest } from '../integers.js';

/** In each class of pole orders modulo A, it counts those from `order` + a basis function of the ring up to the footprint's end. */
export function orderBound({ module, ends }: Staircase, order: number): number {
  let count = 0;
  for (const offset of module.ring.orders)
    count += Math.max(0, ends[module.columnOf(order + offset)] - order - offset) / module.rank;
  return count;
}

/** The least order bound of some monomials. In each column, the last has the least. */
export function leastOrderBound(footprint: Staircase, { module, ends, lengths }: Staircase): number {
  return Math.min(...ends.filter((_, j) => lengths[j] > 0).map((end) => orderBound(footprint, end - module.rank)));
}

/** The monomials of Feng and Rao's improved code: those of the footprint whose order bound is at least `distance`. */
export function improvedMonomials(footprint: Staircase, distance: number): Staircase {
  const { module } = footprint;
  const lengths = footprint.lengths.map((most, j) =>
    largest(0, most, (length) => orderBound(footprint, module.orders[j] + module.rank * (length - 1)) >= distance),
  );
  return new Staircase(module, lengths);
}
