import { describe, expect, test } from 'vitest';
import { Program } from '../../dist/field/program.js';
import { Shuffle } from '../../dist/field/shuffle.js';
import { Workspace, workspaceFor } from '../../dist/field/workspace.js';
import { HermitianCode, OnePointCode } from '../../dist/index.js';
import { ALL_FIELDS, fieldOfSize, modelField, polyAt } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';

describe.each(ALL_FIELDS.map(({ size }) => size))('GF(%i)', (size) => {
  const F = fieldOfSize(size);
  const random = randomFrom(size);
  const LENGTHS = [1, 15, 16, 17, 47];

  test('arithmetic agrees with the model', () => {
    const { field } = new OnePointCode({ field: size, curve: 'line', m: 0, n: 1 });
    for (const a of [0, 1, F.size - 1, ...random.symbols(30, F.size)]) {
      const b = 1 + random.below(F.size - 1);
      const e = random.below(3 * F.size);
      expect([field.add(a, b), field.sub(a, b), field.mul(a, b), field.pow(a, e)]).toEqual([
        F.add(a, b),
        F.sub(a, b),
        F.mul(a, b),
        F.pow(a, e),
      ]);
      expect([F.mul(field.div(a, b), b), F.mul(field.inv(b), b), F.mul(field.pow(b, -e), F.pow(b, e))]).toEqual([
        a,
        1,
        1,
      ]);
    }
  });

  test('the kernels agree with the model at odd lengths and offsets, and touch nothing else', () => {
    const space = workspaceFor(size);
    const { ops } = space;
    for (const length of LENGTHS) {
      const memory = random.symbols(200, F.size).map((symbol) => (random.below(4) ? symbol : F.size - 1));
      const [t, s] = [1 + random.below(20), 120 + random.below(20)];
      const check = (operation, value) =>
        space.scope(() => {
          const at = space.load(memory);
          operation(at + t, at + s);
          expect([...space.read(at, 200)]).toEqual(
            memory.map((old, i) => (i >= t && i < t + length ? value(i - t) : old)),
          );
        });
      for (const c of [0, 1, F.size - 1, random.below(F.size)]) {
        check(
          (a, b) => ops.addScaled(a, b, c, length),
          (i) => F.add(memory[t + i], F.mul(c, memory[s + i])),
        );
        check(
          (a) => space.scale(a, c, length),
          (i) => F.mul(c, memory[t + i]),
        );
      }
      for (const x of [0, random.below(F.size)]) {
        const value = space.scope(() => ops.valueAt(space.load(memory) + s, length, x));
        expect(value).toBe(polyAt(F, memory.slice(s, s + length), x));
      }
      const indices = Int32Array.from(random.symbols(length, 200));
      check(
        (a) => ops.copy(a, space.gather(a - t, indices), length),
        (i) => memory[indices[i]],
      );
      check(
        (a, b) => ops.multiplyEach(a, a, b, length),
        (i) => F.mul(memory[t + i], memory[s + i]),
      );
      check(
        (a) => ops.clear(a, length),
        () => 0,
      );
      check(
        (a) => ops.copy(a, a + 3, length),
        (i) => memory[t + i + 3],
      );
      check(
        (a) => ops.copy(a, a - 1, length),
        (i) => memory[t + i - 1],
      );
      check(
        (a, b) => ops.copyBlocks(a, 1, b, -1, 1, length),
        (i) => memory[s - i],
      );
      space.scope(() => {
        const at = space.load(memory);
        expect(ops.dot(at + t, at + s, length)).toBe(F.dot(memory.slice(t, t + length), memory.slice(s, s + length)));
        ops.clear(at + t, length);
        expect([ops.trimmedLength(at + t, length), ops.leadingZeros(at + t, length)]).toEqual([0, length]);
        const only = random.below(length);
        space.set(at + t + only, F.size / F.p);
        expect([ops.trimmedLength(at + t, length), ops.leadingZeros(at + t, length)]).toEqual([only + 1, only]);
        expect(space.zerosOf(at + t, length)).toEqual(range(length).filter((i) => i !== only));
      });
    }
  });

  test('a program of butterflies agrees with the model, on narrow and wide cells', () => {
    const space = workspaceFor(size);
    const factor = () => 1 + random.below(size - 1);
    const steps = [
      [0, 1, factor()],
      [1, 0, 1],
      [2, 1, 1],
      [1, 2, factor()],
    ];
    const program = new Program(space, (step) => {
      for (const args of steps) step(...args, 1);
    });
    for (const width of F.p === 2 ? [7, 16, 48, 256, 272, 320] : [23]) {
      space.scope(() => {
        const memory = random.symbols(3 * width + 20, size);
        const at = space.load(memory);
        program.run(at + 1, width);
        for (const [target, source, c] of steps) {
          for (let i = 1; i <= width; i++)
            memory[target * width + i] = F.add(memory[target * width + i], F.mul(c, memory[source * width + i]));
        }
        expect(space.read(at, memory.length).join()).toBe(memory.join());
      });
    }
  });

  test('shuffles and differences agree with the model', () => {
    const space = workspaceFor(size);
    const symbols = random.symbols(157, size);
    const moves = [0, 11, 22].map((to) => ({ to, from: random.below(99), order: random.shuffled(range(11)) }));
    space.scope(() => {
      const target = space.allocate(38);
      new Shuffle(space, moves).run(target, space.load(symbols));
      expect([...space.read(target, 33)]).toEqual(
        moves.flatMap(({ from, order }) => order.map((i) => symbols[from + i])),
      );
      const changed = range(157).filter((i) => i === 156 || random.below(3) === 0);
      const other = symbols.map((symbol, i) => (changed.includes(i) ? F.add(symbol, size / F.p) : symbol));
      expect(space.differences(space.load(symbols), space.load(other), 157)).toEqual(changed);
    });
  });

  test('the batched kernels agree with the model', () => {
    const space = workspaceFor(size);
    for (const length of [...LENGTHS, 64, 83]) {
      const rows = range(3).map(() => random.symbols(length + 2, F.size));
      rows[1][0] ||= 1;
      space.scope(() => {
        const at = space.load(rows.flat());
        const factors = random.symbols(9, F.size).with(random.below(9), 0);
        const product = space.load(rows.flat());
        space.ops.convolve(product, length + 2, space.load(factors), 3, at, length + 2, 3, 3, length, 1, 1, 1);
        const sum = (i, j) =>
          j < length
            ? F.dot(
                factors.slice(3 * i, 3 * i + 3),
                rows.map((row) => row[j]),
              )
            : 0;
        expect([...space.read(product, 3 * length + 6)]).toEqual(
          rows.flatMap((row, i) => row.map((c, j) => F.add(c, sum(i, j)))),
        );

        space.ops.eliminate(at, length + 2, 3, at + length + 2, length);
        const inverse = F.inv(rows[1][0]);
        const expected = rows.flatMap((row, i) =>
          row.map((c, j) => (i === 1 || j >= length ? c : F.sub(c, F.mul(F.mul(row[0], inverse), rows[1][j])))),
        );
        expect([...space.read(at, expected.length)]).toEqual(expected);
      });
    }
  });
});

test('a long inner product over the largest prime does not overflow', () => {
  const space = workspaceFor(251 ** 2);
  const F = modelField(251);
  const length = 400_001;
  space.scope(() => {
    const at = space.load(new Uint16Array(length).fill(F.size - 1));
    expect(space.ops.dot(at, at, length)).toBe(F.mul(length % 251, F.mul(F.size - 1, F.size - 1)));
  });
});

test.each([16, 27, 64])('vectors over GF(%i²) survive the growth of memory', (q) => {
  const space = new Workspace(q ** 2);
  const symbols = randomFrom(1).symbols(50_000, q * q);
  const at = space.load(symbols);
  space.allocate(3_000_000);
  expect([...space.read(at, symbols.length)]).toEqual(symbols);
  expect(() => space.allocate(2 ** 31)).toThrow(/limit of 2000 MiB/);
  space.release(at);
});

test('the public field refuses what is no element', () => {
  const { field } = new HermitianCode({ q: 4, m: 15 });
  expect(() => field.add(16, 0)).toThrow(/a must be an integer from 0 to 15, but is 16/);
  expect(() => field.mul(1, '2')).toThrow(TypeError);
  for (const divide of [() => field.div(1, 0), () => field.inv(0), () => field.pow(0, -1)])
    expect(divide).toThrow(/division by zero/);
});

test.each([2, 16, 32, 256, 512, 1024, 8192, 65536, 25, 289, 65521])(
  'a vector times a matrix over GF(%i) agrees with the model at ragged sizes, and touches nothing else',
  (size) => {
    const [F, space, random] = [fieldOfSize(size), workspaceFor(size), randomFrom(size)];
    for (const [rows, columns] of [
      [0, 5],
      [1, 1],
      [63, 17],
      [65, 33],
      [7, 97],
      [131, 49],
      [1030, 3],
    ]) {
      const stride = columns + 3;
      const vector = random.symbols(rows + 70, size).map((symbol) => (random.below(4) ? symbol : 0));
      const [matrix, before] = [random.symbols((rows + 70) * stride, size), random.symbols(columns + 70, size)];
      const sum = (j) =>
        F.dot(
          vector.slice(0, rows),
          range(rows).map((i) => matrix[i * stride + j]),
        );
      space.scope(() => {
        const target = space.load(before);
        space.addProduct(target + 1, space.load(vector), space.load(matrix), stride, rows, columns);
        expect([...space.read(target, before.length)]).toEqual(
          before.map((old, i) => (i >= 1 && i <= columns ? F.add(old, sum(i - 1)) : old)),
        );
      });
    }
  },
);

test('words longer than the scratch area go in and out, and are gathered', () => {
  const space = workspaceFor(1024);
  const length = 2 ** 18 + 21;
  const word = Uint16Array.from(range(length), (i) => i % 1021);
  const backwards = Int32Array.from(range(length), (i) => length - 1 - i);
  space.scope(() => {
    expect(space.read(space.gather(space.load(word), backwards), length).join()).toBe(word.toReversed().join());
  });
});
