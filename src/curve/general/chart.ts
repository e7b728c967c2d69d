// From the first terms of a power series back to the functions of a module, on any curve.

import { range } from '../../integers.js';
import { orderBasis } from '../../matrix/order-basis.js';
import { coordinatesOver, shifted } from '../../poly/composition.js';
import type { PolyMatrix } from '../../poly/poly-matrix.js';
import {
  addMatrix,
  columnRange,
  degreeRange,
  entryAt,
  firstColumns,
  place,
  resized,
  rowRange,
  stacked,
  trimmed,
  zeroMatrix,
} from '../../poly/poly-matrix.js';
import type { Curve } from '../curve.js';
import type { CurveFunction } from '../free-module.js';
import { allSums } from '../sums.js';

/**
 * Every function of pole order at most m whose series at the curve's chart begins with `prefix`. `basis` is the column
 * of the series of the module's basis. The functions are the rows of least weight in an order basis of those series and
 * the prefix, over the polynomials in u = x − α.
 */
export function functionsWithSeries(curve: Curve, basis: PolyMatrix, prefix: PolyMatrix, m: number): CurveFunction[] {
  const { space, field, rank, module, ring, chartPosition } = curve;
  const e = curve.ramified.get(chartPosition) ?? 1;
  const order = Math.ceil(prefix.length / e);
  let series = stacked(space, [degreeRange(basis, 0, prefix.length), prefix]);
  if (e > 1) {
    const u = curve.power(0).toSeries(ring.monomial(1, 0), e * (order + 1));
    space.set(u.at, 0);
    const coordinates = coordinatesOver(space, series, u, e, order);
    // The coordinates whose last term lies past the prefix are multiplied by u, which drops that term.
    series = resized(space, coordinates, order);
    for (let i = prefix.length - e * (order - 1); i < e && order > 0; i++) {
      place(space, series, 0, i, zeroMatrix(space, rank + 1, 1, order));
      place(space, series, 0, i, degreeRange(columnRange(space, coordinates, i), 0, order - 1), 1);
    }
  }
  const { matrix, leads } = orderBasis(space, series, order, { step: rank, columns: [...module.orders, m] });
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
    return shifted(space, f, field.neg(curve.xAt(chartPosition)));
  };
  // The other rows are functions whose series begin with zeros, and their multiples can be added freely.
  const free = range(0, rank).flatMap((row) =>
    range(0, Math.floor((m - leads[row].weight) / rank) + 1).map((shift) => functionOf(row, 1, shift)),
  );
  return allSums(space, functionOf(rank, field.neg(field.inv(space.get(entryAt(matrix, rank, rank)))), 0), free);
}
