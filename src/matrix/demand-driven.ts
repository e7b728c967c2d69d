// The Demand-Driven algorithm: Mulders–Storjohann on [I | S; 0 | x^order·I], keeping only the left columns λ.
// A coefficient of the right columns λ·S is computed, as one inner product, when it might be the lead of its row.
//
// Each active row has a λ that leads in its own column. Its excess is by how much the weight of λ·S may still
// exceed that of λ. The excess of all of them is lowered together; below zero they lead in λ.

import type { Vector } from '../field/kernels.js';
import type { Workspace } from '../field/workspace.js';
import { modulo } from '../integers.js';
import { entryAt, type PolyMatrix, trimmed, zeroMatrix } from '../poly/poly-matrix.js';
import type { Basis, Progress } from './weights.js';

/** Find λ that outweighs λ·series modulo x^length.  */
export interface PadeProblem {
  readonly series: PolyMatrix;
  readonly step: number;
  readonly left: readonly number[];
  readonly right: readonly number[];
  /** In a column of λ·series, the coefficients below this degree are known to vanish once all above them do. */
  readonly settled: number;
}

interface ActiveRow {
  at: Vector;
  length: number;
  weight: number;
  readonly column: number;
}

/** The row that leads in one of the right columns. */
interface Pivot {
  at: Vector;
  length: number;
  degree: number;
  leading: number;
}

/** Row c is column c of `series` from its top coefficient down, so that it lines up with a flat λ. */
export function mirror(space: Workspace, series: PolyMatrix): PolyMatrix {
  const { rows, columns, length } = series;
  const mirrored = zeroMatrix(space, columns, rows, length);
  for (let degree = 0; degree < length; degree++) {
    const source = entryAt(series, 0, 0, length - 1 - degree);
    space.ops.transpose(entryAt(mirrored, 0, 0, degree), mirrored.stride, source, series.stride, rows, columns);
  }
  return mirrored;
}

export class DemandDriven {
  private readonly active: ActiveRow[];
  private readonly space: Workspace;
  private readonly problem: PadeProblem;
  private readonly pivots: Pivot[];
  private readonly mirrored: PolyMatrix;
  /** The right columns by their weight modulo the step. */
  private readonly columnsByResidue: number[][];
  private readonly highest: number;

  /** `start` is a basis of the λ to choose from. */
  constructor(space: Workspace, problem: PadeProblem, start: Basis) {
    const { series, step, left, right } = problem;
    const { rows, columns, length } = series;
    this.space = space;
    this.problem = problem;
    this.mirrored = mirror(space, series);
    this.columnsByResidue = Array.from({ length: step }, () => []);
    for (let column = 0; column < columns; column++) {
      this.columnsByResidue[modulo(right[column], step)].push(column);
    }
    const top = Math.max(...right) + step * length;
    const weights = start.leads.map(({ weight }) => weight);
    this.highest = top - Math.min(...weights);
    const capacity = Math.floor((Math.max(top, ...weights) - Math.min(...left)) / step) + 1;
    const storage = zeroMatrix(space, rows + columns, rows, capacity);
    this.active = start.leads.map(({ column, weight }, row) => {
      const at = entryAt(storage, row, 0);
      const source = entryAt(start.matrix, row, 0);
      const symbols = space.ops.trimmedLength(source, start.matrix.length * rows);
      space.ops.copy(at, source, symbols);
      return { at, length: symbols, weight, column };
    });
    this.pivots = right.map((_, column) => ({
      at: entryAt(storage, rows + column, 0),
      length: 0,
      degree: length,
      leading: 1,
    }));
  }

  /** Cancels every term whose excess is not negative. */
  solve(progress?: Progress): void {
    const { step, right } = this.problem;
    for (let excess = this.highest; excess >= 0; excess--) {
      for (const row of this.active) {
        for (const column of this.columnsAt(row.weight + excess)) {
          const degree = (row.weight + excess - right[column]) / step;
          this.cancel(row, column, degree, this.coefficient(row, column, degree));
        }
      }
      if (excess % step === 0) progress?.(((this.highest - excess) / (this.highest + 1)) ** 2);
    }
  }

  /** The right columns that have a term of this weight. */
  private columnsAt(weight: number): readonly number[] {
    const { step } = this.problem;
    return this.columnsByResidue[modulo(weight, step)];
  }

  /** The coefficient of x^degree in one column of λ·series. */
  private coefficient(row: ActiveRow, column: number, degree: number): number {
    const { mirrored } = this;
    if (degree < this.problem.settled || degree >= mirrored.length) return 0;
    const window = entryAt(mirrored, column, 0, mirrored.length - 1 - degree);
    return this.space.ops.dot(row.at, window, Math.min(row.length, (degree + 1) * mirrored.columns));
  }

  /** Cancels the lead `value`·x^degree of a row. If the pivot of that column is greater, the two change roles. */
  private cancel(row: ActiveRow, column: number, degree: number, value: number): void {
    if (value === 0) return;
    const { space } = this;
    const { field, ops } = space;
    const pivot = this.pivots[column];
    const factor = field.neg(field.div(value, pivot.leading));
    const gap = pivot.degree - degree;
    const shift = Math.abs(gap) * this.mirrored.columns;
    if (gap <= 0) {
      ops.addScaled(row.at + shift, pivot.at, factor, pivot.length);
      row.length = Math.max(row.length, pivot.length + shift);
      return;
    }
    const { at, length } = row;
    space.scale(pivot.at, factor, pivot.length);
    ops.addScaled(pivot.at + shift, at, 1, length);
    row.at = pivot.at;
    row.length = Math.max(pivot.length, length + shift);
    row.weight += this.problem.step * gap;
    pivot.at = at;
    pivot.length = length;
    pivot.degree = degree;
    pivot.leading = value;
  }

  /** The λ of the active rows, and then of the pivots that weigh less than all of them, or with `all` of every pivot. */
  basis(all = false): Basis {
    const { space, active } = this;
    const { step, right } = this.problem;
    const { columns } = this.mirrored;
    const least = Math.min(...active.map(({ weight }) => weight));
    const pivots = this.pivots.map(({ at, length, degree }, i) => ({
      at,
      length,
      column: columns + i,
      weight: right[i] + step * degree,
    }));
    const rows = [...active, ...pivots.filter(({ weight, length }) => all || (weight < least && length > 0))];
    const longest = Math.max(...rows.map(({ length }) => length));
    const matrix = zeroMatrix(space, rows.length, columns, Math.ceil(longest / columns));
    rows.forEach(({ at, length }, row) => {
      space.ops.copy(entryAt(matrix, row, 0), at, length);
    });
    return { matrix: trimmed(space, matrix), leads: rows.map(({ column, weight }) => ({ column, weight })) };
  }
}
