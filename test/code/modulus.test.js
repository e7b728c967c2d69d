import { expect, test } from 'vitest';
import { HermitianCode, OnePointCode, UniqueDecoder } from '../../dist/index.js';
import { expectRadii } from '../support/linear-codes.js';
import { polyAt, vectors } from '../support/model.js';
import { randomFrom, range, transmit } from '../support/random.js';

test.each(vectors('other-fields').hermitian)('$options is reproduced and decodes', ({ options, message, codeword }) => {
  const code = new HermitianCode(options);
  expect([...code.encode(message)]).toEqual(codeword);
  const { received } = transmit(code, randomFrom(1), (code.minimumDistance - 1) >> 1, { message });
  expect([...new UniqueDecoder(code).decode(received).message]).toEqual(message);
});

/** GF(p)[a] by schoolbook arithmetic on digits. */
function plainField(p, degree, modulus) {
  const digits = (number) => range(degree).map((i) => Math.floor(number / p ** i) % p);
  const number = (list) => list.reduceRight((sum, digit) => sum * p + digit, 0);
  const add = (u, v) => number(digits(u).map((digit, i) => (digit + digits(v)[i]) % p));
  const scale = (u, c) => number(digits(u).map((digit) => (digit * c) % p));
  const timesA = (u) => add((u * p) % p ** degree, scale(modulus, p - digits(u)[degree - 1]));
  return { add, mul: (u, v) => digits(v).reduceRight((sum, digit) => add(timesA(sum), scale(u, digit)), 0) };
}

test.each([
  [2, 4],
  [2, 6],
  [2, 8],
  [2, 10],
  [2, 16],
  [3, 2],
  [3, 5],
  [3, 7],
  [5, 2],
  [5, 3],
  [13, 2],
  [17, 2],
  [251, 2],
])('random moduli of GF(%i^%i) agree with the plain model', (p, degree) => {
  const [field, random] = [p ** degree, randomFrom(p * degree)];
  for (let found = 0; found < 3; ) {
    const modulus = field + random.below(field);
    const n = Math.min(field, 150);
    let code;
    try {
      code = new OnePointCode({ field, curve: 'line', modulus, n, k: 1 + random.below(n >> 1) });
    } catch (error) {
      expect(error.message).toMatch('is reducible');
      continue;
    }
    found++;
    const message = random.symbols(code.k, field);
    const codeword = code.encode(message);
    for (const x of [n - 1, random.below(n), random.below(n)])
      expect(codeword[x]).toBe(polyAt(plainField(p, degree, modulus), message, x));
    expectRadii(code, random);
  }
});

test.each([257, 929, 32749, 65521])('GF(%i) works on curves, and with the largest symbols', (field) => {
  const random = randomFrom(field);
  expectRadii(new OnePointCode({ field, curve: 'y^2 = x^3 + 7', n: 200, k: 40 }), random);
  expectRadii(new OnePointCode({ field, curve: 'y^3 = x^4 + x*y + 2', n: 90, k: 30, systematic: true }), random);
  const code = new OnePointCode({ field, curve: 'line', n: Math.min(field, 1500), k: 200 });
  const message = new Array(200).fill(field - 1);
  const plain = { add: (u, v) => (u + v) % field, mul: (u, v) => (u * v) % field };
  expect([...code.encode(message)]).toEqual(range(code.n).map((x) => polyAt(plain, message, x)));
  const { received } = transmit(code, random, (code.n - 200) >> 1, { message });
  expect([...new UniqueDecoder(code).decode(received).message]).toEqual(message);
});

test('a modulus may be text, and a is its root', () => {
  const { field } = new HermitianCode({ q: 16, k: 10, modulus: 'x^8 + x^4 + x^3 + x + 1' });
  expect(field.mul(0x57, 0x83)).toBe(0xc1);
  expect(new OnePointCode({ field: 9, curve: 'y = a^2*x', modulus: 'x^2 + 1', k: 1 }).points()[1]).toEqual([1, 2]);
});

test.each([
  [0x111, 'modulus 273 = x^8 + x^4 + 1 is reducible over GF(2): it has the factor x^2 + x + 1'],
  [0x1d, 'has degree 4, but GF(256) needs degree 8; the leading term must be included'],
  ['x^9 + x + 1', 'has degree 9'],
  ['x^8 + y', 'column 7'],
  [-1, 'modulus must be an integer whose base-2 digits'],
])('the modulus %j is refused', (modulus, message) => {
  expect(() => new HermitianCode({ q: 16, k: 10, modulus })).toThrow(message);
});
