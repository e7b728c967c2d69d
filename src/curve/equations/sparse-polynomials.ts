// Polynomials in x, y and z as the parser builds them: few terms, in the JavaScript heap.

import type { Field } from '../../field/field.js';
import type { Term } from '../free-module.js';

/** The coefficient of xⁱyʲzˡ is under the key i·X + j·Y + l·Z. None is zero. */
export type Polynomial = Map<number, number>;
export const [X, Y, Z] = [2 ** 10, 1, 2 ** 23];

export const exponentsOf = (key: number): [i: number, j: number, l: number] => [
  Math.floor((key % Z) / X),
  key % X,
  Math.floor(key / Z),
];

export const constantOf = (value: number): Polynomial => new Map(value === 0 ? [] : [[0, value]]);

export const isConstant = (polynomial: Polynomial): boolean =>
  polynomial.size === 0 || (polynomial.size === 1 && polynomial.has(0));

/** The terms with z = 1, the highest first. No two may differ in z alone. */
export function termsFrom(polynomial: Polynomial): Term[] {
  return [...polynomial]
    .sort((a, b) => (b[0] % Z) - (a[0] % Z))
    .map(([key, coefficient]) => ({ i: exponentsOf(key)[0], j: exponentsOf(key)[1], coefficient }));
}

export class SparsePolynomials {
  private readonly field: Field;
  private readonly charge: (steps: number) => void;

  /** `charge` is told of all work, in operations on two terms, and may throw. */
  constructor(field: Field, charge: (steps: number) => void) {
    this.field = field;
    this.charge = charge;
  }

  /** target += factor · source · the monomial with the key `shift`. */
  add(target: Polynomial, source: Polynomial, factor: number, shift = 0): Polynomial {
    this.charge(source.size);
    for (const [key, coefficient] of source) {
      const sum = this.field.add(target.get(key + shift) ?? 0, this.field.mul(coefficient, factor));
      if (sum === 0) target.delete(key + shift);
      else target.set(key + shift, sum);
    }
    return target;
  }

  multiply(a: Polynomial, b: Polynomial): Polynomial {
    const product: Polynomial = new Map();
    for (const [key, coefficient] of a) this.add(product, b, coefficient, key);
    return product;
  }

  /** It stops at the first leading term that the divisor's does not divide, so `rest` is empty exactly if the division is exact. */
  divide(dividend: Polynomial, divisor: Polynomial): { quotient: Polynomial; rest: Polynomial } {
    const leadOf = (polynomial: Polynomial): number => {
      this.charge(polynomial.size / 16);
      return [...polynomial.keys()].reduce((most, key) => Math.max(most, key));
    };
    const [quotient, rest, lead]: [Polynomial, Polynomial, number] = [new Map(), new Map(dividend), leadOf(divisor)];
    while (rest.size > 0) {
      const key = leadOf(rest);
      if (exponentsOf(lead).some((exponent, variable) => exponent > exponentsOf(key)[variable])) break;
      const factor = this.field.div(rest.get(key) as number, divisor.get(lead) as number);
      quotient.set(key - lead, factor);
      this.add(rest, divisor, this.field.neg(factor), key - lead);
    }
    return { quotient, rest };
  }

  /** The greatest polynomial in one variable, which is given by its index, that divides all of some polynomials. */
  commonFactorIn(variable: number, polynomials: readonly Polynomial[]): Polynomial {
    let common: Polynomial = new Map();
    for (const polynomial of polynomials) {
      const coefficients = new Map<number, Polynomial>();
      for (const [key, coefficient] of polynomial) {
        const own = exponentsOf(key)[variable] * [X, Y, Z][variable];
        coefficients.set(key - own, (coefficients.get(key - own) ?? new Map()).set(own, coefficient));
      }
      for (let other of coefficients.values())
        while (other.size > 0) [common, other] = [other, this.divide(common, other).rest];
    }
    return common;
  }
}
