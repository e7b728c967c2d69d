// Evaluation and interpolation in x, at any set of field elements. A row of polynomials becomes a row of values for
// each element, and back. Few elements take a table; many, a transform on all elements up to the last of them.

import type { Vector } from '../field/kernels.js';
import type { Saved, Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { prefersTableOfPowers } from '../thresholds.js';
import type { PolyMatrix } from './poly-matrix.js';
import { asRow } from './poly-matrix.js';
import { lagrangeTable } from './polynomials.js';
import { evaluation, interpolation } from './transform.js';

export class Abscissas {
  private readonly space: Workspace;
  private readonly xs: readonly number[];
  /** The elements as runs [element, index, count]. */
  private readonly runs: [number, number, number][] = [];
  private readonly end: number;
  /** Row i has the i-th powers. It grows on demand. */
  private powers: Saved | undefined;
  /** Row i is the polynomial that is 1 at element i and 0 at the others. */
  private lagrange: Saved | undefined;

  /** `xs` ascends. */
  constructor(space: Workspace, xs: readonly number[]) {
    this.space = space;
    this.xs = xs;
    this.end = xs[xs.length - 1] + 1;
    xs.forEach((x, index) => {
      if (x === xs[index - 1] + 1) this.runs[this.runs.length - 1][2]++;
      else this.runs.push([x, index, 1]);
    });
  }

  evaluate(row: PolyMatrix): Vector {
    const { space, xs } = this;
    const { columns, length } = row;
    if (length === 0) return space.allocate(xs.length * columns);
    if (this.prefersTable(columns, length)) {
      if (!this.powers || this.powers[0].length < length * xs.length) {
        const rows = range(0, Math.max(length, xs.length)).flatMap((i) => xs.map((x) => space.field.pow(x, i)));
        this.powers = space.scope(() => space.save(space.load(rows), rows.length));
      }
      return this.timesTable(row.at, columns, length, this.powers);
    }
    const values = space.reserve(xs.length * columns);
    // Rounding the length up lets rows of nearly the same degree share a transform.
    const grain = 2 ** Math.max(0, 28 - Math.clz32(length));
    const { program, cells } = evaluation(space, Math.ceil(length / grain) * grain, 0, this.end);
    const work = space.allocate(cells * columns);
    space.ops.copy(work, row.at, length * columns);
    program.run(work, columns);
    for (const [x, index, count] of this.runs)
      space.ops.copy(values + index * columns, work + x * columns, count * columns);
    space.release(work);
    return values;
  }

  /** A row with these values. Where the elements have gaps, it may be longer than their number. */
  interpolate(values: Vector, columns: number): PolyMatrix {
    const { space, xs } = this;
    if (this.prefersTable(columns, xs.length)) {
      this.lagrange ??= space.scope(() => space.save(lagrangeTable(space, xs, xs.length), xs.length ** 2));
      return asRow(this.timesTable(values, columns, xs.length, this.lagrange), xs.length, columns);
    }
    const { program, cells } = interpolation(space, this.end);
    const work = space.allocate(cells * columns);
    for (const [x, index, count] of this.runs)
      space.ops.copy(work + x * columns, values + index * columns, count * columns);
    program.run(work, columns);
    return asRow(work, this.end, columns);
  }

  private prefersTable(columns: number, length: number): boolean {
    return prefersTableOfPowers(this.space.field.characteristic, columns, length * this.xs.length, this.end);
  }

  /** Each of the `columns` interleaved vectors of `length` symbols, times the first so many rows of a table. */
  private timesTable(source: Vector, columns: number, length: number, table: Saved): Vector {
    const { space } = this;
    const { ops } = space;
    const count = this.xs.length;
    const result = space.reserve(count * columns);
    const product = space.allocate(count * columns);
    const factors = space.reserve(length * columns);
    ops.transpose(factors, length, source, columns, length, columns);
    ops.convolve(
      product,
      count,
      factors,
      length,
      space.restore(table, length * count),
      count,
      columns,
      length,
      count,
      1,
      1,
      1,
    );
    ops.transpose(result, columns, product, count, columns, count);
    space.release(product);
    return result;
  }
}
