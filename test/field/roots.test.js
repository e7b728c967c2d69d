import { expect, test } from 'vitest';
import { workspaceFor } from '../../dist/field/workspace.js';
import { fieldOfSize, polyAt, polyMul } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';

const rootsOf = (space, polynomial) => space.scope(() => space.rootsOf(space.load(polynomial), polynomial.length));

test.each([2, 3, 4, 7, 9, 64, 125, 257, 289, 729, 1024])(
  'the roots over GF(%i) are the elements at which the polynomial vanishes',
  (size) => {
    const [random, F, space] = [randomFrom(size), fieldOfSize(size), workspaceFor(size)];
    for (const _ of range(60)) {
      const any = [...random.symbols(random.below(4), size), 1 + random.below(size - 1)];
      const polynomial = range(random.below(12)).reduce((product) => polyMul(F, product, [random.below(size), 1]), any);
      expect(rootsOf(space, [...polynomial, 0])).toEqual(
        range(size).filter((element) => polyAt(F, polynomial, element) === 0),
      );
    }
  },
);

test.each([
  [27, 27],
  [256, 256],
  [65521, 100],
  [65536, 1024],
])('over GF(%i), a product of %i linear factors gives them back', (size, degree) => {
  const space = workspaceFor(size);
  const { field } = space;
  const roots = randomFrom(size).shuffled(range(size)).slice(0, degree);
  const times = (terms, root) => [0, ...terms].map((term, i) => field.sub(term, field.mul(root, terms[i] ?? 0)));
  const product = roots.reduce(times, [1]);
  expect(rootsOf(space, product)).toEqual(roots.toSorted((a, b) => a - b));
});
