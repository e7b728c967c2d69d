import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { internalsOf } from '../dist/code/hermitian-code.js';
import { receive } from '../dist/code/reception.js';
import { GuruswamiSudanDecoder, HermitianCode, PowerDecoder, UniqueDecoder } from '../dist/index.js';
import { decodeByVoting } from '../dist/key-equation/voting.js';
import { allVectors, FIELDS, modelField, rank, vectors } from './support/model.js';
import { lists, messagesOf, PATTERNS, randomFrom, range, transmit } from './support/random.js';

const MINIMISERS = ['auto', 'mulders-storjohann', 'alekhnovich', 'order-basis'];
const POWER_MINIMISERS = [...MINIMISERS, 'demand-driven'];
const ROOT_FINDERS = ['auto', 'roth-ruckenstein', 'alekhnovich'];

/** Runs `body` on random codes of every shape, each with its own random numbers and pattern of damage. */
function forCodes(fields, numRuns, body) {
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
function countedRadius({ q, m }, n, s, ell) {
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

function expectWellFormed(code, result, received, erasures = []) {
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
      const found = internalsOf(code).space.scope(() => {
        const reception = receive(
          internalsOf(code),
          word.received,
          word.erasures.toSorted((a, b) => a - b),
        );
        return decodeByVoting(reception, reception.ideal, erasures, radius);
      });
      expect(found?.codeword.join()).toBe(code.encode(word.message).join());
    });
  });

  test('never returns a codeword beyond its radius', () => {
    forCodes([2, 3, 4, 5], 1500, (code, random, pattern) => {
      const erasures = random.pick([0, random.below(code.minimumDistance + 1)]);
      const errors = Math.min(code.n - erasures, ((code.minimumDistance - erasures + 1) >> 1) + random.below(3));
      const word = transmit(code, random, errors, { erasures, pattern });
      const result = new UniqueDecoder(code).decode(word.received, { erasures: word.erasures });
      expectWellFormed(code, result, word.received, word.erasures);
      expect(result.ok && 2 * result.errorPositions.length + erasures >= code.minimumDistance).toBe(false);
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
      { guaranteed: 0, expected: 1 },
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

describe('every decoder', () => {
  const decodersOf = (code, random) => [
    new UniqueDecoder(code),
    new PowerDecoder(code, { ell: 1 + random.below(3), minimiser: random.pick(POWER_MINIMISERS) }),
    new GuruswamiSudanDecoder(code, {
      s: 1 + random.below(2),
      ell: 2 + random.below(2),
      minimiser: random.pick(MINIMISERS),
      rootFinder: random.pick(ROOT_FINDERS),
    }),
  ];

  test('returns only true codewords for any word and any erasures, and leaves its input alone', () => {
    forCodes([2, 3, 4, 5], 1200, (code, random, pattern) => {
      const received = Object.freeze(random.symbols(code.n, random.pick([2, code.q ** 2])));
      const erasures = Object.freeze(
        PATTERNS[pattern](code, random).slice(0, random.pick([0, random.below(code.n + 1)])),
      );
      for (const decoder of decodersOf(code, random))
        expectWellFormed(code, decoder.decode(received, { erasures }), received, erasures);
    });
  });

  test('fills in erasures exactly when they determine the codeword', () => {
    forCodes([2, 3, 4], 400, (code, random, pattern) => {
      const count = Math.min(code.n, code.minimumDistance + random.below(code.genus + 1));
      const word = transmit(code, random, 0, { erasures: count, pattern });
      const punctured = code.generatorMatrix().map((row) => row.filter((_, i) => !word.erasures.includes(i)));
      const determined = rank(modelField(code.q), punctured) === code.k;
      for (const decoder of decodersOf(code, random).slice(1)) {
        expect(messagesOf(decoder.decode(word.received, { erasures: word.erasures }))).toEqual(
          determined ? [word.message] : [],
        );
      }
    });
  });

  test('counts the zero message as a success', () => {
    const code = new HermitianCode({ q: 4, m: 15 });
    const random = randomFrom(0);
    const message = new Array(code.k).fill(0);
    for (const decoder of range(12).flatMap(() => decodersOf(code, random))) {
      for (const errors of [0, 1, 18])
        expect(decoder.decode(transmit(code, random, errors, { message }).received)).toMatchObject({
          ok: true,
          message: new Uint8Array(10),
        });
    }
  });

  test.each(FIELDS.map(({ q }) => q).filter((q) => q < 28 || [32, 49, 64, 81, 121, 125, 128].includes(q)))(
    'works over GF(%i²)',
    (q) => {
      const code = new HermitianCode({ q, n: Math.min(q ** 3, (q < 33 ? q : 2) * q), m: q + 1 });
      const random = randomFrom(q);
      const decoders = [new UniqueDecoder(code)];
      if (q < 33) {
        decoders.push(...POWER_MINIMISERS.map((minimiser) => new PowerDecoder(code, { ell: 1, minimiser })));
        decoders.push(...MINIMISERS.map((minimiser) => new GuruswamiSudanDecoder(code, { s: 1, ell: 1, minimiser })));
      }
      decoders.push(new GuruswamiSudanDecoder(code, { s: 1, ell: 2 }));
      for (const decoder of decoders) {
        const word = transmit(code, random, decoder.radius.guaranteed);
        expect(lists(decoder.decode(word.received), word.message)).toBe(true);
      }
    },
  );

  test.each([
    [16, 2000],
    [27, 17_000],
    [32, 28_000],
  ])('q = %i, m = %i: few errors and many, through the divide and conquer', (q, m) => {
    const code = new HermitianCode({ q, m });
    const random = randomFrom(q);
    for (const decoder of [
      new PowerDecoder(code),
      ...(q === 16 ? [new GuruswamiSudanDecoder(code, { s: 2, ell: 3 })] : []),
    ]) {
      for (const [errors, erasures] of [
        [3, 0],
        [3, 500],
        [decoder.radius.expected - 2, 0],
        [decoder.radius.guaranteed - 400, 600],
      ]) {
        const word = transmit(code, random, errors, { erasures });
        expect(lists(decoder.decode(word.received, { erasures: word.erasures }), word.message)).toBe(true);
      }
    }
  });

  test('ignores whatever stands at an erased position, and refuses bad positions', () => {
    const code = new HermitianCode({ q: 2, m: 2 });
    for (const decoder of decodersOf(code, randomFrom(2))) {
      expect(decoder.decode([Number.NaN, -1, 99, 3, 3, 3, 3, 3], { erasures: Uint8Array.of(2, 0, 1) })).toMatchObject({
        ok: true,
        errorPositions: [],
      });
      const word = new Uint8Array(8);
      expect(() => decoder.decode(word, { erasures: [1, 5, 1] })).toThrow(/position 1 is repeated/);
      for (const position of [8, -1, 0.5, '1'])
        expect(() => decoder.decode(word, { erasures: [position] })).toThrow(
          /erasures\[0\] must be a position from 0 to 7/,
        );
      expect(() => decoder.decode(word, [1])).toThrow(TypeError);
      expect(() => decoder.decode(word.subarray(1))).toThrow('received must have length 8, but has length 7');
      expect(() => decoder.decode(word.with(3, 4))).toThrow(/received\[3\]/);
    }
  });

  test('refuses bad parameters, and those that would not fit in memory', () => {
    const code = new HermitianCode({ q: 4, m: 15 });
    const huge = new HermitianCode({ q: 256, m: 8_000_000 });
    expect(() => new UniqueDecoder({ q: 4, m: 15 })).toThrow('code must be a HermitianCode');
    expect(() => new PowerDecoder(code, { ell: 0 })).toThrow('ell must be an integer of at least 1, but is 0');
    expect(() => new GuruswamiSudanDecoder(code, { s: 3, ell: 2 })).toThrow('ell must be at least s = 3, but is 2');
    expect(() => new GuruswamiSudanDecoder(code, { s: 1, ell: 2, radius: 9 })).toThrow('either s and ell or radius');
    expect(() => new GuruswamiSudanDecoder(code, { radius: 9, minimiser: 'demand-driven' })).toThrow(
      /minimiser must be one of/,
    );
    for (const build of [
      () => new UniqueDecoder(huge),
      () => new PowerDecoder(huge),
      () => new GuruswamiSudanDecoder(huge, { radius: 5 }),
      () => new GuruswamiSudanDecoder(code, { s: 10 ** 9, ell: 10 ** 12 }),
    ]) {
      expect(build).toThrow(/would need about [\d.e+]+ MiB of memory; the limit is 2000 MiB/);
    }
  });

  test('reports progress up to 1, and survives a callback that throws or decodes', () => {
    const code = new HermitianCode({ q: 16, m: 400 });
    const other = new UniqueDecoder(new HermitianCode({ q: 16, m: 3900 }));
    const random = randomFrom(16);
    const decoders = [
      ...POWER_MINIMISERS.map((minimiser) => new PowerDecoder(code, { ell: 1, minimiser })),
      new GuruswamiSudanDecoder(code, { s: 1, ell: 2 }),
    ];
    for (const decoder of decoders) {
      const word = transmit(code, random, 1300);
      const stop = () => {
        throw new Error('stop');
      };
      expect(() => decoder.decode(word.received, { onProgress: stop })).toThrow('stop');
      const seen = [];
      const onProgress = (fraction) => seen.push(fraction) < 3 && other.decode(word.received);
      expect(lists(decoder.decode(word.received, { onProgress }), word.message)).toBe(true);
      expect(seen.length).toBeGreaterThan(3);
      expect([seen, seen.at(-1)]).toEqual([seen.toSorted((a, b) => a - b), 1]);
    }
  });
});
