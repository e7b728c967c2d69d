// The contents of a linear code: its checks, its encoder, and what is known about it and about its dual.

import { checkArrayLike, copySymbols, isWord } from '../arguments.js';
import { once } from '../cache.js';
import type { CurveFunction } from '../curve/free-module.js';
import type { Word } from '../field/field.js';
import type { Workspace } from '../field/workspace.js';
import { otherPositions } from '../integers.js';
import type { Checks } from '../parent/checks.js';
import { checksOf, interpolationChecks } from '../parent/checks.js';
import type { CurveCode } from '../parent/curve-code.js';
import { systematicEncoderOf } from '../parent/systematic.js';
import { EchelonChecks } from './echelon-checks.js';
import { leavesOneCodeword } from './erasures.js';
import type { Knowledge } from './knowledge.js';
import { betterOf, ofDual, UNKNOWN, withinLimits, withParent } from './knowledge.js';

export interface Encoder {
  /** The ascending positions that hold the message, if it is part of its codeword. */
  readonly messagePositions?: readonly number[];
  encode(message: Word): Word;
  /** The parent's function of the codeword may be `known`. */
  messageOf(codeword: Word, known?: CurveFunction): Word;
  /** The codewords of all unit messages, if there is a faster way than encoding each. */
  generator?(): Word[];
}

export interface Structure {
  readonly alphabet: Workspace;
  readonly n: number;
  readonly k: number;
  readonly checks: Checks;
  /** From `withChecks`: the `length` rows that its user sees in place of `checks`. */
  readonly givenChecks?: Checks & { readonly length: number };
  readonly encoder: Encoder;
  readonly known: Knowledge;
  /** A code whose distance is at most this one's. Its bound is kept even if it comes from a search. */
  readonly weaker?: Structure;
  /** It is worked out only if a dual or a hull is asked for. */
  knownOfDual(): Knowledge;
}

/** The number of symbols in a syndrome as the user has it. */
export const syndromeLength = ({ n, k, givenChecks }: Structure): number => givenChecks?.length ?? n - k;

/** What a `LinearCode` is constructed from. */
export interface Definition {
  readonly structure: Structure;
  readonly systematic: boolean;
  /** Plain options that give the same code again, in one spelling. They are told whether steps such as a dual will follow. */
  readonly options: (hasSteps?: boolean) => object;
}

/** A code that is the whole of its parent. */
export function onCurve(parent: CurveCode, encoder: Encoder = parent): Structure {
  const { alphabet, curve, k } = parent;
  const known: Knowledge = { kind: 'curve', parent, hasAll: true };
  return {
    alphabet,
    n: curve.n,
    k,
    checks: checksOf(parent),
    encoder,
    known,
    knownOfDual: once(() => ofDual(known, curve.n, k)),
  };
}

/** The same with the message at the first independent positions. An improved code needs a matrix for that. */
export function systematicOnCurve(code: CurveCode): Structure {
  if (code.holes.length === 0) return onCurve(code.with({ encoderOf: systematicEncoderOf }));
  const rows = interpolationChecks(code, 'systematic form of an improved code');
  return onCurve(code.withoutMessages(), EchelonChecks.orthogonalTo(code.alphabet, code.curve.n, rows));
}

/** A code that is given by a matrix. `carried` tells what the operation that made it knows of its dual. */
export function byMatrix(matrix: EchelonChecks, given = UNKNOWN, carried = (): Knowledge => UNKNOWN): Structure {
  const { space, n, messagePositions } = matrix;
  const own = { alphabet: space, n, k: messagePositions.length, checks: matrix, encoder: matrix };
  // A codeword that is zero wherever the parent has a position would be lost on the way there.
  const isLost = given.kind === 'beside' && !leavesOneCodeword(own, otherPositions(n, given.placement.own));
  const kept = isLost ? UNKNOWN : withParent(given, (parent) => parent.withoutMessages());
  const known: Knowledge = kept.kind === 'curve' ? { ...kept, kind: 'inside' } : kept;
  const knownOfDual = once(() =>
    betterOf(
      withinLimits(() => ofDual(known, n, own.k)),
      withinLimits(carried),
    ),
  );
  return { ...own, known, knownOfDual };
}

/** Whether a code has the same codewords as its parent. */
export function isWholeParent({ alphabet, k, known: { parent, placement } }: Structure): boolean {
  return parent?.k === k && !placement && alphabet.field.size === parent.curve.field.size;
}

/** The symbols as a word, with zeros at the positions `skipped`. It may return its argument. */
export function checkSymbols(
  { alphabet }: Pick<Structure, 'alphabet'>,
  name: string,
  symbols: unknown,
  length: number,
  skipped: readonly number[] = [],
): Word {
  const given = checkArrayLike(name, symbols, length);
  const isReady = skipped.length === 0 && isWord(given, alphabet.field.size);
  // A subclass is copied, because the `slice` of a Buffer in Node.js shares its memory.
  if (isReady && (given.constructor === Uint8Array || given.constructor === Uint16Array)) return given;
  const word = alphabet.newWord(length);
  if (isReady) word.set(given);
  else copySymbols(name, given, alphabet.field.size, word, skipped);
  return word;
}
