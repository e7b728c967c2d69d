// The expected radii are claims.
import { expect, test } from 'vitest';
import {
  AGCode,
  GuruswamiSudanDecoder,
  HermitianCode,
  InterleavedDecoder,
  OnePointCode,
  PowerDecoder,
} from '../../dist/index.js';
import { anyCode, CLASS_NAMES } from '../support/any-code.js';
import { lists, randomFrom, range, transmitTogether } from '../support/random.js';

/** A divisor has M for the multiple of its pivot, which is taken as the least that gives k. */
function build({ divisor, k, ...options }) {
  if (!divisor) return new (options.q ? HermitianCode : OnePointCode)({ ...options, k });
  for (let multiple = k + 6; ; multiple++) {
    const code = new AGCode({ ...options, divisor: divisor.replace('M', multiple) });
    if (code.k >= k) return code;
  }
}

function successes(decoder, errors, words, random) {
  return range(words).filter(() => {
    const sent = transmitTogether(decoder.code, random, decoder.depth ?? 1, errors);
    if (!decoder.depth) return lists(decoder.decode(sent[0].received), sent[0].message);
    const { ok, messages } = decoder.decode(sent.map(({ received }) => received));
    return ok && messages.every((message, i) => message.join() === sent[i].message.join());
  }).length;
}

test.each([
  { q: 4 },
  { q: 4, n: 41 },
  { q: 5 },
  { q: 5, n: 40 },
  { q: 8, n: 64 },
  { q: 8, n: 32 },
  { q: 8, n: 256 },
  { field: 16, curve: 'line' },
  { field: 256, curve: 'line', n: 100 },
  { field: 101, curve: 'y^2 = x^3 + 2*x + 3' },
  { field: 16, curve: 'y^2 + y = x^5' },
  { field: 64, curve: 'y^8 + y = x^3' },
  { field: 16, curve: 'y^8 + y^4 + y^2 + y = x^15' },
  { field: 49, curve: 'y^5 = x^7 + x + 1' },
  { field: 16, curve: 'y^4 + y = x^5', divisor: 'M*inf - 3*(0, 0)' },
  { field: 16, curve: 'x^5 + y^5 + 1', divisor: 'M*(1 : 1 : 0)' },
  { field: 64, curve: 'x^3*y + y^3 + x', divisor: 'M*(0, 0) - (1 : 0 : 0)' },
  { field: 64, curve: 'y^8 + y = x^2*(x^8 + x)', divisor: 'M*inf' },
  { field: 64, curve: 'y^9 = (x^2 + x)*(x^2 + x + 1)^3', divisor: 'M*inf' },
  { field: 53, curve: 'y^2 = x^6 + x + 1', divisor: 'M*(0, 1) - zeros(x^2 + 2)' },
])('every decoder succeeds on 80%% of words at its expected radius: %o', (options) => {
  const { n } = build({ ...options, k: 1 });
  const random = randomFrom(n);
  for (const rate of [0.03, 0.1, 0.2, 0.35, 0.5, 0.7, 0.8, 0.9, 0.95]) {
    const code = build({ ...options, k: Math.ceil(rate * n) });
    for (const decoder of [
      new PowerDecoder(code, { ell: 1 }),
      new PowerDecoder(code, { ell: 3 }),
      new PowerDecoder(code, { s: 2, ell: 3 }),
      new InterleavedDecoder(code, { depth: 3 }),
      new GuruswamiSudanDecoder(code, { s: 1, ell: 1 }),
      new GuruswamiSudanDecoder(code, { s: 1, ell: 3 }),
      new GuruswamiSudanDecoder(code, { s: 2, ell: 3 }),
    ]) {
      const { expected } = decoder.radius;
      const label = `${decoder.constructor.name} (${decoder.s}, ${decoder.ell}), k = ${code.k}, ${expected} errors`;
      // Twenty successes in a row leave little doubt.
      if (successes(decoder, expected, 20, random) < 20)
        expect.soft(successes(decoder, expected, 300, random), label).toBeGreaterThanOrEqual(240);
    }
  }
});

test.each([
  { q: 4 },
  { q: 5 },
  { q: 8 },
  { q: 16, n: 256 },
  { field: 64, curve: 'line' },
  { field: 101, curve: 'y^2 = x^3 + 2*x + 3' },
])('Power decoding fails on most words three errors later: %o', (options) => {
  const { n } = build({ ...options, m: 0 });
  const random = randomFrom(n);
  for (const rate of [0.1, 0.2, 0.35, 0.5, 0.7, 0.8]) {
    for (const ell of [1, 2]) {
      const decoder = new PowerDecoder(build({ ...options, k: Math.ceil(rate * n) }), { ell });
      expect
        .soft(successes(decoder, decoder.radius.expected + 3, 20, random), `rate ${rate}, ell ${ell}`)
        .toBeLessThan(10);
    }
  }
});

test.each([
  [{ q: 8, k: 480 }, 10, 0],
  [{ q: 16, k: 3938 }, 44, 5],
  [{ q: 16, k: 3900 }, 55, 14],
  [{ q: 16, n: 256, k: 128 }, 36, 0],
])('at high rates, %o: Power decoding reaches %i and Guruswami–Sudan %i', (options, power, list) => {
  const code = build(options);
  const random = randomFrom(power);
  const decoders = [new PowerDecoder(code, { ell: 1 }), new GuruswamiSudanDecoder(code, { s: 1, ell: 1 })];
  expect(decoders.map(({ radius }) => radius.expected)).toEqual([power, list]);
  for (const decoder of decoders)
    expect(successes(decoder, decoder.radius.expected, 200, random)).toBeGreaterThanOrEqual(160);
  expect(successes(decoders[0], power + 3, 20, random)).toBeLessThan(10);
});

/** The expected radius is a claim about every number of errors up to it. Those just past the guarantee and the last are tried. */
function expectEveryCount(decoder, random, label) {
  const { guaranteed, expected } = decoder.radius;
  const counts = [1, 2, 3, 4].map((step) => guaranteed + step);
  for (const errors of new Set([...counts, (guaranteed + expected) >> 1, expected - 1, expected])) {
    if (errors <= guaranteed || errors > expected || successes(decoder, errors, 10, random) === 10) continue;
    const name = `${decoder.constructor.name} (${decoder.s}, ${decoder.ell}) on ${label}, ${errors} errors`;
    expect.soft(successes(decoder, errors, 300, random), name).toBeGreaterThanOrEqual(240);
  }
}

test.each(CLASS_NAMES)('the expected radii hold on random codes of the class %s', (name) => {
  for (const seed of range(60)) {
    const random = randomFrom(seed);
    const { code, label } = anyCode(name, random);
    for (const decoder of [
      new PowerDecoder(code, 12 * code.k > code.n ? {} : { ell: 1 + random.below(6) }),
      new PowerDecoder(code, { s: 2, ell: 2 + random.below(2) }),
      new InterleavedDecoder(code, { depth: 2 + random.below(5), ell: 1 + random.below(2) }),
      new GuruswamiSudanDecoder(code, { s: 1 + random.below(2), ell: 2 + random.below(3) }),
    ])
      expectEveryCount(decoder, random, label);
  }
});

test.each([
  ['a fibre has few points', { field: 16, curve: 'y^8 + y^4 + y^2 + y = x^15', n: 67, k: 2 }, 2],
  ['a fibre has more right points than Q has powers of y', { field: 27, curve: 'y^3 - y = x^13', n: 47, k: 2 }, 4],
])('the expected list radius holds where %s', (name, options, ell) => {
  const decoder = new GuruswamiSudanDecoder(new OnePointCode(options), { s: 1, ell });
  expect(successes(decoder, decoder.radius.expected, 300, randomFrom(1)), name).toBeGreaterThanOrEqual(240);
});

test('they hold where a locator has whole fibres of zeros, and where the top of the footprint has gaps', () => {
  const twoPoint = new AGCode({ field: 16, curve: 'y^4 + y = x^5', divisor: '15*inf - 4*(0, 0)' });
  for (const decoder of [
    new PowerDecoder(new HermitianCode({ q: 16, k: 4000 })),
    new PowerDecoder(new HermitianCode({ q: 8, k: 480 }), { minimiser: 'mulders-storjohann' }),
    new PowerDecoder(new OnePointCode({ field: 27, curve: 'y^3 - y = x^13', m: 75, n: 80 })),
    new InterleavedDecoder(twoPoint, { depth: 5, ell: 2 }),
  ]) {
    expect(decoder.radius.expected).toBeGreaterThan(decoder.radius.guaranteed);
    expectEveryCount(decoder, randomFrom(1), `k = ${decoder.code.k}`);
  }
});

test.each([5, 7, 8, 9])('they hold at the highest rates where the last fibre of q = %i has few points', (q) => {
  const random = randomFrom(q);
  const passing = range(60).filter(() => {
    const n = q * (q + random.below(q * q - q)) + 1 + random.below(q - 1);
    const decoder = new PowerDecoder(new HermitianCode({ q, n, k: n - 2 - random.below(q * q - q) }), { ell: 1 });
    expectEveryCount(decoder, random, `n = ${n}, k = ${decoder.code.k}`);
    return decoder.radius.expected > decoder.radius.guaranteed;
  });
  expect(passing.length).toBeGreaterThan(10);
});

test('they hold where one error, or the missing zeros, make a locator vanish on all of a partial fibre', () => {
  const curve = { field: 27, curve: 'y^9 + y^3 + y = x^13' };
  for (const decoder of [
    new PowerDecoder(new OnePointCode({ ...curve, n: 240, k: 201 }), { ell: 1 }),
    new InterleavedDecoder(new OnePointCode({ ...curve, n: 239, k: 199 }), { depth: 3 }),
    new PowerDecoder(new OnePointCode({ field: 64, curve: 'y^8 + y = x^3', n: 122, k: 112 }), { ell: 1 }),
    new PowerDecoder(new AGCode({ field: 64, curve: 'y^8 + y = x^9', divisor: '388*inf - 3*(0, 0)', n: 378 })),
  ])
    expect(successes(decoder, decoder.radius.expected, 300, randomFrom(1))).toBeGreaterThanOrEqual(240);
});

test('they hold where the errors hit so few fibres that a polynomial in x locates them', () => {
  for (const [n, k, depth] of [
    [29, 6, 3],
    [30, 9, 5],
    [33, 9, 5],
  ]) {
    const decoder = new InterleavedDecoder(new OnePointCode({ field: 27, curve: 'y^3 - y = x^13', n, k }), { depth });
    expect(successes(decoder, decoder.radius.expected, 300, randomFrom(n)), `n = ${n}`).toBeGreaterThanOrEqual(240);
  }
});

test('the expected list radius holds where the square of an ideal vanishes at all points sooner than the ideal', () => {
  const code = new AGCode({ field: 16, curve: 'y^4 + y = x^5', divisor: '55*inf - 3*(0, 0)' });
  const decoder = new GuruswamiSudanDecoder(code, { s: 1, ell: 2 });
  expect(successes(decoder, decoder.radius.expected, 300, randomFrom(1))).toBeGreaterThanOrEqual(240);
});
