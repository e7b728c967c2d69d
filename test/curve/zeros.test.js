// On the line, the zeros of a function of low degree come from splitting it, and must be those of its values.
import { expect, test } from 'vitest';
import { ReedSolomonCode } from '../../dist/index.js';
import { parentOf } from '../../dist/linear/linear-code.js';
import { withRoots } from '../../dist/poly/polynomials.js';
import { randomFrom, range } from '../support/random.js';

test.each([
  [8192, 4200],
  [6561, 3000],
  [65521, 5000],
])('over GF(%i), on %i points', (field, n) => {
  const { curve, space } = parentOf(new ReedSolomonCode({ field, n, k: n - 10 }));
  const random = randomFrom(n);
  const ways = new Set();
  for (const degree of range(24)) {
    // Some of the roots are no points, and some are repeated.
    const roots = random.symbols(degree, field);
    space.scope(() => {
      const { zeros, values } = curve.zerosOf(withRoots(space, [...roots, ...roots.slice(0, degree % 3)]));
      expect(zeros).toEqual(range(n).filter((position) => roots.includes(curve.xAt(position))));
      ways.add(values === undefined);
    });
  }
  expect(ways.size).toBe(2);
});
