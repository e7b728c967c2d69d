// Frames of interleaved words, taken piece by piece. Every piece is a whole number of frames.
//
// With F frames side by side, symbol i of word j of frame f lies at (i·interleave + j)·F + f. So the same memory is a batch
// of interleave·F words, in which that word has the lane j·F + f.

import { checkArrayLike, checkIndex, checkInteger, checkPositions, checkType } from '../arguments.js';
import { Batch } from '../batches/batch.js';
import type { Lanes } from '../batches/lanes.js';
import { mapLanes } from '../batches/lanes.js';
import type { Word } from '../field/field.js';
import { asRuns } from '../integers.js';
import type { LinearCode } from '../linear/linear-code.js';
import { structureOf } from '../linear/linear-code.js';
import type { StoredForm } from './storage.js';
import { converted, isAsItIs, linuxFrameBytes, maskOf } from './storage.js';
import { SymbolBits } from './symbol-bits.js';

export interface DecodedFrames {
  /** Whether every frame decoded. */
  ok: boolean;
  /** With a systematic code, the data of a failed frame is as it was received. */
  data: Uint8Array<ArrayBuffer>;
  /** For each frame the number of symbols that were put right, with the erased ones that had to change; or −1 if it failed. */
  corrected: number[];
  /** The numbers of the frames that did not decode, counted from 0. */
  failedFrames: number[];
}

export interface FrameCodecOptions {
  /** The number of words in a frame, 1 by default. Symbol i of word j has the index i·interleave + j. */
  interleave?: number;
  /** Whether the bytes are symbols in the dual basis of CCSDS. */
  dualBasis?: boolean;
  /**
   * It is added to every frame as it is stored, by XOR: a frame's worth of bytes, or a name. `'ccsds'` is that standard's randomiser, and
   * `'inverted'` is all ones. `'linux'` is for a BCH code as Linux's NAND driver stores it: the parity has ⌈m·t/8⌉ bytes, and is masked so
   * that an erased sector is a frame.
   */
  mask?: 'ccsds' | 'linux' | 'inverted' | ArrayLike<number> | ArrayBuffer;
  /** Reverses the bits of each byte, of data and frames alike, as `swap_bits` does in bchlib. */
  lowestBitFirst?: boolean;
}

/** @internal */
export const FRAME_KEYS = ['interleave', 'dualBasis', 'mask', 'lowestBitFirst'] as const;

/** The words of a frame, or their messages. */
interface Form extends StoredForm {
  /** The symbols in one of them. */
  readonly length: number;
}

const MAX_FRAME_SYMBOLS = 2 ** 26;

export class Framing {
  readonly interleave: number;
  readonly dualBasis: boolean;
  readonly dataBytes: number;
  readonly frameBytes: number;
  private readonly data: Form;
  private readonly frames: Form;
  private readonly symbols: SymbolBits;
  private readonly code: LinearCode;
  private readonly batch: Batch;
  /** The number of frames that are taken at once. */
  private readonly step: number;

  constructor(
    code: LinearCode,
    { interleave = 1, dualBasis = false, mask, lowestBitFirst = false }: FrameCodecOptions,
    batch?: Batch,
  ) {
    const { alphabet, n, k } = structureOf(code);
    const { characteristic, size } = alphabet.field;
    if (characteristic !== 2)
      throw new RangeError(`binary frames need a field of characteristic 2, but this is GF(${size})`);
    if (k === 0) throw new RangeError('this code has k = 0, so its frames would hold no data');
    checkType('dualBasis', dualBasis, 'boolean');
    checkType('lowestBitFirst', lowestBitFirst, 'boolean');
    const limit = Math.floor(MAX_FRAME_SYMBOLS / n);
    this.interleave = checkInteger(`interleave, with n = ${n},`, interleave, 1, limit);
    this.dualBasis = dualBasis;
    this.code = code;
    this.symbols = new SymbolBits(alphabet, dualBasis);
    const [data, plain] = [k, n].map((length) => {
      const own = this.symbols.bytesFor(length * interleave);
      return { length, own, stored: own, isReversed: lowestBitFirst };
    });
    this.data = data;
    this.dataBytes = data.stored;
    this.frameBytes = mask === 'linux' ? linuxFrameBytes(code, interleave) : plain.stored;
    this.batch = batch ?? new Batch(code);
    // The kernels transpose frames and split their bytes sixteen at a time. One wide frame of bytes needs neither.
    const frames = Math.min(16 * Math.ceil(this.batch.lanes / interleave / 16), Math.floor(limit / interleave / 4));
    this.step = size === 256 && interleave >= 64 ? 1 : Math.max(1, frames);
    this.frames = { ...plain, stored: this.frameBytes };
    const erased = (): Uint8Array => this.encode(new Uint8Array(this.dataBytes).fill(255));
    if (mask !== undefined) this.frames = { ...this.frames, mask: maskOf(mask, this.frameBytes, erased) };
  }

  /** `first` is the number of the first frame, for messages. */
  encode(data: Uint8Array, first = 0): Uint8Array<ArrayBuffer> {
    const { dataBytes, code } = this;
    const count = this.countFrames(data, 'dataBytes', first);
    const spare = 8 * dataBytes - code.k * this.interleave * this.symbols.bits;
    for (let frame = 0; spare > 0 && frame < count; frame++) {
      const last = data[(frame + 1) * dataBytes - 1];
      if ((this.data.isReversed ? last >> (8 - spare) : last % 2 ** spare) !== 0)
        throw new RangeError(
          `the data of frame ${first + frame} would lose bits: its last ${spare} belong to no symbol, and must be zero`,
        );
    }
    return this.convert(data, this.data, this.frames, (messages) => this.batch.encode(messages));
  }

  /** The erasures are as the user gave them. */
  decode(
    frames: Uint8Array,
    { erasures = [], lost = [] }: { erasures?: unknown; lost?: unknown } = {},
    first = 0,
  ): DecodedFrames {
    const { batch, interleave } = this;
    const { n } = this.code;
    const count = this.countFrames(frames, 'frameBytes', first);
    const positions = checkPositions('lost', lost, n);
    const erased = this.erasedByStep(erasures, count);
    const corrected = new Array<number>(count);
    const data = this.convert(frames, this.frames, this.data, (words, done) => {
      const changes = batch.correct(words, { lost: positions, byLane: erased.get(done) }, words.count / interleave);
      for (let i = 0; i < changes.length; i++) corrected[done + i] = changes[i];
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
    return this.convert(frames, this.frames, this.frames, (words, done) => {
      const count = words.count / this.interleave;
      const numberOf = (lane: number): number =>
        (first + done + (lane % count)) * this.interleave + Math.floor(lane / count);
      return mapLanes(this.batch.space, words, n, n, (word, lane) => change(word, numberOf(lane)));
    });
  }

  /** The number of frames in some bytes, which must be whole. */
  private countFrames({ length }: Uint8Array, unit: 'dataBytes' | 'frameBytes', first: number): number {
    const [size, count] = [this[unit], Math.floor(length / this[unit])];
    if (length === count * size) return count;
    throw new RangeError(
      `${unit === 'dataBytes' ? 'the data of ' : ''}frame ${first + count} is cut short: it has ${length - count * size} of its ${size} bytes`,
    );
  }

  /** From one form to another. `done` frames precede a step. */
  private convert(
    bytes: Uint8Array,
    from: Form,
    to: Form,
    operate: (words: Lanes, done: number) => Lanes,
  ): Uint8Array<ArrayBuffer> {
    const { symbols, interleave, step } = this;
    const { space } = this.batch;
    const [size, resultSize] = [from.stored, to.stored];
    const count = bytes.length / size;
    const result = new Uint8Array(count * resultSize);
    for (let done = 0; done < count; done += step) {
      const frames = Math.min(step, count - done);
      space.scope(() => {
        const { at } = symbols.split(
          converted(from, bytes.subarray(done * size, (done + frames) * size), false),
          from.length * interleave,
        );
        const words = operate({ at, count: frames * interleave }, done);
        const joined = symbols.join({ at: words.at, count: frames }, to.length * interleave);
        result.set(isAsItIs(to) ? joined : converted(to, joined.slice(), true), done * resultSize);
      });
    }
    return result;
  }

  /** Takes back the corrections in the other words of the frames that failed. */
  private restore(data: Uint8Array, frames: Uint8Array, failed: readonly number[]): void {
    const { frameBytes, dataBytes } = this;
    for (const [first, count] of asRuns(failed)) {
      const received = frames.subarray(first * frameBytes, (first + count) * frameBytes);
      data.set(
        this.convert(received, this.frames, this.data, (words) => this.batch.messagesOf(words)),
        first * dataBytes,
      );
    }
  }

  /** By the first frame of each step, and then by lane: the positions whose symbols have a bit in an erased byte. */
  private erasedByStep(erasures: unknown, count: number): Map<number, Map<number, number[]>> {
    const { interleave, frameBytes, step, symbols } = this;
    const offsets = checkArrayLike('erasures', erasures);
    const steps = new Map<number, Map<number, number[]>>();
    for (let i = 0; i < offsets.length; i++) {
      const offset = checkIndex('erasures', offsets, i, count * frameBytes);
      const frame = Math.floor(offset / frameBytes);
      const done = frame - (frame % step);
      const byLane = steps.get(done) ?? new Map<number, number[]>();
      steps.set(done, byLane);
      const bit = 8 * (offset - frame * frameBytes);
      const end = Math.min(this.code.n * interleave, Math.ceil((bit + 8) / symbols.bits));
      for (let index = Math.floor(bit / symbols.bits); index < end; index++) {
        const position = Math.floor(index / interleave);
        const lane = (index % interleave) * Math.min(step, count - done) + frame - done;
        if (!byLane.get(lane)?.push(position)) byLane.set(lane, [position]);
      }
    }
    return steps;
  }
}
