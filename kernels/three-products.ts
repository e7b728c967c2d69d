// Products of constant matrices over GF(p²) for p from 17 to 31, where a product of symbols takes three products of integers.
//
// A symbol multiplies the digits (b₀, b₁) of another by a matrix (cᵢⱼ) with c₀₁ = s·c₁₀, where s depends only on the field.
// With z = b₀ + s·b₁, the digits of the product are c₁₀·z + (c₀₀ − c₁₀)·b₀ and c₁₀·z + (c₁₁ − c₀₁)·b₁. All the integers are taken
// around zero, and their sums stay in 16-bit lanes until they are complete.
import { blockOf } from './add-scaled';
import { firstLanes, plane, prime, SCRATCH, SOURCES, TARGETS } from './layout';
import { addShortSums, balancedDigits, nearResidue, shortReciprocal } from './short-sums';
import { read } from './symbol';

/** The most rows of A and of B at a time. */
const HEIGHT: i32 = 128;
const DEPTH: i32 = 64;
/** Three parts, for z, b₀ and b₁. Each has 32 columns of every row of B. */
const B: usize = SCRATCH;
const PART: usize = <usize>DEPTH * 64;
/** The sums of the products with z, for two rows. */
const SHARED: usize = B + 3 * PART;
/** For each two rows of A and each column, 32 bytes: for each part, the factors of both rows, each in both halves of 32 bits. */
const A: usize = SHARED + 128;

// @inline
function twice(factor: i32): i32 {
  return (factor & 0xffff) * 0x10001;
}

function packFactors(a: usize, strideA: usize, rows: i32, inner: i32): void {
  for (let row = 0; row < rows; row++, a += strideA) {
    for (let k = 0, at = A + 32 * inner * (row >> 1) + 4 * (row & 1); k < inner; k++, at += 32) {
      const block = blockOf(read(a + k));
      store<i32>(at, twice(load<i16>(block, 4)));
      store<i32>(at, twice(<i32>load<i16>(block) - load<i16>(block, 4)), 8);
      store<i32>(at, twice(<i32>load<i16>(block, 6) - load<i16>(block, 2)), 16);
    }
  }
}

/** Sixteen columns of B, which are zero outside the mask. */
function packSources(at: usize, sources: usize, inner: i32, column: i32, mask: v128, reciprocal: v128): void {
  const distance = plane;
  const modulus = i8x16.splat(<i8>prime);
  const half = i8x16.splat(<i8>(prime >> 1));
  const wideModulus = i16x8.splat(<i16>prime);
  // The symbol p has the digits (0, 1), so its c₀₁ is s.
  const s = v128.load16_splat(blockOf(prime), 2);
  for (; inner > 0; inner--, sources += 4, at += 64) {
    const source = load<u32>(sources) + column;
    const x = balancedDigits(v128.and(v128.load(source), mask), modulus, half);
    const y = balancedDigits(v128.and(v128.load(source + distance), mask), modulus, half);
    const x0 = i16x8.extend_low_i8x16_s(x);
    const x1 = i16x8.extend_high_i8x16_s(x);
    const y0 = i16x8.extend_low_i8x16_s(y);
    const y1 = i16x8.extend_high_i8x16_s(y);
    v128.store(at, nearResidue(i16x8.add(x0, i16x8.mul(s, y0)), wideModulus, reciprocal));
    v128.store(at, nearResidue(i16x8.add(x1, i16x8.mul(s, y1)), wideModulus, reciprocal), 16);
    v128.store(at, x0, PART);
    v128.store(at, x1, PART + 16);
    v128.store(at, y0, 2 * PART);
    v128.store(at, y1, 2 * PART + 16);
  }
}

/** Two rows at a time, of which the last may be missing. If `count` is at most 16, the other columns of B hold anything. */
function addProducts(targets: usize, rows: i32, inner: i32, column: i32, count: i32, reciprocal: v128): void {
  for (let pair = A; rows > 0; rows -= 2, targets += 8, pair += 32 * inner) {
    for (let at: usize = 0; at < 128; at += 16) v128.store(at, i16x8.splat(0), SHARED);
    for (let part = 0; part < 3; part++) {
      let s0 = v128.load(SHARED);
      let s1 = v128.load(SHARED + 16);
      let s2 = v128.load(SHARED + 32);
      let s3 = v128.load(SHARED + 48);
      let t0 = v128.load(SHARED + 64);
      let t1 = v128.load(SHARED + 80);
      let t2 = v128.load(SHARED + 96);
      let t3 = v128.load(SHARED + 112);
      let factors = pair + 8 * part;
      let at = B + PART * part;
      const end = at + 64 * inner;
      do {
        const first = v128.load32_splat(factors);
        const second = v128.load32_splat(factors, 4);
        let x = v128.load(at);
        s0 = i16x8.add(s0, i16x8.mul(x, first));
        t0 = i16x8.add(t0, i16x8.mul(x, second));
        x = v128.load(at, 16);
        s1 = i16x8.add(s1, i16x8.mul(x, first));
        t1 = i16x8.add(t1, i16x8.mul(x, second));
        x = v128.load(at, 32);
        s2 = i16x8.add(s2, i16x8.mul(x, first));
        t2 = i16x8.add(t2, i16x8.mul(x, second));
        x = v128.load(at, 48);
        s3 = i16x8.add(s3, i16x8.mul(x, first));
        t3 = i16x8.add(t3, i16x8.mul(x, second));
        factors += 32;
        at += 64;
      } while (at < end);
      if (part === 0) {
        v128.store(SHARED, s0);
        v128.store(SHARED + 16, s1);
        v128.store(SHARED + 32, s2);
        v128.store(SHARED + 48, s3);
        v128.store(SHARED + 64, t0);
        v128.store(SHARED + 80, t1);
        v128.store(SHARED + 96, t2);
        v128.store(SHARED + 112, t3);
        continue;
      }
      const offset = column + plane * (part - 1);
      addShortSums(load<u32>(targets) + offset, s0, s1, reciprocal);
      if (count > 16) addShortSums(load<u32>(targets) + offset + 16, s2, s3, reciprocal);
      if (rows === 1) continue;
      addShortSums(load<u32>(targets, 4) + offset, t0, t1, reciprocal);
      if (count > 16) addShortSums(load<u32>(targets, 4) + offset + 16, t2, t3, reciprocal);
    }
  }
}

export function multiplyByThree(a: usize, strideA: usize, rows: i32, inner: i32, length: i32): void {
  const half = <i32>prime >> 1;
  const depth = min(DEPTH, 29000 / (3 * half * half));
  const reciprocal = shortReciprocal();
  for (let row = 0; row < rows; row += HEIGHT) {
    const height = min(HEIGHT, rows - row);
    for (let k = 0; k < inner; k += depth) {
      const terms = min(depth, inner - k);
      packFactors(a + strideA * row + k, strideA, height, terms);
      for (let column = 0; column < length; column += 32) {
        const count = min(32, length - column);
        for (let i = 0; i < count; i += 16)
          packSources(B + 2 * i, SOURCES + 4 * k, terms, column + i, firstLanes(min(16, count - i)), reciprocal);
        addProducts(TARGETS + 4 * row, height, terms, column, count, reciprocal);
      }
    }
  }
}
