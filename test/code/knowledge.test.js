// What a derived code keeps, and what a code without a curve finds out.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AGCode, HermitianCode, LinearCode, UniqueDecoder } from '../../dist/index.js';
import { structureOf } from '../../dist/linear/linear-code.js';
import { checkResult, failureRate, simulate } from '../../dist/simulation/index.js';
import { hermitian, ROOT } from '../support/command.js';
import { quadraticResidueCode } from '../support/linear-codes.js';
import { randomFrom, range, transmit } from '../support/random.js';

const CURVE = { field: 16, curve: 'y^4 + y = x^5' };

function expectRadius(code, errors) {
  const sent = transmit(code, randomFrom(errors), errors);
  expect([...new UniqueDecoder(code).decode(sent.received).message]).toEqual(sent.message);
}

test.each([
  [4, 12, 15, 37],
  [8, 70, 100, 342],
])('at q = %i, the product of m = %i and m = %i has the distance of their sum', (q, a, b, distance) => {
  const product = new HermitianCode({ q, m: a }).product(new HermitianCode({ q, m: b }));
  expect([product.minimumDistance, product.hasExactDistance]).toEqual([distance, true]);
  expect(product.dual().minimumDistance).toBe(new HermitianCode({ q, m: a + b }).dual().minimumDistance);
  expectRadius(product, (distance - 1) >> 1);
});

test('a one-point code combines with a code of two places', () => {
  const [one, two] = [
    new HermitianCode({ q: 4, m: 30 }).punctured([0]),
    new AGCode({ ...CURVE, divisor: '2*inf + 27*(0, 0)' }),
  ];
  expect(one.product(two).minimumDistance).toBe(
    new AGCode({ ...CURVE, divisor: '32*inf + 27*(0, 0)' }).minimumDistance,
  );
  expect(two.sum(one).minimumDistance).toBe(new AGCode({ ...CURVE, divisor: '30*inf + 27*(0, 0)' }).minimumDistance);
});

test('the dual of a shortened code is the punctured dual', () => {
  const dual = new HermitianCode({ q: 8, m: 188 }).shortened(range(64)).dual();
  expect(dual.minimumDistance).toBe(70);
  expectRadius(dual, 34);
});

test('both duals of a code of two places have one bound', () => {
  const code = new AGCode({ ...CURVE, divisor: '20*inf + (0, 0)' });
  expect([code.dual().minimumDistance, code.euclideanDual().minimumDistance]).toEqual([12, 12]);
});

test.each([
  ['the Golay code', () => quadraticResidueCode(2, 23), 7],
  ['the extended Golay code', () => quadraticResidueCode(2, 23).extended(), 8],
  ['the ternary Golay code', () => quadraticResidueCode(3, 11), 5],
  [
    'the hexacode',
    () =>
      LinearCode.from({
        field: 4,
        rows: [
          [1, 0, 0, 1, 2, 2],
          [0, 1, 0, 2, 1, 2],
          [0, 0, 1, 2, 2, 1],
        ],
      }),
    4,
  ],
])('%s knows its distance, and is decoded to half of it', (_, build, distance) => {
  const code = build();
  expect({ ...code }).toMatchObject({ minimumDistance: distance, hasExactDistance: true });
  expectRadius(code, (distance - 1) >> 1);
});

test('the bound of a large random code is proven by fixed work, and its extension keeps it', () => {
  const rows = range(100).map((seed) => randomFrom(seed).symbols(200, 2));
  const [code, again] = range(2).map(() => LinearCode.from({ field: 2, rows }));
  again.searchDistance({ seconds: 0.3 });
  expect([code.hasExactDistance, again.minimumDistance]).toEqual([false, code.minimumDistance]);
  expect(code.extended().minimumDistance).toBeGreaterThanOrEqual(code.minimumDistance + (code.minimumDistance % 2));
  expect(code.searchDistance({ seconds: 0 }).lower).toBeGreaterThanOrEqual(code.minimumDistance);
  expectRadius(code, (code.minimumDistance - 1) >> 1);
});

test('the search outside a subcode starts from the order bound of the steps between them', () => {
  const [code, outside] = [42, 43].map((m) => new HermitianCode({ q: 8, m }).dual());
  expect(code.searchDistance({ outside, seconds: 0 })).toMatchObject({ lower: 12, upper: 12 });
});

test('that bound is never above the truth for two places', () => {
  const [field, curve, most] = [9, 'y^3 + y = x^4', 6];
  const plain = (code) => LinearCode.from({ field, n: code.n, rows: code.generatorMatrix() });
  const dualOf = (a, b) => new AGCode({ field, curve, divisor: `${a}*inf + ${b}*(0, 0)` }).euclideanDual();
  let gains = 0;
  for (const [a, b, more, others] of range(6 * most).map((i) => [
    1 + (i % most),
    1 + (i % 2),
    i % 3,
    1 + (i % 7 < 3),
  ])) {
    const [code, outside] = [dualOf(a, b), dualOf(a + more, b + others)];
    if (code.k === outside.k) continue;
    const { lower } = code.searchDistance({ outside, seconds: 0 });
    expect(lower).toBeLessThanOrEqual(plain(code).searchDistance({ outside: plain(outside) }).lower);
    if (lower > code.minimumDistance) gains++;
  }
  expect(gains).toBeGreaterThan(0);
});

test('a divisor may be a list of pairs', () => {
  const text = new AGCode({ ...CURVE, divisor: '25*inf - 3*(0, 0) + 2*zeros(x + a)' });
  const pairs = new AGCode({
    ...CURVE,
    divisor: [
      [25, 'inf'],
      [-3, [0, 0]],
      [2, 'zeros(x + a)'],
    ],
  });
  expect(pairs.generatorMatrix()).toEqual(text.generatorMatrix());
  const point = text.points()[20];
  expect(
    new AGCode({
      ...CURVE,
      divisor: [
        [9, [0, 1, 0]],
        [1, point],
      ],
    }).points(),
  ).not.toContainEqual(point);
  expect(() => new AGCode({ ...CURVE, divisor: [[2, 'inf + (0, 0)']] })).toThrow('one place without a multiple');
  expect(() => new AGCode({ ...CURVE, divisor: [[1.5, 'inf']] })).toThrow('divisor[0][0]');
  expect(() => new AGCode({ ...CURVE, divisor: [[1, [0, 16]]] })).toThrow('divisor[0][1][1]');
});

test.each([
  { divisor: '(0, 0) + 56*inf', dual: true },
  { divisor: '56*inf + (0, 0)', dual: true },
  { divisor: '56*(0, 0) + inf', dual: true },
  { divisor: '(0, 0) + 56*inf', steps: [['euclideanDual']] },
])('a simulation and its stored result keep the bound of the path: %j', (options) => {
  const result = simulate({ code: { field: 64, curve: 'y^8 + y = x^9', ...options }, errors: 6, trials: 5 });
  expect([result.points[0].successes, result.revisions]).toEqual([5, [3]]);
  expect(checkResult(JSON.parse(JSON.stringify(result)))).toEqual(result);
  expect(failureRate({ code: result.code, errors: 6 }).rate).toBe(0);
});

test('the command tells erasures that leave several codewords from errors', () => {
  const run = (word) => hermitian('decode --q 2 --m 4', { input: word });
  expect(run('0 0 0 ? 0 ? ? ?').stdout).toBe('0 0 0 0\n');
  expect(run('? ? ? ? 0 0 0 0').stderr).toContain('leave several codewords');
  expect(run('1 ? 0 0 0 ? 0 0').stderr).toContain('too many errors besides');
  expect(failureRate({ code: { q: 2, m: 4 }, errors: 0, erasures: 4 }).exact).toBe(false);
});

test.each(['path', 'ordered'])(
  'the frozen result of version 5 opens whole, and runs again to the same counts: %s',
  (name) => {
    const stored = JSON.parse(readFileSync(join(ROOT, `test/data/frozen/simulation-v5-${name}.json`), 'utf8'));
    const counts = ({ version, code, decoder, points }) => [
      version,
      code,
      decoder,
      points.map(({ successes, failed }) => [successes, failed]),
    ];
    const { code, decoder, trials, points } = stored;
    const again = simulate({ code, decoder, trials, ebn0: points[0].ebn0 });
    expect([counts(checkResult(stored)), counts(again), stored.version]).toEqual([counts(stored), counts(stored), 5]);
  },
);

test('info recommends ordered statistics for a binary code and for a matrix, but not over a larger field', () => {
  const softFor = (flags) => JSON.parse(hermitian(`info ${flags} --json`).stdout).recommended.soft;
  expect(softFor('--bch --n 255 --k 99')).toMatchObject({ name: 'osd', order: 2 });
  expect(softFor('--q 4 --m 52 --subfield 2 --dual').name).toBe('osd');
  expect(softFor('--q 4 --k 32').name).toBe('chase');
});

test('a weak order bound is not raised by a search on one side of a duality only', () => {
  const divisor = '11*(1 : 0 : 0) - (0 : 1 : 0) + 3*(0, 0)';
  const code = new AGCode({ field: 8, curve: 'x^3*y + y^3 + x', n: 13, divisor, dual: true });
  expect(code.punctured([2, 12]).euclideanDual().minimumDistance).toBe(
    code.euclideanDual().shortened([2, 12]).minimumDistance,
  );
});

test('the sum of a code and a dual takes no path, as their divisors differ by another function at each pivot', () => {
  const options = { field: 8, curve: 'y^4 + y^2 + y = x^7', n: 13 };
  const dual = new AGCode({ ...options, divisor: '13*inf - 2*(0, 0)', dual: true }).subfieldSubcode(2);
  const sum = dual.sum(new AGCode({ ...options, divisor: '13*inf - (0, 0)' }).subfieldSubcode(2));
  for (const position of range(sum.n))
    expect(new UniqueDecoder(sum).decode(new Uint8Array(13), { erasures: [position] }).ok).toBe(true);
  const { parent } = structureOf(sum).known;
  expect(parent.distance).toBe(parent.boundAtPivot);
});
