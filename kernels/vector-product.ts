// A vector times a matrix, which is how a tabulated linear map is applied.
import { addMultiple, tablesOf } from './add-scaled';
import { BINARY, firstLanes, plane, units } from './layout';
import { nonZeroBits } from './moves';
import { prefetchTables } from './prefetch';
import { read } from './symbol';

/** One bit for each of up to 64 symbols, set where the symbol is not zero. */
// @inline
function support(at: usize, count: i32): u64 {
  const low = nonZeroBits(at) | (nonZeroBits(at + 16) << 16);
  const high = nonZeroBits(at + 32) | (nonZeroBits(at + 48) << 16);
  return (<u64>low | ((<u64>high) << 32)) & (u64.MAX_VALUE >> (64 - min(count, 64)));
}

// @inline
function plusProduct(sum: v128, x: v128, low: v128, high: v128, nibble: v128): v128 {
  if (INPUTS === 1) return v128.xor(sum, i8x16.swizzle(low, x));
  const lowPart = i8x16.swizzle(low, v128.and(x, nibble));
  return v128.xor(v128.xor(sum, lowPart), i8x16.swizzle(high, v128.and(i16x8.shr_u(x, 4), nibble)));
}

// @inline
function addLanes(target: usize, sum: v128, count: i32): void {
  if (count > 0) v128.store(target, v128.xor(v128.load(target), v128.and(sum, firstLanes(min(count, 16)))));
}

/** For symbols of one byte in characteristic 2: the sums for 32 columns, or for 64 if `wide`, stay in registers. */
// @inline
function addInRegisters(
  target: usize,
  factors: usize,
  rows: usize,
  stride: usize,
  count: i32,
  width: i32,
  wide: bool,
): void {
  const nibble = i8x16.splat(15);
  let s0 = i8x16.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (; count > 0; count -= 64, factors += 64, rows += 64 * stride) {
    for (let bits = support(factors, count); bits !== 0; bits &= bits - 1) {
      const index = <usize>ctz(bits);
      const tables = tablesOf(load<u8>(factors + index));
      const low = v128.load(tables);
      const high = INPUTS > 1 ? v128.load(tables, 16) : low;
      const row = rows + stride * index;
      s0 = plusProduct(s0, v128.load(row), low, high, nibble);
      s1 = plusProduct(s1, v128.load(row, 16), low, high, nibble);
      if (wide) {
        s2 = plusProduct(s2, v128.load(row, 32), low, high, nibble);
        s3 = plusProduct(s3, v128.load(row, 48), low, high, nibble);
      }
    }
  }
  addLanes(target, s0, width);
  addLanes(target + 16, s1, width - 16);
  if (wide) {
    addLanes(target + 32, s2, width - 32);
    addLanes(target + 48, s3, width - 48);
  }
}

/** target += factors · matrix, for `count` rows of `width` symbols. */
export function addRows(target: usize, factors: usize, rows: usize, stride: usize, count: i32, width: i32): void {
  if (FAMILY === BINARY && PLANES === 1) {
    for (; width > 32; width -= 64, target += 64, rows += 64)
      addInRegisters(target, factors, rows, stride, count, width, true);
    if (width > 0) addInRegisters(target, factors, rows, stride, count, width, false);
    return;
  }
  // A long vector may be mostly zeros, which this would not skip.
  if (count <= 64) prefetchTables(factors, 1, count);
  for (; count > 0 && width > 0; count -= 64, factors += 64, rows += 64 * stride) {
    for (let bits = support(factors, count); bits !== 0; bits &= bits - 1) {
      const index = <usize>ctz(bits);
      addMultiple(target, rows + stride * index, read(factors + index), width);
    }
  }
}

/**
 * Adds Σ b·2^shift · bucket b over the 2^bits buckets. The upper half are those whose top bit is set, so their sum takes
 * that bit as its factor, and they then join the lower half.
 */
function foldBuckets(target: usize, buckets: usize, bits: i32, shift: i32, spacing: usize, width: i32): void {
  for (let bit = bits - 1; bit >= 0; bit--) {
    const half = spacing << bit;
    for (let first = buckets; first <= buckets + plane; first += plane) {
      for (let column = first; column < first + spacing; column += 16) {
        let sum = i8x16.splat(0);
        for (let at = column; at < column + half; at += spacing) {
          const upper = v128.load(at + half);
          sum = v128.xor(sum, upper);
          v128.store(at, v128.xor(v128.load(at), upper));
        }
        v128.store(column + half, sum);
      }
    }
    addMultiple(target, buckets + half, 1 << (bit + shift), width);
  }
}

/** Adds 32 bytes to two places. */
// @inline
function addToBoth(first: usize, second: usize, source: usize): void {
  const x = v128.load(source);
  const y = v128.load(source, 16);
  v128.store(first, v128.xor(v128.load(first), x));
  v128.store(first, v128.xor(v128.load(first, 16), y), 16);
  v128.store(second, v128.xor(v128.load(second), x));
  v128.store(second, v128.xor(v128.load(second, 16), y), 16);
}

/**
 * `addRows` for symbols of two bytes in characteristic 2, with additions alone. A factor is cut into two halves of `bits`
 * bits, and its row is added to a bucket for each. The 2·2^bits buckets start as zeros, and have the width rounded up to 32.
 */
export function addRowsByBuckets(
  target: usize,
  factors: usize,
  rows: usize,
  stride: usize,
  count: i32,
  width: i32,
  buckets: usize,
  bits: i32,
): void {
  if (FAMILY !== BINARY || PLANES === 1) return;
  const distance = plane;
  const spacing = <usize>((width + 31) & ~31);
  const upper = buckets + (spacing << bits);
  const mask = (1 << bits) - 1;
  for (; count > 0; count -= 64, factors += 64, rows += 64 * stride) {
    for (let left = support(factors, count); left !== 0; left &= left - 1) {
      const index = <usize>ctz(left);
      const factor = read(factors + index);
      let first = buckets + spacing * (factor & mask);
      let second = upper + spacing * (factor >> bits);
      let row = rows + stride * index;
      const end = row + spacing;
      do {
        addToBoth(first, second, row);
        addToBoth(first + distance, second + distance, row + distance);
        first += 32;
        second += 32;
        row += 32;
      } while (row < end);
    }
  }
  foldBuckets(target, buckets, bits, 0, spacing, width);
  foldBuckets(target, upper, 32 - clz(units) - bits, bits, spacing, width);
}
