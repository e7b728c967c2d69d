import { describe, expect, test } from 'vitest';
import { HermitianCode } from '../../dist/index.js';
import { allVectors, FIELDS, modelField, rank, vectors } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';

test.each(vectors('encoding').codes)('q = $q, m = $m encodes as SageMath does', (expected) => {
  const { q, m, message } = expected;
  const code = new HermitianCode({ q, m });
  expect([code.n, code.k, [...code.encode(message)]]).toEqual([expected.n, expected.k, expected.codeword]);
  expect([...code.unencode(expected.codeword)]).toEqual(message);
  if (expected.points) expect(code.points()).toEqual(expected.points);
  if (expected.monomials) expect(code.monomials()).toEqual(expected.monomials);
  const systematic = new HermitianCode({ q, m, systematic: true });
  expect([...systematic.encode(message)]).toEqual(expected.systematicCodeword);
  expect([...systematic.unencode(expected.systematicCodeword)]).toEqual(message);
  expect(
    code
      .monomials()
      .map(([i, j]) => q * i + j)
      .sort((a, b) => a - b),
  ).toEqual(expected.informationSet);
});

test.each(vectors('distances').codes)('the minimum distances for q = $q', ({ q, minimumDistanceByM }) => {
  expect(range(q ** 3).map((m) => new HermitianCode({ q, m }).minimumDistance)).toEqual(minimumDistanceByM);
});

test('the distance of a shorter code is at least its order bound, by exhaustive search', () => {
  for (const q of [2, 3]) {
    for (let n = q; n < q ** 3; n += q) {
      for (const code of range(n)
        .map((m) => new HermitianCode({ q, m, n }))
        .filter(({ k }) => (q * q) ** k < 7000)) {
        const weights = [...allVectors(q * q, code.k)]
          .slice(1)
          .map((message) => code.encode(message).filter(Boolean).length);
        expect(Math.min(...weights)).toBeGreaterThanOrEqual(code.minimumDistance);
        expect(code.minimumDistance).toBeGreaterThanOrEqual(code.designedDistance);
      }
    }
  }
});

test.each(FIELDS.map(({ q }) => q))('q = %i: codewords are the values of the message on the curve', (q) => {
  const F = modelField(q);
  const random = randomFrom(q);
  const n = q <= 32 ? q ** 3 : 7 * q;
  const code = new HermitianCode({ q, n, m: Math.min(n - 1, 5 * q + 3) });
  const message = random.symbols(code.k, F.size);
  const codeword = code.encode(message);
  expect(codeword).toBeInstanceOf(q <= 16 ? Uint8Array : Uint16Array);
  const points = code.points();
  expect(points.every(([x, y], i) => i === 0 || (x - points[i - 1][0] || y - points[i - 1][1]) > 0)).toBe(true);
  for (const position of [0, n - 1, ...random.symbols(3, n)]) {
    const [x, y] = points[position];
    expect(F.add(F.pow(y, q), y)).toBe(F.pow(x, q + 1));
    expect(codeword[position]).toBe(
      F.dot(
        message,
        code.monomials().map(([i, j]) => F.mul(F.pow(x, i), F.pow(y, j))),
      ),
    );
  }
  expect([...code.unencode(codeword)]).toEqual(message);
  codeword[n - 1] = F.add(codeword[n - 1], 1);
  expect(code.isCodeword(codeword)).toBe(false);
});

test.each([2, 3, 4, 5, 8, 9, 17, 27])('q = %i: systematic codewords hold the message, at any length and rate', (q) => {
  const random = randomFrom(q);
  for (const _ of range(q < 10 ? 60 : 8)) {
    const n = random.below(3) ? q * (1 + random.below(q * q)) : q ** 3;
    const options = { q, n, m: random.below(random.below(3) ? n : Math.min(n, 2 * q * q)) };
    const code = new HermitianCode({ ...options, systematic: true });
    const message = random.symbols(code.k, q * q);
    const codeword = code.encode(message);
    expect(new HermitianCode(options).isCodeword(codeword)).toBe(true);
    expect(
      code
        .monomials()
        .map(([i, j]) => q * i + j)
        .sort((a, b) => a - b)
        .map((at) => codeword[at]),
    ).toEqual(message);
  }
});

test.each([
  { q: 2, m: 7 },
  { q: 3, m: 0 },
  { q: 3, m: 10, systematic: true },
  { q: 4, m: 15 },
  { q: 4, m: 62 },
  { q: 3, m: 8, n: 21 },
  { q: 4, m: 5, n: 12 },
  { q: 5, m: 30, n: 65 },
  { q: 4, m: 3, n: 4 },
])('the matrices of %o', (options) => {
  const code = new HermitianCode(options);
  const F = modelField(code.q);
  const [generator, checks] = [code.generatorMatrix(), code.parityCheckMatrix()];
  expect([generator.length, rank(F, generator), checks.length, rank(F, checks)]).toEqual([
    code.k,
    code.k,
    code.n - code.k,
    code.n - code.k,
  ]);
  expect(generator.every((row) => checks.every((check) => F.dot(row, check) === 0))).toBe(true);
  const message = randomFrom(1).symbols(code.k, F.size);
  expect([...code.encode(message)]).toEqual(
    range(code.n).map((j) =>
      F.dot(
        message,
        generator.map((row) => row[j]),
      ),
    ),
  );
});

test('{ q, k } gives the least m, for every k that exists', () => {
  for (const [q, n] of [
    [2, 8],
    [3, 27],
    [4, 64],
    [4, 20],
    [5, 5],
  ]) {
    const dimensions = range(n + q * (q - 1)).map((m) => new HermitianCode({ q, n, m }).k);
    for (const k of new Set(dimensions)) expect(new HermitianCode({ q, n, k }).m).toBe(dimensions.indexOf(k));
    expect(() => new HermitianCode({ q, n, k: dimensions.at(-1) + 1 })).toThrow(`from 1 to ${dimensions.at(-1)}`);
  }
});

describe('bad arguments', () => {
  test.each([
    [{ q: 6, m: 1 }, RangeError, /q must be a prime power from 2 to 256.*but is 6/],
    [{ q: 257, m: 1 }, RangeError, /but is 257/],
    [{ q: '4', m: 1 }, TypeError, /but is "4"/],
    [{ q: 4, m: 76 }, RangeError, /m must be an integer from 0 to 75, but is 76/],
    [{ q: 4, m: -1 }, RangeError, /but is -1/],
    [{ q: 4, m: 1.5 }, RangeError, /but is 1.5/],
    [{ q: 4 }, TypeError, /exactly one of m and k/],
    [{ q: 4, m: 15, k: 10 }, TypeError, /exactly one of m and k/],
    [{ q: 4, m: 1, n: 65 }, RangeError, /n must be an integer from 1 to 64, .*but is 65/],
    [{ q: 4, m: 1, systematic: 'yes' }, TypeError, /systematic must be a boolean/],
    [{ q: 4, m: 1, sytematic: true }, TypeError, /unknown key "sytematic"/],
    [undefined, TypeError, /must be an object/],
  ])('%o', (options, type, message) => {
    expect(() => new HermitianCode(options)).toThrow(type);
    expect(() => new HermitianCode(options)).toThrow(message);
  });

  test('words', () => {
    const code = new HermitianCode({ q: 2, m: 4 });
    expect(() => code.encode([1, 2, 3])).toThrow('message must have length 4, but has length 3');
    for (const symbol of [-1, 0.5, 4, 65536, Number.NaN, '1', undefined, 1n]) {
      expect(() => code.encode([0, 0, symbol, 0])).toThrow(
        /message\[2\] must be a symbol of GF\(4\), an integer from 0 to 3/,
      );
    }
    expect(() => code.encode('0123')).toThrow(TypeError);
    expect(() => code.unencode([1, 0, 0, 0, 0, 0, 0, 0])).toThrow(/not a codeword/);
    expect(() => new HermitianCode({ q: 64, m: 100_000 }).generatorMatrix()).toThrow(/the limit is 268435456/);
  });
});
