import { describe, expect, test } from 'vitest';
import { GuruswamiSudanDecoder, HermitianCode } from '../../dist/index.js';
import { countedRadius, expectWellFormed, forCodes, MINIMISERS, ROOT_FINDERS } from '../support/decoding.js';
import { allVectors, vectors } from '../support/model.js';
import { lists, messagesOf, randomFrom, range, transmit } from '../support/random.js';

describe('GuruswamiSudanDecoder', () => {
  test.each(vectors('lists').cases)(
    'lists what exhaustive search does for q = $q, m = $m, ($s, $ell)',
    ({ q, m, s, ell, radius, received, messages }) => {
      for (const [i, minimiser] of MINIMISERS.entries()) {
        const decoder = new GuruswamiSudanDecoder(new HermitianCode({ q, m }), {
          s,
          ell,
          minimiser,
          rootFinder: ROOT_FINDERS[i % 3],
        });
        const near = decoder
          .decode(received)
          .candidates.filter(({ errorPositions }) => errorPositions.length <= radius);
        expect([decoder.radius.guaranteed, messagesOf({ candidates: near }).sort()]).toEqual([
          radius,
          messages.toSorted(),
        ]);
      }
    },
  );

  test('all minimisers and root finders give one list, which has the message within the radius of the punctured code', () => {
    forCodes([2, 3, 4, 5], 500, (code, random, pattern) => {
      const s = 1 + random.below(code.q < 4 ? 4 : 2);
      const ell = s + random.below(4);
      const erasures = random.pick([0, 0, random.below(code.minimumDistance)]);
      const radius = Math.max(0, countedRadius(code, code.n - erasures, s, ell));
      const errors = Math.min(
        code.n - erasures,
        random.pick([radius, radius, random.below(radius + 1), radius + 1 + random.below(code.genus + 1)]),
      );
      const word = transmit(code, random, errors, { erasures, pattern });
      const decoders = MINIMISERS.map(
        (minimiser) => new GuruswamiSudanDecoder(code, { s, ell, minimiser, rootFinder: random.pick(ROOT_FINDERS) }),
      );
      const [first, ...others] = decoders.map((decoder) => decoder.decode(word.received, { erasures: word.erasures }));
      expect(decoders[0].radius.guaranteed).toBe(Math.max(0, countedRadius(code, code.n, s, ell)));
      expect(others).toEqual(others.map(() => first));
      expect(errors > radius || lists(first, word.message)).toBe(true);
    });
  });

  test('lists every codeword within the radius, by exhaustive search with erasures', () => {
    const random = randomFrom(9);
    for (const [q, m, s, ell] of [
      [2, 0, 1, 9],
      [2, 2, 3, 7],
      [2, 3, 5, 8],
      [3, 3, 2, 8],
      [3, 4, 1, 4],
    ]) {
      const code = new HermitianCode({ q, m });
      const decoder = new GuruswamiSudanDecoder(code, { s, ell });
      const messages = [...allVectors(q * q, code.k)];
      const codewords = messages.map((message) => code.encode(message));
      for (const _ of range(40)) {
        const sources = range(3).map(() => random.pick(codewords));
        const received = range(code.n).map((i) => random.pick(sources)[i]);
        const erasures = random.shuffled(range(code.n)).slice(0, random.below(3));
        const result = decoder.decode(received, { erasures });
        expectWellFormed(code, result, received, erasures);
        const radius = countedRadius(code, code.n - erasures.length, s, ell);
        const near = messages.filter(
          (_, c) =>
            received.filter((symbol, i) => symbol !== codewords[c][i] && !erasures.includes(i)).length <= radius,
        );
        expect(messagesOf(result)).toEqual(expect.arrayContaining(near));
      }
    }
  });

  test.each(ROOT_FINDERS)('%s: finds a repeated root, and roots that agree far into their series', (rootFinder) => {
    const code = new HermitianCode({ q: 4, m: 15 });
    const decoder = new GuruswamiSudanDecoder(code, { s: 3, ell: 6, rootFinder, minimiser: 'mulders-storjohann' });
    const word = transmit(code, randomFrom(1), 1);
    expect(messagesOf(decoder.decode(word.received))).toEqual([word.message]);
    // The two functions differ by y³, which vanishes at (0,0) to order 15 = m.
    const other = word.message.with(9, word.message[9] ^ 1);
    const [a, b] = [code.encode(word.message), code.encode(other)];
    const mixed = a.map((symbol, i) => (i % 2 ? symbol : b[i]));
    const roomy = new GuruswamiSudanDecoder(code, { s: 1, ell: 2, rootFinder });
    expect(messagesOf(roomy.decode(mixed)).sort()).toEqual([word.message, other].sort());
  });

  test('re-encoding around erasures changes no list', () => {
    forCodes([4, 5, 7], 150, (code, random) => {
      const erasures = Math.min(code.minimumDistance - 1, 1 + random.below(6));
      const s = 1 + random.below(2);
      const word = transmit(code, random, Math.max(0, countedRadius(code, code.n - erasures, s, 2)), { erasures });
      const [fast, plain] = ['auto', 'mulders-storjohann'].map((minimiser) =>
        new GuruswamiSudanDecoder(code, { s, ell: 2, minimiser }).decode(word.received, { erasures: word.erasures }),
      );
      expect([fast, lists(fast, word.message)]).toEqual([plain, true]);
    });
  });

  test('a tie is ambiguous, and lists both', () => {
    const result = new GuruswamiSudanDecoder(new HermitianCode({ q: 2, m: 0 }), { s: 1, ell: 3 }).decode([
      1, 1, 1, 1, 2, 2, 2, 2,
    ]);
    expect([result.ok, result.reason, messagesOf(result)]).toEqual([false, 'ambiguous', [[1], [2]]]);
  });

  test('the radius is exact where the closed formula is not', () => {
    expect(new GuruswamiSudanDecoder(new HermitianCode({ q: 5, m: 20 }), { s: 1, ell: 3 }).radius).toEqual({
      guaranteed: 54,
      expected: 64,
    });
  });

  test('a wanted radius gets the cheapest parameters, or is refused with the largest that can be reached', () => {
    const code = new HermitianCode({ q: 4, m: 15 });
    const cost = ({ s, ell }) => (ell + 1) ** 2 * s * (s + 1);
    const choices = range(9).flatMap((s) => range(20).map((more) => ({ s: s + 1, ell: s + 1 + more })));
    for (const radius of range(31)) {
      const decoder = new GuruswamiSudanDecoder(code, { radius });
      expect(decoder.radius.guaranteed).toBeGreaterThanOrEqual(radius);
      expect(cost(decoder)).toBe(
        Math.min(...choices.filter(({ s, ell }) => countedRadius(code, 64, s, ell) >= radius).map(cost)),
      );
    }
    for (const radius of [33, 64, 10 ** 9])
      expect(() => new GuruswamiSudanDecoder(code, { radius })).toThrow('the largest that can is 32');
    expect(new GuruswamiSudanDecoder(code, { radius: 32 }).radius.guaranteed).toBe(32);
  });
});
