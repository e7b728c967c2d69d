// The options of a code, and their checks.

import { checkArrayLike, checkInteger, checkType, copySymbols, describe, numberError } from '../arguments.js';
import type { CabRing } from '../curve/cab-ring.js';
import { valueOfTerms } from '../curve/cab-ring.js';
import { curveOn, firstPoints } from '../curve/choose.js';
import type { Curve } from '../curve/curve.js';
import { asPointOfLine } from '../curve/points.js';
import type { Field, Word } from '../field/field.js';
import type { Structure } from '../linear/structure.js';
import { onCurve, systematicOnCurve } from '../linear/structure.js';
import { Arrangement } from '../parent/arrangement.js';
import { CurveCode } from '../parent/curve-code.js';
import { improvedMonomials } from '../parent/order-bound.js';
import { withMonomials } from './monomials.js';

/** What every one-point code takes. Give exactly one of `m`, `k`, `distance` and `monomials`. */
export interface CommonCodeOptions {
  /**
   * The field's monic irreducible polynomial, whose root is `a`: an integer whose base-p digits are the coefficients, or
   * text such as `'x^8 + x^4 + x^3 + x + 1'`. The default is the Conway polynomial.
   */
  modulus?: number | string;
  /** The greatest pole order of a message's function, from 0 to n + 2g − 1. */
  m?: number;
  /** The number of symbols in a message. It stands for the least m that gives this dimension. */
  k?: number;
  /** Gives Feng and Rao's improved code: all the monomials whose order bound is at least this. */
  distance?: number;
  /** The exponents [i, j] of the monomials xⁱyʲ that span the code. A message has their coefficients, ascending by pole order. */
  monomials?: ArrayLike<ArrayLike<number>>;
  /** Keeps the first n points, ascending by (x, y). By default all are kept. */
  n?: number;
  /** Instead of `n`: distinct affine rational points [x, y], in any order. On the line, x alone will do. */
  points?: ArrayLike<ArrayLike<number>> | ArrayLike<number>;
  /** For each position, a non-zero element by which the value there is multiplied. */
  multipliers?: ArrayLike<number>;
  /** Whether the message appears in its codeword. The set of codewords is the same. */
  systematic?: boolean;
}

export const COMMON_KEYS = ['m', 'k', 'distance', 'monomials', 'n', 'points', 'multipliers', 'systematic', 'modulus'];

/** The curve on some listed points, and the place of each. */
export function curveOnGiven(ring: CabRing, points: unknown): [Curve, Int32Array] {
  const { size } = ring.field;
  const given = checkArrayLike<ArrayLike<number>>('points', points);
  const n = checkInteger('the number of points', given.length, 1, ring.rank * size);
  const equation = ring.equation;
  const point = new Uint16Array(2);
  const keys = Uint32Array.from({ length: n }, (_, at) => {
    const listed = ring.terms.length === 0 ? asPointOfLine(given[at]) : given[at];
    copySymbols(`points[${at}]`, checkArrayLike(`points[${at}]`, listed, 2), size, point);
    const [x, y] = point;
    if (valueOfTerms(ring.field, equation, x, y) !== 0)
      throw new RangeError(`points[${at}] = [${x}, ${y}] is not on the curve`);
    return x * 65536 + y;
  });
  const ascending = new Int32Array(n).map((_, at) => at).sort((a, b) => keys[a] - keys[b] || a - b);
  const places = new Int32Array(n);
  const [xs, ys] = [new Uint16Array(n), new Uint16Array(n)];
  ascending.forEach((at, place) => {
    places[at] = place;
    xs[place] = keys[at] >>> 16;
    ys[place] = keys[at];
    if (keys[at] === keys[ascending[place - 1]]) {
      throw new RangeError(
        `points must be distinct, but [${xs[place]}, ${ys[place]}] is repeated: points[${ascending[place - 1]}] and points[${at}]`,
      );
    }
  });
  return [curveOn(ring, { xs, ys: [ys] }), places];
}

function curveFrom(ring: CabRing, { n, points }: CommonCodeOptions): [Curve, Int32Array?] {
  if (points !== undefined) {
    if (n !== undefined) throw new TypeError(`only one of points and n may be given, but n is ${describe(n)} as well`);
    return curveOnGiven(ring, points);
  }
  const found = firstPoints(ring, n === undefined ? n : checkInteger('n', n, 1));
  if (found === 0) throw new RangeError(`the curve has no affine rational points over GF(${ring.field.size})`);
  if (typeof found === 'number')
    throw numberError('n', n, `an integer from 1 to ${found}, the number of points on the curve`);
  return [found];
}

export function checkMultipliers(field: Field, n: number, multipliers: unknown): Word {
  const word = field.newWord(n);
  copySymbols('multipliers', checkArrayLike('multipliers', multipliers, n), field.size, word);
  const zero = word.indexOf(0);
  if (zero >= 0) throw numberError(`multipliers[${zero}]`, 0, `non-zero, from 1 to ${field.size - 1}`);
  return word;
}

export function structureFrom(ring: CabRing, options: CommonCodeOptions): Structure {
  const { m, k, distance, monomials: chosen, multipliers, systematic = false } = options;
  checkType('systematic', systematic, 'boolean');
  if ([m, k, distance, chosen].filter((value) => value !== undefined).length !== 1) {
    throw new TypeError(
      `exactly one of m and k, or else distance or monomials, must be given, but m is ${describe(m)}, k is ${describe(k)} and distance is ${describe(distance)}`,
    );
  }
  const [curve, places] = curveFrom(ring, options);
  const { footprint, n, genus, field } = curve;
  const arrangement = new Arrangement(
    curve.space,
    places,
    multipliers === undefined ? undefined : checkMultipliers(field, n, multipliers),
  );
  const structureFor = systematic ? systematicOnCurve : onCurve;
  if (chosen !== undefined) return withMonomials(curve, arrangement, chosen, systematic);
  if (distance !== undefined) {
    const monomials = improvedMonomials(footprint, checkInteger('distance', distance, 1, n));
    return structureFor(new CurveCode(curve, arrangement, monomials, monomials.top));
  }
  const order =
    m === undefined ? footprint.orderAt(checkInteger('k', k, 1, n) - 1) : checkInteger('m', m, 0, n + 2 * genus - 1);
  return structureFor(new CurveCode(curve, arrangement, footprint.upTo(order), order));
}
