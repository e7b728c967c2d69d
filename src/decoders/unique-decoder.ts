import type { HermitianCode } from '../families/hermitian-code.js';
import type { Word } from '../field/field.js';
import { fillIn } from '../key-equation/erasures.js';
import { decodeToHalf } from '../key-equation/half-distance.js';
import { uniqueBytes } from '../key-equation/memory.js';
import { boundByParent, isPlain } from '../linear/knowledge.js';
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
  pastParent,
  searchParent,
  toResult,
  withReceived,
} from './decoder.js';
import { withEvenWeights, withPivotPosition } from './further-positions.js';
import { listerOf } from './listing.js';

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

/** The one codeword that agrees with a word outside its erasures. The parent finds it faster, if it can. */
function fillErasures(code: Structure, word: Word, call: Call): Candidate[] {
  const quiet = { ...call, onProgress: undefined };
  const inParent = isPlain(code.known)
    ? undefined
    : searchParent(code, word, quiet, (reception) => fillIn([reception]) ?? []);
  const candidates = inParent ?? pastParent(code, word, call);
  call.onProgress?.(1);
  return candidates.filter((candidate) => countErrors(candidate) === 0);
}

/** Whether no two codewords agree outside some ascending positions. */
export function erasuresLeaveOne(code: Structure, erased: number[]): boolean {
  return fillErasures(code, code.alphabet.newWord(code.n), { erased, onProgress: undefined }).length > 0;
}

/** For fewer erasures than the bound, which is `distance`. */
function decoderToHalf(code: Structure, distance: number): (word: Word, call: Call) => Candidate[] {
  const { known } = code;
  if (isPlain(known)) {
    const list = distance > 2 ? listerOf(code, distance, (erasures) => (distance - 1 - erasures) >> 1) : undefined;
    return (word, call) =>
      list && call.erased.length < distance - 2 ? list(word, call) : fillErasures(code, word, call);
  }
  const decode = known.pivot
    ? withPivotPosition(code, decodeInParent)
    : (word: Word, call: Call) => decodeInParent(code, word, call);
  return distance > boundByParent(known) ? withEvenWeights(code, decode) : decode;
}

/** The radius of unique decoding in a code's parent, where a position at the pivot is erased. It refuses what would not fit in memory. */
export function radiusInParent(parent: CurveCode): Radius {
  checkMemory(`unique decoding with n = ${parent.curve.n} and m = ${parent.m}`, uniqueBytes(parent));
  const half = (parent.distance - 1) >> 1;
  return { guaranteed: half, expected: half };
}

/**
 * Corrects every word with 2·errors + erasures below the minimum distance, and never returns a codeword further
 * away. It solves the key equation, and goes on to majority voting where that fails. A code without a curve is decoded by
 * information sets. With no errors, it fills in any erasures that leave one codeword.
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
    const { parent } = structure.known;
    if (parent) radiusInParent(parent);
    const distance = code.minimumDistance;
    const toHalf = decoderToHalf(structure, distance);
    this.#decode = (word, call) =>
      call.erased.length < distance ? toHalf(word, call) : fillErasures(structure, word, call);
    const half = (distance - 1) >> 1;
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
