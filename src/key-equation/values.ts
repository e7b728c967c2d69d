// From a locator Λ and its zeros to the error values, by Forney's formula.
//
// Λ·(R − f) vanishes at every zero of G, so it is G·Ω for a function Ω, the evaluator. If Λ·f has a lower pole order than
// G, then Ω is the quotient of Λ·R by G, which depends only on the syndromes. The error R − f is G·Ω / Λ, and by
// l'Hôpital's rule its value at a simple zero of Λ is G′·Ω / Λ′.

import type { Curve } from '../curve/curve.js';
import type { CurveFunction } from '../curve/free-module.js';
import type { Vector } from '../field/kernels.js';
import type { CurveCode } from '../parent/curve-code.js';
import type { Expansion, Found, Reception } from '../parent/reception.js';
import { lessErrors, tailAbove } from '../parent/reception.js';
import { degreeRange, trimmed } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { prefersPointwise } from '../thresholds.js';
import { divideByLocator } from './long-division.js';
import { dividesByLocator, note } from './route.js';
import type { Located } from './zeros.js';
import { valuesOf } from './zeros.js';

/** Whether Λ·f has a lower pole order than G, for a Λ of this pole order. Otherwise G hides the top terms of Λ·f. */
export function isDivisible({ curve, m }: CurveCode, order: number): boolean {
  return order + m < curve.modulusOrder;
}

/** The quotient of Λ·R by G. */
export function evaluatorOf(code: CurveCode, word: Expansion, locator: Located): CurveFunction {
  const { curve, space } = code;
  const { module, rank, width, modulusOrder, n } = curve;
  // The lower terms of R give products of lower pole order than G.
  const { row, low } = tailAbove(code, word, modulusOrder - 1 - locator.order);
  const fits = locator.order + rank * (row.length - 1) + module.orders[rank - 1] < modulusOrder;
  const terms = curve.ring.countMonomials(locator.order);
  if (!curve.whole || !fits || !prefersPointwise(rank, terms, rank * row.length, n))
    return multiply(space, locator.function, module.multiplicationMatrix(row), Infinity, width - low);
  const product = curve.evaluate(row);
  space.ops.multiplyEach(product, product, valuesOf(code, locator), n);
  return trimmed(space, degreeRange(curve.interpolate(product), width - low, Infinity));
}

/** Ω·(x − α) / Λ at a point where Λ has a multiple zero or x − α has, from the first terms of their series. */
function quotientBySeries(curve: Curve, evaluator: CurveFunction, locator: CurveFunction, position: number): number {
  const { space, field, ring } = curve;
  const e = curve.ramified.get(position) ?? 1;
  return space.scope(() => {
    for (let precision = 3; ; precision *= 2) {
      const series = curve.power(0).seriesAt(locator, position, precision).at;
      const order = space.ops.leadingZeros(series, precision);
      if (order === precision) continue;
      if (order < e) return 0;
      const top = space.get(curve.seriesAt(evaluator, position, order - e + 1).at + order - e);
      const scale = e === 1 ? 1 : space.get(curve.power(0).seriesAt(ring.monomial(1, 0), position, e + 1).at + e);
      return field.div(field.mul(top, scale), space.get(series + order));
    }
  });
}

/** The errors at the zeros of Λ, in a new vector with zeros elsewhere. If Λ is no locator, they leave no codeword. */
export function errorsAtZeros(code: CurveCode, word: Expansion, locator: Located): Vector {
  const { curve, space } = code;
  const { field } = curve;
  const { zeros } = locator;
  const errors = space.allocate(curve.n);
  const mark = space.mark();
  const evaluator = evaluatorOf(code, word, locator);
  const above = curve.evaluateAt(evaluator, zeros);
  const below = curve.slopesAt(locator.function, zeros);
  const slopes = curve.vanishingSlopes();
  for (let i = 0; i < zeros.length; i++) {
    const at = zeros[i];
    const quotient =
      below[i] === 0 ? quotientBySeries(curve, evaluator, locator.function, at) : field.div(above[i], below[i]);
    space.set(errors + at, field.mul(slopes[at], quotient));
  }
  space.release(mark);
  return errors;
}

/** The codeword that differs from the word only at zeros of a divisible Λ, or undefined if there is none. */
export function correctAtZeros(reception: Reception, locator: Located): Found | undefined {
  const isDivided = dividesByLocator(reception.code);
  note('finish', isDivided ? 'long-division' : 'forney');
  return isDivided
    ? divideByLocator(reception, locator)
    : lessErrors(reception, errorsAtZeros(reception.code, reception, locator));
}
