// A code as part of a one-point code on whole fibres, its host, whose systematic encoder takes many words side by side. The host's other
// positions are either left out, and so lost in every word, or known to be zero, as in a shortened code.

import type { BatchCurve, SystematicEncoder } from '../curve/curve.js';
import type { Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import { Program } from '../field/program.js';
import type { Workspace } from '../field/workspace.js';
import { asRuns, otherPositions, range } from '../integers.js';
import type { Structure } from '../linear/structure.js';
import type { Lanes } from './lanes.js';

/** Rows that move together: `count` of them, from the row `from` to the row `to`. */
type Move = readonly [to: number, from: number, count: number];

/** The moves that take row `from[i]` to row `to[i]`. */
export function movesOf(to: ArrayLike<number>, from: ArrayLike<number>): Move[] {
  const moves: [number, number, number][] = [];
  for (let i = 0; i < to.length; i++) {
    if (i > 0 && to[i] === to[i - 1] + 1 && from[i] === from[i - 1] + 1) moves[moves.length - 1][2]++;
    else moves.push([to[i], from[i], 1]);
  }
  return moves;
}

/** Copies so many lanes of some rows. The count of each array is its stride. */
export function move({ ops }: Workspace, moves: readonly Move[], target: Lanes, source: Lanes, lanes: number): void {
  for (const [to, from, count] of moves)
    ops.copyBlocks(
      target.at + to * target.count,
      target.count,
      source.at + from * source.count,
      source.count,
      lanes,
      count,
    );
}

export interface Host {
  readonly curve: BatchCurve;
  readonly m: number;
  readonly encoder: Required<SystematicEncoder>;
  /** For each of the host's positions, whether it carries the host's message. */
  readonly isMessage: Uint8Array;
  /** The host's position of each of the code's. */
  readonly places: readonly number[];
  /** The code's positions at which the host has parity. */
  readonly parity: readonly number[];
  readonly leftOut: readonly number[];
  /** At the code's positions. */
  readonly multipliers: Word | undefined;
  /** So many lanes of some words as the host's values. They are a new array, unless it may `spoil` words that have that form already. */
  load(words: Lanes, lanes: number, spoil: boolean): Vector;
}

export function hostOf({ alphabet: space, n, k, known: { kind, parent, placement } }: Structure): Host | undefined {
  if (!parent || kind === 'beside' || parent.holes.length > 0 || parent.arrangement.subfield) return undefined;
  const { m, arrangement } = parent;
  const { host: curve, positions } = parent.curve.inBatches?.() ?? {};
  if (!curve || !positions || k + parent.curve.n - n !== parent.k || curve.footprint.countUpTo(m) !== parent.k)
    return undefined;
  const encoder = curve.systematicEncoder(m);
  const isMessage = new Uint8Array(curve.n);
  for (const [first, count] of encoder.messageRuns()) isMessage.fill(1, first, first + count);
  const inParent = placement?.inParent ?? range(0, n);
  const placeOf = (position: number): number => positions[arrangement.placeOf(position)];
  const [places, zeros] = [inParent.map(placeOf), otherPositions(parent.curve.n, inParent).map(placeOf)];
  if (zeros.some((place) => !isMessage[place])) return undefined;
  const leftOut = otherPositions(curve.n, Array.from(positions));
  const multipliers =
    arrangement.multipliers && space.newWord(n).map((_, i) => (arrangement.multipliers as Word)[inParent[i]]);
  const inverses = multipliers && space.newWord(curve.n).fill(1);
  for (const [position, multiplier] of multipliers?.entries() ?? [])
    (inverses as Word)[places[position]] = space.field.inv(multiplier);
  const divide = inverses && Program.scaling(space, inverses);
  const [moves, cleared] = [movesOf(places, range(0, n)), asRuns([...zeros, ...leftOut])];
  const load = (words: Lanes, lanes: number, spoil: boolean): Vector => {
    const isInPlace = spoil && lanes === words.count && n === curve.n && moves.length === 1;
    const at = isInPlace ? words.at : space.reserve(curve.n * lanes + 16);
    if (!isInPlace) move(space, moves, { at, count: lanes }, words, lanes);
    for (const [first, count] of cleared) space.ops.clear(at + first * lanes, count * lanes);
    divide?.run(at, lanes);
    return at;
  };
  const parity = range(0, n).filter((position) => !isMessage[places[position]]);
  return { curve, m, encoder, isMessage, places, parity, leftOut, multipliers, load };
}

/** About the number of unknowns that remain when the host's message is completed without some positions. */
export function countUnknowns({ curve, isMessage, places, leftOut }: Host, lost: readonly number[]): number {
  const gone =
    lost.filter((position) => isMessage[places[position]]).length + leftOut.filter((place) => isMessage[place]).length;
  return Math.min(gone, curve.genus);
}
