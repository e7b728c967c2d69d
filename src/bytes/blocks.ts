// One block of packed bytes: k bytes of data, then the codeword's other symbols in ascending order of position.
// A checked block has a mask added to those, so that neither form is ever taken for the other.

import { Batch } from '../batches/batch.js';
import type { Runs } from '../batches/lanes.js';
import { fromLanes, placeRows, reserveLanes, takeRows, toLanes } from '../batches/lanes.js';
import { HermitianCode } from '../families/hermitian-code.js';
import type { Vector } from '../field/kernels.js';
import { asRuns, otherPositions, range } from '../integers.js';

export const BLOCK = 4096;

/** The top bytes of a linear congruential sequence, which have no relation to the code. */
function maskOf(length: number): Uint8Array {
  let state = 0;
  return new Uint8Array(length).map(() => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state >>> 24;
  });
}

export class Blocks {
  readonly k: number;
  readonly parity: number;
  private readonly batch: Batch;
  private readonly mask: Uint8Array;
  /** For each byte of a whole block, its position in the codeword. */
  private readonly positions: number[];
  private readonly runs: Runs;
  private readonly parityRuns: Runs;

  constructor(k: number) {
    this.k = k;
    this.parity = BLOCK - k;
    this.batch = new Batch(new HermitianCode({ q: 16, k, systematic: true }));
    this.mask = maskOf(this.parity);
    const data = (this.batch.messageRuns as Runs).flatMap(([first, count]) => range(first, first + count));
    this.positions = [...data, ...otherPositions(BLOCK, data)];
    this.runs = asRuns(this.positions);
    this.parityRuns = asRuns(this.positions.slice(k));
  }

  /** Writes the blocks of some data. The last may be short, and its missing data counts as zeros. */
  encode(data: Uint8Array, packed: Uint8Array, masked: boolean): void {
    const { k, parity, batch } = this;
    const { space, lanes } = batch;
    for (let from = 0, to = 0; from < data.length; ) {
      const count = Math.min(lanes, Math.ceil((data.length - from) / k));
      space.scope(() => {
        const messages = space.allocate(count * k);
        space.write(messages, data.subarray(from, from + count * k));
        const words = batch.encode(toLanes(space, messages, k, count));
        const parities = fromLanes(space, takeRows(space, words, this.parityRuns), parity);
        if (masked) this.addMask(parities, parity, count);
        for (let lane = 0; lane < count; lane++, from += k, to += BLOCK) {
          const part = data.subarray(from, from + k);
          packed.set(part, to);
          packed.set(space.view(parities + lane * parity, parity), to + part.length);
        }
      });
    }
  }

  /**
   * Writes the data of some blocks, k bytes apart, and returns for each how many of its bytes were wrong. One that does not
   * decode gets −1, and its data as received. `erased` has offsets by block, and the last block must have some data.
   */
  decode(packed: Uint8Array, erased: ReadonlyMap<number, number[]>, data: Uint8Array, masked: boolean): Int32Array {
    const { k, parity, batch } = this;
    const { space, lanes } = batch;
    const wrong = new Int32Array(Math.ceil(packed.length / BLOCK));
    for (let first = 0; first < wrong.length; first += lanes) {
      const bytes = packed.subarray(first * BLOCK, (first + lanes) * BLOCK);
      const count = Math.ceil(bytes.length / BLOCK);
      const unsent = count * BLOCK - bytes.length;
      const byLane = new Map<number, number[]>();
      for (let lane = 0; lane < count; lane++) {
        const gap = lane === count - 1 ? unsent : 0;
        const positions = erased
          .get(first + lane)
          ?.map((offset) => this.positions[offset < k - gap ? offset : offset + gap]);
        if (positions) byLane.set(lane, positions);
      }
      space.scope(() => {
        const blocks = space.reserve(count * BLOCK);
        space.write(blocks, bytes);
        space.ops.shift(blocks + bytes.length - parity, parity, unsent);
        if (masked) this.addMask(blocks + k, BLOCK, count);
        const words = reserveLanes(space, BLOCK, count);
        placeRows(space, words, this.runs, toLanes(space, blocks, BLOCK, count).at);
        const changes = batch.correct(words, { byLane });
        const messages = changes.some((change) => change > 0)
          ? fromLanes(space, batch.messagesOf(words), k)
          : undefined;
        for (let lane = 0; lane < count; lane++) {
          const size = lane === count - 1 ? k - unsent : k;
          // The bytes that were not sent are known to be zeros.
          if (messages !== undefined && space.ops.trimmedLength(messages + lane * k, k) > size) changes[lane] = -1;
          const source = changes[lane] > 0 ? (messages as Vector) + lane * k : blocks + lane * BLOCK;
          data.set(space.view(source, size), (first + lane) * k);
        }
        wrong.set(changes, first);
      });
    }
    return wrong;
  }

  private addMask(parities: Vector, stride: number, count: number): void {
    const { space } = this.batch;
    const mask = space.load(this.mask);
    for (let lane = 0; lane < count; lane++) space.ops.addScaled(parities + lane * stride, mask, 1, this.parity);
  }
}
