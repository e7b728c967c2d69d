// Weighted degrees. The term x^d in column j weighs `step`·d + columns[j], and of two equal terms the one further
// right is the greater. A basis is in weak Popov form if the greatest terms of its rows lie in distinct columns.

import type { Workspace } from '../field/workspace.js';
import { mapped } from '../lists.js';
import type { SavedMatrix } from '../poly/poly-matrix.js';
import {
  entryAt,
  keepOnly,
  type PolyMatrix,
  restoreMatrix,
  saveMatrix,
  trimmed,
  zeroMatrix,
} from '../poly/poly-matrix.js';

export interface Weights {
  readonly step: number;
  readonly columns: readonly number[];
}

/** The greatest term of a row. */
export interface Lead {
  readonly column: number;
  readonly weight: number;
}

/** Non-zero rows in weak Popov form. */
export interface Basis {
  readonly matrix: PolyMatrix;
  readonly leads: readonly Lead[];
}

/** Called with the share of the work that is done, from 0 to 1. */
export type Progress = (fraction: number) => void;

/** The index of the least of the leads in the first `columns` columns, or −1 if there is none. */
export function leastRow(leads: readonly Lead[], columns = Infinity): number {
  let best = -1;
  leads.forEach(({ column, weight }, row) => {
    if (column >= columns) return;
    if (best < 0 || (weight - leads[best].weight || column - leads[best].column) < 0) best = row;
  });
  return best;
}

/** The identity matrix, as a basis. */
export function unitBasis(space: Workspace, { columns }: Weights): Basis {
  const matrix = zeroMatrix(space, columns.length, columns.length, 1);
  for (let j = 0; j < columns.length; j++) space.set(entryAt(matrix, j, j), 1);
  return { matrix, leads: mapped(columns, (weight, column) => ({ column, weight })) };
}

/** The degree of the determinant of a square basis, which is the codimension of its module. */
export function codimension({ leads }: Basis, { step, columns }: Weights): number {
  return leads.reduce((sum, { column, weight }) => sum + (weight - columns[column]) / step, 0);
}

/** A basis outside the workspace, for what outlives a call. */
export interface SavedBasis {
  readonly matrix: SavedMatrix;
  readonly leads: readonly Lead[];
}

export function saveBasis(space: Workspace, { matrix, leads }: Basis): SavedBasis {
  return { matrix: saveMatrix(space, matrix), leads };
}

export function restoreBasis(space: Workspace, { matrix, leads }: SavedBasis): Basis {
  return { matrix: restoreMatrix(space, matrix), leads };
}

/**
 * The paper's map Ψ, which trades weights for a shift of each column and a permutation of the columns.
 * In a flat row of the image, the greatest term is the last non-zero symbol.
 */
export class Embedding {
  readonly image: PolyMatrix;
  /** The orthogonality defect if the matrix is triangular. It serves to report progress. */
  readonly defect: number = 0;
  private readonly space: Workspace;
  private readonly weights: Weights;
  private readonly shifts: number[];
  /** The original column at each column of the image. */
  private readonly sources: number[];

  constructor(space: Workspace, matrix: PolyMatrix, weights: Weights) {
    const { step } = weights;
    const { rows, columns, length } = matrix;
    const least = Math.min(...weights.columns);
    const residue = (column: number): number => (weights.columns[column] - least) % step;
    this.space = space;
    this.weights = weights;
    this.shifts = weights.columns.map((weight) => Math.floor((weight - least) / step));
    this.sources = this.shifts.map((_, column) => column).sort((a, b) => residue(a) - residue(b) || a - b);
    const image = zeroMatrix(space, rows, columns, length + Math.max(...this.shifts));
    for (let row = 0; row < rows; row++) {
      this.sources.forEach((source, column) => {
        const target = entryAt(image, row, column, this.shifts[source]);
        space.ops.copyBlocks(target, columns, entryAt(matrix, row, source), columns, 1, length);
      });
      if (row >= columns) continue;
      let degree = length - 1;
      while (degree > 0 && space.get(entryAt(matrix, row, row, degree)) === 0) degree--;
      const symbols = space.ops.trimmedLength(entryAt(image, row, 0), image.length * columns);
      this.defect += Math.ceil(symbols / columns) - 1 - degree - this.shifts[row];
    }
    this.image = trimmed(space, image);
  }

  /** The preimage of the non-zero rows of `image`, in order of leading column. It replaces the image in memory. */
  invert(): Basis {
    const { space, image, shifts, sources, weights } = this;
    const { columns } = image;
    const found = [];
    for (let row = 0; row < image.rows; row++) {
      const last = space.ops.trimmedLength(entryAt(image, row, 0), image.length * columns) - 1;
      if (last < 0) continue;
      const column = sources[last % columns];
      const degree = Math.floor(last / columns) - shifts[column];
      found.push({ row, lead: { column, weight: weights.columns[column] + weights.step * degree } });
    }
    found.sort((a, b) => a.lead.column - b.lead.column);
    const { length } = trimmed(space, image);
    const matrix = zeroMatrix(space, found.length, columns, length);
    found.forEach(({ row }, index) => {
      sources.forEach((source, column) => {
        const from = entryAt(image, row, column, shifts[source]);
        space.ops.copyBlocks(entryAt(matrix, index, source), columns, from, columns, 1, length - shifts[source]);
      });
    });
    return { matrix: keepOnly(space, image.at, trimmed(space, matrix)), leads: found.map(({ lead }) => lead) };
  }
}
