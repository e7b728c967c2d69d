// An order basis as the steps that lead to it from the identity. In a step the targets gain multiples of the pivots, and
// then the pivots are multiplied by x.
//
// Taken backwards, the steps give one row of the basis for the cost of one of its columns. So an iteration of which few
// rows are wanted carries only the residuals.

import type { Vector } from '../field/kernels.js';
import { panelStride } from '../field/products.js';
import type { Workspace } from '../field/workspace.js';
import { entryAt, keepOnly, matrixAt, type PolyMatrix, zeroMatrix } from '../poly/poly-matrix.js';

/** A square matrix, of which only the part that is asked for is computed. */
export interface LazyMatrix {
  /** The first columns of these rows. */
  pick(rows: readonly number[]): PolyMatrix;
  /** The first columns of all rows. */
  whole(): PolyMatrix;
}

interface Step {
  readonly pivots: number;
  readonly targets: number;
  /** A row for each target, with a factor for each pivot. */
  readonly factors: Vector;
}

export class RecordedBasis implements LazyMatrix {
  /** Where the next elimination is to leave its factors. */
  panel: Vector;
  private readonly space: Workspace;
  private readonly rows: number;
  private readonly kept: number;
  private readonly stride: number;
  private readonly steps: Step[] = [];
  /** For each step, room for all rows: the numbers of its pivots, and then those of its targets. */
  private readonly numbers: Int32Array;

  /** For `order` steps that each impose `columns` conditions. Only the first `kept` columns will be wanted. */
  constructor(space: Workspace, rows: number, columns: number, order: number, kept: number) {
    this.space = space;
    this.rows = rows;
    this.kept = kept;
    this.stride = panelStride(columns);
    this.panel = space.reserve((order * rows + 1) * this.stride);
    this.numbers = new Int32Array(order * rows);
  }

  /** Records the last elimination, given its number of pivots. */
  record(pivots: number): void {
    const { space, numbers } = this;
    const { chosen } = space;
    const targets = space.products.countTargets();
    const start = this.steps.length * this.rows;
    for (let i = 0; i < pivots + targets; i++) numbers[start + i] = chosen[i];
    this.steps.push({ pivots, targets, factors: this.panel });
    this.panel += targets * this.stride;
  }

  whole(): PolyMatrix {
    const { space, rows, kept, steps } = this;
    const mark = space.mark();
    const { at, stride } = zeroMatrix(space, rows, kept, steps.length + 1);
    for (let row = 0; row < kept; row++) space.set(at + row * stride + row, 1);
    let longest = kept;
    steps.forEach(({ pivots, targets, factors }, step) => {
      this.list(space.pivots, step * rows, pivots, at, stride);
      this.list(space.targets, step * rows + pivots, targets, at, stride);
      space.products.addListed(factors, this.stride, targets, pivots, longest);
      longest = space.ops.shiftPivots(at, stride, pivots, 0, 0, longest, kept, 0);
    });
    return keepOnly(space, mark, matrixAt(at, rows, kept, Math.ceil(longest / kept), stride));
  }

  /** This works on the transpose of the wanted rows, where a step's pivots gain multiples of its targets. */
  pick(wanted: readonly number[]): PolyMatrix {
    const { space, rows, kept, steps } = this;
    const { ops, products } = space;
    const count = wanted.length;
    const mark = space.mark();
    const { at, stride } = zeroMatrix(space, rows, count, steps.length + 1);
    const spacing = panelStride(rows);
    const transposed = space.reserve(this.stride * spacing);
    for (const [index, row] of wanted.entries()) space.set(at + row * stride + index, 1);
    let longest = count;
    for (let step = steps.length - 1; step >= 0; step--) {
      const { pivots, targets, factors } = steps[step];
      const length = longest;
      this.list(space.pivots, step * rows, pivots, at, stride);
      longest = ops.shiftPivots(at, stride, pivots, 0, 0, longest, count, 0);
      this.list(space.targets, step * rows, pivots, at, stride);
      this.list(space.pivots, step * rows + pivots, targets, at, stride);
      // Whole tiles are faster.
      ops.transpose(transposed, spacing, factors, this.stride, panelStride(targets), panelStride(pivots));
      products.addListed(transposed, spacing, pivots, targets, length);
    }
    const length = Math.ceil(longest / count);
    const interleaved = space.reserve(length * count * kept);
    ops.transpose(interleaved, kept, at, stride, kept, length * count);
    const picked = zeroMatrix(space, count, kept, length);
    for (let row = 0; row < count; row++)
      ops.copyBlocks(entryAt(picked, row, 0), kept, interleaved + row * kept, count * kept, kept, length);
    return keepOnly(space, mark, picked);
  }

  private list(addresses: Int32Array, from: number, count: number, first: Vector, stride: number): void {
    for (let i = 0; i < count; i++) addresses[i] = first + this.numbers[from + i] * stride;
  }
}
