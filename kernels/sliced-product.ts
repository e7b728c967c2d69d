// Products of constant matrices on bit slices, in characteristic 2 and 3.
//
// A product of symbols is a weighted sum of a few products over the prime field, each of the sums of some digits. For
// matrices, each of those is taken by the method of four Russians: the 16 sums of every four rows of B are tabulated,
// and four digits of A pick one of them.
import { SCHEME, SCRATCH, SOURCES, TARGETS, TERNARY } from './layout';
import { prefetch, prefetchListed } from './prefetch';
import { carry, SIDE, SLOT, sumSlices } from './slice-arithmetic';
import { addSliced, slice, sliceInOrder } from './slices';

/** The number of symbols in a slice, and so of the columns of B in one pass. */
const LANES: i32 = 128;
const SLICES_PER_DIGIT: i32 = FAMILY === TERNARY ? 2 : 1;
/** SIDE / 4 tables of 16 entries; in characteristic 3, their second slices follow. */
const TABLES: usize = SCRATCH;
const NEGATIVE: usize = TABLES + 8192;
/** The digits of each matrix. After those of A and of B comes the current sum of some of them. */
const A: usize = TABLES + 16384;
const B: usize = A + 24 * SLOT;
const C: usize = B + 24 * SLOT;
/** The products over the prime field: at most 120, for GF(2¹⁵). */
const PARTS: usize = C + 24 * SLOT;
/** For each eight rows of A and each table, a register of 16-bit offsets into it. */
const PICKS: usize = PARTS + 120 * SLOT;

let degree: i32 = 0;
let products: i32 = 0;

/** Call once the host has stored the lists of src/field/slice-sums.ts. */
export function setScheme(digits: i32, count: i32): void {
  degree = digits;
  products = count;
}

// @inline
function storeFour(at: usize, base: v128, a: v128, b: v128, ab: v128): void {
  v128.store(at, base);
  v128.store(at, v128.xor(base, a), 16);
  v128.store(at, v128.xor(base, b), 32);
  v128.store(at, v128.xor(base, ab), 48);
}

function tabulateBinary(rows: usize, tables: i32): void {
  const zero = i8x16.splat(0);
  for (let table = TABLES; tables > 0; tables--, table += 256, rows += 64) {
    const a = v128.load(rows);
    const b = v128.load(rows, 16);
    const c = v128.load(rows, 32);
    const d = v128.load(rows, 48);
    const ab = v128.xor(a, b);
    v128.store(table, zero);
    v128.store(table, a, 16);
    v128.store(table, b, 32);
    v128.store(table, ab, 48);
    storeFour(table + 64, c, a, b, ab);
    storeFour(table + 128, d, a, b, ab);
    storeFour(table + 192, v128.xor(c, d), a, b, ab);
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

function tabulateTernary(rows: usize, tables: i32): void {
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

/** A register of a slice of A has sixteen bits of each of eight rows. In characteristic 2, the look-up adds the distance to every second table. */
function computePicks(picks: usize, bits: usize, blocks: i32, registers: i32): void {
  const mask = i16x8.splat(0xf0);
  const odd = i16x8.splat(256);
  const step = i16x8.splat(512);
  for (; blocks > 0; blocks--) {
    let table = i16x8.splat(0);
    for (const end = bits + 16 * registers; bits < end; bits += 16, picks += 64) {
      const x = v128.load(bits);
      v128.store(picks, v128.or(v128.and(i16x8.shl(x, 4), mask), table));
      v128.store(picks, v128.or(v128.and(x, mask), FAMILY === TERNARY ? v128.or(table, odd) : table), 16);
      table = i16x8.add(table, step);
      v128.store(picks, v128.or(v128.and(i16x8.shr_u(x, 4), mask), table), 32);
      v128.store(
        picks,
        v128.or(v128.and(i16x8.shr_u(x, 8), mask), FAMILY === TERNARY ? v128.or(table, odd) : table),
        48,
      );
      table = i16x8.add(table, step);
    }
  }
}

// @inline
function plusTwo(sum: v128, first: usize, second: usize): v128 {
  return v128.xor(sum, v128.xor(v128.load(first, TABLES), v128.load(second, TABLES + 256)));
}

/** Four rows at a time. V8 loads all the entries of a turn before it adds any, so more would not fit the registers. */
function lookUpBinary(part: usize, first: usize, blocks: i32, registers: i32, tables: i32): void {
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
function lookUpTernary(part: usize, first: usize, gap: usize, rows: i32, registers: i32, tables: i32): void {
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

/** For at most SIDE rows of A and of B. */
function multiplyBlock(
  targets: usize,
  a: usize,
  strideA: usize,
  sources: usize,
  rows: i32,
  inner: i32,
  length: i32,
): void {
  const slices = SLICES_PER_DIGIT * degree;
  const blocks = (rows + 7) >> 3;
  const registers = (inner + 15) >> 4;
  const tables = FAMILY === TERNARY ? (inner + 3) >> 2 : 2 * ((inner + 7) >> 3);
  const bytesA = 16 * blocks * registers;
  const sumA = A + SLOT * slices;
  const sumB = B + SLOT * slices;
  for (let row = 0; row < rows; row++) prefetch(a + strideA * row, inner);
  for (let row = 0; row < rows; row++) {
    sliceInOrder(A + (row >> 3) * 16 * registers + 2 * (row & 7), a + strideA * row, inner, slices);
  }
  for (let column = 0; column < length; column += LANES) {
    const count = min(LANES, length - column);
    prefetchListed(sources, inner, column, count);
    for (let k = 0; k < inner; k++) slice(B + 16 * k, load<u32>(sources + 4 * k) + column);
    let list = SCHEME;
    for (let t = 0; t < products; t++) {
      // They are kept only if more columns will need them.
      const picks = PICKS + (length > LANES ? 4 * SLICES_PER_DIGIT * bytesA * t : 0);
      if (column === 0) {
        sumSlices(sumA, A, list, bytesA);
        for (let i = 0; i < SLICES_PER_DIGIT; i++)
          computePicks(picks + 4 * bytesA * i, sumA + SLOT * i, blocks, registers);
      }
      list = sumSlices(sumB, B, list, 16 * inner);
      const part = PARTS + SLOT * SLICES_PER_DIGIT * t;
      if (FAMILY === TERNARY) {
        tabulateTernary(sumB, tables);
        lookUpTernary(part, picks, 4 * bytesA, rows, registers, tables);
      } else {
        tabulateBinary(sumB, tables);
        lookUpBinary(part, picks, blocks, registers, tables);
      }
    }
    for (let i = 0; i < slices; i += SLICES_PER_DIGIT) list = sumSlices(C + SLOT * i, PARTS, list, 16 * rows);
    prefetchListed(targets, rows, column, count);
    for (let row = 0; row < rows; row++) addSliced(load<u32>(targets + 4 * row) + column, C + 16 * row, count);
  }
}

/** The size of the fewest equal parts of at most SIDE, in eights. */
// @inline
function partOf(size: i32): i32 {
  const parts = (size + SIDE - 1) / SIDE;
  return ((size + parts - 1) / parts + 7) & ~7;
}

export function multiplySliced(a: usize, strideA: usize, rows: i32, inner: i32, length: i32): void {
  const height = partOf(rows);
  const depth = partOf(inner);
  // `addSliced` takes whole bytes, so the slices above the last digit must be zero.
  for (let unused = SLICES_PER_DIGIT * degree; unused & 7; unused++)
    for (let at = C + SLOT * unused; at < C + SLOT * unused + 16 * height; at += 16) v128.store(at, i8x16.splat(0));
  for (let row = 0; row < rows; row += height) {
    for (let k = 0; k < inner; k += depth) {
      multiplyBlock(
        TARGETS + 4 * row,
        a + strideA * row + k,
        strideA,
        SOURCES + 4 * k,
        min(height, rows - row),
        min(depth, inner - k),
        length,
      );
    }
  }
}
