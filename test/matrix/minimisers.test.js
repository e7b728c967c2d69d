// Each basis that a decoder computes is checked by the model: its rows lie in the module, it is in weak Popov form,
// and its determinant has the module's degree. For a weak Popov basis that degree is the sum of the leading degrees.
import { expect, test } from 'vitest';
import { workspaceFor } from '../../dist/field/workspace.js';
import { HermitianCode, PowerDecoder } from '../../dist/index.js';
import { interpolate, listWeights, zerosOf } from '../../dist/interpolation/module.js';
import { interpolateAtPoints } from '../../dist/interpolation/re-encoding.js';
import { keyEquations } from '../../dist/key-equation/equations.js';
import { solveByOrderBasis, solveOnDemand } from '../../dist/key-equation/locator.js';
import { keyMatrix } from '../../dist/key-equation/named.js';
import { keyRelations } from '../../dist/key-equation/syndromes.js';
import { parentOf } from '../../dist/linear/linear-code.js';
import { alekhnovich } from '../../dist/matrix/alekhnovich.js';
import { muldersStorjohann } from '../../dist/matrix/mulders-storjohann.js';
import { FactoredOrderBasis, orderBasis } from '../../dist/matrix/order-basis.js';
import { leastRow } from '../../dist/matrix/weights.js';
import { receive } from '../../dist/parent/reception.js';
import {
  fieldOfSize,
  functionAt,
  leadUnderPhi,
  matrixMul,
  modelField,
  modelPoints,
  modelSeries,
  polyAdd,
  polyAt,
  polyMul,
} from '../support/model.js';
import { messagesOf, randomFrom, range, transmit } from '../support/random.js';
import { fetch, randomMatrix, store } from '../support/workspace.js';

function forWords(count, body) {
  const random = randomFrom(count);
  const models = [2, 3, 4].map(modelField);
  for (const _ of range(count)) {
    const F = random.pick(models);
    const n = random.pick([F.q ** 3, F.q * (1 + random.below(F.size))]);
    const code = new HermitianCode({ q: F.q, n, m: random.below(n) });
    const erasures = random.pick([0, random.below(code.designedDistance)]);
    const word = transmit(code, random, random.below(n - erasures + 1), { erasures });
    const { space } = parentOf(code);
    const erased = word.erasures.toSorted((a, b) => a - b);
    const points = modelPoints(F).slice(0, n);
    space.scope(() =>
      body({
        F,
        code,
        space,
        random,
        points,
        erased,
        symbols: word.received,
        reception: receive(parentOf(code), parentOf(code).space.load(word.received), erased),
      }),
    );
  }
}

function expectReduced(rows, leads, { columns, step }, determinantDegree) {
  expect(rows.map((row) => leadUnderPhi(row, columns, step))).toEqual(leads);
  expect(leads.map(({ column }) => column)).toEqual(range(columns.length));
  expect(leads.reduce((sum, { column, weight }) => sum + (weight - columns[column]) / step, 0)).toBe(determinantDegree);
}

const pascal = (top, bottom) =>
  bottom === 0 || bottom === top ? 1 : pascal(top - 1, bottom - 1) + pascal(top - 1, bottom);

test('the bases of the Guruswami–Sudan module', () => {
  forWords(40, ({ F, code: { q }, space, random, points, erased, symbols, reception }) => {
    const s = 1 + random.below(q < 4 ? 3 : 2);
    const ell = s + random.below(2);
    const bases = [
      interpolateAtPoints(reception.code, zerosOf(reception, s), ell),
      ...['mulders-storjohann', 'alekhnovich', 'order-basis'].map((minimiser) =>
        interpolate(reception, { s, ell }, minimiser),
      ),
    ];
    for (const [index, { matrix, leads, subtracted }] of bases.entries()) {
      const rows = fetch(space, matrix);
      // A whole basis is checked by its determinant. The others must hold the same least lead as that.
      const weights = listWeights(reception.code, ell);
      if (index === 1 || index === 2)
        expectReduced(rows, leads, weights, ((points.length - erased.length) * s * (s + 1)) / 2);
      expect(rows.map((row) => leadUnderPhi(row, weights.columns, weights.step))).toEqual(leads);
      expect(leads[leastRow(leads)]).toEqual(bases[1].leads[leastRow(bases[1].leads)]);
      const offset = subtracted ? fetch(space, subtracted)[0] : [];
      // A random combination of the rows fails a condition nearly always if any row does.
      const row = rows.reduce((sum, next) => {
        const factor = random.symbols(3, F.size);
        return sum.map((entry, j) => polyAdd(F, entry, polyMul(F, factor, next[j])));
      });
      for (const [position, point] of points.entries()) {
        if (erased.includes(position)) continue;
        const value = F.sub(symbols[position], functionAt(F, offset, point));
        const series = range(ell + 1).map((t) => modelSeries(F, row.slice(q * t, q * t + q), point, s));
        for (const i of range(s)) {
          const terms = series
            .slice(i)
            .map((term, e) => polyMul(F, term, [F.mul(pascal(i + e, i) % F.p, F.pow(value, e))]));
          expect(
            terms
              .reduce((a, b) => polyAdd(F, a, b))
              .slice(0, s - i)
              .some(Boolean),
          ).toBe(false);
        }
      }
    }
  });
});

test('the bases of the key equations', () => {
  forWords(80, ({ F, code: { q, n, m }, space, random, points, erased, symbols, reception }) => {
    const ell = m * 2 < n ? 1 + random.below(2) : 1;
    const key = keyEquations([reception], { s: 1, ell });
    const module = keyMatrix(key);
    const ideal = fetch(space, reception.ideal.matrix);
    const bases = [muldersStorjohann, alekhnovich].map((minimise) => minimise(space, module.matrix, module.weights));
    for (const { matrix, leads } of bases) {
      const rows = fetch(space, matrix);
      expectReduced(rows, leads, module.weights, ell * n);
      const holds = (row, point, symbol) => {
        const locator = F.dot(
          range(q).map((j) => polyAt(F, row[j], point[0])),
          ideal.map((f) => functionAt(F, f, point)),
        );
        return range(ell).every(
          (t) => F.mul(locator, F.pow(symbol, t + 1)) === functionAt(F, row.slice(q * (t + 1), q * (t + 2)), point),
        );
      };
      expect(rows.every((row) => points.every((point, at) => holds(row, point, symbols[at])))).toBe(true);
    }

    const orders = bases[0].leads.slice(0, q).map(({ weight }) => weight - 1);
    const relations = keyRelations(key);
    const order = relations.matrix.length;
    const approximants = orderBasis(space, relations.matrix, order, relations.weights);
    const rows = fetch(space, approximants.matrix);
    expectReduced(rows, approximants.leads, relations.weights, relations.conditions);
    expect(
      matrixMul(F, rows, fetch(space, relations.matrix))
        .flat()
        .some((entry) => entry.slice(0, order).some(Boolean)),
    ).toBe(false);
    expect(approximants.leads.slice(0, q).map(({ weight }) => weight - 1)).toEqual(orders);

    // The other two keep only Λ. It must have the same pole order, and satisfy the key equations.
    const least = solveByOrderBasis(key).least;
    const locators = [...fetch(space, solveOnDemand(key).all().matrix).slice(0, q), ...fetch(space, least.function)];
    const orderOf = (f) =>
      leadUnderPhi(
        f,
        range(q).map((j) => (q + 1) * j),
        q,
      ).weight;
    expect([...locators.map(orderOf), least.order]).toEqual([...orders, Math.min(...orders), Math.min(...orders)]);
    for (const locator of locators) {
      const values = points.map((point) => functionAt(F, locator, point));
      expect(erased.some((at) => values[at] !== 0)).toBe(false);
      for (const t of range(ell)) {
        const products = space.load(values.map((value, at) => F.mul(value, F.pow(symbols[at], t + 1))));
        expect(orderOf(fetch(space, reception.code.curve.interpolate(products))[0])).toBeLessThanOrEqual(
          orderOf(locator) + (t + 1) * m,
        );
      }
    }
  });
});

test.each([16, 256, 1024, 25, 49, 121, 169, 81, 17])(
  'a recorded order basis over GF(%i), with and without slack rows',
  (size) => {
    const F = fieldOfSize(size);
    const space = workspaceFor(size);
    const random = randomFrom(size);
    for (const [rank, columns, order] of [
      [5, 7, 19],
      [3, 18, 8],
    ]) {
      const slack = random.symbols(columns, 3);
      const series = [
        ...randomMatrix(random, size, rank, columns, order).map((row) =>
          row.map((entry, j) => entry.fill(0, 0, slack[j])),
        ),
        ...slack.map((power, i) => range(columns).map((j) => (i === j ? [...Array(power).fill(0), 1] : []))),
      ];
      const weights = { step: 4, columns: series.map((_, row) => random.below(9) + (row < rank ? 12 : 0)) };
      space.scope(() => {
        const matrix = store(space, series);
        const solve = (options) => new FactoredOrderBasis(space, matrix, order, weights, options);
        const { matrix: whole, leads } = solve({ fewRows: true }).all();
        const rows = fetch(space, whole);
        expectReduced(
          rows,
          leads,
          weights,
          slack.reduce((sum, power) => sum + order - power, 0),
        );
        expect(
          matrixMul(F, rows, series)
            .flat()
            .some((entry) => entry.slice(0, order).some(Boolean)),
        ).toBe(false);

        const plain = solve({ columns: rank }).least();
        const expected = [plain.leads.map(({ column }) => rows[column].slice(0, rank)), plain.leads];
        for (const options of [{}, { slack }]) {
          const basis = solve({ columns: rank, fewRows: true, ...options });
          const least = basis.least();
          expect([fetch(space, least.matrix), least.leads]).toEqual(expected);
          expect(fetch(space, basis.all().matrix)).toEqual(rows.map((row) => row.slice(0, rank)));
        }
      });
    }
  },
);

test.each([
  [4, 2, 4],
  [4, 4, 5],
  [3, 3, 8],
  [8, 2, 3],
])('q = %i, (%i, %i): interpolating by classes reaches the degrees of the explicit basis', (q, s, ell) => {
  const code = new HermitianCode({ q, m: q * q - 1 });
  const { space } = parentOf(code);
  const { received } = transmit(code, randomFrom(s), code.n >> 1);
  space.scope(() => {
    const reception = receive(parentOf(code), parentOf(code).space.load(received), []);
    const { matrix, leads } = interpolateAtPoints(reception.code, zerosOf(reception, s), ell);
    const { columns, step } = listWeights(reception.code, ell);
    expect(fetch(space, matrix).map((row) => leadUnderPhi(row, columns, step))).toEqual(leads);
    const explicit = interpolate(reception, { s, ell }, 'mulders-storjohann').leads;
    expect(leads).toEqual([explicit[leastRow(explicit)]]);
  });
});

test('Power decoding gives one answer with every minimiser, even where the least solution is not unique', () => {
  const random = randomFrom(5);
  for (const [q, m, ell, erasures] of [
    [3, 4, 2, 0],
    [4, 15, 1, 0],
    [4, 15, 2, 4],
    [5, 20, 2, 0],
    [5, 20, 3, 0],
    [4, 52, 1, 1],
  ]) {
    const code = new HermitianCode({ q, m });
    const decoders = ['auto', 'mulders-storjohann', 'alekhnovich', 'order-basis', 'demand-driven'].map(
      (minimiser) => new PowerDecoder(code, { ell, minimiser }),
    );
    for (const _ of range(400)) {
      const word = transmit(code, random, decoders[0].radius.expected + 2 - random.below(3 + erasures), { erasures });
      const answers = decoders.map((decoder) => messagesOf(decoder.decode(word.received, { erasures: word.erasures })));
      expect(answers).toEqual(answers.map(() => answers[0]));
    }
  }
});
