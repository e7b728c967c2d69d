// Evaluation and interpolation in x, at any set of field elements. A row of polynomials becomes a row of values for
// each element, and back. Few elements take a table, and many an additive transform on all elements up to the last of
// them. The field of a large prime has no such transform, so there many are split in two, as in a subproduct tree.

import type { Vector } from '../field/kernels.js';
import type { Saved, Workspace } from '../field/workspace.js';
import { LAGRANGE_TABLE_UP_TO, prefersTableOfPowers, SPLIT_FROM, transformSteps } from '../thresholds.js';
import type { PolyMatrix, SavedMatrix } from './poly-matrix.js';
import { addMatrix, asRow, degreeRange, restoreMatrix, saveMatrix, zeroMatrix } from './poly-matrix.js';
import { derivativeOf, lagrangeTable, withRoots } from './polynomials.js';
import { multiply } from './product.js';
import { reciprocal, remainder } from './series.js';
import { evaluation, interpolation } from './transform.js';

export class Abscissas {
  private readonly space: Workspace;
  private readonly xs: readonly number[];
  /** The elements as runs [element, index, count]. */
  private readonly runs: [number, number, number][] = [];
  private readonly end: number;
  private readonly steps: number;
  /** Row i has the i-th powers. It grows on demand. */
  private powers: Saved | undefined;
  /** Row i is the polynomial that is 1 at element i and 0 at the others. */
  private lagrange: Saved | undefined;
  /** Row i has the last terms of x^count / (G′(α)·(x − α)) at infinity for element number i. It grows on demand. */
  private tails: Saved | undefined;
  private savedVanishing: SavedMatrix | undefined;
  private savedReciprocal: SavedMatrix | undefined;
  private savedWeights: Saved | undefined;
  private halves: [Abscissas, Abscissas] | undefined;

  /** `xs` ascends. */
  constructor(space: Workspace, xs: readonly number[]) {
    this.space = space;
    this.xs = xs;
    this.end = xs[xs.length - 1] + 1;
    this.steps = transformSteps(space.field.characteristic, this.end);
    xs.forEach((x, index) => {
      if (x === xs[index - 1] + 1) this.runs[this.runs.length - 1][2]++;
      else this.runs.push([x, index, 1]);
    });
  }

  /** G, the monic polynomial that vanishes on the elements. */
  vanishing(): PolyMatrix {
    const { space } = this;
    this.savedVanishing ??= space.scope(() => saveMatrix(space, withRoots(space, this.xs)));
    return restoreMatrix(space, this.savedVanishing);
  }

  evaluate(row: PolyMatrix): Vector {
    const { space, xs } = this;
    const { columns, length } = row;
    if (length === 0) return space.allocate(xs.length * columns);
    if (this.prefersTable(columns, length, true)) {
      if (!this.powers || this.powers[0].length < length * xs.length) {
        const rows = (length + 15) & ~15;
        this.powers = space.scope(() =>
          space.save(this.timesPowers(space.load(xs.map(() => 1)), rows), rows * xs.length),
        );
      }
      return this.timesTable(row.at, columns, length, this.powers, 0, xs.length, xs.length);
    }
    const values = space.reserve(xs.length * columns);
    if (this.isSplit()) {
      let target = values;
      for (const half of this.split()) {
        space.scope(() => space.ops.copy(target, half.evaluate(half.reduce(row)), half.xs.length * columns));
        target += half.xs.length * columns;
      }
      return values;
    }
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
    if (xs.length <= LAGRANGE_TABLE_UP_TO && this.prefersTable(columns, xs.length)) {
      this.lagrange ??= space.scope(() => space.save(lagrangeTable(space, xs), xs.length ** 2));
      return asRow(
        this.timesTable(values, columns, xs.length, this.lagrange, 0, xs.length, xs.length),
        xs.length,
        columns,
      );
    }
    if (this.isSplit()) return this.interpolateByHalves(values, columns);
    const { program, cells } = interpolation(space, this.end);
    const work = space.allocate(cells * columns);
    for (const [x, index, count] of this.runs)
      space.ops.copy(work + x * columns, values + index * columns, count * columns);
    program.run(work, columns);
    return asRow(work, this.end, columns);
  }

  /** Whether `tail` costs less than an interpolation. */
  prefersTail(columns: number, count: number): boolean {
    return count < this.xs.length && this.prefersTable(columns, Math.max(1, count));
  }

  /**
   * The first `count` terms of R / G at infinity, the last term first, for the interpolant R of these values. They are
   * power sums, since R / G = Σ R(α) / (G′(α)·(x − α)) and 1 / (x − α) = Σ αʲ / x^(j+1).
   */
  tail(values: Vector, columns: number, count: number): PolyMatrix {
    const { space, xs } = this;
    const size = xs.length;
    if (!this.tails || this.tails[0].length < count * size) {
      this.tails = space.scope(() => {
        const sums = this.timesPowers(this.weights(), count);
        const table = space.reserve(count * size);
        for (let j = 0; j < count; j++) space.ops.copyBlocks(table + count - 1 - j, count, sums + j * size, 1, 1, size);
        return space.save(table, count * size);
      });
    }
    const stride = this.tails[0].length / size;
    return asRow(this.timesTable(values, columns, size, this.tails, stride - count, stride, count), count, columns);
  }

  /** 1 / G′(α) for each element α. */
  private weights(): Vector {
    const { space, xs } = this;
    this.savedWeights ??= space.scope(() => {
      const slopes = space.read(this.evaluate(derivativeOf(space, this.vanishing())), xs.length);
      return space.save(space.load(slopes.map((slope) => space.field.inv(slope))), xs.length);
    });
    return space.restore(this.savedWeights);
  }

  /** `count` rows, of which row j has `first` times the j-th powers of the elements. */
  private timesPowers(first: Vector, count: number): Vector {
    const { space, xs } = this;
    const size = xs.length;
    const elements = space.load(xs);
    const rows = space.reserve(Math.max(1, count) * size);
    space.ops.copy(rows, first, size);
    for (let at = rows + size; at < rows + count * size; at += size)
      space.ops.multiplyEach(at, at - size, elements, size);
    return rows;
  }

  private isSplit(): boolean {
    return this.space.field.characteristic > 256;
  }

  private split(): [Abscissas, Abscissas] {
    const half = this.xs.length >> 1;
    this.halves ??= [new Abscissas(this.space, this.xs.slice(0, half)), new Abscissas(this.space, this.xs.slice(half))];
    return this.halves;
  }

  private reduce(row: PolyMatrix): PolyMatrix {
    const { space } = this;
    if (row.length <= this.xs.length) return row;
    return remainder(space, row, this.vanishing(), (count) => {
      if (!this.savedReciprocal || this.savedReciprocal.length < count)
        this.savedReciprocal = space.scope(() => saveMatrix(space, reciprocal(space, this.vanishing(), count)));
      return degreeRange(restoreMatrix(space, this.savedReciprocal), this.savedReciprocal.length - count, Infinity);
    });
  }

  /** R = R₀·G₁ + R₁·G₀, where Rᵢ takes on half number i the values divided by the other half's G. */
  private interpolateByHalves(values: Vector, columns: number): PolyMatrix {
    const { space, xs } = this;
    const sum = zeroMatrix(space, 1, columns, xs.length);
    const scaled = space.clone(values, xs.length * columns);
    const weights = this.weights();
    let done = 0;
    for (const [index, half] of this.split().entries()) {
      // On this half, G′ is its own G′ times the other half's G.
      const own = half.weights();
      for (let i = 0; i < half.xs.length; i++)
        space.scale(
          scaled + (done + i) * columns,
          space.field.div(space.get(weights + done + i), space.get(own + i)),
          columns,
        );
      addMatrix(
        space,
        sum,
        multiply(space, this.split()[1 - index].vanishing(), half.interpolate(scaled + done * columns, columns)),
      );
      done += half.xs.length;
    }
    space.release(scaled);
    return sum;
  }

  private prefersTable(columns: number, length: number, evaluates = false): boolean {
    const { space, xs, steps } = this;
    if (this.isSplit()) return Math.min(length, xs.length) <= SPLIT_FROM;
    return prefersTableOfPowers(space.bytesPerSymbol, columns, length * xs.length, steps, evaluates);
  }

  /** Each of the `columns` interleaved vectors of `length` symbols, times the `length` × `count` entries of a table from `offset` on. */
  private timesTable(
    source: Vector,
    columns: number,
    length: number,
    saved: Saved,
    offset: number,
    stride: number,
    count: number,
  ): Vector {
    const { space } = this;
    const { ops } = space;
    const result = space.allocate(count * columns);
    const mark = space.mark();
    const table = space.borrow(saved) + offset;
    if (columns === 1) {
      space.addProduct(result, source, table, stride, length, count);
      space.release(mark);
      return result;
    }
    const product = space.allocate(count * columns);
    const factors = space.reserve(length * columns);
    ops.transpose(factors, length, source, columns, length, columns);
    ops.convolve(product, count, factors, length, table, stride, columns, length, count, 1, 1, 1);
    ops.transpose(result, columns, product, count, columns, count);
    space.release(mark);
    return result;
  }
}
