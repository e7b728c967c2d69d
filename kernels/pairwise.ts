// Products of two vectors, where neither factor is a constant whose tables could be used.
import { timesGenerator } from './add-scaled';
import { BINARY, firstLanes, NARROW, plane, prime, SPREAD, TERNARY, units } from './layout';
import { storeFirst } from './moves';
import { multiplyPairs } from './packed-product';
import { digitWeight, plus, read, times, write } from './symbol';

/** Four steps of Horner's rule, by the top bits of `bits`. */
// @inline
function addFourBits(product: v128, factor: v128, bits: v128, zero: v128, modulus: v128): v128 {
  product = v128.xor(product, v128.and(i8x16.lt_s(bits, zero), factor));
  bits = i8x16.add(bits, bits);
  product = v128.xor(timesGenerator(product, zero, modulus), v128.and(i8x16.lt_s(bits, zero), factor));
  bits = i8x16.add(bits, bits);
  product = v128.xor(timesGenerator(product, zero, modulus), v128.and(i8x16.lt_s(bits, zero), factor));
  bits = i8x16.add(bits, bits);
  return v128.xor(timesGenerator(product, zero, modulus), v128.and(i8x16.lt_s(bits, zero), factor));
}

/** Bytes, bit by bit of `b`. The symbols move to the top of their bytes, where signs show the bits. */
function multiplyBytes(target: usize, a: usize, b: usize, length: i32): void {
  const up = clz(units) - 24;
  const zero = i8x16.splat(0);
  const modulus = i8x16.splat(<i8>(digitWeight(8 - up) << up));
  for (let at = 0; at < length; at += 16) {
    const factor = i16x8.shl(v128.load(a + at), up);
    const bits = v128.load(b + at);
    const high = INPUTS > 1 ? timesGenerator(addFourBits(zero, factor, bits, zero, modulus), zero, modulus) : zero;
    const product = i16x8.shr_u(addFourBits(high, factor, i16x8.shl(bits, 4), zero, modulus), up);
    if (length - at < 16) storeFirst(target + at, product, length - at);
    else v128.store(target + at, product);
  }
}

/** target[i] = a[i] · b[i]. Most fields go through the logarithms, since WebAssembly SIMD cannot gather. */
export function multiplyEach(target: usize, a: usize, b: usize, length: i32): void {
  if (FAMILY === BINARY && PLANES === 1) {
    multiplyBytes(target, a, b, length);
    return;
  }
  let at = FAMILY === NARROW && PLANES === 2 && length >= 16 ? length & ~15 : 0;
  if (FAMILY === NARROW && at > 0) multiplyPairs(target, a, b, at);
  for (; at < length; at++) write(target + at, times(read(a + at), read(b + at)));
}

// @inline
function exclusiveOrOfLanes(x: v128): u32 {
  let folded = i64x2.extract_lane(x, 0) ^ i64x2.extract_lane(x, 1);
  folded ^= folded >>> 32;
  folded ^= folded >>> 16;
  return <u32>(folded ^ (folded >>> 8)) & 255;
}

/** For symbols of one byte: the sums of those of `a` at which each bit of `b` is set, all in one pass. */
function dotOfBytes(a: usize, b: usize, length: i32): u32 {
  const zero = i8x16.splat(0);
  const up = clz(units) - 24;
  let s0 = zero;
  let s1 = zero;
  let s2 = zero;
  let s3 = zero;
  let s4 = zero;
  let s5 = zero;
  let s6 = zero;
  let s7 = zero;
  let at = (length - 1) & ~15;
  let x = v128.and(v128.load(a + at), firstLanes(length - at));
  do {
    let bits = v128.load(b + at);
    s7 = v128.xor(s7, v128.and(i8x16.lt_s(bits, zero), x));
    bits = i8x16.add(bits, bits);
    s6 = v128.xor(s6, v128.and(i8x16.lt_s(bits, zero), x));
    bits = i8x16.add(bits, bits);
    s5 = v128.xor(s5, v128.and(i8x16.lt_s(bits, zero), x));
    bits = i8x16.add(bits, bits);
    s4 = v128.xor(s4, v128.and(i8x16.lt_s(bits, zero), x));
    bits = i8x16.add(bits, bits);
    s3 = v128.xor(s3, v128.and(i8x16.lt_s(bits, zero), x));
    bits = i8x16.add(bits, bits);
    s2 = v128.xor(s2, v128.and(i8x16.lt_s(bits, zero), x));
    bits = i8x16.add(bits, bits);
    s1 = v128.xor(s1, v128.and(i8x16.lt_s(bits, zero), x));
    bits = i8x16.add(bits, bits);
    s0 = v128.xor(s0, v128.and(i8x16.lt_s(bits, zero), x));
    at -= 16;
    x = v128.load(a + at);
  } while (at >= 0);
  const modulus = i8x16.splat(<i8>(digitWeight(8 - up) << up));
  let sum = i16x8.shl(s7, up);
  sum = v128.xor(timesGenerator(sum, zero, modulus), i16x8.shl(s6, up));
  sum = v128.xor(timesGenerator(sum, zero, modulus), i16x8.shl(s5, up));
  sum = v128.xor(timesGenerator(sum, zero, modulus), i16x8.shl(s4, up));
  sum = v128.xor(timesGenerator(sum, zero, modulus), i16x8.shl(s3, up));
  sum = v128.xor(timesGenerator(sum, zero, modulus), i16x8.shl(s2, up));
  sum = v128.xor(timesGenerator(sum, zero, modulus), i16x8.shl(s1, up));
  sum = v128.xor(timesGenerator(sum, zero, modulus), i16x8.shl(s0, up));
  return exclusiveOrOfLanes(sum) >> up;
}

/** The sum of the symbols of `a` at which bit number `bit` of `b` is set. */
// @inline
function sumWhereBitSet(a: usize, b: usize, bit: i32, length: i32): u32 {
  const distance = plane;
  const probe = i8x16.shl(i8x16.splat(1), bit & 7);
  const bits = b + distance * (bit >> 3);
  let low = i8x16.splat(0);
  let high = low;
  let at = (length - 1) & ~15;
  let mask = v128.and(probe, firstLanes(length - at));
  do {
    const chosen = i8x16.eq(v128.and(v128.load(bits + at), mask), probe);
    low = v128.xor(low, v128.and(v128.load(a + at), chosen));
    high = v128.xor(high, v128.and(v128.load(a + at + distance), chosen));
    mask = probe;
    at -= 16;
  } while (at >= 0);
  return exclusiveOrOfLanes(low) | (exclusiveOrOfLanes(high) << 8);
}

// @inline
function digits(at: usize, digit: i32): v128 {
  if (FAMILY !== TERNARY) return v128.load(at + plane * digit);
  const pairs = i8x16.swizzle(v128.load(SPREAD), v128.load(at + plane * (digit >> 1)));
  return v128.and(i16x8.shr_u(pairs, 4 * (digit & 1)), i8x16.splat(15));
}

/** The inner product, in the prime field, of digit i of `a` with digit j of `b`. */
// @inline
function digitProduct(a: usize, i: i32, b: usize, j: i32, length: i32): u32 {
  let total: u64 = 0;
  // 8192 rounds of four products below 256² cannot overflow a 32-bit lane.
  for (let start = 0; start < length; start += 16 * 8192) {
    let sums = i32x4.splat(0);
    for (let at = start; at < min(length, start + 16 * 8192); at += 16) {
      const x = v128.and(digits(a + at, i), firstLanes(min(16, length - at)));
      const y = digits(b + at, j);
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(x), i16x8.extend_low_i8x16_u(y)));
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(x), i16x8.extend_high_i8x16_u(y)));
    }
    const pair = i64x2.add(i64x2.extend_low_i32x4_u(sums), i64x2.extend_high_i32x4_u(sums));
    total += i64x2.extract_lane(pair, 0) + i64x2.extract_lane(pair, 1);
  }
  return <u32>(total % prime);
}

/** Σ a[i] · b[i], split by digits into sums over the prime field. */
export function dot(a: usize, b: usize, length: i32): u32 {
  if (length <= 0) return 0;
  if (FAMILY === BINARY && PLANES === 1) return dotOfBytes(a, b, length);
  let sum: u32 = 0;
  if (FAMILY === BINARY) {
    for (let bit = 0; bit < 4 * INPUTS; bit++) sum ^= times(sumWhereBitSet(a, b, bit, length), 1 << bit);
    return sum;
  }
  const count = FAMILY === TERNARY ? 2 * PLANES : PLANES;
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++) sum = plus(sum, times(digitProduct(a, i, b, j, length), digitWeight(i + j)));
  }
  return sum;
}
