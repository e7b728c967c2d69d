import { checkChoice, checkInteger, checkOptions, describe } from '../arguments.js';
import type { Code } from '../code/code.js';
import { type HermitianCode, internalsOf } from '../code/hermitian-code.js';
import { checkMemory, MINIMISERS, type Minimiser } from '../code/minimisers.js';
import { errorPositions, type Found, type Reception } from '../code/reception.js';
import { interpolate } from '../interpolation/module.js';
import {
  johnsonRadius,
  largestRadius,
  listBytes,
  listRadius,
  type Parameters,
  parametersFor,
} from '../interpolation/parameters.js';
import { interpolateAtPoints, type ReEncodedBasis } from '../interpolation/re-encoding.js';
import { findRoots } from '../interpolation/root-finding.js';
import { fillIn } from '../key-equation/erasures.js';
import { tryFewErrors } from '../key-equation/few-errors.js';
import { leastRow } from '../matrix/weights.js';
import { addMatrix, rowRange } from '../poly/poly-matrix.js';
import { ROOT_FINDERS, type RootFinder } from '../poly/roots.js';
import { isTinyList } from '../thresholds.js';
import { type DecodeOptions, type DecodeResult, type Decoder, decodeWith, type Radius } from './decoder.js';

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

function chooseParameters(code: Code, { s, ell, radius }: GuruswamiSudanOptions, minimiser: Minimiser): Parameters {
  const { q, n } = code.curve;
  const check = (parameters: Parameters): Parameters => {
    checkMemory(
      `Guruswami–Sudan decoding with q = ${q}, m = ${code.m}, s = ${parameters.s}, ell = ${parameters.ell} and minimiser ${minimiser}`,
      listBytes(code, parameters, minimiser),
    );
    return parameters;
  };
  if (radius === undefined ? s === undefined || ell === undefined : s !== undefined || ell !== undefined) {
    throw new TypeError(
      `either s and ell or radius must be given, but s is ${describe(s)}, ell is ${describe(ell)} and radius is ${describe(radius)}`,
    );
  }
  if (radius === undefined) {
    const multiplicity = checkInteger('s', s, 1);
    const size = checkInteger('ell', ell, 1);
    if (size < multiplicity) throw new RangeError(`ell must be at least s = ${multiplicity}, but is ${size}`);
    return check({ s: multiplicity, ell: size });
  }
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
export class GuruswamiSudanDecoder implements Decoder {
  readonly code: HermitianCode;
  readonly s: number;
  readonly ell: number;
  readonly minimiser: Minimiser;
  readonly rootFinder: RootFinder;
  readonly radius: Radius;

  /** Throws a `RangeError` if the radius cannot be reached or decoding would not fit in memory. */
  constructor(code: HermitianCode, options: GuruswamiSudanOptions) {
    const internals = internalsOf(code);
    checkOptions('the options of GuruswamiSudanDecoder', options, ['s', 'ell', 'radius', 'minimiser', 'rootFinder']);
    this.code = code;
    this.minimiser = checkChoice('minimiser', options.minimiser ?? 'auto', MINIMISERS);
    this.rootFinder = checkChoice('rootFinder', options.rootFinder ?? 'auto', ROOT_FINDERS);
    const { s, ell } = chooseParameters(internals, options, this.minimiser);
    const tau = listRadius(internals, code.n, { s, ell });
    this.s = s;
    this.ell = ell;
    this.radius = { guaranteed: Math.max(0, tau), expected: Math.max(0, tau + Math.floor(code.genus / s)) };
  }

  decode(received: ArrayLike<number>, options?: DecodeOptions): DecodeResult {
    return decodeWith(internalsOf(this.code), received, options, (reception) => this.#search(reception));
  }

  #search(reception: Reception): Found[] {
    const { code, erasures } = reception;
    const { curve, space } = code;
    // Counting promises nothing here, not even for a word without errors.
    const filled =
      erasures.length > 0 && listRadius(code, curve.n - erasures.length, this) < 0 ? fillIn(reception) : undefined;
    if (filled) return [filled];
    const quick = this.minimiser === 'auto' ? tryFewErrors(reception) : undefined;
    if (quick && isWholeList(reception, quick, this.s)) return [quick];
    const named = this.minimiser === 'auto' && isTinyList(curve.q, this.ell) ? 'mulders-storjohann' : this.minimiser;
    const basis: ReEncodedBasis =
      named === 'auto' ? interpolateAtPoints(reception, this) : interpolate(reception, this, named);
    const row = leastRow(basis.leads);
    return findRoots(code, rowRange(basis.matrix, row), basis.leads[row].weight, this.rootFinder).map((f) => {
      if (basis.subtracted) addMatrix(space, f, basis.subtracted);
      return { codeword: space.scope(() => space.read(curve.evaluate(f), curve.n)), function: f };
    });
  }
}
