// A basis of the field whose spans vanish on polynomials with few terms, most of them 1. Transforms on its points
// spend far less on changing the basis of the polynomials.
//
// Let σ be the Frobenius map v ↦ vᵖ, of order n. For each divisor f of xⁿ − 1, the kernel of f(σ) is a subspace whose vanishing
// polynomial has the coefficients of f. The basis passes through a chain of such kernels, in the smallest steps first. If n is a
// power of p, it is Cantor's basis.
import type { Field } from '../field/field.js';
import { range } from '../integers.js';

/** The quotient by a monic polynomial over GF(p), or undefined if there is a remainder. Constant terms come first. */
function exactQuotient(p: number, dividend: readonly number[], divisor: readonly number[]): number[] | undefined {
  const degree = divisor.length - 1;
  const digits = [...dividend];
  for (let top = digits.length - 1; top >= degree; top--) {
    for (let k = 0; k < degree; k++)
      digits[top - degree + k] = (digits[top - degree + k] + (p - divisor[k]) * digits[top]) % p;
  }
  return digits.slice(0, degree).some((digit) => digit !== 0) ? undefined : digits.slice(degree);
}

/** The irreducible factors of xⁿ − 1 over GF(p), by ascending degree, with x − 1 first. */
function factorsOfUnity(p: number, n: number): number[][] {
  const factors: number[][] = [];
  let rest = [p - 1, ...new Array<number>(n - 1).fill(0), 1];
  for (let degree = 1; 2 * degree < rest.length; degree++) {
    for (let low = p ** degree - 1; low > 0 && 2 * degree < rest.length; ) {
      const factor = [...range(0, degree).map((k) => Math.floor(low / p ** k) % p), 1];
      const quotient = exactQuotient(p, rest, factor);
      if (quotient) {
        factors.push(factor);
        rest = quotient;
      } else low--;
    }
  }
  return [...factors, rest];
}

/** A basis of the subfield with `elements` elements, which starts with 1. */
export function sparseBasis(field: Field, elements = field.size): number[] {
  const { characteristic: p, size, powers } = field;
  const factors = factorsOfUnity(p, Math.round(Math.log(elements) / Math.log(p)));
  const conjugates = (v: number, count: number): number[] => range(0, count).map((k) => field.pow(v, p ** k));
  const apply = (f: number[], v: number): number =>
    conjugates(v, f.length).reduce((sum, conjugate, k) => field.add(sum, field.mul(f[k], conjugate)), 0);
  // The search ends, because every finite field has a normal element. That is one which no proper divisor sends to zero.
  for (let exponent = 0; ; exponent += (size - 1) / (elements - 1)) {
    const imageWithout = (skipped: number): number =>
      factors.reduce((v, f, i) => (i === skipped ? v : apply(f, v)), powers[exponent]);
    if (factors.some((_, i) => imageWithout(i) === 0)) continue;
    const basis: number[] = [];
    let generator = field.div(powers[exponent], imageWithout(0));
    for (const factor of factors.reverse()) {
      basis.unshift(...conjugates(generator, factor.length - 1));
      generator = apply(factor, generator);
    }
    return basis;
  }
}
