import { checkArrayLike, checkFieldSize, checkOptions, checkType, copySymbols, describe } from '../arguments.js';
import type { CabRing } from '../curve/cab-ring.js';
import { ringOf } from '../curve/general/equation.js';
import type { Word } from '../field/field.js';
import { workspaceFor } from '../field/workspace.js';
import { applyChecks, dualOrder, residueDivisors } from './checks.js';
import type { Code } from './code.js';
import type { GaloisField } from './galois-field.js';
import { checkedField } from './galois-field.js';
import { generatorMatrix, parityCheckMatrix } from './matrices.js';
import type { CommonCodeOptions } from './options.js';
import { COMMON_KEYS, codeFrom } from './options.js';

export interface OnePointOptions extends CommonCodeOptions {
  /** The number of elements: a prime power up to 65536. */
  field: number;
  /**
   * `'line'`, or the equation of a smooth C_ab curve in `x`, `y`, the generator `a` and integers of the prime field,
   * with `+ - * ^` and brackets.
   */
  curve: string;
}

const internals = new WeakMap<object, Code>();
/** How a code's curve was named, the `distance` of an improved code, and whether its points were listed. */
interface Origin {
  readonly name: object;
  readonly distance: number | undefined;
  readonly listed: boolean;
}
const origins = new WeakMap<object, Origin>();

/** @internal */
export function internalsOf(code: OnePointCode): Code {
  const found = internals.get(code);
  if (!found) throw new TypeError(`code must be a HermitianCode or a OnePointCode, but is ${describe(code)}`);
  return found;
}

/**
 * Plain options that give the same code again, in one spelling.
 * @internal
 */
export function optionsOf(code: OnePointCode): CommonCodeOptions {
  const { arrangement } = internalsOf(code);
  const { name, distance, listed } = origins.get(code) as Origin;
  const { m, n, systematic } = code;
  return {
    ...name,
    ...(distance === undefined ? { m } : { distance }),
    ...(listed ? { points: code.points() } : { n }),
    ...(arrangement.multipliers && { multipliers: Array.from(arrangement.multipliers) }),
    systematic,
  };
}

/**
 * A one-point code on a C_ab curve: the values, at some of its points, of the functions with pole order at most m.
 * On the line these are the Reed–Solomon codes.
 *
 * @example
 * ```js
 * import { OnePointCode } from 'hermitian-codes';
 *
 * const code = new OnePointCode({ field: 8, curve: 'y^4 + y^2 + y = x^7', m: 18 });
 * [code.n, code.k, code.minimumDistance]; // → [32, 10, 14]
 * code.dual().k; // → 22
 * ```
 */
export class OnePointCode {
  /** The greatest pole order of a message's function. */
  readonly m: number;
  /** The number of symbols in a codeword. */
  readonly n: number;
  /** The number of symbols in a message. */
  readonly k: number;
  /** The genus g = (A − 1)(B − 1)/2 of the curve. */
  readonly genus: number;
  /** d* = n − m, but at least 1. */
  readonly designedDistance: number;
  /** The order bound. It is a lower bound, and exact for Reed–Solomon codes and Hermitian codes of full length. */
  readonly minimumDistance: number;
  readonly systematic: boolean;
  readonly field: GaloisField;

  constructor(options: OnePointOptions);
  /** @internal */
  constructor(options: CommonCodeOptions, named: { ring: CabRing; name: object });
  constructor(options: CommonCodeOptions, named = namedByEquation(options as OnePointOptions)) {
    const code = codeFrom(named.ring, options);
    internals.set(this, code);
    origins.set(this, { name: named.name, distance: options.distance, listed: options.points !== undefined });
    this.m = code.m;
    this.n = code.curve.n;
    this.k = code.k;
    this.genus = code.curve.genus;
    this.designedDistance = Math.max(1, this.n - this.m);
    this.minimumDistance = code.distance;
    this.systematic = code.systematic !== undefined;
    this.field = checkedField(code.curve.field);
  }

  /** The point [x, y] at each position. */
  points(): [number, number][] {
    const { curve, arrangement } = internalsOf(this);
    return Array.from({ length: this.n }, (_, position) => {
      const place = arrangement.placeOf(position);
      return [curve.xAt(place), curve.yAt(place)];
    });
  }

  /** The exponents [i, j] of the message's monomials xⁱyʲ, ascending by pole order. */
  monomials(): [number, number][] {
    const { monomials } = internalsOf(this);
    return monomials.orders().map((order) => [monomials.module.degreeOf(order), monomials.module.columnOf(order)]);
  }

  /** The k rows that `encode` combines. Throws a `RangeError` above 2²⁸ entries. */
  generatorMatrix(): Word[] {
    return generatorMatrix(internalsOf(this));
  }

  /** n − k independent rows that are orthogonal to every codeword. Throws a `RangeError` above 2²⁸ entries. */
  parityCheckMatrix(): Word[] {
    return parityCheckMatrix(internalsOf(this));
  }

  /**
   * The dual code, which is on the same points. Throws a `RangeError` unless those are whole fibres and the code is
   * given by `m` or `k`, with k < n.
   */
  dual(): this {
    const code = internalsOf(this);
    const { curve, arrangement } = code;
    const { field } = curve;
    const { distance, ...options } = optionsOf(this);
    if (!curve.whole || distance !== undefined || this.k === this.n) {
      const cause = !curve.whole
        ? `its points are not whole fibres, ${curve.rank} over each x`
        : distance === undefined
          ? 'k = n, so the dual is zero'
          : 'it is given by distance';
      throw new RangeError(
        `this code has no dual that is a one-point code, as ${cause}; parityCheckMatrix() spans the dual`,
      );
    }
    const inverses = arrangement.outward(residueDivisors(curve).slice());
    const constant = inverses.every((value) => value === inverses[0]);
    const multipliers = constant ? undefined : inverses.map((value) => field.inv(value));
    return new (this.constructor as new (options: CommonCodeOptions) => this)({
      ...options,
      m: dualOrder(code),
      multipliers,
    });
  }

  /** The codeword of a message of k symbols. */
  encode(message: ArrayLike<number>): Word {
    if (message instanceof Uint8Array && message.length !== this.k && this.field.size === 256) {
      throw new RangeError(
        `message must have length ${this.k}, but has length ${message.length}; ByteCodec in hermitian-codes/bytes takes bytes of any length`,
      );
    }
    return internalsOf(this).encode(this.#check('message', message, this.k));
  }

  /** The message of a codeword. Throws a `RangeError` for any other word. */
  unencode(codeword: ArrayLike<number>): Word {
    const code = internalsOf(this);
    const symbols = this.#check('codeword', codeword, this.n);
    return code.space.scope(() => {
      const f = code.curve.interpolate(code.space.load(code.arrangement.inward(symbols)));
      if (!code.contains(f))
        throw new RangeError('codeword is not a codeword of this code; a word with errors needs a decoder');
      return code.messageOf(symbols, f);
    });
  }

  /** Whether a word of n symbols is a codeword. */
  isCodeword(word: ArrayLike<number>): boolean {
    const code = internalsOf(this);
    const values = code.arrangement.inward(this.#check('word', word, this.n));
    return code.space.scope(() => code.contains(code.curve.interpolate(code.space.load(values))));
  }

  /** The n − k products of a word with the rows of `parityCheckMatrix()`, which is never built for this. */
  syndrome(word: ArrayLike<number>): Word {
    const code = internalsOf(this);
    return applyChecks(code, code.arrangement.inward(this.#check('word', word, this.n)));
  }

  #check(name: string, symbols: ArrayLike<number>, length: number): Word {
    checkArrayLike(name, symbols, length);
    const word = internalsOf(this).space.newWord(length);
    copySymbols(name, symbols, this.field.size, word);
    return word;
  }
}

function namedByEquation(options: OnePointOptions): { ring: CabRing; name: object } {
  checkOptions('the options of a code', options, ['field', 'curve', ...COMMON_KEYS]);
  const { field, curve } = options;
  const space = workspaceFor(checkFieldSize(field));
  checkType('curve', curve ?? null, 'string');
  return { ring: ringOf(space, curve), name: { field, curve: curve.trim().replace(/\s+/g, ' ') } };
}
