import { CONWAY_POLYNOMIALS } from './conway.js';

export function isFieldSize(size: unknown): size is number {
  return typeof size === 'number' && size in CONWAY_POLYNOMIALS;
}

/** A finite field by tables of logarithms. The element Σ cᵢaⁱ is the integer Σ cᵢpⁱ. Nothing here checks its arguments. */
export class Field {
  readonly characteristic: number;
  /** The degree over the prime field. */
  readonly degree: number;
  readonly size: number;
  readonly logs: Uint16Array;
  /** Two periods of aⁱ, so that a sum of two logarithms needs no reduction. */
  readonly powers: Uint16Array;
  /** aⁱ + 1, which turns a sum into a product. */
  readonly successors: Uint16Array;

  constructor(size: number) {
    let p = 2;
    while (size % p !== 0) p++;
    const modulus = CONWAY_POLYNOMIALS[size];
    this.characteristic = p;
    this.degree = modulus.length - 1;
    this.size = size;
    const units = this.size - 1;
    this.logs = new Uint16Array(this.size);
    this.powers = new Uint16Array(2 * units);
    this.successors = new Uint16Array(units);
    const digits = new Int32Array(this.degree);
    digits[0] = 1;
    for (let exponent = 0; exponent < units; exponent++) {
      let value = 0;
      for (let i = this.degree - 1; i >= 0; i--) value = value * p + digits[i];
      this.logs[value] = exponent;
      this.powers[exponent] = this.powers[exponent + units] = value;
      this.successors[exponent] = digits[0] === p - 1 ? value + 1 - p : value + 1;
      const carry = p - digits[this.degree - 1];
      for (let i = this.degree - 1; i >= 0; i--) digits[i] = ((i > 0 ? digits[i - 1] : 0) + carry * modulus[i]) % p;
    }
  }

  add(a: number, b: number): number {
    if (this.characteristic === 2) return a ^ b;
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
