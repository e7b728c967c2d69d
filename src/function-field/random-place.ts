// A random place of a given degree d. For a random polynomial h, each simple factor p of degree d of F(x, h(x)) gives the place
// where p and y − h vanish. About one h in d has such a factor. Every other try exchanges x and y.

import type { Term } from '../curve/free-module.js';
import { fromTerms, termsOf } from '../curve/free-module.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { exactQuotient, gcdOf } from '../matrix/divisors.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { addMatrix, asRow, columnRange, constant, keepOnly, resized, trimmed } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { remainder } from '../poly/series.js';
import { spellPlaces } from './divisor.js';
import type { FunctionField } from './function-field.js';
import { totalDegree } from './function-field.js';
import { spellPolynomial } from './spelling.js';

export const MAX_PLACE_DEGREE = 64;
/** The limit of the degree of the place times that of the curve. */
const MAX_PRODUCT = 2048;
const TRIES_PER_DEGREE = 100;

function plus(space: Workspace, a: PolyMatrix, b: PolyMatrix, factor: number): PolyMatrix {
  const sum = resized(space, a, Math.max(a.length, b.length));
  addMatrix(space, sum, b, factor);
  return trimmed(space, sum);
}

/** f to the size of the field, modulo a polynomial. */
function frobenius(space: Workspace, f: PolyMatrix, modulus: PolyMatrix): PolyMatrix {
  const mark = space.mark();
  let power = constant(space, 1);
  for (const bit of space.field.size.toString(2)) {
    power = remainder(space, multiply(space, power, power), modulus);
    power = keepOnly(space, mark, bit === '1' ? remainder(space, multiply(space, power, f), modulus) : power);
  }
  return power;
}

function monic(space: Workspace, polynomial: PolyMatrix): PolyMatrix {
  const { at, length } = trimmed(space, polynomial);
  const copy = space.clone(at, length);
  space.scale(copy, space.field.inv(space.get(at + length - 1)), length);
  return asRow(copy, length);
}

/** The factor of this degree, if there is just one and it is simple, by distinct-degree factorisation. */
function loneFactor(space: Workspace, polynomial: PolyMatrix, degree: number): PolyMatrix | undefined {
  const x = asRow(space.load([0, 1]), 2);
  let [rest, power] = [monic(space, polynomial), x];
  for (let i = 1; rest.length > degree; i++) {
    power = frobenius(space, power, rest);
    const all = gcdOf(space, [rest, plus(space, power, x, space.field.neg(1))]);
    if (i === degree)
      return all.length === degree + 1 && gcdOf(space, [all, exactQuotient(space, rest, all)]).length === 1
        ? monic(space, all)
        : undefined;
    for (let common = all; common.length > 1; common = gcdOf(space, [rest, common]))
      rest = monic(space, exactQuotient(space, rest, common));
  }
  return undefined;
}

/** The place as a term of a divisor. */
export function randomPlace(curve: FunctionField, degree: number, seed: number): string {
  const { space, equation, points } = curve;
  const { field } = space;
  // Park and Miller's generator. Its first numbers follow a small seed closely.
  let state = 1 + (seed % 2147483646);
  const below = (bound: number): number => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * bound);
  };
  range(0, 4).forEach(below);
  if (degree === 1) {
    curve.checkHasPlace();
    return spellPlaces(curve, [below(points.length)]);
  }
  if (degree * totalDegree(equation) > MAX_PRODUCT)
    throw new RangeError(
      `the degree of a place times that of the curve is limited to ${MAX_PRODUCT}, but is ${degree * totalDegree(equation)}`,
    );
  for (let attempt = 0; attempt < TRIES_PER_DEGREE * degree; attempt++) {
    const oriented = (terms: readonly Term[]): Term[] =>
      terms.map((term) => (attempt % 2 ? { ...term, i: term.j, j: term.i } : term));
    const found = space.scope(() => {
      const terms = oriented(equation);
      const row = fromTerms(space, [terms], 1 + Math.max(...terms.map(({ j }) => j)));
      const h = asRow(space.load(range(0, degree + 1).map(() => below(field.size))), degree + 1);
      const values = range(0, row.columns).reduceRight(
        (sum, j) => plus(space, multiply(space, sum, h), columnRange(space, row, j), 1),
        constant(space, 0),
      );
      const factor = values.length > degree ? loneFactor(space, values, degree) : undefined;
      if (!factor) return undefined;
      const negated = termsOf(space, remainder(space, h, factor))[0].map((term) => ({
        ...term,
        coefficient: field.neg(term.coefficient),
      }));
      return [termsOf(space, factor)[0], [{ i: 0, j: 1, coefficient: 1 }, ...negated]];
    });
    if (found) return `zeros(${found.map((terms) => spellPolynomial(field, oriented(terms))).join(', ')})`;
  }
  throw new RangeError(
    `no place of degree ${degree} was found in ${TRIES_PER_DEGREE * degree} tries, so the curve probably has none`,
  );
}
