// The two steps of a transform in characteristic 2, in one pass over whole registers.
import { tablesOf } from './add-scaled';
import { plane } from './layout';

// @inline
function lookUp(first: v128, second: v128, x: v128, y: v128): v128 {
  return v128.xor(i8x16.swizzle(first, x), i8x16.swizzle(second, y));
}

/** One plane of a multiple of the symbols whose planes are x and y, given that plane's table for each nibble. */
// @inline
function planeOfMultiple(t0: v128, t1: v128, t2: v128, t3: v128, x: v128, y: v128, nibble: v128): v128 {
  if (INPUTS === 1) return i8x16.swizzle(t0, x);
  const low = lookUp(t0, t1, v128.and(x, nibble), v128.and(i16x8.shr_u(x, 4), nibble));
  if (INPUTS === 2) return low;
  if (INPUTS === 3) return v128.xor(low, i8x16.swizzle(t2, y));
  return v128.xor(low, lookUp(t2, t3, v128.and(y, nibble), v128.and(i16x8.shr_u(y, 4), nibble)));
}

/** Adds to the register at an address, and returns the sum. */
// @inline
function addAt(at: usize, addend: v128): v128 {
  const sum = v128.xor(v128.load(at), addend);
  v128.store(at, sum);
  return sum;
}

/** target += factor · source, and source += target after that; or with `inverse`, before it. */
// @inline
export function butterfly(target: usize, source: usize, factor: u32, length: usize, inverse: bool): void {
  const tables = tablesOf(factor);
  const distance = plane;
  const nibble = i8x16.splat(15);
  const low0 = v128.load(tables);
  const low1 = INPUTS > 1 ? v128.load(tables, 16) : low0;
  const low2 = INPUTS > 2 ? v128.load(tables, 32) : low0;
  const low3 = INPUTS > 3 ? v128.load(tables, 48) : low0;
  const high0 = INPUTS > 2 ? v128.load(tables, INPUTS * 16) : low0;
  const high1 = INPUTS > 2 ? v128.load(tables, INPUTS * 16 + 16) : low0;
  const high2 = INPUTS > 2 ? v128.load(tables, INPUTS * 16 + 32) : low0;
  const high3 = INPUTS > 3 ? v128.load(tables, INPUTS * 16 + 48) : low0;
  const end = target + length;
  if (inverse) {
    do {
      const x = addAt(source, v128.load(target));
      const y = PLANES > 1 ? addAt(source + distance, v128.load(target + distance)) : x;
      addAt(target, planeOfMultiple(low0, low1, low2, low3, x, y, nibble));
      if (PLANES > 1) addAt(target + distance, planeOfMultiple(high0, high1, high2, high3, x, y, nibble));
      source += 16;
      target += 16;
    } while (target < end);
    return;
  }
  do {
    const x = v128.load(source);
    const y = PLANES > 1 ? v128.load(source + distance) : x;
    const low = addAt(target, planeOfMultiple(low0, low1, low2, low3, x, y, nibble));
    if (PLANES > 1) {
      addAt(source, low);
      addAt(source + distance, addAt(target + distance, planeOfMultiple(high0, high1, high2, high3, x, y, nibble)));
    } else v128.store(source, v128.xor(x, low));
    source += 16;
    target += 16;
  } while (target < end);
}

/** One register of `wideButterfly`. */
// @inline
function byteButterfly(target: usize, source: usize, low: v128, high: v128, nibble: v128, inverse: bool): void {
  const before = v128.load(target);
  const x = inverse ? v128.xor(v128.load(source), before) : v128.load(source);
  const after = v128.xor(before, lookUp(low, high, v128.and(x, nibble), v128.and(i16x8.shr_u(x, 4), nibble)));
  v128.store(target, after);
  v128.store(source, inverse ? x : v128.xor(x, after));
}

/** `butterfly` over GF(256), on a multiple of 64 symbols. */
export function wideButterfly(target: usize, source: usize, factor: u32, length: usize, inverse: bool): void {
  const low = v128.load(tablesOf(factor));
  const high = v128.load(tablesOf(factor), 16);
  const nibble = i8x16.splat(15);
  const end = target + length;
  for (; inverse && target < end; target += 64, source += 64) {
    byteButterfly(target, source, low, high, nibble, true);
    byteButterfly(target + 16, source + 16, low, high, nibble, true);
    byteButterfly(target + 32, source + 32, low, high, nibble, true);
    byteButterfly(target + 48, source + 48, low, high, nibble, true);
  }
  for (; target < end; target += 64, source += 64) {
    byteButterfly(target, source, low, high, nibble, false);
    byteButterfly(target + 16, source + 16, low, high, nibble, false);
    byteButterfly(target + 32, source + 32, low, high, nibble, false);
    byteButterfly(target + 48, source + 48, low, high, nibble, false);
  }
}
