// What standards and other tools take for the options of a Reed–Solomon or BCH code that a user does not give.

import { checkChoice } from '../arguments.js';
import { isFieldSize, leastPrimeFactor, MAX_FIELD_SIZE } from '../field/field.js';
import { digitsOf, range } from '../integers.js';

/** A standard or a tool. `'gap'` is SageMath's too, and `'linux'` is the kernel's BCH code for flash memory. */
export type Convention =
  'qr' | 'dvb' | 'data-matrix' | 'pdf417' | 'ccsds' | 'matlab' | 'galois' | 'reedsolo' | 'gap' | 'linux';

export const CONVENTIONS: readonly Convention[] = [
  'qr',
  'dvb',
  'data-matrix',
  'pdf417',
  'ccsds',
  'matlab',
  'galois',
  'reedsolo',
  'gap',
  'linux',
];

/** What the user has fixed. The size is that of the field of the roots. */
export interface Known {
  readonly n: number;
  readonly size: number | undefined;
  readonly generator?: number | string;
}

export interface Defaults {
  readonly size: number;
  /** Without it, the Conway polynomial. */
  readonly modulus?: number;
  /** Without it, 1. */
  readonly firstRoot?: number;
  /** Without it, `a`. For `'cyclic'`, it is the least power of a primitive element that has order n. */
  readonly generator?: string;
  readonly lowestFirst?: boolean;
}

/** Whether x has order size − 1 modulo the polynomial whose base-p digits are those of `modulus`. */
function isPrimitive(size: number, modulus: number): boolean {
  const p = leastPrimeFactor(size);
  const coefficients = digitsOf(modulus, p).slice(0, -1);
  const power = coefficients.map((_, i): number => (i === 0 ? 1 : 0));
  for (let order = 1; order < size && coefficients[0] !== 0; order++) {
    const carry = p - power[power.length - 1];
    for (let i = power.length - 1; i >= 0; i--) power[i] = ((i > 0 ? power[i - 1] : 0) + carry * coefficients[i]) % p;
    if (power.every((digit, i) => digit === (i === 0 ? 1 : 0))) return order === size - 1;
  }
  return false;
}

function leastPrimitive(size: number): number | undefined {
  return range(size, 2 * size).find((modulus) => isPrimitive(size, modulus));
}

/** reedsolo takes the least binary polynomial whose integer is prime, and modulo which the generator has order size − 1. */
function reedsoloModulus(size: number, generator: number): number | undefined {
  const times = (factor: number, modulus: number): number => {
    let product = 0;
    for (let [rest, shifted] = [generator, factor]; rest > 0; rest >>= 1) {
      if (rest & 1) product ^= shifted;
      shifted = 2 * shifted < size ? 2 * shifted : (2 * shifted) ^ modulus;
    }
    return product;
  };
  return range(size, 2 * size).find((modulus) => {
    if (leastPrimeFactor(modulus) < modulus) return false;
    let [order, power] = [1, generator];
    for (; power !== 1 && order < size; order++) power = times(power, modulus);
    return order === size - 1;
  });
}

/** MATLAB takes the least primitive polynomial but for these. */
const MATLAB_EXCEPTIONS: Record<number, number> = { 128: 0x89, 16384: 0x4443, 65536: 0x1100b };

const matlabField = (size: number): Defaults => ({ size, modulus: MATLAB_EXCEPTIONS[size] ?? leastPrimitive(size) });

/** The least power of `base`, from `least` on, that passes a test. */
function leastPower(base: number, least: number, passes: (size: number) => boolean, what: string): number {
  for (let size = base; size <= MAX_FIELD_SIZE; size *= base) if (size >= least && passes(size)) return size;
  throw new RangeError(`no extension of GF(${base}) with up to ${MAX_FIELD_SIZE} elements ${what}`);
}

const above = (base: number, n: number, least = base): number =>
  leastPower(base, least, (size) => size > n, `has more than n = ${n} of them`);

/** galois takes MATLAB's field by default, but a field that it is given by its size is on the Conway polynomial. */
const galois = (base: number, { n, size }: Known): Defaults => ({
  ...(size === undefined ? matlabField(above(base, n)) : { size }),
  generator: 'cyclic',
});

function notFor(kind: string, convention: Convention, others: string): never {
  throw new RangeError(`the convention ${convention} has no ${kind} code; those that have one are ${others}`);
}

export function reedSolomonDefaults(convention: unknown, known: Known, k: number): Defaults {
  const { n, size } = known;
  if (convention === undefined) return { size: 256 };
  switch (checkChoice('convention', convention, CONVENTIONS)) {
    case 'qr':
    case 'dvb':
      return { size: 256, modulus: 0x11d, firstRoot: 0 };
    case 'data-matrix':
      return { size: 256, modulus: 0x12d };
    case 'pdf417':
      return { size: 929, generator: '3' };
    case 'ccsds':
      return { size: 256, modulus: 0x187, generator: 'a^11', firstRoot: 128 - (n - k) / 2 };
    case 'matlab':
      return matlabField(size ?? above(2, n, 8));
    case 'galois':
      return galois(2, known);
    case 'reedsolo': {
      const own = size ?? above(2, n, 256);
      const given = Number(known.generator);
      const generator = Number.isInteger(given) && given > 1 && given < own ? given : 2;
      const modulus = own === 256 ? 0x11d : own % 2 === 0 ? reedsoloModulus(own, generator) : undefined;
      return { size: own, modulus, firstRoot: 0 };
    }
    case 'gap':
      if (size === undefined && !isFieldSize(n + 1))
        throw new RangeError(`the convention gap takes GF(n + 1), but n + 1 = ${n + 1} is no prime power; give field`);
      return { size: size ?? n + 1, generator: 'cyclic', lowestFirst: true };
    default:
      return notFor('Reed–Solomon', 'linux', CONVENTIONS.slice(0, -1).join(', '));
  }
}

/** `alphabet` is the number of symbols. */
export function bchDefaults(convention: unknown, known: Known, alphabet: number): Defaults {
  const { n, size } = known;
  if (convention === undefined) return { size: size ?? above(alphabet, n) };
  const name = checkChoice('convention', convention, CONVENTIONS);
  if ((name === 'matlab' || name === 'linux') && alphabet !== 2)
    throw new RangeError(`the convention ${name} has only binary BCH codes, but field is ${alphabet}`);
  switch (name) {
    case 'matlab':
      return matlabField(size ?? above(2, n, 8));
    case 'galois':
      return galois(alphabet, known);
    case 'gap': {
      const hasRoots = (power: number): boolean => (power - 1) % n === 0;
      return {
        size: size ?? leastPower(alphabet, alphabet, hasRoots, `has an element of order n = ${n}`),
        generator: 'cyclic',
        lowestFirst: true,
      };
    }
    case 'linux': {
      const own = size ?? above(2, n, 32);
      return { size: own, modulus: leastPrimitive(own) };
    }
    default:
      return notFor('BCH', name, 'matlab, galois, gap, linux');
  }
}
