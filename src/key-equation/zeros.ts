// From a locator to the positions that it locates.

import type { Code } from '../code/code.js';
import type { Locator } from '../code/reception.js';
import type { Vector } from '../field/kernels.js';
import { trimmed } from '../poly/poly-matrix.js';

/** A locator with its values at the points, and the ascending positions that it locates. */
export interface Located extends Locator {
  readonly values: Vector;
  readonly zeros: number[];
}

/**
 * Evaluates a least solution Λ of the key equations with multiplicity s, and lists its zeros. Returns undefined if they
 * are too few for an error locator, since some function of pole order at most s·e + g vanishes s times at any e points
 * (the paper's Lemma 23).
 */
export function locate({ curve: own, space }: Code, locator: Locator, s = 1): Located | undefined {
  const curve = own.power(0);
  const { n, modulusOrder, genus, ramified } = curve;
  const values = curve.evaluate(locator.function);
  // At a point with ramification e, Λ has s·(e − 1) known zeros. Only one more locates an error.
  const isLocated = (position: number): boolean => {
    const precision = s * ((ramified.get(position) ?? 1) - 1) + 1;
    return (
      precision === 1 ||
      space.scope(() => trimmed(space, curve.seriesAt(locator.function, position, precision)).length === 0)
    );
  };
  const zeros = ramified.size > 0 ? space.zerosOf(values, n).filter(isLocated) : space.zerosOf(values, n);
  if (s * (modulusOrder - n + zeros.length) + genus < locator.order) return undefined;
  return { function: locator.function, order: locator.order, values, zeros };
}
