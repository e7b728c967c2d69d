// A constant matrix, applied to all the words of a batch by one product.

import { BitMatrix } from '../field/bit-matrix.js';
import type { Rows } from '../field/elimination.js';
import type { Workspace } from '../field/workspace.js';
import { asRuns } from '../integers.js';
import type { Lanes } from './lanes.js';
import { reserveLanes, takeRows } from './lanes.js';

/** Gives new lanes with some combinations of each word's symbols. */
export type RowMap = (words: Lanes) => Lanes;

function onPackedBits(space: Workspace, positions: readonly number[], rows: Rows): RowMap {
  const [matrix, runs] = [new BitMatrix(space, rows), asRuns(positions)];
  return (words) => {
    const result = reserveLanes(space, rows.rows, words.count);
    space.scope(() => matrix.multiply(result.at, takeRows(space, words, runs).at, words.count));
    return result;
  };
}

function onSymbols(space: Workspace, positions: readonly number[], { at: first, rows, length, stride }: Rows): RowMap {
  space.ops.copyBlocks(first, length, first, stride, length, length > 0 ? rows : 0);
  const saved = space.save(first, rows * length);
  return ({ at, count }) => {
    const result = space.allocate(rows * count + 16);
    space.scope(() => {
      const matrix = space.borrow(saved);
      const { pivots, targets } = space;
      for (let i = 0; i < length; i++) pivots[i] = at + positions[i] * count;
      for (let row = 0; row < rows; row++) targets[row] = result + row * count;
      space.products.addListed(matrix, length, rows, length, count);
    });
    return { at: result, count };
  };
}

/** Each of the rows combines the symbols at these positions. The rows are used up. */
export function rowMap(space: Workspace, positions: readonly number[], rows: Rows): RowMap {
  return (space.field.size === 2 ? onPackedBits : onSymbols)(space, positions, rows);
}
