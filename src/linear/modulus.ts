// From the options `field` and `modulus` to a workspace, and back.

import { describe, numberError } from '../arguments.js';
import { parsePolynomial } from '../curve/equations/parser.js';
import type { Field } from '../field/field.js';
import { leastPrimeFactor } from '../field/field.js';
import type { Workspace } from '../field/workspace.js';
import { workspaceFor } from '../field/workspace.js';
import { digitsOf } from '../integers.js';

/** A polynomial in x with integer coefficients, the constant term first. */
export function spellModulus(coefficients: readonly number[]): string {
  const term = (coefficient: number, i: number): string =>
    i === 0 ? `${coefficient}` : `${coefficient === 1 ? '' : `${coefficient}*`}x${i === 1 ? '' : `^${i}`}`;
  const terms = coefficients.flatMap((coefficient, i) => (coefficient === 0 ? [] : [term(coefficient, i)]));
  return terms.reverse().join(' + ') || '0';
}

function divides(p: number, monic: readonly number[], polynomial: readonly number[]): boolean {
  const rest = [...polynomial];
  for (let shift = rest.length - monic.length; shift >= 0; shift--) {
    const factor = p - rest[shift + monic.length - 1];
    for (const [i, coefficient] of monic.entries()) rest[shift + i] = (rest[shift + i] + factor * coefficient) % p;
  }
  return rest.every((coefficient) => coefficient === 0);
}

/** A proper factor, by trial division. There are at most 510 monic polynomials of up to half the degree. */
function factorOf(p: number, polynomial: readonly number[]): number[] | undefined {
  for (let degree = 1; 2 * degree < polynomial.length; degree++) {
    for (let number = p ** degree; number < 2 * p ** degree; number++)
      if (divides(p, digitsOf(number, p), polynomial)) return digitsOf(number, p);
  }
  return undefined;
}

function coefficientsOf(p: number, modulus: unknown): number[] {
  if (typeof modulus === 'string' && !/^\s*(?:\d{1,15}|0x[\da-f]{1,12})\s*$/i.test(modulus))
    return parsePolynomial(p, 'modulus', modulus);
  const number = typeof modulus === 'string' ? Number(modulus) : modulus;
  if (!Number.isSafeInteger(number) || (number as number) < 0)
    throw numberError(
      'modulus',
      modulus,
      `an integer whose base-${p} digits are the coefficients, or a polynomial in x`,
    );
  return digitsOf(number as number, p);
}

/** The workspace of GF(size) on a modulus as its user gave it. The size has been checked. */
export function workspaceOn(size: number, modulus: unknown): Workspace {
  if (modulus === undefined) return workspaceFor(size);
  const p = leastPrimeFactor(size);
  const degree = digitsOf(size, p).length - 1;
  const coefficients = coefficientsOf(p, modulus);
  const name = `modulus ${describe(modulus)}${typeof modulus === 'number' ? ` = ${spellModulus(coefficients)}` : ''}`;
  if (coefficients.length - 1 !== degree) {
    const hint = coefficients.length <= degree ? '; the leading term must be included' : '';
    throw new RangeError(
      `${name} has degree ${Math.max(0, coefficients.length - 1)}, but GF(${size}) needs degree ${degree}${hint}`,
    );
  }
  if (coefficients[degree] !== 1) throw new RangeError(`${name} is not monic: its leading coefficient must be 1`);
  const factor = factorOf(p, coefficients);
  if (factor) throw new RangeError(`${name} is reducible over GF(${p}): it has the factor ${spellModulus(factor)}`);
  return workspaceFor(size, coefficients);
}

/** The integer whose base-p digits are the coefficients of a field's modulus. */
export function modulusNumber({ modulus, characteristic }: Field): number {
  return modulus.reduceRight((number, coefficient) => number * characteristic + coefficient, 0);
}

/** The option that names a field's modulus. The default needs none. */
export function modulusOption(field: Field): { modulus?: number } {
  return field.isConway ? {} : { modulus: modulusNumber(field) };
}
