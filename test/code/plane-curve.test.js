import { expect, test } from 'vitest';
import { AGCode, OnePointCode, PlaneCurve } from '../../dist/index.js';
import { vectors } from '../support/model.js';
import { range } from '../support/random.js';

test.each(vectors('linear-codes').curves)('$curve has the gaps and dimensions of the vectors', (row) => {
  const curve = new PlaneCurve({ field: row.field, curve: row.curve });
  expect(curve.genus).toBe(row.genus);
  for (const [place, gaps] of Object.entries(row.gaps)) expect(curve.gaps(place)).toEqual(gaps);
  for (const [divisor, dimension] of Object.entries(row.dimensions))
    expect([curve.dimension(divisor), curve.basis(divisor).length]).toEqual([dimension, dimension]);
});

const CURVES = [
  [8, 'y^8 + y = x^2*(x^8 + x)', 'inf', [5, 7]],
  [8, 'x^3*y + y^3 + x', '(1 : 0 : 0)', [2, 3, 6]],
  [9, 'y^3 + y = x^4', '(0, 0)', [3, 4]],
  [13, 'x^2*y^2 + x^2 + 2*y^2 + 3*x*y + y', '(0, 0)', [2, 3, 9]],
  [257, 'y^2 = x^6 + x + 1', '(0, 1)', [2, 5]],
  [4, 'x = y^2', 'inf', [2, 3]],
  [5, 'line', 'inf', [2, 4]],
];

test.each(CURVES)(
  'over GF(%i), %s has the gaps that its dimensions show, and places of a given degree',
  (field, text, place, degrees) => {
    const curve = new PlaneCurve({ field, curve: text });
    const dimensions = range(2 * curve.genus + 1).map((m) => curve.dimension(`${m}*${place}`));
    expect(curve.gaps(place)).toEqual(range(dimensions.length).filter((m) => dimensions[m] === dimensions[m - 1]));
    for (const degree of [1, ...degrees]) {
      const found = curve.place(degree, { seed: degree });
      expect([curve.dimension(`30*${found}`), curve.place(degree, { seed: degree })]).toEqual([
        30 * degree + 1 - curve.genus,
        found,
      ]);
      // A place of higher degree takes no rational one away.
      expect(new AGCode({ field, curve: text, divisor: found }).n).toBe(curve.points().length - (degree === 1 ? 1 : 0));
    }
  },
);

test('a basis is as simple as can be, and a degree without places is refused', () => {
  const hermitian = new PlaneCurve({ field: 9, curve: 'y^3 + y = x^4' });
  expect([hermitian.basis('7*inf'), hermitian.basis('4*(0, 0)'), hermitian.basis('-inf')]).toEqual([
    ['1', 'x', 'y', 'x^2', 'x*y'],
    ['(y^2 + 1)/x^4', '(y^2 + 1)/x^3', '1'],
    [],
  ]);
  expect(new PlaneCurve({ field: 8, curve: CURVES[0][1] }).basis('10*inf')).toHaveLength(3);
  expect(() => hermitian.place(2)).toThrow('no place of degree 2 was found');
});

test.each([
  [
    'x^3*y + y^3 + x',
    ['x^3*y + y^3*z + z^3*x', 'X^3*Y + Y^3*Z + Z^3*X', 'x^3y + y^3z + z^3x', 'x³y + y³z + xz³', 'x^{3}y + y^{3} + x'],
  ],
  ['x*y^2 + x*y + x^2 + 1', ['y^2 + y = x + 1/x', 'y(y + 1) = (x^2 + 1)/x', 'y^2 + y = x + 1/x^2 + (x + 1)/x^2']],
  ['x^2*y + y + x', ['y = 1/(x + 1) + 1/(x^2 + 1)', 'y/(x + y) = x/((x + y)(x^2 + 1))']],
  [
    'y^2 + a*x*y + x^3 + a^2',
    ['y^2 + wxy = x^3 + w^2', 'y² + αxy = x³ + α²', 'y^2 + z4*x*y = x^3 + z4^2', 'y^2 + F.1 x y = x^3 + F.1^2'],
  ],
])('%s can be written as it is published', (plain, spellings) => {
  const pointsOf = (curve) => new PlaneCurve({ field: 16, curve }).points();
  for (const curve of spellings) expect(pointsOf(curve), curve).toEqual(pointsOf(plain));
});

test.each([
  ['x3y + y3 + x', '"x3y" is ambiguous; for a product of powers write x^3*y'],
  ['y^2 + y = x^3 + z3', '"z3" is ambiguous'],
  ['y^2 + y = x^3 + z', 'it has z but is not homogeneous'],
  ['y^2 + w*y = x^3 + b', 'the generator is called w before'],
  ['y^2 + Y = x^3', 'y is called y before'],
  ['y^2 + y = 1/x(x + 1)', 'may belong to the denominator or not'],
  ['y = x/(x + x)', 'this divides by zero'],
])('%s is refused', (curve, message) => {
  expect(() => new PlaneCurve({ field: 16, curve })).toThrow(message);
});

test('points of the line may be plain elements', () => {
  const points = [3, 0, 6, 1].map((x) => [x, 0]);
  expect(new OnePointCode({ field: 7, curve: 'line', k: 2, points: [3, 0, 6, 1] }).points()).toEqual(points);
  expect(new AGCode({ field: 7, curve: 'line', divisor: '2*(5)', points: [3, 0, 6, 1] }).points()).toEqual(points);
});
