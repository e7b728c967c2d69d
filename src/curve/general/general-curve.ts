// Any rational points of any smooth C_ab curve. Evaluation and interpolation go through x first, and then through a
// small table for each fibre.

import type { Vector } from '../../field/kernels.js';
import type { Saved } from '../../field/workspace.js';
import { range } from '../../integers.js';
import type { Basis, Lead } from '../../matrix/weights.js';
import { Abscissas } from '../../poly/abscissas.js';
import type { PolyMatrix, SavedMatrix } from '../../poly/poly-matrix.js';
import { keepOnly, resized, restoreMatrix, saveMatrix } from '../../poly/poly-matrix.js';
import { divideByRoot, lagrangeTable, withRoots } from '../../poly/polynomials.js';
import { remainder } from '../../poly/series.js';
import { Curve } from '../curve.js';
import { multiplyFunctions } from '../functions.js';
import type { CurveFunction, Ring } from '../ring.js';
import { Staircase } from '../staircase.js';
import { vanishingIdeal } from '../vanishing.js';
import { branchAt, localSeries } from './branch.js';
import { Chart } from './chart.js';
import { mirrorOf } from './equation.js';
import { cofactors, missingIdeal, missingIdealPower } from './missing-zeros.js';
import { NormalForm } from './normal-form.js';
import type { Points } from './points.js';
import { fibrePolynomial } from './points.js';

/** A curve with fast transforms that has the points among its own, at these positions. */
export interface Host {
  readonly curve: Curve;
  readonly positions: ArrayLike<number>;
}

function startsOfFibres(xs: ArrayLike<number>): number[] {
  const starts = [];
  for (let position = 0; position < xs.length; position++) if (xs[position] !== xs[position - 1]) starts.push(position);
  return [...starts, xs.length];
}

export class GeneralCurve extends Curve {
  readonly footprint: Staircase;
  readonly ramified = new Map<number, number>();
  readonly hasCheapSeries = false;
  private readonly points: Points;
  private readonly starts: number[];
  private readonly alphas: number[];
  private readonly abscissas: Abscissas;
  private readonly host: Host | undefined;
  /** Whole fibres need none. */
  private readonly normalForm: NormalForm | undefined;
  // All that follows is computed on first use.
  /** For each point, the powers of y; and the polynomial in y that is 1 there and 0 on the rest of its fibre. */
  private powersOfY: Saved | undefined;
  private lagrange: Saved | undefined;
  private branches: number[][] = [];
  private mirror: Ring | undefined;
  private chart: Chart | undefined;
  private readonly ideals: { matrix: SavedMatrix; leads: readonly Lead[] }[] = [];

  constructor(ring: Ring, points: Points, host?: Host) {
    const starts = startsOfFibres(points.xs);
    super(ring, points.xs.length, starts.length - 1);
    const { space, field, rank, n } = this;
    this.points = points;
    this.starts = starts;
    this.alphas = starts.slice(0, -1).map((position) => points.xs[position]);
    this.abscissas = new Abscissas(space, this.alphas);
    this.host = host;
    if (this.whole) {
      this.footprint = new Staircase(ring, new Array(rank).fill(this.width));
      return;
    }
    for (let position = 0; position < n; position++) {
      const [alpha, beta] = this.pointAt(position);
      if (ring.valueAt(ring.byY, alpha, beta) !== 0) continue;
      let order = 0;
      for (let [rest, value] = divideByRoot(field, fibrePolynomial(ring, alpha), beta); value === 0; order++) {
        [rest, value] = divideByRoot(field, rest, beta);
      }
      this.ramified.set(position, order);
    }
    this.normalForm = space.scope(() => new NormalForm(ring, vanishingIdeal(this, range(0, n))));
    this.footprint = this.normalForm.footprint;
  }

  fibreStart(fibre: number): number {
    return this.starts[fibre];
  }

  xAt(position: number): number {
    return this.points.xs[position];
  }

  yAt(position: number): number {
    return this.points.ys[position];
  }

  yTerm(position: number, k: number): number {
    if (k === 0) return this.yAt(position);
    return this.branch(position, k + 1)[k] ?? 0;
  }

  protected computeValues(f: CurveFunction): Vector {
    const { space, field, rank, n, starts, host } = this;
    if (rank === 1) return this.abscissas.evaluate(f);
    const values = space.allocate(n);
    const mark = space.mark();
    if (host) {
      const all = host.curve.evaluate(f);
      for (let at = 0; at < n; at++) space.set(values + at, space.get(all + host.positions[at]));
    } else {
      this.powersOfY ??= this.tabulate((ys, table) => {
        for (let j = 0; j < rank; j++)
          space.write(
            table + j * ys.length,
            ys.map((beta) => field.pow(beta, j)),
          );
      });
      const columns = this.abscissas.evaluate(f);
      const table = space.restore(this.powersOfY);
      for (let fibre = 0; fibre < this.width; fibre++) {
        const first = starts[fibre];
        const size = starts[fibre + 1] - first;
        space.ops.convolve(
          values + first,
          0,
          columns + rank * fibre,
          0,
          table + rank * first,
          size,
          1,
          rank,
          size,
          1,
          1,
          1,
        );
      }
    }
    space.release(mark);
    return values;
  }

  protected computeInterpolant(values: Vector): CurveFunction {
    const { space, width } = this;
    const mark = space.mark();
    const any = this.anyInterpolant(values);
    const reduced = any.length > width ? this.reduce(any) : any;
    return keepOnly(space, mark, resized(space, this.normalForm?.of(reduced) ?? reduced, width));
  }

  interpolateOnFibres(fibres: readonly number[], values: Vector): CurveFunction {
    const { space } = this;
    return remainder(
      space,
      this.anyInterpolant(values),
      withRoots(
        space,
        fibres.map((fibre) => this.alphas[fibre]),
      ),
    );
  }

  seriesAt(f: CurveFunction, position: number, precision: number): PolyMatrix {
    return localSeries(
      this.ring,
      f,
      this.pointAt(position),
      this.branch(position, precision),
      this.ramified.has(position),
      precision,
    );
  }

  toSeries(f: CurveFunction, precision: number): PolyMatrix {
    return this.fixedChart().toSeries(f, precision);
  }

  fromSeries(prefix: PolyMatrix, m: number): CurveFunction[] {
    return this.fixedChart().fromSeries(prefix, m);
  }

  knownZerosIdeal(positions: readonly number[], power = 1): Basis {
    const { space } = this;
    if (this.whole || power === 0) return vanishingIdeal(this, positions, power);
    const compute = (): Basis =>
      power === 1 ? missingIdeal(this, positions) : missingIdealPower(this, positions, power);
    if (positions.length > 0) return compute();
    this.ideals[power] ??= space.scope(() => {
      const { matrix, leads } = compute();
      return { matrix: saveMatrix(space, matrix), leads };
    });
    const { matrix, leads } = this.ideals[power];
    return { matrix: restoreMatrix(space, matrix), leads };
  }

  knownZerosGenerator(positions: readonly number[]): CurveFunction {
    const indicator = this.indicator(positions);
    if (this.whole) return indicator;
    const cofactor = this.reduce(this.abscissas.interpolate(cofactors(this), this.rank));
    return this.reduce(multiplyFunctions(this.ring, cofactor, indicator));
  }

  protected computeVanishing(): PolyMatrix {
    return withRoots(this.space, this.alphas);
  }

  /** At least so many terms of the series of y, or at a ramified point of x. */
  private branch(position: number, precision: number): number[] {
    const known = this.branches[position];
    if (known?.length >= precision) return known;
    const [alpha, beta] = this.pointAt(position);
    if (this.rank === 1) return [beta];
    const mirror = this.mirrorAt(position);
    const length = Math.max(precision, 2 * (known?.length ?? 0));
    this.branches[position] = mirror ? branchAt(mirror, beta, alpha, length) : branchAt(this.ring, alpha, beta, length);
    return this.branches[position];
  }

  private pointAt(position: number): [number, number] {
    return [this.xAt(position), this.yAt(position)];
  }

  private mirrorAt(position: number): Ring | undefined {
    if (!this.ramified.has(position)) return undefined;
    this.mirror ??= mirrorOf(this.ring);
    return this.mirror;
  }

  /** At the first point that is not ramified, if there is one. */
  private fixedChart(): Chart {
    if (this.chart) return this.chart;
    let position = 0;
    while (position < this.n - 1 && this.ramified.has(position)) position++;
    this.chart = new Chart(this.ring, this.mirrorAt(position), this.pointAt(position));
    return this.chart;
  }

  /** A table of A symbols for each point, which `fill` writes fibre by fibre. */
  private tabulate(fill: (ys: number[], table: Vector) => void): Saved {
    const { space, rank, n, starts } = this;
    return space.scope(() => {
      const table = space.allocate(rank * n);
      for (let fibre = 0; fibre < this.width; fibre++) {
        const ys = range(starts[fibre], starts[fibre + 1]).map((position) => this.yAt(position));
        space.scope(() => fill(ys, table + rank * starts[fibre]));
      }
      return space.save(table, rank * n);
    });
  }

  /** A function with these values, not yet in normal form. */
  private anyInterpolant(values: Vector): CurveFunction {
    const { space, rank, n, starts, host } = this;
    if (rank === 1) return this.abscissas.interpolate(values, 1);
    if (host) {
      const all = space.allocate(host.curve.n);
      for (let at = 0; at < n; at++) space.set(all + host.positions[at], space.get(values + at));
      return host.curve.interpolate(all);
    }
    this.lagrange ??= this.tabulate((ys, table) =>
      space.ops.copy(table, lagrangeTable(space, ys, rank), rank * ys.length),
    );
    const columns = space.allocate(rank * this.width);
    const table = space.restore(this.lagrange);
    for (let fibre = 0; fibre < this.width; fibre++) {
      const first = starts[fibre];
      const size = starts[fibre + 1] - first;
      space.ops.convolve(
        columns + rank * fibre,
        0,
        values + first,
        0,
        table + rank * first,
        rank,
        1,
        size,
        rank,
        1,
        1,
        1,
      );
    }
    space.release(table);
    return this.abscissas.interpolate(columns, rank);
  }
}
