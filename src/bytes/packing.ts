// Packed bytes, plain or checked, taken piece by piece. Every piece but the last is a whole number of blocks.

import { checkArrayLike, checkIndex, checkInteger, checkType } from '../arguments.js';
import { BLOCK, Blocks } from './blocks.js';
import { checkSeal, SEAL_BYTES, seal } from './seals.js';

export interface DecodedBytes {
  /** Whether every block decoded. */
  ok: boolean;
  /** A block that did not decode is here as it was received. */
  data: Uint8Array<ArrayBuffer>;
  /** The number of wrong bytes, in data and parity, that were put right. */
  corrected: number;
  /** The numbers of the blocks that did not decode, counted from 0. A checked stream that was cut lists its next block. */
  failedBlocks: number[];
}

/** How far a stream has come. It is plain data, so Python can hold it between calls. */
export interface Cursor {
  /** The number of the next block. */
  block: number;
  /** The checksum of the block before, or null if that was lost. */
  link: number | null;
  /** How many more lost blocks are to be tried in the other form. It is 0 once a block has decoded. */
  tries: number;
}

export const newCursor = (): Cursor => ({ block: 0, link: 0, tries: 8 });

/** A piece after error correction, which needs no cursor and so can be done by any thread. */
export interface Correction {
  readonly packed: Uint8Array;
  /** The message of each block, k bytes apart. */
  readonly messages: Uint8Array<ArrayBuffer>;
  /** For each block the number of its wrong bytes, or −1 if it did not decode. */
  readonly wrong: Int32Array;
}

/** With fewer bytes of parity, random bytes lie within the radius of a codeword too often for that to mean anything. */
const TELLING_PARITY = 32;

export class Packing {
  readonly k: number;
  readonly checked: boolean;
  /** The bytes of data in a whole block. */
  readonly dataBytes: number;
  private readonly blocks: Blocks;

  constructor({ k = 3582, checked = false }: { k?: number; checked?: boolean }) {
    checkType('checked', checked, 'boolean');
    this.k = checkInteger(checked ? 'k, with checked blocks,' : 'k', k, checked ? SEAL_BYTES + 1 : 1, BLOCK - 1);
    this.checked = checked;
    this.dataBytes = this.k - (checked ? SEAL_BYTES : 0);
    this.blocks = new Blocks(this.k);
  }

  /** Moves the cursor on. */
  pack(data: Uint8Array, cursor: Cursor, isLast: boolean): Uint8Array<ArrayBuffer> {
    const messages = this.checked ? this.sealed(data, cursor, isLast) : data;
    const packed = new Uint8Array(messages.length + Math.ceil(messages.length / this.k) * this.blocks.parity);
    this.blocks.encode(messages, packed, this.checked);
    return packed;
  }

  /** `erasures` are offsets in `packed`, as the user gave them. */
  correct(packed: Uint8Array, erasures: ArrayLike<number> = [], checked = this.checked): Correction {
    const offsets = checkArrayLike('erasures', erasures);
    const erased = new Map<number, number[]>();
    for (let i = 0; i < offsets.length; i++) {
      const offset = checkIndex('erasures', offsets, i, packed.length);
      const block = Math.floor(offset / BLOCK);
      if (!erased.get(block)?.push(offset % BLOCK)) erased.set(block, [offset % BLOCK]);
    }
    const { k, parity } = this.blocks;
    const messages = new Uint8Array(
      Math.floor(packed.length / BLOCK) * k + Math.max(0, (packed.length % BLOCK) - parity),
    );
    // A last block that is too short to have data is lost.
    const stub = packed.length % BLOCK <= parity ? packed.length % BLOCK : 0;
    const wrong = new Int32Array(Math.ceil(packed.length / BLOCK)).fill(-1);
    wrong.set(this.blocks.decode(packed.subarray(0, packed.length - stub), erased, messages, checked));
    return { packed, messages, wrong };
  }

  /** Checks the seals, and moves the cursor on. Throws a `RangeError` if the blocks have the other form. */
  unpack({ packed, messages, wrong }: Correction, cursor: Cursor, isLast: boolean): DecodedBytes {
    const { k, checked, dataBytes } = this;
    const first = cursor.block;
    const failedBlocks: number[] = [];
    let [corrected, length] = [0, 0];
    wrong.forEach((count, index) => {
      const message = messages.subarray(index * k, (index + 1) * k);
      const size = Math.max(0, message.length - (k - dataBytes));
      if (checked) cursor.link = count < 0 ? null : checkSeal(message, k, cursor.block, cursor.link);
      const isLost = count < 0 || cursor.link === null;
      if (isLost) failedBlocks.push(cursor.block);
      else corrected += count;
      // The data closes up over the seals.
      if (checked) messages.set(isLost ? packed.subarray(index * BLOCK, index * BLOCK + size) : message, length);
      length += size;
      cursor.block++;
    });
    if (failedBlocks.length < wrong.length) cursor.tries = 0;
    for (let index = 0; index < wrong.length && cursor.tries > 0; index++)
      this.refuseOtherForm(packed.subarray(index * BLOCK, (index + 1) * BLOCK), first + index, cursor);
    if (checked && isLast && packed.length % BLOCK === 0) failedBlocks.push(cursor.block);
    const data = length < messages.length ? messages.slice(0, length) : messages;
    return { ok: failedBlocks.length === 0, data, corrected, failedBlocks };
  }

  /** The messages of some data. The last piece ends with a short one, which may have no data. */
  private sealed(data: Uint8Array, cursor: Cursor, isLast: boolean): Uint8Array {
    const { k, dataBytes } = this;
    const count = Math.floor(data.length / dataBytes) + (isLast ? 1 : 0);
    const messages = new Uint8Array(data.length + count * SEAL_BYTES);
    for (let index = 0; index < count; index++) {
      const message = messages.subarray(index * k, (index + 1) * k);
      message.set(data.subarray(index * dataBytes, (index + 1) * dataBytes));
      cursor.link = seal(message, k, cursor.block++, cursor.link as number);
    }
    return messages;
  }

  private refuseOtherForm(block: Uint8Array, number: number, cursor: Cursor): void {
    // A constant is a plain block, but is also what an erased disk holds.
    if (block.every((byte) => byte === block[0])) return;
    cursor.tries--;
    const { messages, wrong } = this.correct(block, [], !this.checked);
    if (wrong[0] < 0) return;
    if (!this.checked && checkSeal(messages, this.k, number, null) !== null)
      throw new RangeError('these blocks are checked, so they must be read with the option checked (--checked)');
    if (this.checked && (wrong[0] === 0 || this.blocks.parity >= TELLING_PARITY))
      throw new RangeError('these blocks are plain, so they must be read without the option checked (--checked)');
  }
}
