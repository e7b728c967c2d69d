// Products of constant matrices over GF(256), for shapes at which slices would cost more to make than they save. The
// multiples of each row of B by every nibble are tabulated, 64 columns at a time. A symbol of A then costs two loads,
// where a look-up in a register costs V8 three instructions for each nibble of B.
import { tablesOf, timesGenerator } from './add-scaled';
import { firstLanes, SCRATCH, SOURCES, TARGETS } from './layout';
import { power } from './symbol';

/** The most rows of B in one pass, whose tables then fit the first-level cache; and the most rows of A. */
const DEPTH: i32 = 20;
const HEIGHT: i32 = 1024;
const TABLES: usize = SCRATCH;
/** For each symbol of A, the 16-bit offsets of the multiples by its low and its high nibble. */
const PICKS: usize = TABLES + <usize>DEPTH * 1024;

// @inline
function storeFour(at: usize, base: v128, a: v128, b: v128, ab: v128): void {
  v128.store(at, base);
  v128.store(at, v128.xor(base, a), 64);
  v128.store(at, v128.xor(base, b), 128);
  v128.store(at, v128.xor(base, ab), 192);
}

/** Columns past `count` are taken as zeros. */
function tabulate(sources: usize, inner: i32, column: i32, count: i32): void {
  const zero = i8x16.splat(0);
  const modulus = i8x16.splat(<i8>power(8));
  for (let offset = 0; offset < min(64, count); offset += 16) {
    const mask = firstLanes(min(16, count - offset));
    const start = column + offset;
    const end = sources + 4 * inner;
    for (let source = sources, at = TABLES + offset; source < end; source += 4, at += 1024) {
      const a = v128.and(v128.load(load<u32>(source) + start), mask);
      const b = timesGenerator(a, zero, modulus);
      const c = timesGenerator(b, zero, modulus);
      const d = timesGenerator(c, zero, modulus);
      const ab = v128.xor(a, b);
      v128.store(at, zero);
      v128.store(at, a, 64);
      v128.store(at, b, 128);
      v128.store(at, ab, 192);
      storeFour(at + 256, c, a, b, ab);
      storeFour(at + 512, d, a, b, ab);
      storeFour(at + 768, v128.xor(c, d), a, b, ab);
    }
  }
}

/** target += low + 16 · high. */
// @inline
function addHalves(target: usize, low: v128, high: v128, nibble: v128, first: v128, second: v128): void {
  const product = v128.xor(
    i8x16.swizzle(first, v128.and(high, nibble)),
    i8x16.swizzle(second, v128.and(i16x8.shr_u(high, 4), nibble)),
  );
  v128.store(target, v128.xor(v128.xor(v128.load(target), low), product));
}

// @inline
function addPicked(targets: usize, rows: i32, inner: i32, column: i32, registers: i32): void {
  const nibble = i8x16.splat(15);
  const first = v128.load(tablesOf(16));
  const second = v128.load(tablesOf(16), 16);
  for (let pick = PICKS; rows > 0; rows--, targets += 4) {
    const end = pick + 4 * inner;
    let low0 = i8x16.splat(0);
    let low1 = low0;
    let low2 = low0;
    let low3 = low0;
    let high0 = low0;
    let high1 = low0;
    let high2 = low0;
    let high3 = low0;
    do {
      let at = load<u16>(pick);
      low0 = v128.xor(low0, v128.load(at, TABLES));
      if (registers > 1) low1 = v128.xor(low1, v128.load(at, TABLES + 16));
      if (registers > 2) low2 = v128.xor(low2, v128.load(at, TABLES + 32));
      if (registers > 3) low3 = v128.xor(low3, v128.load(at, TABLES + 48));
      at = load<u16>(pick, 2);
      high0 = v128.xor(high0, v128.load(at, TABLES));
      if (registers > 1) high1 = v128.xor(high1, v128.load(at, TABLES + 16));
      if (registers > 2) high2 = v128.xor(high2, v128.load(at, TABLES + 32));
      if (registers > 3) high3 = v128.xor(high3, v128.load(at, TABLES + 48));
      pick += 4;
    } while (pick < end);
    const target = load<u32>(targets) + column;
    addHalves(target, low0, high0, nibble, first, second);
    if (registers > 1) addHalves(target + 16, low1, high1, nibble, first, second);
    if (registers > 2) addHalves(target + 32, low2, high2, nibble, first, second);
    if (registers > 3) addHalves(target + 48, low3, high3, nibble, first, second);
  }
}

function addTile(targets: usize, rows: i32, inner: i32, column: i32, count: i32): void {
  if (count > 48) addPicked(targets, rows, inner, column, 4);
  else if (count > 32) addPicked(targets, rows, inner, column, 3);
  else if (count > 16) addPicked(targets, rows, inner, column, 2);
  else addPicked(targets, rows, inner, column, 1);
}

/** Four symbols at a time, so it writes past each row's picks before the next row's are there. */
function computePicks(a: usize, strideA: usize, rows: i32, inner: i32): void {
  const nibbles = i16x8.splat(15 << 6);
  const step = i16x8.splat(4 * 1024);
  for (let picks = PICKS; rows > 0; rows--, a += strideA, picks += 4 * inner) {
    let tables = i16x8(0, 0, 1024, 1024, 2048, 2048, 3072, 3072);
    for (let k = 0; k < inner; k += 4, tables = i16x8.add(tables, step)) {
      const symbols = i32x4.extend_low_i16x8_u(v128.load8x8_u(a + k));
      const both = v128.or(i32x4.shl(symbols, 6), i32x4.shl(symbols, 18));
      v128.store(picks + 4 * k, v128.or(v128.and(both, nibbles), tables));
    }
  }
}

export function multiplyTabled(a: usize, strideA: usize, rows: i32, inner: i32, length: i32): void {
  const passes = (inner + DEPTH - 1) / DEPTH;
  const depth = (inner + passes - 1) / passes;
  for (let row = 0; row < rows; row += HEIGHT) {
    const height = min(HEIGHT, rows - row);
    for (let k = 0; k < inner; k += depth) {
      const count = min(depth, inner - k);
      computePicks(a + strideA * row + k, strideA, height, count);
      for (let column = 0; column < length; column += 64) {
        tabulate(SOURCES + 4 * k, count, column, length - column);
        addTile(TARGETS + 4 * row, height, count, column, length - column);
      }
    }
  }
}
