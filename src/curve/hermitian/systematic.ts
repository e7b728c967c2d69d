// Systematic encoding without a generator matrix.
//
// The message fills the first fibres, and then a staircase of about q fibres with fewer and fewer points. On the
// full fibres, interpolation in y gives every coefficient fⱼ(x) of yʲ there, and so a first guess at f. Each step of
// the staircase adds a Newton term: a polynomial in y, times the polynomial in x that vanishes on the earlier fibres.

import type { Vector } from '../../field/kernels.js';
import { Program } from '../../field/program.js';
import { extension } from '../../poly/transform.js';
import { CACHED_CELL, DIRECT_FIBRES_PER_Q } from '../../thresholds.js';
import type { Curve, SystematicEncoder } from '../curve.js';
import type { Fibres } from './fibres.js';
import { FibreTransform } from './fibres.js';

interface Stair {
  /** How many points of this fibre carry message symbols. */
  readonly count: number;
  /** The Newton term's polynomial in x at the later fibres, scaled to be 1 at this one. */
  readonly later: number[];
  /** On two fibres' worth of cells, the wanted values and the guess: puts the correction in place of the values. */
  readonly correct: Program;
}

export class SystematicForm implements SystematicEncoder {
  private readonly curve: Curve;
  /** The number of fibres that the message fills completely. */
  private readonly full: number;
  /** The Newton terms are added to the fibres before this one. A second transform continues from there. */
  private readonly reach: number;
  private readonly stairs: Stair[] = [];
  private readonly head: FibreTransform;
  private readonly tail: FibreTransform;

  constructor(curve: Curve, fibres: Fibres, m: number) {
    const { space, field, rank: q } = curve;
    const { subspace } = fibres;
    const end = Math.min(curve.width, Math.floor(m / q) + 1);
    this.curve = curve;
    this.full = Math.max(0, Math.floor((m + 1) / q) - q + 1);
    this.head = new FibreTransform(space, fibres, 0, this.full, false);
    this.tail = new FibreTransform(space, fibres, this.full, curve.width, false);
    this.reach = curve.width - end <= DIRECT_FIBRES_PER_Q * q ? curve.width : end;
    const newton = Array.from({ length: this.reach - this.full }, () => 1);
    for (let alpha = 0; alpha < end; alpha++) {
      const index = alpha - this.full;
      if (index >= 0) {
        const count = Math.floor((m - q * alpha) / (q + 1)) + 1;
        const origin = fibres.origin(alpha);
        const correct = new Program(space, (step) => {
          subspace.evaluate(step, q, subspace.levelFor(q), origin, q, 0, count);
          step(0, q, field.neg(1), count);
          subspace.interpolate(step, 0, origin, count);
        });
        this.stairs.push({
          count,
          correct,
          later: newton.slice(index + 1).map((value) => field.div(value, newton[index])),
        });
      }
      for (let i = Math.max(0, index + 1); i < newton.length; i++) {
        newton[i] = field.mul(newton[i], field.sub(this.full + i, alpha));
      }
    }
  }

  /** The runs of positions that carry the message, as [first, count]. */
  messageRuns(): [number, number][] {
    const { rank: q } = this.curve;
    return [[0, this.full * q], ...this.stairs.map(({ count }, i): [number, number] => [(this.full + i) * q, count])];
  }

  complete(word: Vector): void {
    this.completeMany(word, 1, false);
  }

  /** Completes `lanes` codewords whose symbols lie side by side. `spoil` lets it overwrite their messages, which is faster. */
  completeMany(word: Vector, lanes: number, spoil: boolean): void {
    const { full, stairs } = this;
    const { space, rank: q, width } = this.curve;
    const { ops } = space;
    const fibre = q * lanes;
    const mark = space.mark();
    const wanted = spoil ? space.clone(word + full * fibre, stairs.length * fibre) : word + full * fibre;
    // For each fibre, the coefficients of f as a polynomial in y.
    const coefficients = spoil ? word : space.clone(word, width * fibre);
    if (full === 0) ops.clear(coefficients, width * fibre);
    const work = space.reserve(2 * fibre);
    this.head.interpolate(coefficients, lanes);
    this.extend(coefficients, full, this.reach, fibre);
    stairs.forEach(({ count, later, correct }, index) => {
      const at = coefficients + (full + index) * fibre;
      const size = count * lanes;
      ops.copy(work, wanted + index * fibre, size);
      ops.clear(work + size, fibre - size);
      ops.copy(work + fibre, at, fibre);
      correct.run(work, lanes);
      ops.addScaled(at, work, 1, size);
      for (let i = 0; i < later.length; i++) ops.addScaled(at + (i + 1) * fibre, work, later[i], size);
    });
    this.extend(coefficients, this.reach, width, fibre);
    this.tail.evaluate(coefficients + full * fibre, lanes);
    if (!spoil) ops.copy(word + full * fibre, coefficients + full * fibre, (width - full) * fibre);
    space.release(mark);
  }

  /** Continues polynomials in x of degree below `count` from their values on the first `count` fibres. */
  private extend(values: Vector, count: number, to: number, fibre: number): void {
    if (count === 0 || count === to) return;
    const { space } = this.curve;
    const { ops } = space;
    const { program, cells } = extension(space, count, to);
    const most = Math.min(fibre, CACHED_CELL);
    const work = space.reserve(cells * most);
    for (let done = 0; done < fibre; done += most) {
      const cell = Math.min(most, fibre - done);
      ops.copyBlocks(work, cell, values + done, fibre, cell, count);
      ops.clear(work + count * cell, (cells - count) * cell);
      program.run(work, cell);
      ops.copyBlocks(values + count * fibre + done, fibre, work + count * cell, cell, cell, to - count);
    }
    space.release(work);
  }
}
