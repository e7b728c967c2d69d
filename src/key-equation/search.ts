// Power decoding (the paper's Section V), of one word or of several whose errors share positions.

import type { PowerMinimiser } from '../matrix/minimisers.js';
import type { Degrees } from '../parent/curve-code.js';
import type { Found } from '../parent/reception.js';
import { allOf, leastFunction } from '../parent/reception.js';
import type { Receptions } from './equations.js';
import { keyEquations } from './equations.js';
import { fillIn } from './erasures.js';
import { tryFewErrors } from './few-errors.js';
import { solveFastest } from './locator.js';
import { solveNamed } from './named.js';
import { usefulEll } from './proven-radii.js';
import { divideBySeries } from './series-division.js';
import { correctAtZeros, isDivisible } from './values.js';
import { locate, sharedZeros } from './zeros.js';

/** A codeword for each word, or undefined. */
function search(receptions: Receptions, degrees: Degrees, minimiser: PowerMinimiser): Found[] | undefined {
  const { code, ideal } = receptions[0];
  const { s } = degrees;
  const auto = minimiser === 'auto';
  const quick = auto && receptions.length === 1 && s === 1 ? tryFewErrors(receptions[0]) : undefined;
  if (quick) return [quick];
  // Without errors, the least locator is that of the erasures. If it cannot divide, its further zeros might be too many to
  // erase, so the erasures are first filled in on their own.
  const filled = isDivisible(code, leastFunction(code.curve, ideal).order) ? undefined : fillIn(receptions);
  if (filled) return filled;

  // The four steps: syndromes, locator, zeros, values.
  const equations = keyEquations(receptions, degrees);
  const solutions = auto ? solveFastest(code, equations) : solveNamed(equations, minimiser);
  const located = locate(code, solutions.least, s);
  if (!located) return undefined;
  if (s === 1 && isDivisible(code, located.order))
    return allOf(receptions, (reception) => (auto ? correctAtZeros : divideBySeries)(reception, located));
  // Where Λ·f is known only modulo G, the zeros of Λ are erased instead. If they are too many, further solutions drop some.
  const erased = fillIn(receptions, located.zeros);
  if (erased) return erased;
  for (const zeros of sharedZeros(code, solutions, located.zeros)) {
    const found = fillIn(receptions, zeros);
    if (found) return found;
  }
  return undefined;
}

/** A codeword for each word, or undefined. A multiplicity is used only where the equations without it fail. */
export function searchByKeyEquations(
  receptions: Receptions,
  { s, ell }: Degrees,
  minimiser: PowerMinimiser,
): Found[] | undefined {
  const { code } = receptions[0];
  const mark = code.space.mark();
  for (const multiplicity of s === 1 ? [1] : [1, s]) {
    const found = search(receptions, { s: multiplicity, ell: usefulEll(code, { s: multiplicity, ell }) }, minimiser);
    if (found) return found;
    code.space.release(mark);
  }
  return undefined;
}
