// Weak Popov form by Alekhnovich's divide and conquer: the first t rounds of Mulders–Storjohann depend only on the
// top t coefficients of each row, so they are found in two halves and applied by matrix products.
//
// Every row is kept multiplied by the power of x that brings it up to one common degree. A round then cancels
// leads among the top coefficients with constant factors, and multiplies by x each row whose top has vanished.
import type { Workspace } from '../field/workspace.js';
import { degreeRange, entryAt, keepOnly, type PolyMatrix, place, trimmed, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { ALEKHNOVICH_LEAF } from '../thresholds.js';
import { type Basis, Embedding, type Progress, type Weights } from './weights.js';

interface State {
  readonly space: Workspace;
  /** The degree that each row really has at most; negative once it is known to be zero. */
  readonly degrees: number[];
  readonly report: (drops: number) => void;
  reduced: boolean;
}

/** Runs as many rounds as `top` has coefficients, and returns the matrix that performs them. */
function runRounds(state: State, top: PolyMatrix): PolyMatrix {
  const { space, degrees } = state;
  const { field, ops } = space;
  const { rows, columns, length } = top;
  const result = zeroMatrix(space, rows, rows, length + 1);
  const mark = space.mark();
  const work = zeroMatrix(space, rows, columns, length);
  place(space, work, 0, 0, top);
  for (let row = 0; row < rows; row++) space.set(entryAt(result, row, row), 1);
  const head = (row: number): number => entryAt(work, row, 0, length - 1);
  let drops = 0;
  for (let round = 0; round < length && !state.reduced; round++) {
    const valid = (length - round) * columns;
    const tail = (row: number): number => entryAt(work, row, 0, round);
    const owners = new Int32Array(columns + 1).fill(-1);
    state.reduced = true;
    // Taking the rows by ascending degree lets every owner reduce those that follow.
    for (const row of [...degrees.keys()].sort((a, b) => degrees[a] - degrees[b])) {
      if (degrees[row] < 0) continue;
      let end = ops.trimmedLength(head(row), columns);
      for (; end > 0 && owners[end] >= 0; end = ops.trimmedLength(head(row), end)) {
        const owner = owners[end];
        const factor = field.neg(field.div(space.get(head(row) + end - 1), space.get(head(owner) + end - 1)));
        ops.addScaled(tail(row), tail(owner), factor, valid);
        ops.addScaled(entryAt(result, row, 0), entryAt(result, owner, 0), factor, (round + 1) * rows);
      }
      if (end > 0) {
        owners[end] = row;
        continue;
      }
      ops.copy(tail(row) + columns, tail(row), valid - columns);
      ops.shift(entryAt(result, row, 0), (round + 1) * rows, rows);
      degrees[row]--;
      drops++;
      state.reduced = false;
    }
  }
  space.release(mark);
  state.report(drops);
  return trimmed(space, result);
}

function reduce(state: State, top: PolyMatrix): PolyMatrix {
  const { space } = state;
  const { length } = top;
  if (length <= ALEKHNOVICH_LEAF) return runRounds(state, top);
  const half = length >> 1;
  const mark = space.mark();
  const first = reduce(state, degreeRange(top, length - half, length));
  if (state.reduced) return first;
  const second = reduce(state, multiply(space, first, top, length, half));
  return keepOnly(space, mark, trimmed(space, multiply(space, second, first)));
}

export function alekhnovich(space: Workspace, matrix: PolyMatrix, weights: Weights, progress?: Progress): Basis {
  const { ops } = space;
  const embedding = new Embedding(space, matrix, weights);
  const { image } = embedding;
  const { rows, columns, length } = image;
  const symbols = length * columns;
  const degrees = Array.from(
    { length: rows },
    (_, row) => Math.ceil(ops.trimmedLength(entryAt(image, row, 0), symbols) / columns) - 1,
  );
  degrees.forEach((degree, row) => {
    ops.shift(entryAt(image, row, 0), (degree + 1) * columns, symbols - (degree + 1) * columns);
  });
  let dropped = 0;
  const report = (drops: number): void => {
    dropped += drops;
    progress?.(dropped / Math.max(1, embedding.defect));
  };
  const state: State = { space, degrees, report, reduced: length === 0 };
  while (!state.reduced)
    space.scope(() => place(space, image, 0, 0, multiply(space, reduce(state, image), image, length)));
  degrees.forEach((degree, row) => {
    ops.copy(entryAt(image, row, 0), entryAt(image, row, 0, length - 1 - degree), (degree + 1) * columns);
    ops.clear(entryAt(image, row, 0, degree + 1), symbols - (degree + 1) * columns);
  });
  return embedding.invert();
}
