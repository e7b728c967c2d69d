// Products of constant matrices over GF(p²) and GF(p⁴) for p from 5 to 13, by Kronecker substitution.
//
// A symbol with the digits x and y, taken between −p/2 and p/2, becomes the 16-bit integer x + 2¹¹·y. A sum of products
// of such integers has the three coefficients of a quadratic in the generator at bits 0, 11 and 22. One instruction
// takes eight products, and nothing is reduced until the sum is complete.
//
// In GF(p⁴) a symbol is two such integers, b = b₀ + g²·b₁ for the generator g. So a·b = a·b₀ + (a·g²)·b₁ takes two terms, and
// two lines: one for the low halves of a and a·g², and one for their high halves.
import { blockOf } from './add-scaled';
import { highHalves, lowHalves } from './interleave';
import { firstLanes, PACKED, plane, prime, SCRATCH, SOURCES, TARGETS, units } from './layout';
import { nearResidue, shortReciprocal } from './short-sums';
import { digitWeight, read, times } from './symbol';

/** The number of 16-bit integers that a symbol becomes. */
const HALVES: i32 = PLANES === 4 ? 2 : 1;
const HEIGHT: i32 = 256;
/** Constants in every lane. */
const BIAS: usize = PACKED;
const FIELD: usize = BIAS + 16;
/** The digits of the generator's power PLANES. */
const OVERFLOW: usize = FIELD + 16;
const RECIPROCAL: usize = OVERFLOW + 64;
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
  for (let k = 0, rest = digitWeight(PLANES); k < PLANES; k++, rest /= prime)
    v128.store(OVERFLOW + 16 * k, i16x8.splat(<i16>(rest % prime)));
  v128.store(RECIPROCAL, shortReciprocal());
  v128.store(PRIME, i16x8.splat(<i16>prime));
  v128.store(PRIME_BYTES, i8x16.splat(<i8>prime));
  for (let digit = 0; digit < 16; digit++) {
    const value = digit > half ? digit - <i32>prime : digit;
    store<i8>(BALANCED + digit, value);
    store<i8>(BALANCED + digit, 8 * value, 16);
  }
  for (let symbol: u32 = 1; HALVES > 1 && symbol <= units; symbol++) {
    storeHalves(blockOf(symbol), symbol);
    storeHalves(blockOf(symbol) + 2, times(symbol, digitWeight(2)));
  }
}

/** The two integers of a symbol of GF(p⁴), four bytes apart. */
function storeHalves(at: usize, symbol: u32): void {
  for (let half = 0; half < 2; half++, symbol /= prime * prime) {
    const low = <i32>load<i8>(BALANCED + (symbol % prime));
    store<i16>(at + 4 * half, low + ((<i32>load<i8>(BALANCED + ((symbol / prime) % prime))) << 11));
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
  for (let k = 0, at = B; k < inner; k += 2 / HALVES, at += 64) {
    // A last row without a partner is repeated, and meets a zero in A.
    const first = load<u32>(sources + 4 * k) + column;
    const second = HALVES > 1 ? first + 2 * plane : load<u32>(sources + 4 * min(k + 1, inner - 1)) + column;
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

/** For GF(p⁴), where the two lines of one row take the place of two rows. */
function packBlocks(a: usize, strideA: usize, rows: i32, inner: i32): void {
  for (let at = A; rows > 0; rows--, a += strideA) {
    for (let k = 0; k < inner; k++, at += 32) {
      const block = blockOf(read(a + k));
      v128.store(at, v128.load32_splat(block));
      v128.store(at, v128.load32_splat(block, 4), 16);
    }
  }
}

/** A residue above −p and below p, of numbers below 2¹⁴. */
// @inline
function residue(x: v128): v128 {
  return nearResidue(x, v128.load(PRIME), v128.load(RECIPROCAL));
}

/** Adds to a plane sixteen coefficients, and its share of as many coefficients of the generator's power PLANES. */
// @inline
function addFolded(target: usize, first: v128, second: v128, top0: v128, top1: v128, share: v128): void {
  const signed = i8x16.narrow_i16x8_s(
    residue(i16x8.add(first, i16x8.mul(top0, share))),
    residue(i16x8.add(second, i16x8.mul(top1, share))),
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

/** Adds the two lower coefficients of sixteen sums to the first two planes, with their shares of the top coefficients. */
// @inline
function addTwoPlanes(
  target: usize,
  s0: v128,
  s1: v128,
  s2: v128,
  s3: v128,
  top0: v128,
  top1: v128,
  field: v128,
): void {
  addFolded(target, coefficients(s0, s1, 0, field), coefficients(s2, s3, 0, field), top0, top1, v128.load(OVERFLOW));
  addFolded(
    target + plane,
    coefficients(s0, s1, 11, field),
    coefficients(s2, s3, 11, field),
    top0,
    top1,
    v128.load(OVERFLOW, 16),
  );
}

// @inline
function addSums(target: usize, s0: v128, s1: v128, s2: v128, s3: v128): void {
  const field = v128.load(FIELD);
  addTwoPlanes(target, s0, s1, s2, s3, coefficients(s0, s1, 22, field), coefficients(s2, s3, 22, field), field);
}

/** Adds the lines s and t of one row over GF(p⁴), which hold the generator's powers 0 to 2, and 2 to 4. */
// @inline
function addLines(target: usize, s0: v128, s1: v128, s2: v128, s3: v128, t0: v128, t1: v128, t2: v128, t3: v128): void {
  const field = v128.load(FIELD);
  const top0 = coefficients(t0, t1, 22, field);
  const top1 = coefficients(t2, t3, 22, field);
  addTwoPlanes(target, s0, s1, s2, s3, top0, top1, field);
  const shared0 = i16x8.add(coefficients(s0, s1, 22, field), coefficients(t0, t1, 0, field));
  const shared1 = i16x8.add(coefficients(s2, s3, 22, field), coefficients(t2, t3, 0, field));
  addFolded(target + 2 * plane, shared0, shared1, top0, top1, v128.load(OVERFLOW, 32));
  addFolded(
    target + 3 * plane,
    coefficients(t0, t1, 11, field),
    coefficients(t2, t3, 11, field),
    top0,
    top1,
    v128.load(OVERFLOW, 48),
  );
}

/** Two lines at a time. */
function addProducts(targets: usize, rows: i32, inner: i32, column: i32): void {
  const end = <usize>((HALVES * inner + 1) >> 1) * 64;
  for (let factors = A; rows > 0; rows -= 2 / HALVES, targets += 8 / HALVES) {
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
    if (HALVES > 1) addLines(load<u32>(targets) + column, s0, s1, s2, s3, t0, t1, t2, t3);
    else addSums(load<u32>(targets) + column, s0, s1, s2, s3);
    if (HALVES === 1 && rows > 1) addSums(load<u32>(targets, 4) + column, t0, t1, t2, t3);
  }
}

export function multiplyPacked(a: usize, strideA: usize, rows: i32, inner: i32, length: i32): void {
  for (let row = 0; row < rows; row += HEIGHT) {
    const height = min(HEIGHT, rows - row);
    for (let k = 0; k < inner; k += depth / HALVES) {
      const count = min(depth / HALVES, inner - k);
      if (HALVES > 1) packBlocks(a + strideA * row + k, strideA, height, count);
      else packFactors(a + strideA * row + k, strideA, height, count);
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
    addFolded(target, i16x8.mul(x0, u0), i16x8.mul(x1, u1), top0, top1, v128.load(OVERFLOW));
    addFolded(target + plane, middle0, middle1, top0, top1, v128.load(OVERFLOW, 16));
  }
}
