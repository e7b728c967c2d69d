// The key equations Λ·R⁽ᵗ⁾ ≡ Bₜ modulo G, with Bₜ of pole order at most that of Λ plus t·m, in syndrome form.
//
// Dividing by G at infinity turns the modulus into a power of x. Terms of R⁽ᵗ⁾ of pole order up to t·m only move Bₜ
// within its bound, so they are dropped: what is left has n − k symbols, and the work follows that number.

import type { Reception } from '../code/reception.js';
import type { Curve } from '../curve/curve.js';
import { type CurveFunction, clearUpTo, multiplicationMatrix, ordersOfY } from '../curve/ring.js';
import type { PadeProblem } from '../matrix/demand-driven.js';
import type { Basis } from '../matrix/weights.js';
import { asRow, degreeRange, keepOnly, type PolyMatrix, place, rowRange, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply, multiplySparse } from '../poly/product.js';

export interface Syndromes extends PadeProblem {
  /** The power of x that the series' constant term stands for. It may be negative. */
  readonly low: number;
}

/** A basis of functions, weighted as the left columns of the key equations are. */
export function asLocators({ matrix, leads }: Basis): Basis {
  return { matrix, leads: leads.map(({ column, weight }) => ({ column, weight: weight + 1 })) };
}

/** The interpolants R⁽¹⁾, …, R⁽ᵉˡˡ⁾ of the powers of the received word. */
export function poweredInterpolants(
  { code: { curve, space }, values, interpolant }: Reception,
  ell: number,
): CurveFunction[] {
  const interpolants = [interpolant];
  const power = ell > 1 ? space.clone(values, curve.n) : values;
  while (interpolants.length < ell) {
    space.ops.multiplyEach(power, power, values, curve.n);
    interpolants.push(curve.interpolate(power));
  }
  return interpolants;
}

/** The lowest power of x in a term of pole order above `order`. */
function lowestDegree(q: number, order: number): number {
  return Math.floor((order + 1) / q) - q + 1;
}

/** Row j is yʲ·R·x^width/G modulo x^width, without the terms of pole order up to that of yʲ plus `floor`. */
function syndromeMatrix(curve: Curve, interpolant: CurveFunction, floor: number): PolyMatrix {
  const { space, q, width } = curve;
  const low = lowestDegree(q, floor);
  const length = width - low;
  const mark = space.mark();
  const reciprocal = asRow(space.load(curve.reciprocal(length)), length);
  const from = Math.max(0, low);
  const top = degreeRange(interpolant, from, width);
  const product = (width === q * q ? multiplySparse : multiply)(space, reciprocal, top);
  const matrix = multiplicationMatrix(space, degreeRange(product, width - 1 - from, Infinity), length);
  for (let j = 0; j < q; j++) clearUpTo(space, rowRange(matrix, j), floor + (q + 1) * j - q * low);
  return keepOnly(space, mark, matrix);
}

/**
 * The key equations of a code with this `m`, as a problem whose left weights are the pole orders of Λ plus one.
 * The first equation keeps its terms down to pole order `floor` + 1.
 */
export function syndromes(curve: Curve, interpolants: CurveFunction[], m: number, floor = m): Syndromes {
  const { space, q, width } = curve;
  const low = lowestDegree(q, floor);
  const right = interpolants.flatMap((_, index) => ordersOfY(q, q * low - (index + 1) * m));
  const problem = { low, step: q, left: ordersOfY(q, 1), right, settled: Math.max(0, -low) };
  if (interpolants.length === 1) return { series: syndromeMatrix(curve, interpolants[0], floor), ...problem };
  const series = zeroMatrix(space, q, right.length, width - low);
  interpolants.forEach((interpolant, index) => {
    const bound = index === 0 ? floor : (index + 1) * m;
    space.scope(() =>
      place(space, series, 0, q * index, syndromeMatrix(curve, interpolant, bound), lowestDegree(q, bound) - low),
    );
  });
  return { series, ...problem };
}
