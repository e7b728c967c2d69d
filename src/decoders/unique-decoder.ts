import type { HermitianCode } from '../code/hermitian-code.js';
import type { LinearCode } from '../code/linear-code.js';
import { internalsOf } from '../code/linear-code.js';
import { checkMemory } from '../code/memory.js';
import { decodeToHalf } from '../key-equation/half-distance.js';
import { uniqueBytes } from '../key-equation/memory.js';
import type { SyndromeResult } from './decoder.js';
import {
  type DecodeOptions,
  type DecodeResult,
  type Decoder,
  decodeSyndromeWith,
  decodeWith,
  type Radius,
} from './decoder.js';

/**
 * Corrects every word with 2·errors + erasures below the minimum distance, and never returns a codeword further
 * away. It solves the key equation, and falls back on majority voting for the rare words where that fails.
 *
 * @example
 * ```js
 * import { HermitianCode, UniqueDecoder } from 'hermitian-codes';
 *
 * const code = new HermitianCode({ q: 2, m: 4 });
 * const result = new UniqueDecoder(code).decode([3, 0, 2, 3, 0, 1, 3, 0], { erasures: [7] });
 * result.ok && [[...result.message], result.errorPositions]; // → [[3, 3, 1, 0], [1]]
 * ```
 */
export class UniqueDecoder<C extends LinearCode = HermitianCode> implements Decoder<C> {
  readonly code: C;
  readonly radius: Radius;

  /** Throws a `RangeError` if decoding would not fit in memory. */
  constructor(code: C) {
    const internals = internalsOf(code);
    checkMemory(`unique decoding with n = ${code.n} and m = ${internals.m}`, uniqueBytes(internals));
    const half = (code.minimumDistance - 1) >> 1;
    this.code = code;
    this.radius = { guaranteed: half, expected: half };
  }

  decode(received: ArrayLike<number>, options?: DecodeOptions): DecodeResult {
    return decodeWith(internalsOf(this.code), received, options, (reception) => {
      const found = decodeToHalf(reception);
      return found ? [found] : [];
    });
  }

  /** The error that `decode` finds in any word with this `code.syndrome()`. */
  decodeSyndrome(syndrome: ArrayLike<number>, options?: Pick<DecodeOptions, 'onProgress'>): SyndromeResult {
    return decodeSyndromeWith(this, syndrome, options);
  }
}
