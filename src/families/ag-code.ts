import { checkFieldSize, checkOptions, checkType, describe } from '../arguments.js';
import { divisorOn, placeOf, spellPlaces } from '../function-field/divisor.js';
import { parseDivisor, parsePlace, spellPairs } from '../function-field/divisor-parser.js';
import { functionFieldOf } from '../function-field/function-field.js';
import { choosePlaces } from '../function-field/support.js';
import { LinearCode, spellingOf } from '../linear/linear-code.js';
import { modulusOption, workspaceOn } from '../linear/modulus.js';
import type { Definition, Structure } from '../linear/structure.js';
import { onCurve, systematicOnCurve } from '../linear/structure.js';
import type { CurveCode } from '../parent/curve-code.js';
import { checkMultipliers } from './options.js';
import type { DivisorCode } from './pivot-choice.js';
import { bestPivot, codeAtPivot, codeThroughPivot } from './pivot-choice.js';

export interface AGCodeOptions {
  /** The number of elements: a prime power up to 65536. */
  field: number;
  /** `'line'`, or any absolutely irreducible equation in `x` and `y`, singular or not. */
  curve: string;
  /**
   * A sum of integer multiples of places: `(x, y)`, `(X : Y : Z)`, `inf`, `zeros(f)` and `zeros(f, g)`. The second branch of a
   * singular point is `(x, y)[2]`. It may also be a list of pairs of a multiple and a place, which is text or a point as `points()` gives it.
   */
  divisor: string | readonly (readonly [multiple: number, place: string | ArrayLike<number>])[];
  /** The field's polynomial, as for a `OnePointCode`. */
  modulus?: number | string;
  /** Keeps the first n of the rational places outside the divisor. By default all are kept. */
  n?: number;
  /** Instead of `n`: points [x, y] or [X, Y, 0], in any order. A singular one stands once for each of its branches. On the line, x alone will do. */
  points?: ArrayLike<ArrayLike<number>> | ArrayLike<number>;
  /** For each position, a non-zero element by which the value there is multiplied. */
  multipliers?: ArrayLike<number>;
  /** It matters only for `m*inf` on a C_ab curve, where messages are by default those of a `OnePointCode`. */
  systematic?: boolean;
  /** Gives the dual of the code that the other options describe. */
  dual?: boolean;
  /**
   * The rational place along which the decoders order functions, which is not among the points unless all are. By default it is the one
   * with the best bound among those that the divisor names, and of equals the cheapest. Codewords and messages do not depend on it.
   * That default is called `'best'`. With it the bound may step at all those places, and with a named pivot only there.
   */
  pivot?: string;
  /** Called while the code is built, with a fraction that never decreases. What it throws ends the building. */
  onProgress?: (fraction: number) => void;
}

/** @internal */
export const AG_KEYS = [
  'field',
  'curve',
  'divisor',
  'modulus',
  'n',
  'points',
  'multipliers',
  'systematic',
  'dual',
  'pivot',
  'onProgress',
];

const BEST_PIVOT = 'best';

interface DivisorDefinition extends Definition {
  points(): number[][];
  readonly pivot: string;
  /** The first place that the divisor names. */
  readonly firstNamed: string;
}

/** Only a one-point code on a C_ab curve has a basis of functions that does not depend on how the ring was found. */
function withMessages(
  given: DivisorCode,
  first: number,
  systematic: boolean,
  [pivot, code]: [number, CurveCode],
): [number, Structure] {
  const { plane, divisor, dual } = given;
  const isOnePoint =
    !dual &&
    first === plane.cabPlace &&
    divisor.zeros.length === 0 &&
    [...divisor.support.keys()].every((place) => place === first);
  if (code.k > 0 && (systematic || !isOnePoint)) return [pivot, systematicOnCurve(code)];
  return [
    pivot,
    onCurve(pivot === first || code.k === 0 ? code : code.with({ messages: codeAtPivot(given, first, () => {}) })),
  ];
}

function definitionFrom(options: AGCodeOptions): DivisorDefinition {
  checkOptions('the options of a code', options, AG_KEYS);
  const { systematic = false, dual = false, onProgress } = options;
  const space = workspaceOn(checkFieldSize(options.field), options.modulus);
  const { field } = space;
  checkType('curve', options.curve ?? null, 'string');
  const written = Array.isArray(options.divisor) ? spellPairs(field, options.divisor) : (options.divisor as string);
  checkType('divisor', written ?? null, 'string');
  checkType('pivot', options.pivot, 'string');
  checkType('systematic', systematic, 'boolean');
  checkType('dual', dual, 'boolean');
  checkType('onProgress', onProgress, 'function');
  const stage = (from: number, to: number) => (fraction: number) => onProgress?.(from + (to - from) * fraction);
  const text = {
    curve: options.curve.trim().replace(/\s+/g, ' '),
    divisor: written.trim().replace(/\s+/g, ' '),
  };

  const terms = parseDivisor(field, written);
  const wanted =
    (options.pivot ?? BEST_PIVOT) === BEST_PIVOT ? undefined : parsePlace(field, 'pivot', options.pivot as string);
  const plane = functionFieldOf(space, options.curve, stage(0, 0.4));
  plane.checkHasPlace();
  const divisor = divisorOn(plane, terms);
  const { places, first } = choosePlaces(plane, divisor, options);
  const n = places.length;
  const given = options.multipliers === undefined ? undefined : checkMultipliers(field, n, options.multipliers);
  const candidates = wanted
    ? [placeOf(plane, wanted)]
    : [...new Set([first, ...divisor.named.keys()])].filter((place) => place === first || !places.includes(place));
  if (wanted && places.includes(candidates[0]) && n < plane.points.length)
    wanted.refuse('this place is among the points; name one of the divisor, or leave it out of points');
  const described = { plane, divisor, places, multipliers: given, dual };
  const [pivot, structure] =
    n === plane.points.length
      ? [candidates[0], codeThroughPivot(described, candidates[0], stage(0.4, 0.9))]
      : withMessages(described, first, systematic, bestPivot(described, candidates, stage(0.4, 0.9)));
  if (structure.k === 0) {
    const degree = structure.known.parent ? `, of degree ${structure.known.parent.m},` : '';
    const cause = dual
      ? 'the code that it is the dual of has k = n'
      : `no function of the divisor ${describe(text.divisor)}${degree} is non-zero at a point`;
    throw new RangeError(`the code is empty: ${cause}`);
  }
  onProgress?.(1);

  const points = (): number[][] =>
    places.map((place) => plane.points[place].slice(0, plane.points[place][2] === 1 ? 2 : 3));
  const isListed = options.points !== undefined;
  const nameOf = (place: number): string => (place === plane.cabPlace ? 'inf' : spellPlaces(plane, [place]));
  // Stored results take a missing pivot for the first place, and a named one would end the paths through the others.
  const spelledPivot = (hasSteps: boolean): string =>
    !wanted && (hasSteps || structure.known.parent?.path) ? BEST_PIVOT : nameOf(pivot);
  const spelled = (hasSteps = false): object => ({
    ...{ field: field.size, ...text, ...modulusOption(field), ...(isListed ? { points: points() } : { n }) },
    ...{ ...(given && { multipliers: Array.from(given) }), systematic, ...(dual && { dual }) },
    ...((wanted || pivot !== first) && { pivot: spelledPivot(hasSteps) }),
  });
  return {
    structure,
    systematic,
    options: spelled,
    points,
    pivot: nameOf(pivot),
    firstNamed: nameOf(first),
  };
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
  /** The pivot, as a divisor names it. */
  readonly pivot: string;
  readonly #points: () => number[][];
  /** The first place that the divisor names. */
  readonly #firstNamed: string;
  readonly #givenPivot: string | undefined;

  constructor(options: AGCodeOptions) {
    const definition = definitionFrom(options);
    super(definition);
    this.pivot = definition.pivot;
    this.#points = definition.points;
    this.#firstNamed = definition.firstNamed;
    this.#givenPivot = options.pivot;
  }

  /** @internal */
  static firstNamedPlace(code: AGCode): string {
    return code.#firstNamed;
  }

  /** The point at each position: [x, y], or [X, Y, 0] at infinity. */
  points(): number[][] {
    return this.#points();
  }

  /** The dual code, which is on the same points. Throws a `RangeError` if k = n. */
  override dual(): this {
    if (this.k === this.n)
      throw new RangeError('this code has no dual, as k = n, so the dual is zero; euclideanDual() gives that');
    const options = spellingOf(this) as AGCodeOptions;
    return new (this.constructor as new (options: AGCodeOptions) => this)({
      ...options,
      dual: !options.dual,
      pivot: this.#givenPivot,
    });
  }
}
