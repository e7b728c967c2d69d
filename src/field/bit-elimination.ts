// Gaussian elimination over GF(2), where a workspace spends a byte on each bit. The rows are packed for its duration.

import { bitKernels } from './bit-kernels.js';
import type { Rows } from './elimination.js';
import type { Vector } from './kernels.js';
import type { Workspace } from './workspace.js';

/**
 * Brings the `count` rows that `rowAt` gives, one at a time, to reduced echelon form in their first `columns`. The first rows
 * of that form are written to `result`, and the columns of the pivots are returned.
 */
export function reduceBits(
  space: Workspace,
  count: number,
  rowAt: (row: number) => Vector,
  result: Rows,
  columns: number,
  progress?: (fraction: number) => void,
): number[] {
  const { length } = result;
  const kernels = bitKernels(space);
  const stride = 32 * Math.ceil(length / 256);
  return space.scope(() => {
    const [packed, tables] = [space.allocate(count * stride), space.allocate(512 * stride)];
    for (let row = 0; row < count; row++) kernels.packRow(packed + row * stride, rowAt(row), length);
    const pivots: number[] = [];
    for (let first = 0; first < columns && pivots.length < count; first += 16) {
      const mask = (1 << Math.min(16, columns - first)) - 1;
      const found = kernels.clearColumns(packed, stride, count, pivots.length, first / 8, mask, tables);
      for (let bit = 0; bit < 16; bit++) if (found & (1 << bit)) pivots.push(first + bit);
      progress?.(Math.max(pivots.length / count, first / columns));
    }
    for (let row = 0; row < result.rows; row++)
      kernels.unpackRow(result.at + row * result.stride, packed + row * stride, length);
    return pivots;
  });
}
