// The radius of the key equations, and the memory that they need.

import type { Code } from '../code/code.js';
import type { Degrees } from '../code/minimisers.js';
import { bytesFor, symbolsToReduce } from '../code/minimisers.js';
import { MEMORY_LIMIT } from '../field/workspace.js';
import { choose, largest } from '../integers.js';
import { prefersOnDemand } from './auto.js';
import type { PowerMinimiser } from './named.js';

/** A number of words with the parameters of their equations. */
export interface Shape extends Degrees {
  readonly depth: number;
}

/**
 * How many powers say anything. Those of a symbol repeat, and every function modulo Gˢ has a pole order below that of
 * Gˢ plus 2g.
 */
export function usefulEll({ curve: { field, n, genus }, m }: Code, { s, ell }: Degrees): number {
  return Math.max(s, Math.min(ell, s * (field.size - 1), m === 0 ? ell : Math.floor((s * n + 2 * genus - 2) / m)));
}

/** ⌊τ⌋ of Puchinger, Rosenkilde and Bouw, which for one word and s = 1 is the paper's τ_Pow(ℓ). It ignores the gaps. */
function tau({ curve: { n }, m }: Code, { depth: h, s, ell }: Shape): number {
  const all = choose(h + ell, h);
  const lost = s * choose(h + s - 1, h) - h * choose(h + s - 1, h + 1);
  return Math.floor(((h + 1) * (n * (s * all - lost) - all + 1) - h * ell * m * all) / ((h + 1) * s * all));
}

/** In a smaller field, the count is too often wrong when it is met exactly. */
const SMALL_FIELD = 32;

/** How far above its mean a count of chance events stays in about nine words of ten. */
const usually = (mean: number): number => mean + 1.3 * Math.sqrt(mean);

/**
 * By how many the conditions outnumber the unknowns, if Λ has the least pole order that so many errors in general
 * position allow. While that is not negative, Λ is as a rule the only solution.
 */
function surplus({ curve, m }: Code, { depth, s, ell }: Shape, errors: number): number {
  const { ring, footprint, n } = curve;
  const order = ring.orderWithZeros(s * errors);
  if (order >= s * curve.genericOrder) return -Infinity;
  let conditions = 0;
  for (let t = 1; t <= ell; t++) {
    const bound = order + t * m;
    const left = Math.min(t, s) * n - (s === 1 ? footprint.countUpTo(bound) : ring.countMonomials(bound));
    conditions += choose(depth + t - 1, t) * (t < s ? left : Math.max(0, left));
  }
  return conditions - s * errors;
}

/**
 * Whether the true Λ leads to the codeword. Where it cannot divide, its zeros are erased: the errors, and one in
 * `size` of the other points. Since they lie on Λ = 0, they see only some of the n − k checks.
 */
function isResolved({ curve, m, distance }: Code, s: number, errors: number): boolean {
  const { ring, footprint, n, field, rank, width } = curve;
  const order = ring.orderWithZeros(s * errors);
  if (order + m < n) return true;
  const checks = footprint.countUpTo(order + m) - footprint.countUpTo(m);
  const erased = errors + Math.min(order - s * errors, usually(n / field.size));
  if (erased > checks) return false;
  // More errors in a fibre than Λ has degree in y make it vanish on all of that fibre.
  const degree = Math.floor(order / ring.yOrder / s);
  const fibres = degree >= rank - 1 ? 0 : width * chanceOfMore(degree, errors, 1 / width);
  return fibres < 0.05 || erased + (rank - degree - 1) * Math.ceil(usually(fibres)) < distance;
}

/** The probability of more than `count` events in so many independent trials. */
function chanceOfMore(count: number, trials: number, probability: number): number {
  let rest = 1;
  for (let i = 0, term = (1 - probability) ** trials; i <= count; i++) {
    rest -= term;
    term *= ((trials - i) * probability) / ((i + 1) * (1 - probability));
  }
  return rest;
}

function countedRadius(code: Code, shape: Shape): number {
  const { curve, k } = code;
  const { n, field } = curve;
  // The right symbols must outnumber the wrong ones that agree with another codeword by chance.
  const most = Math.max(0, n - k - (shape.ell > 2 ? Math.ceil(usually(n / field.size)) + 2 : 0));
  const counted = (slack: number): number => largest(0, most, (errors) => surplus(code, shape, errors) >= slack);
  let published = 0;
  for (let ell = shape.s; ell <= shape.ell; ell++) published = Math.max(published, tau(code, { ...shape, ell }));
  let radius = Math.max(Math.min(published, counted(0)), counted(field.size < SMALL_FIELD ? 1 : 0));
  while (radius > 0 && !isResolved(code, shape.s, radius)) radius--;
  return radius;
}

/** The errors that the key equation corrects wherever they lie. */
export function guaranteedByKeyEquation({ curve, m }: Code): number {
  return Math.max(0, (curve.n - m - 1 - curve.genus) >> 1);
}

/** The random errors that it corrects as a rule. */
export function expectedByKeyEquations(code: Code, { depth, s, ell }: Shape): number {
  const radii = [1, s].map((multiplicity) =>
    countedRadius(code, { depth, s: multiplicity, ell: usefulEll(code, { s: multiplicity, ell }) }),
  );
  return Math.max(guaranteedByKeyEquation(code), ...radii);
}

export function powerBytes(code: Code, shape: Shape, minimiser: PowerMinimiser): number {
  const { curve, m } = code;
  const { rank, n, width, span, genus, ring } = curve;
  const { depth, s } = shape;
  const ell = usefulEll(code, shape);
  const equations = choose(depth + ell, ell) - 1;
  const unknowns = choose(depth + s - 1, s - 1);
  const rows = rank * (unknowns + equations);
  const reach = Math.max(rank, ring.yOrder - 1);
  const order = Math.max(0, s * span - m + (s - 1) * 2 * genus) / rank + 2 * reach;
  // Erasures add an interpolant basis of A rows, and votes a product with the syndromes.
  const shared =
    ((depth * 8 + equations * unknowns * 2 * s) * (n + span)) / 2 +
    (rank * unknowns) ** 2 * (8 * order + 8 * Math.min(order, s * width));
  if (minimiser === 'demand-driven' || (minimiser === 'auto' && prefersOnDemand(code, equations)))
    return bytesFor(curve, shared + 4 * rank * unknowns * rows * s * (width + 2 * reach));
  if (minimiser === 'auto' || minimiser === 'order-basis') return bytesFor(curve, shared + 6 * rows * rows * order);
  return bytesFor(
    curve,
    shared + symbolsToReduce(minimiser, rows, 2 * s * width + ((ell - 1) * m) / rank + 3 * s * reach),
  );
}

/** The least ℓ with the largest τ, among those that fit in memory. */
export function bestEll(code: Code, s: number, minimiser: PowerMinimiser): number {
  let best = { depth: 1, s, ell: s };
  for (let ell = s + 1; ell === usefulEll(code, { s, ell }); ell++) {
    const shape = { depth: 1, s, ell };
    if (powerBytes(code, shape, minimiser) > MEMORY_LIMIT) break;
    if (tau(code, shape) > tau(code, best)) best = shape;
  }
  return best.ell;
}
