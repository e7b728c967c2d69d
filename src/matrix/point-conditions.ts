// Linear conditions at points. A site is a point α with a column F of power series in x − α, and asks of a row v that
// v·F vanish to the column's order.

import type { Vector } from '../field/kernels.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { Abscissas } from '../poly/abscissas.js';
import { asRow, entryAt, type PolyMatrix, strideFor } from '../poly/poly-matrix.js';
import { type Samples, transformed } from '../poly/samples.js';
import { evaluation } from '../poly/transform.js';

export interface PointConditions {
  /** The point of each site, ascending. */
  readonly points: ArrayLike<number>;
  /** The first `layers[k]` columns of a site must vanish to an order above k. These numbers do not increase. */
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

/** The transposed values of Hasse derivative number `order` of a matrix at some ascending elements, and the cell of each. */
export function derivativeValues(
  space: Workspace,
  matrix: PolyMatrix,
  order: number,
  elements: readonly number[],
): { values: Samples; cells: number[] } {
  const { rows: columns, columns: rows } = matrix;
  const length = matrix.length - order;
  const fill = ({ at, rowStride, cellStride }: Samples): void => {
    for (let degree = 0; degree < length; degree++) {
      const factor = space.field.binomial(degree + order, order);
      const cell = at + degree * cellStride;
      if (factor === 0) continue;
      space.ops.transpose(cell, rowStride, entryAt(matrix, 0, 0, degree + order), matrix.stride, columns, rows);
      for (let row = 0; row < rows && factor > 1; row++) space.scale(cell + row * rowStride, factor, columns);
    }
  };
  if (space.field.characteristic < 256) {
    const [low, high] = [elements[0], elements[elements.length - 1]];
    const values = transformed(space, evaluation(space, length, low, high + 1), rows, columns, fill);
    return { values, cells: elements.map((element) => element - low) };
  }
  const flat = {
    at: space.allocate(length * rows * columns),
    rows,
    columns,
    rowStride: columns,
    cellStride: rows * columns,
  };
  fill(flat);
  const at = new Abscissas(space, elements).evaluate(asRow(flat.at, length, flat.cellStride));
  return { values: { ...flat, at }, cells: range(0, elements.length) };
}

/** The distinct points of the sites from `from` to `to` − 1. */
export function distinctPoints(points: ArrayLike<number>, from: number, to: number): number[] {
  const elements = [];
  for (let site = from; site < to; site++)
    if (site === from || points[site] !== points[site - 1]) elements.push(points[site]);
  return elements;
}

/**
 * Replaces the columns F of the sites from `from` to `to` by basis · F, from the layer `lowest` on. The products are transposed,
 * since a point may have too few sites to fill a register.
 */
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
  const width = strideFor(rows);
  const elements = distinctPoints(points, from, to);
  const derivatives = layers.slice(0, basis.length).map((_, order) => derivativeValues(space, basis, order, elements));
  for (let start = from, end = from, index = 0; start < to; start = end, index++) {
    while (end < to && points[end] === points[start]) end++;
    const sites = end - start;
    const size = sites * width;
    const mark = space.mark();
    const before = space.reserve(perSite * size);
    const after = space.allocate(perSite * size);
    for (let column = 0; column < perSite; column++)
      ops.transpose(before + column * size, width, residuals + column * points.length + start, stride, rows, sites);
    derivatives.forEach(({ values, cells }, order) => {
      const value = values.at + cells[index] * values.cellStride;
      // The value itself acts on every layer alike, and a derivative moves each layer up by its order.
      for (let k = Math.max(order, lowest); k < (order === 0 ? lowest + 1 : layers.length); k++) {
        space.products.add(
          after + starts[k] * size,
          width,
          before + starts[k - order] * size,
          width,
          value,
          values.rowStride,
          (order === 0 ? perSite - starts[k] : layers[k]) * sites,
          rows,
          rows,
        );
      }
    });
    for (let column = 0; column < perSite; column++)
      ops.transpose(residuals + column * points.length + start, stride, after + column * size, width, sites, rows);
    space.release(mark);
  }
}
