// The values at a few points are computed on their own, and must be those of the transform.
import { expect, test } from 'vitest';
import { AGCode, HermitianCode, ReedSolomonCode } from '../../dist/index.js';
import { parentOf } from '../../dist/linear/linear-code.js';
import { asRow } from '../../dist/poly/poly-matrix.js';
import { prefersSinglePoints } from '../../dist/thresholds.js';
import { randomFrom, range } from '../support/random.js';

test.each([
  ['Hermitian', () => new HermitianCode({ q: 9, k: 300 })],
  ['punctured', () => new HermitianCode({ q: 8, n: 500, k: 300 })],
  ['two-point', () => new AGCode({ field: 64, curve: 'y^8 + y = x^9', divisor: '300*inf - 5*(0, 0)' })],
  ['Suzuki', () => new AGCode({ field: 32, curve: 'y^32 + y = x^4*(x^32 + x)', divisor: '700*inf' })],
  ['Klein', () => new AGCode({ field: 512, curve: 'x^3*y + y^3 + x', divisor: '40*(0, 0) + 2*(0 : 1 : 0)' })],
  ['the line', () => new ReedSolomonCode({ n: 255, k: 223 })],
])('%s', (_, build) => {
  const { curve, space } = parentOf(build());
  const { n, rank } = curve;
  const random = randomFrom(n);
  const ways = new Set();
  for (const count of [0, 1, 3, 17, n]) {
    for (const length of [0, 1, 5]) {
      const positions = random.shuffled(range(n)).slice(0, count);
      space.scope(() => {
        const f = asRow(space.load(random.symbols(length * rank, space.field.size)), length, rank);
        const all = space.read(curve.evaluate(f), n);
        expect(curve.evaluateAt(f, positions)).toEqual(positions.map((position) => all[position]));
      });
      ways.add(prefersSinglePoints(count, length, rank, n, space.bytesPerSymbol));
    }
  }
  expect(ways.size).toBe(2);
});
