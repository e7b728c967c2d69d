// Repairs all the columns of a stripe at once, as a batch, if their damage lies in the same few rows.
//
// A stretch is found by trying windows of erasures. Decoding the columns together would pay for each scattered error of
// every column, and so fail on mixed damage that windows repair.

import { ascending } from '../../lists.js';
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
  const { fileCode, at, stride, width, layout } = stripe;
  if (rows.length > 0 && rows.length <= layout.parityRows - SPARE_EQUATIONS) {
    const lost = ascending(
      rows.map((row) => fileCode.positions[row]),
      CODEWORD,
    );
    const filled = fileCode.batch.fill({ at, count: stride }, lost, width);
    for (const position of filled.changed) changed[fileCode.rows[position]] = 1;
    if (filled.damaged.length === 0) return [];
  }
  return syndromes.update();
}
