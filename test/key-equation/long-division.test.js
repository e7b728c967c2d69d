import { expect, test } from 'vitest';
import { AGCode, HermitianCode, OnePointCode } from '../../dist/index.js';
import { keyEquations } from '../../dist/key-equation/equations.js';
import { solveByOrderBasis } from '../../dist/key-equation/locator.js';
import { divideByLocator } from '../../dist/key-equation/long-division.js';
import { isDivisible } from '../../dist/key-equation/values.js';
import { locate } from '../../dist/key-equation/zeros.js';
import { parentOf } from '../../dist/linear/linear-code.js';
import { receive } from '../../dist/parent/reception.js';
import { randomFrom, range, transmit } from '../support/random.js';

test.each([
  ['q = 2', () => new HermitianCode({ q: 2, m: 2 })],
  ['q = 4 and only the constants', () => new HermitianCode({ q: 4, k: 1 })],
  ['q = 5 and some fibres', () => new HermitianCode({ q: 5, n: 60, k: 17 })],
  ['q = 8 and an m below the highest basis function', () => new HermitianCode({ q: 8, m: 33 })],
  ['q = 9', () => new HermitianCode({ q: 9, m: 301 })],
  ['q = 17', () => new HermitianCode({ q: 17, n: 697, m: 150 })],
  ['a line with symbols of two bytes', () => new OnePointCode({ field: 1024, curve: 'line', n: 131, k: 35 })],
  ['a hyperelliptic curve', () => new OnePointCode({ field: 64, curve: 'y^2 + y = x^9', k: 32 })],
  [
    'a two-point code on whole fibres',
    () => {
      const points = new HermitianCode({ q: 4, k: 1 }).points().slice(4);
      return new AGCode({ field: 16, curve: 'y^4 + y = x^5', divisor: '30*inf - 3*(0, 0)', points });
    },
  ],
])('long division finds the codeword that was sent, and none if an error is not located, for %s', (_name, build) => {
  const code = build();
  const inner = parentOf(code);
  const { space, arrangement, curve } = inner;
  expect(curve.whole).toBe(true);
  const random = randomFrom(code.n);
  const inward = (word) => arrangement.inward(space.newWord(code.n).map((_, i) => word[i]));
  for (const _ of range(40)) {
    const word = transmit(code, random, random.below(((code.minimumDistance - 1 - curve.genus) >> 1) + 1));
    space.scope(() => {
      const reception = receive(inner, inward(word.received), []);
      const located = locate(inner, solveByOrderBasis(keyEquations([reception], { s: 1, ell: 1 })).least);
      expect(isDivisible(inner, located.order)).toBe(true);
      const { codeword } = divideByLocator(reception, located);
      expect(space.read(codeword, curve.n)).toEqual(space.read(inward(code.encode(word.message)), curve.n));
      const missed =
        reception.values + random.pick(range(curve.n).filter((at) => space.get(located.values + at) !== 0));
      space.set(missed, curve.field.add(space.get(missed), 1));
      if (located.order + inner.m < curve.n - 1) expect(divideByLocator(reception, located)).toBeUndefined();
    });
  }
});
