import { checkInteger, checkOptions } from '../arguments.js';
import { boundOf } from '../linear/knowledge.js';
import type { LinearCode } from '../linear/linear-code.js';
import { structureOf } from '../linear/linear-code.js';
import type { DecodeOptions, DecodeResult, Decoder, Radius, SyndromeResult } from './decoder.js';
import { checkCall, checkWord, countErrors, decodeSyndromeWith, toResult } from './decoder.js';
import { listerOf } from './listing.js';

/** In nanoseconds, roughly. */
const MAX_WORK = 1e10;

export interface InformationSetOptions {
  /** The number of errors. By default it is that of `UniqueDecoder`. */
  radius?: number;
}

/** @internal */
export const INFORMATION_SET_KEYS = ['radius'] as const;

/**
 * Lists every codeword within a radius, for any linear code. It tries the errors that have few non-zero symbols on one of several
 * disjoint information sets, so its time is exponential in the radius. The radius counts errors at the unerased positions.
 *
 * @example
 * ```js
 * import { InformationSetDecoder, LinearCode } from 'hermitian-codes';
 *
 * const repetition = LinearCode.from({ field: 2, rows: [[1, 1, 1, 1, 1]] });
 * const { candidates } = new InformationSetDecoder(repetition, { radius: 3 }).decode([1, 1, 0, 0, 0]);
 * candidates.map(({ errorPositions }) => errorPositions); // → [[0, 1], [2, 3, 4]]
 * ```
 */
export class InformationSetDecoder<C extends LinearCode = LinearCode> implements Decoder<C> {
  readonly code: C;
  readonly radius: Radius;
  readonly #list: ReturnType<typeof listerOf>;

  /** Throws a `RangeError` if a word would take more than about ten seconds. The message has the largest radius that would not. */
  constructor(code: C, options: InformationSetOptions = {}) {
    const structure = structureOf(code);
    checkOptions('the options of InformationSetDecoder', options, INFORMATION_SET_KEYS);
    const radius = checkInteger('radius', options.radius ?? (code.minimumDistance - 1) >> 1, 0, code.n);
    const distance = options.radius === undefined ? code.minimumDistance : boundOf(structure.known);
    this.code = code;
    this.radius = { guaranteed: radius, expected: radius };
    this.#list = listerOf(structure, distance, () => radius, MAX_WORK);
  }

  /**
   * Erasures make the search longer, and it throws a `RangeError` if they take it past the limit. If they leave more than 4096 codewords
   * in all, the result is `'ambiguous'` and lists some of them.
   */
  decode(received: ArrayLike<number>, options?: DecodeOptions): DecodeResult {
    const code = structureOf(this.code);
    const call = checkCall(code, options);
    return toResult(this.#list(checkWord(code, 'received', received, call), call), countErrors);
  }

  /** The error that `decode` finds in any word with this `code.syndrome()`. For the syndromes of your own matrix, see `withChecks`. */
  decodeSyndrome(syndrome: ArrayLike<number>, options?: Pick<DecodeOptions, 'onProgress'>): SyndromeResult {
    return decodeSyndromeWith(this, syndrome, options);
  }
}
