// The number of random errors that the key equations correct as a rule. Nothing here is proven: it counts conditions and
// unknowns, with margins that were fitted to simulations, and test/rates/ checks the result.

import type { Code } from '../code/code.js';
import { CabRing } from '../curve/cab-ring.js';
import { choose, largest } from '../integers.js';
import type { Shape } from './proven-radii.js';
import { guaranteedByKeyEquation, publishedRadius, usefulEll } from './proven-radii.js';

/** In a smaller field, and for an ideal, the count is too often wrong when it is met exactly. */
const SMALL_FIELD = 32;

/** How far above its mean a count of chance events stays in about nine words of ten. */
const usually = (mean: number): number => mean + 1.3 * Math.sqrt(mean);

/**
 * The conditions of the equation of power t, as the decoder poses it: modulo G, for a Λ that vanishes at the missing zeros too.
 * Where that Λ meets the gaps at the top of the footprint, they can be fewer than the points alone suggest.
 */
function conditionsModuloG({ curve, m }: Code, t: number, errors: number): number {
  const { space, ring, rank, width, modulusOrder, n, genus } = curve;
  const leads = space.scope(() => curve.knownZerosIdeal([]).leads);
  const locatorsUpTo = (order: number): number =>
    leads.reduce((count, { weight }) => count + Math.max(0, Math.floor((order - weight) / rank) + 1), 0);
  const order = largest(-1, modulusOrder - n + errors + genus, (each) => locatorsUpTo(each) <= errors) + 1;
  const module = curve.module.power(t);
  return ring.orders.reduce((count, _, j) => count + Math.max(0, width - module.countInColumn(j, order + t * m)), 0);
}

/**
 * By how many the conditions outnumber the unknowns, if Λ has the least pole order that `errors` errors in general
 * position allow. While that is not negative, Λ is as a rule the only solution.
 */
function surplus(code: Code, { depth, s, ell }: Shape, errors: number): number {
  const { curve, m } = code;
  const { ring, n } = curve;
  const order = ring.orderWithZeros(s * errors);
  if (order >= s * curve.genericOrder) return -Infinity;
  let conditions = 0;
  for (let t = 1; t <= ell; t++) {
    const bound = order + t * m;
    const left =
      s === 1
        ? Math.min(n - curve.power(t).footprint.countUpTo(bound), conditionsModuloG(code, t, errors))
        : Math.min(t, s) * n - curve.module.countInAnyPower(bound);
    conditions += choose(depth + t - 1, t) * (t < s ? left : Math.max(0, left));
  }
  return conditions - s * errors;
}

/**
 * Whether the true Λ leads to the codeword. Where it cannot divide, its zeros are erased: the errors, and some
 * other points by chance. Since they lie on Λ = 0, they see only some of the n − k checks.
 */
function isResolved({ curve, m, distance }: Code, s: number, errors: number): boolean {
  const { ring, footprint, n, rank, width } = curve;
  const order = ring.orderWithZeros(s * errors);
  // From this order on, the checks of some divisors all vanish at one position. An error there goes unseen, which must be rare.
  if (s === 1 && order + m >= n - 1 && 8 * errors > n && !(curve.module instanceof CabRing)) return false;
  if (order + m < n) return true;
  const checks = footprint.countUpTo(order + m) - footprint.countUpTo(m);
  const erased = errors + Math.min(order - s * errors, usually(curve.meanZeros));
  if (erased > checks) return false;
  // More errors in a fibre than Λ has basis functions besides 1 make it vanish on all of that fibre.
  const degree = ring.orders.findLastIndex((basis) => s * basis <= order);
  const fibres = degree >= rank - 1 ? 0 : width * chanceOfMore(degree, errors, 1 / width);
  return fibres < 0.05 || erased + (rank - degree - 1) * Math.ceil(usually(fibres)) < distance;
}

/** The probability of more than `count` events in a number of independent trials. */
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
  const { n, field, module, ring } = curve;
  // The right symbols must outnumber the wrong ones that agree with another codeword by chance.
  const most = Math.max(0, n - k - (shape.ell > 2 ? Math.ceil(usually(curve.meanZeros)) + 2 : 0));
  const counted = (slack: number): number => largest(0, most, (errors) => surplus(code, shape, errors) >= slack);
  let published = 0;
  for (let ell = shape.s; ell <= shape.ell; ell++)
    published = Math.max(published, publishedRadius(code, { ...shape, ell }));
  let radius = Math.max(Math.min(published, counted(0)), counted(field.size < SMALL_FIELD || module !== ring ? 1 : 0));
  while (radius > 0 && !isResolved(code, shape.s, radius)) radius--;
  return radius;
}

/** The random errors that the key equations correct as a rule. */
export function expectedByKeyEquations(code: Code, { depth, s, ell }: Shape): number {
  const radii = [1, s].map((multiplicity) =>
    countedRadius(code, { depth, s: multiplicity, ell: usefulEll(code, { s: multiplicity, ell }) }),
  );
  return Math.max(guaranteedByKeyEquation(code), ...radii);
}
