// From a locator to the positions that it locates.

import type { Curve } from '../curve/curve.js';
import type { CurveFunction } from '../curve/free-module.js';
import type { Vector } from '../field/kernels.js';
import { range } from '../integers.js';
import { leastRow } from '../matrix/weights.js';
import type { CurveCode } from '../parent/curve-code.js';
import type { Locator } from '../parent/reception.js';
import { firstColumns, rowRange, trimmed } from '../poly/poly-matrix.js';
import type { Solutions } from './least-solution.js';

/** A locator with the ascending positions that it locates, and its values at the points if the search for those gave them. */
export interface Located extends Locator {
  readonly values: Vector | undefined;
  readonly zeros: number[];
}

export function valuesOf({ curve }: CurveCode, locator: Located): Vector {
  return locator.values ?? curve.power(0).evaluate(locator.function);
}

/**
 * Lists the zeros of a least solution Λ of the key equations with multiplicity s. Returns undefined if they
 * are too few for an error locator, since some function of pole order at most s·e + g vanishes s times at any e points
 * (the paper's Lemma 23).
 */
export function locate({ curve: own, space }: CurveCode, locator: Locator, s = 1): Located | undefined {
  const curve = own.power(0);
  const { n, modulusOrder, genus, ramified } = curve;
  const { zeros: all, values } = curve.zerosOf(locator.function);
  // At a point with ramification e, Λ has s·(e − 1) known zeros. Only one more locates an error.
  const isLocated = (position: number): boolean => {
    const precision = s * ((ramified.get(position) ?? 1) - 1) + 1;
    return (
      precision === 1 ||
      space.scope(() => trimmed(space, curve.seriesAt(locator.function, position, precision)).length === 0)
    );
  };
  const zeros = ramified.size > 0 ? all.filter(isLocated) : all;
  if (s * (modulusOrder - n + zeros.length) + genus < locator.order) return undefined;
  return { function: locator.function, order: locator.order, values, zeros };
}

/** Those of some positions at which a function of the ring vanishes. */
export function zerosAmong(curve: Curve, f: CurveFunction, positions: readonly number[]): number[] {
  const values = curve.power(0).evaluateAt(trimmed(curve.space, f), positions);
  return positions.filter((_, i) => values[i] === 0);
}

/**
 * Ever fewer of the zeros of the least solution: those at which the next solutions vanish too. Each solution has zeros besides
 * the errors, by chance or a whole fibre at a time, but only the errors are common to all that are locators.
 */
export function* sharedZeros({ curve, space }: CurveCode, solutions: Solutions, zeros: number[]): Generator<number[]> {
  const { matrix, leads } = solutions.all();
  let [shared, last] = [zeros, zeros.length];
  const least = leastRow(leads, curve.rank);
  // A lighter row that leads in a right side can be added to a solution. With its zeros too, all minimisers give the same.
  for (const row of range(0, leads.length).sort((a, b) => leads[a].weight - leads[b].weight || a - b)) {
    if (row === least) continue;
    shared = space.scope(() => zerosAmong(curve, firstColumns(space, rowRange(matrix, row), curve.rank), shared));
    if (shared.length === 0) return;
    if (row >= curve.rank || shared.length === last) continue;
    last = shared.length;
    yield shared;
  }
}
