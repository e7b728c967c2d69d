// Functions as power series at one point of any curve. Where ∂F/∂y is not zero, the local parameter is t = x − α.
// Elsewhere it is y − β, and everything is done on the mirror image of the curve.

import type { Saved, Workspace } from '../../field/workspace.js';
import { range } from '../../integers.js';
import { orderBasis } from '../../matrix/order-basis.js';
import type { PolyMatrix } from '../../poly/poly-matrix.js';
import {
  addMatrix,
  asRow,
  degreeRange,
  entryAt,
  firstColumns,
  keepOnly,
  place,
  resized,
  rowRange,
  trimmed,
  zeroMatrix,
} from '../../poly/poly-matrix.js';
import { taylorShift } from '../../poly/polynomials.js';
import { multiply } from '../../poly/product.js';
import { invertSeries } from '../../poly/series.js';
import { allSums, fromTerms, timesY } from '../functions.js';
import type { CurveFunction, Ring } from '../ring.js';

/** Σ parts[j]·seriesʲ by Horner's rule, where `part` gives a polynomial. */
function horner(
  space: Workspace,
  count: number,
  part: (j: number) => PolyMatrix,
  series: PolyMatrix,
  precision: number,
): PolyMatrix {
  const sum = zeroMatrix(space, 1, 1, precision);
  for (let j = count - 1; j >= 0; j--) {
    space.scope(() => {
      const product = multiply(space, series, trimmed(space, sum), precision);
      space.ops.clear(sum.at, precision);
      place(space, sum, 0, 0, product);
      addMatrix(space, sum, degreeRange(part(j), 0, precision));
    });
  }
  return sum;
}

function columnOf(space: Workspace, row: PolyMatrix, j: number): PolyMatrix {
  const column = space.reserve(row.length);
  space.ops.copyBlocks(column, 1, row.at + j, row.columns, 1, row.length);
  return asRow(column, row.length);
}

/** A row of polynomials in t, taken as a polynomial in y, at a series. */
function substitute(space: Workspace, row: PolyMatrix, y: PolyMatrix, precision: number): PolyMatrix {
  return horner(space, row.columns, (j) => columnOf(space, row, j), y, precision);
}

/** `f` as a function of the mirror image, by Horner's rule in x, which there is y. */
function mirrored(f: CurveFunction, mirror: Ring): CurveFunction {
  const { space, rank, yOrder } = mirror;
  const length = Math.floor((yOrder * f.length) / rank) + yOrder + 1;
  const sum = zeroMatrix(space, 1, rank, length);
  const part = space.reserve(length * rank);
  for (let i = f.length - 1; i >= 0; i--) {
    timesY(mirror, part, sum.at, length);
    space.ops.clear(sum.at, length * rank);
    space.ops.copyBlocks(sum.at, rank, entryAt(f, 0, 0, i), 1, 1, f.columns);
    space.ops.addScaled(sum.at, part, 1, length * rank);
  }
  space.release(part);
  return trimmed(space, sum);
}

/** Conversions to any precision, at one point. */
export class Chart {
  /** In which t is x − α. */
  private readonly ring: Ring;
  /** The functions' own ring, if that is its mirror image. */
  private readonly original: Ring | undefined;
  private readonly alpha: number;
  private known = 1;
  private y: Saved;

  constructor(ring: Ring, mirror: Ring | undefined, [x, y]: readonly [number, number]) {
    const { space } = ring;
    this.ring = mirror ?? ring;
    this.original = mirror && ring;
    this.alpha = mirror ? y : x;
    this.y = space.scope(() => space.save(space.load([mirror ? x : y]), 1));
  }

  toSeries(f: CurveFunction, precision: number): PolyMatrix {
    const { ring } = this;
    const { space } = ring;
    const mark = space.mark();
    const shifted = taylorShift(space, this.original ? mirrored(f, ring) : trimmed(space, f), this.alpha);
    return keepOnly(space, mark, substitute(space, shifted, this.seriesOfY(precision), precision));
  }

  /** The functions are the rows of least weight in an order basis of 1, y, …, y^(A−1) and the prefix. */
  fromSeries(prefix: PolyMatrix, m: number): CurveFunction[] {
    const { ring, original } = this;
    const { space, field, rank } = ring;
    const precision = prefix.length;
    const series = zeroMatrix(space, rank + 1, 1, Math.max(1, precision));
    space.scope(() => {
      const y = this.seriesOfY(precision);
      space.set(series.at, 1);
      for (let j = 1; j < rank; j++) place(space, series, j, 0, multiply(space, y, rowRange(series, j - 1), precision));
      place(space, series, rank, 0, prefix);
    });
    const { matrix, leads } = orderBasis(space, series, precision, { step: rank, columns: [...ring.orders, m] });
    if (leads[rank].weight > m) return [];
    const length = Math.floor(m / rank) + 1;
    const functionOf = (row: number, factor: number, shift: number): CurveFunction => {
      const f = zeroMatrix(space, 1, rank, length);
      addMatrix(
        space,
        degreeRange(f, shift, length),
        trimmed(space, firstColumns(space, rowRange(matrix, row), rank)),
        factor,
      );
      return taylorShift(space, f, field.neg(this.alpha));
    };
    const free = range(0, rank).flatMap((row) =>
      range(0, Math.floor((m - leads[row].weight) / rank) + 1).map((shift) => functionOf(row, 1, shift)),
    );
    const first = functionOf(rank, field.neg(field.inv(space.get(entryAt(matrix, rank, rank)))), 0);
    return allSums(space, first, free).map((f) => (original ? mirrored(f, original) : f));
  }

  /** By Newton's iteration, which is kept for later calls. */
  private seriesOfY(precision: number): PolyMatrix {
    const { ring, alpha } = this;
    const { space, field, rank } = ring;
    while (this.known < precision && rank > 1) {
      const next = Math.min(precision, 2 * this.known);
      this.y = space.scope(() => {
        const y = resized(space, asRow(space.restore(this.y), this.known), next);
        const [value, slope] = [ring.equation(), ring.byY].map((terms) =>
          substitute(space, taylorShift(space, fromTerms(ring, terms, rank + 1), alpha), y, next),
        );
        addMatrix(space, y, multiply(space, invertSeries(space, slope, next), value, next), field.neg(1));
        return space.save(y.at, next);
      });
      this.known = next;
    }
    const length = Math.min(precision, this.known);
    return trimmed(space, asRow(space.restore(this.y, length), length));
  }
}
