// Functions, and polynomials Q(z) over them, that vanish at given points with a multiplicity.
import type { Vector } from '../field/workspace.js';
import { interpolantBasis, type PointConditions } from '../matrix/interpolant-basis.js';
import type { Basis } from '../matrix/weights.js';
import { asRow, diagonal, keepOnly, strideFor } from '../poly/poly-matrix.js';
import type { Curve } from './curve.js';
import { addOriginTerms } from './hermitian/power-series.js';
import { ordersOfY } from './ring.js';

/** For each j < q in turn, the first `precision` terms of yʲ at the points, as one vector of the points a term. */
function expandPowersOfY(curve: Curve, positions: ArrayLike<number>, precision: number): Vector {
  const { space, field, q } = curve;
  const { ops } = space;
  const count = positions.length;
  const size = precision * count;
  const powers = space.allocate(q * size);
  const mark = space.mark();
  const values = space.reserve(count);
  const slopes = space.reserve(count);
  const term = space.reserve(count);
  for (let i = 0; i < count; i++) {
    space.set(powers + i, 1);
    space.set(values + i, curve.fibres.y(positions[i]));
    space.set(slopes + i, field.pow(Math.floor(positions[i] / q), q));
  }
  for (let target = powers + size; target < powers + q * size; target += size) {
    const source = target - size;
    for (let at = 0; at < size; at += count) {
      ops.multiplyEach(target + at, source + at, values, count);
      if (at === 0) continue;
      ops.multiplyEach(term, source + at - count, slopes, count);
      ops.addScaled(target + at, term, 1, count);
    }
    addOriginTerms(space, target, source, precision, count);
  }
  space.release(mark);
  return powers;
}

/**
 * The conditions under which a Q(z) of degree at most `ell` has a zero of multiplicity s at each (point, value):
 * its Hasse derivative number i in z, taken at the value, vanishes to order s − i. Row q·t + j stands for yʲzᵗ.
 */
export function multiplicityConditions(
  curve: Curve,
  positions: ArrayLike<number>,
  values: Vector,
  s: number,
  ell: number,
): PointConditions {
  const { space, field, q } = curve;
  const { ops } = space;
  const count = positions.length;
  const layers = Array.from({ length: s }, (_, k) => Math.min(s - k, ell + 1));
  const stride = strideFor(count * layers.reduce((sum, columns) => sum + columns));
  const residuals = space.allocate(q * (ell + 1) * stride);
  const mark = space.mark();
  // After `exponent` rounds these are the series of yʲ times value^exponent.
  const terms = expandPowersOfY(curve, positions, s);
  for (let exponent = 0; exponent <= ell; exponent++) {
    for (let j = 0; j < q; j++) {
      for (let k = 0, start = 0; k < s; start += layers[k++]) {
        const term = terms + (j * s + k) * count;
        if (exponent > 0) ops.multiplyEach(term, term, values, count);
        for (let i = 0; i < layers[k] && exponent + i <= ell; i++) {
          const row = residuals + (q * (exponent + i) + j) * stride;
          ops.addScaled(row + (start + i) * count, term, field.binomial(exponent + i, i), count);
        }
      }
    }
  }
  space.release(mark);
  const points = new Int32Array(count);
  for (let i = 0; i < count; i++) points[i] = positions[i] / q;
  return { points, layers, residuals, stride };
}

/**
 * A basis over the polynomials in x of the functions with a zero of that multiplicity at each of the ascending
 * positions. Row j has the least pole order that is j modulo q, and that is its weight.
 */
export function vanishingIdeal(curve: Curve, positions: ArrayLike<number>, multiplicity = 1): Basis {
  const { space, q } = curve;
  const orders = ordersOfY(q);
  if (positions.length === 0 || multiplicity === 0) {
    const leads = orders.map((weight, column) => ({ column, weight }));
    return { matrix: diagonal(space, asRow(space.load([1]), 1), q), leads };
  }
  const mark = space.mark();
  const conditions = multiplicityConditions(curve, positions, mark, multiplicity, 0);
  const { matrix, leads } = interpolantBasis(space, conditions, { step: q, columns: orders });
  return { matrix: keepOnly(space, mark, matrix), leads };
}
