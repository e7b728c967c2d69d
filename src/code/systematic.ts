// Systematic form for any points in any order: the message fills the first positions whose symbols are independent.

import { curveOn } from '../curve/choose.js';
import type { SystematicEncoder } from '../curve/curve.js';
import { vanishingIdeal } from '../curve/vanishing.js';
import { range } from '../integers.js';
import { rowRange } from '../poly/poly-matrix.js';
import { interpolationChecks } from './checks.js';
import type { Code } from './code.js';

function asRuns(positions: readonly number[]): [number, number][] {
  const runs: [number, number][] = [];
  positions.forEach((position, index) => {
    if (position === positions[index - 1] + 1) runs[runs.length - 1][1]++;
    else runs.push([position, 1]);
  });
  return runs;
}

/**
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
  const chosen = curveOn(curve.ring, { xs: places.map((at) => curve.xAt(at)), ys: places.map((at) => curve.yAt(at)) });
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

/** The other positions are the last whose columns of a parity-check matrix are independent. */
function byElimination(code: Code): SystematicEncoder {
  const { curve, space, arrangement, k } = code;
  const { ops, field } = space;
  const { n } = curve;
  const positions: number[] = [];
  const parity = new Array<number>(n - k);
  const solved = space.scope(() => {
    const checks = interpolationChecks(code, 'systematic form of an improved code');
    const free = new Set(range(0, n - k));
    const column = space.reserve(n - k);
    for (let position = n - 1; position >= 0; position--) {
      const place = arrangement.placeOf(position);
      ops.copyBlocks(column, 1, checks + place, n, 1, n - k);
      const pivot = [...free].find((row) => space.get(column + row) !== 0);
      if (pivot === undefined) {
        positions.push(position);
        continue;
      }
      free.delete(pivot);
      parity[pivot] = place;
      space.scale(checks + pivot * n, field.neg(field.inv(space.get(column + pivot))), n);
      for (let row = 0; row < n - k; row++) {
        if (row !== pivot) ops.addScaled(checks + row * n, checks + pivot * n, space.get(column + row), n);
      }
    }
    return space.save(checks, (n - k) * n);
  });
  const runs = asRuns(positions.reverse());
  return {
    messageRuns: () => runs,
    complete(word) {
      const checks = space.restore(solved);
      // A row has −1 at its own parity symbol, which is still zero, and 0 at the others.
      for (const [row, place] of parity.entries()) space.set(word + place, ops.dot(checks + row * n, word, n));
    },
  };
}

export function systematicEncoderOf(code: Code): SystematicEncoder {
  if (code.holes.length > 0) return byElimination(code);
  return (!code.arrangement.places && code.curve.systematicEncoder?.(code.m)) || byInterpolation(code);
}
