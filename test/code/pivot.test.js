import { expect, test } from 'vitest';
import { AGCode, UniqueDecoder } from '../../dist/index.js';
import { hermitian } from '../support/command.js';
import { expectConsistent, expectRadii } from '../support/linear-codes.js';
import { fieldOfSize } from '../support/model.js';
import { randomFrom, range, transmit } from '../support/random.js';

const HERMITIAN = { field: 16, curve: 'y^4 + y = x^5' };

test.each([
  [HERMITIAN, ['inf', '(0, 0)', '(0, 1)'], 75],
  [{ field: 8, curve: 'x^3*y + y^3 + x' }, ['(0, 0)', '(1 : 0 : 0)', '(0 : 1 : 0)'], 26],
  [{ field: 9, curve: 'y^4 = x^3 + x' }, ['inf', '(0, 0)'], 32],
])('on %o the pivot has the best bound, and changes no codeword', (options, places, most) => {
  const random = randomFrom(most);
  for (const degree of [...range(8).map((i) => most - 2 * i), 7, 9, 14]) {
    const others = places.slice(1).map(() => random.pick([-3, -2, -1, 1, 2, 4]));
    const terms = [degree - others.reduce((a, b) => a + b) || 1, ...others].map((count, i) => `${count}*${places[i]}`);
    const build = (list, pivot) => new AGCode({ ...options, divisor: list.join(' + '), pivot });
    const [code, reversed, ...fixed] = [
      build(terms),
      build(terms.toReversed()),
      ...places.map((at) => build(terms, at)),
    ];
    const best = Math.max(...fixed.map(({ minimumDistance }) => minimumDistance));
    expect([code.minimumDistance >= best, reversed.minimumDistance]).toEqual([true, code.minimumDistance]);
    expect([reversed.pivot, build(terms, code.pivot).minimumDistance]).toEqual([code.pivot, best]);
    for (const other of [reversed, ...fixed]) expect(other.generatorMatrix()).toEqual(code.generatorMatrix());
    expectRadii(code, random);
  }
});

test('a pivot is shown, may be named, and must be one place outside the points', () => {
  const options = { ...HERMITIAN, divisor: '64*inf - 2*(0, 0)' };
  expect(new AGCode(options)).toMatchObject({ minimumDistance: 4, pivot: '(0, 0)' });
  expect(new AGCode({ ...options, pivot: 'inf' }).minimumDistance).toBe(1);
  const info = hermitian(['info', '--q', '4', '--divisor', options.divisor]).stdout;
  expect(info).toMatch(/^pivot +\(0, 0\)$/m);
  expect(() => new AGCode({ ...options, pivot: '(0, 1)' })).toThrow('this place is among the points');
  expect(() => new AGCode({ ...options, pivot: '2*inf' })).toThrow('it must be one rational place');
});

test('a one-point code keeps its messages at another pivot', () => {
  const points = new AGCode({ ...HERMITIAN, divisor: 'inf' }).points().slice(1);
  const [code, other] = ['inf', '(0, 0)'].map(
    (pivot) => new AGCode({ ...HERMITIAN, divisor: '20*inf', points, pivot }),
  );
  const { message, received } = transmit(code, randomFrom(1), 20);
  expect([...new UniqueDecoder(other).decode(received).message]).toEqual(message);
  expect(other.generatorMatrix()).toEqual(code.generatorMatrix());
});

test.each([
  [4, 'x = y^2', 1, [4, 2, 3]],
  [9, 'x = y^3 + 1', 3, [9, 5, 5]],
  [16, 'x = y^4 + y^2', 5, [16, 10, 7]],
])('over GF(%i), %s has dx = 0 and still a dual', (field, curve, m, parameters) => {
  const code = new AGCode({ field, curve, divisor: `${m}*inf` });
  const dual = code.dual();
  expect([dual.n, dual.k, dual.minimumDistance]).toEqual(parameters);
  expect(code.parityCheckMatrix().every((row) => dual.isCodeword(row))).toBe(true);
  expectConsistent(dual, fieldOfSize(field), randomFrom(m));
});

test.each(['y^64 + x^32*y', 'y^48 + x^31*y', 'y^32 + x^16*y'])(
  'a general place of %s + … is refused by its gaps',
  (top) => {
    expect(() => new AGCode({ field: 257, curve: `${top} + x^3 + x + 256`, divisor: '100*(0, 1)' })).toThrow(
      'name a more special place',
    );
  },
);
