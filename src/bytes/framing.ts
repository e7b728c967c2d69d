// Frames of interleaved words, taken piece by piece. Every piece is a whole number of frames.
//
// With F frames side by side, symbol i of word j of frame f lies at (i·interleave + j)·F + f. So the same memory is a batch
// of interleave·F words, in which that word has the lane j·F + f.

import { checkArrayLike, checkIndex, checkInteger, checkPositions, checkType } from '../arguments.js';
import { Batch } from '../batches/batch.js';
import type { Lanes } from '../batches/lanes.js';
import { mapLanes } from '../batches/lanes.js';
import type { LinearCode } from '../code/linear-code.js';
import { partsOf } from '../code/parts.js';
import type { Word } from '../field/field.js';
import { asRuns } from '../integers.js';
import { SymbolBits } from './symbol-bits.js';

export interface DecodedFrames {
  /** Whether every frame decoded. */
  ok: boolean;
  /** With a systematic code, the data of a failed frame is as it was received. */
  data: Uint8Array<ArrayBuffer>;
  /** For each frame the number of wrong symbols that were put right, or −1 if it failed. */
  corrected: number[];
  /** The numbers of the frames that did not decode, counted from 0. */
  failedFrames: number[];
}

export interface FrameCodecOptions {
  /** The number of words in a frame, 1 by default. Symbol i of word j has the index i·interleave + j. */
  interleave?: number;
  /** Whether the bytes are symbols in the dual basis of CCSDS. */
  dualBasis?: boolean;
}

const MAX_FRAME_SYMBOLS = 2 ** 26;

/** What is taken at once: some whole frames, or some of the words of one wide frame whose symbols are bytes. */
interface Tile {
  readonly frame: number;
  readonly frames: number;
  readonly word: number;
  readonly words: number;
}

export class Framing {
  readonly interleave: number;
  readonly dualBasis: boolean;
  readonly dataBytes: number;
  readonly frameBytes: number;
  private readonly symbols: SymbolBits;
  private readonly code: LinearCode;
  private readonly batch: Batch;
  /** The greatest tile. */
  private readonly most: Pick<Tile, 'frames' | 'words'>;

  constructor(code: LinearCode, { interleave = 1, dualBasis = false }: FrameCodecOptions) {
    const { alphabet, n, k } = partsOf(code);
    const { characteristic, size } = alphabet.field;
    if (characteristic !== 2)
      throw new RangeError(`binary frames need a field of characteristic 2, but this is GF(${size})`);
    if (k === 0) throw new RangeError('this code has k = 0, so its frames would hold no data');
    checkType('dualBasis', dualBasis, 'boolean');
    const limit = Math.floor(MAX_FRAME_SYMBOLS / n);
    this.interleave = checkInteger(`interleave, with n = ${n},`, interleave, 1, limit);
    this.dualBasis = dualBasis;
    this.code = code;
    this.symbols = new SymbolBits(alphabet, dualBasis);
    this.dataBytes = this.symbols.bytesFor(k * interleave);
    this.frameBytes = this.symbols.bytesFor(n * interleave);
    this.batch = new Batch(code);
    const { lanes } = this.batch;
    // The kernels transpose frames and split their bytes sixteen at a time.
    const frames = Math.max(1, Math.min(16 * Math.ceil(lanes / interleave / 16), Math.floor(limit / interleave / 4)));
    this.most =
      size === 256 && interleave >= 64
        ? { frames: 1, words: Math.min(interleave, Math.max(lanes, 256)) }
        : { frames, words: interleave };
  }

  /** `first` is the number of the first frame, for messages. */
  encode(data: Uint8Array, first = 0): Uint8Array<ArrayBuffer> {
    const { dataBytes, code } = this;
    const count = this.countFrames(data, 'dataBytes', first);
    const spare = 8 * dataBytes - code.k * this.interleave * this.symbols.bits;
    for (let frame = 0; spare > 0 && frame < count; frame++) {
      if (data[(frame + 1) * dataBytes - 1] % 2 ** spare !== 0)
        throw new RangeError(
          `the data of frame ${first + frame} would lose bits: its last ${spare} belong to no symbol, and must be zero`,
        );
    }
    return this.convert(data, code.k, code.n, (messages) => this.batch.encode(messages));
  }

  /** The erasures are as the user gave them. */
  decode(
    frames: Uint8Array,
    { erasures = [], lost = [] }: { erasures?: unknown; lost?: unknown } = {},
    first = 0,
  ): DecodedFrames {
    const { batch, interleave } = this;
    const { n, k } = this.code;
    const count = this.countFrames(frames, 'frameBytes', first);
    const positions = checkPositions('lost', lost, n);
    const erased = this.erasedByTile(erasures, count);
    const corrected = new Array<number>(count).fill(0);
    const data = this.convert(frames, n, k, (words, tile) => {
      const changes = batch.correct(
        words,
        { lost: positions, byLane: erased.get(tile.frame * interleave + tile.word) },
        tile.frames,
      );
      for (let i = 0, frame = tile.frame; i < tile.frames; i++, frame++)
        corrected[frame] = changes[i] < 0 || corrected[frame] < 0 ? -1 : corrected[frame] + changes[i];
      return batch.messagesOf(words);
    });
    const failed = [];
    for (let frame = corrected.indexOf(-1); frame >= 0; frame = corrected.indexOf(-1, frame + 1)) failed.push(frame);
    if (interleave > 1) this.restore(data, frames, failed);
    return { ok: failed.length === 0, data, corrected, failedFrames: failed.map((frame) => first + frame) };
  }

  /** The frames with each word changed. The words are numbered through all frames. */
  mapWords(frames: Uint8Array, change: (word: Word, number: number) => Word, first = 0): Uint8Array<ArrayBuffer> {
    const { n } = this.code;
    this.countFrames(frames, 'frameBytes', first);
    return this.convert(frames, n, n, (words, tile) =>
      mapLanes(this.batch.space, words, n, n, (word, lane) =>
        change(
          word,
          (first + tile.frame + (lane % tile.frames)) * this.interleave + tile.word + Math.floor(lane / tile.frames),
        ),
      ),
    );
  }

  /** The number of frames in some bytes, which must be whole. */
  private countFrames({ length }: Uint8Array, unit: 'dataBytes' | 'frameBytes', first: number): number {
    const [size, count] = [this[unit], Math.floor(length / this[unit])];
    if (length === count * size) return count;
    throw new RangeError(
      `${unit === 'dataBytes' ? 'the data of ' : ''}frame ${first + count} is cut short: it has ${length - count * size} of its ${size} bytes`,
    );
  }

  /** From frames whose words have `length` symbols to frames whose words have `resultLength`, tile by tile. */
  private convert(
    bytes: Uint8Array,
    length: number,
    resultLength: number,
    operate: (words: Lanes, tile: Tile) => Lanes,
  ): Uint8Array<ArrayBuffer> {
    const { symbols, interleave, most } = this;
    const { space } = this.batch;
    const count = bytes.length / symbols.bytesFor(length * interleave);
    const result = new Uint8Array(count * symbols.bytesFor(resultLength * interleave));
    for (let frame = 0; frame < count; frame += most.frames) {
      for (let word = 0; word < interleave; word += most.words) {
        const tile = {
          frame,
          frames: Math.min(most.frames, count - frame),
          word,
          words: Math.min(most.words, interleave - word),
        };
        space.scope(() => {
          const source = space.reserve(tile.frames * symbols.bytesFor(length * tile.words));
          this.eachPiece(tile, length, (from, to, size) =>
            space.view(source + to, size).set(bytes.subarray(from, from + size)),
          );
          const { at } = symbols.split(source, length * tile.words, tile.frames);
          const words = operate({ at, count: tile.frames * tile.words }, tile);
          const target = symbols.join({ at: words.at, count: tile.frames }, resultLength * tile.words);
          this.eachPiece(tile, resultLength, (to, from, size) => result.set(space.view(target + from, size), to));
        });
      }
    }
    return result;
  }

  /** Calls `copy` for each run of a tile's bytes, with its offsets among all frames and in the tile. */
  private eachPiece(
    { frame, frames, word, words }: Tile,
    length: number,
    copy: (outer: number, inner: number, size: number) => void,
  ): void {
    const { interleave } = this;
    const size = this.symbols.bytesFor(length * interleave);
    if (words === interleave) copy(frame * size, 0, frames * size);
    else for (let i = 0; i < length; i++) copy(frame * size + i * interleave + word, i * words, words);
  }

  /** Takes back the corrections in the other words of the frames that failed. */
  private restore(data: Uint8Array, frames: Uint8Array, failed: readonly number[]): void {
    const { frameBytes, dataBytes, code } = this;
    for (const [first, count] of asRuns(failed)) {
      const received = frames.subarray(first * frameBytes, (first + count) * frameBytes);
      data.set(
        this.convert(received, code.n, code.k, (words) => this.batch.messagesOf(words)),
        first * dataBytes,
      );
    }
  }

  /** By the number of a tile's first word, and then by lane: the positions whose symbols have a bit in an erased byte. */
  private erasedByTile(erasures: unknown, count: number): Map<number, Map<number, number[]>> {
    const { interleave, frameBytes, most, symbols } = this;
    const offsets = checkArrayLike('erasures', erasures);
    const tiles = new Map<number, Map<number, number[]>>();
    for (let i = 0; i < offsets.length; i++) {
      const offset = checkIndex('erasures', offsets, i, count * frameBytes);
      const frame = Math.floor(offset / frameBytes);
      const firstFrame = frame - (frame % most.frames);
      const bit = 8 * (offset - frame * frameBytes);
      const end = Math.min(this.code.n * interleave, Math.ceil((bit + 8) / symbols.bits));
      for (let index = Math.floor(bit / symbols.bits); index < end; index++) {
        const [position, word] = [Math.floor(index / interleave), index % interleave];
        const key = firstFrame * interleave + word - (word % most.words);
        const byLane = tiles.get(key) ?? new Map<number, number[]>();
        tiles.set(key, byLane);
        const lane = (word % most.words) * Math.min(most.frames, count - firstFrame) + frame - firstFrame;
        if (!byLane.get(lane)?.push(position)) byLane.set(lane, [position]);
      }
    }
    return tiles;
  }
}
