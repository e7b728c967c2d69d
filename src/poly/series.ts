// Division of power series and of polynomials, by Newton's iteration or, for few terms, term by term.

import { rightInverse } from '../field/linear-algebra.js';
import type { Workspace } from '../field/workspace.js';
import { LONG_DIVISION_UP_TO } from '../thresholds.js';
import {
  addMatrix,
  asRow,
  degreeRange,
  keepOnly,
  type PolyMatrix,
  resized,
  rowRange,
  trimmed,
  zeroMatrix,
} from './poly-matrix.js';
import { multiply } from './product.js';

/** One step of Newton's iteration, which takes an inverse in place from `known` terms to `wanted` ≤ 2·`known`. */
function liftInverse(space: Workspace, inverse: PolyMatrix, series: PolyMatrix, known: number, wanted: number): void {
  space.scope(() => {
    const current = degreeRange(inverse, 0, known);
    const defect = multiply(space, current, series, wanted, known);
    const correction = multiply(space, defect, current, wanted - known);
    addMatrix(space, degreeRange(inverse, known, wanted), correction, space.field.neg(1));
  });
}

/** 1 / series modulo x^precision, for a series with a non-zero constant term. */
export function invertSeries(space: Workspace, series: PolyMatrix, precision: number): PolyMatrix {
  const inverse = zeroMatrix(space, 1, 1, precision);
  const lift = (wanted: number): void => {
    if (wanted <= LONG_DIVISION_UP_TO) {
      space.set(inverse.at, 1);
      space.ops.divideTerms(inverse.at, wanted, series.at, series.length);
      return;
    }
    const known = Math.ceil(wanted / 2);
    lift(known);
    liftInverse(space, inverse, series, known, wanted);
  };
  lift(precision);
  return inverse;
}

/** numerator / denominator modulo x^precision, for a denominator with a non-zero constant term. */
export function quotientOfSeries(
  space: Workspace,
  numerator: PolyMatrix,
  denominator: PolyMatrix,
  precision: number,
): PolyMatrix {
  if (precision > LONG_DIVISION_UP_TO)
    return multiply(space, invertSeries(space, denominator, precision), numerator, precision);
  const quotient = resized(space, numerator, precision);
  space.ops.divideTerms(quotient.at, precision, denominator.at, denominator.length);
  return quotient;
}

/** The inverse modulo x^precision of a square matrix of series whose constant term is invertible. */
export function invertSeriesMatrix(space: Workspace, matrix: PolyMatrix, precision: number): PolyMatrix {
  const { rows, stride } = matrix;
  const inverse = zeroMatrix(space, rows, rows, precision);
  space.scope(() => {
    const first = rightInverse(space, { at: matrix.at, rows, length: rows, stride });
    space.ops.copyBlocks(inverse.at, inverse.stride, first.at, first.stride, rows, rows);
  });
  for (let known = 1; known < precision; known *= 2)
    liftInverse(space, inverse, matrix, known, Math.min(precision, 2 * known));
  return inverse;
}

function reversed(space: Workspace, { at, length }: PolyMatrix): PolyMatrix {
  const mirror = space.reserve(length);
  space.ops.copyBlocks(mirror, 1, at + length - 1, -1, 1, length);
  return asRow(mirror, length);
}

/** The first `count` terms of x^degree / divisor at infinity, times x^(count−1) so that they form a polynomial. */
export function reciprocal(space: Workspace, divisor: PolyMatrix, count: number): PolyMatrix {
  const mark = space.mark();
  return keepOnly(space, mark, reversed(space, invertSeries(space, reversed(space, divisor), count)));
}

/** Every entry modulo `divisor`, whose top coefficient is not zero. It may return a view. A caller may know the `reciprocal` already. */
export function remainder(
  space: Workspace,
  dividend: PolyMatrix,
  divisor: PolyMatrix,
  reciprocalOf = (count: number): PolyMatrix => reciprocal(space, divisor, count),
): PolyMatrix {
  const matrix = trimmed(space, dividend);
  const degree = divisor.length - 1;
  const count = matrix.length - degree;
  if (count <= 0) return matrix;
  const result = resized(space, matrix, degree);
  space.scope(() => {
    const inverse = reciprocalOf(count);
    for (let row = 0; row < matrix.rows; row++) {
      space.scope(() => {
        const top = degreeRange(rowRange(matrix, row), degree, Infinity);
        const quotient = multiply(space, inverse, top, Infinity, count - 1);
        addMatrix(space, rowRange(result, row), multiply(space, divisor, quotient, degree), space.field.neg(1));
      });
    }
  });
  return result;
}
