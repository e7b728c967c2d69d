// Codewords of a one-point code that are likely to meet its order bound: products of factors x − α and y − β with distinct zeros.
// A search by information sets would hardly ever come across one in a long code.

import { CabRing } from '../curve/cab-ring.js';
import type { Curve } from '../curve/curve.js';
import type { Word } from '../field/field.js';
import { range } from '../integers.js';
import { orderBound } from '../parent/order-bound.js';
import { codewordFromParent } from './inclusion.js';
import type { Structure } from './structure.js';

/** The places with each value of one coordinate. */
function levelsOf(coordinates: readonly number[]): Map<number, number[]> {
  const levels = new Map<number, number[]>();
  for (const [place, value] of coordinates.entries()) {
    if (!levels.has(value)) levels.set(value, []);
    levels.get(value)?.push(place);
  }
  return levels;
}

/** The values of a product that leads with xⁱyʲ. Each factor takes the most new zeros, and those in y keep to few fibres. */
function productWith(curve: Curve, i: number, j: number): number[] {
  const { field, n } = curve;
  const [xs, ys] = [range(0, n).map((place) => curve.xAt(place)), range(0, n).map((place) => curve.yAt(place))];
  const values = xs.map(() => 1);
  const touched = new Set<number>();
  const multiply = (coordinates: readonly number[], root: number): void => {
    for (let place = 0; place < n; place++)
      values[place] = field.mul(values[place], field.sub(coordinates[place], root));
  };
  const ranked = (coordinates: readonly number[]): [number, number[]][] => {
    const gainOf = (places: number[]): number =>
      places.reduce(
        (gain, place) =>
          values[place] === 0 ? gain : gain + 1 + (coordinates === ys && touched.has(xs[place]) ? 1 / n : 0),
        0,
      );
    return [...levelsOf(coordinates)]
      .map((level) => ({ level, gain: gainOf(level[1]) }))
      .sort((a, b) => b.gain - a.gain)
      .map(({ level }) => level);
  };
  for (let factor = 0; factor < j; factor++) {
    const [[beta, places]] = ranked(ys);
    multiply(ys, beta);
    for (const place of places) touched.add(xs[place]);
  }
  for (const [alpha] of ranked(xs).slice(0, i)) multiply(xs, alpha);
  return values;
}

/** One for each last monomial of a column whose order bound is at most `weight`, if the code has it. */
export function lightWords(code: Structure, weight: number): Word[] {
  const { parent } = code.known;
  if (!parent || !(parent.curve.module instanceof CabRing) || parent.curve.genus === 0) return [];
  const { curve, monomials, arrangement, space } = parent;
  return monomials.lengths.flatMap((length, j) => {
    if (length === 0 || orderBound(curve.footprint, monomials.ends[j] - curve.rank) > weight) return [];
    return space.scope(() => {
      const values = space.load(productWith(curve, length - 1, j));
      const isMember = arrangement.admits(values, curve.n) && parent.contains(curve.interpolate(values));
      const word = isMember ? codewordFromParent(code, arrangement.outward(values, curve.n)) : undefined;
      return word ? [word] : [];
    });
  });
}
