// Fills a panel: a copy of the columns of a block, in which pivots are then chosen.
import { firstLanes, HEADS, plane, SCRATCH, TARGETS, WEIGHTS } from './layout';
import { anyPlane } from './moves';

/** 0xff for each column that counts. */
export const LIVE: usize = SCRATCH;
/** The weight and the number of each row, as one integer. */
const KEYS: usize = LIVE + 1024;

export function listHeads(first: usize, stride: usize, rows: i32): void {
  for (let row = 0; row < rows; row++) store<u32>(4 * row, first + stride * row, HEADS);
}

// @inline
function listAt(counts: v128, key: usize): void {
  const place = i32x4.extract_lane(counts, 0) + i32x4.extract_lane(counts, 2);
  store<u32>(4 * place, load<u16>(key, KEYS), TARGETS);
}

/** Each row goes to the place that counts the lighter ones, which takes no branch. */
function sortKeys(end: usize): void {
  v128.store(end, i64x2.splat(i64.MAX_VALUE), KEYS);
  for (let key: usize = 0; key < end; key += 16) {
    const even = v128.load64_splat(key, KEYS);
    const odd = v128.load64_splat(key, KEYS + 8);
    let belowEven = i64x2.splat(0);
    let belowOdd = belowEven;
    for (let at: usize = 0; at < end; at += 16) {
      const keys = v128.load(at, KEYS);
      belowEven = i64x2.sub(belowEven, i64x2.gt_s(even, keys));
      belowOdd = i64x2.sub(belowOdd, i64x2.gt_s(odd, keys));
    }
    listAt(belowEven, key);
    if (key + 8 < end) listAt(belowOdd, key + 8);
  }
}

// @inline
function copyMasked(target: usize, source: usize, mask: v128): void {
  v128.store(target, v128.and(v128.load(source), mask));
  if (PLANES > 1) v128.store(target + plane, v128.and(v128.load(source + plane), mask));
  for (let k = 2; PLANES > 2 && k < PLANES; k++)
    v128.store(target + plane * k, v128.and(v128.load(source + plane * k), mask));
}

/**
 * Copies `columns` symbols `from` past the heads, lightest row first, and lists their numbers as the targets. Unless
 * `live` is 0, columns where it has a zero become zero. Rows that are zero are left out; returns how many are not.
 */
export function fillPanel(panel: usize, width: usize, rows: i32, from: usize, columns: i32, live: usize): i32 {
  for (let at = 0; at < columns; at += 16) {
    const mask = firstLanes(min(16, columns - at));
    v128.store(at, live === 0 ? mask : v128.andnot(mask, i8x16.eq(anyPlane(live + at), i8x16.splat(0))), LIVE);
  }
  const first = v128.load(LIVE);
  let count = 0;
  for (let row = 0; row < rows; row++) {
    const head = load<u32>(4 * row, HEADS) + from;
    let any = v128.and(anyPlane(head), first);
    for (let at = 16; at < columns; at += 16) any = v128.or(any, v128.and(anyPlane(head + at), v128.load(at, LIVE)));
    // From 2⁵² on, a double's low bits are those of the integer that was added.
    store<i64>(8 * count, (reinterpret<i64>(load<f64>(8 * row, WEIGHTS) + 2.0 ** 52) << 16) | row, KEYS);
    count += <i32>v128.any_true(any);
  }
  sortKeys(8 * count);
  for (let i = 0; i < count; i++, panel += width) {
    const head = load<u32>(4 * load<u32>(4 * i, TARGETS), HEADS) + from;
    copyMasked(panel, head, first);
    for (let at = 16; at < columns; at += 16) copyMasked(panel + at, head + at, v128.load(at, LIVE));
  }
  return count;
}
