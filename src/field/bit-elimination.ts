// Gaussian elimination over GF(2), where a workspace spends a byte on each bit. The rows are packed for its duration.

import type { Rows } from './elimination.js';
import type { Vector } from './kernels.js';
import type { Workspace } from './workspace.js';

/** The exports of kernels/bit-rows.ts. */
interface BitRows {
  packRow(target: Vector, source: Vector, length: number): void;
  unpackRow(target: Vector, source: Vector, length: number): void;
  clearByte(
    first: Vector,
    stride: number,
    rows: number,
    done: number,
    byte: number,
    mask: number,
    table: Vector,
  ): number;
}

/** What `rowReduce` does. */
export function reduceBits(
  space: Workspace,
  matrix: Rows,
  columns: number,
  progress?: (fraction: number) => void,
): number[] {
  const { at, rows, length } = matrix;
  const kernels = space.companion<BitRows>('bit-rows');
  const stride = 16 * Math.ceil(length / 128);
  return space.scope(() => {
    const [packed, table] = [space.allocate(rows * stride), space.allocate(256 * stride)];
    for (let row = 0; row < rows; row++) kernels.packRow(packed + row * stride, at + row * matrix.stride, length);
    const pivots: number[] = [];
    for (let byte = 0; 8 * byte < columns && pivots.length < rows; byte++) {
      const mask = (1 << Math.min(8, columns - 8 * byte)) - 1;
      const found = kernels.clearByte(packed, stride, rows, pivots.length, byte, mask, table);
      for (let bit = 0; bit < 8; bit++) if (found & (1 << bit)) pivots.push(8 * byte + bit);
      progress?.(Math.max(pivots.length / rows, (8 * byte) / columns));
    }
    for (let row = 0; row < rows; row++) kernels.unpackRow(at + row * matrix.stride, packed + row * stride, length);
    return pivots;
  });
}
