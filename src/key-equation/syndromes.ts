// The key equations in syndrome form.
//
// Dividing by the modulus at infinity turns it into a power of x. Terms of R⁽ᵗ⁾ of pole order up to t·m only move the
// right side within its bound, so they are dropped: what is left has n − k symbols, and the work follows that number.

import type { Curve } from '../curve/curve.js';
import { clearUpTo } from '../curve/functions.js';
import type { CurveFunction } from '../curve/ring.js';
import type { Modulus } from '../curve/tail.js';
import { quotientAtInfinity } from '../curve/tail.js';
import type { PadeProblem } from '../matrix/demand-driven.js';
import type { Weights } from '../matrix/weights.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { degreeRange, entryAt, place, rowRange, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import type { KeyEquations } from './equations.js';

export interface Syndromes extends PadeProblem {
  /** The power of x that the series' constant term stands for. It may be negative. */
  readonly low: number;
}

export interface WeightedMatrix {
  readonly matrix: PolyMatrix;
  readonly weights: Weights;
}

/** Row j is yʲ·f·x^degree / modulus modulo x^degree, without the terms of pole order up to that of yʲ plus `floor`. */
export function syndromeMatrix(curve: Curve, modulus: Modulus, f: CurveFunction, floor: number): PolyMatrix {
  const { ring, rank, space } = curve;
  const low = ring.lowestDegree(floor);
  if (low >= modulus.degree) return zeroMatrix(space, rank, rank, 0);
  const matrix = quotientAtInfinity(curve, modulus, f, low);
  for (let j = 0; j < rank; j++) clearUpTo(ring, rowRange(matrix, j), floor + ring.orders[j] - rank * low);
  return matrix;
}

/** The equations as a Padé problem. A solution leads in its first A columns, and weighs the pole order of Λ plus one. */
export function syndromes({ curve, modulus, offsets, equations }: KeyEquations): Syndromes {
  const { space, ring, rank } = curve;
  // What is dropped weighs less than the unknown that it multiplies.
  const floorOf = (bound: number, offset: number): number => bound + offset - 1;
  const low = ring.lowestDegree(floorOf(equations[0].bound, Math.min(...offsets)));
  const left: number[] = [];
  const right: number[] = [];
  for (const offset of offsets) for (const order of ring.ordersOfY(offset)) left.push(order);
  for (const { bound } of equations) for (const order of ring.ordersOfY(rank * low - bound)) right.push(order);
  const settled = Math.max(0, -low);
  if (offsets.length === 1 && equations.length === 1) {
    const series = syndromeMatrix(curve, modulus, equations[0].factors[0] as CurveFunction, equations[0].bound);
    return { series, low, step: rank, left, right, settled };
  }
  const series = zeroMatrix(space, left.length, right.length, modulus.degree - low);
  equations.forEach(({ bound, factors }, column) => {
    factors.forEach((factor, row) => {
      const floor = floorOf(bound, offsets[row]);
      if (!factor) return;
      space.scope(() =>
        place(
          space,
          series,
          rank * row,
          rank * column,
          syndromeMatrix(curve, modulus, factor, floor),
          ring.lowestDegree(floor) - low,
        ),
      );
    });
  });
  return { series, low, step: rank, left, right, settled };
}

/** The syndromes above powers of x. The solutions are the rows that this matrix takes to zero modulo x^length. */
export function keyRelations(key: KeyEquations): WeightedMatrix & { slack: number[]; conditions: number } {
  const { space, rank } = key.curve;
  const { series, right } = syndromes(key);
  const { rows } = series;
  const columns = key.start.leads.map(({ weight }) => weight);
  const least = Math.min(...columns);
  // Below these degrees a column can never outweigh an unknown.
  const starts = right.map((weight) => Math.min(series.length, Math.ceil((least - weight) / rank)));
  const skipped = Math.min(...starts);
  const order = series.length - skipped;
  const matrix = zeroMatrix(space, rows + right.length, right.length, order + 1);
  const zero = space.allocate(1);
  const products = key.restricted
    ? multiply(space, key.start.matrix, series, series.length, skipped)
    : degreeRange(series, skipped, Infinity);
  place(space, matrix, 0, 0, products);
  let conditions = 0;
  for (let column = 0; column < starts.length; column++) {
    const start = starts[column];
    // The plain syndromes are zero there already.
    for (let row = 0; row < rows && key.restricted && start > skipped; row++) {
      space.ops.copyBlocks(entryAt(matrix, row, column), right.length, zero, 0, 1, start - skipped);
    }
    space.set(entryAt(matrix, rows + column, column, start - skipped), 1);
    columns.push(right[column] + rank * start);
    conditions += series.length - start;
  }
  space.release(zero);
  return {
    matrix: degreeRange(matrix, 0, order),
    weights: { step: rank, columns },
    slack: starts.map((start) => start - skipped),
    conditions,
  };
}
