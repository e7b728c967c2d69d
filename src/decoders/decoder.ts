// What the decoders share: the checks of a call, and the form of its result.

import { checkArrayLike, checkOptions, checkType, copySymbols, numberError } from '../arguments.js';
import type { Code } from '../code/code.js';
import type { HermitianCode } from '../code/hermitian-code.js';
import type { OnePointCode } from '../code/one-point-code.js';
import { asItIs, errorPositions, type Found, type Reception, receive } from '../code/reception.js';
import type { Word } from '../field/field.js';
import { determinesCodeword } from '../key-equation/erasures.js';
import type { Progress } from '../matrix/weights.js';

/** A codeword that the received word may have come from. */
export interface Candidate {
  message: Word;
  codeword: Word;
  /** The unerased positions where the codeword differs from the received word, ascending. */
  errorPositions: number[];
}

/**
 * `candidates` is nearest first, without repeats. With `ok`, the other fields are those of the nearest.
 * The result is `'ambiguous'` if two tie for nearest.
 */
export type DecodeResult =
  | ({ ok: true; candidates: Candidate[] } & Candidate)
  | { ok: false; reason: 'too-many-errors' | 'ambiguous'; candidates: Candidate[] };

export interface DecodeOptions {
  /** The positions whose symbols are unknown, in any order. The values there are ignored. */
  erasures?: ArrayLike<number>;
  /** Called with a fraction that never decreases, and with 1 at the end. What it throws ends the decoding. */
  onProgress?: (fraction: number) => void;
}

/** Numbers of errors, without erasures. */
export interface Radius {
  /** Up to this many, the sent message is always among the candidates. */
  readonly guaranteed: number;
  /** Up to this many random errors, it nearly always is. */
  readonly expected: number;
}

export interface Decoder<C extends OnePointCode = HermitianCode> {
  readonly code: C;
  readonly radius: Radius;
  /** Decodes a word of n symbols. A word that cannot be decoded is a result, not an exception. */
  decode(received: ArrayLike<number>, options?: DecodeOptions): DecodeResult;
}

/** Ascending. */
function checkErasures(erasures: unknown, n: number): number[] {
  const given = checkArrayLike('erasures', erasures);
  const marks = new Uint8Array(n);
  const positions: number[] = [];
  for (let i = 0; i < given.length; i++) {
    const position = given[i];
    if (!Number.isInteger(position) || position < 0 || position >= n) {
      throw numberError(`erasures[${i}]`, position, `a position from 0 to ${n - 1}`);
    }
    if (marks[position])
      throw new RangeError(`erasures must be distinct, but position ${position} is repeated at erasures[${i}]`);
    marks[position] = 1;
    positions.push(position);
  }
  const sorted = new Int32Array(positions).sort();
  return positions.map((_, i) => sorted[i]);
}

/** Passes on the steps of at least half a percent, and keeps 1 for the end. */
function smoothed(onProgress: Progress): Progress {
  let shown = 0;
  return (fraction) => {
    const next = Math.min(fraction, 0.99);
    if (!(next >= shown + 0.005)) return;
    shown = next;
    onProgress(next);
  };
}

/** A codeword as its user has it. */
export function candidateOf(code: Code, found: Found, errors: number[]): Candidate {
  const codeword = code.arrangement.outward(found.codeword);
  return {
    message: code.messageOf(codeword, found.function),
    codeword,
    errorPositions: code.arrangement.positionsOf(errors),
  };
}

/** The candidates by ascending cost. Ties go by the messages, so that the order does not depend on how they were found. */
export function toResult(candidates: Candidate[], costOf: (candidate: Candidate) => number): DecodeResult {
  if (candidates.length === 0) return { ok: false, reason: 'too-many-errors', candidates };
  if (candidates.length > 1) {
    const costs = new Map(candidates.map((candidate) => [candidate, costOf(candidate)]));
    candidates.sort((a, b) => {
      const at = a.message.findIndex((symbol, i) => symbol !== b.message[i]);
      return (costs.get(a) as number) - (costs.get(b) as number) || a.message[at] - b.message[at];
    });
    if (costs.get(candidates[0]) === costs.get(candidates[1])) return { ok: false, reason: 'ambiguous', candidates };
  }
  const { message, codeword, errorPositions } = candidates[0];
  return { ok: true, message, codeword, errorPositions, candidates };
}

/** The options of one call, checked. The erasures ascend. */
export interface Call {
  readonly erased: number[];
  readonly onProgress: Progress | undefined;
}

export function checkCall({ curve }: Code, options: DecodeOptions | undefined): Call {
  if (options === undefined) return { erased: [], onProgress: undefined };
  checkOptions('the options of decode', options, ['erasures', 'onProgress']);
  const { erasures, onProgress } = options;
  checkType('onProgress', onProgress, 'function');
  return { erased: erasures === undefined ? [] : checkErasures(erasures, curve.n), onProgress };
}

/** A checked copy of a received word, with zeros at the erasures. */
export function checkWord({ space, curve }: Code, name: string, word: unknown, { erased }: Call): Word {
  const symbols = space.newWord(curve.n);
  copySymbols(name, checkArrayLike(name, word, curve.n), curve.field.size, symbols, erased);
  return symbols;
}

/**
 * Runs `use` on some checked words with the same erasures, in a scope of the workspace. It is given undefined if several
 * codewords agree outside the erasures.
 */
export function withReceptions<T>(
  code: Code,
  words: readonly Word[],
  { erased, onProgress }: Call,
  use: (receptions: Reception[] | undefined) => T,
): T {
  const { space, curve, arrangement } = code;
  const erasures = arrangement.placesOf(erased);
  const result = space.scope(() => {
    const ideal = erasures.length > curve.n - code.k ? undefined : curve.knownZerosIdeal(erasures);
    if (!ideal || !determinesCodeword(code, ideal, erasures)) return use(undefined);
    const progress = onProgress && smoothed(onProgress);
    return use(words.map((word) => receive(code, arrangement.inward(word), erasures, progress, ideal)));
  });
  onProgress?.(1);
  return result;
}

/** Runs `search` on a checked word, unless that is a codeword. */
export function decodeWith(
  code: Code,
  received: ArrayLike<number>,
  options: DecodeOptions | undefined,
  search: (reception: Reception) => Found[],
): DecodeResult {
  const call = checkCall(code, options);
  return withReceptions(code, [checkWord(code, 'received', received, call)], call, (receptions) => {
    if (!receptions) return toResult([], () => 0);
    const [reception] = receptions;
    const itself = asItIs(reception);
    const candidates = itself
      ? [candidateOf(code, itself, [])]
      : search(reception).map((found) => candidateOf(code, found, errorPositions(reception, found)));
    return toResult(candidates, (candidate) => candidate.errorPositions.length);
  });
}
