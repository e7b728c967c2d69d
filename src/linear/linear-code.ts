// What every public code has. Each operation stands here once, and a family overrides it only to keep its own class.

import { checkOptions, checkType, describe } from '../arguments.js';
import type { DistanceBounds } from '../distance/search.js';
import type { Word } from '../field/field.js';
import type { Progress } from '../matrix/weights.js';
import type { CurveCode } from '../parent/curve-code.js';
import { asCodeword, expand, isCodeword } from '../parent/reception.js';
import { conjugatesOf, dualOf } from './duals.js';
import { extendedOf } from './extension.js';
import type { GaloisField } from './galois-field.js';
import { checkedField } from './galois-field.js';
import { withGivenChecks } from './given-checks.js';
import { isPlain } from './knowledge.js';
import { generatorMatrix, parityCheckMatrix } from './matrices.js';
import type { MatrixOptions } from './matrix-code.js';
import { codeOfMatrix } from './matrix-code.js';
import {
  checkAlike,
  contains,
  hullOf,
  intersectionOf,
  productOf,
  puncturedOf,
  shortenedOf,
  sumOf,
} from './operations.js';
import type { Definition, Structure } from './structure.js';
import { checkSymbols } from './structure.js';
import { subfieldSubcodeOf, traceCodeOf } from './subcode.js';
import { provenDistance, searchDistance, weightDistribution } from './true-distance.js';

export interface SearchOptions {
  /** The search ends soon after this time, with the bounds that it has by then. By default there is no limit. */
  seconds?: number;
  /** Only the words that are not in this code count. */
  outside?: LinearCode;
  /** Called when a bound changes, and a few times a second. What it throws ends the search. */
  onProgress?: (bounds: DistanceBounds) => void;
}

function progressOf(method: string, options: { onProgress?: Progress }): Progress | undefined {
  checkOptions(`the options of ${method}`, options, ['onProgress']);
  checkType('onProgress', options.onProgress, 'function');
  return options.onProgress;
}

/** The contents of a code, which only the class itself can reach. Any other value is refused. @internal */
export let structureOf: (code: LinearCode, name?: string) => Structure;

/** Plain options that give the same code again, in one spelling. @internal */
export let spellingOf: (code: LinearCode, hasSteps?: boolean) => object;

/** The parent of a code, which the algebraic decoders work on. @internal */
export function parentOf(code: LinearCode): CurveCode {
  const { parent } = structureOf(code).known;
  if (parent) return parent;
  throw new RangeError(
    'this code is not known to lie in a code on a curve, so it takes only the decoders unique, isd and osd',
  );
}

/** The contents of a second code, whose words can be compared with the first's. */
function alike(code: LinearCode, other: LinearCode): Structure {
  const structure = structureOf(other, 'other');
  checkAlike(structureOf(code), structure, 'the other code');
  return structure;
}

/** The result of a method of `code`. Its options are those of `code` with one more step, whose argument may be a code. */
function derived(
  code: LinearCode,
  structure: Structure,
  method: string,
  argument?: number | ArrayLike<unknown> | LinearCode,
  systematic = true,
): LinearCode {
  const given =
    typeof argument === 'object' && !(argument instanceof LinearCode)
      ? Array.from(argument, (entry) => (typeof entry === 'object' ? Array.from(entry as Word) : entry))
      : argument;
  const options = (hasSteps = false): object => {
    const { subfield, steps, ...rest } = spellingOf(code, hasSteps || method !== 'subfieldSubcode') as {
      subfield?: number | number[];
      steps?: unknown[];
    };
    if (method === 'subfieldSubcode' && !steps)
      return { ...rest, subfield: subfield === undefined ? given : [subfield, given].flat() };
    const step =
      argument === undefined ? [method] : [method, given instanceof LinearCode ? spellingOf(given, true) : given];
    return { ...rest, ...(subfield !== undefined && { subfield }), steps: [...(steps ?? []), step] };
  };
  return new LinearCode({ structure, systematic, options });
}

/**
 * Any linear code, and what all codes have in common. A code that a method returns may have k = 0, and is systematic unless it keeps
 * the messages of the code that it comes from. If it is
 * known to lie in a code on a curve, it has that code's bound and decoders.
 *
 * @example
 * ```js
 * import { LinearCode } from 'hermitian-codes';
 *
 * const hexacode = LinearCode.from({ field: 4, rows: [[1, 0, 0, 1, 2, 2], [0, 1, 0, 2, 1, 2], [0, 0, 1, 2, 2, 1]] });
 * hexacode.equals(hexacode.hermitianDual()); // → true
 * hexacode.searchDistance().lower; // → 4
 * hexacode.weightDistribution(); // → [1n, 0n, 0n, 0n, 45n, 0n, 18n]
 * ```
 */
export class LinearCode {
  /** The number of symbols in a codeword. */
  readonly n: number;
  /** The number of symbols in a message. */
  readonly k: number;
  /** The genus g of the curve. Without a curve it is n − k. */
  readonly genus: number;
  /** d* = n − m, or n − deg G, but at least 1. */
  readonly designedDistance: number;
  /** A lower bound: the order bound on a curve, and otherwise what a short search of fixed work proves, on first use. */
  declare readonly minimumDistance: number;
  /** Whether `minimumDistance` is known to be the distance itself, as for Reed–Solomon codes and Hermitian codes of full length. */
  declare readonly hasExactDistance: boolean;
  /** Whether the code was made to have the message in its codeword. */
  readonly systematic: boolean;
  readonly field: GaloisField;
  readonly #structure: Structure;
  readonly #options: Definition['options'];

  static {
    structureOf = (code, name = 'code') => {
      if (typeof code === 'object' && code !== null && #structure in code) return code.#structure;
      throw new TypeError(
        `${name} must be a HermitianCode or a OnePointCode, or another of this library's codes, but is ${describe(code)}`,
      );
    };
    spellingOf = (code, hasSteps) => code.#options(hasSteps);
  }

  /** @internal */
  constructor(definition: Definition) {
    if (typeof definition?.options !== 'function')
      throw new TypeError('a LinearCode is made by LinearCode.from, and not by new');
    const { structure, systematic, options } = definition;
    const { alphabet, n, k, known } = structure;
    const { parent, pivot } = known;
    this.#structure = structure;
    this.#options = options;
    this.n = n;
    this.k = k;
    this.genus = parent?.curve.genus ?? n - k;
    this.designedDistance = parent ? Math.max(1, parent.curve.n - (pivot?.lower ?? parent).m) : 1;
    const property = (get: () => unknown): PropertyDescriptor => ({
      enumerable: true,
      configurable: true,
      ...(isPlain(known) ? { get } : { value: get(), writable: true }),
    });
    Object.defineProperties(this, {
      minimumDistance: property(() => provenDistance(structure).bound),
      hasExactDistance: property(() => provenDistance(structure).isExact),
    });
    this.systematic = systematic;
    this.field = checkedField(alphabet.field);
  }

  /** The code with this generator matrix or these checks. Its message fills the first k independent positions. */
  static from(options: MatrixOptions): LinearCode {
    return new LinearCode(codeOfMatrix(options));
  }

  /** The k rows that `encode` combines. Throws a `RangeError` above 2²⁸ entries. */
  generatorMatrix(): Word[] {
    return generatorMatrix(this.#structure);
  }

  /** n − k independent rows that are orthogonal to every codeword, or those given to `withChecks`. Throws a `RangeError` above 2²⁸ entries. */
  parityCheckMatrix(): Word[] {
    return this.#structure.givenChecks?.rows() ?? parityCheckMatrix(this.#structure);
  }

  /** The codeword of a message of k symbols. */
  encode(message: ArrayLike<number>): Word {
    if (message instanceof Uint8Array && message.length !== this.k && this.field.size === 256) {
      throw new RangeError(
        `message must have length ${this.k}, but has length ${message.length}; ByteCodec in hermitian-codes/bytes takes bytes of any length`,
      );
    }
    const code = this.#structure;
    return code.encoder.encode(checkSymbols(code, 'message', message, this.k));
  }

  /** The message of a codeword. Throws a `RangeError` for any other word. */
  unencode(codeword: ArrayLike<number>): Word {
    const code = this.#structure;
    const {
      known: { kind, parent },
      encoder,
    } = code;
    const symbols = checkSymbols(code, 'codeword', codeword, this.n);
    const message =
      kind === 'curve'
        ? parent.space.scope(() => {
            const found = asCodeword(parent, parent.arrangement.inward(symbols));
            return found && encoder.messageOf(symbols, found.function);
          })
        : this.isCodeword(symbols) && encoder.messageOf(symbols);
    if (!message) throw new RangeError('codeword is not a codeword of this code; a word with errors needs a decoder');
    return message;
  }

  /** Whether a word of n symbols is a codeword. */
  isCodeword(word: ArrayLike<number>): boolean {
    const code = this.#structure;
    const {
      known: { kind, parent },
      checks,
    } = code;
    const symbols = checkSymbols(code, 'word', word, this.n);
    if (kind !== 'curve') return !checks.apply(symbols).some(Boolean);
    return parent.space.scope(() => isCodeword(parent, expand(parent, parent.arrangement.inward(symbols))));
  }

  /**
   * The products of a word with the rows of `parityCheckMatrix()`, which is never built for this. The library chooses those rows,
   * even for a code that was made from checks; `withChecks` gives the syndromes of your own matrix.
   */
  syndrome(word: ArrayLike<number>): Word {
    const code = this.#structure;
    return (code.givenChecks ?? code.checks).apply(checkSymbols(code, 'word', word, this.n));
  }

  /**
   * The same code, with the same messages, bound and decoders, whose `parityCheckMatrix()` is this one. So `syndrome` gives
   * its product with a word, and `decodeSyndrome` takes that. The rows may be dependent, but must span the dual.
   *
   * @example
   * ```js
   * import { LinearCode } from 'hermitian-codes';
   *
   * const checks = [[1, 1, 0], [0, 1, 1], [1, 0, 1]];
   * [...LinearCode.from({ field: 2, checks }).withChecks(checks).syndrome([0, 1, 0])]; // → [1, 1, 0]
   * ```
   */
  withChecks(checks: ArrayLike<ArrayLike<number>>): LinearCode {
    return derived(this, withGivenChecks(this.#structure, checks), 'withChecks', checks, this.systematic);
  }

  /**
   * The code with one more symbol, which makes the sum of all symbols zero. It has the same messages and decoders. Its bound is
   * this code's, plus 1 if that is odd and the code is binary.
   */
  extended(): LinearCode {
    return derived(this, extendedOf(this.#structure), 'extended', undefined, this.systematic);
  }

  /** The same as `euclideanDual()`, but the classes of codes on curves return one of their own. */
  dual(): LinearCode {
    return this.euclideanDual();
  }

  /** The words v with Σ uᵢvᵢ = 0 for every codeword u. */
  euclideanDual(): LinearCode {
    return derived(this, dualOf(this.#structure), 'euclideanDual');
  }

  /** Over GF(q²), the words v with Σ uᵢvᵢ^q = 0 for every codeword u. */
  hermitianDual(): LinearCode {
    return derived(this, dualOf(this.#structure, conjugatesOf(this.#structure)), 'hermitianDual');
  }

  /** The intersection with the Euclidean dual. */
  hull(): LinearCode {
    return derived(this, hullOf(this.#structure), 'hull');
  }

  /** The intersection with the Hermitian dual. */
  hermitianHull(): LinearCode {
    return derived(this, hullOf(this.#structure, conjugatesOf(this.#structure)), 'hermitianHull');
  }

  /** The span of both codes. If they lie in codes on one curve, it lies in that of the maximum of their divisors. */
  sum(other: LinearCode): LinearCode {
    return derived(this, sumOf(this.#structure, alike(this, other)), 'sum', other);
  }

  intersection(other: LinearCode): LinearCode {
    return derived(this, intersectionOf(this.#structure, alike(this, other)), 'intersection', other);
  }

  /** The span of the products, position by position, of a word of each code. On one curve, it lies in the code of the sum of the divisors. */
  product(other: LinearCode): LinearCode {
    return derived(this, productOf(this.#structure, alike(this, other)), 'product', other);
  }

  /** Whether every codeword of the other code is one of this. Throws a `RangeError` if that takes too large a matrix to settle. */
  contains(other: LinearCode): boolean {
    return contains(this.#structure, alike(this, other));
  }

  /** Whether the two have the same codewords. */
  equals(other: LinearCode): boolean {
    return alike(this, other).k === this.k && this.contains(other);
  }

  /** All codewords, without these positions. */
  punctured(positions: ArrayLike<number>): LinearCode {
    return derived(this, puncturedOf(this.#structure, positions), 'punctured', positions);
  }

  /** The codewords that are zero at these positions, without them. */
  shortened(positions: ArrayLike<number>): LinearCode {
    return derived(this, shortenedOf(this.#structure, positions), 'shortened', positions);
  }

  /** The traces of the codewords to the subfield with `size` elements, with the symbols of `subfieldSubcode(size)`. */
  traceCode(size: number): LinearCode {
    return derived(this, traceCodeOf(this.#structure, size), 'traceCode', size);
  }

  /**
   * Proven bounds on the minimum distance, by Brouwer and Zimmermann's algorithm. It ends when they meet, which can take
   * exponential time, or after `seconds`.
   */
  searchDistance(options: SearchOptions = {}): DistanceBounds {
    checkOptions('the options of searchDistance', options, ['seconds', 'outside', 'onProgress']);
    const { outside } = options;
    return searchDistance(
      this.#structure,
      outside === undefined ? undefined : structureOf(outside, 'outside'),
      options,
    );
  }

  /** For each weight from 0 to n, the number of codewords. It lists the code or its dual, and refuses if both are too large. */
  weightDistribution(options: { onProgress?: (fraction: number) => void } = {}): bigint[] {
    return weightDistribution(this.#structure, progressOf('weightDistribution', options));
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
  subfieldSubcode(size: number, options: { onProgress?: (fraction: number) => void } = {}): LinearCode {
    const subcode = subfieldSubcodeOf(this.#structure, size, progressOf('subfieldSubcode', options));
    return derived(this, subcode, 'subfieldSubcode', size);
  }
}
