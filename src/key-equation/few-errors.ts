// A first try with only the top syndromes, so that a word with few errors costs little.

import { largest } from '../integers.js';
import type { Found, Reception } from '../parent/reception.js';
import { errorPositions, lessErrors } from '../parent/reception.js';
import { QUICK_SHARE } from '../thresholds.js';
import { eliminate, eliminationFor } from './basic-algorithm.js';
import { keyEquations } from './equations.js';
import { solveByOrderBasis } from './locator.js';
import { note, triesFirst } from './route.js';
import { errorsAtZeros, isDivisible } from './values.js';
import type { Located } from './zeros.js';
import { locate } from './zeros.js';

/**
 * Seeks a locator for the larger code with this m, which has fewer syndromes. Returns it with its zeros, or undefined if it is
 * in doubt, if its pole order is above `mostOrder` or if it cannot divide. The caller must check what follows from it.
 */
export function locateWithFewSyndromes(reception: Reception, m: number, mostOrder: number): Located | undefined {
  const { code } = reception;
  const key = keyEquations([reception], { s: 1, ell: 1 }, m);
  const plan = eliminationFor(key);
  const locator = plan ? eliminate(key, plan) : solveByOrderBasis({ ...key, progress: undefined }).least;
  return locator && locator.order <= mostOrder && isDivisible(code, locator.order) ? locate(code, locator) : undefined;
}

/** A wrong locator meets this many more conditions than it has free coefficients about once in size³ words. */
const SPARE_CONDITIONS = 3;

/** The greatest pole order at which a locator, for the code with this m, has that many conditions to spare. */
function sureOrder({ code: { curve }, ideal, knownZeros }: Reception, m: number): number {
  const { module, rank, width, genus, modulusOrder } = curve;
  return largest(-1, knownZeros + modulusOrder - m + 2 * genus, (order) => {
    let spare = 1;
    for (let j = 0; j < rank; j++) {
      spare += Math.max(0, width - module.countInColumn(j, order + m));
      spare -= Math.max(0, Math.floor((order - ideal.leads[j].weight) / rank) + 1);
    }
    return spare >= SPARE_CONDITIONS;
  });
}

/** The codeword, if the errors are few, and otherwise undefined. What it finds is within half the order bound. */
export function tryFewErrors(reception: Reception): Found | undefined {
  const { code, erasures } = reception;
  const { n } = code.curve;
  // Few errors have a locator of low pole order, whatever the genus. It takes this share of what the erasures leave of d*.
  const share = Math.floor((n - code.m - erasures.length) * QUICK_SHARE);
  if (!triesFirst(code, share)) return undefined;
  const [m, mark] = [n - erasures.length - share, code.space.mark()];
  const located = locateWithFewSyndromes(reception, m, sureOrder(reception, m));
  const found = located && lessErrors(reception, errorsAtZeros(code, reception, located));
  const isNear = (errors: number): boolean => 2 * errors + erasures.length < code.distance;
  const isAnswer =
    found !== undefined && (isNear(located?.zeros.length ?? 0) || isNear(errorPositions(reception, found).length));
  note('firstTry', isAnswer);
  if (!isAnswer) code.space.release(mark);
  return isAnswer ? found : undefined;
}
