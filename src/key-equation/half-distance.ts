// Decoding to half the order bound: the key equation, and majority voting for the rare words where that fails.

import type { Found, Locator, Reception } from '../code/reception.js';
import { errorPositions } from '../code/reception.js';
import { keyEquations } from './equations.js';
import { fillIn } from './erasures.js';
import { tryFewErrors } from './few-errors.js';
import { solveHiddenTerms } from './hidden-terms.js';
import { solveFastest } from './locator.js';
import { correctAtZeros, divideBySeries, isDivisible, locate, prefersSeries } from './values.js';
import { decodeByVoting } from './voting.js';

/** The quotient by Λ, if it is a codeword with at most so many errors. */
function divideWithin(reception: Reception, locator: Locator, radius: number): Found | undefined {
  const { code, erasures, values } = reception;
  const isNear = (found: Found): boolean => errorPositions(reception, found).length <= radius;
  if (!isDivisible(code, locator.order)) {
    const found = solveHiddenTerms(reception, locator);
    return found && isNear(found) ? found : undefined;
  }
  const located = locate(code, locator);
  const found = located && (prefersSeries(code) ? divideBySeries : correctAtZeros)(code, located, values);
  return found && (located.zeros.length <= radius + erasures.length || isNear(found)) ? found : undefined;
}

/** The codeword for which 2·errors + erasures is below the order bound, if there is one. */
export function decodeToHalf(reception: Reception): Found | undefined {
  const { code, erasures } = reception;
  const radius = (code.distance - 1 - erasures.length) >> 1;
  if (radius < 0) return undefined;
  if (radius === 0) return fillIn([reception])?.[0];
  const quick = tryFewErrors(reception);
  if (quick) return quick;
  const solutions = solveFastest(code, keyEquations([reception], { s: 1, ell: 1 }));
  const mark = code.space.mark();
  const found = divideWithin(reception, solutions.least, radius);
  if (found) return found;
  code.space.release(mark);
  return decodeByVoting(reception, solutions.all(), radius);
}
