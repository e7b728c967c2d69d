// Single symbols, for the factors that the vector loops multiply by.
import { BINARY, DIGIT_WEIGHTS, LOGS, POWERS, plane, radix, radixReciprocal, SUCCESSORS, units } from './layout';

// @inline
export function read(at: usize): u32 {
  if (PLANES === 1) return load<u8>(at);
  if (PLANES === 2) return load<u8>(at) + <u32>load<u8>(at + plane) * (FAMILY === BINARY ? 256 : radix);
  let value: u32 = 0;
  for (let k = PLANES - 1; k >= 0; k--) value = value * radix + load<u8>(at + plane * k);
  return value;
}

// @inline
export function write(at: usize, value: u32): void {
  for (let k = 1; PLANES > 1 && k < PLANES; k++) {
    const rest = <u32>((<u64>value * radixReciprocal) >> 32);
    store<u8>(at, value - rest * radix);
    value = rest;
    at += plane;
  }
  store<u8>(at, value);
}

// @inline
export function logarithm(value: u32): u32 {
  return load<u16>((<usize>value) << 1, LOGS);
}

/** The base of the logarithms to the power `exponent`, which is below twice the number of units. */
// @inline
export function power(exponent: u32): u32 {
  return load<u16>((<usize>exponent) << 1, POWERS);
}

/** aⁱ, where a is the root of the modulus; or 256ⁱ for a large prime. */
// @inline
export function digitWeight(i: u32): u32 {
  return load<u16>((<usize>i) << 1, DIGIT_WEIGHTS);
}

// @inline
export function times(a: u32, b: u32): u32 {
  return a === 0 || b === 0 ? 0 : power(logarithm(a) + logarithm(b));
}

// @inline
export function plus(a: u32, b: u32): u32 {
  if (FAMILY === BINARY) return a ^ b;
  if (a === 0 || b === 0) return a | b;
  const ratio = logarithm(b) - logarithm(a);
  return times(a, load<u16>((<usize>min(ratio, ratio + units)) << 1, SUCCESSORS));
}

/** The value of a polynomial at x. Unlike the steps of Horner's rule, its terms do not wait for each other. */
export function valueAt(coefficients: usize, length: i32, x: u32): u32 {
  const step = logarithm(x);
  let sum: u32 = 0;
  for (let i = 0, exponent: u32 = 0; i < (x === 0 ? min(length, 1) : length); i++) {
    const coefficient = read(coefficients + i);
    if (coefficient !== 0) sum = plus(sum, power(logarithm(coefficient) + exponent));
    exponent = min(exponent + step, exponent + step - units);
  }
  return sum;
}

/** The logarithm of −1 / value, below the number of units. */
// @inline
export function clearingExponent(value: u32): u32 {
  const exponent = (FAMILY === BINARY ? units : units + (units >> 1)) - logarithm(value);
  return exponent >= units ? exponent - units : exponent;
}
