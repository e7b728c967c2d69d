// A code as the decoders see it: words are vectors of values on the curve, and nothing is checked.

import type { Curve, SystematicEncoder } from '../curve/curve.js';
import type { Evaluation, ScaledDivisor } from '../curve/evaluation.js';
import type { CurveFunction } from '../curve/free-module.js';
import type { Staircase } from '../curve/staircase.js';
import type { Word } from '../field/field.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { Arrangement } from './arrangement.js';
import { leastOrderBound } from './order-bound.js';
import type { Path } from './order-path.js';
import { bestPath } from './order-path.js';
import { Subfield } from './subfield.js';
import type { Views } from './views.js';
import { viewsOfImage } from './views.js';

/** A multiplicity, and a list size or the highest power of the word. */
export interface Degrees {
  readonly s: number;
  readonly ell: number;
}

/** How a code turns messages into codewords. Without any key, a message has the coefficients of the monomials. */
export interface Encoding {
  /** Makes the encoder of a systematic code. */
  readonly encoderOf?: (code: CurveCode) => SystematicEncoder;
  /** Another form of the same code, whose messages are taken. */
  readonly messages?: CurveCode;
  /** For the parent of a code that has its own messages. */
  readonly withoutMessages?: boolean;
}

/** What a code keeps of the divisor that it was made from. */
export interface Origin {
  /** Without it, the divisor is that of the module. */
  readonly divisor?: () => ScaledDivisor;
  readonly views?: Views<CurveCode>;
  /** The best path, once it has been sought. */
  path?: Path | null;
}

export class CurveCode {
  readonly curve: Curve;
  readonly space: Workspace;
  readonly arrangement: Arrangement;
  /** The monomials whose coefficients are the message: a subset of the curve's footprint. */
  readonly monomials: Staircase;
  /** The greatest pole order of a message's function. */
  readonly m: number;
  /** The number of monomials. */
  readonly k: number;
  /** The workspace of the user's symbols. Only the parent of a subfield subcode has its own. */
  readonly alphabet: Workspace;
  /** The order bound along the pivot. */
  readonly boundAtPivot: number;
  readonly origin: Origin;
  /** The pole orders below m that an improved code leaves out of the footprint. */
  readonly holes: readonly number[];
  /** The runs of the encoder are in the user's positions. */
  readonly systematic: SystematicEncoder | undefined;
  /** Whether a message is read from its codeword, so that the decoders need not find its function. */
  readonly isSystematic: boolean;
  private readonly messages: CurveCode | undefined;

  constructor(
    curve: Curve,
    arrangement: Arrangement,
    monomials: Staircase,
    m: number,
    { encoderOf, messages, withoutMessages = false }: Encoding = {},
    origin: Origin = {},
  ) {
    this.origin = origin;
    this.messages = messages;
    this.isSystematic = withoutMessages || encoderOf !== undefined;
    this.curve = curve;
    this.space = curve.space;
    this.arrangement = arrangement;
    this.monomials = monomials;
    this.m = m;
    this.k = monomials.size;
    this.boundAtPivot = leastOrderBound(curve.footprint, monomials);
    this.holes = range(Math.min(...monomials.ends), m + 1).filter(
      (order) => curve.footprint.has(order) && !monomials.has(order),
    );
    this.alphabet = arrangement.subfield?.space ?? curve.space;
    this.systematic = encoderOf?.(this);
  }

  /** The code of a divisor from its `Evaluation`, with the places and symbols of `like`, and scaled at each position. */
  static ofEvaluation(
    { curve, degree, multipliers }: Evaluation,
    like: Arrangement,
    scaleAt: (position: number) => number,
    origin: Origin,
  ): CurveCode {
    const factors = multipliers.map((_, position) =>
      curve.field.mul(multipliers[like.placeOf(position)], scaleAt(position)),
    );
    const arrangement = new Arrangement(curve.space, like.places, factors, like.subfield);
    const m = Math.min(degree, curve.n + 2 * curve.genus - 1);
    return new CurveCode(curve, arrangement, curve.footprint.upTo(m), m, {}, origin);
  }

  /** A path through several places, if one has a better order bound than the pivot. */
  get path(): Path | undefined {
    const { origin } = this;
    if (origin.path === undefined) origin.path = bestPath(this, this.boundAtPivot) ?? null;
    return origin.path ?? undefined;
  }

  /** The order bound, along the best path. */
  get distance(): number {
    return this.path?.bound ?? this.boundAtPivot;
  }

  /** The same code, with these views from other places. */
  withViews(views: Views<CurveCode>): CurveCode {
    const origin = { divisor: this.origin.divisor, views };
    return new CurveCode(this.curve, this.arrangement, this.monomials, this.m, {}, origin);
  }

  /** The same code with other messages. */
  with(encoding: Encoding): CurveCode {
    return new CurveCode(this.curve, this.arrangement, this.monomials, this.m, encoding, this.origin);
  }

  /** The same code as the parent of one that has its own messages. */
  withoutMessages(): CurveCode {
    return this.isSystematic ? this : this.with({ withoutMessages: true });
  }

  /** The subcode of the functions up to a lower pole order. */
  upTo(m: number): CurveCode {
    return new CurveCode(this.curve, this.arrangement, this.monomials.upTo(m), m);
  }

  /** The same functions with the symbols of another alphabet, each of which stands for its entry in `images`. */
  over(alphabet: Workspace, images: readonly number[]): CurveCode {
    const { places, multipliers, subfield } = this.arrangement;
    const inField = images.map((image) => subfield?.images[image] ?? image);
    const arrangement = new Arrangement(
      this.space,
      places,
      multipliers,
      new Subfield(alphabet, this.curve.field, inField),
    );
    const views = viewsOfImage<CurveCode>(this, (view) => view.over(alphabet, images));
    return new CurveCode(this.curve, arrangement, this.monomials, this.m, {}, { divisor: this.origin.divisor, views });
  }

  /** Whether `distance` is known to be the minimum distance itself, and not only a lower bound. */
  get hasExactDistance(): boolean {
    return this.holes.length === 0 && this.curve.hasExactOrderBound;
  }

  get messagePositions(): number[] | undefined {
    const runs = (this.messages ?? this).systematic?.messageRuns();
    return runs?.flatMap(([first, count]) => range(first, first + count));
  }

  /** The codeword as its user has it. */
  encode(message: Word): Word {
    if (this.messages) return this.messages.encode(message);
    const { space, curve, arrangement, systematic } = this;
    return space.scope(() => {
      if (!systematic)
        return arrangement.outward(curve.evaluate(this.monomials.functionOf(space.load(message))), curve.n);
      const word = this.alphabet.newWord(curve.n);
      let taken = 0;
      for (const [first, count] of systematic.messageRuns()) {
        word.set(message.subarray(taken, taken + count), first);
        taken += count;
      }
      const values = arrangement.inward(word);
      systematic.complete(values);
      return arrangement.outward(values, curve.n);
    });
  }

  /** Whether `f`, which is in normal form, is the function of a message. */
  contains(f: CurveFunction): boolean {
    const { module } = this.curve;
    return module.poleOrder(f) <= this.m && this.holes.every((order) => module.coefficientAt(f, 0, order) === 0);
  }

  /** The message of a codeword as its user has it, with its function if that is known. */
  messageOf(codeword: Word, known?: CurveFunction): Word {
    if (this.messages) return this.messages.messageOf(codeword);
    const { space, curve, arrangement, k } = this;
    if (!this.systematic)
      return space.scope(() =>
        space.read(this.monomials.coefficientsOf(known ?? curve.interpolate(arrangement.inward(codeword))), k),
      );
    const message = this.alphabet.newWord(k);
    let taken = 0;
    for (const [first, count] of this.systematic.messageRuns()) {
      message.set(codeword.subarray(first, first + count), taken);
      taken += count;
    }
    return message;
  }
}
