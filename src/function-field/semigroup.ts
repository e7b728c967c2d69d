// The semigroup of the pole orders at a place, and a basis of monomials for its ring.

import type { Recipe } from '../curve/free-module.js';
import { range } from '../integers.js';

/** The Apéry set of the semigroup that `rank` and some further orders generate: its least member in each class modulo `rank`. */
function leastInClasses(rank: number, orders: readonly number[]): number[] {
  const least = new Array<number>(rank).fill(Infinity).fill(0, 0, 1);
  for (let changed = true; changed; ) {
    changed = false;
    for (const from of least.filter(Number.isFinite)) {
      for (const sum of orders.map((order) => from + order)) {
        if (sum >= least[sum % rank]) continue;
        least[sum % rank] = sum;
        changed = true;
      }
    }
  }
  return least;
}

/** The least generators among some ascending pole orders, or undefined if they leave more than `genus` gaps. */
export function generatorsAmong(orders: readonly number[], genus: number): number[] | undefined {
  const [rank, ...others] = orders.filter((order) => order > 0);
  if (rank === undefined) return undefined;
  const generators: number[] = [];
  let least = leastInClasses(rank, generators);
  for (const order of others) {
    if (order >= least[order % rank]) continue;
    generators.push(order);
    least = leastInClasses(rank, generators);
  }
  return least.reduce((gaps, order) => gaps + Math.floor(order / rank), 0) === genus
    ? [rank, ...generators]
    : undefined;
}

/**
 * The ascending orders of a basis, and how each is a product. Of the monomials in the generators with one order it takes
 * the lexicographically least. That is a monomial order, so every divisor of a basis function is in the basis too.
 */
export function monomialBasis([rank, ...generators]: readonly number[]): { orders: number[]; recipe: Recipe } {
  const orders = leastInClasses(rank, generators).sort((a, b) => a - b);
  const exponents = [generators.map(() => 0)];
  const recipe: [number, number][] = [[0, -1]];
  for (const order of orders.slice(1)) {
    const [best] = range(0, generators.length)
      .map((generator) => ({ generator, earlier: orders.indexOf(order - generators[generator]) }))
      .filter(({ earlier }) => earlier >= 0)
      .map((way) => ({
        ...way,
        powers: exponents[way.earlier].with(way.generator, exponents[way.earlier][way.generator] + 1),
      }))
      .sort((a, b) => a.powers.map((power, at) => power - b.powers[at]).find((step) => step !== 0) ?? 0);
    exponents.push(best.powers);
    recipe.push([best.generator, best.earlier]);
  }
  return { orders, recipe };
}
