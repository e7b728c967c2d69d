import { describe, expect, test } from 'vitest';
import { workspaceFor } from '../../dist/field/workspace.js';
import { degreeRange } from '../../dist/poly/poly-matrix.js';
import { multiply, multiplySparse } from '../../dist/poly/product.js';
import { multiplyBySamples } from '../../dist/poly/sampled-product.js';
import { ALL_FIELDS, fieldOfSize } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';
import { fetch, randomMatrix, soilScratch, store } from '../support/workspace.js';

const SIZES = ALL_FIELDS.map(({ size }) => size);
const METHODS = [
  ...[2, 16, 256, 1024, 27, 49, 125, 251].map((size) => ['look-ups', size, 0]),
  ...SIZES.filter((size) => size % 2 === 0 || size % 3 === 0).map((size) => ['slices', size, 1]),
  ['tabulated sums', 256, 2],
  ...[25, 49, 121, 169, 625, 2401, 14641, 28561].map((size) => ['packed integers', size, 2]),
  ...[5, 13, 125, 3125, 15625, 2197, 17, 31, 37, 251, 289, 961, 1369, 63001, 4913, 50653, 257, 32771, 65521].map(
    (size) => ['integers', size, 2],
  ),
  ['look-ups', 65521, 0],
];
const SHAPES = [
  [1, 1, 1],
  [9, 13, 41],
  [3, 21, 129],
  [263, 5, 19],
  [128, 43, 3],
  [129, 27, 2],
  [1, 267, 307],
];

describe.each(METHODS)('%s over GF(%i)', (_name, size, method) => {
  const F = fieldOfSize(size);
  const random = randomFrom(size);
  const space = workspaceFor(size);
  const products = Object.assign(Object.create(space.products), { methodFor: () => method });

  function check([rows, inner, columns], symbolsOfA, symbolsOfB) {
    const [strideA, stride] = [inner + 3, columns + 5];
    const [a, b, c] = [
      symbolsOfA(rows * strideA),
      symbolsOfB(inner * stride),
      random.symbols(rows * stride + 200, size),
    ];
    const expected = [...c];
    for (const i of range(rows)) {
      for (const j of range(columns)) {
        const sum = F.dot(
          a.slice(i * strideA, i * strideA + inner),
          range(inner).map((k) => b[k * stride + j]),
        );
        expected[1 + i * stride + j] = F.add(c[1 + i * stride + j], sum);
      }
    }
    space.scope(() => {
      const target = space.load(c);
      const [left, right] = [space.load(a), space.load(b)];
      soilScratch(space);
      products.add(target + 1, stride, left, strideA, right, stride, rows, inner, columns);
      expect(space.read(target, c.length).join()).toBe(expected.join());
    });
  }

  test('agree with the model at ragged sizes, and touch nothing else', () => {
    const symbols = (count) => random.symbols(count, size);
    for (const shape of SHAPES) check(shape, symbols, symbols);
  });

  if (method !== 2 && size !== 65521) return;
  test('agree with it for every way to cut the inner size into groups', () => {
    const symbols = (count) => random.symbols(count, size);
    for (let inner = 1; inner < 55; inner++)
      check([1 + random.below(4), inner, 1 + random.below(50)], symbols, symbols);
  });

  if (size === 256) return;
  test('hold the greatest and the least sums', () => {
    const [high, low] = [(F.p - 1) / 2, (F.p + 1) / 2];
    const constants = [
      (high * (size - 1)) / (F.p - 1),
      (low * (size - 1)) / (F.p - 1),
      (high + F.p * low) % size,
      size - 1,
      32640 % size,
    ].map((symbol) => (count) => Array(count).fill(symbol));
    for (const first of constants) for (const second of constants) check([2, 130, 17], first, second);
  });
});

// The tables of the look-ups follow the scratch area, so a sliced product that overran that area would spoil them.
test.each([16384, 32768, 19683])('the largest pass of slices over GF(%i) agrees with the look-ups after it', (size) => {
  const space = workspaceFor(size);
  const random = randomFrom(size);
  const [side, columns] = [256, 130];
  space.scope(() => {
    const [a, b] = [side, columns].map((width) => space.load(random.symbols(side * width, size)));
    const [sliced, plain] = [1, 0].map((method) => {
      const products = Object.assign(Object.create(space.products), { methodFor: () => method });
      const target = space.allocate(side * columns);
      products.add(target, columns, a, side, b, columns, side, side, columns);
      return space.read(target, side * columns).join();
    });
    expect(sliced === plain).toBe(true);
  });
});

test.each([169, 289, 361, 529, 841, 961])(
  'a long sum of equal products over GF(%i) is right for all factors',
  (size) => {
    const F = fieldOfSize(size);
    const space = workspaceFor(size);
    const products = Object.assign(Object.create(space.products), { methodFor: () => 2 });
    const inner = 257;
    const times = inner % F.p;
    space.scope(() => {
      const a = space.load(range(size * inner).map((i) => Math.floor(i / inner)));
      const c = space.allocate(size * size);
      products.add(c, size, a, inner, space.load(range(size)), 0, size, inner, size);
      const wrong = space
        .read(c, size * size)
        .findIndex((sum, i) => sum !== F.mul(F.mul(times, Math.floor(i / size)), i % size));
      expect(wrong).toBe(-1);
    });
  },
);

test.each(SIZES.filter((size) => size <= 169 || size % 2 === 0 || size % 3 === 0))(
  'a block over GF(%i) has the pivots of single steps, and clears all other rows',
  (size) => {
    const space = workspaceFor(size);
    const random = randomFrom(size);
    for (const [rows, columns, length] of [
      [5, 9, 9],
      [21, 14, 50],
      [37, 11, 23],
      [40, 17, 200],
    ]) {
      const mark = space.mark();
      const sparse = random.symbols(rows * length, size).map((symbol) => (random.below(3) ? 0 : symbol));
      const [block, single] = [space.load(sparse), space.load(sparse)];
      const panel = space.reserve((rows + 1) * 32);
      space.rowWeights.set(random.symbols(rows, 7));
      soilScratch(space);
      const count = space.products.eliminateBlock(block, length, rows, columns, length, panel);
      const pivots = [];
      for (const column of range(columns)) {
        const row = space.ops.lightestRow(single + column, length, rows);
        if (row < 0) continue;
        space.ops.eliminate(single + column, length, rows, single + row * length + column, length - column);
        space.ops.clear(single + row * length, length);
        pivots.push(row);
      }
      expect([...space.pivots.subarray(0, count)].map((at) => (at - block) / length)).toEqual(pivots);
      for (const row of pivots) space.write(single + row * length, sparse.slice(row * length, (row + 1) * length));
      expect(space.read(block, rows * length)).toEqual(space.read(single, rows * length));
      space.release(mark);
    }
  },
);

describe.each([64, 256, 1024, 4096, 49, 81, 729, 251])('part of a product over GF(%i)', (size) => {
  const space = workspaceFor(size);
  const random = randomFrom(size);

  test.each([
    [1, 1, 1],
    [7, 6, 5],
    [3, 11, 33],
  ])('%i × %i × %i is that part of the schoolbook product, by every plan', (rows, inner, columns) =>
    space.scope(() => {
      const a = store(space, randomMatrix(random, size, rows, inner, 13));
      const b = store(space, randomMatrix(random, size, inner, columns, 37));
      const whole = multiplySparse(space, a, b);
      for (const [from, to] of [
        [0, 49],
        [12, 37],
        [5, 6],
        [30, 49],
      ]) {
        const plans = [
          { chunkA: 13, chunkB: 37, middle: false },
          { chunkA: 13, chunkB: 10, middle: false },
          { chunkA: 5, chunkB: 5, middle: false },
          { chunkA: 13, chunkB: 25, middle: true },
          { chunkA: 13, chunkB: 7, middle: true },
        ];
        const results = [
          multiply(space, a, b, to, from),
          ...plans.map((plan) => multiplyBySamples(space, a, b, from, to, plan)),
        ];
        const expected = JSON.stringify(fetch(space, degreeRange(whole, from, to)));
        for (const result of results) expect(JSON.stringify(fetch(space, result))).toBe(expected);
      }
    }),
  );
});
