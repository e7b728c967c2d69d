// The choice of a block's pivots, on a panel that holds only the block's columns.
import { addMultiple } from './add-scaled';
import { addToFour } from './four-rows';
import { BINARY, CHOSEN, HEADS, NARROW, SOURCES, TARGETS } from './layout';
import { clear, copyRow, trimmedLength } from './moves';
import { addFromMultiples, prefersMultiples } from './multiples';
import { clearInBytes, clearInDigits } from './narrow-panel';
import { fillPanel, LIVE } from './panel';
import { prefetchTables } from './prefetch';
import { clearingExponent, plus, power, read, write } from './symbol';

/** How many rows the last `choosePivots` listed as targets. */
let targetCount: i32 = 0;

export function countTargets(): i32 {
  return targetCount;
}

/** Adds to each row its symbol in `column` times `source`. */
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
  prefetchTables(row + column, width, <i32>((end - row) / width));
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
export function clearColumn(pivot: usize, end: usize, width: usize, column: i32, place: i32): void {
  const factor = power(clearingExponent(read(pivot + column)));
  if (FAMILY === BINARY && PLANES === 1 && width === 16) clearInBytes(pivot, end, column, place, factor);
  else if (FAMILY === NARROW && PLANES === 2 && width === 16) clearInDigits(pivot, end, column, place, factor);
  else {
    write(pivot + place, plus(read(pivot + place), 1));
    clear(end, <i32>width);
    addMultiple(end, pivot, factor, width);
    if (prefersMultiples(end - pivot, width)) addFromMultiples(pivot + width, end, width, column);
    else addByColumn(pivot + width, end, width, column, end, <i32>width);
    clear(pivot, <i32>width);
  }
}

// @inline
function choose(place: i32, index: i32, list: usize, offset: usize): void {
  const row = load<u32>(4 * index, TARGETS);
  store<u32>(4 * place, row, CHOSEN);
  store<u32>(list, load<u32>(4 * row, HEADS) + offset);
}

/**
 * Eliminates the live ones of `columns` symbols `from` past the heads on a copy, each by its lightest row. Lists those
 * pivots as the sources, from `offset` past their heads, and returns their number. The other rows that need them are
 * the targets, and their factors are the first rows of the panel, which has a row to spare.
 */
export function choosePivots(heads: i32, from: usize, columns: i32, live: usize, panel: usize, offset: usize): i32 {
  const width = <usize>((columns + 15) & ~15);
  const rows = fillPanel(panel, width, heads, from, columns, live);
  const end = panel + width * rows;
  let count = 0;
  let lightest = 0;
  for (let column = 0; column < columns; column++) {
    if (load<u8>(column, LIVE) === 0) continue;
    let index = lightest;
    while (index < rows && read(panel + width * index + column) === 0) index++;
    if (index === rows) continue;
    clearColumn(panel + width * index, end, width, column, count);
    choose(count, index, SOURCES + 4 * count, offset);
    count++;
    if (index === lightest) lightest++;
  }
  let targets = 0;
  for (let i = lightest; i < rows; i++) {
    if (read(panel + width * i) === 0 && trimmedLength(panel + width * i, count) === 0) continue;
    copyRow(panel + width * targets, panel + width * i, <i32>width);
    choose(count + targets, i, TARGETS + 4 * targets, offset);
    targets++;
  }
  targetCount = targets;
  return count;
}
