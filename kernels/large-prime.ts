// Arithmetic modulo a prime above 251, in 32-bit lanes.
import { highHalves, lowHalves } from './interleave';
import { firstLanes, plane, prime } from './layout';

/** Adding 1.5·2²³ rounds a float below 2²² in size to an integer, which then stands in its low bits. */
const ROUNDER: f32 = 12582912;

/**
 * x modulo p, for |x| ≤ 2²¹·p. The quotient is rounded from a float, whose error of less than a half leaves a remainder
 * above −p and below p.
 */
// @inline
export function residueOf(x: v128, modulus: v128, reciprocal: v128, rounder: v128): v128 {
  const quotient = i32x4.sub(f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(x), reciprocal), rounder), rounder);
  const rest = i32x4.sub(x, i32x4.mul(quotient, modulus));
  return i32x4.min_u(rest, i32x4.add(rest, modulus));
}

// @inline
export function roundingConstant(): v128 {
  return f32x4.splat(ROUNDER);
}

/** Stores sixteen symbols from 32-bit lanes. */
// @inline
export function storeResidues(target: usize, r0: v128, r1: v128, r2: v128, r3: v128): void {
  const first = i16x8.narrow_i32x4_u(r0, r1);
  const second = i16x8.narrow_i32x4_u(r2, r3);
  const byte = i16x8.splat(255);
  v128.store(target, i8x16.narrow_i16x8_u(v128.and(first, byte), v128.and(second, byte)));
  v128.store(target + plane, i8x16.narrow_i16x8_u(i16x8.shr_u(first, 8), i16x8.shr_u(second, 8)));
}

/**
 * target += factor · source. Both symbols are lowered by 2¹⁵ to fit signed 16-bit lanes, where one instruction takes
 * source·factor + target with the factor between −p/2 and p/2. A constant then makes up for the lowering.
 */
export function addLargeMultiple(target: usize, source: usize, factor: u32, length: usize): void {
  const p = prime;
  const distance = plane;
  const modulus = i32x4.splat(p);
  const reciprocal = f32x4.splat(<f32>1 / <f32>p);
  const rounder = roundingConstant();
  const balanced = <i32>(factor > p >> 1 ? factor - p : factor);
  const factors = i32x4.splat((balanced & 0xffff) | 0x10000);
  const offset = i32x4.splat((balanced + 1) << 15);
  const sign = i8x16.splat(-128);
  let at = <isize>((length - 1) & ~15);
  let mask = firstLanes(length - at);
  do {
    const sourceLow = v128.and(v128.load(source + at), mask);
    const sourceHigh = v128.xor(v128.and(v128.load(source + at + distance), mask), sign);
    const targetLow = v128.load(target + at);
    const targetHigh = v128.xor(v128.load(target + at + distance), sign);
    const lows0 = lowHalves(sourceLow, targetLow);
    const highs0 = lowHalves(sourceHigh, targetHigh);
    const lows1 = highHalves(sourceLow, targetLow);
    const highs1 = highHalves(sourceHigh, targetHigh);
    storeResidues(
      target + at,
      residueOf(i32x4.add(i32x4.dot_i16x8_s(lowHalves(lows0, highs0), factors), offset), modulus, reciprocal, rounder),
      residueOf(i32x4.add(i32x4.dot_i16x8_s(highHalves(lows0, highs0), factors), offset), modulus, reciprocal, rounder),
      residueOf(i32x4.add(i32x4.dot_i16x8_s(lowHalves(lows1, highs1), factors), offset), modulus, reciprocal, rounder),
      residueOf(i32x4.add(i32x4.dot_i16x8_s(highHalves(lows1, highs1), factors), offset), modulus, reciprocal, rounder),
    );
    mask = firstLanes(16);
    at -= 16;
  } while (at >= 0);
}
