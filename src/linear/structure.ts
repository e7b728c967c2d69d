// What stands behind a public code: its checks and its encoder, and the code on a curve that bounds and decodes it, if any.

import { checkArrayLike, copySymbols, describe, isWord } from '../arguments.js';
import type { CurveFunction } from '../curve/free-module.js';
import type { Word } from '../field/field.js';
import type { Workspace } from '../field/workspace.js';
import type { Checks } from '../parent/checks.js';
import { checksOf } from '../parent/checks.js';
import type { CurveCode } from '../parent/curve-code.js';
import type { EchelonChecks } from './echelon-checks.js';

export interface Encoder {
  /** The ascending positions that hold the message, if it is part of its codeword. */
  readonly messagePositions?: readonly number[];
  encode(message: Word): Word;
  /** The parent's function of the codeword may be `known`. */
  messageOf(codeword: Word, known?: CurveFunction): Word;
  /** The codewords of all unit messages, if there is a faster way than encoding each. */
  generator?(): Word[];
}

/** How a code lies in its parent, when it is not the whole of it. */
export interface Inclusion {
  /**
   * For each position, the parent's, or −1 for the pivot. A shortened code leaves out positions of the parent, where its words
   * are zero. Without this list the positions are the same.
   */
  readonly positions?: Int32Array;
  /** Whether it has every codeword of the parent whose symbols are in its alphabet, so that none needs a check. */
  readonly isSubfieldSubcode?: boolean;
  /** If the pivot is a position: the parent's subcode of the words that are zero there. */
  readonly zeroAtPivot?: CurveCode;
}

/** A code apart from its name. */
export interface Structure {
  readonly alphabet: Workspace;
  readonly n: number;
  readonly k: number;
  readonly checks: Checks;
  readonly encoder: Encoder;
  readonly parent?: CurveCode;
  readonly inclusion?: Inclusion;
  /** For chosen monomials: the pole order up to which it has all of them. */
  readonly completeUpTo?: number;
}

export interface Parts extends Structure {
  readonly systematic: boolean;
  /** Plain options that give the same code again, in one spelling. */
  readonly options: () => object;
}

/** A code that is the whole of its parent. */
export function onCurve(code: CurveCode): Structure {
  return { alphabet: code.alphabet, n: code.curve.n, k: code.k, checks: checksOf(code), encoder: code, parent: code };
}

/** A code that is given by a matrix. */
export function byMatrix(matrix: EchelonChecks, parent?: CurveCode, inclusion: Inclusion = {}): Structure {
  const { space, n, messagePositions } = matrix;
  const own = { alphabet: space, n, k: messagePositions.length, checks: matrix, encoder: matrix };
  if (!parent) return own;
  // A codeword that is not zero at the pivot alone would be lost on the way to the parent.
  const unit = space.newWord(n).map((_, position) => (inclusion.positions?.[position] === -1 ? 1 : 0));
  if (unit.includes(1) && !matrix.apply(unit).some(Boolean)) return own;
  return { ...own, parent: parent.isSystematic ? parent : parent.with({ withoutMessages: true }), inclusion };
}

/** A lower bound on the distance. */
export function boundOf({ parent, inclusion }: Pick<Structure, 'parent' | 'inclusion'>): number {
  if (!parent) return 1;
  return inclusion?.zeroAtPivot ? Math.min(inclusion.zeroAtPivot.distance, parent.distance + 1) : parent.distance;
}

const knownParts = new WeakMap<object, Parts>();

export function setParts(code: object, parts: Parts): void {
  knownParts.set(code, parts);
}

export function partsOf(code: object, name = 'code'): Parts {
  const parts = knownParts.get(code);
  if (!parts)
    throw new TypeError(
      `${name} must be a HermitianCode or a OnePointCode, or another of this library's codes, but is ${describe(code)}`,
    );
  return parts;
}

/** The parent of a public code, which the decoders work on. */
export function parentOf(code: object): CurveCode {
  const { parent } = partsOf(code);
  if (parent) return parent;
  throw new RangeError(
    'this code is not known to lie in a code on a curve, so only the unique decoder takes it, and fills in erasures',
  );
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
  if (skipped.length === 0 && isWord(given, alphabet.field.size)) return given;
  const word = alphabet.newWord(length);
  copySymbols(name, given, alphabet.field.size, word, skipped);
  return word;
}
