import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { orderBasis, weakPopov } from '../../dist/algebra.js';
import { parseEquation } from '../../dist/curve/equations/parser.js';
import { HermitianCurve } from '../../dist/curve/hermitian/hermitian-curve.js';
import { Field } from '../../dist/field/field.js';
import { HermitianCode, OnePointCode, UniqueDecoder } from '../../dist/index.js';
import { parentOf } from '../../dist/linear/linear-code.js';
import { extend, forCurves } from '../support/curves.js';
import { fieldOfSize, rank, vectors } from '../support/model.js';
import { lists, randomFrom, range, transmit } from '../support/random.js';

const SIZES = [2, 3, 4, 5, 7, 8, 9, 11, 16, 17, 25, 27];

test.each(vectors('curves').codes)('$curve over GF($field), [$n, $k], is as SageMath has it', (expected) => {
  const { field, curve, m, distance, points, n, message } = expected;
  const options = { field, curve, m, distance, ...(points ? { points } : { n }) };
  const code = new OnePointCode(options);
  const { genus, k, minimumDistance } = code;
  expect(expected).toMatchObject({ genus, k, minimumDistance, n: code.n, codeword: [...code.encode(message)] });
  expect([...new OnePointCode({ ...options, systematic: true }).encode(message)]).toEqual(expected.systematicCodeword);
  expect(new OnePointCode({ field, curve, m: 0 }).n).toBe(expected.rationalPoints);
  expect([...new UniqueDecoder(code).decode(expected.received).message]).toEqual(message);
});

test('points, monomials, distance and codewords are those of the model', () => {
  forCurves(400, SIZES, ({ code, options, points, basis, F }, random) => {
    expect([code.points(), code.monomials(), code.minimumDistance]).toEqual([
      points,
      basis.map(({ i, j }) => [i, j]),
      Math.min(...basis.map(({ bound }) => bound)),
    ]);
    const message = random.symbols(code.k, F.size);
    const codeword = code.encode(message);
    const columns = range(code.n).map((at) => basis.map(({ row }) => row[at]));
    if (options.systematic) {
      const echelon = [];
      expect([...codeword].filter((_, at) => extend(F, echelon, columns[at]))).toEqual(message);
      expect(rank(F, [...basis.map(({ row }) => row), codeword])).toBe(code.k);
    } else expect([...codeword]).toEqual(columns.map((column) => F.dot(column, message)));
    expect([...code.unencode(codeword)]).toEqual(message);
  });
});

test('the parity checks, the syndrome and the dual', () => {
  let duals = 0;
  forCurves(300, SIZES, ({ code, options, points, basis, A, F }, random) => {
    const { n, k } = code;
    const isOrthogonal = (rows) => rows.every((check) => basis.every(({ row }) => F.dot(row, check) === 0));
    const checks = code.parityCheckMatrix();
    expect([checks.length, rank(F, checks), isOrthogonal(checks)]).toEqual([n - k, n - k, true]);
    const word = random.symbols(n, F.size);
    expect([...code.syndrome(word)]).toEqual(checks.map((check) => F.dot(check, word)));
    expect(code.isCodeword(word)).toBe(!code.syndrome(word).some(Boolean));
    if (new Set(points.map(([x]) => x)).size * A > n || options.distance || k === n) {
      expect(() => code.dual()).toThrow(/parityCheckMatrix\(\)/);
      return;
    }
    duals++;
    const dual = code.dual();
    const rows = dual.generatorMatrix();
    expect([dual.k, rank(F, rows), isOrthogonal(rows)]).toEqual([n - k, n - k, true]);
    const again = dual.dual();
    expect([again.k, basis.every(({ row }) => again.isCodeword(row))]).toEqual([k, true]);
    const sent = transmit(dual, random, (dual.minimumDistance - 1) >> 1);
    expect(lists(new UniqueDecoder(dual).decode(sent.received), sent.message)).toBe(true);
  });
  expect(duals).toBeGreaterThan(60);
});

test('the Hermitian curve gets its transforms however it is named, and a Hermitian code has a Hermitian dual', () => {
  const code = new HermitianCode({ q: 3, m: 10 });
  const points = randomFrom(1).shuffled(code.points());
  for (const options of [{ curve: 'x^4 - y^3 - y' }, { curve: 'a*y*(y^2+1) = a*x^4', points }]) {
    expect(parentOf(new OnePointCode({ field: 9, m: 10, ...options })).curve).toBeInstanceOf(HermitianCurve);
  }
  expect([code instanceof OnePointCode, code.dual().q, code.dual().m]).toEqual([true, 3, 21]);
});

test.each([
  [{ field: 4096, curve: 'line', n: 3000, k: 2000 }],
  [{ field: 2048, curve: 'y^2 + x*y = x^3 + a' }, 0.6],
  [{ field: 2187, curve: 'y^2 = x^5 + x + a' }, 0.9],
  [{ field: 251, curve: 'y^5 = x^7 + x + 1' }, 1],
  [{ field: 65536, curve: 'line' }, 0.02],
  [{ field: 256, curve: 'y^16 + y = x^17' }, 0.5],
  [{ field: 64, curve: 'y^32 + y^16 + y^8 + y^4 + y^2 + y = x^63', k: 1024 }],
])('a long code, %o, on a share %s of its points', (options, share) => {
  const random = randomFrom(options.field);
  const points =
    share &&
    random.shuffled(new OnePointCode({ ...options, m: 0 }).points()).filter(() => random.below(100) < 100 * share);
  const code = new OnePointCode({ ...options, ...(points && { points, k: points.length >> 1 }), systematic: true });
  for (const erasures of [0, 20]) {
    const word = transmit(code, random, (code.minimumDistance - 1 - erasures) >> 1, { erasures });
    expect(lists(new UniqueDecoder(code).decode(word.received, { erasures: word.erasures }), word.message)).toBe(true);
  }
});

test('the algebra takes any field', () => {
  expect(
    weakPopov(
      [
        [[1], [0, 0, 1]],
        [[], [0, 0, 0, 1]],
      ],
      { field: 7 },
    ).degrees,
  ).toEqual([1, 2]);
  expect(orderBasis([[[1, 1, 1, 1]], [[1]]], 4, { field: 5 }).rows[0].map((entry) => [...entry])).toEqual([
    [4, 1],
    [1],
  ]);
  expect(() => weakPopov([[[1]]], { q: 2, field: 4 })).toThrow('only one of q and field');
});

describe('bad arguments', () => {
  const elliptic = { field: 11, curve: 'y^2 = x^3 - x', m: 1 };
  test.each([
    [{ curve: 'y^2 = x^3 + ' }, /column 13: the equation ends where a term should/],
    [{ curve: 'y^2 = x^3 + z' }, /it has z but is not homogeneous/],
    [{ curve: 'y^2 = (x^3 + 1' }, /column 7: this bracket is never closed/],
    [{ curve: 'y^2 = x^-3' }, /column 9: "-" stands where an exponent/],
    [{ curve: 'y = x = 1' }, /column 7/],
    [{ curve: 'process.exit(1)' }, /column 1: the name "process" is unknown/],
    [{ curve: 'y^2 + y = x^3 + 5', field: 16 }, /column 17: 5 is outside the prime field/],
    [{ curve: 'y^2 = x^99999999999' }, /column 9: the degree is too large/],
    [{ curve: `y^2 = x^${'9'.repeat(400)}` }, /exponent is too large/],
    [{ curve: 'y = (x + y + 1)^250*(x + y + 2)^6', field: 251 }, /more than the limit/],
    [{ curve: `y = ${'('.repeat(9999)}x${')'.repeat(9999)}` }, /nested more than the limit of 64/],
    [{ curve: 'y^2 = x^4 + 1' }, /no C_ab curve: the exponents in y\^2 and x\^4 are not coprime/],
    [{ curve: 'y^2 + x^2*y = x^3' }, /no C_ab curve: x\^2\*y has pole order 7/],
    [{ curve: 'x*y = x + 1' }, /no C_ab curve: it has no term that is a power of y alone/],
    [{ curve: 'y^2 = x^3 + x^2' }, /is singular/],
    // Its singular points, where x² = −1, are not rational.
    [{ curve: 'y^2 = x*(x^2 + 1)^2' }, /is singular/],
    [{ curve: 'y^101 = x^200 + x + 1' }, /has genus 9950; the limit is 2048/],
    [{ curve: 'y^2 + y = x^3 + x + 1', field: 2 }, /has no affine rational points over GF\(2\)/],
    [{ curve: 'y^256 + y = x', field: 65536, n: 70_000 }, /from 1 to 65536/],
    [{ q: 4 }, /unknown key "q"/],
    [{ field: 65537 }, /field must be the size of a field.*but is 65537/],
    [{ field: 6 }, /but is 6/],
    [{ curve: undefined }, /curve must be a string/],
    [
      {
        points: [
          [0, 0],
          [2, 2],
        ],
      },
      /points\[1\] = \[2, 2\] is not on the curve/,
    ],
    [
      {
        points: [
          [0, 0],
          [1, 0],
          [0, 0],
        ],
      },
      /\[0, 0\] is repeated: points\[0\] and points\[2\]/,
    ],
    [{ points: [[0, 11]] }, /points\[0\]\[1\] must be a symbol of GF\(11\)/],
    [{ points: [[0, 0]], n: 1 }, /only one of points and n/],
    [{ n: 3, multipliers: [1, 0, 1] }, /multipliers\[1\] must be non-zero/],
    [{ m: 13 }, /m must be an integer from 0 to 12/],
    [{ m: undefined, distance: 12 }, /distance must be an integer from 1 to 11/],
    [{ field: 65536, curve: 'y^256 + y = a^257*x^257', m: 5 }, /the limit is 65536 points/],
  ])('%o', (options, message) => {
    expect(() => new OnePointCode({ ...elliptic, ...options })).toThrow(message);
  });

  test('the parser gives the polynomial that the text means', () => {
    const F = fieldOfSize(49);
    const leaves = [
      ['x', (x) => x],
      ['y', (_, y) => y],
      ['a', () => 7],
      ['3', () => 3],
      ['0', () => 0],
    ];
    const random = randomFrom(1);
    const tree = (depth) => {
      if (depth === 0) return random.pick(leaves);
      const [[s, f], [t, g]] = [tree(depth - 1), tree(random.below(depth))];
      return random.pick([
        [`(${s}+ ${t})`, (...at) => F.add(f(...at), g(...at))],
        [`(${s} -${t})`, (...at) => F.sub(f(...at), g(...at))],
        [`(-${s}^2 * ${t})`, (...at) => F.sub(0, F.mul(F.pow(f(...at), 2), g(...at)))],
      ]);
    };
    const field = new Field(49);
    for (const _ of range(300)) {
      const [[s, f], [t, g]] = [tree(3), tree(2)];
      const [x, y] = random.symbols(2, 49);
      const terms = parseEquation(field, `${s} = ${t}`).map(({ i, j, coefficient }) =>
        F.mul(coefficient, F.mul(F.pow(x, i), F.pow(y, j))),
      );
      expect(terms.reduce((a, b) => F.add(a, b), 0)).toBe(F.sub(f(x, y), g(x, y)));
    }
  });

  test('any text gives a code or a RangeError about the curve', () => {
    const pieces = fc.constantFrom(...'xyxya+-*^^()= 0123579', 'y^2', 'x^3', '**', '\n', 'é', '😀', '1e9', '99999');
    const texts = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.array(pieces, { maxLength: 12 }).map((list) => list.join('')),
    );
    const property = fc.property(texts, (curve) => {
      try {
        expect(new OnePointCode({ field: 7, curve, m: 0 }).k).toBe(1);
      } catch (error) {
        expect([error.name, error.message]).toEqual(['RangeError', expect.stringMatching(/^(the )?curve /)]);
      }
    });
    fc.assert(property, { numRuns: 5000, seed: 1 });
  });
});
