// From the symbols of an information set to those at the other positions, for a whole batch at once. That is how parity is
// computed, how shared erasures are filled in, and, by comparison with what was received, how syndromes are.

import type { Vector } from '../field/kernels.js';
import { pickColumns, rowReduce, rowsFrom, zeroRows } from '../field/linear-algebra.js';
import { Program } from '../field/program.js';
import { otherPositions, range } from '../integers.js';
import { parityCheckMatrix } from '../linear/matrices.js';
import type { Structure } from '../linear/structure.js';
import { ascending } from '../lists.js';
import { TRANSFORMED_SYMBOLS } from '../thresholds.js';
import { guessAt } from './guesses.js';
import type { Host } from './host.js';
import { move, movesOf } from './host.js';
import type { Lanes } from './lanes.js';
import { rowMap } from './row-map.js';

export interface Completion {
  /** The lost positions, and after them others at which every damaged word differs from its prediction. */
  readonly positions: readonly number[];
  /** A row for each of those, with the symbols of a codeword that agrees with the word everywhere else. It is faster if it may `spoil` the words. */
  predict(words: Lanes, spoil?: boolean): Vector;
}

/**
 * By one matrix product. The `positions` begin with `lost`, and go on with the `parity` positions where those serve. Returns
 * undefined if two codewords agree outside `lost`.
 */
export function completionByMatrix(
  code: Structure,
  lost: readonly number[],
  parity: readonly number[],
): Completion | undefined {
  const { alphabet: space, n } = code;
  const order = [...new Set([...lost, ...parity, ...range(0, n)])];
  return space.scope(() => {
    const checks = pickColumns(space, rowsFrom(space, parityCheckMatrix(code), n), order);
    const pivots = rowReduce(space, checks);
    if (lost.some((_, i) => pivots[i] !== i)) return undefined;
    const others = otherPositions(n, pivots);
    const matrix = pickColumns(space, checks, others);
    space.scale(matrix.at, space.field.neg(1), matrix.rows * matrix.stride);
    const map = rowMap(
      space,
      others.map((column) => order[column]),
      matrix,
    );
    return { positions: pivots.map((column) => order[column]), predict: (words) => map(words).at };
  });
}

/**
 * By the host's transforms. The lost part of its message is guessed, and that message is encoded. What the result then lacks at the unlost
 * parity positions determines how wrong the guess was. Returns undefined if two codewords agree outside `lost`.
 */
export function completionByTransforms(host: Host, lost: readonly number[]): Completion | undefined {
  const { curve, encoder, isMessage, places, parity, leftOut, multipliers } = host;
  const { space, field, n } = curve;
  const isLost = new Set(lost);
  const checked = parity.filter((position) => !isLost.has(position));
  const positions = [...lost, ...checked];
  const gone = ascending([...lost.map((position) => places[position]), ...leftOut], n);
  const unknown = gone.filter((place) => isMessage[place]);
  if (unknown.length > checked.length) return undefined;
  const outputs = (isWanted: number): ReturnType<typeof movesOf> => {
    const rows = range(0, positions.length).filter((row) => isMessage[places[positions[row]]] === isWanted);
    return movesOf(
      rows,
      rows.map((row) => places[positions[row]]),
    );
  };
  const [guessed, ofMessage, ofParity] = [movesOf(unknown, range(0, unknown.length)), outputs(1), outputs(0)];
  const multiply =
    multipliers &&
    Program.scaling(
      space,
      positions.map((position) => multipliers[position]),
    );

  /** The codewords, at the `positions`, of the host's messages that `load` gives for some of `count` lanes, about so many `symbols` at a time. */
  const encoded = (count: number, symbols: number, load: (first: number, lanes: number) => Vector): Vector => {
    const [result, tile] = [space.reserve(positions.length * count + 16), Math.max(16, Math.floor(symbols / n) & ~15)];
    for (let first = 0; first < count; first += tile) {
      space.scope(() => {
        const lanes = Math.min(tile, count - first);
        const [values, target] = [
          { at: load(first, lanes), count: lanes },
          { at: result + first, count },
        ];
        move(space, ofMessage, target, values, lanes);
        encoder.completeMany(values.at, lanes, true);
        move(space, ofParity, target, values, lanes);
      });
    }
    multiply?.run(result, count);
    return result;
  };

  return space.scope(() => {
    const { directions, predict: guess } = guessAt(host, gone, unknown, positions.length);
    const images = encoded(directions.stride, TRANSFORMED_SYMBOLS, (first, lanes) => {
      const at = space.allocate(n * lanes + 16);
      move(space, guessed, { at, count: lanes }, { at: directions.at + first, count: directions.stride }, lanes);
      return at;
    });
    // In echelon form with the checked positions first, each row is a codeword that is 1 at one of them.
    const reduced = zeroRows(space, directions.length, positions.length);
    const parts = [
      { row: lost.length, column: 0, count: checked.length },
      { row: 0, column: checked.length, count: lost.length },
    ].filter(({ count }) => count > 0 && directions.length > 0);
    const { stride } = directions;
    for (const { row, column, count } of parts)
      space.ops.transpose(reduced.at + column, reduced.stride, images + row * stride, stride, count, directions.length);
    const pivots = rowReduce(space, reduced);
    if (pivots.some((pivot) => pivot >= checked.length)) return undefined;
    for (const { row, column, count } of parts)
      space.ops.transpose(images + row * stride, stride, reduced.at + column, reduced.stride, directions.length, count);
    const corrections = space.save(images, positions.length * stride);

    const predict = (words: Lanes, spoil = false): Vector => {
      const { count } = words;
      const result = encoded(count, TRANSFORMED_SYMBOLS / (guess ? 4 : 1), (first, lanes) => {
        const values = host.load({ at: words.at + first, count }, lanes, spoil && pivots.length === 0);
        if (guess)
          move(space, guessed, { at: values, count: lanes }, { at: guess(values, lanes), count: lanes }, lanes);
        return values;
      });
      if (pivots.length === 0) return result;
      const lacks = space.reserve(pivots.length * count);
      for (const [row, pivot] of pivots.entries()) {
        space.ops.copy(lacks + row * count, words.at + checked[pivot] * count, count);
        space.ops.addScaled(lacks + row * count, result + (lost.length + pivot) * count, field.neg(1), count);
      }
      space.products.add(
        result,
        count,
        space.restore(corrections),
        stride,
        lacks,
        count,
        positions.length,
        pivots.length,
        count,
      );
      space.release(lacks);
      return result;
    };
    return { positions, predict };
  });
}
