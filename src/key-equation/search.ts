// From received words to codewords, by way of the least solution of their key equations.

import type { Degrees } from '../code/code.js';
import type { Found, Locator } from '../code/reception.js';
import { allOf, leastFunction } from '../code/reception.js';
import type { PowerMinimiser } from '../matrix/minimisers.js';
import type { Receptions } from './equations.js';
import { keyEquations } from './equations.js';
import { fillIn } from './erasures.js';
import { tryFewErrors } from './few-errors.js';
import { solveFastest } from './locator.js';
import { solveNamed } from './named.js';
import { usefulEll } from './proven-radii.js';
import { correctAtZeros, divideBySeries, isDivisible, locate, prefersSeries } from './values.js';

/** The codewords that differ from the words only at the zeros of Λ, if there are any. */
function correct(receptions: Receptions, locator: Locator, s: number, bySeries: boolean): Found[] | undefined {
  const { code } = receptions[0];
  const located = locate(code, locator, s);
  if (!located) return undefined;
  // Otherwise Λ·f is known only modulo G, and the zeros of Λ are erased instead.
  if (s > 1 || !isDivisible(code, locator.order)) return fillIn(receptions, located.zeros);
  return allOf(receptions, ({ values }) => (bySeries ? divideBySeries : correctAtZeros)(code, located, values));
}

/** With no errors the erasures' own locator is the least, and its further zeros might be too many to erase. */
function fillInUnharmed(receptions: Receptions): Found[] | undefined {
  const { code, ideal } = receptions[0];
  return isDivisible(code, leastFunction(code.curve, ideal).order) ? undefined : fillIn(receptions);
}

function searchByPaper(
  receptions: Receptions,
  parameters: Degrees,
  minimiser: Exclude<PowerMinimiser, 'auto'>,
): Found[] | undefined {
  return (
    fillInUnharmed(receptions) ??
    correct(receptions, solveNamed(keyEquations(receptions, parameters), minimiser), parameters.s, true)
  );
}

function searchFastest(receptions: Receptions, parameters: Degrees): Found[] | undefined {
  const { code } = receptions[0];
  const quick = receptions.length === 1 && parameters.s === 1 ? tryFewErrors(receptions[0]) : undefined;
  if (quick) return [quick];
  return (
    fillInUnharmed(receptions) ??
    correct(
      receptions,
      solveFastest(code, keyEquations(receptions, parameters)).least,
      parameters.s,
      prefersSeries(code),
    )
  );
}

/** A codeword for each word, or nothing. A multiplicity is used only where the equations without it fail. */
export function searchByKeyEquations(
  receptions: Receptions,
  { s, ell }: Degrees,
  minimiser: PowerMinimiser,
): Found[] | undefined {
  const { code } = receptions[0];
  const mark = code.space.mark();
  for (const multiplicity of s === 1 ? [1] : [1, s]) {
    const parameters = { s: multiplicity, ell: usefulEll(code, { s: multiplicity, ell }) };
    const found =
      minimiser === 'auto' ? searchFastest(receptions, parameters) : searchByPaper(receptions, parameters, minimiser);
    if (found) return found;
    code.space.release(mark);
  }
  return undefined;
}
