// The semigroup of the pole orders at a place, and a basis of monomials for its ring.

import type { Recipe } from '../curve/free-module.js';
import { range } from '../integers.js';

/** The Apéry set of the multiples of `rank`. That of a semigroup has its least member in each class modulo `rank`. */
function multiplesOf(rank: number): number[] {
  return new Array<number>(rank).fill(Infinity).fill(0, 0, 1);
}

/** Adds a generator to an Apéry set, in place. From each class, multiples are added for as long as that lowers another. */
function addGenerator(least: number[], order: number): number[] {
  for (const from of least.filter(Number.isFinite))
    for (let sum = from + order; sum < least[sum % least.length]; sum += order) least[sum % least.length] = sum;
  return least;
}

/** The least generators among some ascending pole orders, or undefined if they leave more than `genus` gaps. */
export function generatorsAmong(orders: readonly number[], genus: number): number[] | undefined {
  const [rank, ...others] = orders.filter((order) => order > 0);
  if (rank === undefined) return undefined;
  const generators: number[] = [];
  const least = multiplesOf(rank);
  for (const order of others) {
    if (order >= least[order % rank]) continue;
    generators.push(order);
    addGenerator(least, order);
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
  const orders = generators.reduce(addGenerator, multiplesOf(rank)).sort((a, b) => a - b);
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
