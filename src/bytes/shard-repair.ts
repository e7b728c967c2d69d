// The repair of shards, a stretch of columns at a time.
//
// Shards that a few columns show to be wrong are filled in as lost in all the others. That is first tried with unique decoding, and with
// no more such suspects than its radius, so that every column within half the distance gets its nearest codeword. If some column is not
// within it, all starts again with interleaved decoding, which goes further where whole shards are wrong.

import type { Batch } from '../batches/batch.js';
import { byWholeWords } from '../batches/correction.js';
import type { Lanes } from '../batches/lanes.js';
import { readLane } from '../batches/lanes.js';
import { InterleavedDecoder } from '../decoders/interleaved-decoder.js';
import type { UniqueDecoder } from '../decoders/unique-decoder.js';
import type { Word } from '../field/field.js';
import type { LinearCode } from '../linear/linear-code.js';
import { ascending } from '../lists.js';

/** The number of columns that show the wrong shards, to the unique and to the interleaved decoder. */
const SAMPLE = { unique: 3, interleaved: 16 };

export class ShardRepair {
  private readonly batch: Batch;
  private readonly decoder: UniqueDecoder<LinearCode>;
  private readonly lost: number[];
  private readonly isInterleaved: boolean;
  /** The lost shards and the suspects. */
  private erased: number[];

  constructor(batch: Batch, decoder: UniqueDecoder<LinearCode>, lost: number[], isInterleaved: boolean) {
    this.batch = batch;
    this.decoder = decoder;
    this.lost = lost;
    this.erased = lost;
    this.isInterleaved = isInterleaved;
  }

  /** Makes every lane a codeword, and returns the positions at which one changed; or returns undefined. */
  mend(words: Lanes): number[] | undefined {
    const { batch, lost, isInterleaved } = this;
    const { space, linear } = batch;
    const columnAt = (lane: number): Word => readLane(space, words, linear.n, lane);
    let { damaged, changed } = batch.fill(words, this.erased);
    while (damaged.length > (isInterleaved ? 0 : SAMPLE.unique)) {
      const wrong = this.locate(damaged.slice(0, isInterleaved ? SAMPLE.interleaved : SAMPLE.unique).map(columnAt));
      if (!wrong && !isInterleaved) return undefined;
      if (!wrong || !this.suspect(wrong)) break;
      const [before, next] = [damaged.length, batch.fill(words, this.erased)];
      [damaged, changed] = [next.damaged, changed.concat(next.changed)];
      // Errors that are scattered are decoded sooner one column at a time.
      if (before - damaged.length <= (isInterleaved ? 0 : before / 8)) break;
    }
    const errorOf = byWholeWords(this.decoder);
    const positions = new Set(changed);
    for (const lane of damaged) {
      const error = (isInterleaved && errorOf(columnAt(lane), this.erased)) || errorOf(columnAt(lane), lost);
      if (!error) return undefined;
      for (const [i, position] of error.positions.entries()) {
        const at = words.at + position * words.count + lane;
        space.set(at, space.get(at) ^ error.symbols[i]);
        positions.add(position);
      }
    }
    return [...positions];
  }

  /** The positions at which some columns are wrong, or undefined if they do not decode. */
  private locate(columns: Word[]): number[] | undefined {
    const { decoder, lost: erasures } = this;
    const results = this.isInterleaved
      ? [new InterleavedDecoder(decoder.code, { depth: columns.length }).decode(columns, { erasures })]
      : columns.map((column) => decoder.decode(column, { erasures }));
    return results.every(({ ok }) => ok)
      ? results.flatMap((result) => (result.ok ? result.errorPositions : []))
      : undefined;
  }

  /** Adds to the suspects, or replaces them if they would be too many. Returns false if these alone are too many. */
  private suspect(wrong: readonly number[]): boolean {
    const { lost, decoder } = this;
    const { n, minimumDistance } = decoder.code;
    const most = lost.length + ((minimumDistance - 1 - lost.length) >> 1);
    const [all, latest] = [this.erased, lost].map((earlier) => ascending([...new Set([...earlier, ...wrong])], n));
    if (latest.length > most && !this.isInterleaved) return false;
    this.erased = all.length <= most ? all : latest;
    return true;
  }
}
