// The fastest implementation for a ring and some of its points. Nothing else asks which curve it has.
import { HOSTED_SHARE } from '../thresholds.js';
import type { Curve } from './curve.js';
import { GeneralCurve } from './general/general-curve.js';
import type { Points } from './general/points.js';
import { rationalPoints } from './general/points.js';
import { hermitianCurve, hermitianRing } from './hermitian/hermitian-curve.js';
import type { Ring } from './ring.js';

/** Except on whole fibres of the Hermitian curve, tables have A symbols for each point. */
const MAX_TABLE = 2 ** 24;

function isHermitian({ space, rank, terms }: Ring): boolean {
  return rank * rank === space.field.size && JSON.stringify(terms) === JSON.stringify(hermitianRing(space).terms);
}

function checkLength({ rank }: Ring, n: number): void {
  if (rank * n > MAX_TABLE) {
    throw new RangeError(
      `on this curve the limit is ${Math.floor(MAX_TABLE / rank)} points, and the code would have more; n takes fewer`,
    );
  }
}

export function curveOn(ring: Ring, points: Points): Curve {
  const { xs, ys } = points;
  const n = xs.length;
  const host = isHermitian(ring) ? hermitianCurve(ring.rank, xs[n - 1] + 1) : undefined;
  if (host?.n === n) return host;
  checkLength(ring, n);
  if (!host || n < HOSTED_SHARE * host.n) return new GeneralCurve(ring, points);
  const positions = new Int32Array(n);
  for (let at = 0, position = 0; at < n; positions[at++] = position) {
    while (host.xAt(position) !== xs[at] || host.yAt(position) !== ys[at]) position++;
  }
  return new GeneralCurve(ring, points, { curve: host, positions });
}

/** The curve of the first `n` rational points, or of all; or their number, if there are not so many or none. */
export function firstPoints(ring: Ring, n?: number): Curve | number {
  const { rank } = ring;
  if (isHermitian(ring)) {
    if (n === undefined) return hermitianCurve(rank);
    if (n > rank ** 3) return rank ** 3;
    if (n % rank === 0) return hermitianCurve(rank, n / rank);
  }
  const points = rationalPoints(ring, Math.min(n ?? Infinity, Math.floor(MAX_TABLE / rank) + 1));
  checkLength(ring, points.xs.length);
  return points.xs.length < (n ?? 1) ? points.xs.length : curveOn(ring, points);
}
