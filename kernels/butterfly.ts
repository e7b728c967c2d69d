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

// @inline
function timesByte(low: v128, high: v128, nibble: v128, x: v128): v128 {
  return lookUp(low, high, v128.and(x, nibble), v128.and(i16x8.shr_u(x, 4), nibble));
}

/** `butterfly` over GF(256), on a multiple of 64 symbols. */
export function wideButterfly(target: usize, source: usize, factor: u32, length: usize, inverse: bool): void {
  const low = v128.load(tablesOf(factor));
  const high = v128.load(tablesOf(factor), 16);
  const nibble = i8x16.splat(15);
  const end = target + length;
  for (; inverse && target < end; target += 64, source += 64) {
    const t0 = v128.load(target, 0);
    const s0 = v128.xor(v128.load(source, 0), t0);
    v128.store(source, s0, 0);
    v128.store(target, v128.xor(t0, timesByte(low, high, nibble, s0)), 0);
    const t1 = v128.load(target, 16);
    const s1 = v128.xor(v128.load(source, 16), t1);
    v128.store(source, s1, 16);
    v128.store(target, v128.xor(t1, timesByte(low, high, nibble, s1)), 16);
    const t2 = v128.load(target, 32);
    const s2 = v128.xor(v128.load(source, 32), t2);
    v128.store(source, s2, 32);
    v128.store(target, v128.xor(t2, timesByte(low, high, nibble, s2)), 32);
    const t3 = v128.load(target, 48);
    const s3 = v128.xor(v128.load(source, 48), t3);
    v128.store(source, s3, 48);
    v128.store(target, v128.xor(t3, timesByte(low, high, nibble, s3)), 48);
  }
  for (; target < end; target += 64, source += 64) {
    const s0 = v128.load(source, 0);
    const t0 = v128.xor(v128.load(target, 0), timesByte(low, high, nibble, s0));
    v128.store(target, t0, 0);
    v128.store(source, v128.xor(s0, t0), 0);
    const s1 = v128.load(source, 16);
    const t1 = v128.xor(v128.load(target, 16), timesByte(low, high, nibble, s1));
    v128.store(target, t1, 16);
    v128.store(source, v128.xor(s1, t1), 16);
    const s2 = v128.load(source, 32);
    const t2 = v128.xor(v128.load(target, 32), timesByte(low, high, nibble, s2));
    v128.store(target, t2, 32);
    v128.store(source, v128.xor(s2, t2), 32);
    const s3 = v128.load(source, 48);
    const t3 = v128.xor(v128.load(target, 48), timesByte(low, high, nibble, s3));
    v128.store(target, t3, 48);
    v128.store(source, v128.xor(s3, t3), 48);
  }
}
