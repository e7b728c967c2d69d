import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orderBasis, seriesRoots, weakPopov } from '../dist/algebra.js';
import {
  allVectors,
  determinant,
  leadUnderPhi,
  matrixMul,
  modelField,
  polyAdd,
  polyDivide,
  polyMul,
  rank,
  trim,
} from './support/model.js';
import { randomFrom, range } from './support/random.js';
import { randomMatrix } from './support/workspace.js';

const MODELS = [2, 3, 4, 5, 9, 17, 32].map(modelField);

function forFields(numRuns, body) {
  fc.assert(
    fc.property(fc.nat(MODELS.length - 1), fc.noShrink(fc.noBias(fc.integer())), (index, seed) =>
      body(MODELS[index], randomFrom(seed)),
    ),
    { numRuns, seed: 1 },
  );
}

function expectWeakPopov({ rows, leadingPositions, degrees }, weights, step) {
  const leads = rows.map((row) => leadUnderPhi(row, weights, step));
  expect(leads).toEqual(leadingPositions.map((column, i) => ({ column, weight: degrees[i] })));
  expect(new Set(leadingPositions).size).toBe(rows.length);
}

const plain = (rows) => rows.map((row) => row.map((entry) => [...entry]));

test('weak Popov form under Ψ is weak Popov under Φ, and spans the same module', () => {
  forFields(60, (F, random) => {
    const size = 1 + random.below(3);
    const disguise = range(size).map((i) =>
      range(size).map((j) => (j < i ? random.symbols(12, F.size) : [Number(i === j)])),
    );
    const matrix = matrixMul(F, disguise, randomMatrix(random, F.size, size, size, 1 + random.below(4)));
    const options = { q: F.q, step: 1 + random.below(4), weights: random.symbols(size, 30).map((w) => w - 9) };
    const length = determinant(F, matrix).length;
    const results = ['mulders-storjohann', 'alekhnovich'].map((minimiser) =>
      weakPopov(matrix, { ...options, minimiser }),
    );
    for (const result of results) {
      expectWeakPopov(result, options.weights, options.step);
      expect(result.rows.length === size).toBe(length > 0);
      if (length === 0) continue;
      const rows = plain(result.rows);
      expect(determinant(F, rows).length).toBe(length);
      // By Cramer's rule, a row is in the module if the determinant divides each one with that row put in.
      for (const row of rows)
        for (const i of range(size))
          expect(polyDivide(F, determinant(F, matrix.with(i, row)), determinant(F, matrix)).remainder).toEqual([]);
    }
    expect(results[0].degrees).toEqual(results[1].degrees);
  });
});

test.each(['mulders-storjohann', 'alekhnovich'])(
  '%s takes dependent rows, and finds a greatest common divisor',
  (minimiser) => {
    const F = modelField(3);
    const common = randomFrom(3)
      .symbols(40, 8)
      .map((c) => c + 1);
    const { rows } = weakPopov([[polyMul(F, common, [0, 0, 1])], [[]], [polyMul(F, common, [1, 1])]], {
      q: 3,
      minimiser,
    });
    expect(plain(rows)).toEqual([[polyMul(F, common, [F.mul(rows[0][0][0], F.inv(common[0]))])]]);
    expect(weakPopov([[[], [0]]], { q: 3, minimiser }).rows).toEqual([]);
  },
);

test('an order basis solves the congruence, and has the least determinant that does', () => {
  forFields(40, (F, random) => {
    const [rows, columns] = [1 + random.below(3), 1 + random.below(2)];
    const order = random.below(F.q > 16 ? 16 : 60);
    const matrix = randomMatrix(random, random.pick([2, F.size]), rows, columns, 1 + random.below(order + 3));
    const options = { q: F.q, step: 1 + random.below(3), weights: random.symbols(rows, 20) };
    const basis = orderBasis(matrix, order, options);
    expectWeakPopov(basis, options.weights, options.step);
    for (const entry of matrixMul(F, plain(basis.rows), matrix).flat()) expect(trim(entry.slice(0, order))).toEqual([]);
    const shifts = matrix.flatMap((row) =>
      range(order).map((shift) => row.flatMap((entry) => range(order).map((d) => entry[d - shift] ?? 0))),
    );
    expect(determinant(F, plain(basis.rows)).length - 1).toBe(rank(F, shifts));
  });
});

const FINDERS = ['auto', 'roth-ruckenstein', 'alekhnovich'];

test('series roots are exactly those that exhaustive search finds', () => {
  const F = modelField(2);
  const random = randomFrom(2);
  for (const _ of range(150)) {
    const precision = random.below(5);
    const coefficients = range(1 + random.below(4)).map(() => random.symbols(random.below(6), random.pick([1, 2, 4])));
    const all = [...allVectors(4, precision)];
    const roots = all.filter(
      (h) =>
        trim(coefficients.reduceRight((sum, c) => polyAdd(F, polyMul(F, sum, h), c), []).slice(0, precision)).length ===
        0,
    );
    for (const rootFinder of FINDERS) {
      const prefixes = seriesRoots(coefficients, precision, { q: 2, rootFinder });
      expect(all.flatMap((h) => prefixes.filter((prefix) => prefix.every((c, i) => c === h[i])).map(() => h))).toEqual(
        roots,
      );
    }
  }
});

test.each([2, 3, 16])('long roots over GF(%i²), repeated or alike for many terms', (q) => {
  const F = modelField(q);
  const random = randomFrom(q);
  const [a, c] = range(2).map((first) => random.symbols(150, F.size).with(0, first));
  const b = a.with(70, F.add(a[70], 1));
  let polynomial = [[1]];
  for (const root of [a, b, c, c]) {
    const negated = polyMul(F, root, [F.p - 1]);
    polynomial = [...polynomial, []].map((term, t) => polyAdd(F, polyMul(F, term, negated), polynomial[t - 1] ?? []));
  }
  const padded = (root, length) => range(length).map((i) => root[i] ?? 0);
  for (const rootFinder of FINDERS) {
    const prefixes = seriesRoots(polynomial, 5000, { q, rootFinder }).map((prefix) => [...prefix]);
    expect(prefixes.sort()).toEqual([padded(a, 4930), padded(b, 4930), padded(c, 2500)].sort());
  }
});

test('bad arguments are named', () => {
  expect(() => weakPopov([[[1]], [[1], [1]]], { q: 2 })).toThrow('matrix[1] must have length 1, but has length 2');
  expect(() => weakPopov([[[1, 4]]], { q: 2 })).toThrow(/matrix\[0\]\[0\]\[1\] must be a symbol of GF\(4\)/);
  expect(() => weakPopov([[[1], [1]]], { q: 2, weights: [0] })).toThrow('weights must have length 2');
  expect(() => weakPopov([[[1], [1]]], { q: 2, weights: [-(2 ** 30), 2 ** 30] })).toThrow('limit of 2000 MiB');
  expect(() => orderBasis([], 1, { q: 2 })).toThrow('the length of matrix must be an integer from 1 to 4096');
  expect(() => orderBasis([[[1]]], -1, { q: 2 })).toThrow(/order must be/);
  expect(() => seriesRoots([[1], 2], 1, { q: 2 })).toThrow('coefficients[1] must be an array');
});
