import { checkInteger } from '../arguments.js';
import type { Field } from '../field/field.js';

/**
 * A finite field: GF(p)[a] modulo the code's `modulus`, which by default is the Conway polynomial.
 * The element Σ cᵢaⁱ is the integer Σ cᵢpⁱ.
 *
 * @example
 * ```js
 * import { HermitianCode } from 'hermitian-codes';
 *
 * const { field } = new HermitianCode({ q: 4, m: 15 });
 * field.mul(2, 8); // → 3
 * ```
 */
export interface GaloisField {
  /** The number of elements. */
  readonly size: number;
  /** The prime p. */
  readonly characteristic: number;
  add(a: number, b: number): number;
  sub(a: number, b: number): number;
  mul(a: number, b: number): number;
  /** Throws a `RangeError` if `b` is zero. */
  div(a: number, b: number): number;
  /** Throws a `RangeError` if `a` is zero. */
  inv(a: number): number;
  /** The exponent is any integer; it must not be negative if `a` is zero. */
  pow(a: number, exponent: number): number;
}

/** The public face of a field, which checks its arguments. */
export function checkedField(field: Field): GaloisField {
  const element = (name: string, value: number): number => checkInteger(name, value, 0, field.size - 1);
  const unit = (name: string, value: number): number => {
    if (element(name, value) === 0)
      throw new RangeError(`division by zero: ${name} must be from 1 to ${field.size - 1}, but is 0`);
    return value;
  };
  return Object.freeze({
    size: field.size,
    characteristic: field.characteristic,
    add: (a: number, b: number) => field.add(element('a', a), element('b', b)),
    sub: (a: number, b: number) => field.sub(element('a', a), element('b', b)),
    mul: (a: number, b: number) => field.mul(element('a', a), element('b', b)),
    div: (a: number, b: number) => field.div(element('a', a), unit('b', b)),
    inv: (a: number) => field.inv(unit('a', a)),
    pow(a: number, exponent: number) {
      checkInteger('exponent', exponent, -Number.MAX_SAFE_INTEGER);
      return field.pow(exponent < 0 ? unit('a', a) : element('a', a), exponent);
    },
  });
}
