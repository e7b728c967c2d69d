// Any module at any rational points of its ring. Evaluation and interpolation go through x first, and then through a
// small table for each fibre.

import type { Rows } from '../../field/elimination.js';
import type { Word } from '../../field/field.js';
import type { Vector } from '../../field/kernels.js';
import { rightInverse, transposed, zeroRows } from '../../field/linear-algebra.js';
import type { Saved } from '../../field/workspace.js';
import { range } from '../../integers.js';
import { Abscissas } from '../../poly/abscissas.js';
import type { PolyMatrix, SavedMatrix } from '../../poly/poly-matrix.js';
import {
  keepOnly,
  resized,
  restoreMatrix,
  saveMatrix,
  stacked,
  strideFor,
  zeroMatrix,
} from '../../poly/poly-matrix.js';
import { withRoots } from '../../poly/polynomials.js';
import { remainder } from '../../poly/series.js';
import { TABLED_POINTS } from '../../thresholds.js';
import { Curve } from '../curve.js';
import type { CurveFunction } from '../free-module.js';
import type { Points } from '../points.js';
import type { Module } from '../ring.js';
import { Staircase } from '../staircase.js';
import type { Tail } from '../tail.js';
import { vanishingIdeal } from '../vanishing.js';
import { functionsWithSeries } from './chart.js';
import { NormalForm } from './normal-form.js';

function startsOfFibres(xs: ArrayLike<number>): number[] {
  const starts = [];
  for (let position = 0; position < xs.length; position++) if (xs[position] !== xs[position - 1]) starts.push(position);
  return [...starts, xs.length];
}

export abstract class FibredCurve extends Curve {
  readonly hasCheapSeries = false;
  readonly abscissas: Abscissas;
  protected readonly points: Points;
  protected readonly starts: number[];
  // All that follows is computed on first use.
  private knownFootprint: Staircase | undefined;
  /** Whole fibres need none. */
  private knownNormalForm: NormalForm | undefined;
  /** Row j has the values of bⱼ at the points. */
  private values: Saved | undefined;
  /** For each point, the combination of the basis that is 1 there and 0 on the rest of its fibre. */
  private lagrange: Saved | undefined;
  /** For each position, the series of the basis one after the other, to the greatest precision so far. */
  private readonly basisSeries: Word[] = [];
  private chartSeries: SavedMatrix | undefined;

  constructor(module: Module, points: Points) {
    const starts = startsOfFibres(points.xs);
    super(module, points.xs.length, starts.length - 1);
    this.points = points;
    this.starts = starts;
    this.abscissas = new Abscissas(
      this.space,
      starts.slice(0, -1).map((position) => points.xs[position]),
    );
  }

  /** Writes the values of each function of the basis to a row of a table. */
  protected abstract writeValues(table: Vector, stride: number): void;
  /** The series of the basis at a point, as a column. */
  protected abstract computeBasisSeries(position: number, precision: number): PolyMatrix;

  get footprint(): Staircase {
    this.knownFootprint ??= this.whole
      ? new Staircase(this.module, new Array(this.rank).fill(this.width))
      : this.normalForm().footprint;
    return this.knownFootprint;
  }

  fibreStart(fibre: number): number {
    return this.starts[fibre];
  }

  xAt(position: number): number {
    return this.points.xs[position];
  }

  yAt(position: number, generator = 0): number {
    return this.points.ys[generator][position];
  }

  /** A row with the values of the basis for each position. */
  valuesAt(positions: readonly number[]): Rows {
    const { space, rank } = this;
    const rows = zeroRows(space, positions.length, rank);
    const [table, stride] = [this.valueTable(), strideFor(this.n)];
    for (const [row, position] of positions.entries()) {
      for (let j = 0; j < rank; j++)
        space.set(rows.at + row * rows.stride + j, space.getSaved(table, j * stride + position));
    }
    return rows;
  }

  /** A row for each point of a fibre: the combination of the basis that is 1 there and 0 at the others. */
  lagrangeOf(fibre: number): Rows {
    const { space, starts } = this;
    return transposed(space, rightInverse(space, this.valuesAt(range(starts[fibre], starts[fibre + 1]))));
  }

  protected computeValues(f: CurveFunction): Vector {
    const { space, rank, n, starts } = this;
    // Of rank 1, an ideal is principal, and so the module is the ring.
    if (rank === 1) return this.abscissas.evaluate(f);
    const values = space.allocate(n);
    const mark = space.mark();
    const columns = this.abscissas.evaluate(f);
    const [table, stride] = [space.borrow(this.valueTable()), strideFor(n)];
    for (let fibre = 0; fibre < this.width; fibre++) {
      const first = starts[fibre];
      space.addProduct(values + first, columns + rank * fibre, table + first, stride, rank, starts[fibre + 1] - first);
    }
    space.release(mark);
    return values;
  }

  protected computeInterpolant(values: Vector): CurveFunction {
    const { space, width } = this;
    const mark = space.mark();
    const any = this.anyInterpolant(values);
    const reduced = any.length > width ? this.reduce(any) : any;
    return keepOnly(space, mark, resized(space, this.whole ? reduced : this.normalForm().of(reduced), width));
  }

  override tailOfValues(values: Vector, low: number): Tail | undefined {
    const { space, rank, width } = this;
    if (!this.whole || this.modulusOrder <= TABLED_POINTS || !this.abscissas.prefersTail(rank, width - low))
      return undefined;
    if (low >= width) return { row: zeroMatrix(space, 1, rank, 0), low };
    return { row: this.abscissas.tail(this.onFibres(values), rank, width - low), low };
  }

  interpolateOnFibres(fibres: readonly number[], values: Vector): CurveFunction {
    const { space } = this;
    return remainder(
      space,
      this.anyInterpolant(values),
      withRoots(
        space,
        fibres.map((fibre) => this.xAt(this.starts[fibre])),
      ),
    );
  }

  expandBasis(positions: ArrayLike<number>, shifts: ArrayLike<number>, precision: number): Vector {
    const { space, rank } = this;
    const count = positions.length;
    const terms = space.allocate(rank * precision * count);
    const mark = space.mark();
    const [table, stride] = [space.borrow(this.valueTable()), strideFor(this.n)];
    for (let i = 0; i < count; i++) {
      const [first, wanted] = [terms + shifts[i] * count + i, precision - shifts[i]];
      if (wanted > 0) space.ops.copyBlocks(first, precision * count, table + positions[i], stride, 1, rank);
    }
    for (let i = 0; i < count && rank > 1; i++) {
      const [first, wanted] = [terms + shifts[i] * count + i, precision - shifts[i]];
      if (wanted <= 1) continue;
      const series = this.basisSeriesAt(positions[i], wanted);
      const known = series.length / rank;
      for (let j = 0; j < rank; j++)
        for (let k = 1; k < wanted; k++) space.set(first + (j * precision + k) * count, series[j * known + k]);
    }
    space.release(mark);
    return terms;
  }

  toSeries(f: CurveFunction, precision: number): PolyMatrix {
    return this.seriesAt(f, this.chartPosition, precision);
  }

  fromSeries(prefix: PolyMatrix, m: number): CurveFunction[] {
    const { space, module } = this;
    const precision = Math.max(1, prefix.length);
    if (!this.chartSeries || this.chartSeries.length < precision) {
      this.chartSeries = space.scope(() =>
        saveMatrix(
          space,
          stacked(
            space,
            module.orders.map((_, j) => this.toSeries(module.monomial(0, j), precision)),
          ),
        ),
      );
    }
    return functionsWithSeries(this, restoreMatrix(space, this.chartSeries), prefix, m);
  }

  protected computeVanishing(): PolyMatrix {
    return this.abscissas.vanishing();
  }

  private normalForm(): NormalForm {
    this.knownNormalForm ??= this.space.scope(
      () => new NormalForm(this.module, vanishingIdeal(this, range(0, this.n))),
    );
    return this.knownNormalForm;
  }

  protected basisSeriesAt(position: number, precision: number): Word {
    const { space, rank } = this;
    if (!(this.basisSeries[position]?.length >= rank * precision)) {
      this.basisSeries[position] = space.scope(() => {
        const column = this.computeBasisSeries(position, precision);
        space.ops.copyBlocks(column.at, precision, column.at, column.stride, precision, rank);
        return space.read(column.at, rank * precision);
      });
    }
    return this.basisSeries[position];
  }

  private valueTable(): Saved {
    const { space, rank, n } = this;
    this.values ??= space.scope(() => {
      const table = space.allocate(rank * strideFor(n));
      this.writeValues(table, strideFor(n));
      return space.save(table, rank * strideFor(n));
    });
    return this.values;
  }

  /** For each fibre, a combination of the basis that takes the values on it. It may return its argument. */
  private onFibres(values: Vector): Vector {
    const { space, rank, n, starts } = this;
    if (rank === 1) return values;
    this.lagrange ??= space.scope(() => {
      const table = space.allocate(rank * n);
      for (let fibre = 0; fibre < this.width; fibre++) {
        space.scope(() => {
          const { at, stride, rows } = this.lagrangeOf(fibre);
          space.ops.copyBlocks(table + rank * starts[fibre], rank, at, stride, rank, rows);
        });
      }
      return space.save(table, rank * n);
    });
    const columns = space.allocate(rank * this.width);
    const mark = space.mark();
    const table = space.borrow(this.lagrange);
    for (let fibre = 0; fibre < this.width; fibre++) {
      const first = starts[fibre];
      space.addProduct(
        columns + rank * fibre,
        values + first,
        table + rank * first,
        rank,
        starts[fibre + 1] - first,
        rank,
      );
    }
    space.release(mark);
    return columns;
  }

  /** A function with these values, not yet in normal form. */
  protected anyInterpolant(values: Vector): CurveFunction {
    return this.abscissas.interpolate(this.onFibres(values), this.rank);
  }
}
