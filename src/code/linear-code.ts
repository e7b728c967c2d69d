// What every public code has, and the way from one to what the decoders work on.

import { checkArrayLike, copySymbols, describe, isWord } from '../arguments.js';
import type { Word } from '../field/field.js';
import type { Checks } from './checks.js';
import type { Code } from './code.js';
import type { GaloisField } from './galois-field.js';
import { checkedField } from './galois-field.js';
import { generatorMatrix, parityCheckMatrix } from './matrices.js';
import { asCodeword, expand, isCodeword } from './reception.js';
import { subcodeOf } from './subcode.js';

/** @internal */
export interface Parts {
  readonly code: Code;
  readonly checks: Checks;
  readonly systematic: boolean;
  /** Plain options that give the same code again, in one spelling. */
  readonly options: () => object;
}

const knownParts = new WeakMap<object, Parts>();

/** @internal */
export function partsOf(code: LinearCode): Parts {
  const parts = knownParts.get(code);
  if (!parts)
    throw new TypeError(
      `code must be a HermitianCode or a OnePointCode, or another of this library's codes, but is ${describe(code)}`,
    );
  return parts;
}

/** @internal */
export function internalsOf(code: LinearCode): Code {
  return partsOf(code).code;
}

/** The symbols as a word, with zeros at the positions `skipped`. It may return its argument. @internal */
export function checkSymbols(
  { alphabet }: Code,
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

/** What all codes have in common. Every decoder takes one. */
export class LinearCode {
  /** The number of symbols in a codeword. */
  readonly n: number;
  /** The number of symbols in a message. */
  readonly k: number;
  /** The genus g of the curve. */
  readonly genus: number;
  /** d* = n − m, or n − deg G, but at least 1. */
  readonly designedDistance: number;
  /** The order bound. It is a lower bound, and exact for Reed–Solomon codes and Hermitian codes of full length. */
  readonly minimumDistance: number;
  /** Whether the code was made to have the message in its codeword. */
  readonly systematic: boolean;
  readonly field: GaloisField;

  /** @internal */
  constructor(parts: Parts) {
    const { curve, alphabet, dimension, m, distance } = parts.code;
    knownParts.set(this, parts);
    this.n = curve.n;
    this.k = dimension;
    this.genus = curve.genus;
    this.designedDistance = Math.max(1, curve.n - m);
    this.minimumDistance = distance;
    this.systematic = parts.systematic;
    this.field = checkedField(alphabet.field);
  }

  /** The k rows that `encode` combines. Throws a `RangeError` above 2²⁸ entries. */
  generatorMatrix(): Word[] {
    return generatorMatrix(internalsOf(this));
  }

  /** n − k independent rows that are orthogonal to every codeword. Throws a `RangeError` above 2²⁸ entries. */
  parityCheckMatrix(): Word[] {
    return parityCheckMatrix(internalsOf(this), partsOf(this).checks);
  }

  /** The codeword of a message of k symbols. */
  encode(message: ArrayLike<number>): Word {
    if (message instanceof Uint8Array && message.length !== this.k && this.field.size === 256) {
      throw new RangeError(
        `message must have length ${this.k}, but has length ${message.length}; ByteCodec in hermitian-codes/bytes takes bytes of any length`,
      );
    }
    const code = internalsOf(this);
    return code.encode(checkSymbols(code, 'message', message, this.k));
  }

  /** The message of a codeword. Throws a `RangeError` for any other word. */
  unencode(codeword: ArrayLike<number>): Word {
    const code = internalsOf(this);
    const symbols = checkSymbols(code, 'codeword', codeword, this.n);
    return code.space.scope(() => {
      const found = asCodeword(code, code.arrangement.inward(symbols));
      if (!found) throw new RangeError('codeword is not a codeword of this code; a word with errors needs a decoder');
      return code.messageOf(symbols, found.function);
    });
  }

  /** Whether a word of n symbols is a codeword. */
  isCodeword(word: ArrayLike<number>): boolean {
    const code = internalsOf(this);
    const symbols = checkSymbols(code, 'word', word, this.n);
    return code.space.scope(() => isCodeword(code, expand(code, code.arrangement.inward(symbols))));
  }

  /** The n − k products of a word with the rows of `parityCheckMatrix()`, which is never built for this. */
  syndrome(word: ArrayLike<number>): Word {
    const { code, checks } = partsOf(this);
    return checks.apply(checkSymbols(code, 'word', word, this.n));
  }

  /**
   * The systematic code of the codewords whose symbols all lie in the subfield with `size` elements. Its symbols are those
   * of that field on its Conway polynomial, and its `minimumDistance` is this code's, as a lower bound.
   *
   * @example
   * ```js
   * import { HermitianCode } from 'hermitian-codes';
   *
   * const binary = new HermitianCode({ q: 4, m: 48 }).subfieldSubcode(2);
   * [binary.n, binary.k, binary.field.size]; // → [64, 17, 2]
   * ```
   */
  subfieldSubcode(size: number): LinearCode {
    const parent = partsOf(this);
    const options = (): object => {
      const { subfield, ...rest } = parent.options() as { subfield?: number | number[] };
      return { ...rest, subfield: subfield === undefined ? size : [subfield, size].flat() };
    };
    return new LinearCode({ ...subcodeOf(parent.code, parent.checks, size), systematic: true, options });
  }
}
