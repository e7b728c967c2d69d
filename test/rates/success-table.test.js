import { expect, test } from 'vitest';
import { GuruswamiSudanDecoder, HermitianCode, PowerDecoder } from '../../dist/index.js';
import { lists, randomFrom, range, transmit } from '../support/random.js';

// The paper's success table as an independent plain implementation measures it, with 1000 words a cell or more:
// q, m, s (0 for Power decoding), ell, τ_GS, τ, and the percentages at τ − 1, τ and τ + 1 errors.
const TABLE = [
  [4, 15, 1, 1, 18, 24, [100, 100, 5.0]],
  [4, 15, 0, 1, 0, 24, [100, 100, 5.6]],
  [4, 15, 1, 2, 21, 27, [100, 93.5, 5.8]],
  [4, 15, 0, 2, 0, 27, [100, 94.5, 6.7]],
  [4, 15, 2, 4, 26, 29, [100, 99.5, 6.5]],
  [5, 20, 1, 2, 53, 63, [99.9, 95.0, 3.6]],
  [5, 20, 0, 2, 0, 62, [100, 100, 8.6]],
  [5, 20, 1, 3, 54, 64, [100, 96.5, 3.9]],
  [5, 20, 0, 3, 0, 63, [100, 100, 8.6]],
];

test.each(TABLE)('q = %i, m = %i, s = %i, ell = %i', (q, m, s, ell, guaranteed, tau, percentages) => {
  const code = new HermitianCode({ q, m });
  const random = randomFrom(100 * q + 10 * s + ell);
  for (const minimiser of [
    'auto',
    'mulders-storjohann',
    'alekhnovich',
    'order-basis',
    ...(s ? [] : ['demand-driven']),
  ]) {
    // All of Guruswami–Sudan's minimisers give the same lists, which other tests check word by word.
    const words = minimiser === 'auto' ? 1000 : s ? 60 : 400;
    const decoder = s
      ? new GuruswamiSudanDecoder(code, { s, ell, minimiser })
      : new PowerDecoder(code, { ell, minimiser });
    expect(decoder.radius).toMatchObject(s ? { guaranteed, expected: tau } : { expected: tau });
    percentages.forEach((percent, cell) => {
      const successes = range(words).filter(() => {
        const word = transmit(code, random, tau - 1 + cell);
        return lists(decoder.decode(word.received), word.message);
      }).length;
      // Four standard deviations of the difference of two samples, at their pooled rate.
      const pooled = (successes + 10 * percent) / (words + 1000);
      const deviation = Math.sqrt(pooled * (1 - pooled) * (1 / words + 1 / 1000));
      expect(Math.abs(successes / words - percent / 100), `${minimiser} at τ + ${cell - 1}`).toBeLessThanOrEqual(
        4 * deviation,
      );
    });
  }
});
