// The two steps of a transform in characteristic 2, in one pass over whole registers.
import { tablesOf } from './add-scaled';
import { plane } from './layout';

// @inline
function lookUp(first: v128, second: v128, x: v128, y: v128): v128 {
  return v128.xor(i8x16.swizzle(first, x), i8x16.swizzle(second, y));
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
  // The two kinds walk opposite ways. Otherwise the optimiser folds them into one loop with branches.
  const step = inverse ? -16 : 16;
  const last = inverse ? target : target + length - 16;
  if (inverse) {
    target += length - 16;
    source += length - 16;
  }
  for (; ; target += step, source += step) {
    let low = v128.load(target);
    let x = v128.load(source);
    let high = PLANES > 1 ? v128.load(target + distance) : low;
    let y = PLANES > 1 ? v128.load(source + distance) : x;
    if (inverse) {
      x = v128.xor(x, low);
      y = v128.xor(y, high);
    }
    const n0 = INPUTS > 1 ? v128.and(x, nibble) : x;
    const n1 = v128.and(i16x8.shr_u(x, 4), nibble);
    low = v128.xor(low, INPUTS > 1 ? lookUp(low0, low1, n0, n1) : i8x16.swizzle(low0, n0));
    if (PLANES > 1) {
      const n2 = INPUTS > 3 ? v128.and(y, nibble) : y;
      const n3 = v128.and(i16x8.shr_u(y, 4), nibble);
      low = v128.xor(low, INPUTS > 3 ? lookUp(low2, low3, n2, n3) : i8x16.swizzle(low2, n2));
      high = v128.xor(high, lookUp(high0, high1, n0, n1));
      high = v128.xor(high, INPUTS > 3 ? lookUp(high2, high3, n2, n3) : i8x16.swizzle(high2, n2));
      v128.store(target + distance, high);
      v128.store(source + distance, inverse ? y : v128.xor(y, high));
    }
    v128.store(target, low);
    v128.store(source, inverse ? x : v128.xor(x, low));
    if (target === last) break;
  }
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
