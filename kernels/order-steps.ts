// The steps of an order basis. From `first` on, a row has `residuals` symbols of a flat row with `columns` columns, and
// then up to `longest` of one with `kept`. Each function returns the new bound on those.
import { eliminateFrom, lightestRow } from './batches';
import { firstLanes, plane, SOURCES, WEIGHTS } from './layout';
import { shift, trimmedLength } from './moves';

// @inline
function timesX(row: usize, index: i32, residuals: i32, columns: i32, length: i32, kept: i32, step: f64): void {
  shift(row, residuals - columns, min(columns, residuals));
  shift(row + residuals, length, kept);
  store<f64>(8 * index, load<f64>(8 * index, WEIGHTS) + step, WEIGHTS);
}

/** Multiplies the first `count` sources by x, and adds `step` to their weights. */
export function shiftPivots(
  first: usize,
  stride: usize,
  count: i32,
  residuals: i32,
  columns: i32,
  longest: i32,
  kept: i32,
  step: f64,
): i32 {
  let bound = longest;
  for (let i = 0; i < count; i++) {
    const row = load<u32>(4 * i, SOURCES);
    const length = trimmedLength(row + residuals, longest);
    timesX(row, <i32>((row - first) / stride), residuals, columns, length, kept, step);
    bound = max(bound, length + kept);
  }
  return bound;
}

/** Moves the symbols from `start` up by `distance`, and drops those that pass `end`. Both are multiples of 16. */
// @inline
function shiftRegisters(start: usize, end: usize, distance: usize): void {
  for (let k = 0; k < PLANES; k++, start += plane, end += plane) {
    let at = end - 16;
    for (; at >= start + distance; at -= 16) v128.store(at, v128.load(at - distance));
    for (; at >= start; at -= 16)
      v128.store(at, v128.andnot(v128.load(at - distance), firstLanes(min<usize>(16, start + distance - at))));
  }
}

// @inline
function roundedUp(length: i32): i32 {
  return (length + 15) & ~15;
}

/**
 * Imposes all the conditions that are left, one by one. The residuals end at a multiple of 16, and the rows are zero for 15
 * symbols before them. So every step works on the same whole registers, whose loads need not wait for the last step's stores.
 */
export function imposeSingly(
  first: usize,
  stride: usize,
  rows: i32,
  residuals: i32,
  columns: i32,
  longest: i32,
  kept: i32,
  step: f64,
): i32 {
  for (const entries = first + residuals; first < entries; first++) {
    const index = lightestRow(first, stride, rows);
    if (index < 0) continue;
    const offset = stride * index;
    const start = first & ~15;
    const length = trimmedLength(entries + offset, roundedUp(longest));
    eliminateFrom(start, first - start, stride, rows, start + offset, <i32>(entries - start) + roundedUp(length));
    shiftRegisters(start + offset, entries + offset, columns);
    shiftRegisters(entries + offset, entries + offset + roundedUp(length + kept), kept);
    store<f64>(8 * index, load<f64>(8 * index, WEIGHTS) + step, WEIGHTS);
    longest = max(longest, length + kept);
  }
  return longest;
}
