// Products of constant matrices over GF(256), for shapes at which slices would cost more to make than they save.
//
// All the sums of every five or six rows of B are tabulated. One bit of as many symbols of A picks one of them, and the
// eight bits are joined by Horner's rule. That is a load and a half for a symbol, where a look-up in a register costs V8
// six instructions.
//
// Tabulating a row's multiples by every nibble instead takes more loads and twice the stores. Bit slices cost more to
// set up at 16 × 16 than they save, and only draw level at large shapes.
import { timesGenerator } from './add-scaled';
import { firstLanes, SCRATCH, SOURCES, TARGETS } from './layout';
import { digitWeight } from './symbol';

/** The most registers of a row at a time. */
const WIDTH: i32 = 6;
/** The room for the tables of one pass, in registers, which fits the first-level cache; and the most rows of A. */
const ROOM: i32 = 1536;
const HEIGHT: i32 = 1024;
const TABLES: usize = SCRATCH;
/** For each row of A and each table, the 16-bit offsets of the sums that its eight bits pick. */
const PICKS: usize = TABLES + 16 * <usize>ROOM;

/** How many rows of B the next table takes, if `left` are left of a group of at most 16. */
// @inline
function rowsOfTable(left: i32): i32 {
  return left > 12 ? 6 - <i32>(left < 16) : left > 6 ? (left + 1) >> 1 : left;
}

/** Stores `base` plus each of the eight sums of a, b and c. */
// @inline
export function storeSums(at: usize, pitch: usize, base: v128, a: v128, b: v128, c: v128): void {
  const withB = v128.xor(base, b);
  const withC = v128.xor(base, c);
  const withBoth = v128.xor(withB, c);
  v128.store(at, base);
  v128.store(at + pitch, v128.xor(base, a));
  v128.store(at + 2 * pitch, withB);
  v128.store(at + 3 * pitch, v128.xor(withB, a));
  v128.store(at + 4 * pitch, withC);
  v128.store(at + 5 * pitch, v128.xor(withC, a));
  v128.store(at + 6 * pitch, withBoth);
  v128.store(at + 7 * pitch, v128.xor(withBoth, a));
}

// @inline
function rowAt(sources: usize, index: i32, rows: i32, start: i32, mask: v128): v128 {
  return v128.and(v128.load(load<u32>(sources + 4 * min(index, rows - 1)) + start), mask);
}

/** The sums of some rows, and at least eight entries. Columns past `count` are taken as zeros. */
// @inline
function tabulate(table: usize, pitch: usize, sources: usize, rows: i32, column: i32, count: i32): void {
  for (let offset = 0; offset < count; offset += 16, table += 16) {
    const mask = firstLanes(min(16, count - offset));
    const start = column + offset;
    const a = rowAt(sources, 0, rows, start, mask);
    const b = rowAt(sources, 1, rows, start, mask);
    const c = rowAt(sources, 2, rows, start, mask);
    storeSums(table, pitch, i8x16.splat(0), a, b, c);
    if (rows < 4) continue;
    const d = rowAt(sources, 3, rows, start, mask);
    storeSums(table + 8 * pitch, pitch, d, a, b, c);
    if (rows < 5) continue;
    const e = rowAt(sources, 4, rows, start, mask);
    storeSums(table + 16 * pitch, pitch, e, a, b, c);
    storeSums(table + 24 * pitch, pitch, v128.xor(d, e), a, b, c);
    if (rows < 6) continue;
    const f = rowAt(sources, 5, rows, start, mask);
    storeSums(table + 32 * pitch, pitch, f, a, b, c);
    storeSums(table + 40 * pitch, pitch, v128.xor(f, d), a, b, c);
    storeSums(table + 48 * pitch, pitch, v128.xor(f, e), a, b, c);
    storeSums(table + 56 * pitch, pitch, v128.xor(f, v128.xor(d, e)), a, b, c);
  }
}

// @inline
function tabulateAll(pitch: usize, sources: usize, inner: i32, column: i32, count: i32): void {
  for (let k = 0, table = TABLES; k < inner; ) {
    const rows = rowsOfTable(min(inner, (k | 15) + 1) - k);
    tabulate(table, pitch, sources + 4 * k, rows, column, count);
    table += pitch << rows;
    k += rows;
  }
}

// @inline
function addPicked(targets: usize, rows: i32, size: usize, column: i32, registers: i32): void {
  const zero = i8x16.splat(0);
  const modulus = i8x16.splat(<i8>digitWeight(8));
  for (let first = PICKS; rows > 0; rows--, targets += 4, first += size) {
    let r0 = zero;
    let r1 = zero;
    let r2 = zero;
    let r3 = zero;
    let r4 = zero;
    let r5 = zero;
    const end = first + size;
    for (let bit = first + 14; ; bit -= 2) {
      let pick = bit;
      do {
        const at = load<u16>(pick);
        r0 = v128.xor(r0, v128.load(at, TABLES + 0));
        if (registers > 1) r1 = v128.xor(r1, v128.load(at, TABLES + 16));
        if (registers > 2) r2 = v128.xor(r2, v128.load(at, TABLES + 32));
        if (registers > 3) r3 = v128.xor(r3, v128.load(at, TABLES + 48));
        if (registers > 4) r4 = v128.xor(r4, v128.load(at, TABLES + 64));
        if (registers > 5) r5 = v128.xor(r5, v128.load(at, TABLES + 80));
        pick += 16;
      } while (pick < end);
      if (bit === first) break;
      r0 = timesGenerator(r0, zero, modulus);
      if (registers > 1) r1 = timesGenerator(r1, zero, modulus);
      if (registers > 2) r2 = timesGenerator(r2, zero, modulus);
      if (registers > 3) r3 = timesGenerator(r3, zero, modulus);
      if (registers > 4) r4 = timesGenerator(r4, zero, modulus);
      if (registers > 5) r5 = timesGenerator(r5, zero, modulus);
    }
    const target = load<u32>(targets) + column;
    v128.store(target, v128.xor(v128.load(target, 0), r0), 0);
    if (registers > 1) v128.store(target, v128.xor(v128.load(target, 16), r1), 16);
    if (registers > 2) v128.store(target, v128.xor(v128.load(target, 32), r2), 32);
    if (registers > 3) v128.store(target, v128.xor(v128.load(target, 48), r3), 48);
    if (registers > 4) v128.store(target, v128.xor(v128.load(target, 64), r4), 64);
    if (registers > 5) v128.store(target, v128.xor(v128.load(target, 80), r5), 80);
  }
}

function addTile(targets: usize, rows: i32, size: usize, column: i32, count: i32): void {
  if (count > 80) addPicked(targets, rows, size, column, 6);
  else if (count > 64) addPicked(targets, rows, size, column, 5);
  else if (count > 48) addPicked(targets, rows, size, column, 4);
  else if (count > 32) addPicked(targets, rows, size, column, 3);
  else if (count > 16) addPicked(targets, rows, size, column, 2);
  else addPicked(targets, rows, size, column, 1);
}

// @inline
function lanesOf(value: i32): v128 {
  return i16x8.splat(<i16>value);
}

// @inline
function swapBits(x: v128, distance: i32, mask: v128): v128 {
  const differing = v128.and(v128.xor(x, i64x2.shr_u(x, distance)), mask);
  return v128.xor(v128.xor(x, differing), i64x2.shl(differing, distance));
}

/** `size` bytes for each row. */
function computePicks(a: usize, strideA: usize, rows: i32, inner: i32, size: usize, pitch: i32): void {
  const singles = i16x8.splat(0xaa);
  const pairs = i32x4.splat(0xcccc);
  const fours = i64x2.splat(0xf0f0f0f0);
  const scale = lanesOf(pitch);
  for (let k = 0, first = PICKS, table = 0; k < inner; k += 16) {
    const group = min(16, inner - k);
    const rows0 = rowsOfTable(group);
    const rows1 = rowsOfTable(group - rows0);
    const mask0 = lanesOf((1 << rows0) - 1);
    const mask1 = lanesOf((1 << rows1) - 1);
    const mask2 = lanesOf((1 << (group - rows0 - rows1)) - 1);
    const table0 = lanesOf(table);
    const table1 = lanesOf(table + (pitch << rows0));
    const table2 = lanesOf(table + (pitch << rows0) + (pitch << rows1));
    for (let row = 0, picks = first, at = a + k; row < rows; row++, picks += size, at += strideA) {
      // Lane b gets bit b of each of the sixteen symbols.
      const halves = swapBits(swapBits(swapBits(v128.load(at), 7, singles), 14, pairs), 28, fours);
      const bits = i8x16.shuffle(halves, halves, 0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15);
      v128.store(picks, i16x8.add(table0, i16x8.mul(scale, v128.and(bits, mask0))));
      if (group > 6)
        v128.store(picks, i16x8.add(table1, i16x8.mul(scale, v128.and(i16x8.shr_u(bits, rows0), mask1))), 16);
      if (group > 12)
        v128.store(picks, i16x8.add(table2, i16x8.mul(scale, v128.and(i16x8.shr_u(bits, rows0 + rows1), mask2))), 32);
    }
    first += 48;
    table += 128 * pitch;
  }
}

/** The size of the fewest equal parts of at most `most`. */
// @inline
function partOf(size: i32, most: i32): i32 {
  const parts = (size + most - 1) / most;
  return (size + parts - 1) / parts;
}

export function multiplyTabled(a: usize, strideA: usize, rows: i32, inner: i32, length: i32): void {
  const groups = (inner + 15) >> 4;
  const registers = partOf((length + 15) >> 4, WIDTH);
  const pitch = 16 * registers;
  const depth = 16 * partOf(groups, ROOM / (128 * registers));
  for (let row = 0; row < rows; row += HEIGHT) {
    const height = min(HEIGHT, rows - row);
    for (let k = 0; k < inner; k += depth) {
      const count = min(depth, inner - k);
      const size = 16 * (3 * (count >> 4) + ((count & 15) + 5) / 6);
      computePicks(a + strideA * row + k, strideA, height, count, size, pitch);
      for (let column = 0; column < length; column += pitch) {
        tabulateAll(pitch, SOURCES + 4 * k, count, column, min(pitch, length - column));
        addTile(TARGETS + 4 * row, height, size, column, min(pitch, length - column));
      }
    }
  }
}
