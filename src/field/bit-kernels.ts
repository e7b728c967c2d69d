import type { Vector } from './kernels.js';
import type { Workspace } from './workspace.js';

/** The exports of kernels/bit-rows.ts. */
interface BitRows {
  packRow(target: Vector, source: Vector, length: number): void;
  unpackRow(target: Vector, source: Vector, length: number): void;
  clearColumns(
    first: Vector,
    stride: number,
    rows: number,
    done: number,
    byte: number,
    mask: number,
    tables: Vector,
  ): number;
  multiplyBits(c: Vector, a: Vector, b: Vector, rows: number, inner: number, length: number, room: Vector): void;
}

export const bitKernels = (space: Workspace): BitRows => space.companion<BitRows>('bit-rows');
