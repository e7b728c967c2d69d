// What the decoders share: the checks of a call, and the form of its result.

import { checkArrayLike, checkOptions, checkType, numberError } from '../arguments.js';
import type { Code } from '../code/code.js';
import type { HermitianCode } from '../code/hermitian-code.js';
import type { LinearCode } from '../code/linear-code.js';
import { checkSymbols, partsOf } from '../code/linear-code.js';
import { asItIs, errorPositions, type Found, type Reception, receive } from '../code/reception.js';
import type { Word } from '../field/field.js';
import { determinesCodeword } from '../key-equation/erasures.js';
import { mapped } from '../lists.js';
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

/** `error` has n symbols, and the received word less `error` is a codeword. */
export type SyndromeResult =
  { ok: true; error: Word; errorPositions: number[] } | { ok: false; reason: 'too-many-errors' | 'ambiguous' };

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

export interface Decoder<C extends LinearCode = HermitianCode> {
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
  const codeword = code.arrangement.outward(found.codeword, code.curve.n);
  return {
    message: code.messageOf(codeword, found.function),
    codeword,
    errorPositions: code.arrangement.positionsOf(errors),
  };
}

/** The candidates among some codewords: for a subfield subcode, those that lie in it. */
export function candidatesAmong(reception: Reception, codewords: readonly Found[]): Candidate[] {
  const { code } = reception;
  return codewords
    .filter(({ codeword }) => code.arrangement.admits(codeword, code.curve.n))
    .map((found) => candidateOf(code, found, errorPositions(reception, found)));
}

/**
 * The estimates of the expected radius take the error values to be random in the whole field. Those of a subfield subcode
 * are not: a binary word is its own square, so its further key equations say nothing new.
 */
export function radiusOn({ alphabet, curve }: Code, guaranteed: number, expected: number): Radius {
  return { guaranteed, expected: alphabet.field.size < curve.field.size ? guaranteed : expected };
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

/** A received word, checked and with zeros at the erasures. It may return its argument. */
export function checkWord(code: Code, name: string, word: unknown, { erased }: Call): Word {
  return checkSymbols(code, name, word, code.curve.n, erased);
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
    return use(mapped(words, (word) => receive(code, arrangement.inward(word), erasures, progress, ideal)));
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
    const candidates = itself ? [candidateOf(code, itself, [])] : candidatesAmong(reception, search(reception));
    return toResult(candidates, (candidate) => candidate.errorPositions.length);
  });
}

/** Decodes some word that has this syndrome. All such words differ by codewords, so they have the same error. */
export function decodeSyndromeWith(
  decoder: Decoder<LinearCode>,
  syndrome: ArrayLike<number>,
  options?: Pick<DecodeOptions, 'onProgress'>,
): SyndromeResult {
  const { code, checks } = partsOf(decoder.code);
  const { n, k } = decoder.code;
  const { length } = checkArrayLike('syndrome', syndrome);
  if (length !== n - k) throw new RangeError(`syndrome must have length n − k = ${n - k}, but has length ${length}`);
  if (options !== undefined) checkOptions('the options of decodeSyndrome', options, ['onProgress']);
  const word = checks.wordWith(checkSymbols(code, 'syndrome', syndrome, length));
  const result = decoder.decode(word, options);
  if (!result.ok) return { ok: false, reason: result.reason };
  const error = code.alphabet.newWord(n);
  for (const position of result.errorPositions)
    error[position] = code.alphabet.field.sub(word[position], result.codeword[position]);
  return { ok: true, error, errorPositions: result.errorPositions };
}
