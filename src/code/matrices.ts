// Dense generator and parity-check matrices. Encoding and decoding never use them.

import type { Word } from '../field/field.js';
import { checkRows } from './checks.js';
import type { Code } from './code.js';

const MAX_ENTRIES = 2 ** 28;

function checkSize(name: string, rows: number, columns: number): void {
  if (rows * columns > MAX_ENTRIES) {
    throw new RangeError(`the ${name} would have ${rows} × ${columns} entries; the limit is ${MAX_ENTRIES}`);
  }
}

/** Row i is the codeword of the i-th unit message. */
export function generatorMatrix(code: Code): Word[] {
  const { space, k } = code;
  const { n } = code.curve;
  checkSize('generator matrix', k, n);
  return Array.from({ length: k }, (_, row) => {
    const message = space.newWord(k);
    message[row] = 1;
    return code.encode(message);
  });
}

/** A check on the values becomes one on the user's symbols by dividing by the multipliers. */
export function parityCheckMatrix(code: Code): Word[] {
  const { curve, arrangement, k } = code;
  checkSize('parity-check matrix', curve.n - k, curve.n);
  return checkRows(code).map((row) =>
    row.map((_, position) => arrangement.valueOf(position, row[arrangement.placeOf(position)])),
  );
}
