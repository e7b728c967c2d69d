// The steps of an order basis. From `first` on, a row has `residuals` symbols of a flat row with `columns` columns, and
// then up to `longest` of one with `kept`. Each function returns the new bound on those.
import { eliminate, lightestRow } from './batches';
import { SOURCES, WEIGHTS } from './layout';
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

/** Imposes all the conditions that are left, one by one. */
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
  for (; residuals > 0; residuals--, first++) {
    const index = lightestRow(first, stride, rows);
    if (index < 0) continue;
    const row = first + stride * index;
    const length = trimmedLength(row + residuals, longest);
    eliminate(first, stride, rows, row, residuals + length);
    timesX(row, index, residuals, columns, length, kept, step);
    longest = max(longest, length + kept);
  }
  return longest;
}
