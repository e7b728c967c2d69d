// A product A · B of matrices over GF(2) or GF(3) by the method of four Russians: the 16 sums of every four rows of B are
// tabulated, and four digits of A pick one of them. A row of B is a slice of 128 digits.
import { SCRATCH, TERNARY } from './layout';
import { carry, SLOT } from './slice-arithmetic';

/** The tables for SIDE rows of B; in characteristic 3, their second slices follow. */
const TABLES: usize = SCRATCH;
const NEGATIVE: usize = TABLES + 8192;
export const END_OF_TABLES: usize = TABLES + 32768;

/** How many tables hold `inner` rows of B. */
// @inline
export function countTables(inner: i32): i32 {
  return FAMILY === TERNARY ? (inner + 3) >> 2 : 2 * ((inner + 7) >> 3);
}

// @inline
function storeFour(at: usize, base: v128, a: v128, b: v128, ab: v128): void {
  v128.store(at, base);
  v128.store(at, v128.xor(base, a), 16);
  v128.store(at, v128.xor(base, b), 32);
  v128.store(at, v128.xor(base, ab), 48);
}

export function tabulateBinary(rows: usize, tables: i32): void {
  for (let entry = TABLES; tables > 0; tables--, entry += 256, rows += 64) {
    const a = v128.load(rows);
    const b = v128.load(rows, 16);
    const c = v128.load(rows, 32);
    const d = v128.load(rows, 48);
    const ab = v128.xor(a, b);
    storeFour(entry, i8x16.splat(0), a, b, ab);
    storeFour(entry + 64, c, a, b, ab);
    storeFour(entry + 128, d, a, b, ab);
    storeFour(entry + 192, v128.xor(c, d), a, b, ab);
  }
}

/** The entry at `target` is (p, n) plus the one at `source`. */
// @inline
function storeSum(target: usize, source: usize, p: v128, n: v128): void {
  const q = v128.load(source);
  const m = v128.load(source, 8192);
  const t = carry(p, n, q, m);
  v128.store(target, v128.xor(v128.or(n, m), t));
  v128.store(target, v128.xor(v128.or(p, q), t), 8192);
}

export function tabulateTernary(rows: usize, tables: i32): void {
  const zero = i8x16.splat(0);
  for (let table = TABLES; tables > 0; tables--, table += 256) {
    v128.store(table, zero);
    v128.store(table, zero, 8192);
    for (let size: usize = 16; size < 256; size <<= 1, rows += 16) {
      const p = v128.load(rows);
      const n = v128.load(rows, SLOT);
      v128.store(table + size, p);
      v128.store(table + size, n, 8192);
      for (let at = table + 16; at < table + size; at += 16) storeSum(at + size, at, p, n);
    }
  }
}

/** Stores the offsets into a table of `size` bytes, and returns that of the next table. */
// @inline
function storePicks(at: usize, bits: v128, mask: v128, table: v128, size: v128): v128 {
  v128.store(at, v128.or(v128.and(bits, mask), table));
  return i16x8.add(table, size);
}

/**
 * A register of a slice of A has sixteen bits of each of eight rows. It gives a register of picks for each of its tables: the
 * offsets of the entries. The picks of eight rows have room for four tables a register.
 */
export function computePicks(picks: usize, bits: usize, blocks: i32, registers: i32): void {
  const mask = i16x8.splat(0xf0);
  const step = i16x8.splat(256);
  for (; blocks > 0; blocks--) {
    let table = i16x8.splat(0);
    for (const end = bits + 16 * registers; bits < end; bits += 16, picks += 64) {
      const x = v128.load(bits);
      table = storePicks(picks, i16x8.shl(x, 4), mask, table, step);
      table = storePicks(picks + 16, x, mask, table, step);
      table = storePicks(picks + 32, i16x8.shr_u(x, 4), mask, table, step);
      table = storePicks(picks + 48, i16x8.shr_u(x, 8), mask, table, step);
    }
  }
}

// @inline
function plusTwo(sum: v128, first: usize, second: usize): v128 {
  return v128.xor(sum, v128.xor(v128.load(first, TABLES), v128.load(second, TABLES)));
}

/** Four rows at a time. V8 loads all the entries of a turn before it adds any, so more would not fit the registers. */
export function lookUpBinary(part: usize, first: usize, blocks: i32, registers: i32, tables: i32): void {
  for (let half = 0; half < 2 * blocks; half++, part += 64) {
    let r0 = i8x16.splat(0);
    let r1 = r0;
    let r2 = r0;
    let r3 = r0;
    let picks = first + (half >> 1) * 64 * registers + 8 * (half & 1);
    const end = picks + 16 * tables;
    do {
      r0 = plusTwo(r0, load<u16>(picks), load<u16>(picks, 16));
      r1 = plusTwo(r1, load<u16>(picks, 2), load<u16>(picks, 18));
      r2 = plusTwo(r2, load<u16>(picks, 4), load<u16>(picks, 20));
      r3 = plusTwo(r3, load<u16>(picks, 6), load<u16>(picks, 22));
      picks += 32;
    } while (picks < end);
    v128.store(part, r0);
    v128.store(part, r1, 16);
    v128.store(part, r2, 32);
    v128.store(part, r3, 48);
  }
}

/** The rows of B where A has 1, less those where it has −1, whose picks lie `gap` further. */
export function lookUpTernary(part: usize, first: usize, gap: usize, rows: i32, registers: i32, tables: i32): void {
  for (let row = 0; row < rows; row++, part += 16) {
    let p = i8x16.splat(0);
    let n = p;
    let q = p;
    let m = p;
    let picks = first + (row >> 3) * 64 * registers + 2 * (row & 7);
    const end = picks + 16 * tables;
    do {
      const plus = load<u16>(picks);
      const p1 = v128.load(plus, TABLES);
      const n1 = v128.load(plus, NEGATIVE);
      const t = carry(p, n, p1, n1);
      const nextP = v128.xor(v128.or(n, n1), t);
      n = v128.xor(v128.or(p, p1), t);
      p = nextP;
      const minus = load<u16>(picks + gap);
      const q1 = v128.load(minus, NEGATIVE);
      const m1 = v128.load(minus, TABLES);
      const u = carry(q, m, q1, m1);
      const nextQ = v128.xor(v128.or(m, m1), u);
      m = v128.xor(v128.or(q, q1), u);
      q = nextQ;
      picks += 16;
    } while (picks < end);
    const t = carry(p, n, q, m);
    v128.store(part, v128.xor(v128.or(n, m), t));
    v128.store(part, v128.xor(v128.or(p, q), t), SLOT);
  }
}
