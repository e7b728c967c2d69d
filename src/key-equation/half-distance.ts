// Decoding to half the order bound: the key equation, and majority voting where that fails. route.ts makes the choices.

import type { Found, Received } from '../parent/reception.js';
import { errorPositions, withIdeal } from '../parent/reception.js';
import { keyEquations } from './equations.js';
import { fillIn } from './erasures.js';
import { tryFewErrors } from './few-errors.js';
import { solveAtPlaces, solveHiddenTerms } from './hidden-terms.js';
import { solveFastest } from './locator.js';
import { decodeAlongPath } from './path-voting.js';
import { fillsBySystem, note, skipsToPath, skipsToVotes } from './route.js';
import { correctAtZeros, isDivisible } from './values.js';
import { decodeByVoting } from './voting.js';
import { locate } from './zeros.js';

function fillErasures(word: Received): Found | undefined {
  const solved = fillsBySystem(word.code, word.erasures.length) ? solveAtPlaces(word, word.erasures) : undefined;
  note('filling', solved ? 'system' : 'read-off');
  return solved ?? fillIn([withIdeal(word)])?.[0];
}

/**
 * The codeword for which 2·errors + erasures is below the order bound, or undefined if there is none. Past that many erasures, it is the
 * one codeword that agrees with the rest of the word.
 */
export function decodeToHalf(word: Received): Found | undefined {
  const { code, erasures } = word;
  const radius = (code.distance - 1 - erasures.length) >> 1;
  if (radius < 0) return erasures.length > code.curve.n - code.k ? undefined : fillIn([withIdeal(word)])?.[0];
  if (radius === 0) return fillErasures(word);
  const reception = withIdeal(word);
  if (code.path && skipsToPath()) return decodeAlongPath(word, code.path, radius, decodeToHalf);
  const quick = tryFewErrors(reception);
  if (quick) return quick;

  // The four steps: syndromes, locator, zeros, values.
  const equations = keyEquations([reception], { s: 1, ell: 1 });
  const solutions = solveFastest(code, equations);
  const mark = code.space.mark();
  const located = skipsToVotes() ? undefined : locate(code, solutions.least);
  const found =
    located &&
    (isDivisible(code, located.order)
      ? correctAtZeros(reception, located)
      : solveHiddenTerms(reception, located, solutions));

  if (found && (located.zeros.length <= radius || errorPositions(reception, found).length <= radius)) return found;
  code.space.release(mark);
  note('finish', 'votes');
  const voted = decodeByVoting(reception, solutions, radius);
  if (voted || !code.path) return voted;
  code.space.release(mark);
  return decodeAlongPath(word, code.path, radius, decodeToHalf);
}
