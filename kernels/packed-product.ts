// Products of constant matrices over GF(p²) for p from 5 to 13, by Kronecker substitution.
//
// A symbol with the digits x and y, taken between −p/2 and p/2, becomes the 16-bit integer x + 2¹¹·y. A sum of products
// of such integers has the three coefficients of a quadratic in the generator at bits 0, 11 and 22. One instruction
// takes eight products, and nothing is reduced until the sum is complete.
import { highHalves, lowHalves } from './interleave';
import { firstLanes, PACKED, plane, prime, SCRATCH, SOURCES, TARGETS } from './layout';
import { digitWeight } from './symbol';

const HEIGHT: i32 = 256;
/** Constants in every lane. */
const BIAS: usize = PACKED;
const FIELD: usize = BIAS + 16;
const SQUARE: usize = FIELD + 16;
const RECIPROCAL: usize = SQUARE + 32;
const PRIME: usize = RECIPROCAL + 16;
const PRIME_BYTES: usize = PRIME + 16;
/** For each digit, its balanced value; and eight times that. */
const BALANCED: usize = PRIME_BYTES + 16;
/** For each two rows of B, sixteen columns with their symbols side by side. */
const B: usize = SCRATCH;
/** For each two rows of A, and each two of their symbols, a register for each row that repeats them. */
const A: usize = B + 64 * 64;

/** The most terms of a sum, which is even. */
let depth: i32 = 0;

export function preparePacked(): void {
  const half = <i32>prime >> 1;
  depth = min(64, (505 / (half * half)) & ~1);
  // It makes each coefficient positive without changing its residue.
  const bias = depth * half * half;
  const small = bias + <i32>prime - 1 - ((bias + <i32>prime - 1) % <i32>prime);
  v128.store(BIAS, i32x4.splat(small + ((2 * small) << 11) + (small << 22)));
  v128.store(FIELD, i32x4.splat(2047));
  v128.store(SQUARE, i16x8.splat(<i16>(digitWeight(2) % prime)));
  v128.store(SQUARE, i16x8.splat(<i16>(digitWeight(2) / prime)), 16);
  v128.store(RECIPROCAL, i16x8.splat(<i16>((32768 + half) / prime)));
  v128.store(PRIME, i16x8.splat(<i16>prime));
  v128.store(PRIME_BYTES, i8x16.splat(<i8>prime));
  for (let digit = 0; digit < 16; digit++) {
    const value = digit > half ? digit - <i32>prime : digit;
    store<i8>(BALANCED + digit, value);
    store<i8>(BALANCED + digit, 8 * value, 16);
  }
}

/** The low bytes of the integers of sixteen symbols, which are zero outside the mask. */
// @inline
function lowBytes(source: usize, mask: v128): v128 {
  return v128.and(i8x16.swizzle(v128.load(BALANCED), v128.load(source)), mask);
}

// @inline
function highBytes(source: usize, mask: v128, low: v128): v128 {
  const high = v128.and(i8x16.swizzle(v128.load(BALANCED, 16), v128.load(source + plane)), mask);
  return i8x16.add(high, i8x16.lt_s(low, i8x16.splat(0)));
}

function packSources(sources: usize, inner: i32, column: i32, mask: v128): void {
  for (let k = 0, at = B; k < inner; k += 2, at += 64) {
    // A last row without a partner is repeated, and meets a zero in A.
    const first = load<u32>(sources + 4 * k) + column;
    const second = load<u32>(sources + 4 * min(k + 1, inner - 1)) + column;
    const low0 = lowBytes(first, mask);
    const low1 = lowBytes(second, mask);
    const high0 = highBytes(first, mask, low0);
    const high1 = highBytes(second, mask, low1);
    let lows = lowHalves(low0, low1);
    let highs = lowHalves(high0, high1);
    v128.store(at, lowHalves(lows, highs));
    v128.store(at, highHalves(lows, highs), 16);
    lows = highHalves(low0, low1);
    highs = highHalves(high0, high1);
    v128.store(at, lowHalves(lows, highs), 32);
    v128.store(at, highHalves(lows, highs), 48);
  }
}

// @inline
function storeRepeated(at: usize, pairs: v128): void {
  v128.store(at, v128.shuffle<i32>(pairs, pairs, 0, 0, 0, 0));
  v128.store(at, v128.shuffle<i32>(pairs, pairs, 1, 1, 1, 1), 32);
  v128.store(at, v128.shuffle<i32>(pairs, pairs, 2, 2, 2, 2), 64);
  v128.store(at, v128.shuffle<i32>(pairs, pairs, 3, 3, 3, 3), 96);
}

/** Sixteen symbols at a time, so it writes past each row's registers before the next rows' are there. */
function packFactors(a: usize, strideA: usize, rows: i32, inner: i32): void {
  for (let row = 0; row < rows; row++, a += strideA) {
    const start = A + (row >> 1) * 16 * ((inner + 1) & ~1) + (row & 1) * 16;
    for (let k = 0; k < inner; k += 16) {
      const mask = firstLanes(min(16, inner - k));
      const low = lowBytes(a + k, mask);
      const high = highBytes(a + k, mask, low);
      storeRepeated(start + 16 * k, lowHalves(low, high));
      storeRepeated(start + 16 * k + 128, highHalves(low, high));
    }
  }
}

/** A residue above −p and below p, of numbers below 2¹⁴. */
// @inline
function residue(x: v128): v128 {
  return i16x8.sub(x, i16x8.mul(i16x8.q15mulr_sat_s(x, v128.load(RECIPROCAL)), v128.load(PRIME)));
}

/** Adds to a plane sixteen coefficients, and its share of as many coefficients of the generator's square. */
// @inline
function addFolded(target: usize, first: v128, second: v128, top0: v128, top1: v128, square: v128): void {
  const signed = i8x16.narrow_i16x8_s(
    residue(i16x8.add(first, i16x8.mul(top0, square))),
    residue(i16x8.add(second, i16x8.mul(top1, square))),
  );
  const modulus = v128.load(PRIME_BYTES);
  const sum = i8x16.add(v128.load(target), i8x16.min_u(signed, i8x16.add(signed, modulus)));
  v128.store(target, i8x16.min_u(sum, i8x16.sub(sum, modulus)));
}

// @inline
function coefficients(first: v128, second: v128, shift: i32, field: v128): v128 {
  if (shift === 22) return i16x8.narrow_i32x4_s(i32x4.shr_u(first, 22), i32x4.shr_u(second, 22));
  if (shift === 0) return i16x8.narrow_i32x4_s(v128.and(first, field), v128.and(second, field));
  return i16x8.narrow_i32x4_s(v128.and(i32x4.shr_u(first, 11), field), v128.and(i32x4.shr_u(second, 11), field));
}

// @inline
function addSums(target: usize, s0: v128, s1: v128, s2: v128, s3: v128): void {
  const field = v128.load(FIELD);
  const top0 = coefficients(s0, s1, 22, field);
  const top1 = coefficients(s2, s3, 22, field);
  addFolded(target, coefficients(s0, s1, 0, field), coefficients(s2, s3, 0, field), top0, top1, v128.load(SQUARE));
  addFolded(
    target + plane,
    coefficients(s0, s1, 11, field),
    coefficients(s2, s3, 11, field),
    top0,
    top1,
    v128.load(SQUARE, 16),
  );
}

/** Two rows at a time. */
function addProducts(targets: usize, rows: i32, inner: i32, column: i32): void {
  const end = <usize>((inner + 1) >> 1) * 64;
  for (let factors = A; rows > 0; rows -= 2, targets += 8) {
    let s0 = v128.load(BIAS);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let t0 = s0;
    let t1 = s0;
    let t2 = s0;
    let t3 = s0;
    let at: usize = 0;
    do {
      const first = v128.load(factors);
      const second = v128.load(factors, 16);
      let x = v128.load(at, B);
      s0 = i32x4.add(s0, i32x4.dot_i16x8_s(x, first));
      t0 = i32x4.add(t0, i32x4.dot_i16x8_s(x, second));
      x = v128.load(at, B + 16);
      s1 = i32x4.add(s1, i32x4.dot_i16x8_s(x, first));
      t1 = i32x4.add(t1, i32x4.dot_i16x8_s(x, second));
      x = v128.load(at, B + 32);
      s2 = i32x4.add(s2, i32x4.dot_i16x8_s(x, first));
      t2 = i32x4.add(t2, i32x4.dot_i16x8_s(x, second));
      x = v128.load(at, B + 48);
      s3 = i32x4.add(s3, i32x4.dot_i16x8_s(x, first));
      t3 = i32x4.add(t3, i32x4.dot_i16x8_s(x, second));
      factors += 32;
      at += 64;
    } while (at < end);
    addSums(load<u32>(targets) + column, s0, s1, s2, s3);
    if (rows > 1) addSums(load<u32>(targets, 4) + column, t0, t1, t2, t3);
  }
}

export function multiplyPacked(a: usize, strideA: usize, rows: i32, inner: i32, length: i32): void {
  for (let row = 0; row < rows; row += HEIGHT) {
    const height = min(HEIGHT, rows - row);
    for (let k = 0; k < inner; k += depth) {
      const count = min(depth, inner - k);
      packFactors(a + strideA * row + k, strideA, height, count);
      for (let column = 0; column < length; column += 16) {
        packSources(SOURCES + 4 * k, count, column, firstLanes(min(16, length - column)));
        addProducts(TARGETS + 4 * row, height, count, column);
      }
    }
  }
}

/** target[i] = a[i] · b[i] for whole registers, in 16-bit lanes. */
export function multiplyPairs(target: usize, a: usize, b: usize, length: i32): void {
  const zero = i8x16.splat(0);
  for (const end = target + length; target < end; target += 16, a += 16, b += 16) {
    const x0 = v128.load8x8_u(a);
    const y0 = v128.load8x8_u(a + plane);
    const u0 = v128.load8x8_u(b);
    const v0 = v128.load8x8_u(b + plane);
    const x1 = v128.load8x8_u(a, 8);
    const y1 = v128.load8x8_u(a + plane, 8);
    const u1 = v128.load8x8_u(b, 8);
    const v1 = v128.load8x8_u(b + plane, 8);
    v128.store(target, zero);
    v128.store(target + plane, zero);
    const top0 = i16x8.mul(y0, v0);
    const top1 = i16x8.mul(y1, v1);
    const middle0 = i16x8.add(i16x8.mul(x0, v0), i16x8.mul(y0, u0));
    const middle1 = i16x8.add(i16x8.mul(x1, v1), i16x8.mul(y1, u1));
    addFolded(target, i16x8.mul(x0, u0), i16x8.mul(x1, u1), top0, top1, v128.load(SQUARE));
    addFolded(target + plane, middle0, middle1, top0, top1, v128.load(SQUARE, 16));
  }
}
