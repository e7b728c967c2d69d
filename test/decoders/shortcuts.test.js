// Words on which a shortcut would give a wrong answer without its guard.
import { expect, test } from 'vitest';
import {
  GuruswamiSudanDecoder,
  HermitianCode,
  OnePointCode,
  ReedSolomonCode,
  UniqueDecoder,
} from '../../dist/index.js';
import { messagesOf, randomFrom, range, transmit } from '../support/random.js';

test('a word with few errors still gets its whole list', () => {
  // For constant messages, Q(z) of degree 2 is (z − 1)(z − 2), although the first try finds the codeword 1.
  const code = new OnePointCode({ field: 256, curve: 'line', k: 1 });
  const word = range(256).map((i) => (i < 5 ? 2 : 1));
  const lists = ['auto', 'mulders-storjohann'].map((minimiser) =>
    messagesOf(new GuruswamiSudanDecoder(code, { s: 1, ell: 2, minimiser }).decode(word)),
  );
  expect(lists).toEqual([
    [[1], [2]],
    [[1], [2]],
  ]);
});

test('errors that fit only the top syndromes are not taken for the answer', () => {
  // A codeword of a larger code adds nothing to the syndromes that the first try reads.
  const [code, larger] = [40, 225].map((k) => new OnePointCode({ field: 256, curve: 'line', k, systematic: true }));
  const random = randomFrom(1);
  const { received } = transmit(larger, random, 3);
  expect(new UniqueDecoder(code).decode(received).ok).toBe(false);
});

test('the errors are checked against all the syndromes', () => {
  const code = new ReedSolomonCode({ field: 16, n: 15, k: 10 });
  const random = randomFrom(2);
  const results = range(500)
    .map(() => new UniqueDecoder(code).decode(random.symbols(15, 16)))
    .filter(({ ok }) => ok);
  expect([results.length > 3, results.every(({ codeword }) => code.isCodeword(codeword))]).toEqual([true, true]);
});

test('a quotient with a monomial that an improved code lacks is no answer', () => {
  const code = new HermitianCode({ q: 4, distance: 9 });
  const larger = new HermitianCode({ q: 4, m: code.m });
  expect(larger.k).toBeGreaterThan(code.k);
  const random = randomFrom(4);
  for (let word = 0; word < 50; word++) {
    const result = new UniqueDecoder(code).decode(transmit(larger, random, 1).received);
    expect(result.candidates.filter(({ codeword }) => !code.isCodeword(codeword))).toEqual([]);
  }
});

test('a long code with few checks decodes from its syndromes', () => {
  for (const field of [4096, 65536]) {
    const code = new ReedSolomonCode({ field, n: 3001, k: 2980 });
    const { message, received } = transmit(code, randomFrom(field), 10);
    expect([...new UniqueDecoder(code).decode(received).message]).toEqual(message);
  }
});

test.each(['scattered', 'whole x-coordinates', 'first positions'])(
  'a distance far below the genus is reached with errors that are %s',
  (pattern) => {
    const code = new HermitianCode({ q: 16, distance: 17 });
    const random = randomFrom(3);
    for (let errors = 1; errors <= 9; errors++) {
      const { message, received } = transmit(code, random, errors, { pattern });
      expect(messagesOf(new UniqueDecoder(code).decode(received))).toEqual(errors <= 8 ? [message] : []);
    }
  },
);
