// The radius of Guruswami–Sudan decoding, the memory that it needs, and the choice of (s, ℓ).
import type { Code } from '../code/code.js';
import { bytesFor, type Minimiser, symbolsToReduce } from '../code/minimisers.js';
import { countMonomials } from '../curve/ring.js';
import { MEMORY_LIMIT } from '../field/workspace.js';

export interface Parameters {
  readonly s: number;
  readonly ell: number;
}

/** The largest integer from `least` to `most` that passes a test which `least` passes and which then fails for good. */
function largest(least: number, most: number, passes: (value: number) => boolean): number {
  let low = least;
  for (let high = most; low < high; ) {
    const middle = Math.ceil((low + high) / 2);
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The least z-degree up to `ell` at which the monomials of weighted order at most `order` outnumber the conditions. */
function enoughDegree(
  { curve: { q }, m }: Code,
  points: number,
  s: number,
  ell: number,
  order: number,
): number | undefined {
  let missing = (points * s * (s + 1)) / 2;
  for (let t = 0; t <= ell && t * m <= order; t++) {
    missing -= countMonomials(q, order - t * m);
    if (missing < 0) return t;
  }
  return undefined;
}

/** The least weighted order at which counting shows that a Q exists. */
export function interpolationBound(code: Code, points: number, { s, ell }: Parameters): number {
  const most = (points * s * (s + 1)) / 2 + code.curve.genus;
  return largest(-1, most, (order) => enoughDegree(code, points, s, ell, order) === undefined) + 1;
}

/** τ_GS(s, ℓ) on so many points: the largest τ for which a Q of order below s·(points − τ) is sure. It may be negative. */
export function listRadius(code: Code, points: number, parameters: Parameters): number {
  return points - 1 - Math.floor(interpolationBound(code, points, parameters) / parameters.s);
}

export function listBytes({ curve, m }: Code, { s, ell }: Parameters, minimiser: Minimiser): number {
  const { q, n, width } = curve;
  const rows = q * (ell + 1);
  const conditions = (n * s * (s + 1)) / 2;
  const roots = 24 * (ell + 1) * (s * n + q * q);
  if (minimiser !== 'auto') {
    const entries = s * (width + q + 1) + q;
    const span = entries + (ell * m) / q + q;
    const needed =
      minimiser === 'order-basis' ? 4 * (rows + q * s) ** 2 * (entries + span) : symbolsToReduce(minimiser, rows, span);
    return bytesFor(curve, roots + 4 * q * conditions + needed);
  }
  const degree = Math.min(s * width, conditions / q);
  // A leaf of the recursion takes at least one fibre, and has room for one degree a condition of a point.
  const leaf = rows * (rows + q) * (s * (s + 1) + 8 * (ell + 1));
  return bytesFor(curve, roots + rows * conditions + 4 * rows * rows * (degree + 16) + leaf);
}

/** The cheapest parameters that guarantee `radius` and fit in memory. */
export function parametersFor(code: Code, radius: number, minimiser: Minimiser): Parameters | undefined {
  const { n } = code.curve;
  const fits = (s: number, ell: number): boolean => listBytes(code, { s, ell }, minimiser) <= MEMORY_LIMIT;
  const cost = ({ s, ell }: Parameters): number => (ell + 1) ** 2 * s * (s + 1);
  let best: Parameters | undefined;
  for (let s = 1; fits(s, s) && !(best && cost({ s, ell: s }) >= cost(best)); s++) {
    const most = largest(s, 2 ** 16, (ell) => fits(s, ell));
    const degree = radius === 0 ? s : enoughDegree(code, n, s, most, s * (n - radius) - 1);
    if (degree === undefined) continue;
    const parameters = { s, ell: Math.max(s, degree) };
    if (!best || cost(parameters) < cost(best)) best = parameters;
  }
  return best;
}

/** A list size is sought among this many from s on. */
const SEARCHED = 32;

/** The parameters with the best guarantee, and the cheapest such, that keep the given one. Without either, s is 2. */
export function completeParameters(code: Code, given: Partial<Parameters>): Parameters {
  const { s = 2, ell } = given;
  const choices = Array.from({ length: Math.min(ell ?? SEARCHED, SEARCHED) }, (_, i) =>
    ell === undefined ? { s, ell: s + i } : { s: i + 1, ell },
  );
  let best = choices[0];
  for (const choice of choices) {
    if (listBytes(code, choice, 'auto') > MEMORY_LIMIT) break;
    if (listRadius(code, code.curve.n, choice) > listRadius(code, code.curve.n, best)) best = choice;
  }
  return best;
}

export function largestRadius(code: Code, minimiser: Minimiser): number {
  return largest(0, code.curve.n - 1, (radius) => parametersFor(code, radius, minimiser) !== undefined);
}

/** n − √(nm), which the guaranteed radius approaches as s and ℓ grow. */
export function johnsonRadius(n: number, m: number): number {
  return n - Math.sqrt(n * m);
}
