// The step of pivots.ts for panels whose rows are one register. The pivot stays in registers, already split for look-ups.
import { reduce, tablesOf } from './add-scaled';
import { BINARY, firstLanes, plane, prime, SCRATCH } from './layout';
import { storeSums } from './tabled-product';

/** The multiples of the pivot by each low nibble and each high one. They lie past the live columns of panel.ts. */
const MULTIPLES: usize = SCRATCH + 1024;
/** From this many rows on, tabulating them saves more look-ups in registers than it costs. */
const TABULATED_FROM: usize = 24;

/** 1 in one lane. */
// @inline
function unitAt(place: i32): v128 {
  return i8x16.sub(firstLanes(place), firstLanes(place + 1));
}

/** The sum of the look-ups of two inputs in neighbouring tables. */
// @inline
function lookUp(tables: usize, offset: usize, first: v128, second: v128): v128 {
  const term = i8x16.swizzle(v128.load(tables + offset), first);
  if (INPUTS === 1) return term;
  const other = i8x16.swizzle(v128.load(tables + offset, 16), second);
  return FAMILY === BINARY ? v128.xor(term, other) : i8x16.add(term, other);
}

/** Stores `unit` times each nibble times a register, which is given as its nibbles. */
// @inline
function tabulateMultiples(table: usize, unit: u32, low: v128, high: v128): void {
  const a = lookUp(tablesOf(unit), 0, low, high);
  const b = lookUp(tablesOf(2 * unit), 0, low, high);
  const c = lookUp(tablesOf(4 * unit), 0, low, high);
  storeSums(table, 16, i8x16.splat(0), a, b, c);
  storeSums(table + 128, 16, lookUp(tablesOf(8 * unit), 0, low, high), a, b, c);
}

/** For symbols of one byte in characteristic 2. */
// @inline
export function clearInBytes(pivot: usize, end: usize, column: i32, place: i32, factor: u32): void {
  const nibble = i8x16.splat(15);
  const x = v128.xor(v128.load(pivot), unitAt(place));
  const scaled = lookUp(tablesOf(factor), 0, v128.and(x, nibble), v128.and(i16x8.shr_u(x, 4), nibble));
  const low = v128.and(scaled, nibble);
  const high = v128.and(i16x8.shr_u(scaled, 4), nibble);
  v128.store(pivot, i8x16.splat(0));
  // Loops that test first would have V8 move the scaling of the pivot into them. So they may change the spare row.
  let row = pivot + 16;
  if (INPUTS === 2 && end - row >= 16 * TABULATED_FROM) {
    tabulateMultiples(MULTIPLES, 1, low, high);
    tabulateMultiples(MULTIPLES + 256, 16, low, high);
    do {
      const symbol = <usize>load<u8>(row + column);
      const product = v128.xor(v128.load((symbol << 4) & 0xf0, MULTIPLES), v128.load(symbol & 0xf0, MULTIPLES + 256));
      v128.store(row, v128.xor(v128.load(row), product));
      row += 16;
    } while (row < end);
    return;
  }
  do {
    v128.store(row, v128.xor(v128.load(row), lookUp(tablesOf(load<u8>(row + column)), 0, low, high)));
    row += 16;
  } while (row < end);
}

/** For GF(p²) with p from 5 to 13. */
// @inline
export function clearInDigits(pivot: usize, end: usize, column: i32, place: i32, factor: u32): void {
  const distance = plane;
  const p = prime;
  const modulus = i8x16.splat(<i8>p);
  const first = reduce(i8x16.add(v128.load(pivot), unitAt(place)), modulus);
  const second = v128.load(pivot + distance);
  const x = reduce(lookUp(tablesOf(factor), 0, first, second), modulus);
  const y = reduce(lookUp(tablesOf(factor), 32, first, second), modulus);
  v128.store(pivot, i8x16.splat(0));
  v128.store(pivot + distance, i8x16.splat(0));
  for (let row = pivot + 16; row < end; row += 16) {
    const upper = row + distance;
    const tables = tablesOf(load<u8>(row + column) + p * load<u8>(upper + column));
    v128.store(row, reduce(reduce(i8x16.add(lookUp(tables, 0, x, y), v128.load(row)), modulus), modulus));
    v128.store(upper, reduce(reduce(i8x16.add(lookUp(tables, 32, x, y), v128.load(upper)), modulus), modulus));
  }
}
