// Batches whose words lie one after the other, as Python and the command have them.

import type { Word } from '../field/field.js';
import type { Batch } from './batch.js';
import type { Lanes } from './lanes.js';
import { fromLanes, toLanes } from './lanes.js';

/** Fewer words do not pay for the matrices of a batch. */
export const LEAST_BATCH = 16;

/** Calls `use` for each part of some words of this length, side by side, with the number of the part's first word. */
function eachPart(
  { space, lanes }: Batch,
  rows: Word,
  length: number,
  use: (words: Lanes, first: number) => void,
): void {
  for (let first = 0; first * length < rows.length; first += lanes) {
    const part = rows.subarray(first * length, (first + lanes) * length);
    space.scope(() => use(toLanes(space, space.load(part), length, part.length / length), first));
  }
}

function store({ space }: Batch, rows: Word, length: number, words: Lanes, first: number): void {
  rows.set(space.read(fromLanes(space, words, length), words.count * length), first * length);
}

/** The code has k > 0. */
export function encodeRows(batch: Batch, messages: Word): Word {
  const { n, k } = batch.linear;
  const codewords = batch.space.newWord((messages.length / k) * n);
  eachPart(batch, messages, k, (part, first) => store(batch, codewords, n, batch.encode(part), first));
  return codewords;
}

/** A word that does not decode has zeros, and the count −1. The others count their wrong symbols outside the erasures. */
export interface DecodedRows {
  readonly messages: Word;
  readonly codewords: Word;
  readonly corrected: Int32Array;
}

/** Either all words have the ascending `lost` positions, or `erasuresOf` gives those of each. */
export function decodeRows(
  batch: Batch,
  received: Word,
  lost: number[],
  erasuresOf?: (word: number) => number[],
): DecodedRows {
  const { n, k } = batch.linear;
  const count = received.length / n;
  const [messages, codewords, corrected] = [
    batch.space.newWord(count * k),
    batch.space.newWord(count * n),
    new Int32Array(count),
  ];
  eachPart(batch, received, n, (words, first) => {
    const byLane = new Map<number, number[]>();
    for (let lane = 0; erasuresOf && lane < words.count; lane++) {
      const own = erasuresOf(first + lane);
      if (own.length > 0) byLane.set(lane, own);
    }
    corrected.set(batch.correct(words, { lost, byLane }), first);
    store(batch, codewords, n, words, first);
    store(batch, messages, k, batch.messagesOf(words), first);
    for (let word = first; word < first + words.count; word++) {
      if (corrected[word] < 0) {
        messages.fill(0, word * k, (word + 1) * k);
        codewords.fill(0, word * n, (word + 1) * n);
        continue;
      }
      for (const position of byLane.get(word - first) ?? lost)
        if (codewords[word * n + position] !== received[word * n + position]) corrected[word]--;
    }
  });
  return { messages, codewords, corrected };
}
