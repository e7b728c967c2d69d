// The syndromes of all the columns of a stripe at once, as the tails of their interpolants (curve/tail.ts).
//
// Let cⱼ(α) be the coefficient of yʲ in the interpolant on the fibre over α. In the interpolant of the whole column, the
// coefficient of x^(255−a)·yʲ is then the power sum Σ cⱼ(α)·αᵃ. The first few of those are the transpose of an evaluation.

import { nonZeroLanes, takeRows } from '../../batches/lanes.js';
import { sideBySide } from '../../curve/hermitian/fibres.js';
import type { HermitianCurve } from '../../curve/hermitian/hermitian-curve.js';
import type { Tail } from '../../curve/tail.js';
import { Program } from '../../field/program.js';
import { asRuns, range } from '../../integers.js';
import { parentOf } from '../../linear/linear-code.js';
import { asRow, strideFor } from '../../poly/poly-matrix.js';
import { productEvaluation, productPoints } from '../../poly/transform.js';
import type { Stripe } from '../format/stripe.js';
import type { Columns } from './column-reader.js';
import { ColumnReader } from './column-reader.js';

/** The number of columns that are transformed at once, which is few enough for the second-level cache. */
const LANES = 64;

/** Lives until the workspace's scope ends. */
export class Syndromes {
  private readonly stripe: Stripe;
  private readonly curve: HermitianCurve;
  /** The number of powers of x in a tail. */
  private readonly length: number;
  /** The places in a tail that have a pole order above m, and so are zero for a codeword. */
  private readonly checks: readonly number[];
  /** The x-coordinates, in the order in which the transform takes them. */
  private readonly alphas: readonly number[];
  /** Interpolation on all the fibres, in the basis of their subspace, and the change from that basis to the powers of y. */
  private readonly onFibres: Program;
  private readonly toPowers: Program;
  /** The tails of the stripe's columns, as `update` found them. */
  private readonly tails: Columns;
  private readonly reader: ColumnReader;

  constructor(stripe: Stripe) {
    const { space, curve, m } = parentOf(stripe.fileCode.code);
    this.stripe = stripe;
    this.curve = curve as HermitianCurve;
    const { module, rank: q, width, fibres } = this.curve;
    const low = module.lowestDegree(m);
    this.length = width - low;
    const size = q * this.length;
    this.checks = range(0, size).filter((i) => q * (low + Math.floor(i / q)) + module.orders[i % q] > m);
    this.alphas = productPoints(space);
    this.onFibres = sideBySide(space, q, (step, origin) => fibres.subspace.interpolate(step, 0, origin, q))(
      this.alphas.map((alpha) => fibres.origin(alpha)),
    );
    this.toPowers = new Program(space, (step) => fibres.subspace.toMonomials(step, 0, q));
    const stride = strideFor(stripe.width);
    this.tails = { at: space.reserve(size * stride), stride, width: stripe.width };
    this.reader = new ColumnReader(space, this.tails, size);
  }

  /** Computes the tails of the stripe as it is now, and returns the columns that are no codewords. */
  update(): number[] {
    const { space } = this.curve;
    const { at, stride, width } = this.tails;
    this.computeTails(this.tails, this.stripe);
    this.reader.forget();
    return space.scope(() => {
      const checks = takeRows(space, { at, count: stride }, asRuns(this.checks));
      return nonZeroLanes(space, checks, this.checks.length).filter((column) => column < width);
    });
  }

  /** The tail of a column of the stripe. It is a view, which the next call may spoil. */
  tailOf(column: number): Tail {
    const { curve, length } = this;
    return { row: asRow(this.reader.read(column), length, curve.rank), low: curve.width - length };
  }

  private computeTails(tails: Columns, { at, stride, width }: Columns): void {
    const { alphas, length } = this;
    const { space, rank: q, n } = this.curve;
    const { ops } = space;
    const powerSums = productEvaluation(space, length, alphas.length, true).program;
    const work = space.reserve(n * LANES);
    for (let column = 0; column < width; column += LANES) {
      const lanes = Math.min(LANES, width - column);
      const fibre = q * lanes;
      for (let i = 0; i < alphas.length; i++)
        ops.copyBlocks(work + i * fibre, lanes, at + q * alphas[i] * stride + column, stride, lanes, q);
      this.onFibres.run(work, lanes);
      powerSums.run(work, fibre);
      this.toPowers.run(work, lanes, length, fibre);
      for (let a = 0; a < length; a++) {
        const first = tails.at + q * (length - 1 - a) * tails.stride + column;
        ops.copyBlocks(first, tails.stride, work + a * fibre, lanes, lanes, q);
      }
    }
    space.release(work);
  }
}
