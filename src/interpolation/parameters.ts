// The radius of Guruswami–Sudan decoding, the memory that it needs, and the choice of (s, ℓ).

import type { Curve } from '../curve/curve.js';
import { MEMORY_LIMIT } from '../field/workspace.js';
import { choose, largest, range } from '../integers.js';
import type { Minimiser } from '../matrix/minimisers.js';
import type { CurveCode, Degrees } from '../parent/curve-code.js';
import { bytesFor, symbolsToReduce } from '../parent/memory.js';
import type { Multiplicities } from './multiplicities.js';

/** The number of linear conditions that zeros of multiplicity s impose: s(s + 1)/2 for each. */
export function conditionsFor(points: number, s: number): number {
  return (points * s * (s + 1)) / 2;
}

/** The least z-degree up to `ell` at which the monomials of weighted order at most `order` outnumber the conditions. */
function enoughDegree(
  { curve: { module }, m }: CurveCode,
  conditions: number,
  ell: number,
  order: number,
): number | undefined {
  let missing = conditions;
  for (let t = 0; t <= ell && t * m <= order; t++) {
    missing -= module.countInAnyPower(order - t * m);
    if (missing < 0) return t;
  }
  return undefined;
}

/** The least weighted order at which counting shows that a Q of degree at most `ell` meets a number of conditions. */
export function interpolationBound(code: CurveCode, conditions: number, ell: number): number {
  return (
    largest(-1, conditions + code.curve.genus, (order) => enoughDegree(code, conditions, ell, order) === undefined) + 1
  );
}

/** τ_GS(s, ℓ) for a length of `points`: the largest τ for which a Q of order below s·(points − τ) is sure (the paper's Theorem 14). It may be negative. */
export function listRadius(code: CurveCode, points: number, { s, ell }: Degrees): number {
  return points - 1 - Math.floor(interpolationBound(code, conditionsFor(points, s), ell) / s);
}

/**
 * How much of something random errors leave in all fibres together, at most as a rule. `amount` gives it for the number of right
 * points in one fibre.
 */
function usualTotal(fibreSizes: Map<number, number>, errorRate: number, amount: (right: number) => number): number {
  let mean = 0;
  for (const [size, count] of fibreSizes) {
    for (let right = 0; right <= size; right++)
      mean += count * amount(right) * choose(size, right) * (1 - errorRate) ** right * errorRate ** (size - right);
  }
  return mean < 0.1 ? 0 : Math.ceil(mean);
}

/**
 * The random errors that are corrected as a rule. If Q(f) is not zero, it vanishes s times at each right position. For
 * that it needs a pole order of that many zeros plus g, as a rule, but no more than a function that vanishes at all points
 * has. So f is a root if some Q is less than that: by the usual count, or with a power of z − f as a factor.
 */
export function expectedListRadius(code: CurveCode, parameters: Degrees): number {
  const { curve, m } = code;
  const { n, genus, footprint, ring, fibreSizes } = curve;
  const { s, ell } = parameters;
  const tau = listRadius(code, n, parameters);
  const guaranteed = Math.max(0, tau);
  const usual = interpolationBound(code, conditionsFor(n, s), ell);
  const isCorrected = (errors: number): boolean => {
    const withFactor = range(1, s + 1).map(
      (power) =>
        power * m +
        interpolationBound(code, conditionsFor(n - errors, s - power) + conditionsFor(errors, s), ell - power),
    );
    // In one fibre, the right points beyond the number of basis functions that fit are no further conditions.
    const most = ring.orderWithZeros(s * (n - errors));
    const fitting = ring.orders.filter((order) => order < most).length;
    const idle = usualTotal(fibreSizes, errors / n, (right) => Math.max(0, right - fitting));
    const general = ring.orderWithZeros(s * (n - errors - idle));
    // A fibre of few points may have no right one.
    const fibres = curve.width - usualTotal(fibreSizes, errors / n, (right) => (right === 0 ? 1 : 0));
    const everywhere = s * Math.min(...footprint.ends, curve.rank * fibres);
    const needed = general < everywhere ? Math.min(general, s * curve.genericOrder) : everywhere;
    // Q(f) lies in a power of the module. That of an ideal may have a function of order n that vanishes at all points.
    return Math.min(usual, ...withFactor) < Math.min(needed, curve.module === ring ? Infinity : s * n);
  };
  if (m >= n || curve.genericOrder === 0) return guaranteed;
  return largest(guaranteed, Math.max(guaranteed, tau + Math.floor(genus / s)), isCorrected);
}

export function listBytes({ curve, m }: CurveCode, { s, ell }: Degrees, minimiser: Minimiser): number {
  const { rank, n, width, ring } = curve;
  const reach = ring.reach;
  const rows = rank * (ell + 1);
  const conditions = conditionsFor(n, s);
  const roots = symbolsForRoots(curve, ell, s * n);
  if (minimiser !== 'auto') {
    const entries = s * (width + reach + 1) + reach;
    const span = entries + (ell * m) / rank + reach;
    const needed =
      minimiser === 'order-basis'
        ? 4 * (rows + rank * s) ** 2 * (entries + span)
        : symbolsToReduce(minimiser, rows, span);
    return bytesFor(curve, roots + 4 * rank * conditions + needed);
  }
  return bytesAtPoints(curve, { s, ell }, { all: n, inOneFibre: rank, conditions }, roots);
}

/** The bytes for an interpolant basis of a number of zeros, each padded to the conditions of multiplicity s. */
function bytesAtPoints(
  curve: Curve,
  { s, ell }: Degrees,
  zeros: { all: number; inOneFibre: number; conditions: number },
  roots: number,
): number {
  const { rank, width } = curve;
  const rows = rank * (ell + 1);
  const degree = Math.min(s * width, zeros.conditions / rank);
  // A leaf of the recursion takes at least one fibre, and has room for one degree a condition of a point.
  const leaf = rows * (rows + zeros.inOneFibre) * (s * (s + 1) + 8 * (ell + 1));
  return bytesFor(curve, roots + rows * conditionsFor(zeros.all, s) + 4 * rows * rows * (degree + 16) + leaf);
}

/** The bytes that Kötter–Vardy decoding takes for these multiplicities. */
export function bytesForZeros(
  { curve, m }: CurveCode,
  { positions, multiplicities, conditions }: Multiplicities,
  ell: number,
): number {
  const counts = new Map<number, number>();
  let [s, all, inOneFibre] = [1, 0, 0];
  multiplicities.forEach((multiplicity, zero) => {
    const sites = Math.min(multiplicity, curve.ramified.get(positions[zero]) ?? 1);
    const x = curve.xAt(positions[zero]);
    counts.set(x, (counts.get(x) ?? 0) + sites);
    [s, all, inOneFibre] = [Math.max(s, multiplicity), all + sites, Math.max(inOneFibre, counts.get(x) as number)];
  });
  return bytesAtPoints(
    curve,
    { s, ell },
    { all, inOneFibre, conditions },
    symbolsForRoots(curve, ell, Math.min(s * curve.n, (ell + 1) * Math.max(1, m))),
  );
}

/** The symbols that finding the roots of a Q of this weighted order takes. */
function symbolsForRoots({ rank, ring, hasCheapSeries }: Curve, ell: number, order: number): number {
  return (24 * (ell + 1) + (hasCheapSeries ? 0 : 12 * rank)) * (order + rank * ring.reach);
}

/** The cheapest parameters that guarantee `radius` and fit in memory. */
export function parametersFor(code: CurveCode, radius: number, minimiser: Minimiser): Degrees | undefined {
  const { n } = code.curve;
  const fits = (s: number, ell: number): boolean => listBytes(code, { s, ell }, minimiser) <= MEMORY_LIMIT;
  const cost = ({ s, ell }: Degrees): number => (ell + 1) ** 2 * s * (s + 1);
  let best: Degrees | undefined;
  for (let s = 1; fits(s, s) && !(best && cost({ s, ell: s }) >= cost(best)); s++) {
    const most = largest(s, 2 ** 16, (ell) => fits(s, ell));
    const degree = radius === 0 ? s : enoughDegree(code, conditionsFor(n, s), most, s * (n - radius) - 1);
    if (degree === undefined) continue;
    const parameters = { s, ell: Math.max(s, degree) };
    if (!best || cost(parameters) < cost(best)) best = parameters;
  }
  return best;
}

/** A list size is sought among this many from s on. */
const SEARCHED = 32;

/** The parameters with the best guarantee, and the cheapest such, that keep the given one. Without either, s is 2. */
export function completeParameters(code: CurveCode, given: Partial<Degrees>): Degrees {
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

export function largestRadius(code: CurveCode, minimiser: Minimiser): number {
  return largest(0, code.curve.n - 1, (radius) => parametersFor(code, radius, minimiser) !== undefined);
}

/** n − √(nm), which the guaranteed radius approaches as s and ℓ grow. */
export function johnsonRadius(n: number, m: number): number {
  return Math.max(0, n - Math.sqrt(n * m));
}
