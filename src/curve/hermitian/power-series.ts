// Functions as power series in a local parameter (the paper's Appendix B).
// At a point (α, β) that is φ = x − α, and
// y = β + α^q·φ + Σ (−1)^b φ^((q+1)·q^b).

import type { Vector } from '../../field/kernels.js';
import type { Workspace } from '../../field/workspace.js';
import { range } from '../../integers.js';
import { asRow, type PolyMatrix, rowRange, zeroMatrix } from '../../poly/poly-matrix.js';
import { taylorTerms } from '../../poly/polynomials.js';
import type { Curve } from '../curve.js';
import type { CurveFunction } from '../free-module.js';
import type { Ring } from '../ring.js';
import { allSums } from '../sums.js';

/** The series at (α, β) of a function whose columns are already polynomials in φ, by Horner's rule in y. */
function expand(space: Workspace, f: CurveFunction, alpha: number, beta: number, precision: number): PolyMatrix {
  const { ops, field } = space;
  const q = f.columns;
  const series = space.allocate(precision);
  const mark = space.mark();
  const slope = field.pow(alpha, q);
  // The sums alternate between two vectors, and the last is the result.
  const other = space.allocate(precision);
  for (let j = q - 1; j >= 0; j--) {
    const sum = j & 1 ? other : series;
    const previous = j & 1 ? series : other;
    if (j < q - 2) ops.clear(sum, precision);
    ops.copyBlocks(sum, 1, f.at + j, q, 1, Math.min(f.length, precision));
    if (j === q - 1) continue;
    if (beta !== 0) ops.addScaled(sum, previous, beta, precision);
    if (slope !== 0) ops.addScaled(sum + 1, previous, slope, precision - 1);
    for (let b = 0, shift = q + 1; shift < precision; b++, shift *= q) {
      ops.addScaled(sum + shift, previous, field.sign(b), precision - shift);
    }
  }
  space.release(mark);
  return asRow(series, precision);
}

/** The series at (0, 0). */
export function toSeries(space: Workspace, f: CurveFunction, precision: number): PolyMatrix {
  return expand(space, f, 0, 0, precision);
}

/** The first few terms of the series at (α, β). */
export function seriesAt(
  space: Workspace,
  f: CurveFunction,
  alpha: number,
  beta: number,
  precision: number,
): PolyMatrix {
  return expand(space, taylorTerms(space, f, alpha, precision), alpha, beta, precision);
}

/** The coefficient of φᵏ in y at a point. */
function termOfY(curve: Curve, position: number, k: number): number {
  const { field, rank: q } = curve;
  if (k < 2) return k === 0 ? curve.yAt(position) : field.pow(curve.xAt(position), q);
  for (let b = 0, exponent = q + 1; exponent <= k; b++, exponent *= q) if (exponent === k) return field.sign(b);
  return 0;
}

/** `Curve.expandBasis`: each power of y is the one before times the series of y, at all the points at once. */
export function expandPowersOfY(
  curve: Curve,
  positions: ArrayLike<number>,
  shifts: ArrayLike<number>,
  precision: number,
): Vector {
  const { space, rank } = curve;
  const { ops } = space;
  const count = positions.length;
  const size = precision * count;
  const powers = space.allocate(rank * size);
  const term = space.reserve(count);
  const y = space.allocate(size);
  for (let i = 0; i < count; i++) {
    if (shifts[i] >= precision) continue;
    space.set(powers + shifts[i] * count + i, 1);
    for (let k = 0; k < precision - shifts[i]; k++) space.set(y + k * count + i, termOfY(curve, positions[i], k));
  }
  const steps = range(1, precision).filter((k) => ops.trimmedLength(y + k * count, count) > 0);
  for (let target = powers + size; target < powers + rank * size; target += size) {
    for (let k = 0, at = target; k < precision; k++, at += count) {
      ops.multiplyEach(at, at - size, y, count);
      for (const step of steps) {
        if (step > k) break;
        ops.multiplyEach(term, at - size - step * count, y + step * count, count);
        ops.addScaled(at, term, 1, count);
      }
    }
  }
  space.release(term);
  return powers;
}

/** How many of x⁰yʲ, …, x^q·yʲ have pole order at most m. */
function termsAt(q: number, m: number, j: number): number {
  return Math.min(q, Math.floor((m - (q + 1) * j) / q)) + 1;
}

/**
 * Rewrites the first m + 1 < q³ + 1 terms of a series in the second basis xⁱyʲ with i ≤ q (Lemma 40), in place. That monomial
 * starts at φ^(i + (q+1)j), which is where its coefficient ends up.
 */
function toSecondBasis({ space, field, rank: q }: Ring, series: Vector, m: number): void {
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
function fromSecondBasis(ring: Ring, coefficients: Vector, m: number): CurveFunction {
  const { space, field, rank: q } = ring;
  const { ops } = space;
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
    ring.actions[0].apply(product.at, previous.at, length);
    ops.addScaled(f.at, product.at, field.neg(1), length * q);
    ops.addScaled(f.at + (q + 1) * q, previous.at, 1, (length - q - 1) * q);
  }
  space.release(mark);
  return f;
}

/** Every function of pole order at most m < q³ whose series at (0, 0) begins with `prefix`. */
export function fromSeries(ring: Ring, prefix: PolyMatrix, m: number): CurveFunction[] {
  const { space, field, rank: q } = ring;
  const { ops } = space;
  const coefficients = space.allocate(m + 1);
  ops.copy(coefficients, prefix.at, Math.min(prefix.length, m + 1));
  toSecondBasis(ring, coefficients, m);
  const first = fromSecondBasis(ring, coefficients, m);
  const matches = space.scope(() => {
    const difference = toSeries(space, first, prefix.length).at;
    ops.addScaled(difference, prefix.at, field.neg(1), prefix.length);
    return ops.trimmedLength(difference, prefix.length) === 0;
  });
  if (!matches) return [];
  // The monomials that start past the prefix can have any coefficient.
  const free = [];
  for (let start = prefix.length; start <= m; start++) {
    if (start % (q + 1) >= termsAt(q, m, Math.floor(start / (q + 1)))) continue;
    ops.clear(coefficients, m + 1);
    space.set(coefficients + start, 1);
    free.push(fromSecondBasis(ring, coefficients, m));
  }
  return allSums(space, first, free);
}
