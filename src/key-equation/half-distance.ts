// Decoding to half the order bound: the key equation, and majority voting for the rare words where that fails.

import type { Found, Reception } from '../code/reception.js';
import { errorPositions } from '../code/reception.js';
import { keyEquations } from './equations.js';
import { fillIn } from './erasures.js';
import { tryFewErrors } from './few-errors.js';
import { solveHiddenTerms } from './hidden-terms.js';
import { solveFastest } from './locator.js';
import { correctAtZeros, isDivisible } from './values.js';
import { decodeByVoting } from './voting.js';
import { locate } from './zeros.js';

/** The codeword for which 2·errors + erasures is below the order bound, or undefined if there is none. */
export function decodeToHalf(reception: Reception): Found | undefined {
  const { code, erasures } = reception;
  const radius = (code.distance - 1 - erasures.length) >> 1;
  if (radius < 0) return undefined;
  if (radius === 0) return fillIn([reception])?.[0];
  const quick = tryFewErrors(reception);
  if (quick) return quick;

  // The four steps: syndromes, locator, zeros, values.
  const equations = keyEquations([reception], { s: 1, ell: 1 });
  const solutions = solveFastest(code, equations);
  const mark = code.space.mark();
  const located = locate(code, solutions.least);
  const found =
    located &&
    (isDivisible(code, located.order)
      ? correctAtZeros(reception, located)
      : solveHiddenTerms(reception, located, solutions));

  if (found && (located.zeros.length <= radius || errorPositions(reception, found).length <= radius)) return found;
  code.space.release(mark);
  return decodeByVoting(reception, solutions, radius);
}
