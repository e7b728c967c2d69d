// Systematic form for any points in any order: the message fills the first positions whose symbols are independent.

import { curveOn, pointsOf } from '../curve/choose.js';
import type { SystematicEncoder } from '../curve/curve.js';
import type { CurveFunction } from '../curve/free-module.js';
import { vanishingIdeal } from '../curve/vanishing.js';
import type { Vector } from '../field/kernels.js';
import { rightInverse, zeroRows } from '../field/linear-algebra.js';
import { asRuns, otherPositions, range } from '../integers.js';
import { degreeRange, rowRange } from '../poly/poly-matrix.js';
import { ENCODED_BY_SYNDROMES_UP_TO, INTERPOLATED_SYNDROMES_UP_TO } from '../thresholds.js';
import type { CurveCode } from './curve-code.js';
import { expand } from './reception.js';

/**
 * The first k positions whose symbols are independent.
 *
 * Each point adds one monomial to the footprint of the points before it: the lead of the least function that vanishes
 * on those and not on it. The point is independent exactly if the message has that monomial. By Riemann and Roch, the
 * first m + 1 − 2g points all are, and the first m + 1 determine a codeword.
 */
function independentPositions({ curve, space, arrangement, m, k }: CurveCode): number[] {
  const { ops, field } = space;
  const { rank, genus, n } = curve;
  const found = range(0, Math.max(0, Math.min(k, m + 1 - 2 * genus)));
  const first = found.length;
  if (first === k) return found;
  const places = range(first, Math.min(n, m + 1)).map((position) => arrangement.placeOf(position));
  const count = places.length;
  space.scope(() => {
    const { matrix, leads } = vanishingIdeal(curve, arrangement.placesOf(found));
    const orders = leads.map(({ weight }) => weight);
    const rows = space.reserve(rank * count);
    for (let j = 0; j < rank; j++) {
      const values = space.scope(() => space.read(curve.evaluate(rowRange(matrix, j)), n));
      space.write(
        rows + j * count,
        places.map((place) => values[place]),
      );
    }
    const xs = space.load(places.map((place) => curve.xAt(place)));
    const previous = space.reserve(count);
    for (let at = 0; found.length < k; at++) {
      space.rowWeights.set(orders);
      const j = ops.lightestRow(rows + at, count, rank);
      const pivot = rows + j * count + at;
      if (orders[j] <= m) found.push(first + at);
      ops.eliminate(rows + at, count, rank, pivot, count - at);
      ops.copy(previous, pivot, count - at);
      ops.multiplyEach(pivot, pivot, xs + at, count - at);
      ops.addScaled(pivot, previous, field.neg(space.get(xs + at)), count - at);
      orders[j] += rank;
    }
  });
  return found;
}

/** Turns the values at the message's places, with zeros elsewhere, into their codeword. */
type Completion = (word: Vector) => void;

/** The footprint of the message's points is the message's monomials, so interpolation on them encodes. */
function byInterpolation({ curve, space }: CurveCode, places: readonly number[]): Completion {
  const chosen = curveOn(curve.module, pointsOf(curve, places));
  const indices = Int32Array.from(places);
  return (word) => space.ops.copy(word, curve.evaluate(chosen.interpolate(space.gather(word, indices))), curve.n);
}

/** The terms above pole order m of a word's tail or of its interpolant, from x^low on. They are a form of its syndrome. */
function syndromeOf(code: CurveCode, values: Vector, low: number): Vector {
  const { module, rank } = code.curve;
  const { tail, interpolant } = expand(code, values);
  const row = tail?.row ?? degreeRange(interpolant as CurveFunction, low, Infinity);
  module.clearUpTo(row, code.m - rank * low);
  return row.at;
}

/** The parity is what erasure decoding gives at the same places in every word, so one matrix takes the syndrome to it. */
function bySyndromes(code: CurveCode, places: readonly number[], low: number): Completion {
  const { curve, space } = code;
  const length = curve.rank * (curve.width - low);
  const parity = otherPositions(curve.n, places);
  const { length: count } = parity;
  const inverse = space.scope(() => {
    const syndromes = zeroRows(space, count, length);
    for (const [row, place] of parity.entries()) {
      space.scope(() => {
        const unit = space.allocate(curve.n);
        space.set(unit + place, curve.field.neg(1));
        space.ops.copy(syndromes.at + row * syndromes.stride, syndromeOf(code, unit, low), length);
      });
    }
    const { at, stride } = rightInverse(space, syndromes);
    space.ops.copyBlocks(at, count, at, stride, count, length);
    return space.save(at, length * count);
  });
  return (word) => {
    const values = space.allocate(count);
    const syndrome = syndromeOf(code, word, low);
    space.addProduct(values, syndrome, space.borrow(inverse), count, length, count);
    for (let i = 0; i < count; i++) space.set(word + parity[i], space.get(values + i));
  };
}

/** The encoder whose message fills these ascending positions, whose footprint is the message's monomials. */
export function encoderOn(code: CurveCode, positions: readonly number[]): SystematicEncoder {
  const { curve, space, arrangement, k } = code;
  const runs = asRuns(positions);
  const plan = (): Completion => {
    const places = arrangement.placesOf([...positions]);
    const low = Math.max(0, curve.module.lowestDegree(code.m));
    const isSmall = k < curve.n && curve.rank * (curve.width - low) <= ENCODED_BY_SYNDROMES_UP_TO;
    const isQuick = (): boolean =>
      curve.n <= INTERPOLATED_SYNDROMES_UP_TO || expand(code, space.allocate(curve.n)).tail !== undefined;
    return isSmall && space.scope(isQuick) ? bySyndromes(code, places, low) : byInterpolation(code, places);
  };
  let completion: Completion | undefined;
  return {
    messageRuns: () => runs,
    complete(word) {
      completion ??= plan();
      completion(word);
    },
  };
}

/** For a code without holes, whose monomials are then the footprint of its first independent positions. */
export function systematicEncoderOf(code: CurveCode): SystematicEncoder {
  return (
    (!code.arrangement.places && code.curve.systematicEncoder?.(code.m)) || encoderOn(code, independentPositions(code))
  );
}
