// From the symbols of an information set to those at the other positions, for a whole batch at once. That is how parity is
// computed, how shared erasures are filled in, and, by comparison with what was received, how syndromes are.

import { otherPositions } from '../code/echelon-checks.js';
import { parityCheckMatrix } from '../code/matrices.js';
import type { Structure } from '../code/parts.js';
import type { Rows } from '../field/elimination.js';
import type { Vector } from '../field/kernels.js';
import { pickColumns, rowReduce, rowsFrom } from '../field/linear-algebra.js';
import type { Saved, Workspace } from '../field/workspace.js';
import { asRuns, range } from '../integers.js';
import type { Lanes } from './lanes.js';
import { takeRows } from './lanes.js';

/** A constant matrix, each of whose rows combines the symbols at some positions. */
export class RowMap {
  readonly height: number;
  private readonly space: Workspace;
  private readonly positions: readonly number[];
  private readonly matrix: Saved;

  /** The rows are used up. */
  constructor(space: Workspace, positions: readonly number[], { at, rows, length, stride }: Rows) {
    this.space = space;
    this.positions = positions;
    this.height = rows;
    space.ops.copyBlocks(at, length, at, stride, length, length > 0 ? rows : 0);
    this.matrix = space.save(at, rows * length);
  }

  /** The combinations for each word, in new lanes. */
  apply({ at, count }: Lanes): Lanes {
    const { space, positions, height } = this;
    const { length } = positions;
    const result = space.allocate(height * count + 16);
    space.scope(() => {
      const matrix = space.borrow(this.matrix);
      const { pivots, targets } = space;
      for (let i = 0; i < length; i++) pivots[i] = at + positions[i] * count;
      for (let row = 0; row < height; row++) targets[row] = result + row * count;
      space.products.addListed(matrix, length, height, length, count);
    });
    return { at: result, count };
  }
}

export interface Completion {
  /** The n − k positions outside the information set. */
  readonly positions: readonly number[];
  /** A row for each of those, with the symbols of the codewords that agree with the words on the information set. */
  predict(words: Lanes): Vector;
}

/**
 * By one matrix product. The `positions` begin with `lost`, and go on with the `parity` positions where those serve. Returns
 * undefined if two codewords agree outside `lost`.
 */
export function completionByMatrix(
  code: Structure,
  lost: readonly number[],
  parity: readonly number[],
): Completion | undefined {
  const { alphabet: space, n } = code;
  const order = [...new Set([...lost, ...parity, ...range(0, n)])];
  return space.scope(() => {
    const checks = pickColumns(space, rowsFrom(space, parityCheckMatrix(code), n), order);
    const pivots = rowReduce(space, checks);
    if (lost.some((_, i) => pivots[i] !== i)) return undefined;
    const others = otherPositions(n, pivots);
    const matrix = pickColumns(space, checks, others);
    space.scale(matrix.at, space.field.neg(1), matrix.rows * matrix.stride);
    const map = new RowMap(
      space,
      others.map((column) => order[column]),
      matrix,
    );
    return { positions: pivots.map((column) => order[column]), predict: (words) => map.apply(words).at };
  });
}

/** By the transforms of a systematic encoder that takes words side by side, if the code has one. */
export function completionByTransforms(
  { alphabet: space, n, parent, encoder }: Structure,
  parity: readonly number[],
): Completion | undefined {
  if (!parent?.systematic?.completeMany || encoder !== parent) return undefined;
  const { systematic, arrangement } = parent;
  if (arrangement.multipliers ?? arrangement.subfield) return undefined;
  const runs = asRuns(parity);
  return {
    positions: parity,
    predict({ at, count }) {
      const copy = space.clone(at, n * count);
      systematic.completeMany?.(copy, count, true);
      return takeRows(space, { at: copy, count }, runs).at;
    },
  };
}
