import { describe, expect, test } from 'vitest';
import { buildDecoder } from '../../dist/decoders/choice.js';
import { DECODER_NAMES } from '../../dist/decoders/table.js';
import { workspaceFor } from '../../dist/field/workspace.js';
import { GuruswamiSudanDecoder, HermitianCode, PowerDecoder, UniqueDecoder } from '../../dist/index.js';
import { expectWellFormed, forCodes, MINIMISERS, POWER_MINIMISERS, ROOT_FINDERS } from '../support/decoding.js';
import { FIELDS, modelField, rank } from '../support/model.js';
import { lists, messagesOf, PATTERNS, randomFrom, range, transmit } from '../support/random.js';
import { soilScratch } from '../support/workspace.js';

describe('every decoder', () => {
  const optionsFor = (random) => ({
    power: { ell: 1 + random.below(3), minimiser: random.pick(POWER_MINIMISERS) },
    gs: {
      s: 1 + random.below(2),
      ell: 2 + random.below(2),
      minimiser: random.pick(MINIMISERS),
      rootFinder: random.pick(ROOT_FINDERS),
    },
    interleaved: { depth: 1 },
    kv: { ell: 2 },
    chase: { positions: 0 },
    isd: { radius: 0 },
    osd: { order: 0 },
  });

  /** Each decoder of the table as one of single words. A soft one is given the word as its hard decisions. */
  const decodersOf = (code, random) =>
    DECODER_NAMES.map((name) => {
      const built = buildDecoder(code, { name, ...optionsFor(random)[name] });
      const decode = (word, options) => {
        const soft = built.kind === 'soft' && {
          probabilities: [...word].flatMap((symbol) => range(code.q ** 2).map((each) => (each === symbol ? 9 : 1))),
        };
        const result = built.decode({ words: [word], soft }, options);
        if (built.kind !== 'interleaved') return result;
        const candidate = result.ok && {
          message: result.messages[0],
          codeword: result.codewords[0],
          errorPositions: result.errorPositions,
        };
        return candidate ? { ok: true, ...candidate, candidates: [candidate] } : { ...result, candidates: [] };
      };
      return { kind: built.kind, radius: built.decoder.radius, decode };
    });

  test('returns only true codewords for any word and any erasures, and leaves its input alone', () => {
    forCodes([2, 3, 4, 5], 500, (code, random, pattern) => {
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
      for (const decoder of decodersOf(code, random)) {
        const result = decoder.decode(word.received, { erasures: word.erasures });
        expect(result.ok ? messagesOf(result) : []).toEqual(determined ? [word.message] : []);
      }
    });
  });

  test('counts the zero message as a success', () => {
    const code = new HermitianCode({ q: 4, m: 15 });
    const random = randomFrom(0);
    const message = new Array(code.k).fill(0);
    for (const decoder of range(12).flatMap(() => decodersOf(code, random))) {
      for (const errors of [0, 1, 18].filter((count) => count <= decoder.radius.guaranteed))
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
        soilScratch(workspaceFor(q * q));
        expect(lists(decoder.decode(word.received), word.message)).toBe(true);
      }
    },
  );

  test('a word of 262,144 symbols, which covers much of the kernels’ scratch area, decodes', () => {
    const code = new HermitianCode({ q: 64, k: 250_000 });
    const word = transmit(code, randomFrom(64), 100);
    expect(lists(new UniqueDecoder(code).decode(word.received), word.message)).toBe(true);
  });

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
      expect(() => decoder.decode(word.subarray(1))).toThrow(/must have length (8, but has length 7|32)/);
      if (decoder.kind !== 'soft') expect(() => decoder.decode(word.with(3, 4))).toThrow(/(received|words\[0\])\[3\]/);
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
      const alone = other.decode(word.received);
      const onProgress = (fraction) => seen.push(fraction) < 3 && expect(other.decode(word.received)).toEqual(alone);
      expect(lists(decoder.decode(word.received, { onProgress }), word.message)).toBe(true);
      expect(seen.length).toBeGreaterThan(3);
      expect([seen, seen.at(-1)]).toEqual([seen.toSorted((a, b) => a - b), 1]);
    }
  });
});
