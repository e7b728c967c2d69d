// From the symbols of an information set to those at the other positions, for a whole batch at once. That is how parity is
// computed, how shared erasures are filled in, and, by comparison with what was received, how syndromes are.

import type { Vector } from '../field/kernels.js';
import { pickColumns, rowReduce, rowsFrom } from '../field/linear-algebra.js';
import { asRuns, otherPositions, range } from '../integers.js';
import { parityCheckMatrix } from '../linear/matrices.js';
import type { Structure } from '../linear/structure.js';
import type { Lanes } from './lanes.js';
import { takeRows } from './lanes.js';
import { rowMap } from './row-map.js';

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
    const map = rowMap(
      space,
      others.map((column) => order[column]),
      matrix,
    );
    return { positions: pivots.map((column) => order[column]), predict: (words) => map(words).at };
  });
}

/** By the transforms of a systematic encoder that takes words side by side, if the code has one. */
export function completionByTransforms(
  { alphabet: space, n, known: { parent }, encoder }: Structure,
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
