// The rational places of a model, in the order that users see.

import { valueOfTerms } from '../curve/cab-ring.js';
import type { FreeModule } from '../curve/free-module.js';
import { fromTerms } from '../curve/free-module.js';
import { rationalPoints } from '../curve/points.js';
import type { Rows } from '../field/elimination.js';
import { nullSpace, rowReduce, transposed, zeroRows } from '../field/linear-algebra.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { shifted } from '../poly/composition.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { degreeRange, resized, rowRange, transposeOf } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { invertSeries } from '../poly/series.js';
import { Germ } from './germ.js';
import type { Functions, Model } from './model.js';
import { inOtherChart } from './model.js';

export const MAX_PLACES = 2 ** 19;

export interface Place {
  /** [X, Y, Z] on the plane curve, with the last non-zero coordinate 1. */
  readonly point: readonly number[];
  readonly germ: Germ;
  /** The user's coordinates as (X : Y : Z), in the chart of the germ. */
  readonly coordinates: Functions;
}

/** The rational eigenvalues of multiplication by a function: the roots of the first relation among its powers. */
function eigenvalues(space: Workspace, action: PolyMatrix): number[] {
  const rank = action.rows;
  const powers = zeroRows(space, rank + 1, rank);
  space.set(powers.at, 1);
  for (let row = powers.at; row < powers.at + rank * powers.stride; row += powers.stride)
    space.addProduct(row + powers.stride, row, action.at, action.stride, rank, rank);
  return space.rootsOf(nullSpace(space, transposed(space, powers)).at, rank + 1);
}

/**
 * The points of a chart over α, where the plane curve does not show them. They are the ideals of codimension 1 in the
 * chart modulo u − α, and are found by adding one generator less one of its eigenvalues at a time.
 */
function pointsOver(chart: FreeModule, alpha: number): number[][] {
  const { space, field, rank } = chart;
  return space.scope(() => {
    let ideals: Rows[] = [zeroRows(space, 0, rank)];
    for (const generator of chart.actions) {
      if (ideals.every(({ rows }) => rows === rank - 1)) break;
      const action = resized(space, shifted(space, generator.matrix(), alpha, 1), 1);
      const values = eigenvalues(space, action);
      const withValue = (ideal: Rows, value: number): Rows => {
        const sum = zeroRows(space, rank + ideal.rows, rank);
        space.ops.copyBlocks(sum.at, sum.stride, action.at, action.stride, rank, rank);
        space.ops.copyBlocks(sum.at + rank * sum.stride, sum.stride, ideal.at, ideal.stride, rank, ideal.rows);
        for (let at = sum.at; at < sum.at + rank * sum.stride; at += sum.stride + 1)
          space.set(at, field.sub(space.get(at), value));
        return { ...sum, rows: rowReduce(space, sum).length };
      };
      ideals = ideals.flatMap((ideal) =>
        ideal.rows === rank - 1
          ? [ideal]
          : values.map((value) => withValue(ideal, value)).filter(({ rows }) => rows < rank),
      );
    }
    return ideals.map((ideal) => {
      const [one, ...generators] = space.read(nullSpace(space, ideal).at, rank);
      return [alpha, ...generators.map((value) => field.div(value, one))];
    });
  });
}

/** The points of the finite chart. Row 0 of the numerators is the denominator Δ, since b₀ = 1. */
function finitePoints({ charts: [chart], plane, numerators }: Model, progress: (fraction: number) => void): number[][] {
  const { space, field, rank } = plane;
  const singular = new Set(range(0, field.size).filter((alpha) => valueOfTerms(field, numerators[0], alpha, 0) === 0));
  const {
    xs,
    ys: [ys],
  } = rationalPoints(plane, MAX_PLACES + 1);
  const points = [...singular].flatMap((alpha) => pointsOver(chart, alpha));
  const columns = transposeOf(space, fromTerms(space, numerators, rank));
  for (let first = 0, end = 0; first < xs.length; first = end) {
    while (xs[end] === xs[first]) end++;
    if (singular.has(xs[first])) continue;
    progress(first / xs.length);
    space.scope(() => {
      const atAlpha = resized(space, shifted(space, columns, xs[first], 1), 1);
      for (const w of range(first, end).map((at) => ys[at])) {
        const values = space.allocate(rank);
        space.addProduct(
          values,
          space.load(range(0, rank).map((k) => field.pow(w, k))),
          atAlpha.at,
          atAlpha.stride,
          rank,
          rank,
        );
        const [denominator, ...generators] = space.read(values, rank);
        points.push([xs[first], ...generators.map((value) => field.div(value, denominator))]);
      }
    });
  }
  return points;
}

/**
 * The directions in which a branch passes through its point as that is blown up again and again, as far as `precision`
 * terms show them. With local coordinates (s, t), a direction is the value of t/s, or the field's size if that is infinite.
 * Then t/s less its value takes the place of t, or else s/t that of s.
 */
function directions({ point, germ, coordinates }: Place, precision: number): number[] {
  const { space, field } = germ.chart;
  const last = point.findLastIndex((value) => value !== 0);
  const { series } = germ.quotients([...coordinates.filter((_, at) => at !== last), coordinates[last]], precision);
  const local = [0, 1].map((row) => rowRange(series, row));
  const found = [];
  for (;;) {
    for (const { at } of local) space.set(at, 0);
    const known = Math.min(...local.map(({ length }) => length));
    const orders = local.map(({ at }) => space.ops.leadingZeros(at, known));
    const lower = orders[0] <= orders[1] ? 0 : 1;
    const rest = known - orders[lower];
    if (rest <= 0) return found;
    const [divisor, dividend] = [local[lower], local[1 - lower]].map((part) => degreeRange(part, orders[lower], known));
    local[1 - lower] = resized(space, multiply(space, dividend, invertSeries(space, divisor, rest), rest), rest);
    found.push(lower === 0 ? space.get(local[1].at) : field.size);
  }
}

/** The branches of one point, ascending by their directions. Distinct branches part after finitely many blow-ups. */
function sortBranches(branches: readonly Place[]): Place[] {
  const { space } = branches[0].germ.chart;
  for (let precision = 4; ; precision *= 2) {
    const keyed = branches.map((place) => ({ place, key: space.scope(() => directions(place, precision)) }));
    const difference = ({ key: a }: (typeof keyed)[0], { key: b }: (typeof keyed)[0]): number =>
      a.map((direction, at) => (at < b.length ? direction - b[at] : 0)).find((step) => step !== 0) ?? 0;
    if (keyed.every((a) => keyed.every((b) => a === b || difference(a, b) !== 0)))
      return keyed.sort(difference).map(({ place }) => place);
  }
}

/** It ascends in the order of the points: the affine ones by (x, y), then (X : 1 : 0) by X, then (1 : 0 : 0). */
export function keyOf([x, y, z]: readonly number[]): number {
  return z === 1 ? x * 2 ** 16 + y : 2 ** 32 + (y === 1 ? x : 2 ** 16);
}

export function placesOf(model: Model, progress: (fraction: number) => void): Place[] {
  const { charts, coordinates } = model;
  const { space, weights } = charts[0];
  const inChart = (chart: FreeModule, functions: Functions, points: number[][]): Place[] =>
    points.map((values) => {
      const germ = new Germ(chart, values);
      return { point: germ.ratios(functions), germ, coordinates: functions };
    });
  const byPoint = new Map<number, Place[]>();
  for (const place of [
    ...inChart(
      charts[0],
      coordinates,
      space.scope(() => finitePoints(model, progress)),
    ),
    ...inChart(charts[1], inOtherChart(weights.columns, coordinates), pointsOver(charts[1], 0)),
  ])
    byPoint.set(keyOf(place.point), [...(byPoint.get(keyOf(place.point)) ?? []), place]);
  return [...byPoint]
    .sort(([a], [b]) => a - b)
    .flatMap(([, branches]) => (branches.length > 1 ? sortBranches(branches) : branches));
}
