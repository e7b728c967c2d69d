// A first try with only the top syndromes, so that a word with few errors costs little.

import type { Found, Reception } from '../code/reception.js';
import { LEAST_QUICK_SYNDROMES, QUICK_SHARE } from '../thresholds.js';
import { eliminate, eliminationFor } from './basic-algorithm.js';
import { keyEquations } from './equations.js';
import { solveByOrderBasis } from './locator.js';
import { correctAtZeros, isDivisible } from './values.js';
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

/** The codeword, if the errors are few, and otherwise undefined. What it finds is within the key equation's guaranteed radius. */
export function tryFewErrors(reception: Reception): Found | undefined {
  const { code, erasures, knownZeros } = reception;
  const { n, genus } = code.curve;
  // What the erasures leave of the designed distance, and the share of that which this try uses.
  const room = n - code.m - erasures.length;
  const share = Math.floor(room * QUICK_SHARE);
  if (share < Math.max(genus, LEAST_QUICK_SYNDROMES)) return undefined;
  // With too many errors, Λ has g + share / 2 zeros besides the known ones, by counting unknowns and conditions. So a true
  // locator has clearly fewer. As the room is at least 8·g, that is also within the guarantee of the paper's Proposition 28.
  const mostZeros = genus + Math.ceil(share / 2) - 2;
  const mark = code.space.mark();
  const located = locateWithFewSyndromes(reception, n - erasures.length - share, knownZeros + mostZeros);
  const found = located && correctAtZeros(reception, located);
  if (!found) code.space.release(mark);
  return found;
}
