import { expect, test } from 'vitest';
import {
  ChaseDecoder,
  GuruswamiSudanDecoder,
  HermitianCode,
  InterleavedDecoder,
  KoetterVardyDecoder,
  PowerDecoder,
  UniqueDecoder,
} from '../../dist/index.js';
import { assignMultiplicities, conditionBudget } from '../../dist/interpolation/multiplicities.js';
import { bytesForZeros, listBytes } from '../../dist/interpolation/parameters.js';
import { powerBytes, uniqueBytes } from '../../dist/key-equation/memory.js';
import { parentOf } from '../../dist/linear/linear-code.js';
import { fromLlrs } from '../../dist/parent/likelihoods.js';
import { lists, randomFrom, range, transmit, transmitTogether } from '../support/random.js';

test('decoders over different fields take turns, and each call gives back its scratch memory', () => {
  const random = randomFrom(1);
  const decoders = [4, 9, 17].map((q) => new UniqueDecoder(new HermitianCode({ q, k: q ** 3 - 2 * q * q })));
  const marks = () => decoders.map(({ code }) => parentOf(code).space.mark());
  const before = marks();
  for (const decoder of range(5).flatMap(() => decoders)) {
    const word = transmit(decoder.code, random, decoder.radius.guaranteed);
    expect(lists(decoder.decode(word.received), word.message)).toBe(true);
    expect(() => decoder.code.unencode(word.received)).toThrow(RangeError);
    expect(marks()).toEqual(before);
  }
});

test.each([
  [16, 2167, 0, 1],
  [16, 3900, 0, 1],
  [16, 400, 0, 2],
  [9, 40, 0, 4],
  [13, 1000, 0, 1],
  [16, 40, 0, 1, 128],
  [8, 60, 2, 4],
  [9, 300, 2, 2],
  [4, 15, 6, 12],
  [16, 2000, 1, 1],
  [7, 10, 1, 8],
  [16, 40, 2, 3, 128],
])('the estimate bounds the memory for q = %i, m = %i, s = %i, ell = %i', (q, m, s, ell, n) => {
  const code = new HermitianCode({ q, m, n });
  const internals = parentOf(code);
  const { space } = internals;
  const random = randomFrom(q);
  for (const minimiser of [
    'auto',
    'mulders-storjohann',
    'alekhnovich',
    'order-basis',
    ...(s ? [] : ['demand-driven']),
  ]) {
    const decoder = s
      ? new GuruswamiSudanDecoder(code, { s, ell, minimiser })
      : new PowerDecoder(code, { ell, minimiser });
    const { guaranteed, expected } = decoder.radius;
    space.peak = 0;
    for (const [errors, erasures, pattern] of [
      [expected + 3, 0],
      [guaranteed >> 2, 0, 'whole x-coordinates'],
      [1, guaranteed],
    ]) {
      const word = transmit(code, random, Math.min(code.n, errors), { erasures, pattern });
      decoder.decode(word.received, { erasures: word.erasures });
    }
    const estimate = s
      ? listBytes(internals, { s, ell }, minimiser)
      : powerBytes(internals, { depth: 1, s: 1, ell }, minimiser);
    expect.soft(space.peak * space.bytesPerSymbol, minimiser).toBeLessThanOrEqual(estimate);
  }
});

function peakOf(code, work) {
  const { space } = parentOf(code);
  space.peak = 0;
  work();
  return space.peak * space.bytesPerSymbol;
}

test.each([
  [16, 3582, 4, 1, 1],
  [16, 2048, 16, 1, 1],
  [16, 3900, 64, 1, 1],
  [8, 256, 200, 1, 1],
  [9, 100, 3, 1, 2],
  [4, 10, 2, 2, 3],
  [5, 60, 3, 2, 2],
])(
  'the estimate bounds interleaved decoding for q = %i, k = %i, depth = %i, s = %i, ell = %i',
  (q, k, depth, s, ell) => {
    const code = new HermitianCode({ q, k });
    const decoder = new InterleavedDecoder(code, { depth, s, ell });
    const { guaranteed, expected } = decoder.radius;
    const random = randomFrom(q);
    for (const [errors, erasures, lastErrors] of [
      [guaranteed, 0],
      [expected, 0],
      [expected + 9, 0],
      [1, guaranteed],
      [guaranteed, 0, code.n >> 1],
    ]) {
      const words = transmitTogether(code, random, depth, errors, erasures);
      if (lastErrors) words[depth - 1] = transmit(code, random, lastErrors);
      const peak = peakOf(code, () =>
        decoder.decode(
          words.map(({ received }) => received),
          { erasures: words[0].erasures },
        ),
      );
      expect.soft(peak).toBeLessThanOrEqual(powerBytes(parentOf(code), decoder, 'auto'));
    }
  },
);

test.each([
  [4, 32, 8, 20, 0.1],
  [4, 10, 6, 20, 0.01],
  [8, 256, 3, 20, 0.1],
  [8, 409, 4, 20, 1],
  [8, 100, 4, 3, 3],
])(
  'the estimates bound the soft decoders for q = %i, k = %i, ell = %i, one LLR of %i and the rest %d',
  (q, k, ell, strong, weak) => {
    const code = new HermitianCode({ q, k });
    const internals = parentOf(code);
    const random = randomFrom(k);
    const bits = 2 * Math.log2(q);
    const llrs = Float64Array.from(range(code.n * bits), (i) =>
      i < bits ? strong : weak * (random.below(2000) / 1000 - 1),
    );
    const zeros = assignMultiplicities(
      internals,
      fromLlrs(internals.space, code.n, llrs),
      conditionBudget(internals, ell),
      Infinity,
    );
    const unique = powerBytes(internals, { depth: 1, s: 1, ell: 1 }, 'auto');
    expect(peakOf(code, () => new KoetterVardyDecoder(code, { ell }).decode({ llrs }))).toBeLessThanOrEqual(
      bytesForZeros(internals, zeros, ell),
    );
    expect(peakOf(code, () => new ChaseDecoder(code, { positions: 5 }).decode({ llrs }))).toBeLessThanOrEqual(unique);
    expect(peakOf(code, () => new UniqueDecoder(code).decode(random.symbols(code.n, q * q)))).toBeLessThanOrEqual(
      unique,
    );
  },
);

test.each([
  [16, 1024],
  [32, 16384],
])('unique decoding for q = %i, k = %i succeeds with no more memory left than its estimate', (q, k) => {
  const decoder = new UniqueDecoder(new HermitianCode({ q, k }));
  const internals = parentOf(decoder.code);
  const { space } = internals;
  const half = decoder.radius.guaranteed;
  space.scope(() => {
    space.reserve(space.room - Math.floor(uniqueBytes(internals) / space.bytesPerSymbol));
    for (const [errors, erasures] of [
      [half + 5, 0],
      [1, 2 * half - 3],
    ]) {
      const word = transmit(decoder.code, randomFrom(q), errors, { erasures });
      expect(lists(decoder.decode(word.received, { erasures: word.erasures }), word.message)).toBe(errors === 1);
    }
  });
});

test.each([
  ['unique', 1 / 2, [109], [113], (code) => new UniqueDecoder(code)],
  ['unique', 3 / 4, [113, 127, 128], [121, 125, 131], (code) => new UniqueDecoder(code)],
  ['Power', 1 / 2, [79, 83], [81, 89], (code) => new PowerDecoder(code)],
  ['Alekhnovich', 1 / 2, [47, 53], [49, 59], (code) => new PowerDecoder(code, { minimiser: 'alekhnovich' })],
  [
    'Guruswami–Sudan',
    1 / 2,
    [47, 53],
    [49, 59],
    (code) => new GuruswamiSudanDecoder(code, { s: 1, ell: 1, minimiser: 'order-basis' }),
  ],
])('the limit of %s decoding at rate %d is where the docs put it', (_, rate, accepted, refused, build) => {
  const decoderFor = (q) => build(new HermitianCode({ q, k: Math.floor(rate * q ** 3) }));
  for (const q of accepted) expect(decoderFor(q).code.q).toBe(q);
  for (const q of refused) expect(() => decoderFor(q), `q = ${q}`).toThrow(/MiB of memory/);
});
