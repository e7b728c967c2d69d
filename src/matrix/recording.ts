// The iteration of an order basis on its residuals alone, one degree at a time.
//
// The last rows may be slack: a power of x in one column each, below which that column is zero. While such a row is
// lighter than all that are in use, it would be the pivot of its column and change nothing else. So that column is no
// condition yet, which spares the key equation half its pivots until the locator has g zeros.
import type { Workspace } from '../field/workspace.js';
import { type PolyMatrix, resized } from '../poly/poly-matrix.js';
import type { RecordedBasis } from './recorded-basis.js';

/** `slack` has the exponents, for all columns or none. The weights are the workspace's, and a pivot's gains `step`. */
export function recordSteps(
  space: Workspace,
  basis: RecordedBasis,
  series: PolyMatrix,
  order: number,
  step: number,
  slack: readonly number[],
): void {
  const { rows, columns } = series;
  const firstSlack = rows - slack.length;
  const live = space.allocate(columns);
  const { at, stride } = resized(space, series, order);
  const { heads, chosen, rowWeights } = space;
  const used: number[] = [];
  const unused: number[] = [];
  for (let row = 0; row < rows; row++) {
    heads[row] = at + row * stride;
    (row < firstSlack ? used : unused).push(row);
  }
  for (let column = slack.length; column < columns; column++) space.set(live + column, 1);
  for (let degree = 0; degree < order; degree++) {
    let lightest = Infinity;
    for (let i = 0; i < used.length && unused.length > 0; i++)
      if (rowWeights[used[i]] < lightest) lightest = rowWeights[used[i]];
    for (let i = unused.length - 1; i >= 0; i--) {
      const row = unused[i];
      if (degree < slack[row - firstSlack]) continue;
      if (rowWeights[row] < lightest) {
        heads[row] -= columns;
        rowWeights[row] += step;
      } else {
        space.set(live + row - firstSlack, 1);
        used.push(row);
        unused[i] = unused[unused.length - 1];
        unused.pop();
      }
    }
    const found = space.products.eliminateAtHeads(rows, degree * columns, columns, live, order * columns, basis.panel);
    basis.record(found);
    // Moving a row's head back multiplies it by x.
    for (let i = 0; i < found; i++) {
      heads[chosen[i]] -= columns;
      rowWeights[chosen[i]] += step;
    }
  }
}
