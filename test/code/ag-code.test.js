import { expect, test } from 'vitest';
import { AGCode, HermitianCode, OnePointCode, PlaneCurve, UniqueDecoder } from '../../dist/index.js';
import { dot, expectConsistent, expectExhaustive, expectRadii } from '../support/linear-codes.js';
import { fieldOfSize, rank, vectors } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';

const KLEIN = { field: 8, curve: 'x^3*y + y^3 + x' };

test.each(vectors('divisors').codes)('$divisor on $curve over GF($field) is the code of the vectors', (row) => {
  const { field, curve, divisor, points } = row;
  const code = new AGCode({ field, curve, divisor, points, systematic: true });
  expect([code.genus, code.n, code.k, code.designedDistance]).toEqual([
    row.genus,
    row.n,
    row.k,
    Math.max(1, row.n - row.degree),
  ]);
  expect([...code.encode(row.message)]).toEqual(row.systematicCodeword);
  expect(code.minimumDistance).toBeGreaterThanOrEqual(row.bound);
  expect(code.minimumDistance).toBeLessThanOrEqual(row.trueDistance ?? row.n);
  expect([...new UniqueDecoder(code).decode(row.received).message]).toEqual(row.message);
  expectRadii(code, randomFrom(row.n));
  expectRadii(code.dual(), randomFrom(row.k));
});

test.each([
  [8, 'y^8 + y = x^2*(x^8 + x)', 'inf', 14, 65, [8, 10, 12, 13]],
  [32, 'y^32 + y = x^4*(x^32 + x)', 'inf', 124, 1025, [32, 36, 40, 41]],
  [64, 'y^9 = (x^2 + x)*(x^2 + x + 1)^3', 'inf', 10, 225, [6, 8, 9]],
  [729, 'y^28 = (x^3 + x)*((x^3 + x)^2 - 1)^4', 'inf', 99, 6076, [21, 27, 28]],
  [8, KLEIN.curve, '(0 : 1 : 0)', 3, 24, [3, 5, 7]],
  [25, 'x^6 + y^6 + 1', '(2 : 1 : 0)', 10, 126, [5, 6]],
])(
  'over GF(%i), %s has at %s the genus %i, %i places and the pole orders %j',
  (field, curve, place, genus, count, generators) => {
    const orders = new Set([0]);
    for (const order of orders) for (const step of generators) if (order + step < 100) orders.add(order + step);
    for (const m of count > 999 ? [generators[2]] : generators.flatMap((order) => [order - 1, order])) {
      const code = new AGCode({ field, curve, divisor: `${m}*${place}` });
      expect([code.genus, code.n + 1, code.k]).toEqual([
        genus,
        count,
        [...orders].filter((order) => order <= m).length,
      ]);
    }
  },
);

test('m*inf on a C_ab curve gives the codewords of OnePointCode', () => {
  for (const [field, curve, m, systematic] of [
    [16, 'y^4 + y = x^5', 20, false],
    [11, 'y^2 = x^3 + x + 6', 5, true],
    [7, 'line', 3, false],
    [8, 'y^3 = x^2 + x', 4, false],
  ]) {
    const ours = new AGCode({ field, curve, divisor: `${m}*inf`, systematic });
    const theirs = new OnePointCode({ field, curve, m, systematic });
    expect([ours.points(), ours.generatorMatrix(), ours.minimumDistance]).toEqual([
      theirs.points(),
      theirs.generatorMatrix(),
      theirs.minimumDistance,
    ]);
  }
});

const spell = (F, element) => {
  const p = range(F.size + 1).find((d) => d > 1 && F.size % d === 0);
  return `(${range(Math.round(Math.log(F.size) / Math.log(p)))
    .map((i) => `${Math.floor(element / p ** i) % p}*a^${i}`)
    .join('+')})`;
};

/** A random absolutely irreducible curve as a function of the texts for x and y. Some are singular, some inseparable in y. */
function randomCurve(random) {
  for (;;) {
    const field = random.pick([2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 25, 257]);
    const F = fieldOfSize(field);
    const p = range(field + 1).find((d) => d > 1 && field % d === 0);
    const [step, least] = [p <= 3 && random.below(4) === 0 ? p : 1, random.pick([0, 0, 2, 3])];
    const terms = range(3 + random.below(4))
      .map(() => [random.below(5), step * random.below(step > 1 ? 3 : 4), 1 + random.below(field - 1)])
      .filter(([i, j]) => i + j >= least);
    const equation = (x, y) => terms.map(([i, j, c]) => `${spell(F, c)}*(${x})^${i}*(${y})^${j}`).join(' + ') || '0';
    try {
      const curve = new PlaneCurve({ field, curve: equation('x', 'y') });
      const [genus, points] = [curve.genus, curve.points().slice(0, -1)];
      if (points.length >= 4) return { field, F, equation, genus, points };
    } catch (error) {
      if (!/reducible|no curve|no rational place/.test(error.message))
        throw new Error(equation('x', 'y'), { cause: error });
    }
  }
}

// With the last three seeds, votes modulo G fall short of the order bound.
test.for([...range(40), 84, 116, 161])('random curve and divisor %i', (seed, { skip }) => {
  const random = randomFrom(seed);
  const { field, F, equation, genus, points } = randomCurve(random);
  // Branches are numbered by their directions, which a change of coordinates does not keep.
  const isSingle = (point) => points.filter((other) => String(other) === String(point)).length === 1;
  const [c, d] = [random.below(field), random.below(field)];
  // The curve in (x, y), and in (x′, y′) = (y, x − c·y − d).
  const views = [
    { x: 'x', y: 'y', map: ([x, y, z = 1]) => [x, y, z] },
    {
      x: `y + ${spell(F, c)}*x + ${spell(F, d)}`,
      y: 'x',
      map: ([x, y, z = 1]) => [y, F.sub(F.sub(x, F.mul(c, y)), F.mul(d, z)), z],
    },
  ];
  const singles = random.shuffled(
    points.slice(0, -1).filter((point) => isSingle(point) && (point.length === 2 || points.at(-1).length === 3)),
  );
  if (singles.length < 3) return skip('this curve has too few points that are no singularities');
  const named = singles.splice(0, 1 + random.below(Math.min(3, singles.length - 2)));
  const multiples = named.map(() => random.below(9) - 3);
  const [u, v, zeros] = [random.below(field), random.below(field), random.below(4) - 1];
  const kept = singles.filter(([x, y, z]) => z === 0 || F.add(F.add(F.mul(x, x), F.mul(u, y)), v) !== 0).slice(0, 40);
  if (kept.length === 0) return skip('the divisor takes all points');
  const build = ({ x, y, map }, extra) => {
    const terms = named.map(
      (point, i) =>
        `${multiples[i] + (i === 0 ? extra : 0)}*(${map(point)
          .map((value) => spell(F, value))
          .join(':')})`,
    );
    const divisor = [...terms, `${zeros}*zeros((${x})^2 + ${spell(F, u)}*(${y}) + ${spell(F, v)})`].join(' + ');
    return new AGCode({ field, curve: equation(x, y), divisor, points: kept.map(map), systematic: true });
  };
  // The designed distance shows the degree, once that is below n.
  const n = kept.length;
  let extra = 60 + n;
  while (build(views[0], extra).designedDistance === 1 && n > 2 * genus + 2) extra--;
  if (n > 2 * genus + 2) {
    const degree = 2 * genus - 1 + 1 + random.below(n - 2 * genus - 1);
    extra += degree - (n - 2);
    expect(build(views[0], extra).k).toBe(degree + 1 - genus);
  } else {
    const sizeAt = (shift) => {
      try {
        return build(views[0], shift).k;
      } catch (error) {
        expect(error.message).toMatch(/empty/);
        return 0;
      }
    };
    const target = 1 + random.below(n);
    while (sizeAt(extra - 1) >= target) extra--;
  }
  const [code, moved] = views.map((view) => build(view, extra));
  expect([moved.genus, moved.minimumDistance, moved.generatorMatrix()]).toEqual([
    genus,
    code.minimumDistance,
    code.generatorMatrix(),
  ]);
  for (const each of [code, moved]) {
    expectConsistent(each, F, random);
    expectRadii(each, random);
  }
  if (field ** code.k <= 2000) expectExhaustive(code, random);
  if (code.k === n) return;
  const dual = code.dual();
  expect(rank(F, dual.generatorMatrix())).toBe(n - code.k);
  for (const row of dual.generatorMatrix())
    expect(code.generatorMatrix().map((other) => dot(F, row, other))).toEqual(range(code.k).map(() => 0));
  expect(dual.dual().generatorMatrix()).toEqual(code.generatorMatrix());
  expectRadii(dual, random);
  if (field ** dual.k <= 2000) expectExhaustive(dual, random);
});

test('a singular point stands once for each branch, and each can be named', () => {
  const node = { field: 7, curve: 'y^2 = x^2*(x + 1)' };
  const code = new AGCode({ ...node, divisor: '2*inf' });
  expect(code.points().slice(0, 3)).toEqual([
    [0, 0],
    [0, 0],
    [1, 3],
  ]);
  // The function y/x is 1 on the first branch, and −1 on the second.
  expect(
    code.isCodeword([
      1,
      6,
      ...code
        .points()
        .slice(2)
        .map(([x, y]) => code.field.div(y, x)),
    ]),
  ).toBe(true);
  expect(new AGCode({ ...node, divisor: '2*inf', points: code.points() }).generatorMatrix()).toEqual(
    code.generatorMatrix(),
  );
  expect(new AGCode({ ...node, divisor: '3*(0, 0)[2]' }).points().slice(0, 2)).toEqual([
    [0, 0],
    [1, 3],
  ]);
  expect(() => new AGCode({ ...node, divisor: '3*(0, 0)' })).toThrow('name one of (0, 0)[1], (0, 0)[2]');
});

test('multipliers and another modulus carry over to the dual', () => {
  const random = randomFrom(1);
  const multipliers = range(23).map(() => 1 + random.below(7));
  const code = new AGCode({ ...KLEIN, divisor: '9*(0 : 1 : 0)', modulus: 13, multipliers });
  for (const row of code.dual().generatorMatrix()) expect(dot(code.field, row, code.encode(range(7)))).toBe(0);
});

test.each([
  [{ field: 7, curve: '(y - x^2)*(y + x + 1)', divisor: 'inf' }, 'is reducible: it has 2 components'],
  [{ field: 7, curve: '(y - x^2)^2', divisor: 'inf' }, 'is reducible'],
  [{ field: 7, curve: 'x*(y^2 - x^3 - 1)', divisor: 'inf' }, 'is reducible'],
  [{ field: 4, curve: 'x^2 + y^2 + a', divisor: 'inf' }, 'is reducible'],
  [{ field: 7, curve: 'x^2 + y^2', divisor: 'inf' }, 'splits into 2 curves over GF(7^2)'],
  [{ field: 5, curve: 'x^4 + y^4 + 1', divisor: 'zeros(x)' }, 'has no rational place over GF(5)'],
  [{ field: 5, curve: '3', divisor: 'inf' }, 'is no curve'],
  [{ ...KLEIN, divisor: '9*(0 : 1 0)' }, 'column 10: "0" stands where : should'],
  [{ ...KLEIN, divisor: '9 inf' }, 'column 3'],
  [{ ...KLEIN, divisor: '(x, 1)' }, 'column 2: a coordinate must be an element'],
  [{ ...KLEIN, divisor: '(0, 0) + 2*(1, 1)' }, 'column 12: (1, 1) is not on the curve'],
  [{ ...KLEIN, divisor: '3*inf' }, '2 rational places at infinity: (0 : 1 : 0), (1 : 0 : 0)'],
  [{ ...KLEIN, divisor: '9*(0, 0)', points: [[0, 0]] }, 'points[0] = [0, 0] lies in the divisor'],
  [
    {
      ...KLEIN,
      divisor: '9*(0, 0)',
      points: [
        [1, 2],
        [1, 2],
      ],
    },
    'points[1] = [1, 2] is repeated',
  ],
  [{ ...KLEIN, divisor: '(0, 0) - (1, a)' }, 'the code is empty'],
  [{ ...KLEIN, divisor: '-(0, 0)' }, 'the code is empty'],
  [{ ...KLEIN, divisor: 'zeros(x^3*y + y^3 + x)' }, 'these zeros are the whole curve'],
  [{ ...KLEIN, divisor: '99999*(0, 0) + 99999*(1, a)' }, 'the limit is 16384'],
  [{ field: 7, curve: 'y^60 = x^60 + 1', divisor: 'inf' }, 'the limit of their product is 2048'],
])('%j is refused', (options, message) => {
  expect(() => new AGCode(options)).toThrow(RangeError);
  expect(() => new AGCode(options)).toThrow(message);
});

test('OnePointCode says what AGCode can give', () => {
  expect(() => new OnePointCode({ ...KLEIN, m: 5 })).toThrow('AGCode');
  expect(() => new OnePointCode({ field: 7, curve: 'y^2 = x^3', m: 3 })).toThrow('AGCode');
  expect(() => new HermitianCode({ q: 3, n: 20, m: 9 }).dual()).toThrow(
    "AGCode on the same points with the divisor '9*inf'",
  );
});

test('any text gives a code or a RangeError about the divisor', () => {
  const random = randomFrom(3);
  const pieces = [
    'inf',
    'zeros',
    '(',
    ')',
    ',',
    ':',
    '[',
    ']',
    '+',
    '-',
    '*',
    '^',
    '0',
    '1',
    '2',
    '9',
    'x',
    'y',
    'a',
    ' ',
    '(0,0)',
    '3*inf',
    '+zeros(x+1)',
    '\n',
    'é',
    '`',
    'process.exit()',
  ];
  let built = 0;
  for (let trial = 0; trial < 4000; trial++) {
    const divisor = range(random.below(7))
      .map(() => random.pick(pieces))
      .join('');
    try {
      built += Number(new AGCode({ field: 4, curve: 'y^2 + y = x^3', divisor }).k > 0);
    } catch (error) {
      expect([error.name, /column \d+: |empty|limit/.test(error.message)], divisor).toEqual(['RangeError', true]);
    }
  }
  expect(built).toBeGreaterThan(20);
});

test('progress ascends to 1, and what it throws ends the building', () => {
  const options = { field: 16, curve: 'x^5 + y^5 + a^5', divisor: '20*(1 : 1 : 0) + zeros(x)' };
  expect(() => new AGCode({ ...options, onProgress: () => expect.fail('stop') })).toThrow('stop');
  const seen = [];
  new AGCode({ ...options, onProgress: (fraction) => seen.push(fraction) });
  expect([seen.length > 3, seen.at(-1), seen]).toEqual([true, 1, seen.toSorted((a, b) => a - b)]);
});
