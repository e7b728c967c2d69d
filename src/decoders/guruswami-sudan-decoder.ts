import { checkChoice, checkDegrees, checkInteger, checkOptions, describe } from '../arguments.js';
import type { HermitianCode } from '../families/hermitian-code.js';
import { interpolate, zerosOf } from '../interpolation/module.js';
import {
  expectedListRadius,
  johnsonRadius,
  largestRadius,
  listBytes,
  listRadius,
  parametersFor,
} from '../interpolation/parameters.js';
import { interpolateAtPoints } from '../interpolation/re-encoding.js';
import { codewordsAmongRoots } from '../interpolation/root-finding.js';
import { fillIn } from '../key-equation/erasures.js';
import { tryFewErrors } from '../key-equation/few-errors.js';
import type { LinearCode } from '../linear/linear-code.js';
import { parentOf } from '../linear/linear-code.js';
import type { Minimiser } from '../matrix/minimisers.js';
import { MINIMISERS } from '../matrix/minimisers.js';
import type { CurveCode, Degrees } from '../parent/curve-code.js';
import { checkMemory } from '../parent/memory.js';
import { errorPositions, type Found, type Reception } from '../parent/reception.js';
import { ROOT_FINDERS, type RootFinder } from '../poly/roots.js';
import type { SyndromeResult } from './decoder.js';
import {
  type DecodeOptions,
  type DecodeResult,
  type Decoder,
  decodeSyndromeWith,
  decodeWith,
  type Radius,
  radiusOn,
} from './decoder.js';

/** Give `s` and `ell`, or `radius`. */
export interface GuruswamiSudanOptions {
  /** The multiplicity. */
  s?: number;
  /** The list size ℓ, at least `s`. */
  ell?: number;
  /** The number of errors to guarantee, with the cheapest `s` and `ell` that do. */
  radius?: number;
  minimiser?: Minimiser;
  rootFinder?: RootFinder;
}

/** @internal */
export const GURUSWAMI_SUDAN_KEYS = ['s', 'ell', 'radius', 'minimiser', 'rootFinder'] as const;

function chooseParameters(code: CurveCode, { s, ell, radius }: GuruswamiSudanOptions, minimiser: Minimiser): Degrees {
  const { n } = code.curve;
  const check = (parameters: Degrees): Degrees => {
    checkMemory(
      `Guruswami–Sudan decoding with n = ${n}, m = ${code.m}, s = ${parameters.s}, ell = ${parameters.ell} and minimiser ${minimiser}`,
      listBytes(code, parameters, minimiser),
    );
    return parameters;
  };
  if (radius === undefined ? s === undefined || ell === undefined : s !== undefined || ell !== undefined) {
    throw new TypeError(
      `either s and ell or radius must be given, but s is ${describe(s)}, ell is ${describe(ell)} and radius is ${describe(radius)}`,
    );
  }
  if (radius === undefined) return check(checkDegrees(s, ell));
  check({ s: 1, ell: 1 });
  const found = parametersFor(code, checkInteger('radius', radius, 0), minimiser);
  if (found) return found;
  throw new RangeError(
    `radius ${radius} cannot be reached: the largest that can is ${largestRadius(code, minimiser)} ` +
      `(within the memory limit; the Johnson radius is ${johnsonRadius(n, code.m).toFixed(1)})`,
  );
}

/**
 * With e errors, Λ·(z − f)^s has weighted order at most se + g + sm for a suitable Λ. If these bounds hold, the least
 * Q must have the factor (z − f)^s and no room for another, so the list is just f.
 */
function isWholeList(reception: Reception, found: Found, s: number): boolean {
  const { curve, m } = reception.code;
  const errors = errorPositions(reception, found).length;
  return s * errors + curve.genus < m && (s + 1) * errors + curve.genus < curve.n - reception.erasures.length - m;
}

/**
 * Guruswami–Sudan list decoding: lists every codeword within the guaranteed radius, which at low rates lies past
 * half the minimum distance, and any further one that it comes across.
 *
 * @example
 * ```js
 * import { GuruswamiSudanDecoder, HermitianCode } from 'hermitian-codes';
 *
 * const decoder = new GuruswamiSudanDecoder(new HermitianCode({ q: 4, m: 15 }), { radius: 26 });
 * [decoder.s, decoder.ell]; // → [2, 4]
 * decoder.radius; // → { guaranteed: 26, expected: 29 }
 * ```
 */
export class GuruswamiSudanDecoder<C extends LinearCode = HermitianCode> implements Decoder<C> {
  readonly code: C;
  readonly s: number;
  readonly ell: number;
  readonly minimiser: Minimiser;
  readonly rootFinder: RootFinder;
  readonly radius: Radius;

  /** Throws a `RangeError` if the radius cannot be reached or decoding would not fit in memory. */
  constructor(code: C, options: GuruswamiSudanOptions) {
    const internals = parentOf(code);
    checkOptions('the options of GuruswamiSudanDecoder', options, GURUSWAMI_SUDAN_KEYS);
    this.code = code;
    this.minimiser = checkChoice('minimiser', options.minimiser ?? 'auto', MINIMISERS);
    this.rootFinder = checkChoice('rootFinder', options.rootFinder ?? 'auto', ROOT_FINDERS);
    const { s, ell } = chooseParameters(internals, options, this.minimiser);
    const tau = listRadius(internals, internals.curve.n, { s, ell });
    this.s = s;
    this.ell = ell;
    this.radius = radiusOn(code, Math.max(0, tau), expectedListRadius(internals, { s, ell }));
  }

  decode(received: ArrayLike<number>, options?: DecodeOptions): DecodeResult {
    return decodeWith(this.code, received, options, (reception) => this.#search(reception));
  }

  /** The error that `decode` finds in any word with this `code.syndrome()`. For the syndromes of your own matrix, see `withChecks`. */
  decodeSyndrome(syndrome: ArrayLike<number>, options?: Pick<DecodeOptions, 'onProgress'>): SyndromeResult {
    return decodeSyndromeWith(this, syndrome, options);
  }

  #search(reception: Reception): Found[] {
    const { code, erasures } = reception;
    const { curve } = code;
    // If the erasures make τ_GS negative, no Q is promised to have even an error-free word as a root. Such a word is filled in.
    const filled =
      erasures.length > 0 && listRadius(code, curve.n - erasures.length, this) < 0 ? fillIn([reception]) : undefined;
    if (filled) return filled;
    if (code.m >= curve.n) return [];
    const quick = this.minimiser === 'auto' ? tryFewErrors(reception) : undefined;
    if (quick && isWholeList(reception, quick, this.s)) return [quick];
    if (this.minimiser !== 'auto')
      return codewordsAmongRoots(code, interpolate(reception, this, this.minimiser), this.rootFinder);
    return codewordsAmongRoots(
      code,
      interpolateAtPoints(code, zerosOf(reception, this.s), this.ell, reception.progress),
      this.rootFinder,
    );
  }
}
