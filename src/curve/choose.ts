// The fastest implementation for a ring and some of its points. Nothing else asks which curve it has.
import { HOSTED_SHARE } from '../thresholds.js';
import { CabRing } from './cab-ring.js';
import type { Curve } from './curve.js';
import { GeneralCurve } from './general/general-curve.js';
import { HostedCurve } from './general/hosted-curve.js';
import { IdealCurve } from './general/ideal-curve.js';
import { hermitianCurve, hermitianRing } from './hermitian/hermitian-curve.js';
import type { Points } from './points.js';
import { rationalPoints } from './points.js';
import type { Module, Ring } from './ring.js';

/** Except on whole fibres of the Hermitian curve, tables have A symbols for each point. */
const MAX_TABLE = 2 ** 24;

function isHermitian(ring: Ring): boolean {
  const { space, rank } = ring;
  return (
    ring instanceof CabRing &&
    rank * rank === space.field.size &&
    JSON.stringify(ring.terms) === JSON.stringify(hermitianRing(space).terms)
  );
}

export function checkLength({ rank }: Module, n: number): void {
  if (rank * n > MAX_TABLE) {
    throw new RangeError(
      `on this curve the limit is ${Math.floor(MAX_TABLE / rank)} points, and the code would have more; n takes fewer`,
    );
  }
}

/** For an ideal, the caller may have the `base` already: the same points with the ring. */
export function curveOn(module: Module, points: Points, base?: Curve): Curve {
  const { ring } = module;
  if (module !== ring) return new IdealCurve(module, points, base ?? curveOn(ring, points));
  const { xs } = points;
  const n = xs.length;
  const host = isHermitian(ring) ? hermitianCurve(ring.space, xs[n - 1] + 1) : undefined;
  if (host?.n === n) return host;
  checkLength(ring, n);
  return host && n >= HOSTED_SHARE * host.n ? new HostedCurve(host, points) : new GeneralCurve(ring, points);
}

/** The curve of the first `n` rational points, or of all. If there are fewer than `n`, or none, it returns their number. */
export function firstPoints(ring: CabRing, n?: number): Curve | number {
  const { space, rank } = ring;
  if (isHermitian(ring)) {
    if (n === undefined) return hermitianCurve(space);
    if (n > rank ** 3) return rank ** 3;
    if (n % rank === 0) return hermitianCurve(space, n / rank);
  }
  const points = rationalPoints(ring, Math.min(n ?? Infinity, Math.floor(MAX_TABLE / rank) + 1));
  checkLength(ring, points.xs.length);
  return points.xs.length < (n ?? 1) ? points.xs.length : curveOn(ring, points);
}

/** The points at some ascending positions. */
export function pointsOf(curve: Curve, positions: readonly number[]): Points {
  return {
    xs: positions.map((position) => curve.xAt(position)),
    ys: curve.ring.actions.map((_, generator) => positions.map((position) => curve.yAt(position, generator))),
  };
}
