// Dense generator and parity-check matrices. Encoding and decoding never use them.
import { forEachMonomial } from '../curve/ring.js';
import type { Word } from '../field/workspace.js';
import { asRow } from '../poly/poly-matrix.js';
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
    return space.scope(() => space.read(code.encode(message), n));
  });
}

/**
 * By the residue theorem the dual code consists of the functions of pole order at most n + 2g − 2 − m, with their
 * values over α divided by G′(α). At full length G′ is constant.
 */
export function parityCheckMatrix({ curve, space, m, k }: Code): Word[] {
  const { field, q, n, width } = curve;
  checkSize('parity-check matrix', n - k, n);
  const rows: Word[] = [];
  space.scope(() => {
    const vanishing = curve.vanishing();
    const slope = asRow(space.allocate(n), width, q);
    for (let i = 1; i <= width; i++) {
      space.set(slope.at + q * (i - 1), field.mul(i % field.characteristic, space.get(vanishing.at + i)));
    }
    const slopes = space.read(curve.evaluate(slope), n);
    const scales = space.load(slopes.map((value) => field.div(slopes[0], value)));
    forEachMonomial(q, n + 2 * curve.genus - 2 - m, (i, j) => {
      if (i >= width) return;
      space.scope(() => {
        const monomial = asRow(space.allocate(q * (i + 1)), i + 1, q);
        space.set(monomial.at + q * i + j, 1);
        const values = curve.evaluate(monomial);
        space.ops.multiplyEach(values, values, scales, n);
        rows.push(space.read(values, n));
      });
    });
  });
  return rows;
}
