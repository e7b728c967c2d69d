// Words that are packed for kernels/hamming.ts, and their distances from a vector.

import type { Vector } from '../field/kernels.js';
import { packingOf } from '../field/packing.js';
import type { Workspace } from '../field/workspace.js';

interface Hamming {
  pack(target: Vector, step: number, source: Vector, length: number, plane: number, bits: number, slices: number): void;
  tally(word: Vector, table: Vector, step: number, slices: number, blocks: number, count: number, counts: Vector): void;
}

const bitLength = (value: number): number => 32 - Math.clz32(value);

function slicesOf({ field }: Workspace): { bits: number; slices: number } {
  const { radix, planes } = packingOf(field);
  const bits = bitLength(radix - 1);
  return { bits, slices: bits * (planes - 1) + bitLength(Math.floor((field.size - 1) / radix ** (planes - 1))) };
}

/** The 64-bit integers in a packed word of this length. */
export function packedSize(space: Workspace, length: number): number {
  return slicesOf(space).slices * Math.max(1, Math.ceil(length / 64));
}

/** It lies on the workspace's stack. */
export class PackedTable {
  count = 0;
  private readonly space: Workspace;
  private readonly kernels: Hamming;
  private readonly length: number;
  private readonly bits: number;
  private readonly slices: number;
  private readonly blocks: number;
  private readonly step: number;
  private readonly entries: Vector;
  private readonly word: Vector;

  constructor(space: Workspace, length: number, capacity: number) {
    this.space = space;
    this.kernels = space.companion<Hamming>('hamming');
    this.length = length;
    ({ bits: this.bits, slices: this.slices } = slicesOf(space));
    this.blocks = Math.ceil(length / 64);
    // An odd number of cache lines keeps the slices of an entry in different sets.
    this.step = 64 * (Math.ceil(capacity / 8) | 1);
    this.entries = space.allocate(this.step * packedSize(space, length));
    this.word = space.allocate(8 * packedSize(space, length));
  }

  push(vector: Vector): void {
    this.pack(this.entries + 8 * this.count++, this.step, vector);
  }

  /** Sets the word from which distances are taken. */
  aimAt(vector: Vector): void {
    this.pack(this.word, 8, vector);
  }

  /** Counts the distances of the entries before `end`, in the 32-bit integers at `counts`. */
  tally(end: number, counts: Vector): void {
    this.kernels.tally(this.word, this.entries, this.step, this.slices, this.blocks, end, counts);
  }

  private pack(target: Vector, step: number, vector: Vector): void {
    this.kernels.pack(target, step, vector, this.length, this.space.planeDistance, this.bits, this.slices);
  }
}
