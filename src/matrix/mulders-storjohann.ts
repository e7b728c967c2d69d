// Weak Popov form by Mulders and Storjohann: while two rows lead in the same column, cancel the greater lead.
import type { Workspace } from '../field/workspace.js';
import { entryAt, type PolyMatrix } from '../poly/poly-matrix.js';
import { type Basis, Embedding, type Progress, type Weights } from './weights.js';

/** Progress is reported after about this many symbols of work. */
const REPORT_EVERY = 2 ** 24;

export function muldersStorjohann(space: Workspace, matrix: PolyMatrix, weights: Weights, progress?: Progress): Basis {
  const { field, ops } = space;
  const embedding = new Embedding(space, matrix, weights);
  const { image } = embedding;
  const { columns } = image;
  // For each column, the row that leads there and its number of symbols.
  const owners = new Int32Array(columns);
  const lengths = new Int32Array(columns);
  let dropped = 0;
  let work = 0;
  for (let index = 0; index < image.rows; index++) {
    let row = entryAt(image, index, 0);
    let length = ops.trimmedLength(row, image.length * columns);
    while (length > 0) {
      const column = (length - 1) % columns;
      if (lengths[column] === 0 || lengths[column] > length) {
        [row, owners[column]] = [owners[column], row];
        [length, lengths[column]] = [lengths[column], length];
        if (length === 0) break;
      }
      const pivot = owners[column];
      const pivotLength = lengths[column];
      const factor = field.neg(field.div(space.get(row + length - 1), space.get(pivot + pivotLength - 1)));
      ops.addScaled(row + length - pivotLength, pivot, factor, pivotLength);
      const shorter = ops.trimmedLength(row, length);
      dropped += length - shorter;
      length = shorter;
      work += pivotLength;
      if (work > REPORT_EVERY) {
        work = 0;
        progress?.(dropped / columns / embedding.defect);
      }
    }
  }
  return embedding.invert();
}
