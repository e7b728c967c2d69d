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

/** Hasse derivative number `order` of a matrix at some ascending elements, and the cell that has its value at each. */
export function derivativeValues(
  space: Workspace,
  matrix: PolyMatrix,
  order: number,
  elements: readonly number[],
): { values: Samples; cells: number[] } {
  const { rows, columns } = matrix;
  const length = matrix.length - order;
  const fill = ({ at, rowStride, cellStride }: Samples): void => {
    for (let degree = 0; degree < length; degree++) {
      const factor = space.field.binomial(degree + order, order);
      const cell = at + degree * cellStride;
      if (factor === 1)
        space.ops.copyBlocks(cell, rowStride, entryAt(matrix, 0, 0, degree + order), matrix.stride, columns, rows);
      for (let row = 0; row < rows && factor > 1; row++) {
        space.ops.addScaled(cell + row * rowStride, entryAt(matrix, row, 0, degree + order), factor, columns);
      }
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
  const elements = distinctPoints(points, from, to);
  const derivatives = layers.slice(0, basis.length).map((_, order) => derivativeValues(space, basis, order, elements));
  for (let start = from, end = from, index = 0; start < to; start = end, index++) {
    while (end < to && points[end] === points[start]) end++;
    const sites = end - start;
    const width = strideFor(sites * perSite);
    const mark = space.mark();
    const before = space.reserve(rows * width);
    const after = space.allocate(rows * width);
    for (let column = 0; column < perSite; column++) {
      ops.copyBlocks(before + column * sites, width, residuals + column * points.length + start, stride, sites, rows);
    }
    derivatives.forEach(({ values, cells }, order) => {
      const value = values.at + cells[index] * values.cellStride;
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
