// The ring of any curve at any of its rational points. Series come from the branch at each point.

import type { Vector } from '../../field/kernels.js';
import { range } from '../../integers.js';
import type { Basis, SavedBasis } from '../../matrix/weights.js';
import { restoreBasis, saveBasis } from '../../matrix/weights.js';
import type { PolyMatrix, SavedMatrix } from '../../poly/poly-matrix.js';
import { restoreMatrix, saveMatrix } from '../../poly/poly-matrix.js';
import { derivativeOf } from '../../poly/polynomials.js';
import { Branch } from '../branch.js';
import type { Curve } from '../curve.js';
import type { CurveFunction } from '../free-module.js';
import type { Points } from '../points.js';
import type { Ring } from '../ring.js';
import { powerOfIdeal } from '../submodules.js';
import { vanishingIdeal } from '../vanishing.js';
import { FibredCurve } from './fibred-curve.js';
import { MissingZeros } from './missing-zeros.js';

export class GeneralCurve extends FibredCurve {
  readonly ramified: ReadonlyMap<number, number>;
  readonly chartPosition: number;
  // All that follows is computed on first use.
  private readonly branches: Branch[] = [];
  private tangents: Int32Array | undefined;
  private readonly missingZeros = new MissingZeros(this, (positions) => this.valuesAt(positions));
  /** The powers of the ideal of the missing zeros, and its generator. */
  private readonly ideals: SavedBasis[] = [];
  private generator: SavedMatrix | undefined;

  /** The caller may know the `ramified` points already. */
  constructor(ring: Ring, points: Points, ramified?: ReadonlyMap<number, number>) {
    super(ring, points);
    this.ramified = ramified ?? this.findRamified();
    let position = 0;
    while (position < this.n - 1 && this.ramified.has(position)) position++;
    this.chartPosition = position;
  }

  power(): Curve {
    return this;
  }

  seriesAt(f: CurveFunction, position: number, precision: number): PolyMatrix {
    return this.branchAt(position).expand(f, precision);
  }

  /** By the chain rule, from the partial derivatives and the tangents. */
  slopesAt(f: CurveFunction, positions: readonly number[]): number[] {
    const { space, field, ring, rank } = this;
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

  knownZerosIdeal(positions: readonly number[], power = 1): Basis {
    const { space, ring } = this;
    if (this.whole || power === 0) return vanishingIdeal(this, positions, power);
    const compute = (): Basis =>
      power === 1 ? this.missingZeros.ideal(positions) : powerOfIdeal(ring, this.knownZerosIdeal(positions), power);
    if (positions.length > 0) return compute();
    this.ideals[power] ??= space.scope(() => saveBasis(space, compute()));
    return restoreBasis(space, this.ideals[power]);
  }

  knownZerosGenerator(positions: readonly number[]): CurveFunction {
    const { space, rank, width } = this;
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

  protected writeValues(table: Vector, stride: number): void {
    const { space, module, rank, n } = this;
    const generators = this.points.ys.map((values) => space.load(values));
    space.write(table, space.newWord(n).fill(1));
    for (let j = 1; j < rank; j++)
      space.ops.multiplyEach(
        table + j * stride,
        generators[module.recipe[j][0]],
        table + module.recipe[j][1] * stride,
        n,
      );
  }

  protected computeBasisSeries(position: number, precision: number): PolyMatrix {
    return this.newBranch(position).basis(precision);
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

  /** No point of a whole fibre is ramified. */
  private findRamified(): Map<number, number> {
    const { starts, rank } = this;
    const ramified = new Map<number, number>();
    for (let fibre = 0; fibre < this.width; fibre++) {
      if (starts[fibre + 1] - starts[fibre] === rank) continue;
      for (const position of range(starts[fibre], starts[fibre + 1])) {
        const index = this.newBranch(position).ramification();
        if (index > 1) ramified.set(position, index);
      }
    }
    return ramified;
  }
}
