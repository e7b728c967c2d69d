import { expect, test } from 'vitest';
import { AGCode, HermitianCode, OnePointCode, ReedSolomonCode } from '../../dist/index.js';
import { eliminate, eliminationFor } from '../../dist/key-equation/basic-algorithm.js';
import { keyEquations } from '../../dist/key-equation/equations.js';
import { solveByOrderBasis } from '../../dist/key-equation/locator.js';
import { parentOf } from '../../dist/linear/linear-code.js';
import { receive } from '../../dist/parent/reception.js';
import { PATTERNS, randomFrom, range, transmit } from '../support/random.js';

/** The pole order and the coefficients of a locator, scaled so that the last of them is 1. */
function monic({ space, field, rank }, { function: f, order }) {
  const symbols = [...space.read(f.at, f.length * rank)];
  const last = symbols.findLast((symbol) => symbol !== 0);
  return [order, ...symbols.map((symbol) => field.div(symbol, last))];
}

test.each([
  ['q = 2', () => new HermitianCode({ q: 2, m: 1 })],
  ['q = 4 and a low rate', () => new HermitianCode({ q: 4, k: 3 })],
  ['q = 4 and a high rate', () => new HermitianCode({ q: 4, k: 50 })],
  ['q = 5 and some fibres', () => new HermitianCode({ q: 5, n: 60, k: 20 })],
  ['q = 8', () => new HermitianCode({ q: 8, k: 409 })],
  ['a Reed–Solomon code', () => new ReedSolomonCode({ field: 32, n: 27, k: 11 })],
  ['a curve with ramified points', () => new OnePointCode({ field: 7, curve: 'y^2 = x^5 - x + 2', m: 2 })],
  ['a two-point code', () => new AGCode({ field: 9, curve: 'y^3 + y = x^4', divisor: '12*inf - 3*(0, 0)' })],
  ['the Klein quartic', () => new AGCode({ field: 8, curve: 'x^3*y + y^3 + x', divisor: '9*(0 : 1 : 0)' })],
])('elimination finds the locator of the order basis or none, for %s', (_name, build) => {
  const code = build();
  const inner = parentOf(code);
  const random = randomFrom(code.n);
  const solved = range(400).filter(() => {
    const erasures = random.pick([0, random.below(code.minimumDistance)]);
    const errors = Math.min(code.n - erasures, random.below(((code.minimumDistance - erasures) >> 1) + 3));
    const pattern = code instanceof HermitianCode ? random.pick(Object.keys(PATTERNS)) : 'scattered';
    const word = transmit(code, random, errors, { erasures, pattern });
    const erased = inner.arrangement.placesOf(word.erasures.toSorted((a, b) => a - b));
    return inner.space.scope(() => {
      const reception = receive(inner, inner.arrangement.inward(Uint8Array.from(word.received)), erased);
      const key = keyEquations([reception], { s: 1, ell: 1 });
      const least = eliminate(key, eliminationFor(key));
      if (!least?.isSolution()) return false;
      expect(monic(inner.curve, least)).toEqual(monic(inner.curve, solveByOrderBasis(key).least));
      return true;
    });
  });
  expect(solved.length).toBeGreaterThan(200);
});
