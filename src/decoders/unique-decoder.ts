import type { HermitianCode } from '../families/hermitian-code.js';
import type { Word } from '../field/field.js';
import { decodeToHalf } from '../key-equation/half-distance.js';
import { uniqueBytes } from '../key-equation/memory.js';
import { boundByParent, boundOf } from '../linear/knowledge.js';
import type { LinearCode } from '../linear/linear-code.js';
import { structureOf } from '../linear/linear-code.js';
import type { Structure } from '../linear/structure.js';
import type { CurveCode } from '../parent/curve-code.js';
import { checkMemory } from '../parent/memory.js';
import type { Found, Received } from '../parent/reception.js';
import { asItIs } from '../parent/reception.js';
import type { Call, Candidate, DecodeOptions, DecodeResult, Decoder, Radius, SyndromeResult } from './decoder.js';
import {
  candidateOf,
  checkCall,
  checkWord,
  countErrors,
  decodeSyndromeWith,
  filledIn,
  toResult,
  withReceived,
} from './decoder.js';
import { withEvenWeights, withPivotPosition } from './further-positions.js';

/** The codeword within half the order bound, if there is one. */
export function nearestCodeword(word: Received): Found | undefined {
  return asItIs(word) ?? decodeToHalf(word);
}

function decodeInParent(code: Structure, word: Word, call: Call): Candidate[] {
  return withReceived(code, [word], call, ([received]) => {
    const found = nearestCodeword(received);
    const candidate = found && candidateOf(code, word, call, received, found);
    return candidate ? [candidate] : [];
  });
}

function decodeByChecks(code: Structure, word: Word, call: Call): Candidate[] {
  const candidates = filledIn(code, word, call);
  call.onProgress?.(1);
  return candidates;
}

/** The radius of unique decoding in a code's parent, where a position at the pivot is erased. It refuses what would not fit in memory. */
export function radiusInParent(parent: CurveCode): Radius {
  checkMemory(`unique decoding with n = ${parent.curve.n} and m = ${parent.m}`, uniqueBytes(parent));
  const half = (parent.distance - 1) >> 1;
  return { guaranteed: half, expected: half };
}

/**
 * Corrects every word with 2·errors + erasures below the minimum distance, and never returns a codeword further
 * away. It solves the key equation, and goes on to majority voting where that fails. On a code that is given by a matrix
 * and has the bound 1, it fills in any erasures that leave one codeword.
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
  readonly #decode: (word: Word, call: Call) => Candidate[];

  /** Throws a `RangeError` if decoding would not fit in memory. */
  constructor(code: C) {
    const structure = structureOf(code);
    const { kind, parent, pivot } = structure.known;
    if (parent) radiusInParent(parent);
    if (!parent || (kind !== 'curve' && code.minimumDistance === 1))
      this.#decode = (word, call) => decodeByChecks(structure, word, call);
    else if (pivot) this.#decode = withPivotPosition(structure, decodeInParent);
    else this.#decode = (word, call) => decodeInParent(structure, word, call);
    if (boundOf(structure.known) > boundByParent(structure.known))
      this.#decode = withEvenWeights(structure, this.#decode);
    const half = (code.minimumDistance - 1) >> 1;
    this.code = code;
    this.radius = { guaranteed: half, expected: half };
  }

  decode(received: ArrayLike<number>, options?: DecodeOptions): DecodeResult {
    const code = structureOf(this.code);
    const call = checkCall(code, options);
    return toResult(this.#decode(checkWord(code, 'received', received, call), call), countErrors);
  }

  /** The error that `decode` finds in any word with this `code.syndrome()`. For the syndromes of your own matrix, see `withChecks`. */
  decodeSyndrome(syndrome: ArrayLike<number>, options?: Pick<DecodeOptions, 'onProgress'>): SyndromeResult {
    return decodeSyndromeWith(this, syndrome, options);
  }
}
