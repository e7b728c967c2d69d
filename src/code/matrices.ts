// Dense generator and parity-check matrices. Encoding and decoding never use them.

import type { Word } from '../field/field.js';
import type { Checks } from './checks.js';
import type { Code } from './code.js';

const MAX_ENTRIES = 2 ** 28;

function checkSize(name: string, rows: number, columns: number): void {
  if (rows * columns > MAX_ENTRIES) {
    throw new RangeError(`the ${name} would have ${rows} × ${columns} entries; the limit is ${MAX_ENTRIES}`);
  }
}

/** Row i is the codeword of the i-th unit message. */
export function generatorMatrix(code: Code): Word[] {
  const { alphabet, dimension: k } = code;
  const { n } = code.curve;
  checkSize('generator matrix', k, n);
  return Array.from({ length: k }, (_, row) => {
    const message = alphabet.newWord(k);
    message[row] = 1;
    return code.encode(message);
  });
}

export function parityCheckMatrix({ curve, dimension }: Code, checks: Checks): Word[] {
  checkSize('parity-check matrix', curve.n - dimension, curve.n);
  return checks.rows();
}
