import { describe, expect, test } from 'vitest';
import { workspaceFor } from '../../dist/field/workspace.js';
import { multiply, multiplySparse } from '../../dist/poly/product.js';
import { invertSeries, quotientOfSeries, remainder } from '../../dist/poly/series.js';
import { evaluation, extension, interpolation } from '../../dist/poly/transform.js';
import { matrixMul, modelField, polyAt, polyDivide, polyMul, trim } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';
import { fetch, randomMatrix, store } from '../support/workspace.js';

describe.each([2, 3, 4, 5, 7, 8, 9, 16, 17, 27, 32])('polynomials over GF(%i²)', (q) => {
  const F = modelField(q);
  const space = workspaceFor(q ** 2);
  const random = randomFrom(q);
  const apply = ({ program, cells, output }, input, count) =>
    space.scope(() => {
      const at = space.allocate(cells);
      space.write(at, input);
      program.run(at, 1);
      return [...space.read(at + output, count)];
    });

  test('transforms evaluate, interpolate and extend on any run of points', () => {
    const most = Math.min(F.size, q > 16 ? 40 : 90);
    for (const count of new Set([1, 2, most, ...range(12).map(() => 1 + random.below(most))])) {
      const f = random.symbols(count, F.size);
      const from = random.below(F.size);
      const to = Math.min(F.size, from + 1 + random.below(most));
      const long = random.symbols(1 + random.below(3 * most), F.size);
      expect(apply(evaluation(space, long.length, from, to), long, to - from)).toEqual(
        range(to - from).map((i) => polyAt(F, long, from + i)),
      );
      const values = range(most).map((x) => polyAt(F, f, x));
      expect(apply(interpolation(space, count), values.slice(0, count), count)).toEqual(f);
      if (count < most)
        expect(apply(extension(space, count, most), values.slice(0, count), most - count)).toEqual(values.slice(count));
    }
  });

  test('the schoolbook product agrees with the model', () => {
    const [a, b] = [randomMatrix(random, F.size, 2, 3, 5), randomMatrix(random, F.size, 3, 4, 7)];
    space.scope(() =>
      expect(fetch(space, multiplySparse(space, store(space, a), store(space, b)))).toEqual(matrixMul(F, a, b)),
    );
  });

  test.each([
    [1, 1, 1, 9000, 7000],
    [1, 1, 1, 300, 20_000],
    [12, 12, 12, 100, 90],
    [9, 14, 5, 400, 30],
    [1, 20, 20, 150, 700],
  ])(
    'the fast %i×%i by ×%i product of lengths %i and %i equals the schoolbook one',
    (rows, inner, columns, lengthA, lengthB) => {
      space.scope(() => {
        const a = store(space, randomMatrix(random, F.size, rows, inner, lengthA));
        const b = store(space, randomMatrix(random, F.size, inner, columns, lengthB));
        for (const limit of [Infinity, Math.max(lengthA, lengthB) + 1]) {
          expect(JSON.stringify(fetch(space, multiply(space, a, b, limit)))).toBe(
            JSON.stringify(fetch(space, multiplySparse(space, a, b, limit))),
          );
        }
      });
    },
  );

  test('series inverses and remainders agree with the model', () => {
    for (const length of [1, 2, 37]) {
      const f = [...random.symbols(length, F.size).with(0, 1 + random.below(F.size - 1)), 1 + random.below(F.size - 1)];
      const long = random.symbols(60, F.size);
      space.scope(() => {
        for (const precision of [1, 29, 531]) {
          const [[inverse]] = fetch(space, invertSeries(space, store(space, [[f]]), precision));
          expect(trim(polyMul(F, f, inverse).slice(0, precision))).toEqual([1]);
          const [[quotient]] = fetch(
            space,
            quotientOfSeries(space, store(space, [[long]]), store(space, [[f]]), precision),
          );
          expect(trim(polyMul(F, f, quotient).slice(0, precision))).toEqual(trim(long.slice(0, precision)));
        }
        expect(fetch(space, remainder(space, store(space, [[long]]), store(space, [[f]])))).toEqual([
          [polyDivide(F, long, f).remainder],
        ]);
      });
    }
  });
});
