// A code as the decoders see it: words are vectors in the workspace, and nothing is checked.
import type { Curve } from '../curve/curve.js';
import { SystematicForm } from '../curve/hermitian/systematic.js';
import { type CurveFunction, countMonomials, fromCoefficients, poleOrder, toCoefficients } from '../curve/ring.js';
import type { Vector, Word, Workspace } from '../field/workspace.js';
import { orderBound } from './distance.js';

export class Code {
  readonly curve: Curve;
  readonly space: Workspace;
  readonly m: number;
  readonly k: number;
  readonly distance: number;
  readonly systematic: SystematicForm | undefined;

  constructor(curve: Curve, m: number, systematic: boolean) {
    this.curve = curve;
    this.space = curve.space;
    this.m = m;
    this.k = countMonomials(curve.q, m);
    this.distance = orderBound(curve.q, curve.n, m);
    this.systematic = systematic ? new SystematicForm(curve, m) : undefined;
  }

  encode(message: Word): Vector {
    const { space, curve, m } = this;
    if (this.systematic) {
      const word = space.allocate(curve.n);
      let taken = 0;
      for (const [first, count] of this.systematic.messageRuns()) {
        space.write(word + first, message.subarray(taken, taken + count));
        taken += count;
      }
      this.systematic.complete(word);
      return word;
    }
    return curve.evaluate(fromCoefficients(space, space.load(message), m));
  }

  /** Whether `f` is the function of a message. */
  contains(f: CurveFunction): boolean {
    return poleOrder(this.space, f) <= this.m;
  }

  /** The message of a codeword, given with its function. */
  messageOf(codeword: Word, f: CurveFunction): Word {
    const { space, m, k } = this;
    if (!this.systematic) return space.read(toCoefficients(space, f, m), k);
    const message = space.newWord(k);
    let taken = 0;
    for (const [first, count] of this.systematic.messageRuns()) {
      message.set(codeword.subarray(first, first + count), taken);
      taken += count;
    }
    return message;
  }
}
