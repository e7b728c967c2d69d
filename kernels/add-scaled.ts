// target += factor · source, sixteen symbols at a time. Multiplying by a constant is linear over the prime field,
// so a product is a sum of table look-ups, one for each nibble of the source.
//
// Each loop starts at the ragged end, where the source is masked to zero past its length, and walks down to the
// start. Target and source are the same vector or do not overlap. The length is positive.
import { addLargeMultiple } from './large-prime';
import {
  BINARY,
  firstLanes,
  HIGH_DIGIT,
  LARGE_PRIME,
  LOW_DIGIT,
  NARROW,
  PRODUCTS,
  plane,
  prime,
  SPREAD,
  TERNARY,
  units,
  WIDE,
} from './layout';

// @inline
export function tablesOf(factor: u32): usize {
  return PRODUCTS + <usize>factor * (PLANES * INPUTS * 16);
}

/** From characteristic 5 on, each symbol also has a block of 16-bit integers for products of matrices. They follow the tables. */
// @inline
export function blockOf(symbol: u32): usize {
  return tablesOf(units + 1) + <usize>symbol * (2 * PLANES * PLANES);
}

/** x times the generator, for binary symbols shifted to the top of their bytes. `modulus` is shifted too, without its top term. */
// @inline
export function timesGenerator(x: v128, zero: v128, modulus: v128): v128 {
  return v128.xor(i8x16.add(x, x), v128.and(i8x16.lt_s(x, zero), modulus));
}

/** x − modulus in the lanes where that is not negative. */
// @inline
export function reduce(x: v128, modulus: v128): v128 {
  return i8x16.min_u(x, i8x16.sub(x, modulus));
}

/** a + b modulo a prime that may leave no room in a byte for the sum. */
// @inline
function addModulo(a: v128, b: v128, modulus: v128): v128 {
  const complement = i8x16.sub(modulus, b);
  return i8x16.add(i8x16.sub(a, complement), v128.and(modulus, i8x16.lt_u(a, complement)));
}

// @inline
function binary(target: usize, source: usize, tables: usize, length: usize): void {
  const distance = plane;
  const nibble = i8x16.splat(15);
  const low0 = v128.load(tables);
  // A load can trap, so it is not dropped for being unused.
  const low1 = INPUTS > 1 ? v128.load(tables, 16) : low0;
  const low2 = INPUTS > 2 ? v128.load(tables, 32) : low0;
  const low3 = INPUTS > 3 ? v128.load(tables, 48) : low0;
  const high0 = INPUTS > 2 ? v128.load(tables, INPUTS * 16) : low0;
  const high1 = INPUTS > 2 ? v128.load(tables, INPUTS * 16 + 16) : low0;
  const high2 = INPUTS > 2 ? v128.load(tables, INPUTS * 16 + 32) : low0;
  const high3 = INPUTS > 3 ? v128.load(tables, INPUTS * 16 + 48) : low0;
  let at = <isize>((length - 1) & ~15);
  let mask = v128.and(firstLanes(length - at), nibble);
  do {
    const x = v128.load(source + at);
    const n0 = v128.and(x, mask);
    const n1 = v128.and(i16x8.shr_u(x, 4), mask);
    let low = i8x16.swizzle(low0, n0);
    if (INPUTS > 1) low = v128.xor(low, i8x16.swizzle(low1, n1));
    if (PLANES > 1) {
      const y = v128.load(source + at + distance);
      const n2 = v128.and(y, mask);
      let high = v128.xor(v128.xor(i8x16.swizzle(high0, n0), i8x16.swizzle(high1, n1)), i8x16.swizzle(high2, n2));
      low = v128.xor(low, i8x16.swizzle(low2, n2));
      if (INPUTS > 3) {
        const n3 = v128.and(i16x8.shr_u(y, 4), mask);
        low = v128.xor(low, i8x16.swizzle(low3, n3));
        high = v128.xor(high, i8x16.swizzle(high3, n3));
      }
      v128.store(target + at + distance, v128.xor(v128.load(target + at + distance), high));
    }
    v128.store(target + at, v128.xor(v128.load(target + at), low));
    mask = nibble;
    at -= 16;
  } while (at >= 0);
}

/** GF(p²) for p from 5 to 13, whose four tables stay in registers. */
// @inline
function twoDigits(target: usize, source: usize, tables: usize, length: usize): void {
  const distance = plane;
  const modulus = i8x16.splat(<i8>prime);
  const all = firstLanes(16);
  const low0 = v128.load(tables);
  const low1 = v128.load(tables, 16);
  const high0 = v128.load(tables, 32);
  const high1 = v128.load(tables, 48);
  let at = <isize>((length - 1) & ~15);
  let mask = firstLanes(length - at);
  do {
    const x = v128.and(v128.load(source + at), mask);
    const y = v128.and(v128.load(source + at + distance), mask);
    const low = i8x16.add(i8x16.add(i8x16.swizzle(low0, x), i8x16.swizzle(low1, y)), v128.load(target + at));
    const high = i8x16.add(
      i8x16.add(i8x16.swizzle(high0, x), i8x16.swizzle(high1, y)),
      v128.load(target + at + distance),
    );
    v128.store(target + at, reduce(reduce(low, modulus), modulus));
    v128.store(target + at + distance, reduce(reduce(high, modulus), modulus));
    mask = all;
    at -= 16;
  } while (at >= 0);
}

// @inline
function accumulate(sum: v128, table: usize, index: v128, modulus: v128, lazy: bool): v128 {
  const term = i8x16.swizzle(v128.load(table), index);
  return lazy ? i8x16.add(sum, term) : addModulo(sum, term, modulus);
}

/** Input number `input` of sixteen symbols. */
// @inline
function oddInput(at: usize, distance: usize, input: i32, mask: v128): v128 {
  if (FAMILY !== WIDE) return v128.and(v128.load(at + distance * input), mask);
  const digits = v128.and(v128.load(at + distance * (input >> 1)), mask);
  return input & 1 ? i8x16.shr_u(digits, 4) : v128.and(digits, i8x16.splat(15));
}

/** Any odd characteristic. If `lazy`, the sum of the look-ups is reduced once, for which that sum and 4·p must fit a byte. */
// @inline
function odd(target: usize, source: usize, tables: usize, length: usize, lazy: bool): void {
  const distance = plane;
  const modulus = i8x16.splat(<i8>prime);
  const twice = i8x16.add(modulus, modulus);
  const nibble = i8x16.splat(15);
  const spread = v128.load(SPREAD);
  const lowDigit = v128.load(LOW_DIGIT);
  const highDigit = v128.load(HIGH_DIGIT);
  let at = <isize>((length - 1) & ~15);
  let mask = firstLanes(length - at);
  do {
    const x0 = oddInput(source + at, distance, 0, mask);
    const x1 = INPUTS > 1 ? oddInput(source + at, distance, 1, mask) : x0;
    const x2 = INPUTS > 2 ? oddInput(source + at, distance, 2, mask) : x0;
    const x3 = INPUTS > 3 ? oddInput(source + at, distance, 3, mask) : x0;
    const x4 = INPUTS > 4 ? oddInput(source + at, distance, 4, mask) : x0;
    const x5 = INPUTS > 5 ? oddInput(source + at, distance, 5, mask) : x0;
    let output = target + at;
    for (let table = tables; table < tables + PLANES * INPUTS * 16; table += INPUTS * 16) {
      let sum = v128.load(output);
      if (FAMILY === TERNARY) sum = i8x16.swizzle(spread, sum);
      sum = accumulate(sum, table, x0, modulus, lazy);
      if (INPUTS > 1) sum = accumulate(sum, table + 16, x1, modulus, lazy);
      if (INPUTS > 2) sum = accumulate(sum, table + 32, x2, modulus, lazy);
      if (INPUTS > 3) sum = accumulate(sum, table + 48, x3, modulus, lazy);
      if (INPUTS > 4) sum = accumulate(sum, table + 64, x4, modulus, lazy);
      if (INPUTS > 5) sum = accumulate(sum, table + 80, x5, modulus, lazy);
      if (FAMILY !== TERNARY && lazy) sum = reduce(reduce(reduce(sum, i8x16.add(twice, twice)), twice), modulus);
      if (FAMILY === TERNARY) {
        sum = i8x16.add(
          i8x16.swizzle(lowDigit, v128.and(sum, nibble)),
          i8x16.swizzle(highDigit, v128.and(i16x8.shr_u(sum, 4), nibble)),
        );
      }
      v128.store(output, sum);
      output += distance;
    }
    mask = firstLanes(16);
    at -= 16;
  } while (at >= 0);
}

/** The case factor = 1 in characteristic 2. */
// @inline
function exclusiveOr(target: usize, source: usize, length: usize): void {
  const distance = plane;
  const all = firstLanes(16);
  let at = <isize>((length - 1) & ~15);
  let mask = firstLanes(length - at);
  do {
    v128.store(target + at, v128.xor(v128.load(target + at), v128.and(v128.load(source + at), mask)));
    if (PLANES > 1) {
      const high = target + at + distance;
      v128.store(high, v128.xor(v128.load(high), v128.and(v128.load(source + at + distance), mask)));
    }
    mask = all;
    at -= 16;
  } while (at >= 0);
}

// @inline
export function addMultiple(target: usize, source: usize, factor: u32, length: usize): void {
  if (FAMILY === BINARY) binary(target, source, tablesOf(factor), length);
  else if (FAMILY === LARGE_PRIME) addLargeMultiple(target, source, factor, length);
  else if (FAMILY === NARROW && PLANES === 2) twoDigits(target, source, tablesOf(factor), length);
  else if (FAMILY !== WIDE || prime * max(4, INPUTS + 1) < 256) odd(target, source, tablesOf(factor), length, true);
  else odd(target, source, tablesOf(factor), length, false);
}

/** `addMultiple` for callers whose factor is often 1. */
// @inline
export function addOrAddMultiple(target: usize, source: usize, factor: u32, length: usize): void {
  if (FAMILY === BINARY && factor === 1) exclusiveOr(target, source, length);
  else addMultiple(target, source, factor, length);
}

export function addScaled(target: usize, source: usize, factor: u32, length: i32): void {
  if (factor !== 0 && length > 0) addOrAddMultiple(target, source, factor, length);
}
