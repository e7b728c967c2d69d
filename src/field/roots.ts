// The roots in the field of a polynomial of low degree, by Cantor and Zassenhaus's splitting. It takes about 2·degree²·log₂ size
// products, where trying every element takes size·degree. A polynomial is its coefficients, the constant first and the last not zero.

import type { Field } from './field.js';

type Polynomial = number[];

/** It changes its argument. */
function trim(polynomial: Polynomial): Polynomial {
  while (polynomial.length > 0 && polynomial[polynomial.length - 1] === 0) polynomial.pop();
  return polynomial;
}

/** Turns the dividend into the remainder, and returns it. The quotient is written to any `quotient`. */
function reduce(field: Field, dividend: Polynomial, divisor: Polynomial, quotient?: Polynomial): Polynomial {
  const degree = divisor.length - 1;
  const inverse = field.inv(divisor[degree]);
  while (dividend.length > degree) {
    const factor = field.mul(dividend.pop() as number, inverse);
    const shift = dividend.length - degree;
    if (quotient) quotient[shift] = factor;
    const negated = field.neg(factor);
    for (let i = 0; i < degree && factor !== 0; i++)
      dividend[shift + i] = field.add(dividend[shift + i], field.mul(negated, divisor[i]));
  }
  return trim(dividend);
}

function productModulo(field: Field, a: Polynomial, b: Polynomial, modulus: Polynomial): Polynomial {
  const product = [];
  for (let k = 0; k < a.length + b.length - 1; k++) {
    let sum = 0;
    for (let i = Math.max(0, k + 1 - b.length); i <= k && i < a.length; i++)
      sum = field.add(sum, field.mul(a[i], b[k - i]));
    product.push(sum);
  }
  return reduce(field, product, modulus);
}

function powerModulo(field: Field, base: Polynomial, exponent: number, modulus: Polynomial): Polynomial {
  if (exponent === 1) return reduce(field, [...base], modulus);
  const half = powerModulo(field, base, exponent >> 1, modulus);
  const square = productModulo(field, half, half, modulus);
  return exponent & 1 ? productModulo(field, square, base, modulus) : square;
}

function plus(field: Field, a: Polynomial, b: Polynomial): Polynomial {
  return trim((a.length > b.length ? a : b).map((_, i) => field.add(a[i] ?? 0, b[i] ?? 0)));
}

function gcdOf(field: Field, a: Polynomial, b: Polynomial): Polynomial {
  return b.length === 0 ? a : gcdOf(field, b, reduce(field, [...a], b));
}

/** A polynomial that vanishes at about half of all elements, a different half for each `choice`. */
function splitter(field: Field, choice: number, modulus: Polynomial): Polynomial {
  if (field.characteristic > 2)
    return plus(field, powerModulo(field, [choice, 1], (field.size - 1) / 2, modulus), [field.neg(1)]);
  // The trace of aⁱ·y, for which the first few i tell any two elements apart.
  let [sum, term] = [[], [0, 1 << choice]] as Polynomial[];
  for (let i = 0; i < field.degree; i++, term = productModulo(field, term, term, modulus)) sum = plus(field, sum, term);
  return sum;
}

/** For a product of distinct linear factors, which no earlier `choice` has split. */
function rootsOfSplit(field: Field, polynomial: Polynomial, choice: number): number[] {
  if (polynomial.length <= 2) return polynomial.length < 2 ? [] : [field.neg(field.div(polynomial[0], polynomial[1]))];
  const factor = gcdOf(field, polynomial, splitter(field, choice, polynomial));
  const rest = new Array<number>(polynomial.length - factor.length + 1).fill(0);
  reduce(field, [...polynomial], factor, rest);
  return [...rootsOfSplit(field, factor, choice + 1), ...rootsOfSplit(field, rest, choice + 1)];
}

/** The distinct roots, ascending. */
export function rootsOf(field: Field, polynomial: Polynomial): number[] {
  const onField = plus(field, powerModulo(field, [0, 1], field.size, polynomial), [0, field.neg(1)]);
  return rootsOfSplit(field, gcdOf(field, polynomial, onField), 0).sort((a, b) => a - b);
}
