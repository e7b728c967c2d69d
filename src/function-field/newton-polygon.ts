// The Newton polygon of a plane order at u = 0: the lower convex hull of the points (k, the order of the coefficient of wᵏ).
//
// If the terms on each of its edges form a separable polynomial, the polygon alone gives the integral closure there
// (Ore's theorem of the index). That holds for most equations, and saves the rounds that deep singularities would take.

import { fromTerms } from '../curve/free-module.js';
import { range } from '../integers.js';
import { radicalOf, rowSpan } from '../matrix/divisors.js';
import { scaledInverse } from './lattices.js';
import type { Order } from './maximal-order.js';
import type { PlaneOrder } from './plane-order.js';

/** The height of the polygon over each k from 0 to the rank, or undefined unless all its edges are separable. */
export function regularHeights({ space, rank, equation }: PlaneOrder): number[] | undefined {
  const orders = new Array<number>(rank + 1).fill(Infinity);
  for (const { i, j } of equation) orders[j] = Math.min(orders[j], i);
  if (orders[0] === Infinity) return undefined;
  const heights = [orders[0]];
  for (let from = 0; from < rank; from = heights.length - 1) {
    const slopeTo = (k: number): number => (orders[k] - orders[from]) / (k - from);
    const to = range(from + 1, rank + 1).reduce((best, k) => (slopeTo(k) <= slopeTo(best) ? k : best));
    for (let k = from + 1; k <= to; k++)
      heights.push(orders[from] + ((orders[to] - orders[from]) * (k - from)) / (to - from));
    const step = heights.slice(from + 1).findIndex(Number.isInteger) + 1;
    const onEdge = equation
      .filter(({ i, j }) => j >= from && i === heights[j])
      .map(({ j, coefficient }) => ({ i: (j - from) / step, j: 0, coefficient }));
    if (space.scope(() => radicalOf(space, fromTerms(space, [onEdge], 1)).length) <= (to - from) / step)
      return undefined;
  }
  return heights;
}

/** The closure has a basis function for each k ≥ 1: the quotient of the equation by wᵏ, over u to the height at k. */
export function closureByPolygon({ space, rank, equation }: PlaneOrder, heights: readonly number[]): Order {
  const top = Math.floor(heights[1]);
  const denominator = fromTerms(space, [[{ i: top, j: 0, coefficient: 1 }]], 1);
  // Terms that the denominator divides are integral by themselves, but for the leading one.
  const quotients = range(1, rank + 1).map((k) =>
    equation
      .map(({ i, j, coefficient }) => ({ i: i + top - Math.floor(heights[k]), j: j - k, coefficient }))
      .filter(({ i, j }) => j === rank - k || (j >= 0 && i < top)),
  );
  const basis = rowSpan(space, [fromTerms(space, quotients, rank)]);
  return { numerators: basis.matrix, denominator, powers: scaledInverse(space, denominator, basis) };
}
