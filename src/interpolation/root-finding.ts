// The functions f of pole order at most m with Q(f) = 0. Q(f) has no more zeros than Q's weighted order, so it is
// zero as soon as its series at (0, 0) vanishes to one more term than that.
import type { Code } from '../code/code.js';
import { fromSeries, toSeries } from '../curve/hermitian/power-series.js';
import type { CurveFunction } from '../curve/ring.js';
import { asRow, firstColumns, type PolyMatrix, place, zeroMatrix } from '../poly/poly-matrix.js';
import { findSeriesRoots, type RootFinder } from '../poly/roots.js';

/** From a row of q·(ℓ + 1) polynomials to one series for each power of z. */
export function coefficientSeries({ space, curve: { q } }: Code, row: PolyMatrix, precision: number): PolyMatrix {
  const series = zeroMatrix(space, row.columns / q, 1, precision);
  for (let t = 0; t < series.rows; t++) {
    space.scope(() => {
      const coefficient = firstColumns(space, { ...row, at: row.at + q * t }, q);
      place(space, series, t, 0, toSeries(space, coefficient, precision));
    });
  }
  return series;
}

/** Every function in one of the sets of series is a root, so a short prefix gives at most ℓ of them. */
export function functionsFrom({ space, m }: Code, prefixes: number[][]): CurveFunction[] {
  return prefixes.flatMap((prefix) => fromSeries(space, asRow(space.load(prefix), prefix.length), m));
}

export function findRoots(code: Code, row: PolyMatrix, order: number, finder: RootFinder): CurveFunction[] {
  return functionsFrom(code, findSeriesRoots(code.space, coefficientSeries(code, row, order + 1), order + 1, finder));
}
