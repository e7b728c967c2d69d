// Substituting a power series u(t) for x in rows of polynomials, and undoing that, by divide and conquer.

import type { Workspace } from '../field/workspace.js';
import { FEW_TAYLOR_TERMS } from '../thresholds.js';
import type { PolyMatrix } from './poly-matrix.js';
import {
  addMatrix,
  asRow,
  constant,
  degreeRange,
  entryAt,
  keepOnly,
  place,
  resized,
  rowRange,
  zeroMatrix,
} from './poly-matrix.js';
import { taylorShift, taylorTerms } from './polynomials.js';
import { multiply, timesPolynomial } from './product.js';
import { invertSeries } from './series.js';

/** u^count modulo t^precision. */
export function powerOfSeries(space: Workspace, u: PolyMatrix, count: number, precision = Infinity): PolyMatrix {
  if (count === 0) return constant(space, 1);
  const mark = space.mark();
  const root = powerOfSeries(space, u, count >> 1, precision);
  const square = multiply(space, root, root, precision);
  return keepOnly(space, mark, count % 2 === 1 ? multiply(space, u, square, precision) : square);
}

/** A copy of each entry with u for x, modulo t^precision. */
export function substitute(space: Workspace, matrix: PolyMatrix, u: PolyMatrix, precision: number): PolyMatrix {
  const mark = space.mark();
  const squares = [u];
  while (2 ** squares.length < matrix.length)
    squares.push(multiply(space, squares[squares.length - 1], squares[squares.length - 1], precision));
  const compose = (part: PolyMatrix): PolyMatrix => {
    if (part.length <= 1) return resized(space, part, part.length);
    const start = space.mark();
    const level = 31 - Math.clz32(part.length - 1);
    const low = compose(degreeRange(part, 0, 2 ** level));
    const high = timesPolynomial(space, squares[level], compose(degreeRange(part, 2 ** level, Infinity)), precision);
    const sum = resized(space, high, Math.max(low.length, high.length));
    addMatrix(space, sum, low);
    return keepOnly(space, start, sum);
  };
  return keepOnly(space, mark, compose(matrix));
}

/** The first `count` terms of each entry with x + α for x. */
export function shifted(space: Workspace, matrix: PolyMatrix, alpha: number, count = matrix.length): PolyMatrix {
  const result = zeroMatrix(space, matrix.rows, matrix.columns, Math.min(count, matrix.length));
  const shift = (row: PolyMatrix): PolyMatrix => {
    if (alpha === 0) return row;
    if (count <= FEW_TAYLOR_TERMS) return taylorTerms(space, row, alpha, count);
    // `taylorShift` takes about p operations a symbol.
    return space.field.characteristic > 256
      ? substitute(space, row, asRow(space.load([alpha, 1]), 2), count)
      : taylorShift(space, row, alpha);
  };
  for (let row = 0; row < matrix.rows; row++)
    space.scope(() => place(space, result, row, 0, degreeRange(shift(rowRange(matrix, row)), 0, result.length)));
  return result;
}

/**
 * If u has a zero of order e, the series in t are free over those in u, with the basis 1, t, …, t^(e−1). Given a column
 * of series in t, this returns a row of e series in u for each, with `count` terms. As a flat row it has the coordinate
 * of uᵏ·tⁱ at index e·k + i. `u` must be known to e·(count + 1) terms.
 */
export function coordinatesOver(
  space: Workspace,
  series: PolyMatrix,
  u: PolyMatrix,
  e: number,
  count: number,
): PolyMatrix {
  const result = zeroMatrix(space, series.rows, e, count);
  const powersOfT = zeroMatrix(space, e, 1, e);
  for (let i = 0; i < e; i++) space.set(entryAt(powersOfT, i, 0, i), 1);
  const inverse = invertSeries(space, degreeRange(u, e, Infinity), e * count);
  const solve = (rest: PolyMatrix, from: number, to: number): void => {
    if (to - from === 1) {
      space.ops.copyBlocks(
        entryAt(result, 0, 0, from),
        result.stride,
        rest.at,
        rest.stride,
        Math.min(e, rest.length),
        rest.rows,
      );
      return;
    }
    const half = (to - from) >> 1;
    const precision = e * (to - from);
    solve(rest, from, from + half);
    space.scope(() => {
      const known = substitute(space, degreeRange(result, from, from + half), u, precision);
      const left = resized(space, rest, precision);
      addMatrix(space, left, multiply(space, known, powersOfT, precision), space.field.neg(1));
      const divisor = powerOfSeries(space, inverse, half, precision - e * half);
      solve(multiply(space, degreeRange(left, e * half, Infinity), divisor, precision - e * half), from + half, to);
    });
  };
  if (count > 0) solve(series, 0, count);
  space.release(powersOfT.at);
  return result;
}
