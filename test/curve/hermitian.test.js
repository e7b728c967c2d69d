import { describe, expect, test } from 'vitest';
import { hermitianCurve } from '../../dist/curve/hermitian/hermitian-curve.js';
import { vanishingIdeal } from '../../dist/curve/vanishing.js';
import { workspaceFor } from '../../dist/field/workspace.js';
import { asRow } from '../../dist/poly/poly-matrix.js';
import { functionAt, leadUnderPhi, modelField, modelPoints, modelSeries, polyMul, trim } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';
import { fetch, store } from '../support/workspace.js';

test.each([7, 8, 9, 11, 13, 16])('q = %i: evaluation agrees with the model, and interpolation undoes it', (q) => {
  const F = modelField(q);
  const points = modelPoints(F);
  const random = randomFrom(q);
  for (const width of [q * q, 19 + random.below(q * q - 19)]) {
    const curve = hermitianCurve(workspaceFor(q * q), width);
    const { space, n } = curve;
    const f = range(q).map(() => trim(random.symbols(width, F.size)));
    space.scope(() => {
      const values = curve.evaluate(store(space, [f]));
      const positions = [0, q - 1, q, n - 1, ...random.symbols(30, n)];
      expect(positions.map((at) => space.get(values + at))).toEqual(
        positions.map((at) => functionAt(F, f, points[at])),
      );
      expect(JSON.stringify(fetch(space, curve.interpolate(values)))).toBe(JSON.stringify([f]));
    });
  }
});

describe.each([2, 3, 4, 5])('the curve with q = %i', (q) => {
  const F = modelField(q);
  const points = modelPoints(F);
  const curve = hermitianCurve(workspaceFor(q * q));
  const { space, ring, n } = curve;
  const random = randomFrom(q);
  const orders = range(q).map((j) => (q + 1) * j);
  const randomFunction = (order) =>
    orders.map((weight) => trim(random.symbols(Math.max(0, Math.floor((order - weight) / q) + 1), F.size)));
  const orderOf = (f) => leadUnderPhi(f, orders, q).weight;
  const inScope = (name, body) => test(name, () => space.scope(body));

  inScope('evaluation and interpolation agree with the model, at every length', () => {
    for (let length = q; length <= n; length += q) {
      const short = hermitianCurve(workspaceFor(q * q), length / q);
      const f = randomFunction(random.below(3 * n));
      const values = points.slice(0, length).map((point) => functionAt(F, f, point));
      expect([...space.read(short.evaluate(store(space, [f])), length)]).toEqual(values);
      const [interpolant] = fetch(space, short.interpolate(space.load(values)));
      expect(points.slice(0, length).map((point) => functionAt(F, interpolant, point))).toEqual(values);
      expect(orderOf(interpolant)).toBeLessThan(length + 2 * curve.genus);
    }
  });

  inScope('products multiply the series and add the pole orders', () => {
    for (const _ of range(10)) {
      const [a, b] = [randomFunction(n), randomFunction(2 * q + random.below(n))];
      const stored = ring.multiply(store(space, [a]), store(space, [b]));
      const series = (f) => modelSeries(F, f, [0, 0], 2 * n + 2 * q);
      expect(series(fetch(space, stored)[0])).toEqual(trim(polyMul(F, series(a), series(b)).slice(0, 2 * n + 2 * q)));
      expect(ring.poleOrder(stored)).toBe(Math.min(orderOf(a), orderOf(b)) < 0 ? -1 : orderOf(a) + orderOf(b));
    }
  });

  inScope('series and derivatives agree with the model at any point', () => {
    const f = randomFunction(2 * n);
    const stored = store(space, [f]);
    expect(fetch(space, curve.toSeries(stored, 2 * n))[0][0]).toEqual(modelSeries(F, f, [0, 0], 2 * n));
    const slopes = curve.slopesAt(stored, range(n));
    for (const position of random.symbols(6, n)) {
      const series = modelSeries(F, f, points[position], q * q + q + 2);
      expect(fetch(space, curve.seriesAt(stored, position, q * q + q + 2))[0][0]).toEqual(series);
      expect(slopes[position]).toBe(series[1] ?? 0);
    }
  });

  inScope('m + 1 terms give the function back for every m, and a wrong later term gives none', () => {
    for (const m of range(n)) {
      const f = randomFunction(m);
      const series = curve.toSeries(store(space, [f]), m + 9);
      expect(curve.fromSeries(asRow(series.at, m + 1), m).map((found) => fetch(space, found)[0])).toEqual([f]);
      space.set(series.at + m + 8, F.add(space.get(series.at + m + 8), 1));
      expect(curve.fromSeries(series, m)).toEqual([]);
    }
  });

  inScope('a prefix of m terms or fewer gives every function that starts so', () => {
    const m = 2 * (q + 1);
    const f = randomFunction(m);
    const found = curve.fromSeries(curve.toSeries(store(space, [f]), m), m).map((g) => fetch(space, g)[0]);
    expect(new Set(found.map((g) => JSON.stringify(g))).size).toBe(F.size);
    for (const g of found) expect(modelSeries(F, g, [0, 0], m)).toEqual(modelSeries(F, f, [0, 0], m));
  });

  inScope('the ideal of a set of points vanishes there and has the right codimension', () => {
    for (const multiplicity of [1, 2, q + 2]) {
      const positions = random
        .shuffled(range(n))
        .slice(0, 1 + random.below(Math.min(n, 20)))
        .sort((a, b) => a - b);
      const rows = fetch(space, vanishingIdeal(curve, positions, multiplicity).matrix);
      for (const row of rows)
        for (const at of positions) expect(modelSeries(F, row, points[at], multiplicity)).toEqual([]);
      expect(rows.map((row) => orderOf(row) % q)).toEqual(range(q));
      expect(rows.reduce((sum, row, j) => sum + (orderOf(row) - orders[j]) / q, 0)).toBe(
        multiplicity * positions.length,
      );
    }
  });
});
