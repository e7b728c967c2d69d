// Between symbols and bit slices, in characteristic 2 and 3. A slice is one register with one bit of each of 128
// symbols. A binary digit is one slice, and a ternary digit is two: where it is 1, and where it is −1.
import { firstLanes, HIGH_DIGIT, LOW_DIGIT, plane, SPREAD, TERNARY, TILE } from './layout';
import { SLOT } from './slice-arithmetic';

/** How many bytes hold the bits of a symbol. */
const BYTES: i32 = FAMILY === TERNARY ? (PLANES + 1) >> 1 : PLANES;

/** Byte number `index` of the bits of sixteen symbols. */
// @inline
function bitsOf(source: usize, index: i32): v128 {
  if (FAMILY !== TERNARY) return v128.load(source + plane * index);
  const low = i8x16.swizzle(
    i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 0, 0, 0, 0, 0, 0, 0),
    v128.load(source + plane * 2 * index),
  );
  if (2 * index + 1 === PLANES) return low;
  const high = v128.load(source + plane * (2 * index + 1));
  return v128.or(low, i8x16.swizzle(i8x16(0, 16, 32, 64, 80, 96, -128, -112, -96, 0, 0, 0, 0, 0, 0, 0), high));
}

// @inline
function difference(a: v128, b: v128, distance: i32, mask: v128): v128 {
  return v128.and(v128.xor(i16x8.shr_u(a, distance), b), mask);
}

/** In each byte lane of eight registers, transposes the 8 × 8 bits. It is its own inverse. */
// @inline
function transposeBits(target: usize, targetStride: usize, source: usize, sourceStride: usize): void {
  let r0 = v128.load(source);
  let r1 = v128.load(source + sourceStride);
  let r2 = v128.load(source + 2 * sourceStride);
  let r3 = v128.load(source + 3 * sourceStride);
  let r4 = v128.load(source + 4 * sourceStride);
  let r5 = v128.load(source + 5 * sourceStride);
  let r6 = v128.load(source + 6 * sourceStride);
  let r7 = v128.load(source + 7 * sourceStride);
  let mask = i8x16.splat(0x0f);
  let t: v128;
  t = difference(r0, r4, 4, mask);
  r0 = v128.xor(r0, i16x8.shl(t, 4));
  r4 = v128.xor(r4, t);
  t = difference(r1, r5, 4, mask);
  r1 = v128.xor(r1, i16x8.shl(t, 4));
  r5 = v128.xor(r5, t);
  t = difference(r2, r6, 4, mask);
  r2 = v128.xor(r2, i16x8.shl(t, 4));
  r6 = v128.xor(r6, t);
  t = difference(r3, r7, 4, mask);
  r3 = v128.xor(r3, i16x8.shl(t, 4));
  r7 = v128.xor(r7, t);
  mask = i8x16.splat(0x33);
  t = difference(r0, r2, 2, mask);
  r0 = v128.xor(r0, i16x8.shl(t, 2));
  r2 = v128.xor(r2, t);
  t = difference(r1, r3, 2, mask);
  r1 = v128.xor(r1, i16x8.shl(t, 2));
  r3 = v128.xor(r3, t);
  t = difference(r4, r6, 2, mask);
  r4 = v128.xor(r4, i16x8.shl(t, 2));
  r6 = v128.xor(r6, t);
  t = difference(r5, r7, 2, mask);
  r5 = v128.xor(r5, i16x8.shl(t, 2));
  r7 = v128.xor(r7, t);
  mask = i8x16.splat(0x55);
  t = difference(r0, r1, 1, mask);
  r0 = v128.xor(r0, i16x8.shl(t, 1));
  r1 = v128.xor(r1, t);
  t = difference(r2, r3, 1, mask);
  r2 = v128.xor(r2, i16x8.shl(t, 1));
  r3 = v128.xor(r3, t);
  t = difference(r4, r5, 1, mask);
  r4 = v128.xor(r4, i16x8.shl(t, 1));
  r5 = v128.xor(r5, t);
  t = difference(r6, r7, 1, mask);
  r6 = v128.xor(r6, i16x8.shl(t, 1));
  r7 = v128.xor(r7, t);
  v128.store(target, r0);
  v128.store(target + targetStride, r1);
  v128.store(target + 2 * targetStride, r2);
  v128.store(target + 3 * targetStride, r3);
  v128.store(target + 4 * targetStride, r4);
  v128.store(target + 5 * targetStride, r5);
  v128.store(target + 6 * targetStride, r6);
  v128.store(target + 7 * targetStride, r7);
}

/** The slices of 128 symbols, whatever lies past the end of a vector included. Their bits are in an order of their own. */
export function slice(target: usize, source: usize): void {
  for (let index = 0; index < BYTES; index++) {
    if (FAMILY === TERNARY) for (let at = 0; at < 128; at += 16) v128.store(TILE + at, bitsOf(source + at, index));
    transposeBits(target + 8 * SLOT * index, SLOT, FAMILY === TERNARY ? TILE : source + plane * index, 16);
  }
}

/** Adds two ternary digits, given by their four bits, to a plane. */
// @inline
function addDigits(target: usize, bits: v128): void {
  const nibble = i8x16.splat(15);
  const addend = i8x16.swizzle(i8x16(0, 1, 2, 0, 16, 17, 18, 0, 32, 33, 34, 0, 0, 0, 0, 0), v128.and(bits, nibble));
  const sum = i8x16.add(addend, i8x16.swizzle(v128.load(SPREAD), v128.load(target)));
  const low = i8x16.swizzle(v128.load(LOW_DIGIT), v128.and(sum, nibble));
  v128.store(target, i8x16.add(low, i8x16.swizzle(v128.load(HIGH_DIGIT), v128.and(i16x8.shr_u(sum, 4), nibble))));
}

/** Adds the first `count` symbols of such slices to a vector. */
export function addSliced(target: usize, slices: usize, count: i32): void {
  for (let index = 0; index < BYTES; index++) {
    transposeBits(TILE, 16, slices + 8 * SLOT * index, SLOT);
    let at = (count - 1) & ~15;
    let bits = v128.and(v128.load(TILE + at), firstLanes(count - at));
    for (; at >= 0; at -= 16, bits = v128.load(TILE + at)) {
      if (FAMILY === TERNARY) {
        addDigits(target + plane * 2 * index + at, bits);
        if (2 * index + 1 < PLANES) addDigits(target + plane * (2 * index + 1) + at, i16x8.shr_u(bits, 4));
      } else {
        v128.store(target + plane * index + at, v128.xor(v128.load(target + plane * index + at), bits));
      }
    }
  }
}

/** The slices of up to SIDE symbols with their bits in order: sixteen to a register, padded with zeros. */
// @inline
export function sliceInOrder(target: usize, source: usize, count: i32, slices: i32): void {
  for (let index = 0; index < BYTES; index++) {
    const top = min(8, slices - 8 * index) - 1;
    for (let at = 0; at < count; at += 16) {
      let bits = i16x8.shl(v128.and(bitsOf(source + at, index), firstLanes(min(16, count - at))), 7 - top);
      for (let bit = top; bit >= 0; bit--, bits = i8x16.add(bits, bits)) {
        store<u16>(target + SLOT * (8 * index + bit) + at, i8x16.bitmask(bits));
      }
    }
  }
}
