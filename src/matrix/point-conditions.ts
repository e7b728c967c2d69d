// Linear conditions at points. A site is a point α with a column F of power series in x − α, and asks of a row v that
// v·F vanish to the column's order.

import type { Vector } from '../field/kernels.js';
import type { Workspace } from '../field/workspace.js';
import { entryAt, type PolyMatrix, strideFor } from '../poly/poly-matrix.js';
import { type Samples, transformed } from '../poly/samples.js';
import { evaluation } from '../poly/transform.js';

export interface PointConditions {
  /** The point of each site, ascending. */
  readonly points: ArrayLike<number>;
  /** A site has `layers[k]` columns of order above k, the first so many; the numbers do not increase. */
  readonly layers: readonly number[];
  /**
   * The coefficients of the columns: for each row, for each k, for each column of that layer, one symbol a site.
   * They are used up. A site with a lower multiplicity has its columns multiplied by a power of x − α.
   */
  readonly residuals: Vector;
  readonly stride: number;
}

/** How many columns come before each layer, and how many there are in all. */
export function layerStarts(layers: readonly number[]): number[] {
  const starts = [0];
  for (const [k, count] of layers.entries()) starts.push(starts[k] + count);
  return starts;
}

/** Hasse derivative number `order` of `basis`, at each point from `low` to `high`. */
function derivativeValues(space: Workspace, basis: PolyMatrix, order: number, low: number, high: number): Samples {
  const { rows } = basis;
  const length = basis.length - order;
  return transformed(space, evaluation(space, length, low, high + 1), rows, rows, ({ at, rowStride, cellStride }) => {
    for (let degree = 0; degree < length; degree++) {
      const factor = space.field.binomial(degree + order, order);
      const cell = at + degree * cellStride;
      if (factor === 1)
        space.ops.copyBlocks(cell, rowStride, entryAt(basis, 0, 0, degree + order), basis.stride, rows, rows);
      for (let row = 0; row < rows && factor > 1; row++) {
        space.ops.addScaled(cell + row * rowStride, entryAt(basis, row, 0, degree + order), factor, rows);
      }
    }
  });
}

/** Replaces the columns F of the sites from `from` to `to` by basis · F, from the layer `lowest` on. */
export function applyAtSites(
  space: Workspace,
  conditions: PointConditions,
  basis: PolyMatrix,
  from: number,
  to: number,
  lowest = 0,
): void {
  const { ops } = space;
  const { points, layers, residuals, stride } = conditions;
  const starts = layerStarts(layers);
  const perSite = starts[layers.length];
  const { rows } = basis;
  const derivatives = layers
    .slice(0, basis.length)
    .map((_, order) => derivativeValues(space, basis, order, points[from], points[to - 1]));
  for (let start = from, end = from; start < to; start = end) {
    while (end < to && points[end] === points[start]) end++;
    const sites = end - start;
    const width = strideFor(sites * perSite);
    const mark = space.mark();
    const before = space.reserve(rows * width);
    const after = space.allocate(rows * width);
    for (let column = 0; column < perSite; column++) {
      ops.copyBlocks(before + column * sites, width, residuals + column * points.length + start, stride, sites, rows);
    }
    derivatives.forEach((values, order) => {
      const value = values.at + (points[start] - points[from]) * values.cellStride;
      // The value itself acts on every layer alike, and a derivative moves each layer up by its order.
      for (let k = Math.max(order, lowest); k < (order === 0 ? lowest + 1 : layers.length); k++) {
        space.products.add(
          after + starts[k] * sites,
          width,
          value,
          values.rowStride,
          before + starts[k - order] * sites,
          width,
          rows,
          rows,
          (order === 0 ? perSite - starts[k] : layers[k]) * sites,
        );
      }
    });
    for (let column = 0; column < perSite; column++) {
      ops.copyBlocks(residuals + column * points.length + start, stride, after + column * sites, width, sites, rows);
    }
    space.release(mark);
  }
}
