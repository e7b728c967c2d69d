// A code as the decoders see it: words are vectors of values on the curve, and nothing is checked.

import type { Curve, SystematicEncoder } from '../curve/curve.js';
import { coefficientAt, poleOrder } from '../curve/functions.js';
import type { CurveFunction } from '../curve/ring.js';
import type { Staircase } from '../curve/staircase.js';
import type { Word } from '../field/field.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import type { Arrangement } from './arrangement.js';
import { leastOrderBound } from './distance.js';
import { systematicEncoderOf } from './systematic.js';

/** A multiplicity, and a list size or the highest power of the word. */
export interface Degrees {
  readonly s: number;
  readonly ell: number;
}

export class Code {
  readonly curve: Curve;
  readonly space: Workspace;
  readonly arrangement: Arrangement;
  /** Those of a message. They lie in the footprint. */
  readonly monomials: Staircase;
  readonly m: number;
  readonly k: number;
  readonly distance: number;
  /** The pole orders below m that an improved code leaves out of the footprint. */
  readonly holes: readonly number[];
  /** Its runs are in the user's positions. */
  readonly systematic: SystematicEncoder | undefined;

  constructor(curve: Curve, arrangement: Arrangement, monomials: Staircase, m: number, systematic: boolean) {
    this.curve = curve;
    this.space = curve.space;
    this.arrangement = arrangement;
    this.monomials = monomials;
    this.m = m;
    this.k = monomials.size;
    this.distance = leastOrderBound(curve.footprint, monomials);
    this.holes = range(Math.min(...monomials.ends), m).filter(
      (order) => curve.footprint.has(order) && !monomials.has(order),
    );
    this.systematic = systematic ? systematicEncoderOf(this) : undefined;
  }

  /** Whether `distance` is known to be the minimum distance itself, and not only a lower bound. */
  get hasExactDistance(): boolean {
    return this.holes.length === 0 && this.curve.hasExactOrderBound;
  }

  /** The codeword as its user has it. */
  encode(message: Word): Word {
    const { space, curve, arrangement, systematic } = this;
    return space.scope(() => {
      if (!systematic)
        return arrangement.outward(space.read(curve.evaluate(this.monomials.functionOf(space.load(message))), curve.n));
      const word = space.newWord(curve.n);
      let taken = 0;
      for (const [first, count] of systematic.messageRuns()) {
        word.set(message.subarray(taken, taken + count), first);
        taken += count;
      }
      const values = space.load(arrangement.inward(word));
      systematic.complete(values);
      return arrangement.outward(space.read(values, curve.n));
    });
  }

  /** Whether `f`, which is in normal form, is the function of a message. */
  contains(f: CurveFunction): boolean {
    const { ring } = this.curve;
    return poleOrder(ring, f) <= this.m && this.holes.every((order) => coefficientAt(ring, f, 0, order) === 0);
  }

  /** The message of a codeword as its user has it, given with its function. */
  messageOf(codeword: Word, f: CurveFunction): Word {
    const { space, k } = this;
    if (!this.systematic) return space.read(this.monomials.coefficientsOf(f), k);
    const message = space.newWord(k);
    let taken = 0;
    for (const [first, count] of this.systematic.messageRuns()) {
      message.set(codeword.subarray(first, first + count), taken);
      taken += count;
    }
    return message;
  }
}
