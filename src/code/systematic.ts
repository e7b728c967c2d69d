// Systematic form for any points in any order: the message fills the first positions whose symbols are independent.

import { curveOn, pointsOf } from '../curve/choose.js';
import type { SystematicEncoder } from '../curve/curve.js';
import { vanishingIdeal } from '../curve/vanishing.js';
import { range } from '../integers.js';
import { rowRange } from '../poly/poly-matrix.js';
import { interpolationChecks } from './checks.js';
import type { Code } from './code.js';
import { EchelonChecks } from './echelon-checks.js';

function asRuns(positions: readonly number[]): [number, number][] {
  const runs: [number, number][] = [];
  positions.forEach((position, index) => {
    if (position === positions[index - 1] + 1) runs[runs.length - 1][1]++;
    else runs.push([position, 1]);
  });
  return runs;
}

/**
 * The first k positions whose symbols are independent.
 *
 * Each point adds one monomial to the footprint of the points before it: the lead of the least function that vanishes
 * on those and not on it. The point is independent exactly if the message has that monomial. By Riemann and Roch, the
 * first m + 1 − 2g points all are, and the first m + 1 determine a codeword.
 */
function independentPositions({ curve, space, arrangement, m, k }: Code): number[] {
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

/** The footprint of the independent points is the message's monomials, so interpolation on them encodes. */
function byInterpolation(code: Code): SystematicEncoder {
  const { curve, space, arrangement } = code;
  const positions = independentPositions(code);
  const runs = asRuns(positions);
  const places = arrangement.placesOf(positions);
  const chosen = curveOn(curve.module, pointsOf(curve, places));
  const pieces = asRuns(places);
  return {
    messageRuns: () => runs,
    complete(word) {
      const values = space.reserve(places.length);
      let taken = 0;
      for (const [first, count] of pieces) {
        space.ops.copy(values + taken, word + first, count);
        taken += count;
      }
      space.ops.copy(word, curve.evaluate(chosen.interpolate(values)), curve.n);
    },
  };
}

/** The checks are on the user's symbols. */
function encoderByChecks({ space, arrangement }: Code, checks: EchelonChecks): SystematicEncoder {
  const runs = asRuns(checks.messagePositions);
  return {
    messageRuns: () => runs,
    complete(word) {
      const symbolAt = (position: number): number =>
        arrangement.symbolOf(position, space.get(word + arrangement.placeOf(position)));
      const parity = checks.parityOf(checks.messagePositions.map(symbolAt));
      for (const [row, position] of checks.parityPositions.entries())
        space.set(word + arrangement.placeOf(position), arrangement.valueOf(position, parity[row]));
    },
  };
}

/** For an improved code, whose monomials are not the footprint of any points. */
function byElimination(code: Code): SystematicEncoder {
  const { curve, space, arrangement, k } = code;
  const { n } = curve;
  const rows = space.scope(() => {
    const first = interpolationChecks(code, 'systematic form of an improved code');
    return range(0, n - k).map((row) => arrangement.outward(first + row * n, n, true));
  });
  return encoderByChecks(code, EchelonChecks.orthogonalTo(space, n, rows));
}

export function systematicEncoderOf(code: Code): SystematicEncoder {
  if (code.holes.length > 0) return byElimination(code);
  return (!code.arrangement.places && code.curve.systematicEncoder?.(code.m)) || byInterpolation(code);
}
