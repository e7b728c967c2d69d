// The iteration that order bases (Beckermann–Labahn) and interpolant bases (Kötter) share. Starting from the
// identity, it imposes one linear condition at a time: the least row that violates the condition clears it from the
// other rows, and is then multiplied by x − root. Row i leads in column i throughout.
//
// A run of conditions with one root is imposed as a block. Its pivots are chosen on those few columns alone, and need
// not be cleared by each other, since x − root clears them all. The other rows take them as one product.

import type { Vector } from '../field/kernels.js';
import { panelStride } from '../field/products.js';
import type { Workspace } from '../field/workspace.js';
import { keepOnly, matrixAt, type PolyMatrix, pickRows, strideFor, trimmed } from '../poly/poly-matrix.js';
import { LONGEST_BLOCK, prefersBlock } from '../thresholds.js';
import { RecordedBasis } from './recorded-basis.js';
import { recordSteps } from './recording.js';
import { type Basis, type Lead, leastRow, type Progress, type Weights } from './weights.js';

/** Which part of a basis the caller reads. The rest is left out of the last products. */
export interface Wanted {
  /** The number of leading columns that are read. */
  readonly columns?: number;
  /** Only the least of the rows that lead in those columns, and any that weigh less. */
  readonly least?: boolean;
  readonly progress?: Progress;
}

/** Conditions at points, on rows whose residuals `fill` writes. */
export interface Conditions {
  readonly count: number;
  fill(first: Vector, stride: number): void;
  /** How many conditions from this one on are met by every multiple of the same x − root. */
  runFrom(condition: number): number;
  /** The root of each condition. */
  readonly roots: Vector;
  /** The first condition of each layer, and then `count`. */
  readonly starts: readonly number[];
}

/** Rows that hold their residuals and then their entries, and a panel for the choice of pivots. */
interface Table {
  readonly first: Vector;
  readonly stride: number;
  readonly panel: Vector;
}

/** What the parts of one divide-and-conquer computation share. */
export class Iteration {
  readonly space: Workspace;
  readonly rows: number;
  /** The weight of each row of the product of all the parts so far. */
  private readonly weights: number[];
  private readonly initial: readonly number[];
  private readonly least: number;
  private readonly step: number;
  private readonly wanted: Wanted;

  constructor(space: Workspace, weights: Weights, wanted: Wanted) {
    this.space = space;
    this.rows = weights.columns.length;
    this.weights = weights.columns.slice();
    this.initial = weights.columns;
    this.least = Math.min(...weights.columns);
    this.step = weights.step;
    this.wanted = wanted;
  }

  /** The first `kept` columns of a basis of the rows v with v·series ≡ 0 modulo x^order. */
  solveToOrder(series: PolyMatrix, order: number, kept: number): PolyMatrix {
    const { space, rows, step } = this;
    const { ops, products } = space;
    const { columns } = series;
    const count = order * columns;
    return this.withTable(count, kept, order, ({ first, stride, panel }) => {
      ops.copyBlocks(first, stride, series.at, series.stride, Math.min(order, series.length) * columns, rows);
      let longest = kept;
      for (let left = count; left > 0; ) {
        const at = first + count - left;
        if (!prefersBlock(columns, left + longest))
          return ops.imposeSingly(at, stride, rows, left, columns, longest, kept, step);
        const run = Math.min(left % columns || columns, LONGEST_BLOCK);
        const found = products.eliminateBlock(at, stride, rows, run, left + longest, panel);
        longest = ops.shiftPivots(at, stride, found, left, columns, longest, kept, step);
        left -= run;
      }
      return longest;
    });
  }

  /** The basis of `solveToOrder` as the record of its steps, for a series of at most `LONGEST_BLOCK` columns. */
  recordToOrder(series: PolyMatrix, order: number, kept: number, slack: readonly number[]): RecordedBasis {
    const basis = new RecordedBasis(this.space, this.rows, series.columns, order, kept);
    this.withWeights(() => this.space.scope(() => recordSteps(this.space, basis, series, order, this.step, slack)));
    return basis;
  }

  /** A basis of the rows that meet the conditions. Its degree is at most `degree`. */
  solveAtPoints({ count, fill, runFrom, roots, starts }: Conditions, degree: number): PolyMatrix {
    const { space, rows, step } = this;
    const { ops, products } = space;
    return this.withTable(count, rows, degree, ({ first, stride, panel }) => {
      fill(first, stride);
      ops.setPointTable(first, stride, rows, count, step, roots, space.reserve(stride), space.loadIntegers(starts));
      const { chosen } = space;
      let [longest, done] = [rows, 0];
      for (let condition = 0; condition < count; ) {
        const run = Math.min(runFrom(condition), LONGEST_BLOCK);
        // A row gains about as many entries as it loses residuals.
        if (prefersBlock(run, count - done + longest)) {
          longest = ops.imposeAtPoints(done, condition, longest);
          const found = products.eliminateBlock(
            first + condition,
            stride,
            rows,
            run,
            count - condition + longest,
            panel,
          );
          for (let i = 0; i < found; i++) longest = ops.raiseRow(chosen[i], condition, longest);
          done = condition + run;
        }
        condition += run;
      }
      return ops.imposeAtPoints(done, count, longest);
    });
  }

  /** A bound on the degree in one column of the product of all the parts so far. */
  degreeBound(column: number): number {
    return Math.floor((Math.max(...this.weights) - this.initial[column]) / this.step);
  }

  /** Starts from the identity. `impose` returns how many symbols the entries of a row take in the end. */
  private withTable(count: number, columns: number, degree: number, impose: (table: Table) => number): PolyMatrix {
    const { space, rows } = this;
    const mark = space.mark();
    // `imposeSingly` wants the entries to start at a multiple of 16.
    const padding = -count & 15;
    const stride = strideFor(padding + count + (degree + 1) * columns);
    const first = space.allocate(rows * stride) + padding;
    const panel = space.reserve((rows + 1) * panelStride(Math.min(count, LONGEST_BLOCK)));
    for (let row = 0; row < columns; row++) space.set(first + row * stride + count + row, 1);
    const longest = this.withWeights(() => impose({ first, stride, panel }));
    const length = Math.min(degree + 1, Math.ceil(longest / columns));
    return keepOnly(space, mark, matrixAt(first + count, rows, columns, length, stride));
  }

  /** Lends the weights to the kernels. */
  private withWeights<T>(body: () => T): T {
    const { space, rows, weights, least } = this;
    for (let row = 0; row < rows; row++) space.rowWeights[row] = weights[row] - least;
    const result = body();
    for (let row = 0; row < rows; row++) weights[row] = space.rowWeights[row] + least;
    return result;
  }

  report(fraction: number): void {
    this.wanted.progress?.(fraction);
  }

  /** The wanted rows of the last part. */
  select(part: PolyMatrix): PolyMatrix {
    return this.wanted.least
      ? pickRows(
          this.space,
          part,
          this.leads().map(({ column }) => column),
        )
      : part;
  }

  /** The result, given the product of all the parts. */
  finish(matrix: PolyMatrix): Basis {
    return { matrix: trimmed(this.space, matrix), leads: this.leads() };
  }

  /** The leads of all rows, or only of the least wanted row and the lighter ones. */
  leads(onlyLeast = this.wanted.least): Lead[] {
    const leads: Lead[] = [];
    for (let column = 0; column < this.rows; column++) leads.push({ column, weight: this.weights[column] });
    if (!onlyLeast) return leads;
    const least = leads[leastRow(leads, this.wanted.columns)];
    return leads.filter((lead) => lead === least || lead.weight < least.weight);
  }
}
