// From a locator Λ to the codeword: f = B / Λ, where B ≡ Λ·R modulo G. This needs the pole order of Λ·f below n,
// for only then is B known. Both ways find the one codeword that differs from the word only at zeros of Λ, if any.
import type { Code } from '../code/code.js';
import { asCodeword, type Found, type Locator } from '../code/reception.js';
import { fromSeries, seriesAt, toSeries } from '../curve/hermitian/power-series.js';
import { type CurveFunction, derivative } from '../curve/ring.js';
import type { Vector, Workspace } from '../field/workspace.js';
import { degreeRange, type PolyMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { invertSeries } from '../poly/series.js';

/**
 * The values and the zeros of a least locator, or nothing if it has too few to be one: some function of pole order
 * at most e + g vanishes at any e points.
 */
export function locate({ curve, space }: Code, locator: Locator): { values: Vector; zeros: number[] } | undefined {
  const values = curve.evaluate(locator.function);
  const symbols = space.read(values, curve.n);
  const zeros = [];
  for (let at = symbols.indexOf(0); at >= 0; at = symbols.indexOf(0, at + 1)) zeros.push(at);
  return zeros.length + curve.genus < locator.order ? undefined : { values, zeros };
}

export function numeratorOf({ curve, space }: Code, locatorValues: Vector, received: Vector): CurveFunction {
  const product = space.reserve(curve.n);
  space.ops.multiplyEach(product, locatorValues, received, curve.n);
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

/** The paper's way: divide the power series at (0, 0), where Λ vanishes to an order of at most its pole order. */
export function divideAtOrigin(code: Code, locator: Locator, received: Vector): Found | undefined {
  const { curve, space, m } = code;
  const { ops, field } = space;
  const located = locate(code, locator);
  if (!located) return undefined;
  const precision = locator.order + m + 1;
  const numerator = toSeries(space, numeratorOf(code, located.values, received), precision);
  const [f] = fromSeries(space, divideSeries(space, numerator, toSeries(space, locator.function, precision), m + 1), m);
  if (!f) return undefined;
  // A cut series can convert to a function that is no quotient.
  const codeword = curve.evaluate(f);
  const difference = space.clone(codeword, curve.n);
  ops.addScaled(difference, received, field.neg(1), curve.n);
  ops.multiplyEach(difference, difference, located.values, curve.n);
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
      const series = seriesAt(curve, locator, position, precision).at;
      const order = space.ops.leadingZeros(series, precision);
      if (order === precision) continue;
      return space.field.div(
        space.get(seriesAt(curve, numerator, position, order + 1).at + order),
        space.get(series + order),
      );
    }
  });
}

/** Divides value by value. Where Λ is not zero that gives the received symbol, and elsewhere l'Hôpital's rule applies. */
export function divideAtPoints(
  code: Code,
  locator: Locator,
  received: Vector,
): { word: Vector; zeros: number[] } | undefined {
  const { curve, space } = code;
  const located = locate(code, locator);
  if (!located) return undefined;
  const numerator = numeratorOf(code, located.values, received);
  const above = curve.evaluate(derivative(space, numerator));
  const below = curve.evaluate(derivative(space, locator.function));
  const word = space.clone(received, curve.n);
  for (const at of located.zeros) {
    const slope = space.get(below + at);
    space.set(
      word + at,
      slope === 0
        ? quotientAtMultipleZero(code, numerator, locator.function, at)
        : space.field.div(space.get(above + at), slope),
    );
  }
  return { word, zeros: located.zeros };
}

export function correctAtZeros(code: Code, locator: Locator, received: Vector): Found | undefined {
  const quotient = divideAtPoints(code, locator, received);
  return quotient && asCodeword(code, quotient.word);
}
