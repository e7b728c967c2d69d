// Repairs all the columns of a stripe at once, if their damage lies in the same few rows.
//
// The syndrome of a column is a linear function of its damage. One Gaussian elimination, with the syndromes of all the
// columns as right-hand sides, solves for the damage in the given rows.
// What it leaves of a syndrome is zero exactly if those rows explain it.
//
// A stretch is found by trying windows of erasures. Decoding the columns together would pay for each scattered error of
// every column, and so fail on mixed damage that windows repair.

import { rowReduce } from '../../field/linear-algebra.js';
import { range } from '../../integers.js';
import { strideFor } from '../../poly/poly-matrix.js';
import { CODEWORD } from '../format/layout.js';
import type { Stripe } from '../format/stripe.js';
import type { Syndromes } from './syndromes.js';

/** An answer that leaves this many equations unused is wrong about once in 2⁶⁴. */
const SPARE_EQUATIONS = 8;

/**
 * Returns the columns that are still no codewords, whose `syndromes` are then up to date. It marks the rows that it changes in
 * `changed`. If there are too many `rows` to solve for, it only looks.
 */
export function solveErasedRows(stripe: Stripe, syndromes: Syndromes, rows: number[], changed: Uint8Array): number[] {
  const { fileCode, width, layout } = stripe;
  const { space, positions } = fileCode;
  const { ops } = space;
  const { parityRows } = layout;
  const unknowns = rows.length <= parityRows - SPARE_EQUATIONS ? rows.length : 0;
  const length = unknowns + width;
  const stride = strideFor(length);
  return space.scope(() => {
    const system = space.reserve(parityRows * stride);
    space.scope(() => {
      const spacing = strideFor(unknowns);
      const units = space.allocate(CODEWORD * spacing);
      for (let i = 0; i < unknowns; i++) space.set(units + positions[rows[i]] * spacing + i, 1);
      syndromes.check({ at: units, stride: spacing, width: unknowns }, system, stride);
    });
    syndromes.update(system + unknowns, stride);

    const rank = rowReduce(space, { at: system, rows: parityRows, length, stride }, unknowns).length;
    if (rank < unknowns) return solveErasedRows(stripe, syndromes, [], changed);
    const equations = range(0, parityRows).map((i) => system + i * stride);
    const [pivots, free] = [equations.slice(0, rank), equations.slice(rank)];

    const unsolved = new Set<number>();
    for (let column = 0; column < width; column++) {
      for (const equation of free) {
        if (space.get(equation + unknowns + column) === 0) continue;
        unsolved.add(column);
        break;
      }
    }
    pivots.forEach((pivot, i) => {
      const damage = pivot + unknowns;
      for (const column of unsolved) space.set(damage + column, 0);
      ops.addScaled(stripe.rowAt(rows[i]), damage, 1, width);
      if (ops.trimmedLength(damage, width) > 0) changed[rows[i]] = 1;
    });
    return [...unsolved];
  });
}
