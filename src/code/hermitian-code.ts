import {
  checkArrayLike,
  checkInteger,
  checkOptions,
  checkQ,
  checkType,
  copySymbols,
  describe,
  numberError,
} from '../arguments.js';
import { curveFor } from '../curve/curve.js';
import { countMonomials, forEachMonomial } from '../curve/ring.js';
import type { Word } from '../field/workspace.js';
import { Code } from './code.js';
import { checkedField, type GaloisField } from './galois-field.js';
import { generatorMatrix, parityCheckMatrix } from './matrices.js';

/** Give `q` and one of `m` and `k`. */
export interface CodeOptions {
  /** A prime power from 2 to 256. Symbols are from GF(q²). */
  q: number;
  /** The greatest pole order of a message's function, from 0 to n − 1. */
  m?: number;
  /** The number of symbols in a message. It stands for the least m that gives so many. */
  k?: number;
  /** The length: a multiple of q up to the default, q³. */
  n?: number;
  /** Whether the message appears in its codeword. The set of codewords is the same. */
  systematic?: boolean;
}

const internals = new WeakMap<object, Code>();

/** @internal */
export function internalsOf(code: HermitianCode): Code {
  const found = internals.get(code);
  if (!found) throw new TypeError(`code must be a HermitianCode, but is ${describe(code)}`);
  return found;
}

function orderFrom({ q, m, k }: CodeOptions, n: number): number {
  if ((m === undefined) === (k === undefined)) {
    throw new TypeError(`exactly one of m and k must be given, but m is ${describe(m)} and k is ${describe(k)}`);
  }
  if (m !== undefined) return checkInteger('m', m, 0, n - 1);
  const dimension = checkInteger('k', k, 1, countMonomials(q, n - 1));
  let order = dimension - 1;
  while (countMonomials(q, order) < dimension) order++;
  return order;
}

/**
 * A one-point Hermitian code: the values, at the points of y^q + y = x^(q+1), of the functions with pole order at
 * most m.
 *
 * @example
 * ```js
 * import { HermitianCode } from 'hermitian-codes';
 *
 * const code = new HermitianCode({ q: 2, m: 4 });
 * [code.n, code.k, code.minimumDistance]; // → [8, 4, 4]
 * [...code.encode([3, 3, 1, 0])]; // → [3, 2, 2, 3, 0, 1, 3, 2]
 * ```
 */
export class HermitianCode {
  readonly q: number;
  readonly m: number;
  /** The number of symbols in a codeword. */
  readonly n: number;
  /** The number of symbols in a message. */
  readonly k: number;
  /** The genus g = q(q − 1)/2 of the curve. */
  readonly genus: number;
  /** d* = n − m. */
  readonly designedDistance: number;
  /** The order bound: exact at full length, and a lower bound for shorter codes. */
  readonly minimumDistance: number;
  readonly systematic: boolean;
  readonly field: GaloisField;

  constructor(options: CodeOptions) {
    checkOptions('the options of a code', options, ['q', 'm', 'k', 'n', 'systematic']);
    const q = checkQ(options.q);
    const { n = q ** 3, systematic = false } = options;
    if (!Number.isInteger(n) || n % q !== 0 || n < q || n > q ** 3) {
      throw numberError('n', n, `a multiple of ${q} from ${q} to ${q ** 3}`);
    }
    checkType('systematic', systematic, 'boolean');
    const m = orderFrom(options, n);
    const code = new Code(curveFor(q, n), m, systematic);
    internals.set(this, code);
    this.q = q;
    this.m = m;
    this.n = n;
    this.k = code.k;
    this.genus = code.curve.genus;
    this.designedDistance = n - m;
    this.minimumDistance = code.distance;
    this.systematic = systematic;
    this.field = checkedField(code.curve.field);
  }

  /** The point [x, y] at each position, ascending. */
  points(): [number, number][] {
    const { fibres } = internalsOf(this).curve;
    return Array.from({ length: this.n }, (_, position) => [Math.floor(position / this.q), fibres.y(position)]);
  }

  /** The exponents [i, j] of the monomials xⁱyʲ, ascending by pole order. */
  monomials(): [number, number][] {
    const monomials: [number, number][] = [];
    forEachMonomial(this.q, this.m, (i, j) => monomials.push([i, j]));
    return monomials;
  }

  /** The k rows that `encode` combines. Throws a `RangeError` above 2²⁸ entries. */
  generatorMatrix(): Word[] {
    return generatorMatrix(internalsOf(this));
  }

  /** n − k independent rows that are orthogonal to every codeword. Throws a `RangeError` above 2²⁸ entries. */
  parityCheckMatrix(): Word[] {
    return parityCheckMatrix(internalsOf(this));
  }

  /** The codeword of a message of k symbols. */
  encode(message: ArrayLike<number>): Word {
    const code = internalsOf(this);
    const symbols = this.#check('message', message, this.k);
    return code.space.scope(() => code.space.read(code.encode(symbols), this.n));
  }

  /** The message of a codeword. Throws a `RangeError` for any other word. */
  unencode(codeword: ArrayLike<number>): Word {
    const code = internalsOf(this);
    const symbols = this.#check('codeword', codeword, this.n);
    return code.space.scope(() => {
      const f = code.curve.interpolate(code.space.load(symbols));
      if (!code.contains(f))
        throw new RangeError('codeword is not a codeword of this code; a word with errors needs a decoder');
      return code.messageOf(symbols, f);
    });
  }

  /** Whether a word of n symbols is a codeword. */
  isCodeword(word: ArrayLike<number>): boolean {
    const code = internalsOf(this);
    const symbols = this.#check('word', word, this.n);
    return code.space.scope(() => code.contains(code.curve.interpolate(code.space.load(symbols))));
  }

  #check(name: string, symbols: ArrayLike<number>, length: number): Word {
    checkArrayLike(name, symbols, length);
    const word = internalsOf(this).space.newWord(length);
    copySymbols(name, symbols, this.field.size, word);
    return word;
  }
}
