import { checkArrayLike, checkDegrees, checkInteger, checkOptions } from '../arguments.js';
import type { HermitianCode } from '../families/hermitian-code.js';
import type { Word } from '../field/field.js';
import { expectedByKeyEquations } from '../key-equation/expected-radius.js';
import { decodeToHalf } from '../key-equation/half-distance.js';
import { powerBytes } from '../key-equation/memory.js';
import { searchByKeyEquations } from '../key-equation/search.js';
import type { LinearCode } from '../linear/linear-code.js';
import { parentOf, structureOf } from '../linear/linear-code.js';
import { checkMemory } from '../parent/memory.js';
import type { Found, Reception } from '../parent/reception.js';
import { allOf, asItIs, keepFound } from '../parent/reception.js';
import type { Candidate, DecodeOptions, Radius } from './decoder.js';
import { candidateOf, checkCall, checkWord, pastParent, radiusOn, withReceptions } from './decoder.js';

const MAX_DEPTH = 4096;

export interface InterleavedOptions {
  /** The number of words that are decoded together. */
  depth: number;
  /** The multiplicity, 1 by default. */
  s?: number;
  /** The highest power of the words, at least `s`, which is the default. More reaches further at low rates. */
  ell?: number;
}

/** @internal */
export const INTERLEAVED_KEYS = ['depth', 's', 'ell'] as const;

/** `errorPositions` lists, ascending, the unerased positions at which any of the words was wrong. */
export type InterleavedResult =
  | { ok: true; messages: Word[]; codewords: Word[]; errorPositions: number[] }
  | { ok: false; reason: 'too-many-errors' };

/**
 * Decodes several words whose errors share positions. They have one locator, so their key equations together correct
 * far more than half the distance, at any rate. Whatever each word alone would give is found as well.
 *
 * @example
 * ```js
 * import { HermitianCode, InterleavedDecoder } from 'hermitian-codes';
 *
 * const code = new HermitianCode({ q: 16, k: 3582 });
 * new InterleavedDecoder(code, { depth: 4 }).radius; // → { guaranteed: 197, expected: 320 }
 * ```
 */
export class InterleavedDecoder<C extends LinearCode = HermitianCode> {
  readonly code: C;
  readonly depth: number;
  readonly s: number;
  readonly ell: number;
  /** In positions at which any of the words is wrong. */
  readonly radius: Radius;

  /** Throws a `RangeError` if decoding would not fit in memory. */
  constructor(code: C, options: InterleavedOptions) {
    const internals = parentOf(code);
    checkOptions('the options of InterleavedDecoder', options, INTERLEAVED_KEYS);
    const { s, ell } = checkDegrees(options.s ?? 1, options.ell ?? options.s ?? 1);
    this.code = code;
    this.depth = checkInteger('depth', options.depth, 1, MAX_DEPTH);
    this.s = s;
    this.ell = ell;
    checkMemory(
      `interleaved decoding with n = ${code.n}, m = ${internals.m}, depth = ${this.depth}, s = ${s} and ell = ${ell}`,
      powerBytes(internals, this, 'auto'),
    );
    const half = (internals.distance - 1) >> 1;
    this.radius = radiusOn(code, half, Math.max(half, expectedByKeyEquations(internals, this)));
  }

  /** Decodes `depth` words of n symbols, which have the same erasures. */
  decode(words: ArrayLike<ArrayLike<number>>, options?: DecodeOptions): InterleavedResult {
    const code = structureOf(this.code);
    const call = checkCall(code, options);
    const checked = Array.from(checkArrayLike<unknown>('words', words, this.depth), (word, i) =>
      checkWord(code, `words[${i}]`, word, call),
    );
    const answers =
      withReceptions(code, checked, call, (receptions) =>
        (this.#search(receptions) ?? []).map((found, i) => candidateOf(code, checked[i], call, receptions[i], found)),
      ) ?? checked.flatMap((word) => pastParent(code, word, call));
    const candidates = answers.filter((answer): answer is Candidate => answer !== undefined);
    if (candidates.length < this.depth) return { ok: false, reason: 'too-many-errors' };
    return {
      ok: true,
      messages: candidates.map(({ message }) => message),
      codewords: candidates.map(({ codeword }) => codeword),
      errorPositions: [...new Set(candidates.flatMap((candidate) => candidate.errorPositions))].sort((a, b) => a - b),
    };
  }

  #search(receptions: Reception[]): Found[] | undefined {
    // Each word is decoded alone first, up to the first that fails. Only their codewords are kept.
    const alone: Found[] = [];
    const toHalf = (reception: Reception): Found | undefined => asItIs(reception) ?? decodeToHalf(reception);
    for (const reception of receptions) {
      const found = keepFound(reception, toHalf);
      if (!found) break;
      alone.push(found);
    }
    if (alone.length === receptions.length) return alone;
    const together = searchByKeyEquations(receptions, this, 'auto');
    if (together) return together;
    const rest = allOf(
      receptions.slice(alone.length),
      (reception) => toHalf(reception) ?? searchByKeyEquations([reception], this, 'auto')?.[0],
    );
    return rest && [...alone, ...rest];
  }
}
