// Beelen's order bound along several places, and the decoders that reach half of it.
import { afterEach, expect, test } from 'vitest';
import { FrameCodec } from '../../dist/bytes/index.js';
import { AGCode, ChaseDecoder, PlaneCurve, UniqueDecoder } from '../../dist/index.js';
import { routing } from '../../dist/key-equation/route.js';
import { vectors } from '../support/model.js';
import { randomFrom, range, transmit } from '../support/random.js';

afterEach(() => {
  routing.forced = {};
});

const supportOf = (word) => range(word.length).filter((i) => word[i] !== 0);

/** Random mixes below the bound, by the usual route and along the path, and mixes that are part of a light codeword. */
function expectHalfOfBound(code, seed, light = code.searchDistance({ seconds: 0.02 }).word) {
  const [random, decoder, d] = [randomFrom(seed), new UniqueDecoder(code), code.minimumDistance];
  expect(decoder.radius.guaranteed).toBe((d - 1) >> 1);
  for (const finish of [undefined, 'path']) {
    routing.forced = { finish };
    for (const erasures of new Set([0, 1, 2, d - 3, d - 2, d - 1].filter((count) => count >= 0 && count < d))) {
      const errors = (d - 1 - erasures) >> 1;
      const sent = transmit(code, random, errors, { erasures });
      expect([...decoder.decode(sent.received, { erasures: sent.erasures }).message]).toEqual(sent.message);
      const order = random.shuffled(supportOf(light));
      const wrong = order.slice(0, errors).sort((a, b) => a - b);
      const word = range(code.n).map((i) => (wrong.includes(i) ? light[i] : 0));
      const result = decoder.decode(word, { erasures: order.slice(errors, errors + erasures) });
      expect([result.errorPositions, supportOf(result.codeword)]).toEqual([wrong, []]);
      if (erasures > 0) continue;
      expect([...decoder.decodeSyndrome(code.syndrome(word)).error]).toEqual(word);
      const { size } = code.field;
      const probabilities = word.flatMap((symbol) => range(size).map((each) => (each === symbol ? 9 : 1)));
      const { candidates } = new ChaseDecoder(code, { positions: 0 }).decode({ probabilities });
      expect(candidates[0].errorPositions).toEqual(wrong);
    }
  }
}

test.each(vectors('two-point').codes.map((row, seed) => [row.options.field, row.options.divisor, row, seed]))(
  'over GF(%i), the dual of %s has its distance and is decoded to half of it',
  (_field, _divisor, { options, n, k, distance }, seed) => {
    const code = new AGCode(options);
    expect([code.n, code.k, code.minimumDistance]).toEqual([n, k, distance]);
    expect(new AGCode({ ...options, dual: false }).euclideanDual().minimumDistance).toBe(distance);
    expectHalfOfBound(code, seed);
  },
);

const HERMITIAN = { field: 64, curve: 'y^8 + y = x^9' };

test('the evaluation code that equals such a dual has its bound, and a given pivot keeps its own', () => {
  const options = { ...HERMITIAN, divisor: '56*inf + (0, 0)', dual: true };
  const code = new AGCode({ ...HERMITIAN, divisor: '510*inf - 2*(0, 0)' });
  expect([code.equals(new AGCode(options)), code.minimumDistance]).toEqual([true, 14]);
  expectHalfOfBound(code, 1);
  expect(Math.max(...['inf', '(0, 0)'].map((pivot) => new AGCode({ ...options, pivot }).minimumDistance))).toBe(9);
});

test.each([
  ['Suzuki', 8, 'y^8 + y = x^2*(x^8 + x)', ['inf', '(0, 0)'], [22, 27, 28, 30, 33]],
  ['Suzuki', 8, 'y^8 + y = x^2*(x^8 + x)', ['inf', '(0, 0)', '(0, 1)'], [24, 28]],
  ['Klein', 8, 'x^3*y + y^3 + x', ['(0 : 1 : 0)', '(0, 0)'], range(6).map((i) => i + 2)],
  ['Klein', 8, 'x^3*y + y^3 + x', ['(0 : 1 : 0)', '(0, 0)', '(1 : 0 : 0)'], range(5).map((i) => i + 1)],
  ['Hermitian', 16, 'y^4 + y = x^5', ['inf', '(0, 0)', '(0, 1)'], [8, 9, 10, 11, 12]],
])('on the %s curve over GF(%i), %s at %j, a path passes every pivot', (_, field, curve, places, multiples) => {
  let gains = 0;
  for (const multiple of multiples) {
    for (const other of [1, 2]) {
      const divisor = places.map((place, i) => `${i === 0 ? multiple : other}*${place}`).join(' + ');
      const options = { field, curve, divisor, dual: true };
      const code = new AGCode(options);
      const { upper, word } = code.searchDistance({ seconds: 0.05 });
      expect(code.minimumDistance).toBeLessThanOrEqual(upper);
      if (places.every((pivot) => new AGCode({ ...options, pivot }).minimumDistance < code.minimumDistance)) gains++;
      expectHalfOfBound(code, multiple, word);
    }
  }
  expect(gains).toBeGreaterThan(0);
});

/** Beelen's bound for the dual of the code of some multiples, from the dimensions of Riemann–Roch spaces alone. */
function plainBound(curve, places) {
  const remembered =
    (compute, known = new Map()) =>
    (list) => {
      if (!known.has(list.join())) known.set(list.join(), compute(list));
      return known.get(list.join());
    };
  const degreeOf = (multiples) => multiples.reduce((a, b) => a + b);
  const { genus } = curve;
  const dimension = remembered((multiples) => {
    const degree = degreeOf(multiples);
    if (degree < 0 || degree > 2 * genus - 2) return Math.max(0, degree + 1 - genus);
    return curve.dimension(places.map((place, i) => `${multiples[i]}*${place}`).join(' + '));
  });
  const plus = (multiples, at, times) => multiples.with(at, multiples[at] + times);
  const grows = (multiples, at) => dimension(plus(multiples, at, 1)) > dimension(multiples);
  const zero = places.map(() => 0);
  const count = (multiples, at) =>
    range(degreeOf(multiples) + 2).filter((i) => grows(plus(zero, at, i - 1), at) && grows(plus(multiples, at, -i), at))
      .length;
  const best = remembered((multiples) =>
    degreeOf(multiples) >= 4 * genus
      ? degreeOf(multiples) + 2 - 2 * genus
      : Math.max(
          ...places.map((_, at) =>
            Math.min(grows(multiples, at) ? count(multiples, at) : Infinity, best(plus(multiples, at, 1))),
          ),
        ),
  );
  return best;
}

test.each([
  [8, 'x^3*y + y^3 + x', ['(0 : 1 : 0)', '(0, 0)', '(1 : 0 : 0)'], 0],
  [9, 'y^3 + y = x^4', ['inf', '(0, 0)', '(0, a^2)'], 0],
  [8, 'y^8 + y = x^2*(x^8 + x)', ['inf', '(0, 0)'], 22],
])('over GF(%i) on %s, the bound is that of the best path in a plain model', (field, curve, places, least) => {
  const boundOf = plainBound(new PlaneCurve({ field, curve }), places);
  for (const seed of range(14)) {
    const multiples = places.map((_, i) => (i === 0 ? least + (seed % 7) : 1 + randomFrom(seed + 100 * i).below(3)));
    const divisor = places.map((place, i) => [multiples[i], place]);
    expect(new AGCode({ field, curve, divisor, dual: true }).minimumDistance, `${multiples}`).toBe(boundOf(multiples));
  }
});

test('at q = 16, frames are corrected to the radius of the path', () => {
  const options = { field: 256, curve: 'y^16 + y = x^17', divisor: '240*inf + (0, 0)', dual: true };
  const code = new AGCode(options);
  expect(code.minimumDistance).toBeGreaterThan(new AGCode({ ...options, pivot: 'inf' }).minimumDistance + 8);
  const [codec, random] = [new FrameCodec(code), randomFrom(5)];
  const data = Uint8Array.from(random.symbols(3 * code.k, 256));
  const frames = codec.encode(data);
  for (const frame of range(3))
    for (const at of range((code.minimumDistance - 1) >> 1))
      frames[frame * code.n + at * (1 + 15 * frame)] ^= 1 + random.below(255);
  for (const finish of [undefined, 'path']) {
    routing.forced = { finish };
    expect(codec.decode(frames).data).toEqual(data);
  }
});
