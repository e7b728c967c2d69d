// A matrix over GF(2) that multiplies many times. A workspace spends a byte on each bit, so it is kept packed.

import { bitKernels } from './bit-kernels.js';
import type { Rows } from './elimination.js';
import type { Vector } from './kernels.js';
import type { Saved, Workspace } from './workspace.js';

export class BitMatrix {
  private readonly space: Workspace;
  private readonly rows: number;
  private readonly columns: number;
  /** As `multiplyBits` takes it. */
  private readonly packed: Saved;

  constructor(space: Workspace, { at, rows, length, stride }: Rows) {
    this.space = space;
    this.rows = rows;
    this.columns = length;
    const bytes = 2 * Math.ceil(length / 16);
    this.packed = space.scope(() => {
      const [byRows, byColumns] = [space.allocate(rows * bytes), space.reserve(rows * bytes)];
      for (let row = 0; row < rows; row++) bitKernels(space).packRow(byRows + row * bytes, at + row * stride, length);
      space.ops.transpose(byColumns, rows, byRows, bytes, rows, bytes);
      return space.save(byColumns, rows * bytes);
    });
  }

  /** Writes its product with a matrix whose rows of `length` symbols follow each other. */
  multiply(target: Vector, source: Vector, length: number): void {
    const { space, rows, columns } = this;
    space.scope(() => {
      const room = space.reserve(1024 + 32 * rows);
      bitKernels(space).multiplyBits(target, space.borrow(this.packed), source, rows, columns, length, room);
    });
  }
}
