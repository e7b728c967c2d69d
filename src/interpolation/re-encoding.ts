// The interpolation step as an interpolant basis, after re-encoding.
//
// Subtracting the function that agrees with the word on some fibres makes the word zero there. The conditions
// at those points then only say that H^(s−t) divides the coefficient of zᵗ, where H(x) vanishes on the fibres. With
// that factor taken out, about n − m points are left to interpolate.

import type { Reception } from '../code/reception.js';
import type { Curve } from '../curve/curve.js';
import { interpolateOnFibres } from '../curve/hermitian/partial-interpolation.js';
import type { CurveFunction } from '../curve/ring.js';
import { multiplicityConditions } from '../curve/vanishing.js';
import type { Vector } from '../field/workspace.js';
import { interpolantBasis, type PointConditions } from '../matrix/interpolant-basis.js';
import type { Basis } from '../matrix/weights.js';
import { asRow, firstColumns, type PolyMatrix, place, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { evaluation } from '../poly/transform.js';
import { RE_ENCODED_SHARE } from '../thresholds.js';
import { listWeights, unerased } from './module.js';
import type { Parameters } from './parameters.js';

/** A basis for the word less the values of `subtracted`, so that function is to be added to each root. */
export interface ReEncodedBasis extends Basis {
  readonly subtracted?: CurveFunction;
}

/** The first fibres without an erasure, as many as any values on them belong to a codeword; or none, if that is few. */
function settledFibres({ code, erasures }: Reception): number[] {
  const { q, n, width } = code.curve;
  const spoilt = new Set(erasures.map((position) => Math.floor(position / q)));
  const most = Math.floor((code.m + 1) / q) - q + 1;
  const alphas = [];
  for (let alpha = 0; alpha < width && alphas.length < most; alpha++) if (!spoilt.has(alpha)) alphas.push(alpha);
  return alphas.length < RE_ENCODED_SHARE * width || q * alphas.length + erasures.length === n ? [] : alphas;
}

/** For each k < count, the coefficient of (x − α)^k in `polynomial` at the point α of each site. */
function taylorAtSites(
  { space, width }: Curve,
  polynomial: PolyMatrix,
  points: ArrayLike<number>,
  count: number,
): Vector[] {
  const { program, cells } = evaluation(space, polynomial.length, 0, width);
  const table = space.allocate(cells * count);
  for (let k = 0; k < count; k++) {
    for (let i = k; i < polynomial.length; i++) {
      space.set(table + (i - k) * count + k, space.field.mul(space.field.binomial(i, k), space.get(polynomial.at + i)));
    }
  }
  program.run(table, count);
  const values = space.read(table, width * count);
  return Array.from({ length: count }, (_, k) =>
    space.load(Int32Array.from(points).map((alpha) => values[alpha * count + k])),
  );
}

/** Multiplies the series that one row leaves at each site by the series `factor`. */
function multiplyResiduals(
  { space }: Curve,
  { points, layers }: PointConditions,
  row: Vector,
  factor: Vector[],
  spare: Vector,
): void {
  const { ops } = space;
  const sites = points.length;
  const starts = layers.map((_, k) => layers.slice(0, k).reduce((sum, count) => sum + count, 0));
  for (let k = layers.length - 1; k >= 0; k--) {
    for (let column = 0; column < layers[k]; column++) {
      const target = row + (starts[k] + column) * sites;
      ops.multiplyEach(target, target, factor[0], sites);
      for (let h = 1; h <= k; h++) {
        ops.multiplyEach(spare, row + (starts[k - h] + column) * sites, factor[h], sites);
        ops.addScaled(target, spare, 1, sites);
      }
    }
  }
}

/** The least row, or with `all` the whole basis. */
export function interpolateAtPoints(reception: Reception, { s, ell }: Parameters, all = false): ReEncodedBasis {
  const { code, progress, values } = reception;
  const { curve, space } = code;
  const { q, n } = curve;
  const alphas = settledFibres(reception);
  const skipped = q * alphas.length;
  const settled = skipped > 0 ? interpolateOnFibres(curve, alphas, values) : undefined;
  const subtracted = settled?.function;
  const difference = space.clone(values, n);
  if (subtracted) space.ops.addScaled(difference, curve.evaluate(subtracted), space.field.neg(1), n);
  const symbols = space.read(difference, n);
  const positions = unerased(reception, alphas);
  const conditions = multiplicityConditions(curve, positions, space.load(positions.map((at) => symbols[at])), s, ell);
  const columns = listWeights(reception, ell).columns.map(
    (weight, column) => weight + skipped * Math.max(0, s - Math.floor(column / q)),
  );
  const solve = (): Basis => interpolantBasis(space, conditions, { step: q, columns }, { least: !all, progress });
  if (!settled) return solve();

  const { vanishing } = settled;
  const factor = taylorAtSites(curve, vanishing, conditions.points, s);
  const spare = space.reserve(positions.length);
  for (let row = 0; row < q * s; row++) {
    for (let t = Math.floor(row / q); t < s; t++)
      multiplyResiduals(curve, conditions, conditions.residuals + row * conditions.stride, factor, spare);
  }
  const { matrix: reduced, leads } = solve();
  const matrix = zeroMatrix(space, reduced.rows, reduced.columns, reduced.length + s * alphas.length);
  let power = asRow(space.load([1]), 1);
  for (let t = ell; t >= 0; t--) {
    if (t < s) power = multiply(space, vanishing, power);
    for (let row = 0; row < reduced.rows; row++) {
      const coefficient = { ...reduced, at: reduced.at + row * reduced.stride + q * t, rows: 1 };
      space.scope(() => place(space, matrix, row, q * t, multiply(space, power, firstColumns(space, coefficient, q))));
    }
  }
  return { matrix, leads, subtracted };
}
