// The number of random errors that the key equations correct as a rule. Nothing here is proven: it counts conditions and
// unknowns, with margins that were fitted to simulations, and test/rates/ checks the result.

import { CabRing } from '../curve/cab-ring.js';
import type { Curve } from '../curve/curve.js';
import { choose, largest, range } from '../integers.js';
import type { CurveCode } from '../parent/curve-code.js';
import { rowRange } from '../poly/poly-matrix.js';
import type { Shape } from './proven-radii.js';
import { guaranteedByKeyEquation, publishedRadius, usefulEll } from './proven-radii.js';
import { zerosAmong } from './zeros.js';

/** In a smaller field, and for an ideal, the count is too often wrong when it is met exactly. */
const SMALL_FIELD = 32;

/** How far above its mean a count of chance events stays in about nine words of ten. */
const usually = (mean: number): number => mean + 1.3 * Math.sqrt(mean);

/** The least pole order of a function that vanishes at the missing zeros and at `errors` points in general position. */
function locatorOrder(curve: Curve, errors: number): number {
  const { space, rank, modulusOrder, n, genus } = curve;
  const leads = space.scope(() => curve.knownZerosIdeal([]).leads);
  const locatorsUpTo = (order: number): number =>
    leads.reduce((count, { weight }) => count + Math.max(0, Math.floor((order - weight) / rank) + 1), 0);
  return largest(-1, modulusOrder - n + errors + genus, (each) => locatorsUpTo(each) <= errors) + 1;
}

/**
 * The conditions of the equation of power t, as the decoder poses it: modulo G, for a Λ that vanishes at the missing zeros too.
 * Where that Λ meets the gaps at the top of the footprint, they can be fewer than the points alone suggest.
 */
function conditionsModuloG({ curve, m }: CurveCode, t: number, errors: number): number {
  const { ring, width } = curve;
  const order = locatorOrder(curve, errors);
  const module = curve.module.power(t);
  return ring.orders.reduce((count, _, j) => count + Math.max(0, width - module.countInColumn(j, order + t * m)), 0);
}

/**
 * By how many the conditions outnumber the unknowns, if Λ has the least pole order that `errors` errors in general
 * position allow. While that is not negative, Λ is as a rule the only solution.
 */
function surplus(code: CurveCode, { depth, s, ell }: Shape, errors: number): number {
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
 * Whether the true Λ leads to the codeword. Where it cannot divide, its zeros are erased: the errors, any `base`
 * points, and some other points by chance. Since they lie on Λ = 0, they see only some of the n − k checks.
 */
function isResolved({ curve, m, distance }: CurveCode, s: number, errors: number, base = 0): boolean {
  const { ring, footprint, n, rank, width } = curve;
  const order = ring.orderWithZeros(s * errors);
  // From this order on, the checks of some divisors all vanish at one position. An error there goes unseen, which must be rare.
  if (s === 1 && order + m >= n - 1 && 8 * errors > n && !(curve.module instanceof CabRing)) return false;
  if (order + m < n) return true;
  const checks = footprint.countUpTo(order + m) - footprint.countUpTo(m);
  const erased = errors + base + Math.min(order - s * errors, usually(curve.meanZeros));
  if (erased > checks) return false;
  // More errors in a fibre than Λ has basis functions besides 1 make it vanish on all of that fibre.
  const degree = lastBasisFunction(curve, s, errors, order);
  const fibres = degree >= rank - 1 ? 0 : width * chanceOfMore(degree, errors, 1 / width);
  return fibres < 0.05 || erased + (rank - degree - 1) * Math.ceil(usually(fibres)) < distance;
}

/**
 * The number of points at which every Λ for this many errors vanishes. A function of low degree in y that vanishes at the missing
 * zeros of a fibre vanishes at its points too.
 */
function countBasePoints(curve: Curve, errors: number): number {
  const order = locatorOrder(curve, errors);
  return curve.space.scope(() => {
    const { matrix, leads } = curve.knownZerosIdeal([]);
    let points = range(0, curve.n);
    for (let row = 0; row < leads.length && points.length > 0; row++)
      if (leads[row].weight <= order) points = zerosAmong(curve, rowRange(matrix, row), points);
    return points.length;
  });
}

/**
 * The mean number of partial fibres that may carry a codeword, and at all of whose points Λ vanishes. That happens once the
 * missing zeros and the errors in a fibre outnumber the basis functions of Λ besides 1.
 */
function meanSpoiltFibres({ curve, distance }: CurveCode, errors: number): number {
  const { ring, rank, n } = curve;
  const order = locatorOrder(curve, errors);
  const degree = ring.orders.findLastIndex((basis) => basis <= order);
  let mean = 0;
  for (const [size, count] of curve.fibreSizes)
    if (size >= distance && size < rank) mean += count * chanceOfMore(degree - (rank - size), errors, size / n);
  return mean;
}

/**
 * The last basis function that Λ has as a rule. The errors of a fibre after its first j are conditions only on the basis from bⱼ
 * on. If its monomials there are too few for those, a function without them has a lower pole order.
 */
function lastBasisFunction({ ring, rank, width }: Curve, s: number, errors: number, order: number): number {
  let last = ring.orders.findLastIndex((basis) => s * basis <= order);
  for (let j = rank - 1, excess = 0, monomials = 0; j > 0; j--) {
    excess += width * chanceOfMore(j, errors, 1 / width);
    monomials += ring.countInColumn(j, order);
    if (j <= last && excess + Math.min(1, 2 * excess) > monomials) last = j - 1;
  }
  return last;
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

function countedRadius(code: CurveCode, shape: Shape): number {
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
  if (radius === 0 || curve.whole) return radius;
  // Zeros that may carry a codeword cannot be erased.
  const base = countBasePoints(curve, radius);
  if (base >= code.boundAtPivot || meanSpoiltFibres(code, radius) > 0.1) return 0;
  while (radius > 0 && !isResolved(code, shape.s, radius, base)) radius--;
  return radius;
}

/** The random errors that the key equations correct as a rule. */
export function expectedByKeyEquations(code: CurveCode, { depth, s, ell }: Shape): number {
  const radii = [1, s].map((multiplicity) =>
    countedRadius(code, { depth, s: multiplicity, ell: usefulEll(code, { s: multiplicity, ell }) }),
  );
  return Math.max(guaranteedByKeyEquation(code), ...radii);
}
