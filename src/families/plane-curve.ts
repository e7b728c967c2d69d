import { checkFieldSize, checkInteger, checkOptions, checkType } from '../arguments.js';
import type { Divisor } from '../function-field/divisor.js';
import { divisorOn, placeOf } from '../function-field/divisor.js';
import { parseDivisor, parsePlace } from '../function-field/divisor-parser.js';
import type { FunctionField } from '../function-field/function-field.js';
import { functionFieldOf } from '../function-field/function-field.js';
import { MAX_PLACE_DEGREE, randomPlace } from '../function-field/random-place.js';
import { basisOf, dimensionOf } from '../function-field/spaces.js';
import { workspaceOn } from '../linear/modulus.js';

export interface PlaneCurveOptions {
  /** The number of elements: a prime power up to 65536. */
  field: number;
  /** `'line'`, or any absolutely irreducible equation, singular or not. */
  curve: string;
  /** The field's polynomial, as for a `OnePointCode`. */
  modulus?: number | string;
}

/**
 * The smooth model of a plane curve. Places and divisors are written as for an `AGCode`.
 *
 * @example
 * ```js
 * import { PlaneCurve } from 'hermitian-codes';
 *
 * const klein = new PlaneCurve({ field: 8, curve: 'x^3y + y^3z + z^3x' });
 * [klein.genus, klein.points().length, klein.gaps('(0, 0)')]; // → [3, 24, [1, 2, 4]]
 * klein.basis('5*(0 : 1 : 0)').sort(); // → ['1', 'x*y', 'y']
 * klein.dimension(klein.place(7)); // → 5
 * ```
 */
export class PlaneCurve {
  readonly genus: number;
  readonly #curve: FunctionField;

  constructor(options: PlaneCurveOptions) {
    checkOptions('the options of a curve', options, ['field', 'curve', 'modulus']);
    const space = workspaceOn(checkFieldSize(options.field), options.modulus);
    checkType('curve', options.curve ?? null, 'string');
    this.#curve = functionFieldOf(space, options.curve, () => {});
    this.genus = this.#curve.genus;
  }

  /** The point of each rational place: [x, y], or [X, Y, 0] at infinity. A singular point stands once for each of its branches. */
  points(): number[][] {
    return this.#curve.points.map((point) => point.slice(0, point[2] === 1 ? 2 : 3));
  }

  /** The g pole orders that no function has whose only pole is this rational place, ascending. */
  gaps(place: string): number[] {
    checkType('place', place ?? null, 'string');
    return this.#curve.gapsAt(placeOf(this.#curve, parsePlace(this.#curve.space.field, 'place', place)));
  }

  /** The dimension of the Riemann–Roch space L(G). */
  dimension(divisor: string): number {
    return dimensionOf(this.#curve, this.#divisor(divisor));
  }

  /** A basis of L(G), as rational functions in `x`, `y` and the generator `a` that SageMath reads. */
  basis(divisor: string): string[] {
    return basisOf(this.#curve, this.#divisor(divisor));
  }

  /** A random place of this degree, as a term of a divisor. The same `seed`, 1 by default, gives the same place. */
  place(degree: number, options: { seed?: number } = {}): string {
    checkOptions('the options of place', options, ['seed']);
    return randomPlace(
      this.#curve,
      checkInteger('degree', degree, 1, MAX_PLACE_DEGREE),
      checkInteger('seed', options.seed ?? 1, 0),
    );
  }

  #divisor(text: string): Divisor {
    checkType('divisor', text ?? null, 'string');
    return divisorOn(this.#curve, parseDivisor(this.#curve.space.field, text));
  }
}
