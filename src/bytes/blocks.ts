// One block of packed bytes: k bytes of data, then the codeword's other symbols in ascending order of position.
// A checked block has a mask added to those, so that neither form is ever taken for the other.

import type { Code } from '../code/code.js';
import { HermitianCode } from '../code/hermitian-code.js';
import { internalsOf } from '../code/parts.js';
import type { SystematicForm } from '../curve/hermitian/systematic.js';
import { UniqueDecoder } from '../decoders/unique-decoder.js';

export const BLOCK = 4096;

const LANES = 64;
const wholeTiles = (count: number): number => (count + 15) & ~15;

/** `count` bytes at `offset` in a block are the symbols from `position` on. */
type Run = readonly [position: number, offset: number, count: number];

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
  private readonly code: Code;
  private readonly encoder: SystematicForm;
  private readonly decoder: UniqueDecoder;
  private readonly mask: Uint8Array;
  private readonly dataRuns: Run[] = [];
  /** Their offsets count from the end of the data. */
  private readonly parityRuns: Run[] = [];

  constructor(k: number) {
    const code = new HermitianCode({ q: 16, k, systematic: true });
    this.k = k;
    this.parity = BLOCK - k;
    this.code = internalsOf(code);
    this.encoder = this.code.systematic as SystematicForm;
    this.decoder = new UniqueDecoder(code);
    this.mask = maskOf(this.parity);
    const runs = this.encoder.messageRuns();
    let offset = 0;
    runs.forEach(([position, count], i) => {
      this.dataRuns.push([position, offset, count]);
      offset += count;
      this.parityRuns.push([
        position + count,
        position + count - offset,
        (runs[i + 1]?.[0] ?? BLOCK) - position - count,
      ]);
    });
  }

  /** Writes the blocks of some data. Many are encoded at once, side by side. */
  encode(data: Uint8Array, packed: Uint8Array, masked: boolean): void {
    const { k, parity } = this;
    const { space } = this.code;
    const { ops } = space;
    for (let from = 0, to = 0; from < data.length; ) {
      const lanes = Math.max(1, Math.min(LANES, Math.floor((data.length - from) / k) & ~15));
      space.scope(() => {
        const rows = space.allocate(BLOCK * lanes);
        const columns = lanes > 1 ? space.reserve(BLOCK * lanes) : rows;
        const word = space.reserve(BLOCK * lanes);
        const mask = space.load(this.mask);
        space.write(rows, data.subarray(from, from + lanes * k));
        if (lanes > 1) ops.transpose(columns, lanes, rows, k, lanes, wholeTiles(k));
        for (const [position, offset, count] of this.dataRuns)
          ops.copy(word + position * lanes, columns + offset * lanes, count * lanes);
        this.encoder.completeMany(word, lanes, false);
        for (const [position, offset, count] of this.parityRuns)
          ops.copy(columns + offset * lanes, word + position * lanes, count * lanes);
        if (lanes > 1) ops.transpose(rows, BLOCK, columns, lanes, wholeTiles(parity), lanes);
        for (let lane = 0; lane < lanes; lane++, from += k, to += BLOCK) {
          const part = data.subarray(from, from + k);
          packed.set(part, to);
          if (masked) ops.addScaled(rows + lane * BLOCK, mask, 1, parity);
          packed.set(space.view(rows + lane * BLOCK, parity), to + part.length);
        }
      });
    }
  }

  /**
   * Writes the data of a block that has some, and returns how many of its bytes were wrong. If it does not decode, it
   * writes the data as received and returns nothing.
   */
  decode(block: Uint8Array, erased: readonly number[], data: Uint8Array, masked: boolean): number | undefined {
    const { space, curve } = this.code;
    const size = block.length - this.parity;
    data.set(block.subarray(0, size));
    const received = space.scope(() => {
      const word = space.allocate(BLOCK);
      const bytes = space.load(block);
      if (masked) space.ops.addScaled(bytes + size, space.load(this.mask), 1, this.parity);
      for (const [position, offset, count] of this.dataRuns)
        space.ops.copy(word + position, bytes + offset, Math.min(count, size - offset));
      for (const [position, offset, count] of this.parityRuns)
        space.ops.copy(word + position, bytes + size + offset, count);
      return erased.length === 0 && this.code.contains(curve.interpolate(word)) ? undefined : space.read(word, BLOCK);
    });
    if (!received) return 0;
    const erasures = erased.map((offset) => {
      const [runs, within] = offset < size ? [this.dataRuns, offset] : [this.parityRuns, offset - size];
      const [position, first] = runs.findLast(([, start]) => start <= within) as Run;
      return position + within - first;
    });
    const result = this.decoder.decode(received, erasures.length > 0 ? { erasures } : undefined);
    // The bytes that were not sent are known to be zeros.
    if (!result.ok || result.message.subarray(size).some((byte) => byte !== 0)) return undefined;
    data.set(result.message.subarray(0, size));
    return result.errorPositions.length + erasures.filter((at) => result.codeword[at] !== received[at]).length;
  }
}
