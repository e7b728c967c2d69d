// Many words side by side, so that one vector operation serves them all.

import type { Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import { laneKernels } from '../field/lane-kernels.js';
import type { Workspace } from '../field/workspace.js';
import { mapped } from '../lists.js';

/** Symbol i of word j is at `at + i·count + j`. So a position is a row, and a word is a lane. */
export interface Lanes {
  readonly at: Vector;
  readonly count: number;
}

/** Positions, as runs [first, count]. */
export type Runs = readonly (readonly [number, number])[];

/** They are not cleared, and have room for what the kernels write past their end. */
export function reserveLanes(space: Workspace, length: number, count: number): Lanes {
  return { at: space.reserve(length * count + 16), count };
}

/** From `count` words of `length` symbols that start `stride` apart. */
export function toLanes(space: Workspace, words: Vector, length: number, count: number, stride = length): Lanes {
  if (count === 1) return { at: words, count };
  const lanes = reserveLanes(space, length, count);
  space.ops.transpose(lanes.at, count, words, stride, count, length);
  return lanes;
}

/** The words one after the other. It may be a view. */
export function fromLanes(space: Workspace, { at, count }: Lanes, length: number): Vector {
  if (count === 1) return at;
  const words = space.reserve(length * count);
  space.ops.transpose(words, length, at, count, length, count);
  return words;
}

export function readLane(space: Workspace, { at, count }: Lanes, length: number, lane: number): Word {
  const word = space.reserve(length);
  space.ops.copyBlocks(word, 1, at + lane, count, 1, length);
  const symbols = space.read(word, length);
  space.release(word);
  return symbols;
}

/** A word that is zero outside some positions. */
export interface SparseWord {
  readonly positions: readonly number[];
  readonly symbols: readonly number[];
}

/** The symbols of a lane that are not zero, where the rows stand for these positions. */
export function readSparseLane(
  space: Workspace,
  { at, count }: Lanes,
  positions: readonly number[],
  lane: number,
): SparseWord {
  const word = space.reserve(positions.length);
  space.ops.copyBlocks(word, 1, at + lane, count, 1, positions.length);
  const rows = space.supportOf(word, positions.length);
  const sparse = {
    positions: mapped(rows, (row) => positions[row]),
    symbols: mapped(rows, (row) => space.get(word + row)),
  };
  space.release(word);
  return sparse;
}

/** Each word through a function whose results have `resultLength` symbols. */
export function mapLanes(
  space: Workspace,
  words: Lanes,
  length: number,
  resultLength: number,
  convert: (word: Word, lane: number) => Word,
): Lanes {
  const { count } = words;
  const [source, results] = [fromLanes(space, words, length), space.reserve(resultLength * count)];
  for (let lane = 0; lane < count; lane++)
    space.write(results + lane * resultLength, convert(space.read(source + lane * length, length), lane));
  return toLanes(space, results, resultLength, count);
}

/** The rows at some positions, one after the other. It may be a view. With `spoil` it always is, and the runs must ascend. */
export function takeRows(space: Workspace, { at, count }: Lanes, runs: Runs, spoil = false): Lanes {
  const total = runs.reduce((sum, [, length]) => sum + length, 0);
  const rows =
    runs.length === 1 || (spoil && runs.length > 0)
      ? { at: at + runs[0][0] * count, count }
      : reserveLanes(space, total, count);
  let target = rows.at;
  for (const [first, length] of runs) {
    if (target !== at + first * count) space.ops.copy(target, at + first * count, length * count);
    target += length * count;
  }
  return rows;
}

/** Copies consecutive rows to some positions of the words. */
export function placeRows(space: Workspace, { at, count }: Lanes, runs: Runs, rows: Vector): void {
  let source = rows;
  for (const [first, length] of runs) {
    space.ops.copy(at + first * count, source, length * count);
    source += length * count;
  }
}

/** The lanes that are not zero in all of some rows, ascending. */
export function nonZeroLanes(space: Workspace, { at, count }: Lanes, rows: number): number[] {
  if (rows === 0) return [];
  return space.scope(() => {
    const merged = space.allocate(count + 16);
    for (let k = 0, offset = 0; k < space.bytesPerSymbol; k++, offset += space.planeDistance)
      laneKernels(space).mergeRows(merged + offset, at + offset, count, rows);
    return space.supportOf(merged, count);
  });
}

/** For each lane, the number of its symbols in some rows that are not zero. */
export function countSymbols(space: Workspace, { at, count }: Lanes, rows: number): Int32Array<ArrayBuffer> {
  if (rows === 0) return new Int32Array(count);
  if (count === 1) return Int32Array.of(space.ops.weightOf(at, rows));
  return space.scope(() => {
    const counts = space.allocate(4 * count);
    laneKernels(space).countSymbols(counts, at, count, rows, space.planeDistance, space.bytesPerSymbol);
    return new Int32Array(space.view(counts, 4 * count).slice().buffer);
  });
}
