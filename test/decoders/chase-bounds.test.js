import { expect, test } from 'vitest';
import { chaseToLikeliest } from '../../dist/decoders/chase-decoder.js';
import { ChaseDecoder, HermitianCode, ReedSolomonCode } from '../../dist/index.js';
import { randomFrom, range } from '../support/random.js';

test.each([
  ['[8, 4] over GF(4)', () => new HermitianCode({ q: 2, m: 4 }), 6, 2000],
  ['Reed–Solomon [7, 3]', () => new ReedSolomonCode({ field: 8, n: 7, k: 3 }), 6, 2000],
  ['BCH [15, 7]', () => new ReedSolomonCode({ field: 16, n: 15, k: 11 }).subfieldSubcode(2), 6, 2000],
  ['BCH [31, 11]', () => new ReedSolomonCode({ field: 32, n: 31, k: 21 }).subfieldSubcode(2), 8, 300],
])('the search for the likeliest codeword of %s answers as the whole search does', (_, build, positions, words) => {
  const code = build();
  const decoder = new ChaseDecoder(code, { positions });
  const bits = Math.log2(code.field.size);
  const random = randomFrom(code.n);
  const seen = { shortened: 0, ambiguous: 0, beyond: 0 };
  for (let word = 0; word < words; word++) {
    // Few levels make ties, and positions without information.
    const levels = random.pick([4, 12, 1000]);

    const llrs = range(code.n * bits).map(() => random.below(levels) * (random.below(4) === 0 ? -0.5 : 1));
    const { candidates: all, ...whole } = decoder.decode({ llrs });
    const { candidates: some, ...quick } = chaseToLikeliest(decoder, { llrs });
    expect(quick, String(llrs)).toEqual(whole);
    if (some.length < all.length) seen.shortened++;
    if (whole.reason === 'ambiguous') seen.ambiguous++;
    if (whole.ok && whole.errorPositions.length > decoder.radius.guaranteed) seen.beyond++;
  }
  for (const [name, count] of Object.entries(seen)) expect(count, name).toBeGreaterThan(0);
});
