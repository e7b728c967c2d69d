import { checkFieldSize, checkOptions, checkType } from '../arguments.js';
import type { CabRing } from '../curve/cab-ring.js';
import { ringOf } from '../curve/equations/equation.js';
import { LinearCode, parentOf, spellingOf } from '../linear/linear-code.js';
import { modulusOption, workspaceOn } from '../linear/modulus.js';
import type { Definition } from '../linear/structure.js';
import { dualOrder, residueDivisors } from '../parent/checks.js';
import type { CurveCode } from '../parent/curve-code.js';
import { checkMonomials } from './monomials.js';
import type { CommonCodeOptions } from './options.js';
import { COMMON_KEYS, structureFrom } from './options.js';

export interface OnePointOptions extends CommonCodeOptions {
  /** The number of elements: a prime power up to 65536. */
  field: number;
  /**
   * `'line'`, or the equation of a smooth C_ab curve in `x`, `y`, the generator `a` and integers of the prime field,
   * with `+ - * ^` and brackets.
   */
  curve: string;
}

/** @internal */
export const ONE_POINT_KEYS = ['field', 'curve', ...COMMON_KEYS];

const exponentsOf = ({ curve: { ring } }: CurveCode, order: number): [number, number] => [
  ring.degreeOf(order),
  ring.columnOf(order),
];

function pointsIn({ curve, arrangement }: CurveCode): [number, number][] {
  return Array.from({ length: curve.n }, (_, position) => {
    const place = arrangement.placeOf(position);
    return [curve.xAt(place), curve.yAt(place)];
  });
}

/**
 * `name` has the options that name the ring.
 * @internal
 */
export function definitionOn(ring: CabRing, name: object, options: CommonCodeOptions): Definition {
  const structure = structureFrom(ring, options);
  const code = structure.known.parent as CurveCode;
  const monomials =
    options.monomials && checkMonomials(code.curve, options.monomials).map((order) => exponentsOf(code, order));
  const { multipliers } = code.arrangement;
  const { distance, points, systematic = false } = options;
  const spelled = (): object => ({
    ...name,
    ...modulusOption(ring.field),
    ...(monomials ? { monomials } : distance === undefined ? { m: code.m } : { distance }),
    ...(points === undefined ? { n: code.curve.n } : { points: pointsIn(code) }),
    ...(multipliers && { multipliers: Array.from(multipliers) }),
    systematic,
  });
  return { structure, systematic, options: spelled };
}

function definitionFromEquation(options: OnePointOptions): Definition {
  checkOptions('the options of a code', options, ONE_POINT_KEYS);
  const { field, curve, modulus } = options;
  const space = workspaceOn(checkFieldSize(field), modulus);
  checkType('curve', curve ?? null, 'string');
  return definitionOn(ringOf(space, curve), { field, curve: curve.trim().replace(/\s+/g, ' ') }, options);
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
export class OnePointCode extends LinearCode {
  /** The greatest pole order of a message's function. */
  readonly m: number;

  constructor(options: OnePointOptions);
  /** @internal */
  constructor(options: object, definition: Definition);
  constructor(options: object, definition = definitionFromEquation(options as OnePointOptions)) {
    super(definition);
    this.m = parentOf(this).m;
  }

  /** The point [x, y] at each position. */
  points(): [number, number][] {
    return pointsIn(parentOf(this));
  }

  /** The exponents [i, j] of the message's monomials xⁱyʲ, ascending by pole order. */
  monomials(): [number, number][] {
    const code = parentOf(this);
    const { monomials: chosen } = spellingOf(this) as { monomials?: [number, number][] };
    return chosen?.map(([i, j]) => [i, j]) ?? code.monomials.orders().map((order) => exponentsOf(code, order));
  }

  /**
   * The dual code, which is on the same points. Throws a `RangeError` unless those are whole fibres and the code is
   * given by `m` or `k`, with k < n. `euclideanDual()` has no such conditions.
   */
  override dual(): this {
    const code = parentOf(this);
    const { curve, arrangement } = code;
    const { field } = curve;
    const { distance, monomials, ...options } = spellingOf(this) as CommonCodeOptions;
    const refuse = (cause: string, advice = ''): never => {
      throw new RangeError(
        `this code has no dual that is a one-point code, as ${cause}; euclideanDual() gives it, parityCheckMatrix() spans the dual${advice}`,
      );
    };
    if (!curve.whole) {
      const advice = `, and an AGCode on the same points with the divisor '${this.m}*inf' has a dual()`;
      refuse(
        `its points are not whole fibres, ${curve.rank} over each x`,
        distance === undefined && this.k < this.n ? advice : '',
      );
    }
    if (distance ?? monomials) refuse(`it is given by ${monomials ? 'monomials' : 'distance'}`);
    if (this.k === this.n) refuse('k = n, so the dual is zero');
    const inverses = curve.space.scope(() => arrangement.outward(curve.space.load(residueDivisors(curve)), this.n));
    const constant = inverses.every((value) => value === inverses[0]);
    const multipliers = constant ? undefined : inverses.map((value) => field.inv(value));
    return new (this.constructor as new (options: CommonCodeOptions) => this)({
      ...options,
      m: dualOrder(code),
      multipliers,
    });
  }
}
