// Division by a locator whose product with f reaches the pole order of G by a little.
//
// Then Λ·f = B + G·h, where B ≡ Λ·R is known and h has only a few terms. The values of f at the zeros of Λ are linear
// in those terms, and the right ones are those that cancel the top of the interpolant.

import type { Code } from '../code/code.js';
import type { Found, Locator } from '../code/reception.js';
import { monomial, normalise } from '../curve/functions.js';
import type { CurveFunction } from '../curve/ring.js';
import type { Vector } from '../field/kernels.js';
import { range } from '../integers.js';
import { multiplySparse } from '../poly/product.js';
import { prefersHiddenTerms } from '../thresholds.js';
import { divisionAtZeros, locate, numeratorOf } from './division.js';

/** A codeword that differs from the word only at zeros of Λ. Nothing if there is none, or if votes would cost less. */
export function solveHiddenTerms(code: Code, locator: Locator, received: Vector): Found | undefined {
  const { curve, space, m } = code;
  const { ring, n } = curve;
  const depth = locator.order + m + 1 - curve.span;
  if (!prefersHiddenTerms(ring.countMonomials(depth - 1) * n, ring.rank * depth * locator.order)) return undefined;
  const located = locate(code, locator);
  if (!located) return undefined;
  const divide = divisionAtZeros(code, located);
  const interpolant = (word: Vector, numerator: CurveFunction): CurveFunction => {
    divide(word, numerator);
    return curve.interpolate(word);
  };
  const known = interpolant(space.clone(received, n), numeratorOf(code, located, received));
  const vanishing = curve.vanishing();
  const word = space.allocate(n);
  const terms = range(0, depth)
    .filter((order) => ring.degreeOf(order) >= 0)
    .map((order) => monomial(ring, ring.degreeOf(order), ring.columnOf(order)));
  const f = normalise(
    ring,
    known,
    terms.map((term) => interpolant(word, multiplySparse(space, vanishing, term))),
  );
  return code.contains(f) ? { codeword: space.read(curve.evaluate(f), n), function: f } : undefined;
}
