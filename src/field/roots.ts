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

/** A polynomial that is changed in place, modulo one of degree at least 1. It starts as a constant. */
class Residue {
  private readonly field: Field;
  /** What the modulus makes of y^degree. */
  private readonly lowered: Polynomial;
  /** With room for a square. */
  private readonly terms: Polynomial;

  constructor(field: Field, modulus: Polynomial, constant: number) {
    const scale = field.neg(field.inv(modulus[modulus.length - 1]));
    this.field = field;
    this.lowered = modulus.slice(0, -1).map((coefficient) => field.mul(coefficient, scale));
    this.terms = new Array<number>(2 * this.lowered.length).fill(0);
    this.terms[0] = constant;
  }

  private reduceFrom(top: number): void {
    const { field, lowered, terms } = this;
    for (let k = top; k >= lowered.length; k--) {
      for (let i = 0, at = k - lowered.length; i < lowered.length; i++, at++)
        terms[at] = field.add(terms[at], field.mul(terms[k], lowered[i]));
    }
  }

  /** Each product of two different coefficients occurs twice, so in characteristic 2 none is left. */
  square(): void {
    const { field, terms } = this;
    const top = this.lowered.length - 1;
    for (let k = 2 * top; k >= 0; k--) {
      let sum = 0;
      for (let i = Math.max(0, k - top); 2 * i < k && field.characteristic > 2; i++)
        sum = field.add(sum, field.mul(terms[i], terms[k - i]));
      terms[k] = field.add(field.add(sum, sum), k & 1 ? 0 : field.mul(terms[k >> 1], terms[k >> 1]));
    }
    this.reduceFrom(2 * top);
  }

  /** Multiplies by y + `shift`. */
  multiply(shift: number): void {
    const { field, terms } = this;
    terms[this.lowered.length] = 0;
    for (let i = this.lowered.length; i >= 0; i--)
      terms[i] = field.add(i > 0 ? terms[i - 1] : 0, field.mul(shift, terms[i]));
    this.reduceFrom(this.lowered.length);
  }

  addTo(sum: Polynomial): Polynomial {
    for (let i = 0; i < this.lowered.length; i++) sum[i] = this.field.add(sum[i] ?? 0, this.terms[i]);
    return sum;
  }
}

/** A power of y + `shift`, added to `sum`. */
function plusPower(field: Field, sum: Polynomial, shift: number, exponent: number, modulus: Polynomial): Polynomial {
  const power = new Residue(field, modulus, 1);
  for (let bit = 31 - Math.clz32(exponent); bit >= 0; bit--) {
    power.square();
    if ((exponent >> bit) & 1) power.multiply(shift);
  }
  return trim(power.addTo(sum));
}

function gcdOf(field: Field, a: Polynomial, b: Polynomial): Polynomial {
  return b.length === 0 ? a : gcdOf(field, b, reduce(field, [...a], b));
}

/** A polynomial that vanishes at about half of all elements, a different half for each `choice`. */
function splitter(field: Field, choice: number, modulus: Polynomial): Polynomial {
  if (field.characteristic > 2) return plusPower(field, [field.neg(1)], choice, (field.size - 1) / 2, modulus);
  // The trace of aⁱ·y, for which the first few i tell any two elements apart.
  const [trace, term] = [[], new Residue(field, modulus, 1 << choice)];
  term.multiply(0);
  for (let i = 0; i < field.degree; i++, term.square()) term.addTo(trace);
  return trim(trace);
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
  if (polynomial.length < 2) return [];
  const onField = plusPower(field, [0, field.neg(1)], 0, field.size, polynomial);
  return rootsOfSplit(field, gcdOf(field, polynomial, onField), 0).sort((a, b) => a - b);
}
