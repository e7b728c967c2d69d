// Any module at any rational points of its ring. Evaluation and interpolation go through x first, and then through a
// small table for each fibre.
//
// An ideal may vanish at a point, to some order v. The series of its functions there are those in the ring divided by tᵛ,
// for the local parameter t, and their values are the first terms of these. So values multiply as the functions do.

import type { Rows } from '../../field/elimination.js';
import type { Word } from '../../field/field.js';
import type { Vector } from '../../field/kernels.js';
import { rightInverse, transposed, zeroRows } from '../../field/linear-algebra.js';
import type { Saved } from '../../field/workspace.js';
import { range } from '../../integers.js';
import { mapped } from '../../lists.js';
import type { Basis, SavedBasis } from '../../matrix/weights.js';
import { restoreBasis, saveBasis } from '../../matrix/weights.js';
import { Abscissas } from '../../poly/abscissas.js';
import type { PolyMatrix, SavedMatrix } from '../../poly/poly-matrix.js';
import {
  degreeRange,
  keepOnly,
  resized,
  restoreMatrix,
  saveMatrix,
  stacked,
  strideFor,
  zeroMatrix,
} from '../../poly/poly-matrix.js';
import { derivativeOf, withRoots } from '../../poly/polynomials.js';
import { remainder } from '../../poly/series.js';
import { prefersSinglePoints, TABLED_POINTS } from '../../thresholds.js';
import { Branch } from '../branch.js';
import { Curve } from '../curve.js';
import type { CurveFunction } from '../free-module.js';
import type { Points } from '../points.js';
import type { Module } from '../ring.js';
import { Staircase } from '../staircase.js';
import { powerOfIdeal } from '../submodules.js';
import type { Tail } from '../tail.js';
import { vanishingIdeal } from '../vanishing.js';
import { functionsWithSeries } from './chart.js';
import { MissingZeros } from './missing-zeros.js';
import { NormalForm } from './normal-form.js';

/** A curve with fast transforms that has the points among its own, at these positions. */
export interface Host {
  readonly curve: Curve;
  readonly positions: ArrayLike<number>;
}

/** What a curve can borrow. An ideal needs the `base`: the same points with the ring. */
export interface Relatives {
  readonly host?: Host;
  readonly base?: Curve;
}

function startsOfFibres(xs: ArrayLike<number>): number[] {
  const starts = [];
  for (let position = 0; position < xs.length; position++) if (xs[position] !== xs[position - 1]) starts.push(position);
  return [...starts, xs.length];
}

export class GeneralCurve extends Curve {
  readonly ramified: ReadonlyMap<number, number>;
  readonly hasCheapSeries = false;
  readonly chartPosition: number;
  readonly abscissas: Abscissas;
  private readonly points: Points;
  private readonly starts: number[];
  private readonly host: Host | undefined;
  private readonly base: Curve;
  private readonly powers: Curve[];
  // All that follows is computed on first use.
  private knownFootprint: Staircase | undefined;
  /** Whole fibres need none. */
  private knownNormalForm: NormalForm | undefined;
  /** Row j has the values of bⱼ at the points. */
  private values: Saved | undefined;
  /** For each point, the combination of the basis that is 1 there and 0 on the rest of its fibre. */
  private lagrange: Saved | undefined;
  private readonly branches: Branch[] = [];
  private tangents: Int32Array | undefined;
  private readonly valuations: number[] = [];
  /** For each position, the series of the basis one after the other, to the greatest precision so far. */
  private readonly basisSeries: Word[] = [];
  private chartSeries: SavedMatrix | undefined;
  private readonly missingZeros = new MissingZeros(this, (positions) => this.valuesAt(positions));
  /** The powers of the ideal of the missing zeros, and its generator. */
  private readonly ideals: SavedBasis[] = [];
  private generator: SavedMatrix | undefined;

  constructor(module: Module, points: Points, { host, base }: Relatives = {}) {
    const starts = startsOfFibres(points.xs);
    super(module, points.xs.length, starts.length - 1);
    this.points = points;
    this.starts = starts;
    this.abscissas = new Abscissas(
      this.space,
      starts.slice(0, -1).map((position) => points.xs[position]),
    );
    this.host = host;
    this.base = base ?? this;
    this.powers = [this.base, this];
    this.ramified = base?.ramified ?? this.findRamified();
    let position = 0;
    while (position < this.n - 1 && this.ramified.has(position)) position++;
    this.chartPosition = base?.chartPosition ?? position;
  }

  get footprint(): Staircase {
    this.knownFootprint ??= this.whole
      ? new Staircase(this.module, new Array(this.rank).fill(this.width))
      : this.normalForm().footprint;
    return this.knownFootprint;
  }

  power(t: number): Curve {
    const { base } = this;
    if (base === this) return this;
    this.powers[t] ??= new GeneralCurve(this.module.power(t), this.points, { base });
    return this.powers[t];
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
    const { space, rank, n, starts, host } = this;
    // Of rank 1, an ideal is principal, and so the module is the ring.
    if (rank === 1) return this.abscissas.evaluate(f);
    const values = space.allocate(n);
    const mark = space.mark();
    if (host) {
      const all = host.curve.evaluate(f);
      for (let at = 0; at < n; at++) space.set(values + at, space.get(all + host.positions[at]));
    } else {
      const columns = this.abscissas.evaluate(f);
      const [table, stride] = [space.borrow(this.valueTable()), strideFor(n)];
      for (let fibre = 0; fibre < this.width; fibre++) {
        const first = starts[fibre];
        space.addProduct(
          values + first,
          columns + rank * fibre,
          table + first,
          stride,
          rank,
          starts[fibre + 1] - first,
        );
      }
    }
    space.release(mark);
    return values;
  }

  /** On the line, few values of a short polynomial are taken one by one. */
  override evaluateAt(f: CurveFunction, positions: readonly number[]): number[] {
    const { space, rank, n, points } = this;
    if (rank > 1 || !prefersSinglePoints(positions.length, f.length, n, space.bytesPerSymbol))
      return super.evaluateAt(f, positions);
    return mapped(positions, (position) => space.ops.valueAt(f.at, f.length, points.xs[position]));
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

  seriesAt(f: CurveFunction, position: number, precision: number): PolyMatrix {
    const { base, module } = this;
    if (base === this) return this.branchAt(position).expand(f, precision);
    const shift = this.valuationAt(position);
    return degreeRange(base.seriesAt(module.inRing(f), position, precision + shift), shift, Infinity);
  }

  expandBasis(positions: ArrayLike<number>, shifts: ArrayLike<number>, precision: number): Vector {
    const { space, rank, host } = this;
    if (host)
      return host.curve.expandBasis(
        Int32Array.from(positions, (position) => host.positions[position]),
        shifts,
        precision,
      );
    const count = positions.length;
    const terms = space.allocate(rank * precision * count);
    const [table, stride] = [space.restore(this.valueTable()), strideFor(this.n)];
    for (let i = 0; i < count; i++) {
      const [first, wanted] = [terms + shifts[i] * count + i, precision - shifts[i]];
      if (wanted > 0) space.ops.copyBlocks(first, precision * count, table + positions[i], stride, 1, rank);
      if (wanted <= 1 || rank === 1) continue;
      const series = this.basisSeriesAt(positions[i], wanted);
      const known = series.length / rank;
      for (let j = 0; j < rank; j++)
        for (let k = 1; k < wanted; k++) space.set(first + (j * precision + k) * count, series[j * known + k]);
    }
    space.release(table);
    return terms;
  }

  /** By the chain rule, from the partial derivatives and the tangents. */
  slopesAt(f: CurveFunction, positions: readonly number[]): number[] {
    const { space, field, ring, rank, base, host } = this;
    if (base !== this) return base.slopesAt(f, positions);
    if (host)
      return host.curve.slopesAt(
        f,
        positions.map((position) => host.positions[position]),
      );
    const mark = space.mark();
    const slopes = this.evaluateAt(derivativeOf(space, f), positions);
    for (let generator = 0; rank > 1 && generator < ring.actions.length; generator++) {
      const values = this.evaluateAt(ring.partialDerivative(f, generator), positions);
      for (let i = 0; i < positions.length; i++)
        slopes[i] = this.ramified.has(positions[i])
          ? 0
          : field.add(slopes[i], field.mul(this.tangentAt(positions[i], generator), values[i]));
    }
    space.release(mark);
    return slopes;
  }

  toSeries(f: CurveFunction, precision: number): PolyMatrix {
    const { base, module, chartPosition } = this;
    if (base === this) return this.seriesAt(f, chartPosition, precision);
    const shift = this.valuationAt(chartPosition);
    return degreeRange(base.toSeries(module.inRing(f), precision + shift), shift, Infinity);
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

  knownZerosIdeal(positions: readonly number[], power = 1): Basis {
    const { space, ring, base } = this;
    if (base !== this) return base.knownZerosIdeal(positions, power);
    if (this.whole || power === 0) return vanishingIdeal(this, positions, power);
    const compute = (): Basis =>
      power === 1 ? this.missingZeros.ideal(positions) : powerOfIdeal(ring, this.knownZerosIdeal(positions), power);
    if (positions.length > 0) return compute();
    this.ideals[power] ??= space.scope(() => saveBasis(space, compute()));
    return restoreBasis(space, this.ideals[power]);
  }

  knownZerosGenerator(positions: readonly number[]): CurveFunction {
    const { space, rank, width, base } = this;
    if (base !== this) return base.knownZerosGenerator(positions);
    const indicator = this.indicator(positions);
    if (this.whole) return indicator;
    this.generator ??= space.scope(() => {
      const onFibres = space.allocate(rank * width);
      for (let fibre = 0; fibre < width; fibre++)
        space.scope(() => this.missingZeros.writeGenerator(onFibres + rank * fibre, fibre, this.lagrangeOf(fibre)));
      return saveMatrix(space, this.reduce(this.abscissas.interpolate(onFibres, rank)));
    });
    return this.reduce(this.ring.multiply(restoreMatrix(space, this.generator), indicator));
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

  private newBranch(position: number): Branch {
    return new Branch(this.ring, [this.xAt(position), ...this.points.ys.map((values) => values[position])]);
  }

  /** The derivative of a generator by x, at a point that is not ramified. */
  private tangentAt(position: number, generator: number): number {
    const count = this.ring.actions.length;
    this.tangents ??= new Int32Array(this.n * count).fill(-1);
    if (this.tangents[position * count] < 0)
      this.tangents.set(this.newBranch(position).tangent.slice(1), position * count);
    return this.tangents[position * count + generator];
  }

  private branchAt(position: number): Branch {
    this.branches[position] ??= this.newBranch(position);
    return this.branches[position];
  }

  /** No point of a whole fibre is ramified, nor is any of a host. */
  private findRamified(): Map<number, number> {
    const { starts, rank } = this;
    const ramified = new Map<number, number>();
    for (let fibre = 0; fibre < this.width && !this.host; fibre++) {
      for (
        let position = starts[fibre];
        starts[fibre + 1] - starts[fibre] < rank && position < starts[fibre + 1];
        position++
      ) {
        const order = this.newBranch(position).ramification();
        if (order > 1) ramified.set(position, order);
      }
    }
    return ramified;
  }

  /** The order to which the module vanishes at a point: the least of its basis. */
  private valuationAt(position: number): number {
    const { space, module, base } = this;
    for (let precision = 1; this.valuations[position] === undefined; precision *= 4) {
      const orders = space.scope(() =>
        module.orders.map((_, j) =>
          space.ops.leadingZeros(
            base.seriesAt(module.inRing(module.monomial(0, j)), position, precision).at,
            precision,
          ),
        ),
      );
      if (Math.min(...orders) < precision) this.valuations[position] = Math.min(...orders);
    }
    return this.valuations[position];
  }

  private basisSeriesAt(position: number, precision: number): Word {
    const { space, module, rank } = this;
    if (!(this.basisSeries[position]?.length >= rank * precision)) {
      this.basisSeries[position] = space.scope(() => {
        const column =
          this.base === this
            ? this.newBranch(position).basis(precision)
            : stacked(
                space,
                module.orders.map((_, j) => this.seriesAt(module.monomial(0, j), position, precision)),
              );
        space.ops.copyBlocks(column.at, precision, column.at, column.stride, precision, rank);
        return space.read(column.at, rank * precision);
      });
    }
    return this.basisSeries[position];
  }

  private valueTable(): Saved {
    const { space, module, rank, n, base } = this;
    const stride = strideFor(n);
    this.values ??= space.scope(() => {
      const table = space.allocate(rank * stride);
      if (base === this) {
        const generators = this.points.ys.map((values) => space.load(values));
        space.write(table, space.newWord(n).fill(1));
        for (let j = 1; j < rank; j++)
          space.ops.multiplyEach(
            table + j * stride,
            generators[module.recipe[j][0]],
            table + module.recipe[j][1] * stride,
            n,
          );
        return space.save(table, rank * stride);
      }
      for (let j = 0; j < rank; j++)
        space.scope(() => space.ops.copy(table + j * stride, base.evaluate(module.inRing(module.monomial(0, j))), n));
      const isCommonZero = (position: number): boolean =>
        module.orders.every((_, j) => space.get(table + j * stride + position) === 0);
      const common = new Set(space.zerosOf(table, n).filter(isCommonZero));
      for (let position = 0; position < n; position++) {
        if (common.has(position))
          space.ops.copyBlocks(
            table + position,
            stride,
            space.load(this.basisSeriesAt(position, 1)),
            this.basisSeries[position].length / rank,
            1,
            rank,
          );
        else this.valuations[position] = 0;
      }
      return space.save(table, rank * stride);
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
  private anyInterpolant(values: Vector): CurveFunction {
    const { space, rank, n, host } = this;
    if (!host) return this.abscissas.interpolate(this.onFibres(values), rank);
    const all = space.allocate(host.curve.n);
    for (let at = 0; at < n; at++) space.set(all + host.positions[at], space.get(values + at));
    return host.curve.interpolate(all);
  }
}
