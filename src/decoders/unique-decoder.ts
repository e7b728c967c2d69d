import { type HermitianCode, internalsOf } from '../code/hermitian-code.js';
import { checkMemory } from '../code/minimisers.js';
import { errorPositions, type Found, type Reception } from '../code/reception.js';
import { powerBytes } from '../key-equation/parameters.js';
import { searchByKeyEquations } from '../key-equation/search.js';
import { decodeByVoting } from '../key-equation/voting.js';
import { type DecodeOptions, type DecodeResult, type Decoder, decodeWith, type Radius } from './decoder.js';

function search(reception: Reception): Found[] {
  const { code, ideal, erasures } = reception;
  const radius = (code.distance - 1 - erasures.length) >> 1;
  if (radius < 0) return [];
  const within = (found: Found | undefined): Found[] =>
    found && errorPositions(reception, found).length <= radius ? [found] : [];
  const mark = code.space.mark();
  const first = within(searchByKeyEquations(reception, 1, 'auto'));
  if (first.length > 0) return first;
  code.space.release(mark);
  return within(decodeByVoting(reception, ideal, erasures.length, radius));
}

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
 * [...result.message]; // → [3, 3, 1, 0]
 * result.errorPositions; // → [1]
 * ```
 */
export class UniqueDecoder implements Decoder {
  readonly code: HermitianCode;
  readonly radius: Radius;

  /** Throws a `RangeError` if decoding would not fit in memory. */
  constructor(code: HermitianCode) {
    const internals = internalsOf(code);
    checkMemory(`unique decoding with q = ${code.q} and m = ${code.m}`, powerBytes(internals, 1, 'auto'));
    const half = (code.minimumDistance - 1) >> 1;
    this.code = code;
    this.radius = { guaranteed: half, expected: half };
  }

  decode(received: ArrayLike<number>, options?: DecodeOptions): DecodeResult {
    return decodeWith(internalsOf(this.code), received, options, search);
  }
}
