// A first try with a small share of the syndromes, so that a word with few errors costs little.

import type { Found, Reception } from '../code/reception.js';
import { QUICK_SHARE } from '../thresholds.js';
import { keyEquations } from './equations.js';
import { solveByOrderBasis } from './locator.js';
import { correctAtZeros, locate } from './values.js';

/**
 * The codeword, if the errors are few. What it finds has a locator of pole order at most the erasures plus half of
 * what they leave of the designed distance, less g. So it is within the guaranteed radius of the key equation.
 */
export function tryFewErrors(reception: Reception): Found | undefined {
  const { code, erasures, knownZeros, values } = reception;
  const { n, genus } = code.curve;
  const room = n - code.m - erasures.length;
  const share = Math.floor(room * QUICK_SHARE);
  if (share < Math.max(genus, 16)) return undefined;
  const mark = code.space.mark();
  const locator = solveByOrderBasis({
    ...keyEquations([reception], { s: 1, ell: 1 }, n - erasures.length - share),
    progress: undefined,
  }).least;
  // With too many errors, the order is the one that counting unknowns and conditions predicts.
  const errors = locator.order - knownZeros;
  const located = 2 * (errors - genus) < share - 2 && 2 * errors + genus < room ? locate(code, locator) : undefined;
  const found = located && correctAtZeros(code, located, values);
  if (!found) code.space.release(mark);
  return found;
}
