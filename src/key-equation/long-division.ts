// From a locator to the codeword by long division, for short messages on whole fibres. The paper divides power series instead
// (Section V-C), which is sub-quadratic but takes three conversions.
//
// If Λ·f has a lower pole order than G, it is the interpolant B of the values of Λ times the word. Each monomial of f, from
// the top, is then the one whose product with Λ cancels the leading term of what is left of B.

import type { Found, Reception } from '../parent/reception.js';
import { zeroMatrix } from '../poly/poly-matrix.js';
import { numeratorOf } from './series-division.js';
import type { Located } from './zeros.js';

/** The codeword that differs from the word only at zeros of Λ, or undefined if there is none. */
export function divideByLocator(reception: Reception, locator: Located): Found | undefined {
  const { code } = reception;
  const { curve, space, m } = code;
  const { module, rank, n } = curve;
  const { orders } = module;
  const rest = numeratorOf(reception, locator).at;
  const lengthFor = (order: number): number => Math.floor(order / rank) + 1;
  // Row j is Λ times basis function j. If the pole order of that function is above m, the row is not read and may be cut.
  const highest = locator.order + Math.min(m, orders[rank - 1]);
  const multiples = module.productMatrix(1, 0, locator.function, lengthFor(highest));
  const f = zeroMatrix(space, 1, rank, lengthFor(m));
  const { ops } = space;
  for (let j = 0; j < rank; j++) {
    const order = locator.order + orders[j];
    const lead = rank * module.degreeOf(order) + module.columnOf(order);
    ops.setDivisor(rank, j, orders[j], lead, rank * lengthFor(order));
  }
  ops.divideByRows(f.at, rest, multiples.at, multiples.stride, rank, m);
  return ops.trimmedLength(rest, n) === 0 && code.contains(f)
    ? { codeword: curve.evaluate(f), function: f }
    : undefined;
}
