// The paper's way from a locator to the codeword (Section V-C): f = B / Λ as power series at one point, where B ≡ Λ·R
// modulo G. It needs the pole order of Λ·f below that of G.

import type { CurveFunction } from '../curve/free-module.js';
import type { Workspace } from '../field/workspace.js';
import type { Found, Reception } from '../parent/reception.js';
import { interpolantOf } from '../parent/reception.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { degreeRange } from '../poly/poly-matrix.js';
import { quotientOfSeries } from '../poly/series.js';
import type { Located } from './zeros.js';
import { valuesOf } from './zeros.js';

/** B. On whole fibres it is the interpolant of the products of the values. */
export function numeratorOf(reception: Reception, locator: Located): CurveFunction {
  const { code, values } = reception;
  const { curve, space } = code;
  if (!curve.whole) return curve.reduce(curve.module.multiply(locator.function, interpolantOf(code, reception)));
  const products = space.reserve(curve.n);
  space.ops.multiplyEach(products, values, valuesOf(code, locator), curve.n);
  return curve.interpolate(products);
}

/** numerator / denominator to `precision` terms, after both lose the power of the local parameter that divides the denominator. */
export function divideSeries(
  space: Workspace,
  numerator: PolyMatrix,
  denominator: PolyMatrix,
  precision: number,
): PolyMatrix {
  const power = space.ops.leadingZeros(denominator.at, denominator.length);
  return quotientOfSeries(
    space,
    degreeRange(numerator, power, Infinity),
    degreeRange(denominator, power, Infinity),
    precision,
  );
}

/** The codeword that differs from the word only at zeros of Λ, or undefined if there is none. */
export function divideBySeries(reception: Reception, locator: Located): Found | undefined {
  const { code, values: received } = reception;
  const { curve, space, m } = code;
  const { ops, field } = space;
  // Λ vanishes at the chart to an order of at most its pole order, which costs as many terms.
  const precision = locator.order + m + 1;
  const numerator = curve.toSeries(numeratorOf(reception, locator), precision);
  const [f] = curve.fromSeries(
    divideSeries(space, numerator, curve.power(0).toSeries(locator.function, precision), m + 1),
    m,
  );
  if (!f || !code.contains(f)) return undefined;
  // A cut series can convert to a function that is no quotient.
  const codeword = curve.evaluate(f);
  const difference = space.clone(codeword, curve.n);
  ops.addScaled(difference, received, field.neg(1), curve.n);
  for (const at of locator.zeros) space.set(difference + at, 0);
  return ops.trimmedLength(difference, curve.n) === 0 ? { codeword, function: f } : undefined;
}
