import { checkArrayLike, checkInteger, checkOptions } from '../arguments.js';
import { Batch } from '../batches/batch.js';
import type { Lanes, Runs } from '../batches/lanes.js';
import { reserveLanes } from '../batches/lanes.js';
import { once } from '../cache.js';
import { erasuresLeaveOne, UniqueDecoder } from '../decoders/unique-decoder.js';
import { asRuns, otherPositions, range } from '../integers.js';
import type { LinearCode } from '../linear/linear-code.js';
import { structureOf } from '../linear/linear-code.js';
import { ShardRepair } from './shard-repair.js';
import { checkBytes } from './streams.js';

/** Shards are taken this many columns at a time, unless the batch prefers more or that would pass so many bytes. */
const COLUMNS = 1024;
const MAX_BYTES = 2 ** 24;

export interface JoinOptions {
  /** The number of bytes that were split. Without it, the data keeps the zeros that pad it. */
  length?: number;
}

/**
 * `shards` has all n, of which those that were right are the arrays that were given. `wrong` lists, ascending, those that were present but
 * had to be corrected. `'too-many-lost'` means that the missing shards leave several codewords.
 */
export type JoinedShards =
  | { ok: true; data: Uint8Array<ArrayBuffer>; shards: Uint8Array[]; wrong: number[] }
  | { ok: false; reason: 'too-many-lost' | 'too-many-errors'; data?: undefined; shards?: undefined; wrong: number[] };

type Shards = (Uint8Array | undefined)[];

/** So many arrays of this size, in one buffer. */
const piecesOf = (bytes: Uint8Array<ArrayBuffer>, count: number, size: number): Uint8Array<ArrayBuffer>[] =>
  range(0, count).map((i) => bytes.subarray(i * size, (i + 1) * size));

/**
 * Bytes as n shards of equal length, for any systematic code over GF(256). Byte j of the shards is a codeword, whose message is byte j of
 * the k equal pieces of the data. There is no header, and wrong shards are found without checksums.
 *
 * @example
 * ```js
 * import { ReedSolomonCode } from 'hermitian-codes';
 * import { ShardCodec } from 'hermitian-codes/bytes';
 *
 * const codec = new ShardCodec(new ReedSolomonCode({ n: 14, k: 10 }));
 * const shards = codec.split(new TextEncoder().encode('fourteen shards of three bytes'));
 * shards[5].fill(0);
 * const { data, wrong } = codec.join([undefined, ...shards.slice(1)], { length: 30 });
 * [new TextDecoder().decode(data), wrong]; // → ['fourteen shards of three bytes', [5]]
 * ```
 */
export class ShardCodec<C extends LinearCode = LinearCode> {
  readonly code: C;
  readonly #batch: Batch;
  readonly #decoder = once(() => new UniqueDecoder<LinearCode>(this.code));
  readonly #messagePositions: readonly number[];
  readonly #parityRuns: Runs;

  constructor(code: C) {
    const { alphabet, k, encoder } = structureOf(code);
    if (alphabet.field.size !== 256)
      throw new RangeError(`shards need a code over GF(256), but this is over GF(${alphabet.field.size})`);
    if (k === 0) throw new RangeError('this code has k = 0, so its shards would hold no data');
    if (!encoder.messagePositions) throw new RangeError('shards need a systematic code; give systematic: true');
    this.code = code;
    this.#batch = new Batch(code);
    this.#messagePositions = encoder.messagePositions;
    this.#parityRuns = asRuns(otherPositions(code.n, encoder.messagePositions));
  }

  /** The n shards, each of ⌈length / k⌉ bytes. They are views of one new buffer. */
  split(bytes: ArrayLike<number> | ArrayBuffer): Uint8Array<ArrayBuffer>[] {
    const { n, k } = this.code;
    const data = checkBytes('bytes', bytes);
    const size = Math.ceil(data.length / k);
    const all = new Uint8Array(n * size);
    const messageRuns = this.#batch.messageRuns as Runs;
    let taken = 0;
    for (const [first, count] of messageRuns) {
      const piece = data.subarray(taken, taken + count * size);
      all.set(piece, first * size);
      taken += piece.length;
    }
    const { space } = this.#batch;
    this.#eachStretch(size, (words, first) => {
      const { at, count } = words;
      // Where a stretch is all there is, a run of shards is one piece of memory.
      const eachPiece = (runs: Runs, copy: (inShards: Uint8Array, inWords: Uint8Array) => void): void => {
        for (const [from, length] of runs) {
          const rows = count === size ? length : 1;
          for (let row = from; row < from + length; row += rows)
            copy(
              all.subarray(row * size + first, row * size + first + rows * count),
              space.view(at + row * count, rows * count),
            );
        }
      };
      eachPiece(messageRuns, (inShards, inWords) => inWords.set(inShards));
      this.#batch.setParity(words);
      eachPiece(this.#parityRuns, (inShards, inWords) => inShards.set(inWords));
      return true;
    });
    return piecesOf(all, n, size);
  }

  /** A missing shard is `undefined` or `null`. Shards that cannot be repaired are a result, not an exception. The given ones are not changed. */
  join(shards: ArrayLike<ArrayLike<number> | ArrayBuffer | undefined | null>, options: JoinOptions = {}): JoinedShards {
    const { n, k } = this.code;
    checkOptions('the options of join', options, ['length']);
    const list = checkArrayLike<unknown>('shards', shards);
    if (list.length !== n)
      throw new RangeError(
        `shards must have all n = ${n} entries, with undefined for a missing shard, but has ${list.length}`,
      );
    const given = range(0, n).map((i) =>
      list[i] === undefined || list[i] === null ? undefined : checkBytes(`shards[${i}]`, list[i]),
    );
    const first = given.findIndex(Boolean);
    const size = given[first]?.length ?? 0;
    const odd = given.findIndex((shard) => shard && shard.length !== size);
    if (odd >= 0)
      throw new RangeError(
        `the shards must be of equal length, but shard ${first} has ${size} bytes and shard ${odd} has ${given[odd]?.length}`,
      );
    const length = checkInteger('length', options.length ?? k * size, 0);
    if (first >= 0 && length > k * size)
      throw new RangeError(`length ${length} does not fit: ${k} shards of ${size} bytes hold at most ${k * size}`);

    const structure = structureOf(this.code);
    const lost = range(0, n).filter((position) => !given[position]);
    if (lost.length >= this.code.minimumDistance && !erasuresLeaveOne(structure, lost))
      return { ok: false, reason: 'too-many-lost', wrong: [] };
    const mended =
      this.#mended(given, lost, size, false) ?? (structure.known.parent && this.#mended(given, lost, size, true));
    if (!mended) return { ok: false, reason: 'too-many-errors', wrong: [] };
    const data = new Uint8Array(length);
    for (let i = 0; i * size < length; i++) {
      const shard = mended[this.#messagePositions[i]];
      data.set((i + 1) * size <= length ? shard : shard.subarray(0, length - i * size), i * size);
    }
    return { ok: true, data, shards: mended, wrong: range(0, n).filter((i) => given[i] && given[i] !== mended[i]) };
  }

  #mended(given: Shards, lost: number[], size: number, isInterleaved: boolean): Uint8Array[] | undefined {
    const repair = new ShardRepair(this.#batch, this.#decoder(), lost, isInterleaved);
    const mended = [...given] as Uint8Array[];
    for (const [i, piece] of piecesOf(new Uint8Array(lost.length * size), lost.length, size).entries())
      mended[lost[i]] = piece;
    const { space } = this.#batch;
    const isWhole = this.#eachStretch(size, (words, first) => {
      const { at, count } = words;
      const rows = space.view(at, mended.length * count);
      for (let i = 0; i < mended.length; i++)
        rows.set(count === size ? mended[i] : mended[i].subarray(first, first + count), i * count);
      const changed = repair.mend(words);
      for (const position of changed ?? []) {
        if (mended[position] === given[position]) mended[position] = new Uint8Array(mended[position]);
        mended[position].set(space.view(at + position * count, count), first);
      }
      return changed !== undefined;
    });
    return isWhole ? mended : undefined;
  }

  /** Calls `use` with room for a stretch of columns as words, and with the first of those columns, for as long as it returns true. */
  #eachStretch(size: number, use: (words: Lanes, first: number) => boolean): boolean {
    const { space, lanes } = this.#batch;
    const { n } = this.code;
    const step = Math.max(lanes, Math.min(COLUMNS, Math.floor(MAX_BYTES / n)));
    return range(0, Math.ceil(size / step)).every((stretch) =>
      space.scope(() => use(reserveLanes(space, n, Math.min(step, size - stretch * step)), stretch * step)),
    );
  }
}
