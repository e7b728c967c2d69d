// Frames of interleaved words, taken piece by piece. Every piece is a whole number of frames.
//
// With F frames side by side, symbol i of word j of frame f lies at (i·interleave + j)·F + f. So the same memory is a batch
// of interleave·F words, in which that word has the lane j·F + f.

import { checkArrayLike, checkIndex, checkInteger, checkPositions, checkType } from '../arguments.js';
import { Batch } from '../batches/batch.js';
import type { Lanes } from '../batches/lanes.js';
import type { LinearCode } from '../code/linear-code.js';
import { partsOf } from '../code/parts.js';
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

export class Framing {
  readonly interleave: number;
  readonly dualBasis: boolean;
  readonly dataBytes: number;
  readonly frameBytes: number;
  readonly symbols: SymbolBits;
  private readonly code: LinearCode;
  private readonly batch: Batch;
  /** The number of frames that are taken at once. */
  private readonly step: number;

  constructor(code: LinearCode, { interleave = 1, dualBasis = false }: FrameCodecOptions) {
    const { alphabet, n, k } = partsOf(code);
    const { characteristic, size } = alphabet.field;
    if (characteristic !== 2)
      throw new RangeError(`binary frames need a field of characteristic 2, but this is GF(${size})`);
    if (k === 0) throw new RangeError('this code has k = 0, so its frames would hold no data');
    checkType('dualBasis', dualBasis, 'boolean');
    const most = Math.floor(MAX_FRAME_SYMBOLS / n);
    this.interleave = checkInteger(`interleave, with n = ${n},`, interleave, 1, most);
    this.dualBasis = dualBasis;
    this.code = code;
    this.symbols = new SymbolBits(alphabet, dualBasis);
    this.dataBytes = this.symbols.bytesFor(k * interleave);
    this.frameBytes = this.symbols.bytesFor(n * interleave);
    this.batch = new Batch(code);
    // Frames are split into symbols and transposed sixteen at a time. One wide frame of bytes needs neither.
    const isAlone = this.symbols.bits === 8 && interleave >= 64;
    const frames = Math.min(16 * Math.ceil(this.batch.lanes / interleave / 16), Math.floor(most / interleave / 4));
    this.step = isAlone ? 1 : Math.max(1, frames);
  }

  /** `first` is the number of the first frame, for messages. */
  encode(data: Uint8Array, first = 0): Uint8Array<ArrayBuffer> {
    const { batch, symbols, interleave, dataBytes, frameBytes, step } = this;
    const { n, k } = this.code;
    const count = this.countFrames(data, 'dataBytes', first);
    const spare = 8 * dataBytes - k * interleave * symbols.bits;
    for (let frame = 0; spare > 0 && frame < count; frame++) {
      if (data[(frame + 1) * dataBytes - 1] % 2 ** spare !== 0)
        throw new RangeError(
          `the data of frame ${first + frame} would lose bits: its last ${spare} belong to no symbol, and must be zero`,
        );
    }
    const frames = new Uint8Array(count * frameBytes);
    for (let done = 0; done < count; done += step) {
      batch.space.scope(() => {
        const messages = this.wordsIn(data.subarray(done * dataBytes, (done + step) * dataBytes), k);
        frames.set(this.bytesOf(batch.encode(messages), n), done * frameBytes);
      });
    }
    return frames;
  }

  /** The erasures are as the user gave them. */
  decode(
    frames: Uint8Array,
    { erasures = [], lost = [] }: { erasures?: unknown; lost?: unknown } = {},
    first = 0,
  ): DecodedFrames {
    const { batch, dataBytes, frameBytes, step } = this;
    const { n, k } = this.code;
    const count = this.countFrames(frames, 'frameBytes', first);
    const positions = checkPositions('lost', lost, n);
    const erased = this.erasedByStep(erasures, count);
    const data = new Uint8Array(count * dataBytes);
    const corrected = new Array<number>(count);
    const failedFrames = [];
    for (let done = 0; done < count; done += step) {
      const bytes = frames.subarray(done * frameBytes, (done + step) * frameBytes);
      const counts = batch.space.scope(() => {
        const words = this.wordsIn(bytes, n);
        const changes = batch.correct(words, { lost: positions, byLane: erased.get(done) }, bytes.length / frameBytes);
        if (this.interleave > 1 && changes.includes(-1)) this.restore(words, this.wordsIn(bytes, n), changes);
        data.set(this.bytesOf(batch.messagesOf(words), k), done * dataBytes);
        return changes;
      });
      for (let i = 0; i < counts.length; i++) {
        corrected[done + i] = counts[i];
        if (counts[i] < 0) failedFrames.push(first + done + i);
      }
    }
    return { ok: failedFrames.length === 0, data, corrected, failedFrames };
  }

  /** The number of frames in some bytes, which must be whole. */
  countFrames({ length }: Uint8Array, unit: 'dataBytes' | 'frameBytes', first: number): number {
    const [size, count] = [this[unit], Math.floor(length / this[unit])];
    if (length === count * size) return count;
    throw new RangeError(
      `${unit === 'dataBytes' ? 'the data of ' : ''}frame ${first + count} is cut short: it has ${length - count * size} of its ${size} bytes`,
    );
  }

  private wordsIn(bytes: Uint8Array, length: number): Lanes {
    const { at, count } = this.symbols.split(bytes, length * this.interleave);
    return { at, count: count * this.interleave };
  }

  private bytesOf({ at, count }: Lanes, length: number): Uint8Array {
    return this.symbols.join({ at, count: count / this.interleave }, length * this.interleave);
  }

  /** Takes back the corrections in the other words of the frames that failed. */
  private restore(words: Lanes, received: Lanes, changes: Int32Array): void {
    const { length: frames } = changes;
    for (let frame = changes.indexOf(-1); frame >= 0; frame = changes.indexOf(-1, frame + 1))
      this.batch.space.ops.copyBlocks(
        words.at + frame,
        frames,
        received.at + frame,
        frames,
        1,
        this.code.n * this.interleave,
      );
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
        const lane = (index % interleave) * Math.min(step, count - done) + frame - done;
        if (!byLane.get(lane)?.push(Math.floor(index / interleave))) byLane.set(lane, [Math.floor(index / interleave)]);
      }
    }
    return steps;
  }
}
