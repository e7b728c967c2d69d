// A first guess at the lost symbols of a host's message, for a whole batch, with the few directions in which it may be wrong.
//
// Let Λ be the least function that vanishes at all lost points. Then Λ·R = Λ·f at every point, so Λ·f is the interpolant I of those
// values plus G·h, where h has the hidden terms of key-equation/hidden-terms.ts: at most g of them. At a simple zero of Λ, Forney's formula
// gives f = (I′ + G′·h) / Λ′. The hidden terms and the symbols at multiple zeros stay unknown, and are the same in every word.

import type { Rows } from '../field/elimination.js';
import type { Vector } from '../field/kernels.js';
import { zeroRows } from '../field/linear-algebra.js';
import { Program } from '../field/program.js';
import { range } from '../integers.js';
import { firstMonomialsAt } from '../parent/first-checks.js';
import { leastFunction } from '../parent/reception.js';
import { prefersForney } from '../thresholds.js';
import type { Host } from './host.js';

/** For tests: whether Forney's formula is taken. */
export const guessing: { forced?: boolean } = {};

export interface Guess {
  /** A row for each unknown place, and a column for each direction. They lie on the workspace's stack. */
  readonly directions: Rows;
  /** Gives a row for each unknown place. Without it, the guess is whatever the words hold there. */
  readonly predict?: (values: Vector, lanes: number) => Vector;
}

/** Both lists of places ascend. `unknown` has those of `lost` that carry the message, and each direction costs a product of `rows` rows. */
export function guessAt({ curve, m }: Host, lost: readonly number[], unknown: readonly number[], rows: number): Guess {
  const { space, field, module, n } = curve;
  const { length } = unknown;
  const withUnits = (indices: readonly number[], before: number): Rows => {
    const directions = zeroRows(space, length, before + indices.length);
    for (const [column, row] of indices.entries())
      space.set(directions.at + row * directions.stride + before + column, 1);
    return directions;
  };
  const countHidden = (order: number): number => module.countMonomials(order + m - n);
  const saved = length - countHidden(module.orderWithZeros(lost.length));
  if (length === 0 || !(guessing.forced ?? prefersForney(saved * rows, n)))
    return { directions: withUnits(range(0, length), 0) };

  const locator = leastFunction(curve, curve.knownZerosIdeal(lost));
  const inverses = curve.slopesAt(locator.function, unknown).map((slope) => slope && field.inv(slope));
  const hidden = countHidden(locator.order);
  const directions = withUnits(
    range(0, length).filter((i) => inverses[i] === 0),
    hidden,
  );
  const tops = curve.vanishingSlopes();
  if (hidden > 0) {
    const patterns = firstMonomialsAt(
      curve,
      hidden,
      unknown,
      space.load(unknown.map((place, i) => field.mul(tops[place], inverses[i]))),
    );
    space.ops.transpose(directions.at, directions.stride, patterns.at, patterns.stride, hidden, length);
  }
  const addSlopes = curve.slopesOfMany(space.read(curve.evaluate(locator.function), n), unknown);
  const bySlopes = Program.scaling(space, inverses);
  const predict = (values: Vector, lanes: number): Vector => {
    const guesses = space.allocate(length * lanes);
    addSlopes(values, lanes, guesses);
    bySlopes.run(guesses, lanes);
    return guesses;
  };
  return { directions, predict };
}
