// The choice of a block's pivots, on a panel that holds only the block's columns.
import { addMultiple, addToDigits } from './add-scaled';
import { addToFour } from './four-rows';
import { BINARY, NARROW, plane, prime, SOURCES, TARGETS, WEIGHTS } from './layout';
import { clear, copyRow, trimmedLength } from './moves';
import { clearingExponent, plus, power, read, write } from './symbol';

/** How many rows the last `choosePivots` listed as targets. */
let targetCount: i32 = 0;

export function countTargets(): i32 {
  return targetCount;
}

/** Lists the numbers of the rows as the targets, lightest first. Doubles that are not negative are ordered like their bits. */
function sortByWeight(rows: i32): void {
  for (let row = 0; row < rows; row++) {
    const weight = load<u64>(8 * row, WEIGHTS);
    let at = 4 * row;
    for (; at > 0 && load<u64>(8 * load<u32>(at, TARGETS - 4), WEIGHTS) > weight; at -= 4) {
      store<u32>(at, load<u32>(at, TARGETS - 4), TARGETS);
    }
    store<u32>(at, row, TARGETS);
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
  if (FAMILY === NARROW && PLANES === 2 && length <= 16) {
    const distance = plane;
    const p = prime;
    const x = v128.load(source);
    const y = v128.load(source + distance);
    const modulus = i8x16.splat(<i8>p);
    for (; row < end; row += width) {
      addToDigits(row, distance, load<u8>(row + column) + p * load<u8>(row + column + distance), x, y, modulus);
    }
  }
  for (; row < end; row += width) {
    const factor = read(row + column);
    if (factor !== 0) addMultiple(row, source, factor, length);
  }
}

/**
 * Eliminates the first `columns` symbols of the rows on a copy, each by its lightest row. Lists those pivots as the
 * sources and returns their number. The other rows that need them are the targets, and their factors are the first
 * rows of the panel, which has a row to spare.
 */
export function choosePivots(first: usize, stride: usize, rows: i32, columns: i32, panel: usize): i32 {
  const width = <usize>((columns + 15) & ~15);
  const end = panel + width * rows;
  sortByWeight(rows);
  for (let i = 0; i < rows; i++) {
    const row = first + stride * load<u32>(4 * i, TARGETS);
    store<u32>(4 * i, row, TARGETS);
    copyRow(panel + width * i, row, columns);
  }
  let count = 0;
  let lightest = 0;
  for (let column = 0; column < columns; column++) {
    let index = lightest;
    while (index < rows && read(panel + width * index + column) === 0) index++;
    if (index === rows) continue;
    const pivot = panel + width * index;
    const exponent = clearingExponent(read(pivot + column));
    // The factor of this pivot takes the first place that is free, which is at the latest the one that it clears.
    write(pivot + count, plus(read(pivot + count), 1));
    clear(end, <i32>width);
    addMultiple(end, pivot, power(exponent), columns);
    addByColumn(pivot + width, end, width, column, end, columns);
    clear(pivot, columns);
    store<u32>(4 * count++, load<u32>(4 * index, TARGETS), SOURCES);
    if (index === lightest) lightest++;
  }
  targetCount = 0;
  for (let i = lightest; i < rows && count > 0; i++) {
    if (read(panel + width * i) === 0 && trimmedLength(panel + width * i, count) === 0) continue;
    copyRow(panel + width * targetCount, panel + width * i, count);
    store<u32>(4 * targetCount++, load<u32>(4 * i, TARGETS), TARGETS);
  }
  return count;
}
