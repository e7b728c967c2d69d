import { expect, test } from 'vitest';
import { ReedSolomonCode, UniqueDecoder } from '../../dist/index.js';
import { dot, expectConsistent, expectRadii } from '../support/linear-codes.js';
import { fieldOfSize, polyAt, vectors } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';

test.each(vectors('other-fields').reedSolomon)(
  'the $name code is reproduced and decodes',
  ({ options, codeword, received }) => {
    const code = new ReedSolomonCode(options);
    expect([...code.encode(codeword.slice(0, code.k))]).toEqual(codeword);
    expect([...new UniqueDecoder(code).decode(received).codeword]).toEqual(codeword);
  },
);

test.each([3, 8, 27, 64, 256, 257, 929, 1024, 65521, 65536])(
  'over GF(%i), syndromes are the values at the roots',
  (field) => {
    const [F, random] = [fieldOfSize(field), randomFrom(field)];
    for (let trial = 0; trial < 4; trial++) {
      const n = 2 + random.below(Math.min(field - 2, trial === 0 ? 300 : 40));
      const [k, firstRoot] = [1 + random.below(n - 1), random.below(field) - 2];
      const code = new ReedSolomonCode({ field, n, k, firstRoot });
      const word = random.symbols(n, field);
      const roots = range(n - k).map((j) => code.field.pow(code.generator, firstRoot + j));
      expect([...code.syndrome(word)]).toEqual(roots.map((root) => polyAt(F, word.toReversed(), root)));
      expect([...code.encode(word.slice(0, k)).subarray(0, k)]).toEqual(word.slice(0, k));
      expect(code.minimumDistance).toBe(n - k + 1);
      if (n < 50) expectConsistent(code, F, random);
      expectRadii(code, random);
      const dual = code.dual();
      expect(dot(F, dual.encode(word.slice(k)), code.encode(word.slice(0, k)))).toBe(0);
      expect(dual.dual().encode(word.slice(0, k))).toEqual(code.encode(word.slice(0, k)));
    }
  },
);

test.each([
  [{ n: 100, k: 90, generator: 8 }, 'the generator 8 has order 85 in GF(256), which is below n = 100'],
  [
    { n: 100, k: 90, modulus: 0x11b },
    'the generator a = 2 has order 51 in GF(256), which is below n = 100; generator 3 has order 255',
  ],
  [{ n: 256, k: 90 }, 'an integer from 1 to 255'],
  [{ n: 10, k: 11 }, 'k must be an integer from 1 to 10'],
])('%j is refused', (options, message) => {
  expect(() => new ReedSolomonCode(options)).toThrow(message);
});

test('a syndrome of the wrong length is refused', () => {
  expect(() => new UniqueDecoder(new ReedSolomonCode({ n: 10, k: 6 })).decodeSyndrome([1, 2, 3])).toThrow(
    'syndrome must have length n − k = 4, but has length 3',
  );
});

test.each([-(2 ** 31), 1 - 2 ** 31, 2 ** 31])('the first root %i has a dual', (firstRoot) => {
  const code = new ReedSolomonCode({ field: 32, n: 12, k: 5, firstRoot });
  const dual = code.dual();
  expect([dual.k, code.parityCheckMatrix().every((row) => dual.isCodeword(row))]).toEqual([7, true]);
});
