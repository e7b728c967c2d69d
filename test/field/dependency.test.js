import { expect, test } from 'vitest';
import { firstDependency } from '../../dist/field/dependency.js';
import { workspaceFor } from '../../dist/field/workspace.js';
import { fieldOfSize, rank } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';
import { soilScratch } from '../support/workspace.js';

const SHAPES = [
  [1, 0],
  [1, 1],
  [2, 1],
  [7, 16],
  [17, 16],
  [18, 17],
  [21, 35],
  [41, 35],
  [70, 69],
];

/** Dense rows, sparse ones whose pivots come out of order, or ones of a lower rank. */
function rowsOfKind(F, random, kind, count, length) {
  const dense = (rows) => range(rows).map(() => random.symbols(length, F.size));
  if (kind === 'dense') return dense(count);
  if (kind === 'sparse') return dense(count).map((row) => row.map((symbol) => (random.below(5) === 0 ? symbol : 0)));
  const rows = dense(random.below(count));
  while (rows.length < count) {
    const factors = random.symbols(rows.length, F.size);
    const columnOf = (j) => rows.map((row) => row[j]);
    rows.push(range(length).map((j) => F.dot(factors, columnOf(j))));
  }
  return rows;
}

test.each([2, 16, 64, 256, 1024, 65536, 3, 81, 729, 5, 49, 125, 17, 289, 65521])(
  'the first dependency among rows over GF(%i) is that of the plain model',
  (size) => {
    const F = fieldOfSize(size);
    const space = workspaceFor(size);
    const random = randomFrom(size);
    // The model is slow in the larger fields.
    for (const [count, length] of size > 256 ? SHAPES.slice(0, -2) : SHAPES) {
      for (const kind of ['dense', 'sparse', 'low rank']) {
        const rows = rowsOfKind(F, random, kind, count, length);
        const stride = 16 * Math.ceil((length + 1) / 16);
        const [last, factors] = space.scope(() => {
          const at = space.load(rows.flatMap((row) => [...row, ...random.symbols(stride - length, size)]));
          const combination = space.allocate(count);
          soilScratch(space);
          const found = firstDependency(space, { at, rows: count, length, stride }, combination);
          return [found, [...space.read(combination, count)]];
        });
        const independent = last < 0 ? count : last;
        expect(rank(F, rows.slice(0, independent))).toBe(independent);
        expect(factors.slice(independent)).toEqual(range(count - independent).map((i) => (i === 0 ? 1 : 0)));
        const columnOf = (j) => rows.map((row) => row[j]);
        expect(range(length).filter((j) => F.dot(factors, columnOf(j)) !== 0)).toEqual([]);
      }
    }
  },
);
