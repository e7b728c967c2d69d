// Products of two vectors, where neither factor is a constant whose tables could be used.
import { BINARY, firstLanes, plane, prime, SPREAD, TERNARY } from './layout';
import { plus, power, read, times, write } from './symbol';

/** target[i] = a[i] · b[i]. This goes through the logarithms, since WebAssembly SIMD cannot gather. */
export function multiplyEach(target: usize, a: usize, b: usize, length: i32): void {
  for (let at = 0; at < length; at++) write(target + at, times(read(a + at), read(b + at)));
}

// @inline
function exclusiveOrOfLanes(x: v128): u32 {
  let folded = i64x2.extract_lane(x, 0) ^ i64x2.extract_lane(x, 1);
  folded ^= folded >>> 32;
  folded ^= folded >>> 16;
  return <u32>(folded ^ (folded >>> 8)) & 255;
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
    if (PLANES > 1) high = v128.xor(high, v128.and(v128.load(a + at + distance), chosen));
    mask = probe;
    at -= 16;
  } while (at >= 0);
  return exclusiveOrOfLanes(low) | (PLANES > 1 ? exclusiveOrOfLanes(high) << 8 : 0);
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
  // 8192 rounds of four products below 251² cannot overflow a 32-bit lane.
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
  let sum: u32 = 0;
  if (FAMILY === BINARY) {
    for (let bit = 0; bit < 4 * INPUTS; bit++) sum ^= times(sumWhereBitSet(a, b, bit, length), 1 << bit);
    return sum;
  }
  const count = FAMILY === TERNARY ? 2 * PLANES : PLANES;
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++) sum = plus(sum, times(digitProduct(a, i, b, j, length), power(i + j)));
  }
  return sum;
}
