import { type Found, leastFunction, type Reception } from '../code/reception.js';
import { SERIES_DIVISION_UP_TO } from '../thresholds.js';
import { correctAtZeros, divideAtOrigin, locate } from './division.js';
import { fillIn } from './erasures.js';
import { tryFewErrors } from './few-errors.js';
import { findLocator, type PowerMinimiser } from './key-equations.js';

/** The codeword that the least solution of `ell` key equations leads to, if any. */
export function searchByKeyEquations(reception: Reception, ell: number, minimiser: PowerMinimiser): Found | undefined {
  const { code, values, ideal } = reception;
  // Otherwise Λ·f is known only modulo G, and the zeros of Λ are erased instead.
  const divisible = (order: number): boolean => order + code.m < code.curve.n;
  const quick = minimiser === 'auto' ? tryFewErrors(reception) : undefined;
  if (quick) return quick;
  // With no errors the erasures' own locator is the least, and its further zeros might be too many to erase.
  const unharmed = divisible(leastFunction(code.curve, ideal).order) ? undefined : fillIn(reception);
  if (unharmed) return unharmed;
  const locator = findLocator(reception, ell, minimiser);
  if (divisible(locator.order))
    return (minimiser === 'auto' && code.m > SERIES_DIVISION_UP_TO ? correctAtZeros : divideAtOrigin)(
      code,
      locator,
      values,
    );
  const located = locate(code, locator);
  return located && fillIn(reception, located.zeros);
}
