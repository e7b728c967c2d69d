// BCH codes, as subfield subcodes of Reed–Solomon codes. A word over GF(q) that has the root β has β^q too.

import { checkFieldSize, checkInteger, checkOptions, describe } from '../arguments.js';
import type { Word } from '../field/field.js';
import { isFieldSize } from '../field/field.js';
import { modulo, range } from '../integers.js';
import { LinearCode } from '../linear/linear-code.js';
import type { Definition } from '../linear/structure.js';
import { byMatrix } from '../linear/structure.js';
import { checkExtension, overSubfield, subfieldMatrixOf } from '../linear/subcode.js';
import type { RootOptions, Roots } from './consecutive-roots.js';
import { orderOf, ROOT_KEYS, rootsFrom, spellRoots, withConsecutiveRoots } from './consecutive-roots.js';
import { bchDefaults } from './conventions.js';

/** Give exactly one of `k` and `t`. */
export interface BCHOptions extends RootOptions {
  /** The number of symbols in a message. */
  k?: number;
  /** The number of errors that the code is designed for, which takes 2·t consecutive roots. */
  t?: number;
  /** The size of the alphabet, 2 by default. */
  field?: number;
  /** The size of the field of the roots. By default it is the least that is above n. */
  extension?: number;
}

/** @internal */
export const BCH_KEYS = ['n', 'k', 't', 'field', 'extension', ...ROOT_KEYS];

/** The exponents of the generator in some roots and in their conjugates over GF(q). */
class Exponents {
  /** One for each exponent modulo the generator's order. */
  readonly isRoot: Uint8Array;
  /** The first exponent of each class of conjugates. */
  readonly leaders: number[] = [];
  size = 0;
  private readonly q: number;

  constructor({ space, generator }: Roots, q: number) {
    this.isRoot = new Uint8Array(orderOf(space.field, generator));
    this.q = q;
  }

  add(exponent: number): void {
    const { length: order } = this.isRoot;
    const first = modulo(exponent, order);
    if (!this.isRoot[first]) this.leaders.push(first);
    for (let at = first; !this.isRoot[at]; at = (at * this.q) % order) {
      this.isRoot[at] = 1;
      this.size++;
    }
  }

  /** The longest run of consecutive exponents, which may wrap around. Not every exponent is a root. */
  longestRun(): { first: number; count: number } {
    const { length: order } = this.isRoot;
    let best = { first: 0, count: 0 };
    for (let end = 0, count = 0; end < 2 * order; end++) {
      count = this.isRoot[end % order] ? count + 1 : 0;
      if (count > best.count) best = { first: end + 1 - count, count };
    }
    return best;
  }
}

function exponentsOf(roots: Roots, q: number, first: number, count: number): Exponents {
  const exponents = new Exponents(roots, q);
  for (let j = 0; j < count; j++) exponents.add(first + j);
  return exponents;
}

/** The least number of consecutive roots that leave dimension k. */
function rootsForDimension(roots: Roots, q: number, k: number): number {
  const { n, firstRoot } = roots;
  const exponents = new Exponents(roots, q);
  let [count, before] = [0, n];
  for (; n - exponents.size > k; exponents.add(firstRoot + count++)) before = n - exponents.size;
  const after = n - exponents.size;
  if (after === k) return count;
  throw new RangeError(
    `no BCH code of length ${n} over GF(${q}) with these roots has k = ${k}; the nearest ${after > 0 ? `have k = ${after} and` : 'has'} k = ${before}`,
  );
}

function definitionFrom(options: BCHOptions): Definition {
  checkOptions('the options of a BCH code', options, BCH_KEYS);
  const q = checkFieldSize(options.field ?? 2);
  const size = options.extension === undefined ? undefined : checkExtension(options.extension, q);
  const defaults = bchDefaults(options.convention, { n: checkInteger('n', options.n, 1), size }, q);
  const roots = rootsFrom(options, defaults.size, defaults);
  const { n, firstRoot, lowestFirst } = roots;
  if ((options.k === undefined) === (options.t === undefined))
    throw new TypeError(
      `exactly one of k and t must be given, but k is ${describe(options.k)} and t is ${describe(options.t)}`,
    );
  const count =
    options.t === undefined
      ? rootsForDimension(roots, q, checkInteger('k', options.k, 1, n))
      : 2 * checkInteger('t', options.t, 0, n);
  const exponents = exponentsOf(roots, q, firstRoot, count);
  const k = n - exponents.size;
  if (k < 1)
    throw new RangeError(`t = ${options.t} takes ${exponents.size} checks, which leave no message in n = ${n} symbols`);

  const { space, generator } = roots;
  const { field } = space;
  const checkAt = (exponent: number): Word =>
    field.newWord(n).map((_, i) => field.pow(field.pow(generator, exponent), n - 1 - i));
  const checks = { rows: () => exponents.leaders.map(checkAt) };
  const matrix = subfieldMatrixOf({ alphabet: space, n, k: n - exponents.leaders.length, checks }, q);
  // The conjugates may give a longer run, and so a parent with a better bound.
  const run = exponents.longestRun();
  const parent = withConsecutiveRoots({ ...roots, firstRoot: run.first }, n - run.count);
  const hasAll = exponentsOf(roots, q, run.first, run.count).size === exponents.size;
  const spelled = (): object => ({ bch: true, field: q, extension: defaults.size, n, k, ...spellRoots(roots) });
  return {
    structure: byMatrix(lowestFirst ? matrix.mirrored() : matrix, {
      kind: 'inside',
      parent: overSubfield(parent, matrix.space),
      hasAll,
    }),
    systematic: true,
    options: spelled,
  };
}

/** Whether a length is the size of an extension of the alphabet. Tables of BCH codes mean the extended code by such a length. @internal */
export function isExtendedLength({ n, field = 2 }: BCHOptions): boolean {
  return isFieldSize(n) && isFieldSize(field) && range(2, 17).some((degree) => field ** degree === n);
}

/** A refusal at such a length names the extended code, if there is one. */
function definitionOrAdvice(options: BCHOptions): Definition {
  try {
    return definitionFrom(options);
  } catch (error) {
    if (!(error instanceof RangeError && isExtendedLength(options))) throw error;
    const { n } = options;
    try {
      const { k } = definitionFrom({ ...options, n: n - 1 }).structure;
      error.message += `; the extended code [${n}, ${k}] is that with n = ${n - 1} and extended(), or --extended`;
    } catch {
      // That code does not exist either.
    }
    throw error;
  }
}

/**
 * A BCH code: the words over `field` whose polynomials vanish at consecutive powers of the generator, as for a
 * `ReedSolomonCode`. Its `minimumDistance` is the BCH bound of all its roots, with their conjugates.
 *
 * @example
 * ```js
 * import { BCHCode } from 'hermitian-codes';
 *
 * const code = new BCHCode({ n: 15, t: 2 });
 * [code.k, code.minimumDistance]; // → [7, 5]
 * code.encode([0, 0, 0, 0, 0, 0, 1]).join(''); // → '000000111010001'
 * ```
 */
export class BCHCode extends LinearCode {
  /** The size of the field of the roots. */
  readonly extension: number;
  readonly firstRoot: number;
  readonly generator: number;
  readonly #t: number | undefined;

  constructor(options: BCHOptions) {
    const definition = definitionOrAdvice(options);
    super(definition);
    const spelled = definition.options() as Roots & { extension: number };
    ({ extension: this.extension, firstRoot: this.firstRoot, generator: this.generator } = spelled);
    this.#t = options.t;
  }

  /** The t that the code was made with, or else the greatest that gives it. @internal */
  static designedErrors(code: BCHCode): number {
    return code.#t ?? (code.minimumDistance - 1) >> 1;
  }
}
