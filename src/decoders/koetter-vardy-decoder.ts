import { checkInteger, checkOptions } from '../arguments.js';
import type { HermitianCode } from '../families/hermitian-code.js';
import { MEMORY_LIMIT } from '../field/workspace.js';
import { assignMultiplicities, bestOtherScore, conditionBudget } from '../interpolation/multiplicities.js';
import { bytesForZeros, interpolationBound, listBytes } from '../interpolation/parameters.js';
import { interpolateAtPoints } from '../interpolation/re-encoding.js';
import { codewordsAmongRoots } from '../interpolation/root-finding.js';
import { decodeToHalf } from '../key-equation/half-distance.js';
import type { LinearCode } from '../linear/linear-code.js';
import { parentOf } from '../linear/linear-code.js';
import type { Likelihoods } from '../parent/likelihoods.js';
import { checkMemory } from '../parent/memory.js';
import type { Found, Reception } from '../parent/reception.js';
import { asItIs, keepFound } from '../parent/reception.js';
import type { DecodeOptions, DecodeResult, Radius } from './decoder.js';
import type { SoftCandidate, SoftDecoder, SoftInput } from './soft.js';
import { decodeSoftly } from './soft.js';
import { radiusInParent } from './unique-decoder.js';

const MAX_ELL = 4096;

export interface KoetterVardyOptions {
  /** The list size ℓ, 4 by default. */
  ell?: number;
}

/** @internal */
export const KOETTER_VARDY_KEYS = ['ell'] as const;

/**
 * Kötter–Vardy decoding: Guruswami–Sudan with multiplicities that follow the probabilities. It lists every codeword
 * whose score exceeds the order that counting promises for Q, and the one within half the distance of the hard
 * decisions.
 *
 * @example
 * ```js
 * import { HermitianCode, KoetterVardyDecoder } from 'hermitian-codes';
 *
 * // The zero word of a code that corrects one error, with three weak bits wrong.
 * const llrs = [-0.1, 5, -0.1, 5, 5, -0.1, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5];
 * const decoder = new KoetterVardyDecoder(new HermitianCode({ q: 2, m: 4 }), { ell: 6 });
 * decoder.decode({ llrs }).candidates[0].errorPositions; // → [0, 1, 2]
 * ```
 */
export class KoetterVardyDecoder<C extends LinearCode = HermitianCode> implements SoftDecoder<C> {
  readonly code: C;
  readonly ell: number;
  readonly radius: Radius;
  readonly #budget: number;
  /** The multiplicity that the budget gives if all positions are equally reliable, rounded up. */
  readonly #evenMultiplicity: number;

  /** Throws a `RangeError` if decoding would not fit in memory. */
  constructor(code: C, options: KoetterVardyOptions = {}) {
    const internals = parentOf(code);
    checkOptions('the options of KoetterVardyDecoder', options, KOETTER_VARDY_KEYS);
    this.code = code;
    this.ell = checkInteger('ell', options.ell ?? 4, 1, MAX_ELL);
    this.#budget = conditionBudget(internals, this.ell);
    const s = Math.ceil(Math.sqrt((2 * this.#budget) / code.n)) + 1;
    this.#evenMultiplicity = s;
    checkMemory(
      `Kötter–Vardy decoding with n = ${code.n}, m = ${internals.m} and ell = ${this.ell}`,
      listBytes(internals, { s, ell: this.ell }, 'auto'),
    );
    this.radius = radiusInParent(parentOf(code));
  }

  decode(input: SoftInput, options?: DecodeOptions): DecodeResult<SoftCandidate> {
    return decodeSoftly(this.code, input, options, (likelihoods, hard) => this.#search(likelihoods, hard));
  }

  #search(likelihoods: Likelihoods, hard: Reception): Found[] {
    const { code } = hard;
    const { space, n } = code.curve;
    const nearest = asItIs(hard) ?? keepFound({ ...hard, progress: undefined }, decodeToHalf);
    const known = nearest ? [nearest] : [];
    if (code.m >= n || this.#budget === 0) return known;
    // One symbol far likelier than the rest gets a huge multiplicity, to which the conditions of all points are padded.
    let zeros = assignMultiplicities(code, likelihoods, this.#budget, Infinity);
    for (let cap = this.#evenMultiplicity; cap > 0 && bytesForZeros(code, zeros, this.ell) > MEMORY_LIMIT; cap--) {
      zeros = assignMultiplicities(code, likelihoods, this.#budget, cap);
    }
    if (
      nearest &&
      bestOtherScore(code, zeros, space.read(nearest.codeword, n)) <=
        interpolationBound(code, zeros.conditions, this.ell)
    )
      return known;
    const roots = codewordsAmongRoots(code, interpolateAtPoints(code, zeros, this.ell, hard.progress), 'auto');
    return [
      ...known,
      ...roots.filter(({ codeword }) => !nearest || space.differences(codeword, nearest.codeword, n).length > 0),
    ];
  }
}
