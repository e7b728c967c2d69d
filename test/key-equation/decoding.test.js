import { describe, expect, test } from 'vitest';
import { HermitianCode, OnePointCode, PowerDecoder, UniqueDecoder } from '../../dist/index.js';
import { keyEquations } from '../../dist/key-equation/equations.js';
import { solveHiddenTerms } from '../../dist/key-equation/hidden-terms.js';
import { solveFastest } from '../../dist/key-equation/locator.js';
import { decodeByVoting } from '../../dist/key-equation/voting.js';
import { locate } from '../../dist/key-equation/zeros.js';
import { parentOf } from '../../dist/linear/linear-code.js';
import { receive } from '../../dist/parent/reception.js';
import { expectWellFormed, forCodes, POWER_MINIMISERS } from '../support/decoding.js';
import { allVectors, vectors } from '../support/model.js';
import { lists, messagesOf, PATTERNS, randomFrom, range, transmit } from '../support/random.js';

describe('UniqueDecoder', () => {
  test.each(vectors('half-distance').cases)(
    'decodes a word of q = $q, m = $m that the key equation misses',
    ({ q, m, received, message }) => {
      expect(messagesOf(new UniqueDecoder(new HermitianCode({ q, m })).decode(received))).toEqual([message]);
    },
  );

  test.each(range(8))('q = 2, m = %i: decodes exactly the words within its radius, of all 4⁸', (m) => {
    const code = new HermitianCode({ q: 2, m });
    const decoder = new UniqueDecoder(code);
    const { guaranteed } = decoder.radius;
    let decoded = 0;
    for (const word of allVectors(4, 8)) {
      const { ok, errorPositions } = decoder.decode(word);
      if (ok) decoded += errorPositions.length <= guaranteed ? 1 : Number.NaN;
    }
    const ball = [1, 8 * 3, 28 * 9, 56 * 27].slice(0, guaranteed + 1).reduce((a, b) => a + b);
    expect([guaranteed, decoded]).toEqual([(code.minimumDistance - 1) >> 1, 4 ** code.k * ball]);
  });

  test('succeeds whenever 2·errors + erasures < d', () => {
    forCodes([2, 3, 3, 4, 4, 5, 5, 7, 8, 9], 4000, (code, random, pattern) => {
      const d = code.minimumDistance;
      const erasures = random.pick([0, 0, d - 1, random.below(d)]);
      const radius = (d - 1 - erasures) >> 1;
      const word = transmit(code, random, random.pick([radius, radius, random.below(radius + 1)]), {
        erasures,
        pattern,
      });
      const result = new UniqueDecoder(code).decode(word.received, { erasures: word.erasures });
      expect([messagesOf(result), result.errorPositions]).toEqual([[word.message], word.errorPositions]);
    });
  });

  test('the votes alone decode every word that the key equation would have taken first', () => {
    forCodes([3, 4, 5, 7, 8, 9, 16], 800, (code, random, pattern) => {
      const erasures = random.pick([0, random.below(code.minimumDistance)]);
      const radius = (code.minimumDistance - 1 - erasures) >> 1;
      const word = transmit(code, random, radius, { erasures, pattern });
      const codeword = parentOf(code).space.scope(() => {
        const reception = receive(
          parentOf(code),
          parentOf(code).space.load(word.received),
          word.erasures.toSorted((a, b) => a - b),
        );
        const solutions = solveFastest(reception.code, keyEquations([reception], { s: 1, ell: 1 }));
        // Within the key equation's own guarantee there are no votes, unless more errors are allowed for.
        const allowed = Math.max(radius, Math.ceil((code.n - code.m - code.genus - erasures) / 2));
        const found = decodeByVoting(reception, solutions, allowed);
        return found && reception.code.space.read(found.codeword, code.n);
      });
      expect(codeword?.join()).toBe(code.encode(word.message).join());
    });
  });

  test.each([
    { field: 256, curve: 'y^16 + y = x^17', m: 3701 },
    { field: 81, curve: 'y^9 + y = x^10', m: 600 },
    { field: 49, curve: 'y^7 + y = x^8', m: 280 },
    { field: 64, curve: 'y^8 + y = x^3', m: 150 },
  ])('the terms that G hides are solved for without votes, on $curve', (options) => {
    const code = new OnePointCode(options);
    const inner = parentOf(code);
    const random = randomFrom(options.m);
    const solved = range(30).filter((more) => {
      // The locator's pole order is about the number of wrong positions plus the genus.
      const wrong = code.n - options.m - code.genus + (more % 3);
      const errors = code.genus >> 2;
      const word = transmit(code, random, errors, { erasures: wrong - errors });
      return inner.space.scope(() => {
        const reception = receive(
          inner,
          inner.space.load(word.received),
          word.erasures.toSorted((a, b) => a - b),
        );
        const solutions = solveFastest(inner, keyEquations([reception], { s: 1, ell: 1 }));
        const { least } = solutions;
        const located = least.order + options.m >= code.n && locate(inner, least);
        const found = located && solveHiddenTerms(reception, located, solutions);
        return found && inner.space.read(found.codeword, code.n).join() === code.encode(word.message).join();
      });
    });
    expect(solved.length).toBeGreaterThan(26);
  });

  test('never returns a codeword beyond its radius', () => {
    forCodes([2, 3, 4, 5], 1500, (code, random, pattern) => {
      const erasures = random.pick([0, random.below(code.minimumDistance + 1)]);
      const errors = Math.min(code.n - erasures, ((code.minimumDistance - erasures + 1) >> 1) + random.below(3));
      const word = transmit(code, random, errors, { erasures, pattern });
      const result = new UniqueDecoder(code).decode(word.received, { erasures: word.erasures });
      expectWellFormed(code, result, word.received, word.erasures);
      const changed = result.errorPositions?.length ?? 0;
      expect(changed > 0 && 2 * changed + erasures >= code.minimumDistance).toBe(false);
    });
  });

  test.each([
    [16, 3701],
    [16, 2167],
    [16, 4000],
    [16, 100],
    [13, 1176],
    [17, 4000],
  ])('q = %i, m = %i at the very edge', (q, m) => {
    const code = new HermitianCode({ q, m });
    const decoder = new UniqueDecoder(code);
    const random = randomFrom(m);
    const d = code.minimumDistance;
    for (const pattern of Object.keys(PATTERNS)) {
      for (const erasures of [0, d >> 1, d - 1]) {
        const word = transmit(code, random, (d - 1 - erasures) >> 1, { erasures, pattern });
        expect(lists(decoder.decode(word.received, { erasures: word.erasures }), word.message)).toBe(true);
      }
    }
  });
});

describe('PowerDecoder', () => {
  test('every minimiser finds the message within the guaranteed radius of the punctured code', () => {
    forCodes([2, 3, 4, 5, 7], 700, (code, random, pattern) => {
      const erasures = random.pick([0, 0, code.minimumDistance - 1, random.below(code.designedDistance)]);
      const radius = Math.max(0, (code.designedDistance - erasures - 1 - code.genus) >> 1);
      const word = transmit(code, random, random.pick([radius, random.below(radius + 1)]), { erasures, pattern });
      const ell = random.pick([1, 1, 2, 3, code.q < 5 ? 9 : 2]);
      for (const minimiser of POWER_MINIMISERS) {
        const result = new PowerDecoder(code, { ell, minimiser }).decode(word.received, { erasures: word.erasures });
        expect(messagesOf(result), minimiser).toEqual([word.message]);
      }
    });
  });

  test('the radius follows the paper', () => {
    const radius = (q, m, ell) => new PowerDecoder(new HermitianCode({ q, m }), { ell }).radius;
    expect([1, 2, 3, 50].map((ell) => radius(4, 15, ell).expected)).toEqual([24, 27, 27, 27]);
    expect([radius(5, 20), radius(7, 55, 2), radius(4, 60, 1)]).toEqual([
      { guaranteed: 47, expected: 63 },
      { guaranteed: 133, expected: 173 },
      { guaranteed: 0, expected: 0 },
    ]);
  });

  test.each(POWER_MINIMISERS)('%s: a locator that vanishes at (0,0) to a high order', (minimiser) => {
    // With all points over x = 0 and five more x-coordinates wrong, or y = 0 as a factor, the division strips a power.
    const code = new HermitianCode({ q: 4, m: 15 });
    const decoder = new PowerDecoder(code, { ell: 1, minimiser });
    const points = code.points();
    const random = randomFrom(4);
    for (const wrong of [range(20), range(64).filter((i) => [0, 2, 3, 4].includes(points[i][1]))]) {
      const message = random.symbols(code.k, 16);
      const received = code
        .encode(message)
        .map((symbol, i) => (wrong.includes(i) ? symbol ^ (1 + random.below(15)) : symbol));
      expect(messagesOf(decoder.decode(received))).toEqual([message]);
    }
  });

  test.each(POWER_MINIMISERS)(
    '%s: erases the zeros of a locator whose product with f is known only modulo G',
    (minimiser) => {
      const code = new HermitianCode({ q: 5, m: 112 });
      const decoder = new PowerDecoder(code, { ell: 1, minimiser });
      const random = randomFrom(5);
      // Six errors in general position have a locator of pole order 15, and 15 + m ≥ n.
      const words = range(40).map(() => transmit(code, random, 6));
      expect(words.filter((word) => lists(decoder.decode(word.received), word.message)).length).toBeGreaterThan(25);
    },
  );

  test('m = 0 takes any ell, and decodes far past half the distance', () => {
    const code = new HermitianCode({ q: 3, m: 0 });
    for (const ell of [undefined, 8, 10 ** 9]) {
      const word = transmit(code, randomFrom(3), 19);
      expect(messagesOf(new PowerDecoder(code, { ell }).decode(word.received))).toEqual([word.message]);
    }
  });

  test('with erasures it reaches the expected radius of the punctured code', () => {
    const code = new HermitianCode({ q: 7, m: 55 });
    const decoder = new PowerDecoder(code, { ell: 2 });
    const random = randomFrom(7);
    const words = range(50).map(() =>
      transmit(code, random, Math.floor((2 * (343 - 60 - 1)) / 3 - 55), { erasures: 60 }),
    );
    expect(
      words.filter((word) => lists(decoder.decode(word.received, { erasures: word.erasures }), word.message)).length,
    ).toBeGreaterThan(44);
  });
});
