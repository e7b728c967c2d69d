// Reed–Solomon codes as standards define them, as one-point codes on the line.
//
// With the generator β and the first root b, position i has the point xᵢ = β^(n−1−i). The residue checks on the values vᵢ are
// Σ xᵢʲ·vᵢ / G′(xᵢ), so with the multipliers 1 / (xᵢᵇ·G′(xᵢ)) they become the standard's syndromes Σ cᵢ·xᵢ^(b+j).

import { checkFieldSize, checkInteger, checkOptions } from '../arguments.js';
import { ringOf } from '../curve/general/equation.js';
import type { Field } from '../field/field.js';
import { gcd, range } from '../integers.js';
import { Arrangement } from './arrangement.js';
import { residueDivisors } from './checks.js';
import { Code } from './code.js';
import { modulusOption, workspaceOn } from './modulus.js';
import { OnePointCode } from './one-point-code.js';
import { checkMultipliers, curveOnGiven } from './options.js';
import type { Parts } from './parts.js';
import { internalsOf, onCurve, partsOf } from './parts.js';
import { systematicEncoderOf } from './systematic.js';

export interface ReedSolomonOptions {
  /** The number of symbols in a codeword. Below the order of the generator, it gives the shortened code. */
  n: number;
  /** The number of symbols in a message. */
  k: number;
  /** The number of elements, 256 by default. */
  field?: number;
  /** The field's polynomial, as for a `OnePointCode`. */
  modulus?: number | string;
  /** The exponent of the generator in the first root of a codeword, 1 by default. */
  firstRoot?: number;
  /** An element whose order is at least n. The default is `a`. */
  generator?: number;
  /** For each position, a non-zero element by which the symbol there is multiplied. The dual of a shortened code has them. */
  multipliers?: ArrayLike<number>;
}

const MAX_FIRST_ROOT = 2 ** 31;

function checkGenerator(field: Field, given: unknown, n: number): number {
  const units = field.size - 1;
  const generator = given === undefined ? field.root : checkInteger('generator', given, 1, units);
  const order = generator === 0 ? 0 : units / gcd(units, field.logs[generator]);
  if (order >= n) return generator;
  throw new RangeError(
    `the generator ${given === undefined ? 'a = ' : ''}${generator} has order ${order} in GF(${field.size}), which is below n = ${n}; generator ${field.powers[1]} has order ${units}`,
  );
}

function partsFrom(options: ReedSolomonOptions): Parts {
  checkOptions('the options of a Reed–Solomon code', options, [
    'n',
    'k',
    'field',
    'modulus',
    'firstRoot',
    'generator',
    'multipliers',
  ]);
  const space = workspaceOn(checkFieldSize(options.field ?? 256), options.modulus);
  const { field } = space;
  const n = checkInteger(`n, over GF(${field.size}),`, options.n, 1, field.size - 1);
  const k = checkInteger('k', options.k, 1, n);
  const firstRoot = checkInteger('firstRoot', options.firstRoot ?? 1, -MAX_FIRST_ROOT, MAX_FIRST_ROOT);
  const generator = checkGenerator(field, options.generator, n);
  const given =
    options.multipliers === undefined ? field.newWord(n).fill(1) : checkMultipliers(field, n, options.multipliers);
  const xs = range(0, n).map((position) => field.pow(generator, n - 1 - position));
  const [curve, places] = curveOnGiven(
    ringOf(space, 'line'),
    xs.map((x) => [x, 0]),
  );
  // The residue checks are scaled by the first of these slopes.
  const slopes = residueDivisors(curve);
  const multipliers = given.map((factor, i) =>
    field.div(field.mul(factor, slopes[0]), field.mul(field.pow(xs[i], firstRoot), slopes[places[i]])),
  );
  const code = new Code(curve, new Arrangement(space, places, multipliers), curve.footprint.upTo(k - 1), k - 1, {
    encoderOf: systematicEncoderOf,
  });
  const spelled = (): object => ({
    ...{ reedSolomon: true, field: field.size, ...modulusOption(field), n, k, firstRoot, generator },
    ...(given.some((factor) => factor !== 1) && { multipliers: Array.from(given) }),
  });
  return { ...onCurve(code), systematic: true, options: spelled };
}

/**
 * A Reed–Solomon code as standards and other libraries define it. A word lists the coefficients of a polynomial, the highest
 * first. It is a codeword if the polynomial vanishes at generator^(firstRoot + j) for j = 0, …, n − k − 1, and those values
 * are its `syndrome()`. The message is the first k symbols.
 *
 * @example
 * ```js
 * import { ReedSolomonCode } from 'hermitian-codes';
 *
 * const dataMatrix = new ReedSolomonCode({ n: 8, k: 3, modulus: 0x12d });
 * [...dataMatrix.encode([142, 164, 186])]; // → [142, 164, 186, 114, 25, 5, 88, 102]
 * ```
 */
export class ReedSolomonCode extends OnePointCode {
  readonly firstRoot: number;
  readonly generator: number;

  constructor(options: ReedSolomonOptions) {
    const parts = partsFrom(options);
    super(options, parts);
    ({ firstRoot: this.firstRoot, generator: this.generator } = parts.options() as Required<ReedSolomonOptions>);
  }

  /** The dual code, whose first root is 1 − `firstRoot`, or an exponent that means the same. Throws a `RangeError` if k = n. */
  override dual(): this {
    const { curve, arrangement } = internalsOf(this);
    const { field, n } = curve;
    if (this.k === n)
      throw new RangeError('this code has no dual, as k = n, so the dual is zero; euclideanDual() gives that');
    const {
      reedSolomon: _,
      multipliers: own,
      ...options
    } = partsOf(this).options() as ReedSolomonOptions & { reedSolomon: true };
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
