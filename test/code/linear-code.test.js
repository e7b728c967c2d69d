import { expect, test } from 'vitest';
import { buildCode, optionsOf } from '../../dist/families/description.js';
import {
  AGCode,
  GuruswamiSudanDecoder,
  HermitianCode,
  InterleavedDecoder,
  LinearCode,
  OnePointCode,
  PlaneCurve,
  PowerDecoder,
  UniqueDecoder,
} from '../../dist/index.js';
import { anyCode, CLASS_NAMES } from '../support/any-code.js';
import { dot, expectConsistent, expectRadii } from '../support/linear-codes.js';
import { fieldOfSize, rank, vectors } from '../support/model.js';
import { randomFrom, range, transmit } from '../support/random.js';

const weightOf = (word) => word.filter(Boolean).length;
const rankOf = (F, rows) => (rows.length > 0 ? rank(F, rows) : 0);
const rowsOf = (code) => code.generatorMatrix().map((row) => [...row]);

test.each(vectors('linear-codes').codes)('row %# of the vectors', (row) => {
  const code = buildCode({ ...row.code, steps: row.steps });
  expect([code.field.size, code.n, code.k]).toEqual([row.field, row.n, row.k]);
  expect(row.codewords.filter((word) => !code.isCodeword(word))).toEqual([]);
  if (row.weights) expect(code.weightDistribution().map(String)).toEqual(row.weights);
  if (!row.distance) return;
  const { lower, upper, word } = code.searchDistance();
  expect([lower, upper, weightOf(word), code.isCodeword(word)]).toEqual([
    row.distance,
    row.distance,
    row.distance,
    true,
  ]);
  expect(code.minimumDistance).toBeLessThanOrEqual(row.distance);
});

const FIELDS = [
  { field: 2 },
  { field: 2 },
  { field: 3 },
  { field: 4 },
  { field: 9, modulus: 10 },
  { field: 16, modulus: 31 },
  { field: 25 },
  { field: 257 },
  { field: 1024 },
];

test.each(range(60))('operations on random codes agree with the model: seed %i', (seed) => {
  const random = randomFrom(seed);
  const options = random.pick(FIELDS);
  const n = 2 + random.below(options.field === 2 ? 150 : 14);
  const matrix = () =>
    range(random.pick([0, 2 * n, random.below(n), random.below(n)])).map(() =>
      random.symbols(n, random.pick([2, options.field])),
    );
  const [given, checks] = [matrix(), matrix()];
  const [a, b] = [LinearCode.from({ ...options, n, rows: given }), LinearCode.from({ ...options, n, checks })];
  const F = a.field;
  const [A, B] = [rowsOf(a), rowsOf(b)];
  const expectSpan = (code, rows) =>
    expect([code.k, rankOf(F, [...rowsOf(code), ...rows])]).toEqual([rankOf(F, rows), code.k]);
  const isOrthogonal = (left, right) => left.every((u) => right.every((v) => dot(F, u, v) === 0));
  expectSpan(a, given);
  expect([b.k, isOrthogonal(B, checks), b.designedDistance, b.genus]).toEqual([
    n - rankOf(F, checks),
    true,
    1,
    n - b.k,
  ]);
  expectSpan(a.sum(b), [...A, ...B]);
  if (n < 30)
    expectSpan(
      a.product(b),
      A.flatMap((u) => B.map((v) => u.map((symbol, i) => F.mul(symbol, v[i])))),
    );
  const both = a.intersection(b);
  expect([both.k, a.contains(both), b.contains(both)]).toEqual([a.k + b.k - rankOf(F, [...A, ...B]), true, true]);
  expect([a.contains(b), a.equals(b)]).toEqual([both.k === b.k, both.k === a.k && a.k === b.k]);
  const q = Math.sqrt(F.size);
  for (const [dual, hull, power] of [
    ['euclideanDual', 'hull', 1],
    ...(q % 1 === 0 ? [['hermitianDual', 'hermitianHull', q]] : []),
  ]) {
    const conjugated = rowsOf(a[dual]()).map((row) => row.map((symbol) => F.pow(symbol, power)));
    expect([conjugated.length, isOrthogonal(A, conjugated)]).toEqual([n - a.k, true]);
    expect(rowsOf(a[hull]())).toEqual(rowsOf(a.intersection(a[dual]())));
  }
  const positions = random.shuffled(range(n)).slice(0, random.below(n));
  expectSpan(
    a.punctured(positions),
    A.map((row) => row.filter((_, i) => !positions.includes(i))),
  );
  expect(a.shortened(positions).equals(a.dual().punctured(positions).dual())).toBe(true);
  // Delsarte's theorem.
  expect(a.traceCode(F.characteristic).equals(a.dual().subfieldSubcode(F.characteristic).dual())).toBe(true);
  if (a.k > 0) expectConsistent(a, F, random);
  expect(rowsOf(buildCode(JSON.parse(JSON.stringify(optionsOf(both)))))).toEqual(rowsOf(both));

  const { message, received, erasures } = transmit(a, random, 0, { erasures: positions.length });
  const isDetermined = a.punctured(erasures).k === a.k;
  const result = new UniqueDecoder(a).decode(received, { erasures });
  expect(result.ok && [...result.message]).toEqual(isDetermined && message);
  expect(() => new PowerDecoder(a)).toThrow('takes only the decoders unique, isd and osd');
});

test.each(CLASS_NAMES)('what lies in a code of the class %s keeps its bound and its decoders', (name) => {
  for (const seed of range(7)) {
    const random = randomFrom(seed);
    const { code, label } = anyCode(name, random);
    const { n, minimumDistance: d, field } = code;
    const plain = LinearCode.from({ field: field.size, rows: code.generatorMatrix() });
    const positions = random.shuffled(range(n)).slice(0, 3);
    const wide = LinearCode.from({ field: field.size, checks: [random.symbols(n, field.size)] });
    const hermitian = Math.sqrt(field.size) % 1 === 0;
    for (const [derive, bound] of [
      [(c) => c.euclideanDual(), name === 'improved' || code.k === n ? 1 : code.k + 1 - code.genus],
      [(c) => (hermitian ? c.hermitianDual() : c.hull()), 1],
      [(c) => (hermitian ? c.hermitianHull() : c.hull()), d],
      [(c) => c.euclideanDual().euclideanDual(), name === 'improved' || code.k === n ? 1 : code.designedDistance],
      [(c) => wide.intersection(c), d],
      [(c) => c.punctured(positions), d - 3],
      [(c) => c.shortened(positions), d],
      [(c) => c.shortened(positions).punctured([1]), d - 1],
    ]) {
      const result = derive(code);
      expect(rowsOf(result), `${derive} of ${label}`).toEqual(rowsOf(derive(plain)));
      expect(result.minimumDistance, `${derive} of ${label}`).toBeGreaterThanOrEqual(bound);
      if (result.k > 0 && result.minimumDistance > 1 && n < 130) expectRadii(result, random);
    }
  }
});

test('the duals of a Hermitian code of length 4096 decode to half their order bound', () => {
  const code = new HermitianCode({ q: 16, m: 1000 });
  for (const dual of [code.euclideanDual(), code.hermitianDual()]) {
    const { message, received } = transmit(dual, randomFrom(1), 380);
    expect([dual.k, dual.minimumDistance]).toEqual([3215, 762]);
    expect([...new UniqueDecoder(dual).decode(received).message]).toEqual(message);
  }
});

test('a dual where dx = 0 has the bound of a Reed–Solomon code', () => {
  const code = new OnePointCode({ field: 16, curve: 'x = y^2', k: 5 });
  expect([
    code.euclideanDual().minimumDistance,
    code.euclideanDual().equals(LinearCode.from({ field: 16, checks: code.generatorMatrix() })),
  ]).toEqual([6, true]);
});

test.each(range(20))('a code of chosen monomials has their values, and decodes to its bound: seed %i', (seed) => {
  const random = randomFrom(seed);
  const q = random.pick([3, 4]);
  const all = range(random.pick([3, q * q])).flatMap((i) => range(q).map((j) => [i, j]));
  const monomials = random.shuffled(all).slice(0, 1 + random.below(all.length));
  const code = new HermitianCode({ q, monomials, systematic: seed % 4 === 0 });
  const F = fieldOfSize(q * q);
  const values = code.monomials().map(([i, j]) => code.points().map(([x, y]) => F.mul(F.pow(x, i), F.pow(y, j))));
  expect(code.monomials()).toEqual(monomials.toSorted(([i, j], [u, v]) => q * (i - u) + (q + 1) * (j - v)));
  expect(rowsOf(code)).toEqual(code.systematic ? rowsOf(LinearCode.from({ field: q * q, rows: values })) : values);
  expectConsistent(code, F, random);
  expectRadii(code, random);
  expectRadii(code.euclideanDual(), random);
});

test('every rational place can be a position', () => {
  const cubic = { field: 16, curve: 'x^3 + x^2*z + y^3 + y^2*z + z^3' };
  for (const [options, n, k, d] of [
    [{ ...cubic, divisor: 'zeros(x^3 + x + 1)' }, 25, 9, 16],
    [{ ...cubic, divisor: new PlaneCurve(cubic).place(9) }, 25, 9, 16],
    [{ field: 7, curve: 'line', divisor: 'zeros(x^2 + 1)', multipliers: [1, 2, 3, 4, 5, 6, 2, 3] }, 8, 3, 6],
    [{ field: 9, curve: 'y^3 + y = x^4', divisor: '2*zeros(x^2 + x + a)' }, 28, 10, 16],
  ]) {
    const code = new AGCode(options);
    const random = randomFrom(n);
    expect([code.n, code.k, code.designedDistance]).toEqual([n, k, d]);
    const points = code.points();
    const others = new AGCode({ ...options, points: points.slice(1), multipliers: options.multipliers?.slice(1) });
    expect(code.punctured([0]).equals(others)).toBe(true);
    expect([code.dual().k, code.dual().minimumDistance >= k + 1 - code.genus]).toEqual([n - k, true]);
    for (const each of [code, code.dual(), code.shortened([1]), code.punctured([2])]) {
      expectConsistent(each, code.field, random);
      for (let trial = 0; trial < 60; trial++) {
        const erasures = random.pick([0, 0, random.below(each.minimumDistance)]);
        const word = transmit(each, random, (each.minimumDistance - 1 - erasures) >> 1, { erasures });
        const result = new UniqueDecoder(each).decode(word.received, { erasures: word.erasures });
        expect([[...result.message], result.errorPositions]).toEqual([word.message, word.errorPositions]);
      }
      const list = new GuruswamiSudanDecoder(each, { s: 1, ell: 1 });
      const { message, received } = transmit(each, random, list.radius.guaranteed);
      expect([...list.decode(received).message]).toEqual(message);
    }
  }
});

test('erasures are filled in exactly if they leave one codeword, in improved codes and subcodes too', () => {
  const random = randomFrom(1);
  for (const code of [
    new HermitianCode({ q: 4, distance: 6 }),
    new HermitianCode({ q: 4, distance: 9 }),
    new HermitianCode({ q: 4, m: 52 }).subfieldSubcode(2),
  ]) {
    for (const trial of range(40)) {
      const order =
        trial === 0 ? [8, 13, 24, 26, 27, 52, 60] : random.shuffled(range(64)).slice(0, 64 - code.k - random.below(5));
      const { message, received, erasures } = transmit(code, random, 0, { erasures: order.length, order });
      const wanted =
        rank(
          code.field,
          rowsOf(code).map((row) => row.filter((_, i) => !order.includes(i))),
        ) === code.k
          ? message
          : undefined;
      const results = [new PowerDecoder(code), new GuruswamiSudanDecoder(code, { s: 1, ell: 1 })].map(
        (decoder) => decoder.decode(received, { erasures }).message,
      );
      results.push(new InterleavedDecoder(code, { depth: 1 }).decode([received], { erasures }).messages?.[0]);
      expect(results.map((found) => found && [...found])).toEqual([wanted, wanted, wanted]);
    }
  }
});

test.each([3, 4])('a symbol of a locally recoverable code follows from its fibre, for q = %i', (q) => {
  const code = new HermitianCode({ q, monomials: range(q - 1).flatMap((j) => range(q).map((i) => [i, j])) });
  const word = code.encode(randomFrom(q).symbols(code.k, q * q));
  for (const lost of range(code.n)) {
    const first = lost - (lost % q);
    const fibre = code.punctured(range(code.n).filter((position) => position < first || position >= first + q));
    const sent = word.slice(first, first + q);
    expect(new UniqueDecoder(fibre).decode(sent.with(lost % q, 0), { erasures: [lost % q] }).codeword).toEqual(sent);
  }
});

test('a subfield subcode reports its progress', () => {
  const fractions = [];
  new HermitianCode({ q: 8, m: 400 }).subfieldSubcode(2, { onProgress: (fraction) => fractions.push(fraction) });
  expect([fractions.length > 9, fractions.at(-1), fractions]).toEqual([true, 1, fractions.toSorted((a, b) => a - b)]);
});

const small = new HermitianCode({ q: 2, m: 4 });
test.each([
  [() => small.sum(new HermitianCode({ q: 2, m: 4, n: 6 })), 'the other code has length 6, but this code has length 8'],
  [() => small.contains(new HermitianCode({ q: 3, m: 4, n: 8 })), 'is over GF(9), but this code is over GF(4)'],
  [
    () => new HermitianCode({ q: 3, m: 4 }).product(new HermitianCode({ q: 3, m: 4, modulus: 10 })),
    'on the modulus 10',
  ],
  [() => small.intersection({}), 'other must be a HermitianCode'],
  [() => LinearCode.from({ field: 8, rows: [[1]] }).hermitianHull(), 'whose size is a square, but this is GF(8)'],
  [() => LinearCode.from({ field: 2, rows: [[1, 0], [1]] }), 'rows[1] must have length 2, but has length 1'],
  [() => LinearCode.from({ field: 2, rows: [] }), 'the length is unknown'],
  [() => new LinearCode({}), 'LinearCode.from'],
  [() => small.punctured([1, 1]), 'position 1 is repeated'],
  [() => small.shortened(range(8)), 'a code needs at least one'],
  [() => small.searchDistance({ outside: small }), 'outside contains the whole code'],
  [() => new HermitianCode({ q: 4, m: 30 }).weightDistribution(), 'would take 16^25, or about 1.3e+30, words'],
  [() => new HermitianCode({ q: 32, m: 16000 }).hull(), 'the limits are r·n ≤ 2^27'],
  [
    () => new HermitianCode({ q: 16, m: 2000 }).product(new HermitianCode({ q: 16, m: 1000 })),
    'the limit is r·n·min(r, n) ≤ 2^40',
  ],
  [() => new HermitianCode({ q: 2, m: 4, n: 5 }).dual(), 'euclideanDual()'],
  [() => new HermitianCode({ q: 2, monomials: [[4, 0]] }), 'a combination of monomials of lower pole order'],
  [
    () =>
      new HermitianCode({
        q: 2,
        monomials: [
          [1, 0],
          [1, 0],
        ],
      }),
    '[1, 0] is repeated',
  ],
])('refusal %#', (build, message) => {
  expect(build).toThrow(message);
});

test('long codes are compared by their parameters, or refused at once', () => {
  const code = (options) => new HermitianCode({ q: 32, k: 16000, ...options });
  expect([
    code().equals(code({ systematic: true })),
    code({ k: 16001 }).contains(code()),
    code().contains(code({ k: 16001 })),
  ]).toEqual([true, true, false]);
  const multipliers = new Uint16Array(32768).fill(1).fill(2, 0, 1);
  expect(code().equals(code({ multipliers }))).toBe(false);
  expect(() => code().extended().equals(code().extended())).toThrow('this comparison takes a matrix');
  expect(() => new HermitianCode({ q: 256, k: 8e6 }).hermitianDual()).toThrow(
    'the dual on a curve of degree 256 in y would need',
  );
});
