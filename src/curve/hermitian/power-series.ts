// Functions as power series in a local parameter. At a point (α, β) that is φ = x − α, and
// y = β + α^q·φ + Σ (−1)^b φ^((q+1)·q^b).
import type { Vector, Workspace } from '../../field/workspace.js';
import { asRow, entryAt, type PolyMatrix, rowRange, zeroMatrix } from '../../poly/poly-matrix.js';
import { multiplySparse } from '../../poly/product.js';
import type { Curve } from '../curve.js';
import { type CurveFunction, timesY } from '../ring.js';

/** target += Σ (−1)^b φ^((q+1)·q^b) · source, for series whose coefficients are `width` symbols each. */
export function addOriginTerms(space: Workspace, target: Vector, source: Vector, precision: number, width = 1): void {
  const { field } = space;
  for (let b = 0, shift = field.q + 1; shift < precision; b++, shift *= field.q) {
    space.ops.addScaled(target + shift * width, source, field.sign(b), (precision - shift) * width);
  }
}

/** The series at (α, β) of a function whose columns are already polynomials in φ, by Horner's rule in y. */
function expand(space: Workspace, f: CurveFunction, alpha: number, beta: number, precision: number): PolyMatrix {
  const { ops, field } = space;
  const { q } = field;
  const series = space.allocate(precision);
  const mark = space.mark();
  const previous = space.reserve(precision);
  for (let j = q - 1; j >= 0; j--) {
    ops.copy(previous, series, precision);
    ops.clear(series, precision);
    ops.copyBlocks(series, 1, f.at + j, q, 1, Math.min(f.length, precision));
    ops.addScaled(series, previous, beta, precision);
    ops.addScaled(series + 1, previous, field.pow(alpha, q), precision - 1);
    addOriginTerms(space, series, previous, precision);
  }
  space.release(mark);
  return asRow(series, precision);
}

/** The series at (0, 0). */
export function toSeries(space: Workspace, f: CurveFunction, precision: number): PolyMatrix {
  return expand(space, f, 0, 0, precision);
}

/** The first few terms of the series at the point at `position`. */
export function seriesAt(curve: Curve, f: CurveFunction, position: number, precision: number): PolyMatrix {
  const { space, field, q } = curve;
  const alpha = Math.floor(position / q);
  // Row k holds the coefficients of φ^k in the powers (α + φ)^i.
  const taylor = zeroMatrix(space, precision, f.length, 1);
  for (let k = 0; k < precision; k++) {
    for (let i = k, power = 1; i < f.length; i++, power = field.mul(power, alpha)) {
      space.set(entryAt(taylor, k, i), field.mul(field.binomial(i, k), power));
    }
  }
  const shifted = multiplySparse(space, taylor, { at: f.at, rows: f.length, columns: q, length: 1, stride: q });
  const packed = space.reserve(precision * q);
  space.ops.copyBlocks(packed, q, shifted.at, shifted.stride, q, precision);
  return expand(space, asRow(packed, precision, q), alpha, curve.fibres.y(position), precision);
}

/** How many of x⁰yʲ, …, x^q·yʲ have pole order at most m. */
function termsAt(q: number, m: number, j: number): number {
  return Math.min(q, Math.floor((m - (q + 1) * j) / q)) + 1;
}

/**
 * Rewrites the first m + 1 < q³ + 1 terms of a series in the second basis xⁱyʲ with i ≤ q, in place. That monomial
 * starts at φ^(i + (q+1)j), which is where its coefficient ends up.
 */
function toSecondBasis(space: Workspace, series: Vector, m: number): void {
  const { field } = space;
  const { q } = field;
  for (let j = 1; (q + 1) * j <= m; j++) {
    // To this precision y = u − u^q for u = φ^(q+1).
    for (let a = 1; a <= j && (q + 1) * (j + a * (q - 1)) <= m; a++) {
      const at = (q + 1) * (j + a * (q - 1));
      const factor = field.mul(field.sign(a + 1), field.binomial(j, a));
      if (factor !== 0) space.ops.addScaled(series + at, series + (q + 1) * j, factor, Math.min(q + 1, m + 1 - at));
    }
  }
}

/** From the terms of pole order at most m in the second basis to the standard one, by Horner's rule in y^q. */
function fromSecondBasis(space: Workspace, coefficients: Vector, m: number): CurveFunction {
  const { ops, field } = space;
  const { q } = field;
  const length = Math.floor(m / q) + 1;
  const f = zeroMatrix(space, 1, q, length);
  const mark = space.mark();
  const scratch = zeroMatrix(space, 2, q, length);
  const previous = rowRange(scratch, 0);
  const product = rowRange(scratch, 1);
  for (let b = Math.floor(m / (q + 1) / q); b >= 0; b--) {
    ops.copy(previous.at, f.at, length * q);
    ops.clear(f.at, length * q);
    for (let a = 0; a < q; a++) {
      ops.copyBlocks(f.at + a, q, coefficients + (q + 1) * (a + b * q), 1, 1, termsAt(q, m, a + b * q));
    }
    timesY(space, product, previous);
    ops.addScaled(f.at, product.at, field.neg(1), length * q);
    ops.addScaled(f.at + (q + 1) * q, previous.at, 1, (length - q - 1) * q);
  }
  space.release(mark);
  return f;
}

/**
 * Every function of pole order at most m < q³ whose series at (0, 0) begins with `prefix`. There is at most one if
 * the prefix has more than m terms. Otherwise the caller must know that there are few.
 */
export function fromSeries(space: Workspace, prefix: PolyMatrix, m: number): CurveFunction[] {
  const { ops, field } = space;
  const { q } = field;
  const coefficients = space.allocate(m + 1);
  ops.copy(coefficients, prefix.at, Math.min(prefix.length, m + 1));
  toSecondBasis(space, coefficients, m);
  const first = fromSecondBasis(space, coefficients, m);
  const matches = space.scope(() => {
    const difference = toSeries(space, first, prefix.length).at;
    ops.addScaled(difference, prefix.at, field.neg(1), prefix.length);
    return ops.trimmedLength(difference, prefix.length) === 0;
  });
  if (!matches) return [];
  // The monomials that start past the prefix can have any coefficient.
  const functions = [first];
  for (let start = prefix.length; start <= m; start++) {
    if (start % (q + 1) >= termsAt(q, m, Math.floor(start / (q + 1)))) continue;
    ops.clear(coefficients, m + 1);
    space.set(coefficients + start, 1);
    const monomial = fromSecondBasis(space, coefficients, m);
    for (const f of functions.slice()) {
      for (let factor = 1; factor < field.size; factor++) {
        const sum = space.clone(f.at, f.length * q);
        ops.addScaled(sum, monomial.at, factor, f.length * q);
        functions.push(asRow(sum, f.length, q));
      }
    }
  }
  return functions;
}
