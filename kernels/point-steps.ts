// The steps of an interpolant basis. From `first` on, a row has the residuals of `count` conditions, and then up to `longest`
// symbols of a flat row with `rows` columns. Each function returns the new bound on those.
import { addScaled } from './add-scaled';
import { eliminate, lightestRow } from './batches';
import { WEIGHTS } from './layout';
import { copy, shift, trimmedLength } from './moves';
import { multiplyEach } from './pairwise';
import { clearingExponent, logarithm, power, read } from './symbol';

let first: usize = 0;
let stride: usize = 0;
let rows: i32 = 0;
let count: i32 = 0;
/** What a row's weight gains with each factor x − root. */
let step: f64 = 0;
/** The root of each condition. */
let roots: usize = 0;
/** Room for one row. */
let spare: usize = 0;
/** As 32-bit integers, the first condition of each layer, and then `count`. Layer k has the terms of order k of the series. */
let starts: usize = 0;

/** Describes the table that the next steps work on. */
export function setPointTable(
  at: usize,
  pitch: usize,
  height: i32,
  conditions: i32,
  gain: f64,
  xs: usize,
  room: usize,
  layers: usize,
): void {
  first = at;
  stride = pitch;
  rows = height;
  count = conditions;
  step = gain;
  roots = xs;
  spare = room;
  starts = layers;
}

/** Multiplies a row by x − root, for the root of a condition. The row meets all the conditions before that one. */
export function raiseRow(index: i32, condition: i32, longest: i32): i32 {
  const row = first + stride * index;
  const length = trimmedLength(row + count, longest);
  const root = read(roots + condition);
  const left = count - condition;
  copy(spare, row, count + length);
  multiplyEach(row + condition, row + condition, roots + condition, left);
  shift(row + count, length, rows);
  if (root !== 0)
    addScaled(row + condition, spare + condition, power(logarithm(root) + clearingExponent(1)), left + length);
  // x is α + (x − α), and the second part moves each layer up by one.
  for (let layer = starts + 4; load<i32>(layer) < count; layer += 4)
    addScaled(row + load<i32>(layer), spare + load<i32>(layer - 4), 1, load<i32>(layer, 4) - load<i32>(layer));
  store<f64>(8 * index, load<f64>(8 * index, WEIGHTS) + step, WEIGHTS);
  return max(longest, length + rows);
}

/** Imposes the conditions from one up to before another, one by one. */
export function imposeAtPoints(from: i32, to: i32, longest: i32): i32 {
  for (let condition = from; condition < to; condition++) {
    const index = lightestRow(first + condition, stride, rows);
    if (index < 0) continue;
    const pivot = first + stride * index;
    eliminate(
      first + condition,
      stride,
      rows,
      pivot + condition,
      count - condition + trimmedLength(pivot + count, longest),
    );
    longest = raiseRow(index, condition, longest);
  }
  return longest;
}
