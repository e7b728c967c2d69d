// The first n points of the Hermitian curve, with evaluation and Lagrange interpolation on them.
import type { Field } from '../field/field.js';
import { type Vector, type Word, type Workspace, workspaceFor } from '../field/workspace.js';
import { asRow, type PolyMatrix } from '../poly/poly-matrix.js';
import { reciprocal } from '../poly/series.js';
import { evaluation, interpolation } from '../poly/transform.js';
import { Fibres, FibreTransform } from './hermitian/fibres.js';
import { type CurveFunction, genusOf } from './ring.js';

export class Curve {
  readonly space: Workspace;
  readonly field: Field;
  readonly q: number;
  readonly n: number;
  readonly genus: number;
  /** The number of x-coordinates. They are the field's first elements. */
  readonly width: number;
  readonly fibres: Fibres;
  private readonly transform: FibreTransform;
  private vanishingCoefficients: Word | undefined;
  private reciprocalCoefficients: Word | undefined;

  constructor(space: Workspace, fibres: Fibres, n: number) {
    this.space = space;
    this.field = space.field;
    this.q = space.field.q;
    this.n = n;
    this.genus = genusOf(this.q);
    this.width = n / this.q;
    this.fibres = fibres;
    this.transform = new FibreTransform(space, fibres, 0, this.width);
  }

  /** The values of `f` at the points, as a new vector. */
  evaluate(f: CurveFunction): Vector {
    const { space, q, n } = this;
    if (f.length === 0) return space.allocate(n);
    // Rounding the length up lets functions of nearly the same order share a transform.
    const length = f.length > this.width ? f.length : Math.min(this.width, (f.length + 7) & ~7);
    const { program, cells } = evaluation(space, length, 0, this.width);
    const values = space.allocate(cells * q);
    space.ops.copy(values, f.at, f.length * q);
    program.run(values, q);
    this.transform.evaluate(values, values);
    space.release(values);
    return space.reserve(n);
  }

  /** The function of x-degree below `width` that takes these values. Its pole order is below n + 2g. */
  interpolate(values: Vector): CurveFunction {
    const { space, q } = this;
    const { program, cells } = interpolation(space, this.width);
    const coefficients = space.allocate(cells * q);
    this.transform.interpolate(coefficients, values);
    program.run(coefficients, q);
    return asRow(coefficients, this.width, q);
  }

  /** The paper's G: the monic polynomial in x that vanishes at the points. At full length it is x^(q²) − x. */
  vanishing(): PolyMatrix {
    const { space, field, width } = this;
    this.vanishingCoefficients ??= space.scope(() => {
      const { program, cells } = interpolation(space, width);
      const lower = space.allocate(cells + 1);
      for (let alpha = 0; alpha < width; alpha++) space.set(lower + alpha, field.neg(field.pow(alpha, width)));
      program.run(lower, 1);
      space.set(lower + width, 1);
      return space.read(lower, width + 1);
    });
    return asRow(space.load(this.vanishingCoefficients), width + 1);
  }

  /** The first `count` terms of x^width / G at infinity, the last term first. */
  reciprocal(count: number): Word {
    const { space } = this;
    if (!this.reciprocalCoefficients || this.reciprocalCoefficients.length < count) {
      this.reciprocalCoefficients = space.scope(() => space.read(reciprocal(space, this.vanishing(), count).at, count));
    }
    return this.reciprocalCoefficients.subarray(this.reciprocalCoefficients.length - count);
  }
}

const fullCurves = new Map<number, Curve>();

export function curveFor(q: number, n = q ** 3): Curve {
  let full = fullCurves.get(q);
  if (!full) {
    const space = workspaceFor(q);
    full = new Curve(space, new Fibres(space.field), q ** 3);
    fullCurves.set(q, full);
  }
  return n === full.n ? full : new Curve(full.space, full.fibres, n);
}
