// Between strings of bytes and the symbols that are packed in them, highest bit first.

import type { Lanes } from '../batches/lanes.js';
import { fromLanes, reserveLanes, toLanes } from '../batches/lanes.js';
import type { Field } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import { laneKernels, nibbleImages } from '../field/lane-kernels.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';

const CCSDS_MODULUS = [1, 1, 1, 0, 0, 0, 0, 1, 1];

/** Berlekamp's representation in CCSDS 131.0-B: bit number 7 − i of the byte for z is the trace of z·βⁱ, where β = a¹¹⁷. */
function dualBasisBytes(field: Field): number[] {
  if (field.modulus.join() !== CCSDS_MODULUS.join())
    throw new RangeError(
      "dualBasis is CCSDS's map of symbols, so it needs GF(256) with the modulus 0x187, as the convention ccsds gives",
    );
  const trace = (z: number): number => range(0, 8).reduce((sum, i) => sum ^ field.pow(z, 2 ** i), 0);
  return range(0, 256).map((z) =>
    range(0, 8).reduce((byte, i) => 2 * byte + trace(field.mul(z, field.pow(field.root, 117 * i))), 0),
  );
}

export class SymbolBits {
  readonly bits: number;
  private readonly space: Workspace;
  private readonly maps: { toBytes: number[]; toSymbols: number[] } | undefined;

  constructor(space: Workspace, dualBasis: boolean) {
    this.space = space;
    this.bits = space.field.degree;
    const bytes = dualBasis ? dualBasisBytes(space.field) : undefined;
    this.maps = bytes && {
      toBytes: nibbleImages((z) => bytes[z]),
      toSymbols: nibbleImages((byte) => bytes.indexOf(byte)),
    };
  }

  bytesFor(length: number): number {
    return Math.ceil((length * this.bits) / 8);
  }

  /** A lane for each string of `length` symbols in some bytes. */
  split(bytes: Uint8Array, length: number): Lanes {
    const { space, bits, maps } = this;
    const size = this.bytesFor(length);
    const count = bytes.length / size;
    const source = space.reserve(bytes.length);
    space.view(source, bytes.length).set(bytes);
    if (maps) laneKernels(space).mapBytes(source, size * count, space.load(maps.toSymbols));
    const packed = toLanes(space, source, size, count);
    if (bits === 8) return packed;
    const symbols = reserveLanes(space, length, count);
    this.eachPlane(symbols.at, (plane, first, width) =>
      laneKernels(space).splitBits(plane, packed.at, count, length, first, bits, width),
    );
    return symbols;
  }

  /** The inverse of `split`. It may spoil the lanes, and its view dies with the next allocation. */
  join({ at, count }: Lanes, length: number): Uint8Array {
    const { space, bits, maps } = this;
    const size = this.bytesFor(length);
    const packed = bits === 8 ? at : space.allocate(size * count);
    if (bits !== 8)
      this.eachPlane(at, (plane, first, width) =>
        laneKernels(space).joinBits(packed, plane, count, length, first, bits, width),
      );
    const bytes = fromLanes(space, { at: packed, count }, size);
    if (maps) laneKernels(space).mapBytes(bytes, size * count, space.load(maps.toBytes));
    return space.view(bytes, size * count);
  }

  /** Calls `move` for each plane of a vector, with the first and the number of the bits of a symbol that the plane holds. */
  private eachPlane(vector: Vector, move: (plane: Vector, first: number, width: number) => void): void {
    const high = Math.max(0, this.bits - 8);
    move(vector, high, this.bits - high);
    if (high > 0) move(vector + this.space.planeDistance, 0, high);
  }
}
