// What the three decoders share: the checks of a call, and the form of its result.
import { checkArrayLike, checkOptions, checkType, copySymbols, numberError } from '../arguments.js';
import type { Code } from '../code/code.js';
import type { HermitianCode } from '../code/hermitian-code.js';
import { determinesCodeword, errorPositions, type Found, type Reception, receive } from '../code/reception.js';
import type { Word } from '../field/workspace.js';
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

export interface Decoder {
  readonly code: HermitianCode;
  readonly radius: Radius;
  /** Decodes a word of n symbols. A word that cannot be decoded is a result, not an exception. */
  decode(received: ArrayLike<number>, options?: DecodeOptions): DecodeResult;
}

function markErasures(erasures: unknown, n: number): { marks: Uint8Array; positions: number[] } {
  const given = checkArrayLike('erasures', erasures);
  const marks = new Uint8Array(n);
  for (let i = 0; i < given.length; i++) {
    const position = given[i];
    if (!Number.isInteger(position) || position < 0 || position >= n) {
      throw numberError(`erasures[${i}]`, position, `a position from 0 to ${n - 1}`);
    }
    if (marks[position])
      throw new RangeError(`erasures must be distinct, but position ${position} is repeated at erasures[${i}]`);
    marks[position] = 1;
  }
  return { marks, positions: Array.from(Int32Array.from(given).sort()) };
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

function toResult(reception: Reception, found: Found[]): DecodeResult {
  const candidates = found.map((entry) => ({
    message: reception.code.messageOf(entry.codeword, entry.function),
    codeword: entry.codeword,
    errorPositions: errorPositions(reception, entry),
  }));
  if (candidates.length === 0) return { ok: false, reason: 'too-many-errors', candidates };
  // Ties go by the messages, so that the order does not depend on how they were found.
  candidates.sort((a, b) => {
    const at = a.message.findIndex((symbol, i) => symbol !== b.message[i]);
    return a.errorPositions.length - b.errorPositions.length || a.message[at] - b.message[at];
  });
  if (candidates[1]?.errorPositions.length === candidates[0].errorPositions.length) {
    return { ok: false, reason: 'ambiguous', candidates };
  }
  return { ok: true, ...candidates[0], candidates };
}

/** Runs `search` on a checked word that is no codeword and whose erasures leave enough to determine one. */
export function decodeWith(
  code: Code,
  received: ArrayLike<number>,
  options: DecodeOptions | undefined,
  search: (reception: Reception) => Found[],
): DecodeResult {
  const { space, curve } = code;
  checkArrayLike('received', received, curve.n);
  if (options !== undefined) checkOptions('the options of decode', options, ['erasures', 'onProgress']);
  const onProgress = options?.onProgress;
  checkType('onProgress', onProgress, 'function');
  const erased = options?.erasures === undefined ? undefined : markErasures(options.erasures, curve.n);
  const erasures = erased?.positions ?? [];
  const symbols = space.newWord(curve.n);
  copySymbols('received', received, curve.field.size, symbols, erasures.length > 0 ? erased?.marks : undefined);
  const result = space.scope((): DecodeResult => {
    if (erasures.length > curve.n - code.k) return { ok: false, reason: 'too-many-errors', candidates: [] };
    const reception = receive(code, symbols, erasures, onProgress && smoothed(onProgress));
    if (erasures.length === 0 && code.contains(reception.interpolant)) {
      const candidate = {
        message: code.messageOf(symbols, reception.interpolant),
        codeword: symbols,
        errorPositions: [],
      };
      return { ok: true, ...candidate, candidates: [candidate] };
    }
    return toResult(reception, determinesCodeword(code, reception.ideal) ? search(reception) : []);
  });
  onProgress?.(1);
  return result;
}
