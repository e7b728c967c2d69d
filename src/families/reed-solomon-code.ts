// Reed–Solomon codes as standards define them.

import { checkFieldSize, checkInteger, checkOptions } from '../arguments.js';
import { range } from '../integers.js';
import { parentOf, spellingOf } from '../linear/linear-code.js';
import { modulusOption } from '../linear/modulus.js';
import type { Definition } from '../linear/structure.js';
import { onCurve } from '../linear/structure.js';
import { residueDivisors } from '../parent/checks.js';
import type { CurveCode } from '../parent/curve-code.js';
import { encoderOn } from '../parent/systematic.js';
import type { RootOptions, Roots } from './consecutive-roots.js';
import { MAX_FIRST_ROOT, ROOT_KEYS, rootsFrom, spellRoots, withConsecutiveRoots } from './consecutive-roots.js';
import { reedSolomonDefaults } from './conventions.js';
import { OnePointCode } from './one-point-code.js';
import { checkMultipliers } from './options.js';

export interface ReedSolomonOptions extends RootOptions {
  /** The number of symbols in a message. */
  k: number;
  /** The number of elements, 256 by default. */
  field?: number;
  /** For each position, a non-zero element by which the symbol there is multiplied. The dual of a shortened code has them. */
  multipliers?: ArrayLike<number>;
}

/** @internal */
export const REED_SOLOMON_KEYS = ['n', 'k', 'field', ...ROOT_KEYS, 'multipliers'];

function definitionFrom(options: ReedSolomonOptions): Definition {
  checkOptions('the options of a Reed–Solomon code', options, REED_SOLOMON_KEYS);
  const size = (options.field ?? undefined) === undefined ? undefined : checkFieldSize(options.field);
  const known = { n: checkInteger('n', options.n, 1), size, generator: options.generator };
  const k = checkInteger('k', options.k, 1, known.n);
  const defaults = reedSolomonDefaults(options.convention, known, k);
  const roots = rootsFrom(options, size ?? defaults.size, defaults);
  const { space, n, lowestFirst } = roots;
  const given = options.multipliers === undefined ? undefined : checkMultipliers(space.field, n, options.multipliers);
  const encoderOf = (code: CurveCode) => encoderOn(code, lowestFirst ? range(n - k, n) : range(0, k));
  const spelled = (): object => ({
    ...{ reedSolomon: true, field: space.field.size, ...modulusOption(space.field), n, k, ...spellRoots(roots) },
    ...(given?.some((factor) => factor !== 1) && { multipliers: Array.from(given) }),
  });
  return {
    structure: onCurve(withConsecutiveRoots(roots, k, { encoderOf }, given)),
    systematic: true,
    options: spelled,
  };
}

/**
 * A Reed–Solomon code as standards and other libraries define it. A word lists the coefficients of a polynomial, the highest
 * first. It is a codeword if the polynomial vanishes at generator^(firstRoot + j) for j = 0, …, n − k − 1, and those values
 * are its `syndrome()`. The message is the first k symbols. `lowestFirst` reverses all that.
 *
 * @example
 * ```js
 * import { ReedSolomonCode } from 'hermitian-codes';
 *
 * const dataMatrix = new ReedSolomonCode({ n: 8, k: 3, convention: 'data-matrix' });
 * [...dataMatrix.encode([142, 164, 186])]; // → [142, 164, 186, 114, 25, 5, 88, 102]
 * ```
 */
export class ReedSolomonCode extends OnePointCode {
  readonly firstRoot: number;
  readonly generator: number;

  constructor(options: ReedSolomonOptions) {
    const definition = definitionFrom(options);
    super(options, definition);
    ({ firstRoot: this.firstRoot, generator: this.generator } = definition.options() as Roots);
  }

  /** The dual code, whose first root is 1 − `firstRoot`, or an exponent that means the same. Throws a `RangeError` if k = n. */
  override dual(): this {
    const { curve, arrangement } = parentOf(this);
    const { field, n } = curve;
    if (this.k === n)
      throw new RangeError('this code has no dual, as k = n, so the dual is zero; euclideanDual() gives that');
    const {
      reedSolomon: _,
      multipliers: own,
      ...options
    } = spellingOf(this) as ReedSolomonOptions & { reedSolomon: true };
    // The two sets of multipliers of the values must have a product proportional to 1 / G′.
    const slopes = residueDivisors(curve);
    const factors = range(0, n).map((i) =>
      field.div(field.mul(curve.xAt(arrangement.placeOf(i)), slopes[arrangement.placeOf(i)]), own?.[i] ?? 1),
    );
    return new (this.constructor as new (options: ReedSolomonOptions) => this)({
      ...options,
      k: n - this.k,
      firstRoot: this.firstRoot === -MAX_FIRST_ROOT ? (1 - this.firstRoot) % (field.size - 1) : 1 - this.firstRoot,
      multipliers: factors.map((factor) => field.div(factor, factors[0])),
    });
  }
}
