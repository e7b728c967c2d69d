// The Demand-Driven algorithm: Mulders–Storjohann on [I | S; 0 | x^order·I], keeping only the left columns λ.
// A coefficient of the right columns λ·S is computed, as one inner product, when it might be the lead of its row.
//
// Each active row has a λ that leads in its own column. Its excess is by how much the weight of λ·S may still
// exceed that of λ. The excess of all of them is lowered together; below zero they lead in λ.
import type { Vector, Workspace } from '../field/workspace.js';
import { entryAt, type PolyMatrix, trimmed, zeroMatrix } from '../poly/poly-matrix.js';
import type { Basis, Progress } from './weights.js';

/** Find λ that outweighs λ·series modulo x^length. The weights of λ's columns are distinct modulo `step`. */
export interface PadeProblem {
  readonly series: PolyMatrix;
  readonly step: number;
  readonly left: readonly number[];
  readonly right: readonly number[];
  /** In a column of λ·series, the coefficients below this degree are known to vanish once all above them do. */
  readonly settled: number;
}

export interface ActiveRow {
  at: Vector;
  length: number;
  weight: number;
  readonly column: number;
  /** The leading coefficient of λ, which no step changes. */
  readonly leading: number;
}

/** The row that leads in one of the right columns. */
interface Pivot {
  at: Vector;
  length: number;
  degree: number;
  leading: number;
}

export class DemandDriven {
  readonly active: ActiveRow[];
  private readonly space: Workspace;
  private readonly problem: PadeProblem;
  private readonly pivots: Pivot[];
  /** Each column of the series from its top coefficient down, so that it lines up with a flat λ. */
  private readonly mirrored: PolyMatrix;
  /** The right columns by their weight modulo the step. */
  private readonly columnsByResidue: number[][];
  private readonly highest: number;

  /** `start` is a basis of the λ to choose from. The excess will not be lowered below `lowest`. */
  constructor(space: Workspace, problem: PadeProblem, start: Basis, lowest: number) {
    const { series, step, left, right } = problem;
    const { rows, columns, length } = series;
    this.space = space;
    this.problem = problem;
    this.mirrored = zeroMatrix(space, columns, rows, length);
    this.columnsByResidue = Array.from({ length: step }, () => []);
    for (let column = 0; column < columns; column++) {
      this.columnsByResidue[((right[column] % step) + step) % step].push(column);
      for (let row = 0; row < rows; row++) {
        const top = entryAt(series, row, column, length - 1);
        space.ops.copyBlocks(entryAt(this.mirrored, column, row), rows, top, -columns, 1, length);
      }
    }
    const top = Math.max(...right) + step * length;
    const weights = start.leads.map(({ weight }) => weight);
    this.highest = top - Math.min(...weights);
    const capacity = Math.floor((Math.max(top - lowest, ...weights) - Math.min(...left)) / step) + 1;
    const storage = zeroMatrix(space, rows + columns, rows, capacity);
    this.active = start.leads.map(({ column, weight }, row) => {
      const at = entryAt(storage, row, 0);
      const source = entryAt(start.matrix, row, 0);
      const symbols = space.ops.trimmedLength(source, start.matrix.length * rows);
      space.ops.copy(at, source, symbols);
      const leading = space.get(at + ((weight - left[column]) / step) * rows + column);
      return { at, length: symbols, weight, column, leading };
    });
    this.pivots = right.map((_, column) => ({
      at: entryAt(storage, rows + column, 0),
      length: 0,
      degree: length,
      leading: 1,
    }));
  }

  /** Cancels every term whose excess is `lowest` or more. */
  lowerTo(lowest: number, progress?: Progress): void {
    const { step, right } = this.problem;
    for (let excess = this.highest; excess >= lowest; excess--) {
      for (const row of this.active) {
        for (const column of this.columnsAt(row.weight + excess)) {
          const degree = (row.weight + excess - right[column]) / step;
          this.cancel(row, column, degree, this.coefficient(row, column, degree));
        }
      }
      if (excess % step === 0) progress?.(((this.highest - excess) / (this.highest - lowest + 1)) ** 2);
    }
  }

  /** The right columns that have a term of this weight. */
  columnsAt(weight: number): readonly number[] {
    const { step } = this.problem;
    return this.columnsByResidue[((weight % step) + step) % step];
  }

  /** The coefficient of x^degree in one column of λ·series. */
  coefficient(row: ActiveRow, column: number, degree: number): number {
    const { mirrored } = this;
    if (degree < this.problem.settled || degree >= mirrored.length) return 0;
    const window = entryAt(mirrored, column, 0, mirrored.length - 1 - degree);
    return this.space.ops.dot(row.at, window, Math.min(row.length, (degree + 1) * mirrored.columns));
  }

  /** The degree at which the pivot of a right column leads. */
  pivotDegree(column: number): number {
    return this.pivots[column].degree;
  }

  /** Cancels the lead `value`·x^degree of a row. If the pivot of that column is greater, the two change roles. */
  cancel(row: ActiveRow, column: number, degree: number, value: number): void {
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

  /** Adds value·x^degree to one entry of the series. That must not change the lead of a pivot. */
  addToSeries(row: number, column: number, degree: number, value: number): void {
    const { space, mirrored } = this;
    if (degree < 0 || degree >= mirrored.length) return;
    const at = entryAt(mirrored, column, row, mirrored.length - 1 - degree);
    space.set(at, space.field.add(space.get(at), value));
  }

  /** The λ of the active rows, and then of the pivots that weigh less than all of them. */
  basis(): Basis {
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
    const rows = [...active, ...pivots.filter(({ weight, length }) => weight < least && length > 0)];
    const longest = Math.max(...rows.map(({ length }) => length));
    const matrix = zeroMatrix(space, rows.length, columns, Math.ceil(longest / columns));
    rows.forEach(({ at, length }, row) => {
      space.ops.copy(entryAt(matrix, row, 0), at, length);
    });
    return { matrix: trimmed(space, matrix), leads: rows.map(({ column, weight }) => ({ column, weight })) };
  }
}

/** The left columns of the least rows, for λ in the span of `start`. */
export function demandDriven(space: Workspace, problem: PadeProblem, start: Basis, progress?: Progress): Basis {
  const solver = new DemandDriven(space, problem, start, 0);
  solver.lowerTo(0, progress);
  return solver.basis();
}
