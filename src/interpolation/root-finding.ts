// The functions f of pole order at most m with Q(f) = 0. Q(f) has no more zeros than Q's weighted order, so it is
// zero as soon as its series at one point vanishes to one more term than that (the paper's Lemma 32).

import type { CurveFunction } from '../curve/free-module.js';
import { leastRow } from '../matrix/weights.js';
import type { CurveCode } from '../parent/curve-code.js';
import type { Found } from '../parent/reception.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { addMatrix, asRow, columnRange, place, resized, rowRange, zeroMatrix } from '../poly/poly-matrix.js';
import type { RootFinder } from '../poly/roots.js';
import { findSeriesRoots } from '../poly/roots.js';
import type { ReEncodedBasis } from './re-encoding.js';

/** From a row of A·(ℓ + 1) polynomials to one series for each power of z. */
export function coefficientSeries({ space, curve }: CurveCode, row: PolyMatrix, precision: number): PolyMatrix {
  const { rank } = curve;
  const ell = row.columns / rank - 1;
  const series = zeroMatrix(space, ell + 1, 1, precision);
  for (let t = 0; t < series.rows; t++) {
    space.scope(() => {
      const coefficient = columnRange(space, row, rank * t, rank);
      place(space, series, t, 0, curve.power(ell - t).toSeries(coefficient, precision));
    });
  }
  return series;
}

/** The functions whose series begin with one of the prefixes. Each is a root, so even a short prefix gives at most ℓ. */
export function functionsFrom({ space, curve, m }: CurveCode, prefixes: number[][]): CurveFunction[] {
  return prefixes.flatMap((prefix) => curve.fromSeries(asRow(space.load(prefix), prefix.length), m));
}

/** The codewords among the roots of the least row, for m < n. */
export function codewordsAmongRoots(
  code: CurveCode,
  { matrix, leads, subtracted }: ReEncodedBasis,
  finder: RootFinder,
): Found[] {
  const { space, curve, m } = code;
  const row = leastRow(leads);
  const precision = leads[row].weight + 1;
  const prefixes = findSeriesRoots(space, coefficientSeries(code, rowRange(matrix, row), precision), precision, finder);
  return functionsFrom(code, prefixes).flatMap((root) => {
    const f = resized(space, root, Math.floor(m / curve.rank) + 1);
    if (subtracted) addMatrix(space, f, subtracted);
    return code.contains(f) ? [{ codeword: curve.evaluate(f), function: f }] : [];
  });
}
