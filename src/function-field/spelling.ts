// Elements and polynomials as they are written in an equation, which SageMath reads too.

import type { Term } from '../curve/free-module.js';
import type { Field } from '../field/field.js';

const power = (name: string, exponent: number): string[] =>
  exponent === 0 ? [] : [exponent === 1 ? name : `${name}^${exponent}`];

const productOf = (factor: string, powers: string[]): string =>
  (factor === '1' && powers.length > 0 ? powers : [factor, ...powers]).join('*');

export const bracketed = (sum: string): string => (sum.includes('+') ? `(${sum})` : sum);

export function spellElement(field: Field, element: number): string {
  const terms = field
    .digitsOf(element)
    .flatMap((digit, i) => (digit === 0 ? [] : [productOf(`${digit}`, power('a', i))]));
  return terms.reverse().join(' + ') || '0';
}

/** The highest power of y comes first. */
export function spellPolynomial(field: Field, terms: readonly Term[]): string {
  const spell = ({ i, j, coefficient }: Term): string => {
    const factor = spellElement(field, coefficient);
    return i + j === 0 ? factor : productOf(bracketed(factor), [...power('x', i), ...power('y', j)]);
  };
  return (
    terms
      .toSorted((a, b) => b.j - a.j || b.i - a.i)
      .map(spell)
      .join(' + ') || '0'
  );
}
