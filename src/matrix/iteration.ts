// The iteration that order bases (Beckermann–Labahn) and interpolant bases (Kötter) share. Starting from the
// identity, it imposes one linear condition at a time: the least row that violates the condition clears it from the
// other rows, and is then multiplied by x − root. Row i leads in column i throughout.
//
// A run of conditions with one root is imposed as a block. Its pivots are chosen on those few columns alone, and need
// not be cleared by each other, since x − root clears them all. The other rows take them as one product.
import type { Vector, Workspace } from '../field/workspace.js';
import { keepOnly, type PolyMatrix, pickRows, strideFor, trimmed } from '../poly/poly-matrix.js';
import { LONGEST_BLOCK, prefersBlock } from '../thresholds.js';
import { type Basis, type Lead, leastRow, type Progress, type Weights } from './weights.js';

/** Which part of a basis the caller reads. The rest is left out of the last products. */
export interface Wanted {
  /** Only the first so many columns. */
  readonly columns?: number;
  /** Only the least of the rows that lead in those columns, and any that weigh less. */
  readonly least?: boolean;
  readonly progress?: Progress;
}

/** Linear conditions on rows. */
export interface Conditions {
  readonly count: number;
  /** Whether the runs are the coefficients of a flat row of series, so that a pivot is just shifted. */
  readonly isOrder?: boolean;
  /** Writes what each row of the identity leaves at each condition. */
  fill(first: Vector, stride: number): void;
  /** How many conditions from this one on are met by every multiple of the same x − root. */
  runFrom(condition: number): number;
  /** Multiplies the residuals of a row by x − root, for the root of a condition, and returns it. It must not allocate. */
  advance(row: Vector, condition: number): number;
}

/** What the parts of one divide-and-conquer computation share. */
export class Iteration {
  readonly space: Workspace;
  readonly rows: number;
  /** The weight of each row of the product of all the parts so far. */
  private readonly weights: Float64Array;
  private readonly least: number;
  private readonly step: number;
  private readonly wanted: Wanted;

  constructor(space: Workspace, weights: Weights, wanted: Wanted) {
    this.space = space;
    this.rows = weights.columns.length;
    this.weights = Float64Array.from(weights.columns);
    this.least = Math.min(...weights.columns);
    this.step = weights.step;
    this.wanted = wanted;
  }

  /** Imposes the conditions, and returns the first `columns` columns of the basis, whose degree is at most `degree`. */
  solve(columns: number, degree: number, { count, fill, runFrom, advance, isOrder }: Conditions): PolyMatrix {
    const { space, rows, weights } = this;
    const { ops } = space;
    const mark = space.mark();
    const capacity = (degree + 1) * columns;
    const stride = strideFor(count + capacity);
    const first = space.allocate(rows * stride);
    const spare = space.reserve(capacity);
    const panel = space.reserve((rows + 1) * strideFor(Math.min(count, LONGEST_BLOCK)));
    fill(first, stride);
    for (let row = 0; row < columns; row++) space.set(first + row * stride + count + row, 1);
    const { rowWeights, pivots } = space;
    for (let row = 0; row < rows; row++) rowWeights[row] = weights[row] - this.least;
    let longest = columns;
    const raise = (index: number, condition: number, length: number): void => {
      const coefficients = first + index * stride + count;
      const root = advance(coefficients - count, condition);
      if (root !== 0) ops.copy(spare, coefficients, length);
      ops.shift(coefficients, length, columns);
      if (root !== 0) ops.addScaled(coefficients, spare, space.field.neg(root), length);
      if (length + columns > longest) longest = length + columns;
      rowWeights[index] += this.step;
    };
    for (let condition = 0; condition < count; ) {
      const run = Math.min(runFrom(condition), LONGEST_BLOCK);
      if (prefersBlock(run, count - condition + longest)) {
        let found = space.products.eliminateBlock(
          first + condition,
          stride,
          rows,
          run,
          count - condition + longest,
          panel,
          strideFor(run),
        );
        if (isOrder && run === runFrom(0)) {
          longest = ops.shiftPivots(
            first + condition,
            stride,
            found,
            count - condition,
            run,
            longest,
            columns,
            this.step,
          );
          found = 0;
        }
        for (let i = 0; i < found; i++) {
          const index = (pivots[i] - first - condition) / stride;
          raise(index, condition, ops.trimmedLength(pivots[i] - condition + count, longest));
        }
        condition += run;
        continue;
      }
      for (const end = condition + run; condition < end; condition++) {
        const index = ops.lightestRow(first + condition, stride, rows);
        if (index < 0) continue;
        const pivot = first + index * stride;
        const length = ops.trimmedLength(pivot + count, longest);
        ops.eliminate(first + condition, stride, rows, pivot + condition, count - condition + length);
        raise(index, condition, length);
      }
    }
    for (let row = 0; row < rows; row++) weights[row] = rowWeights[row] + this.least;
    const length = Math.min(degree + 1, Math.ceil(longest / columns));
    return keepOnly(space, mark, { at: first + count, rows, columns, length, stride });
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

  /** Those of all rows, or only of the `least` and the lighter ones. */
  leads(onlyLeast = this.wanted.least): Lead[] {
    const leads: Lead[] = [];
    for (let column = 0; column < this.rows; column++) leads.push({ column, weight: this.weights[column] });
    if (!onlyLeast) return leads;
    const least = leads[leastRow(leads, this.wanted.columns)];
    return leads.filter((lead) => lead === least || lead.weight < least.weight);
  }
}
