// Between the model's nested arrays and the library's flat matrices.
import { entryAt, zeroMatrix } from '../../dist/poly/poly-matrix.js';
import { trim } from './model.js';
import { range } from './random.js';

export function store(space, rows) {
  const matrix = zeroMatrix(space, rows.length, rows[0].length, Math.max(...rows.flat().map((entry) => entry.length)));
  for (const [i, row] of rows.entries()) {
    for (const [j, entry] of row.entries())
      for (const [d, c] of entry.entries()) space.set(entryAt(matrix, i, j, d), c);
  }
  return matrix;
}

export const fetch = (space, matrix) =>
  range(matrix.rows).map((i) =>
    range(matrix.columns).map((j) => trim(range(matrix.length).map((d) => space.get(entryAt(matrix, i, j, d))))),
  );

export const randomMatrix = (random, size, rows, columns, length) =>
  range(rows).map(() => range(columns).map(() => random.symbols(length, size)));

/** Fills the kernels' scratch area with junk, as a long word on its way in does. No kernel may rely on what lies there. */
export function soilScratch({ memory, kernels }) {
  new Uint8Array(memory.buffer).fill(0xa7, kernels.SCRATCH.value, kernels.PRODUCTS.value);
}
