// Products of constant matrices in characteristic 5 and up, as products of matrices of small integers.
//
// Multiplying by a symbol is linear in the digits, so each symbol of A becomes a block of integers, and each digit of B a
// row. All are taken between −p/2 and p/2. One instruction adds the products of two such rows into 32-bit lanes, and
// nothing is reduced until a sum is complete. A row of A becomes LINES rows of integers:
// - WIDE: one for each digit of the product.
// - NARROW: one for each two digits, the second times 2¹², whose sums stay apart.
// - LARGE_PRIME: the low and the high byte of the factor, since a sum of whole products would overflow.
import { blockOf, tablesOf } from './add-scaled';
import { highHalves, lowHalves } from './interleave';
import { residueOf, roundingConstant, storeResidues } from './large-prime';
import { firstLanes, LARGE_PRIME, NARROW, plane, prime, SCRATCH, SOURCES, TARGETS, units, WIDE } from './layout';
import { addDigits, addShortSums, balancedDigits, SHORT_SUMS, shortReciprocal } from './short-sums';
import { read } from './symbol';

const DIGITS: i32 = FAMILY === LARGE_PRIME ? 1 : PLANES;
const LINES: i32 = FAMILY === NARROW ? (PLANES + 1) >> 1 : PLANES;
/** The most rows of A at a time, and the most terms of a sum, which up to SHORT_SUMS then fits 16 bits. */
const HEIGHT: i32 = 128;
const DEPTH: i32 = 128;
/** For each two rows of integers of B, sixteen columns with their entries side by side. */
const B: usize = SCRATCH;
/** A row of DEPTH 16-bit integers for each line, and room for one more. */
const A: usize = B + <usize>DEPTH * 32;
const LINE: usize = <usize>DEPTH * 2;

// @inline
function balanced(digit: u32): i32 {
  return <i32>digit - select<i32>(prime, 0, digit > prime >> 1);
}

/** Digit `to` of a symbol times the generator's power `from`, from the symbol's look-up tables. */
// @inline
function blockEntry(tables: usize, to: i32, from: i32): i32 {
  return balanced(load<u8>(tables + (to * INPUTS + (FAMILY === WIDE ? 2 * from : from)) * 16, 1));
}

/** Tabulates the block of each symbol, once its look-up tables are there. */
export function prepareBlocks(): void {
  for (let symbol: u32 = 1; symbol <= units; symbol++) {
    const tables = tablesOf(symbol);
    for (let line = 0; line < LINES; line++) {
      for (let from = 0; from < DIGITS; from++) {
        let entry = blockEntry(tables, FAMILY === NARROW ? 2 * line : line, from);
        if (FAMILY === NARROW && 2 * line + 1 < PLANES) entry += blockEntry(tables, 2 * line + 1, from) << 12;
        store<i16>(blockOf(symbol) + 2 * (line * DIGITS + from), entry);
      }
    }
  }
}

/** Copies one line of a block, and nothing past it. */
// @inline
function copyLine(target: usize, source: usize): void {
  if (DIGITS >= 4) store<u64>(target, load<u64>(source));
  if (DIGITS & 2) store<u32>(target + 2 * (DIGITS & 4), load<u32>(source + 2 * (DIGITS & 4)));
  if (DIGITS & 1) store<u16>(target + 2 * (DIGITS - 1), load<u16>(source + 2 * (DIGITS - 1)));
}

function packFactors(a: usize, strideA: usize, rows: i32, inner: i32): void {
  for (let first = A; rows > 0; rows--, a += strideA, first += LINE * LINES) {
    // An odd number of terms ends with a zero.
    for (let line = 0; line < LINES; line++)
      store<i16>(first + LINE * line + 2 * inner * DIGITS - select<i32>(0, 2, (inner * DIGITS) & 1), 0);
    for (let k = 0; k < inner; k++) {
      const symbol = read(a + k);
      if (FAMILY === LARGE_PRIME) {
        const factor = balanced(symbol);
        store<i16>(first + 2 * k, <i8>factor);
        store<i16>(first + 2 * k, (factor + 128) >> 8, LINE);
        continue;
      }
      const block = blockOf(symbol);
      const target = first + 2 * k * DIGITS;
      copyLine(target, block);
      if (LINES > 1) copyLine(target + LINE, block + 2 * DIGITS);
      if (LINES > 2) copyLine(target + 2 * LINE, block + 4 * DIGITS);
    }
  }
}

/** Eight symbols of a large prime's field, taken between −p/2 and p/2. */
// @inline
function balancedLanes(x: v128): v128 {
  return i16x8.sub(x, v128.and(i16x8.splat(<i16>prime), i16x8.gt_u(x, i16x8.splat(<i16>(prime >> 1)))));
}

/** Sixteen columns of B, which are zero outside the mask. A last row without a partner is repeated, and meets a zero in A. */
function packSources(sources: usize, terms: i32, column: i32, mask: v128): void {
  const modulus = i8x16.splat(<i8>prime);
  const half = i8x16.splat(<i8>(prime >> 1));
  for (let term: u32 = 0, at = B; term < <u32>terms; term += 2, at += 64) {
    const next = min<u32>(term + 1, terms - 1);
    const first = load<u32>(sources + 4 * (term / DIGITS)) + plane * (term % DIGITS) + column;
    const second = load<u32>(sources + 4 * (next / DIGITS)) + plane * (next % DIGITS) + column;
    let x = v128.and(v128.load(first), mask);
    let y = v128.and(v128.load(second), mask);
    if (FAMILY === LARGE_PRIME) {
      const highX = v128.and(v128.load(first + plane), mask);
      const highY = v128.and(v128.load(second + plane), mask);
      v128.store(at, balancedLanes(lowHalves(lowHalves(x, y), lowHalves(highX, highY))));
      v128.store(at, balancedLanes(highHalves(lowHalves(x, y), lowHalves(highX, highY))), 16);
      v128.store(at, balancedLanes(lowHalves(highHalves(x, y), highHalves(highX, highY))), 32);
      v128.store(at, balancedLanes(highHalves(highHalves(x, y), highHalves(highX, highY))), 48);
      continue;
    }
    x = balancedDigits(x, modulus, half);
    y = balancedDigits(y, modulus, half);
    v128.store(at, i16x8.extend_low_i8x16_s(lowHalves(x, y)));
    v128.store(at, i16x8.extend_high_i8x16_s(lowHalves(x, y)), 16);
    v128.store(at, i16x8.extend_low_i8x16_s(highHalves(x, y)), 32);
    v128.store(at, i16x8.extend_high_i8x16_s(highHalves(x, y)), 48);
  }
}

// @inline
function residue(x: v128): v128 {
  return residueOf(x, i32x4.splat(prime), f32x4.splat(<f32>1 / <f32>prime), roundingConstant());
}

/** The two sums in each lane of a NARROW line. */
// @inline
function lowSums(first: v128, second: v128): v128 {
  return i16x8.narrow_i32x4_s(i32x4.shr_s(i32x4.shl(first, 20), 20), i32x4.shr_s(i32x4.shl(second, 20), 20));
}

// @inline
function highSums(first: v128, second: v128): v128 {
  const rounding = i32x4.splat(2048);
  return i16x8.narrow_i32x4_s(
    i32x4.shr_s(i32x4.add(first, rounding), 12),
    i32x4.shr_s(i32x4.add(second, rounding), 12),
  );
}

// @inline
function addLine(
  targets: usize,
  line: u32,
  column: i32,
  s0: v128,
  s1: v128,
  s2: v128,
  s3: v128,
  reciprocal: v128,
): void {
  const digit = (line % LINES) * (FAMILY === NARROW ? 2 : 1);
  const target = load<u32>(targets + 4 * (line / LINES)) + plane * digit + column;
  if (FAMILY === NARROW) {
    addShortSums(target, lowSums(s0, s1), lowSums(s2, s3), reciprocal);
    if (digit + 1 < <u32>PLANES) addShortSums(target + plane, highSums(s0, s1), highSums(s2, s3), reciprocal);
  } else if (prime <= SHORT_SUMS) {
    addShortSums(target, i16x8.narrow_i32x4_s(s0, s1), i16x8.narrow_i32x4_s(s2, s3), reciprocal);
  } else {
    addDigits(
      target,
      i8x16.narrow_i16x8_u(
        i16x8.narrow_i32x4_u(residue(s0), residue(s1)),
        i16x8.narrow_i32x4_u(residue(s2), residue(s3)),
      ),
    );
  }
}

/** The old symbols plus the sums for the low byte, plus 256 times those for the high byte. */
// @inline
function joined(old: v128, low: v128, high: v128): v128 {
  return residue(i32x4.add(i32x4.add(old, low), i32x4.shl(residue(high), 8)));
}

/** Two lines at a time. */
function addProducts(targets: usize, lines: u32, terms: i32, column: i32, reciprocal: v128): void {
  const end = <usize>((terms + 1) >> 1) * 64;
  for (let line: u32 = 0; line < lines; line += 2) {
    let s0 = i32x4.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let t0 = s0;
    let t1 = s0;
    let t2 = s0;
    let t3 = s0;
    let factors = A + LINE * line;
    let at: usize = 0;
    do {
      const first = v128.load32_splat(factors);
      const second = v128.load32_splat(factors, LINE);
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
      factors += 4;
      at += 64;
    } while (at < end);
    if (FAMILY === LARGE_PRIME) {
      const target = load<u32>(targets + 2 * line) + column;
      const left = lowHalves(v128.load(target), v128.load(target + plane));
      const right = highHalves(v128.load(target), v128.load(target + plane));
      storeResidues(
        target,
        joined(i32x4.extend_low_i16x8_u(left), s0, t0),
        joined(i32x4.extend_high_i16x8_u(left), s1, t1),
        joined(i32x4.extend_low_i16x8_u(right), s2, t2),
        joined(i32x4.extend_high_i16x8_u(right), s3, t3),
      );
      continue;
    }
    addLine(targets, line, column, s0, s1, s2, s3, reciprocal);
    if (line + 1 < lines) addLine(targets, line + 1, column, t0, t1, t2, t3, reciprocal);
  }
}

export function multiplyIntegers(a: usize, strideA: usize, rows: i32, inner: i32, length: i32): void {
  const half = <i32>prime >> 1;
  // The lower sum of a NARROW line must stay below 2¹¹ in size.
  const depth = (FAMILY === NARROW ? min(DEPTH, 2047 / (half * half)) : DEPTH) / DIGITS;
  const reciprocal = shortReciprocal();
  for (let row = 0; row < rows; row += HEIGHT) {
    const height = min(HEIGHT, rows - row);
    for (let k = 0; k < inner; k += depth) {
      const count = min(depth, inner - k);
      packFactors(a + strideA * row + k, strideA, height, count);
      for (let column = 0; column < length; column += 16) {
        packSources(SOURCES + 4 * k, count * DIGITS, column, firstLanes(min(16, length - column)));
        addProducts(TARGETS + 4 * row, height * LINES, count * DIGITS, column, reciprocal);
      }
    }
  }
}
