// The steps of src/field/dependency.ts. The targets are the rows that are no pivots yet, in their order, each at the first
// column that is not eliminated. For each column, the chosen list has the address at which its pivot starts.
import { CHOSEN, HEADS, plane, SOURCES, TARGETS } from './layout';
import { clear, copyRow } from './moves';
import { clearColumn } from './pivots';
import { read, write } from './symbol';
import { addRows } from './vector-product';

const WIDTH: i32 = 16;

/**
 * Copies `length` > 0 symbols, from `offset` past each of the heads, to rows that are a stride apart. It copies whole
 * registers, and so overwrites up to 15 more symbols of each row.
 */
export function gatherRows(target: usize, stride: usize, rows: i32, offset: usize, length: i32): void {
  for (let k = 0; k < PLANES; k++, target += plane, offset += plane) {
    for (let done = 0; done < length; done += 16) {
      const from = offset + done;
      for (let head = 0, at = target + done; head < 4 * rows; head += 4, at += stride)
        v128.store(at, v128.load(load<u32>(head, HEADS) + from));
    }
  }
}

/**
 * Eliminates `columns` ≤ 16 columns from number `from` on, each by the first target that is not zero there. Lists those pivots
 * as the sources, and returns the number of the targets that are left. Their factors replace the columns, and lead the panel.
 */
export function eliminatePanel(panel: usize, rows: i32, from: i32, columns: i32): i32 {
  const end = panel + WIDTH * rows;
  for (let i = 0; i < rows; i++) copyRow(panel + WIDTH * i, load<u32>(4 * i, TARGETS), WIDTH);
  const any = load<u32>(TARGETS);
  let first = 0;
  for (let column = 0; column < columns; column++) {
    let index = first;
    while (index < rows && read(panel + WIDTH * index + column) === 0) index++;
    // A column without a pivot has only zeros as its factors, so any row serves.
    const pivot = index < rows ? load<u32>(4 * index, TARGETS) : any;
    store<u32>(4 * column, pivot + WIDTH, SOURCES);
    store<u32>(4 * (from + column), pivot - from, CHOSEN);
    if (index === rows) continue;
    clearColumn(panel + WIDTH * index, end, WIDTH, column, column);
    store<u32>(4 * index, 0, TARGETS);
    if (index === first) first++;
  }
  let left = 0;
  for (let i = first; i < rows; i++) {
    const row = load<u32>(4 * i, TARGETS);
    if (row === 0) continue;
    copyRow(row, panel + WIDTH * i, WIDTH);
    copyRow(panel + WIDTH * left, panel + WIDTH * i, WIDTH);
    store<u32>(4 * left++, row + WIDTH, TARGETS);
  }
  return left;
}

/**
 * Takes the panels of the first `columns` columns backwards. Each adds to `combination`, which has a factor for each of the
 * rows, the multiples of its pivots that the rows in that combination have gained.
 */
export function substituteBack(
  combination: usize,
  first: usize,
  stride: usize,
  rows: i32,
  columns: i32,
  sums: usize,
): void {
  for (let from = (columns - 1) & -WIDTH; from >= 0; from -= WIDTH) {
    const count = min(WIDTH, columns - from);
    clear(sums, WIDTH);
    addRows(sums, combination, first + from, stride, rows, count);
    for (let i = 0; i < count; i++) {
      const sum = read(sums + i);
      if (sum !== 0) write(combination + (load<u32>(4 * (from + i), CHOSEN) - first) / stride, sum);
    }
  }
}
