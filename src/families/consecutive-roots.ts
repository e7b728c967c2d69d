// The words whose polynomials vanish at consecutive powers of an element, as one-point codes on the line.
//
// With the generator β and the first root b, the coefficient of zⁱ has the point xᵢ = βⁱ. The residue checks on the values vᵢ
// are Σ xᵢʲ·vᵢ / G′(xᵢ), so with the multipliers 1 / (xᵢᵇ·G′(xᵢ)) they become the syndromes Σ cᵢ·xᵢ^(b+j).

import { checkInteger, checkType, describe } from '../arguments.js';
import { ringOf } from '../curve/equations/equation.js';
import { parseUnivariate } from '../curve/equations/parser.js';
import type { Field } from '../field/field.js';
import type { Workspace } from '../field/workspace.js';
import { gcd, range } from '../integers.js';
import { modulusOption, workspaceOn } from '../linear/modulus.js';
import { Arrangement } from '../parent/arrangement.js';
import { residueDivisors } from '../parent/checks.js';
import type { Encoding } from '../parent/curve-code.js';
import { CurveCode } from '../parent/curve-code.js';
import type { Convention, Defaults } from './conventions.js';
import { curveOnGiven } from './options.js';

/** What Reed–Solomon and BCH codes both take. */
export interface RootOptions {
  /** The number of symbols in a codeword. Below the order of the generator, it gives the shortened code. */
  n: number;
  /** The polynomial of the field of the roots, as for a `OnePointCode`. */
  modulus?: number | string;
  /** The exponent of the generator in the first root of a codeword, 1 by default. */
  firstRoot?: number;
  /** An element whose order is at least n, as an integer or as text such as `'a^11'`. The default is `a`. */
  generator?: number | string;
  /** Whether a word has its lowest coefficient first. The message is then its last k symbols. */
  lowestFirst?: boolean;
  /** Sets the options that are not given as this standard or tool does. */
  convention?: Convention;
}

export const ROOT_KEYS = ['modulus', 'firstRoot', 'generator', 'lowestFirst', 'convention'];

export const MAX_FIRST_ROOT = 2 ** 31;

export interface Roots {
  readonly space: Workspace;
  readonly n: number;
  readonly firstRoot: number;
  readonly generator: number;
  readonly lowestFirst: boolean;
}

export function orderOf({ size, logs }: Field, element: number): number {
  return element === 0 ? 0 : (size - 1) / gcd(size - 1, logs[element]);
}

function elementOf(field: Field, given: unknown): number {
  if (typeof given !== 'string') return checkInteger('generator', given, 1, field.size - 1);
  if (given.trim() !== '' && !Number.isNaN(Number(given))) return elementOf(field, Number(given));
  const coefficients = /x/i.test(given) ? [] : parseUnivariate(field, 'generator', given);
  if (coefficients.length === 1) return coefficients[0];
  throw new RangeError(`generator must be a non-zero element, such as 173, 0xad or a^11, but is ${describe(given)}`);
}

function generatorOf(field: Field, n: number, { generator, convention }: RootOptions, defaults: Defaults): number {
  const units = field.size - 1;
  if (generator === undefined && defaults.generator === 'cyclic') {
    if (units % n === 0) return field.powers[units / n];
    throw new RangeError(
      `the convention ${convention} has a cyclic code, so n must divide ${units}, but is ${n}; with generator "a" it is the shortened code`,
    );
  }
  const given = generator ?? defaults.generator;
  const element = given === undefined ? field.root : elementOf(field, given);
  if (orderOf(field, element) >= n) return element;
  throw new RangeError(
    `the generator ${generator === undefined ? 'a = ' : ''}${element} has order ${orderOf(field, element)} in GF(${field.size}), which is below n = ${n}; generator ${field.powers[1]} has order ${units}`,
  );
}

/** The options over GF(size), checked and with the defaults of their convention. */
export function rootsFrom(options: RootOptions, size: number, defaults: Defaults): Roots {
  const { convention, modulus, lowestFirst = defaults.lowestFirst ?? false } = options;
  if (convention !== undefined && size !== defaults.size && modulus === undefined)
    throw new RangeError(`the convention ${convention} is over GF(${defaults.size}), so GF(${size}) needs a modulus`);
  if (options.firstRoot === undefined && !Number.isInteger(defaults.firstRoot ?? 1))
    throw new RangeError(`the convention ${convention} needs an even n − k, as its first root is 128 − (n − k)/2`);
  checkType('lowestFirst', lowestFirst, 'boolean');
  const space = workspaceOn(size, modulus ?? defaults.modulus);
  const n = checkInteger(`n, over GF(${size}),`, options.n, 1, size - 1);
  const first = options.firstRoot ?? defaults.firstRoot ?? 1;
  const firstRoot = checkInteger('firstRoot', first, -MAX_FIRST_ROOT, MAX_FIRST_ROOT);
  return { space, n, firstRoot, generator: generatorOf(space.field, n, options, defaults), lowestFirst };
}

/** The options that give these roots again, without a convention. */
export function spellRoots({ space, firstRoot, generator, lowestFirst }: Roots): object {
  return { ...modulusOption(space.field), firstRoot, generator, ...(lowestFirst && { lowestFirst }) };
}

/** The code of dimension k whose checks are Σ cᵢ·weightᵢ·xᵢʲ for j < n − k: a generalised Reed–Solomon code. */
export function withPowerChecks(
  space: Workspace,
  xs: readonly number[],
  weights: readonly number[],
  k: number,
  encoding?: Encoding,
): CurveCode {
  const { field } = space;
  const [curve, places] = curveOnGiven(ringOf(space, 'line'), xs);
  // The residue checks are scaled by the first of these slopes.
  const slopes = residueDivisors(curve);
  const multipliers = field
    .newWord(xs.length)
    .map((_, i) => field.div(slopes[0], field.mul(weights[i], slopes[places[i]])));
  return new CurveCode(
    curve,
    new Arrangement(space, places, multipliers),
    curve.footprint.upTo(k - 1),
    k - 1,
    encoding,
  );
}

/** The code with n − k consecutive roots, whose symbols are then multiplied by some factors. */
export function withConsecutiveRoots(
  roots: Roots,
  k: number,
  encoding?: Encoding,
  factors?: ArrayLike<number>,
): CurveCode {
  const { space, n, firstRoot, generator, lowestFirst } = roots;
  const { field } = space;
  const xs = range(0, n).map((position) => field.pow(generator, lowestFirst ? position : n - 1 - position));
  const weights = xs.map((x, i) => field.div(field.pow(x, firstRoot), factors?.[i] ?? 1));
  return withPowerChecks(space, xs, weights, k, encoding);
}
