// The step of pivots.ts for tall panels in characteristic 2, with two bytes a symbol. The multiples of the pivot by each
// nibble are tabulated, so that a row gains one entry for each nibble of its factor and needs no product.
import { BINARY, plane, SCRATCH, units } from './layout';
import { digitWeight } from './symbol';
import { storeSums } from './tabled-product';

/** A table of 16 entries for each nibble. An entry has two registers for each of the pivot's. They lie past the live columns of panel.ts. */
const MULTIPLES: usize = SCRATCH + 1024;
/** The pivot's register times each power of a, the low bytes before the high ones. */
const SHIFTED: usize = MULTIPLES + 64 * 2 * 1024;
/** From this many rows on, the tables save more than they cost. */
const TABULATED_FROM: usize = 32;

/** Whether the tables pay for rows of `width` symbols that take this many bytes of a plane. */
// @inline
export function prefersMultiples(bytes: usize, width: usize): bool {
  return FAMILY === BINARY && PLANES === 2 && bytes >= TABULATED_FROM * width;
}

/** Fills SHIFTED from a register of the pivot. */
function shiftRepeatedly(source: usize): void {
  const degree = 32 - clz(units);
  const modulus = digitWeight(degree) | (1 << degree);
  const modulusLow = i8x16.splat(<i8>modulus);
  const modulusHigh = i8x16.splat(<i8>(modulus >> 8));
  const topBit = i8x16.splat(<i8>((units + 1) >> 9));
  const zero = i8x16.splat(0);
  let low = v128.load(source);
  let high = v128.load(source + plane);
  let at: usize = 0;
  do {
    v128.store(at, low, SHIFTED);
    v128.store(at, high, SHIFTED + 16);
    const overflow = i8x16.eq(v128.and(high, topBit), topBit);
    high = v128.xor(i8x16.sub(i8x16.add(high, high), i8x16.lt_s(low, zero)), v128.and(overflow, modulusHigh));
    low = v128.xor(i8x16.add(low, low), v128.and(overflow, modulusLow));
    at += 32;
  } while (at < 128 * INPUTS);
}

function tabulate(pivot: usize, width: usize): void {
  const pitch = 2 * width;
  for (let at: usize = 0; at < width; at += 16) {
    shiftRepeatedly(pivot + at);
    for (let i = 0; i < 2 * INPUTS; i++) {
      const powers = SHIFTED + 128 * (i >> 1) + 16 * (i & 1);
      const table = MULTIPLES + 16 * pitch * (i >> 1) + 2 * at + 16 * (i & 1);
      const a = v128.load(powers);
      const b = v128.load(powers, 32);
      const c = v128.load(powers, 64);
      storeSums(table, pitch, i8x16.splat(0), a, b, c);
      storeSums(table + 8 * pitch, pitch, v128.load(powers, 96), a, b, c);
    }
  }
}

// @inline
function addEntries(target: usize, e0: usize, e1: usize, e2: usize, e3: usize, high: bool): void {
  let sum = v128.xor(entryAt(e0, high), entryAt(e1, high));
  sum = v128.xor(sum, INPUTS > 3 ? v128.xor(entryAt(e2, high), entryAt(e3, high)) : entryAt(e2, high));
  v128.store(target, v128.xor(v128.load(target), sum));
}

// @inline
function entryAt(at: usize, high: bool): v128 {
  return high ? v128.load(at, MULTIPLES + 16) : v128.load(at, MULTIPLES);
}

/** Adds to each row before `end` its symbol in `column` times the row at `end`. */
export function addFromMultiples(row: usize, end: usize, width: usize, column: i32): void {
  tabulate(end, width);
  const pitch = 2 * width;
  const distance = plane;
  do {
    const low = <usize>load<u8>(row + column);
    const high = <usize>load<u8>(row + column + distance);
    let e0 = pitch * (low & 15);
    let e1 = pitch * (16 + (low >> 4));
    let e2 = pitch * (32 + (high & 15));
    let e3 = pitch * (48 + (high >> 4));
    const next = row + width;
    do {
      addEntries(row, e0, e1, e2, e3, false);
      addEntries(row + distance, e0, e1, e2, e3, true);
      e0 += 32;
      e1 += 32;
      e2 += 32;
      e3 += 32;
      row += 16;
    } while (row < next);
  } while (row < end);
}
