import { checkFieldSize, checkOptions, checkType, describe } from '../arguments.js';
import { checkLength } from '../curve/choose.js';
import { divisorOn } from '../function-field/divisor.js';
import { parseDivisor } from '../function-field/divisor-parser.js';
import { planeCurveOf } from '../function-field/plane-curve.js';
import { evaluationOf } from '../function-field/riemann-roch.js';
import { choosePlaces } from '../function-field/support.js';
import { range } from '../integers.js';
import { Arrangement } from './arrangement.js';
import { checksOf } from './checks.js';
import { Code } from './code.js';
import type { Parts } from './linear-code.js';
import { LinearCode, partsOf } from './linear-code.js';
import { modulusOption, workspaceOn } from './modulus.js';
import { checkMultipliers } from './options.js';
import { systematicEncoderOf } from './systematic.js';

export interface AGCodeOptions {
  /** The number of elements: a prime power up to 65536. */
  field: number;
  /** `'line'`, or any absolutely irreducible equation in `x` and `y`, singular or not. */
  curve: string;
  /**
   * A sum of integer multiples of places: `(x, y)`, `(X : Y : Z)`, `inf`, `zeros(f)` and `zeros(f, g)`. The second branch of a
   * singular point is `(x, y)[2]`.
   */
  divisor: string;
  /** The field's polynomial, as for a `OnePointCode`. */
  modulus?: number | string;
  /** Keeps the first n of the rational places outside the divisor. By default all are kept. */
  n?: number;
  /** Instead of `n`: points [x, y] or [X, Y, 0], in any order. A singular one stands once for each of its branches. */
  points?: ArrayLike<ArrayLike<number>>;
  /** For each position, a non-zero element by which the value there is multiplied. */
  multipliers?: ArrayLike<number>;
  /** It matters only for `m*inf` on a C_ab curve, where messages are by default those of a `OnePointCode`. */
  systematic?: boolean;
  /** Gives the dual of the code that the other options describe. */
  dual?: boolean;
  /** Called while the code is built, with a fraction that never decreases. What it throws ends the building. */
  onProgress?: (fraction: number) => void;
}

const KEYS = ['field', 'curve', 'divisor', 'modulus', 'n', 'points', 'multipliers', 'systematic', 'dual', 'onProgress'];

function partsFrom(options: AGCodeOptions): Parts & { points: () => number[][] } {
  checkOptions('the options of a code', options, KEYS);
  const { systematic = false, dual = false, onProgress } = options;
  const space = workspaceOn(checkFieldSize(options.field), options.modulus);
  const { field } = space;
  for (const name of ['curve', 'divisor'] as const) checkType(name, options[name] ?? null, 'string');
  checkType('systematic', systematic, 'boolean');
  checkType('dual', dual, 'boolean');
  checkType('onProgress', onProgress, 'function');
  const stage = (from: number, to: number) => (fraction: number) => onProgress?.(from + (to - from) * fraction);
  const text = {
    curve: options.curve.trim().replace(/\s+/g, ' '),
    divisor: options.divisor.trim().replace(/\s+/g, ' '),
  };

  const terms = parseDivisor(field, options.divisor);
  const plane = planeCurveOf(space, options.curve, stage(0, 0.4));
  const divisor = divisorOn(plane, terms);
  const { places, pivot } = choosePlaces(plane, divisor, options);
  const n = places.length;
  const given = options.multipliers === undefined ? undefined : checkMultipliers(field, n, options.multipliers);
  const pivoted = plane.ringAt(pivot, stage(0.4, 0.6));
  checkLength(pivoted.ring, n);

  // The ring has the points ascending by its own coordinates.
  const inRing = places.map(pivoted.pointOf);
  const ascending = range(0, n).sort((a, b) => {
    const at = inRing[a].findIndex((value, i) => value !== inRing[b][i]);
    return inRing[a][at] - inRing[b][at];
  });
  const [xs, ...ys] = inRing[0].map((_, i) => Uint16Array.from(ascending, (position) => inRing[position][i]));
  const ranks = new Int32Array(n);
  for (const [rank, position] of ascending.entries()) ranks[position] = rank;

  const { curve, degree, multipliers } = evaluationOf(pivoted, pivot, divisor, { xs, ys }, dual, stage(0.6, 0.9));
  const m = Math.min(degree, n + 2 * curve.genus - 1);
  const monomials = curve.footprint.upTo(m);
  if (monomials.size === 0) {
    const cause = dual
      ? 'the code that it is the dual of has k = n'
      : `no function of the divisor ${describe(text.divisor)}, of degree ${degree}, is non-zero at a point`;
    throw new RangeError(`the code is empty: ${cause}`);
  }
  const factors = multipliers.map((_, i) =>
    field.mul(multipliers[ranks[i]], field.pow(given?.[i] ?? 1, dual ? -1 : 1)),
  );
  // Only a one-point code on a C_ab curve has a basis of functions that does not depend on how the ring was found.
  const isOnePoint =
    !dual &&
    pivoted.ring === plane.cabRing &&
    divisor.zeros.length === 0 &&
    [...divisor.support.keys()].every((place) => place === pivot);
  const code = new Code(
    curve,
    new Arrangement(curve.space, ranks, factors),
    monomials,
    m,
    systematic || !isOnePoint ? systematicEncoderOf : undefined,
  );
  onProgress?.(1);

  const points = (): number[][] =>
    places.map((place) => plane.points[place].slice(0, plane.points[place][2] === 1 ? 2 : 3));
  const isListed = options.points !== undefined;
  const spelled = (): object => ({
    ...{ field: field.size, ...text, ...modulusOption(field), ...(isListed ? { points: points() } : { n }) },
    ...{ ...(given && { multipliers: Array.from(given) }), systematic, ...(dual && { dual }) },
  });
  return { code, checks: checksOf(code), systematic, options: spelled, points };
}

/**
 * The evaluation code C(D, G) of any plane curve and any divisor G: the values of the functions of L(G) at rational places.
 * The message fills the first k independent positions of its codeword. The exception is `m*inf` on a C_ab curve, which gives
 * the codewords of `OnePointCode`.
 *
 * @example
 * ```js
 * import { AGCode } from 'hermitian-codes';
 *
 * const klein = new AGCode({ field: 8, curve: 'x^3*y + y^3 + x', divisor: '9*(0 : 1 : 0)' });
 * [klein.n, klein.k, klein.minimumDistance, klein.genus]; // → [23, 7, 14, 3]
 * klein.dual().k; // → 16
 * ```
 */
export class AGCode extends LinearCode {
  readonly #points: () => number[][];

  constructor(options: AGCodeOptions) {
    const parts = partsFrom(options);
    super(parts);
    this.#points = parts.points;
  }

  /** The point at each position: [x, y], or [X, Y, 0] at infinity. */
  points(): number[][] {
    return this.#points();
  }

  /** The dual code, which is on the same points. Throws a `RangeError` if k = n. */
  dual(): this {
    if (this.k === this.n) throw new RangeError('this code has no dual, as k = n, so the dual is zero');
    const options = partsOf(this).options() as AGCodeOptions;
    return new (this.constructor as new (options: AGCodeOptions) => this)({ ...options, dual: !options.dual });
  }
}
