// The gaps at a rational place, which are one more than the orders there of the holomorphic differentials.
//
// Those are spanned by the uⁱ·hⱼ·du / F_w with i ≤ dⱼ − 2, for the model's degrees dⱼ and its adjoints hⱼ. Some differential
// does not vanish at the place, so the factor that all share can be left out, and the least order is taken for 0.

import { rowReduce, zeroRows } from '../field/linear-algebra.js';
import { range } from '../integers.js';
import { degreeRange, resized, rowRange } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import type { Germ } from './germ.js';
import type { Model } from './model.js';
import { inOtherChart } from './model.js';

/** The gaps up to `top`, ascending. */
export function gapsAt({ charts: [finite], adjoints, genus }: Model, germ: Germ, top = 2 * genus): number[] {
  const { space, weights } = finite;
  const degrees = weights.columns;
  const precision = Math.min(top, 2 * genus - 1);
  if (precision <= 0) return [];
  const used = range(0, degrees.length).filter((j) => degrees[j] >= 2);
  // At infinity the variable is 1/u, whose powers count down from the highest power of u.
  const highest = used.map((j) => adjoints[j].map((term) => ({ ...term, i: term.i + degrees[j] - 2 })));
  const functions = germ.chart === finite ? used.map((j) => adjoints[j]) : inOtherChart(degrees, highest);
  return space.scope(() => {
    const least = germ.orderOf(functions);
    const series = degreeRange(germ.expand(functions, least + precision), least, Infinity);
    const variable = germ.expand([[{ i: 1, j: 0, coefficient: 1 }]], precision);
    const rows = zeroRows(space, genus, precision);
    let at = rows.at;
    for (const [row, j] of used.entries()) {
      space.scope(() => {
        for (let i = 0, product = rowRange(series, row); i <= degrees[j] - 2; i++, at += rows.stride) {
          space.ops.copy(at, resized(space, product, precision).at, precision);
          product = multiply(space, product, variable, precision);
        }
      });
    }
    return rowReduce(space, rows).map((order) => order + 1);
  });
}
