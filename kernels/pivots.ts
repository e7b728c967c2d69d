// The choice of a block's pivots, on a panel that holds only the block's columns.
import { addMultiple } from './add-scaled';
import { addToFour } from './four-rows';
import { BINARY, HEADS, NARROW, SCRATCH, SOURCES, TARGETS, WEIGHTS } from './layout';
import { clear, copyRow, trimmedLength } from './moves';
import { clearInBytes, clearInDigits } from './narrow-panel';
import { clearingExponent, plus, power, read, write } from './symbol';

/** How many rows the last `choosePivots` listed as targets. */
let targetCount: i32 = 0;

export function countTargets(): i32 {
  return targetCount;
}

export function listHeads(first: usize, stride: usize, rows: i32): void {
  for (let row = 0; row < rows; row++) store<u32>(4 * row, first + stride * row, HEADS);
}

// @inline
function sumOfHalves(counts: v128): i32 {
  return i32x4.extract_lane(counts, 0) + i32x4.extract_lane(counts, 2);
}

/** Lists the rows as the targets, lightest first. Each goes to the place that counts the lighter ones, without a branch. */
function sortByWeight(rows: i32): void {
  const end = <usize>(8 * rows);
  for (let row = 0; row < rows; row++) store<i64>(8 * row, ((<i64>load<f64>(8 * row, WEIGHTS)) << 16) | row, SCRATCH);
  v128.store(end, i64x2.splat(i64.MAX_VALUE), SCRATCH);
  for (let key: usize = 0; key < end; key += 16) {
    const even = v128.load64_splat(key, SCRATCH);
    const odd = v128.load64_splat(key, SCRATCH + 8);
    let belowEven = i64x2.splat(0);
    let belowOdd = belowEven;
    for (let at: usize = 0; at < end; at += 16) {
      const keys = v128.load(at, SCRATCH);
      belowEven = i64x2.sub(belowEven, i64x2.gt_s(even, keys));
      belowOdd = i64x2.sub(belowOdd, i64x2.gt_s(odd, keys));
    }
    store<u32>(4 * sumOfHalves(belowEven), load<u32>(key >> 1, HEADS), TARGETS);
    if (key + 8 < end) store<u32>(4 * sumOfHalves(belowOdd), load<u32>(key >> 1, HEADS + 4), TARGETS);
  }
}

/** Adds to each row its symbol in `column` times `source`, which is padded with zeros. */
function addByColumn(row: usize, end: usize, width: usize, column: i32, source: usize, length: i32): void {
  for (; FAMILY === BINARY && PLANES === 1 && row + 3 * width < end; row += 4 * width) {
    const row1 = row + width;
    const row2 = row1 + width;
    const row3 = row2 + width;
    addToFour(
      row,
      read(row + column),
      row1,
      read(row1 + column),
      row2,
      read(row2 + column),
      row3,
      read(row3 + column),
      source,
      length,
    );
  }
  for (; row < end; row += width) {
    const factor = read(row + column);
    if (factor !== 0) addMultiple(row, source, factor, length);
  }
}

/**
 * Clears `column` in the rows after `pivot`, and leaves each one's factor at `place`, which is free or that column.
 * The pivot's row becomes zero, and the one at `end` is spare.
 */
// @inline
function clearColumn(pivot: usize, end: usize, width: usize, column: i32, place: i32, columns: i32): void {
  const factor = power(clearingExponent(read(pivot + column)));
  if (FAMILY === BINARY && PLANES === 1 && width === 16) clearInBytes(pivot, end, column, place, columns, factor);
  else if (FAMILY === NARROW && PLANES === 2 && width === 16) clearInDigits(pivot, end, column, place, columns, factor);
  else {
    write(pivot + place, plus(read(pivot + place), 1));
    clear(end, <i32>width);
    addMultiple(end, pivot, factor, columns);
    addByColumn(pivot + width, end, width, column, end, columns);
    clear(pivot, columns);
  }
}

/**
 * Eliminates the first `columns` symbols at the heads on a copy, each by its lightest row. Lists those pivots as the
 * sources and returns their number. The other rows that need them are the targets, and their factors are the first
 * rows of the panel, which has a row to spare.
 */
export function choosePivots(rows: i32, columns: i32, panel: usize): i32 {
  const width = <usize>((columns + 15) & ~15);
  const end = panel + width * rows;
  sortByWeight(rows);
  for (let i = 0; i < rows; i++) copyRow(panel + width * i, load<u32>(4 * i, TARGETS), <i32>width);
  let count = 0;
  let lightest = 0;
  for (let column = 0; column < columns; column++) {
    let index = lightest;
    while (index < rows && read(panel + width * index + column) === 0) index++;
    if (index === rows) continue;
    clearColumn(panel + width * index, end, width, column, count, columns);
    store<u32>(4 * count++, load<u32>(4 * index, TARGETS), SOURCES);
    if (index === lightest) lightest++;
  }
  targetCount = 0;
  for (let i = lightest; i < rows && count > 0; i++) {
    if (read(panel + width * i) === 0 && trimmedLength(panel + width * i, count) === 0) continue;
    copyRow(panel + width * targetCount, panel + width * i, <i32>width);
    store<u32>(4 * targetCount++, load<u32>(4 * i, TARGETS), TARGETS);
  }
  return count;
}
