// Between frames as the code has them and as they are stored or sent: the order of the bits, spare bytes at the end, and a mask.

import { checkChoice } from '../arguments.js';
import { BCHCode } from '../families/bch-code.js';
import { laneKernels, nibbleImages } from '../field/lane-kernels.js';
import { workspaceFor } from '../field/workspace.js';
import { range } from '../integers.js';
import type { LinearCode } from '../linear/linear-code.js';
import { checkBytes } from './streams.js';

export const MASK_NAMES = ['ccsds', 'linux', 'inverted'] as const;

const REVERSAL = nibbleImages((byte) => range(0, 8).reduce((sum, bit) => 2 * sum + ((byte >> bit) & 1), 0));

/** The randomiser of CCSDS 131.0-B: the sequence of x⁸ + x⁷ + x⁵ + x³ + 1 from all ones, which repeats after 255 bytes. */
function ccsdsSequence(length: number): Uint8Array {
  let state = 255;
  const period = new Uint8Array(255).map(() => {
    const byte = state;
    for (let bit = 0; bit < 8; bit++)
      state = ((state << 1) & 255) | (((state >> 7) ^ (state >> 4) ^ (state >> 2) ^ state) & 1);
    return byte;
  });
  return new Uint8Array(length).map((_, i) => period[i % 255]);
}

/** Linux keeps ⌈m·t/8⌉ bytes of parity, even where the code has fewer than m·t checks. */
export function linuxFrameBytes(code: LinearCode, interleave: number): number {
  if (!(code instanceof BCHCode) || code.field.size !== 2 || code.k % 8 !== 0 || interleave !== 1)
    throw new RangeError("the mask 'linux' is for a binary BCHCode whose message is whole bytes, without interleaving");
  return (
    code.k / 8 + Math.ceil(Math.max(code.n - code.k, Math.log2(code.extension) * BCHCode.designedErrors(code)) / 8)
  );
}

/** `erased` gives the unmasked frame of data that is all ones. */
export function maskOf(mask: unknown, frameBytes: number, erased: () => Uint8Array): Uint8Array {
  if (typeof mask === 'string') {
    const name = checkChoice('mask', mask, MASK_NAMES);
    if (name === 'ccsds') return ccsdsSequence(frameBytes);
    return name === 'linux' ? erased().map((byte) => ~byte) : new Uint8Array(frameBytes).fill(255);
  }
  const bytes = new Uint8Array(checkBytes('mask', mask));
  if (bytes.length !== frameBytes)
    throw new RangeError(`mask must have the ${frameBytes} bytes of a frame, but has ${bytes.length}`);
  return bytes;
}

/** A unit has `own` bytes for the code, and takes up `stored` bytes. */
export interface StoredForm {
  readonly own: number;
  readonly stored: number;
  readonly isReversed: boolean;
  readonly mask?: Uint8Array;
}

export const isAsItIs = ({ own, stored, isReversed, mask }: StoredForm): boolean =>
  !isReversed && !mask && own === stored;

/** Whole units from one form to the other. It may return its argument. */
export function converted(storage: StoredForm, bytes: Uint8Array, isStoring: boolean): Uint8Array {
  if (isAsItIs(storage)) return bytes;
  const { own, stored, isReversed, mask } = storage;
  const space = workspaceFor(256);
  const { ops } = space;
  const count = bytes.length / (isStoring ? own : stored);
  return space.scope(() => {
    const [inStore, inCode] = [space.allocate(count * stored + 16), space.reserve(count * own + 16)];
    const reverse = (): void => {
      if (isReversed) laneKernels(space).mapBytes(inCode, count * own, space.load(REVERSAL));
    };
    space.view(isStoring ? inCode : inStore, bytes.length).set(bytes);
    if (isStoring) {
      reverse();
      ops.copyBlocks(inStore, stored, inCode, own, own, count);
    }
    for (let unit = 0, at = mask && space.load(mask); at !== undefined && unit < count; unit++)
      ops.addScaled(inStore + unit * stored, at, 1, stored);
    if (isStoring) return space.view(inStore, count * stored).slice();
    ops.copyBlocks(inCode, own, inStore, stored, own, count);
    reverse();
    return space.view(inCode, count * own).slice();
  });
}
