// Arithmetic with single elements of a finite field.
import { conwayPolynomial } from './conway.js';

/**
 * A vector of field elements: bytes for a field of up to 256 elements, 16-bit integers above.
 *
 * @inline
 */
export type Word = Uint8Array<ArrayBuffer> | Uint16Array<ArrayBuffer>;

export const MAX_FIELD_SIZE = 65536;

export function leastPrimeFactor(size: number): number {
  for (let p = 2; p * p <= size; p++) if (size % p === 0) return p;
  return size;
}

export function isFieldSize(size: unknown): size is number {
  if (typeof size !== 'number' || !Number.isInteger(size) || size < 2 || size > MAX_FIELD_SIZE) return false;
  const p = leastPrimeFactor(size);
  let rest = size;
  while (rest % p === 0) rest /= p;
  return rest === 1;
}

/**
 * GF(p)[a] modulo a monic irreducible polynomial, by tables of logarithms. The element Σ cᵢaⁱ is the integer Σ cᵢpⁱ.
 * Nothing here checks its arguments.
 */
export class Field {
  readonly characteristic: number;
  /** The degree over the prime field. */
  readonly degree: number;
  readonly size: number;
  /** Constant term first. */
  readonly modulus: readonly number[];
  readonly isConway: boolean;
  /** The element a. */
  readonly root: number;
  /** The base of the logarithms is a if that is primitive, and otherwise the least primitive element. */
  readonly logs: Uint16Array;
  /** Two periods of the powers of that base, so that a sum of two logarithms needs no reduction. */
  readonly powers: Uint16Array;
  /** Each power plus 1. With them a sum is a product: u + v = u·(v/u + 1). */
  readonly successors: Uint16Array;

  constructor(size: number, modulus: readonly number[] = conwayPolynomial(size)) {
    const p = leastPrimeFactor(size);
    this.characteristic = p;
    this.degree = modulus.length - 1;
    this.size = size;
    this.modulus = modulus;
    this.isConway = modulus.join() === conwayPolynomial(size).join();
    this.root = this.degree > 1 ? p : (p - modulus[0]) % p;
    this.logs = new Uint16Array(size);
    this.powers = new Uint16Array(2 * (size - 1));
    this.successors = new Uint16Array(size - 1);
    for (let base = this.root, next = 1; base === 0 || !this.tabulate(base); ) base = next++;
  }

  /** Fills the tables with the powers of `base`. Returns false if it is not primitive. */
  private tabulate(base: number): boolean {
    const { characteristic: p, degree, size, modulus } = this;
    const factors = this.digitsOf(base);
    const top = factors.findLastIndex((digit) => digit !== 0);
    let [digits, product] = [new Float64Array(degree).fill(1, 0, 1), new Float64Array(degree)];
    for (let exponent = 0; exponent < size - 1; exponent++, [digits, product] = [product, digits]) {
      let value = 0;
      for (let i = degree - 1; i >= 0; i--) value = value * p + digits[i];
      if (value === 1 && exponent > 0) return false;
      this.logs[value] = exponent;
      this.powers[exponent] = this.powers[exponent + size - 1] = value;
      this.successors[exponent] = digits[0] === p - 1 ? value + 1 - p : value + 1;
      // The next power, by Horner's rule in a.
      for (let i = 0; i < degree; i++) product[i] = ((factors[top] * digits[i]) >>> 0) % p;
      for (let k = top - 1; k >= 0; k--) {
        const carry = p - product[degree - 1];
        for (let i = degree - 1; i >= 0; i--)
          product[i] = (((i > 0 ? product[i - 1] : 0) + carry * modulus[i] + factors[k] * digits[i]) | 0) % p;
      }
    }
    return true;
  }

  /** The coefficients of 1, a, a², … in an element. */
  digitsOf(element: number): number[] {
    const p = this.characteristic;
    return Array.from({ length: this.degree }, (_, i) => Math.floor(element / p ** i) % p);
  }

  /** A word of zeros. */
  newWord(length: number): Word {
    return this.size <= 256 ? new Uint8Array(length) : new Uint16Array(length);
  }

  add(a: number, b: number): number {
    if (this.characteristic === 2) return a ^ b;
    if (this.degree === 1) return a + b < this.size ? a + b : a + b - this.size;
    if (a === 0 || b === 0) return a | b;
    const ratio = this.logs[b] - this.logs[a];
    return this.mul(a, this.successors[ratio < 0 ? ratio + this.size - 1 : ratio]);
  }

  neg(a: number): number {
    return this.characteristic === 2 ? a : this.mul(a, this.characteristic - 1);
  }

  sub(a: number, b: number): number {
    return this.add(a, this.neg(b));
  }

  mul(a: number, b: number): number {
    return a === 0 || b === 0 ? 0 : this.powers[this.logs[a] + this.logs[b]];
  }

  div(a: number, b: number): number {
    return a === 0 ? 0 : this.powers[this.logs[a] + this.size - 1 - this.logs[b]];
  }

  inv(a: number): number {
    return this.div(1, a);
  }

  pow(a: number, exponent: number): number {
    if (a === 0) return exponent === 0 ? 1 : 0;
    const units = this.size - 1;
    return this.powers[(this.logs[a] * ((exponent % units) + units)) % units];
  }

  /** The binomial coefficient as an element of the prime field, by Lucas's theorem. */
  binomial(top: number, bottom: number): number {
    const p = this.characteristic;
    if (p === 2) return (top & bottom) === bottom ? 1 : 0;
    let result = 1;
    for (let n = top, k = bottom; k > 0; n = Math.floor(n / p), k = Math.floor(k / p)) {
      if (k % p > n % p) return 0;
      for (let i = 0; i < k % p; i++) result = this.div(this.mul(result, (n % p) - i), i + 1);
    }
    return result;
  }

  /** (−1)^exponent. */
  sign(exponent: number): number {
    return exponent % 2 === 0 ? 1 : this.characteristic - 1;
  }
}
