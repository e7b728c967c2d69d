// Division by a power of G, as series in 1/x.
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { asRow, degreeRange, keepOnly } from '../poly/poly-matrix.js';
import { powersOf } from '../poly/polynomials.js';
import { multiply, multiplySparse } from '../poly/product.js';
import { reciprocal } from '../poly/series.js';
import type { Curve } from './curve.js';
import { multiplicationMatrix } from './functions.js';
import type { CurveFunction } from './ring.js';

export interface Modulus {
  readonly degree: number;
  /** Whether `reciprocal` has few terms that are not zero. */
  readonly sparse: boolean;
  polynomial(): PolyMatrix;
  /** The first `count` terms of x^degree divided by the polynomial, the last term first. */
  reciprocal(count: number): PolyMatrix;
}

export function modulusOf(curve: Curve, power = 1): Modulus {
  const { space, width, field } = curve;
  const polynomial = (): PolyMatrix =>
    power === 1 ? curve.vanishing() : powersOf(space, curve.vanishing(), power)[power];
  return {
    degree: power * width,
    sparse: width === field.size,
    polynomial,
    reciprocal: (count) =>
      power === 1 ? asRow(space.load(curve.reciprocal(count)), count) : reciprocal(space, polynomial(), count),
  };
}

/**
 * Row j is yʲ·f·x^degree / modulus, from x^low up to x^(degree−1), for an f that is reduced by the modulus. The
 * terms of f / modulus below that range are left out before the product with yʲ.
 */
export function quotientAtInfinity(
  { space, ring }: Curve,
  modulus: Modulus,
  f: CurveFunction,
  low: number,
): PolyMatrix {
  const length = modulus.degree - low;
  const mark = space.mark();
  const from = Math.max(0, low);
  const top = degreeRange(f, from, modulus.degree);
  const product = (modulus.sparse ? multiplySparse : multiply)(space, modulus.reciprocal(length), top);
  const quotient = degreeRange(product, modulus.degree - 1 - from, Infinity);
  return keepOnly(space, mark, multiplicationMatrix(ring, quotient, length));
}
