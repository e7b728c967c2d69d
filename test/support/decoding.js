// What the tests of the decoders share.
import fc from 'fast-check';
import { expect } from 'vitest';
import { HermitianCode } from '../../dist/index.js';
import { messagesOf, PATTERNS, randomFrom, range } from './random.js';

export const MINIMISERS = ['auto', 'mulders-storjohann', 'alekhnovich', 'order-basis'];
export const POWER_MINIMISERS = [...MINIMISERS, 'demand-driven'];
export const ROOT_FINDERS = ['auto', 'roth-ruckenstein', 'alekhnovich'];

/** Runs `body` on random codes of every shape, each with its own random numbers and pattern of damage. */
export function forCodes(fields, numRuns, body) {
  const property = fc.property(
    fc.constantFrom(...fields),
    fc.noShrink(fc.noBias(fc.integer())),
    fc.constantFrom(...Object.keys(PATTERNS)),
    (q, seed, pattern) => {
      const random = randomFrom(seed);
      const n = random.below(3) ? q ** 3 : q * (1 + random.below(q * q));
      const m = random.below(random.pick([n, n, Math.ceil(n / 4)]));
      body(new HermitianCode({ q, n, m, systematic: random.below(4) === 0 }), random, pattern);
    },
  );
  fc.assert(property, { numRuns, seed: 2015 });
}

/** τ_GS by listing monomials. */
export function countedRadius({ q, m }, n, s, ell) {
  const monomials = (bound) =>
    range(ell + 1).reduce(
      (sum, t) =>
        sum + range(q).reduce((count, j) => count + Math.max(0, Math.ceil((bound - t * m - (q + 1) * j) / q)), 0),
      0,
    );
  let tau = n;
  while (monomials(s * (n - tau)) <= (n * s * (s + 1)) / 2) tau--;
  return tau;
}

export function expectWellFormed(code, result, received, erasures = []) {
  const distances = result.candidates.map(({ message, codeword, errorPositions }) => {
    expect(code.encode(message)).toEqual(codeword);
    expect(errorPositions).toEqual(range(code.n).filter((i) => codeword[i] !== received[i] && !erasures.includes(i)));
    return errorPositions.length;
  });
  expect(distances).toEqual(distances.toSorted((a, b) => a - b));
  expect(new Set(messagesOf(result).map(String)).size).toBe(distances.length);
  if (distances.length === 0) expect(result).toMatchObject({ ok: false, reason: 'too-many-errors' });
  else if (distances[0] === distances[1]) expect(result).toMatchObject({ ok: false, reason: 'ambiguous' });
  else expect(result).toMatchObject({ ok: true, ...result.candidates[0] });
}
