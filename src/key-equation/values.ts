// From a locator Λ to the codeword: f = B / Λ, where B ≡ Λ·R modulo G. This needs the pole order of Λ·f below G's,
// for only then is B known. Both ways find the one codeword that differs from the word only at zeros of Λ, if any.

import type { Code } from '../code/code.js';
import { asCodeword, type Found, type Locator } from '../code/reception.js';
import { derivative, multiplyFunctions } from '../curve/functions.js';
import type { CurveFunction } from '../curve/ring.js';
import type { Vector } from '../field/kernels.js';
import type { Workspace } from '../field/workspace.js';
import { degreeRange, type PolyMatrix, trimmed } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { invertSeries } from '../poly/series.js';
import { SERIES_DIVISION_UP_TO } from '../thresholds.js';

/** A locator with its values at the points, and the positions that it locates. */
export interface Located extends Locator {
  readonly values: Vector;
  readonly zeros: number[];
}

export function isDivisible({ curve, m }: Code, order: number): boolean {
  return order + m < curve.modulusOrder;
}

export function prefersSeries({ curve, m }: Code): boolean {
  return curve.hasCheapSeries && m <= SERIES_DIVISION_UP_TO;
}

/**
 * Nothing if a least locator has too few zeros to be one: some function of pole order at most s·e + g vanishes s times
 * at any e points. At a ramified point, all but one of G's zeros are excused, and locate nothing.
 */
export function locate({ curve, space }: Code, locator: Locator, s = 1): Located | undefined {
  const { n, modulusOrder, genus, ramified } = curve;
  const values = curve.evaluate(locator.function);
  const isLocated = (position: number): boolean => {
    const precision = s * ((ramified.get(position) ?? 1) - 1) + 1;
    return (
      precision === 1 ||
      space.scope(() => trimmed(space, curve.seriesAt(locator.function, position, precision)).length === 0)
    );
  };
  const zeros = ramified.size > 0 ? space.zerosOf(values, n).filter(isLocated) : space.zerosOf(values, n);
  if (s * (modulusOrder - n + zeros.length) + genus < locator.order) return undefined;
  return { function: locator.function, order: locator.order, values, zeros };
}

/** Λ·R modulo G. With whole fibres, its values determine it. */
export function numeratorOf({ curve, space }: Code, locator: Located, received: Vector): CurveFunction {
  if (!curve.whole) return curve.reduce(multiplyFunctions(curve.ring, curve.interpolate(received), locator.function));
  const product = space.reserve(curve.n);
  space.ops.multiplyEach(product, locator.values, received, curve.n);
  return curve.interpolate(product);
}

/** numerator / denominator to `precision` terms, after both lose the power of φ that divides the denominator. */
export function divideSeries(
  space: Workspace,
  numerator: PolyMatrix,
  denominator: PolyMatrix,
  precision: number,
): PolyMatrix {
  const power = space.ops.leadingZeros(denominator.at, denominator.length);
  const inverse = invertSeries(space, degreeRange(denominator, power, Infinity), precision);
  return multiply(space, inverse, degreeRange(numerator, power, Infinity), precision);
}

/** The paper's way: divide the power series at one point, where Λ vanishes to an order of at most its pole order. */
export function divideBySeries(code: Code, locator: Located, received: Vector): Found | undefined {
  const { curve, space, m } = code;
  const { ops, field } = space;
  const precision = locator.order + m + 1;
  const numerator = curve.toSeries(numeratorOf(code, locator, received), precision);
  const [f] = curve.fromSeries(divideSeries(space, numerator, curve.toSeries(locator.function, precision), m + 1), m);
  if (!f || !code.contains(f)) return undefined;
  // A cut series can convert to a function that is no quotient.
  const codeword = curve.evaluate(f);
  const difference = space.clone(codeword, curve.n);
  ops.addScaled(difference, received, field.neg(1), curve.n);
  for (const at of locator.zeros) space.set(difference + at, 0);
  return ops.trimmedLength(difference, curve.n) === 0
    ? { codeword: space.read(codeword, curve.n), function: f }
    : undefined;
}

function quotientAtMultipleZero(
  { curve, space }: Code,
  numerator: CurveFunction,
  locator: CurveFunction,
  position: number,
): number {
  return space.scope(() => {
    for (let precision = 3; ; precision *= 2) {
      const series = curve.seriesAt(locator, position, precision).at;
      const order = space.ops.leadingZeros(series, precision);
      if (order === precision) continue;
      return space.field.div(
        space.get(curve.seriesAt(numerator, position, order + 1).at + order),
        space.get(series + order),
      );
    }
  });
}

/** The values of a derivative by a local parameter, the same one for every function. */
export function slopesOf({ curve }: Code, f: CurveFunction): Vector {
  return curve.evaluate(derivative(curve.ring, f));
}

/** Divides value by value. Where Λ is not zero that gives the received symbol, and elsewhere l'Hôpital's rule applies. */
export function divideAtPoints(code: Code, locator: Located, received: Vector): Vector {
  const { curve, space } = code;
  const word = space.clone(received, curve.n);
  const mark = space.mark();
  const numerator = numeratorOf(code, locator, received);
  const above = slopesOf(code, numerator);
  const below = slopesOf(code, locator.function);
  for (const at of locator.zeros) {
    const slope = space.get(below + at);
    space.set(
      word + at,
      slope === 0
        ? quotientAtMultipleZero(code, numerator, locator.function, at)
        : space.field.div(space.get(above + at), slope),
    );
  }
  space.release(mark);
  return word;
}

export function correctAtZeros(code: Code, locator: Located, received: Vector): Found | undefined {
  return asCodeword(code, divideAtPoints(code, locator, received));
}
