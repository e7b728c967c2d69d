// What the decoders share: the checks of a call, and the form of its result.

import { checkArrayLike, checkOptions, checkPositions, checkType } from '../arguments.js';
import type { HermitianCode } from '../families/hermitian-code.js';
import type { Word } from '../field/field.js';
import { determinesCodeword } from '../key-equation/erasures.js';
import { fillByChecks } from '../linear/erasures.js';
import { codewordFromParent, positionsInParent, wordInParent } from '../linear/inclusion.js';
import type { LinearCode } from '../linear/linear-code.js';
import { parentOf, structureOf } from '../linear/linear-code.js';
import type { Structure } from '../linear/structure.js';
import { checkSymbols, syndromeLength } from '../linear/structure.js';
import { mapped } from '../lists.js';
import type { Progress } from '../matrix/weights.js';
import type { CurveCode } from '../parent/curve-code.js';
import {
  asItIs,
  errorPositions,
  type Found,
  type Received,
  type Reception,
  receiveValues,
  withIdeal,
} from '../parent/reception.js';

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
export type DecodeResult<T extends Candidate = Candidate> =
  ({ ok: true; candidates: T[] } & T) | { ok: false; reason: 'too-many-errors' | 'ambiguous'; candidates: T[] };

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

/** A codeword as a candidate for a received word. */
export function candidateFor({ encoder }: Structure, codeword: Word, word: Word, { erased }: Call): Candidate {
  const isErased = erased.length > 0 ? new Set(erased) : undefined;
  const differing = [];
  for (let position = 0; position < word.length; position++)
    if (codeword[position] !== word[position] && !isErased?.has(position)) differing.push(position);
  return { message: encoder.messageOf(codeword), codeword, errorPositions: differing };
}

/** What the parent's decoder found for a word, as a candidate; or undefined if it does not lie in the code. */
export function candidateOf(
  code: Structure,
  word: Word,
  call: Call,
  reception: Received,
  found: Found,
): Candidate | undefined {
  const { arrangement, curve } = reception.code;
  if (!arrangement.admits(found.codeword, curve.n)) return undefined;
  const codeword = codewordFromParent(code, arrangement.outward(found.codeword, curve.n));
  if (!codeword || code.known.placement) return codeword && candidateFor(code, codeword, word, call);
  const errors = found.codeword === reception.values ? [] : errorPositions(reception, found);
  return {
    message: code.encoder.messageOf(codeword, found.function),
    codeword,
    errorPositions: arrangement.positionsOf(errors),
  };
}

/** The codeword that agrees with a word outside its erasures, if there is just one, by linear algebra. */
function filledIn(code: Structure, word: Word, call: Call): Candidate[] {
  const codeword = fillByChecks(code, word, call.erased);
  return codeword ? [candidateFor(code, codeword, word, call)] : [];
}

/**
 * The estimates of the expected radius take the errors to be random over all points and in the whole field. Those of a
 * subfield subcode are not: a binary word is its own square, so its further key equations say nothing new. Nor are those of a
 * shortened code.
 */
export function radiusOn(code: LinearCode, guaranteed: number, expected: number): Radius {
  const [{ n, alphabet, known }, { curve }] = [structureOf(code), parentOf(code)];
  const shared = known.placement?.own.length ?? n;
  return { guaranteed, expected: alphabet.field.size < curve.field.size || shared < curve.n ? guaranteed : expected };
}

/** The candidates by ascending cost. Ties go by the messages, so that the order does not depend on how they were found. */
export function toResult<T extends Candidate>(candidates: T[], costOf: (candidate: T) => number): DecodeResult<T> {
  if (candidates.length === 0) return { ok: false, reason: 'too-many-errors', candidates };
  if (candidates.length > 1) {
    const costs = new Map(candidates.map((candidate) => [candidate, costOf(candidate)]));
    candidates.sort((a, b) => {
      const at = a.message.findIndex((symbol, i) => symbol !== b.message[i]);
      return (costs.get(a) as number) - (costs.get(b) as number) || a.message[at] - b.message[at];
    });
    if (costs.get(candidates[0]) === costs.get(candidates[1])) return { ok: false, reason: 'ambiguous', candidates };
  }
  const { message, codeword, errorPositions, logLikelihood } = candidates[0] as T & { logLikelihood?: number };
  const result = { ok: true, message, codeword, errorPositions, candidates };
  return (logLikelihood === undefined ? result : { ...result, logLikelihood }) as DecodeResult<T>;
}

/** The options of one call, checked. The erasures ascend. */
export interface Call {
  readonly erased: number[];
  readonly onProgress: Progress | undefined;
}

export function checkCall({ n }: Structure, options: DecodeOptions | undefined): Call {
  if (options === undefined) return { erased: [], onProgress: undefined };
  checkOptions('the options of decode', options, ['erasures', 'onProgress']);
  const { erasures, onProgress } = options;
  checkType('onProgress', onProgress, 'function');
  return { erased: erasures === undefined ? [] : checkPositions('erasures', erasures, n), onProgress };
}

/** A received word, checked and with zeros at the erasures. It may return its argument. */
export function checkWord(code: Structure, name: string, word: unknown, { erased }: Call): Word {
  return checkSymbols(code, name, word, code.n, erased);
}

/** Runs `use` on some checked words with the same erasures, as the code's parent receives them and in a scope of the workspace. */
export function withReceived<T>(
  code: Structure,
  words: readonly Word[],
  { erased, onProgress }: Call,
  use: (received: Received[]) => T,
): T {
  const parent = code.known.parent as CurveCode;
  const { space, arrangement } = parent;
  const erasures = arrangement.placesOf(positionsInParent(code, erased));
  const progress = onProgress && smoothed(onProgress);
  const result = space.scope(() =>
    use(
      mapped(words, (word) => receiveValues(parent, arrangement.inward(wordInParent(code, word)), erasures, progress)),
    ),
  );
  onProgress?.(1);
  return result;
}

/**
 * The same with the ideal of their known zeros. It returns undefined instead if the parent's monomials do not show that only
 * one codeword agrees outside the erasures.
 */
export function withReceptions<T>(
  code: Structure,
  words: readonly Word[],
  call: Call,
  use: (receptions: Reception[]) => T,
): T | undefined {
  return withReceived(code, words, call, (received) => {
    const [{ code: parent, erasures }] = received;
    const ideal = erasures.length > parent.curve.n - parent.k ? undefined : parent.curve.knownZerosIdeal(erasures);
    if (!ideal || !determinesCodeword(parent, ideal, erasures)) return undefined;
    return use(mapped(received, (word) => withIdeal(word, ideal)));
  });
}

/** The candidates among the codewords that `search` finds in the parent, or undefined as for `withReceptions`. */
export function searchParent(
  code: Structure,
  word: Word,
  call: Call,
  search: (reception: Reception) => Found[],
): Candidate[] | undefined {
  return withReceptions(code, [word], call, ([reception]) => {
    const candidates: Candidate[] = [];
    for (const found of search(reception)) {
      const candidate = candidateOf(code, word, call, reception, found);
      if (candidate) candidates.push(candidate);
    }
    return candidates;
  });
}

/** For erasures that the parent cannot take. They may still leave one codeword of a subcode, or of an improved code. */
export function pastParent(code: Structure, word: Word, call: Call): Candidate[] {
  return code.known.kind !== 'curve' || code.known.parent.holes.length > 0 ? filledIn(code, word, call) : [];
}

export const countErrors = ({ errorPositions: positions }: Candidate): number => positions.length;

/** Runs `search` on a checked word, unless that is a codeword. */
export function decodeWith(
  linear: LinearCode,
  received: ArrayLike<number>,
  options: DecodeOptions | undefined,
  search: (reception: Reception) => Found[],
): DecodeResult {
  const code = structureOf(linear);
  const call = checkCall(code, options);
  const word = checkWord(code, 'received', received, call);
  const candidates = searchParent(code, word, call, (reception) => {
    const itself = asItIs(reception);
    return itself ? [itself] : search(reception);
  });
  return toResult(candidates ?? pastParent(code, word, call), countErrors);
}

/** Decodes some word that has this syndrome. All such words differ by codewords, so they have the same error. */
export function decodeSyndromeWith(
  decoder: Decoder<LinearCode>,
  syndrome: ArrayLike<number>,
  options?: Pick<DecodeOptions, 'onProgress'>,
): SyndromeResult {
  const code = structureOf(decoder.code);
  const { n, givenChecks } = code;
  const { length } = checkArrayLike('syndrome', syndrome);
  if (length !== syndromeLength(code))
    throw new RangeError(
      `syndrome must have length ${givenChecks ? '' : 'n − k = '}${syndromeLength(code)}, but has length ${length}`,
    );
  if (options !== undefined) checkOptions('the options of decodeSyndrome', options, ['onProgress']);
  const word = (givenChecks ?? code.checks).wordWith(checkSymbols(code, 'syndrome', syndrome, length));
  const result = decoder.decode(word, options);
  if (!result.ok) return { ok: false, reason: result.reason };
  const error = code.alphabet.newWord(n);
  for (const position of result.errorPositions)
    error[position] = code.alphabet.field.sub(word[position], result.codeword[position]);
  return { ok: true, error, errorPositions: result.errorPositions };
}
