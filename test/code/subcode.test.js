import { expect, test } from 'vitest';
import {
  AGCode,
  ChaseDecoder,
  HermitianCode,
  KoetterVardyDecoder,
  OnePointCode,
  ReedSolomonCode,
  UniqueDecoder,
} from '../../dist/index.js';
import { expectConsistent, expectExhaustive, expectRadii } from '../support/linear-codes.js';
import { allVectors, fieldOfSize, vectors } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';

const PARENTS = {
  hermitian: ({ q, m }) => new HermitianCode({ q, m }),
  bch: ({ field, n, parentK, firstRoot }) => new ReedSolomonCode({ field, n, k: parentK, firstRoot }),
  goppa: ({ field, divisor }) => new AGCode({ field, curve: 'line', divisor }).dual(),
};

test.each(vectors('subfield-subcodes').codes)(
  'the $kind code [$n, $k] over GF($subfield) is that of the vectors',
  (row) => {
    const code = PARENTS[row.kind](row).subfieldSubcode(row.subfield);
    const random = randomFrom(row.n);
    expect([code.n, code.k, code.field.size]).toEqual([row.n, row.k, row.subfield]);
    expect(code.minimumDistance).toBeGreaterThanOrEqual(row.bound);
    expect([...code.encode(row.message)]).toEqual(row.systematicCodeword);
    expect([...new UniqueDecoder(code).decode(row.received).message]).toEqual(row.message);
    if (code.n < 100) expectConsistent(code, fieldOfSize(row.subfield), random);
    expectRadii(code, random);
    if (row.subfield ** code.k < 2000) expectExhaustive(code, random);
  },
);

test('the binary Hermitian subcodes for q = 4 have the dimensions in the manual of HERmitian', () => {
  const steps = { 32: 5, 40: 9, 42: 13, 48: 17, 50: 19, 52: 23, 53: 27, 56: 31, 58: 35, 60: 39, 61: 43, 62: 47 };
  for (let m = 32, k; m <= 62; m++) {
    k = steps[m] ?? k;
    expect(new HermitianCode({ q: 4, m }).subfieldSubcode(2).k).toBe(k);
  }
});

test.each([undefined, 25, 31])(
  'on the modulus %s, a subcode holds exactly the codewords over the subfield',
  (modulus) => {
    const parent = new OnePointCode({ field: 16, curve: 'line', n: 6, k: 4, modulus, multipliers: [1, 7, 3, 9, 1, 2] });
    const { field } = parent;
    const generator = modulus ? range(16).find((b) => field.add(field.mul(b, b), b) === 1) : field.pow(2, 5);
    const images = [0, 1, generator, generator ^ 1];
    const code = parent.subfieldSubcode(4);
    const members = [...allVectors(4, 6)].filter((word) => parent.isCodeword(word.map((symbol) => images[symbol])));
    expect([...allVectors(4, code.k)].map((message) => String(code.encode(message))).sort()).toEqual(
      members.map(String).sort(),
    );
    expectExhaustive(code, randomFrom(1));
  },
);

test('a subcode of a subcode is the subcode', () => {
  const parent = new HermitianCode({ q: 4, m: 50 });
  expect(parent.subfieldSubcode(4).subfieldSubcode(2).generatorMatrix()).toEqual(
    parent.subfieldSubcode(2).generatorMatrix(),
  );
});

test('soft decoders take the bits of the subfield, and pass half the distance', () => {
  const code = new HermitianCode({ q: 4, m: 48 }).subfieldSubcode(2);
  const llrs = range(64).map((i) => (i % 7 === 0 ? -0.05 : 6));
  for (const decoder of [new ChaseDecoder(code), new KoetterVardyDecoder(code, { ell: 16 })])
    expect(decoder.decode({ llrs }).errorPositions).toEqual(range(10).map((i) => 7 * i));
});

test('a codeword of the parent outside the subfield is no answer', () => {
  const code = new ReedSolomonCode({ field: 16, n: 15, k: 11, firstRoot: 3 }).subfieldSubcode(4);
  const random = randomFrom(2);
  const results = range(300).map(() => new UniqueDecoder(code).decode(random.symbols(15, 4)));
  expect(results.filter(({ ok, codeword }) => ok && !code.isCodeword(codeword))).toEqual([]);
});

test.each([
  [
    () => new HermitianCode({ q: 4, m: 48 }).subfieldSubcode(8),
    'size must be that of a subfield of GF(16): 2, 4, 16, but is 8',
  ],
  [() => new HermitianCode({ q: 32, m: 20000 }).subfieldSubcode(2), 'the limits are r·n ≤ 2^27'],
])('refusal %#', (build, message) => {
  expect(build).toThrow(message);
});

test('a subfield subcode may be zero', () => {
  const code = new ReedSolomonCode({ field: 16, n: 15, k: 1, firstRoot: 0 }).subfieldSubcode(2);
  expect([code.n, code.k, [...code.encode([])]]).toEqual([15, 0, new Array(15).fill(0)]);
});
