// Dense generator and parity-check matrices, and the limits on them.

import type { Word } from '../field/field.js';
import { range } from '../integers.js';
import type { Structure } from './structure.js';

const MAX_ENTRIES = 2 ** 28;

function checkSize(name: string, rows: number, columns: number): void {
  if (rows * columns > MAX_ENTRIES) {
    throw new RangeError(`the ${name} would have ${rows} × ${columns} entries; the limit is ${MAX_ENTRIES}`);
  }
}

/** Refuses a matrix of r rows that is too large to bring to echelon form. `subject` begins the message. */
export function checkElimination(subject: string, r: number, n: number): void {
  if (r * n > 2 ** 27 || r * n * Math.min(r, n) > 2 ** 39)
    throw new RangeError(
      `${subject} takes a matrix of r = ${r} rows of n = ${n} symbols; the limits are r·n ≤ 2^27 and r·n·min(r, n) ≤ 2^39`,
    );
}

export function unitWord({ alphabet }: Structure, length: number, position: number): Word {
  return alphabet.newWord(length).fill(1, position, position + 1);
}

/** Row i is the codeword of the i-th unit message. */
export function generatorMatrix(code: Structure): Word[] {
  const { n, k, encoder } = code;
  checkSize('generator matrix', k, n);
  return encoder.generator?.() ?? range(0, k).map((row) => encoder.encode(unitWord(code, k, row)));
}

export function parityCheckMatrix({ n, k, checks }: Structure): Word[] {
  checkSize('parity-check matrix', n - k, n);
  return checks.rows();
}
