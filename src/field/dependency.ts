// The first linear dependency among the rows of a matrix, by an LU decomposition in panels of 16 columns.
//
// The pivot of a column is the first row that is left and not zero there, so a row only ever gains multiples of earlier
// ones. The pivots of a panel are chosen on a copy of it, and applied to the later columns as one product.

import type { Rows } from './elimination.js';
import type { Vector } from './kernels.js';
import type { Workspace } from './workspace.js';

const PANEL = 16;

/**
 * Returns the number of the first row that depends on those before it, or −1. The zeros of `combination` become the factors
 * with which these rows add up to zero, the last being 1. The stride is a multiple of 16, and the matrix is spoilt.
 */
export function firstDependency(space: Workspace, { at, rows, length, stride }: Rows, combination: Vector): number {
  const { ops, products } = space;
  const panel = space.reserve(PANEL * (rows + 1));
  const { targets } = space;
  for (let row = 0; row < rows; row++) targets[row] = at + row * stride;
  let left = rows;
  let done = 0;
  for (; left > 0 && ops.trimmedLength(targets[0], length - done) > 0; done += PANEL) {
    left = ops.eliminatePanel(panel, left, done, Math.min(PANEL, length - done));
    if (done + PANEL < length) products.addListed(panel, PANEL, left, PANEL, length - done - PANEL);
  }
  const last = left > 0 ? ((targets[0] - done - at) / stride) | 0 : -1;
  if (last >= 0) {
    space.set(combination + last, 1);
    ops.substituteBack(combination, at, stride, last + 1, Math.min(done, length), panel);
  }
  space.release(panel);
  return last;
}
