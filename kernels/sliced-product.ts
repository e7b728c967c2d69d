// Products of constant matrices on bit slices, in characteristic 2 and 3.
//
// A product of symbols is a weighted sum of a few products over the prime field, each of the sums of some digits. For
// matrices, each of those is taken by the method of four Russians.
import {
  computePicks,
  countTables,
  END_OF_TABLES,
  lookUpBinary,
  lookUpTernary,
  tabulateBinary,
  tabulateTernary,
} from './four-russians';
import { SCHEME, SOURCES, TARGETS, TERNARY } from './layout';
import { prefetch, prefetchListed } from './prefetch';
import { SIDE, SLOT, sumSlices } from './slice-arithmetic';
import { addSliced, slice, sliceInOrder } from './slices';

/** The number of symbols in a slice, and so of the columns of B in one pass. */
const LANES: i32 = 128;
const SLICES_PER_DIGIT: i32 = FAMILY === TERNARY ? 2 : 1;
/** The digits of each matrix. After those of A and of B comes the current sum of some of them. */
const A: usize = END_OF_TABLES;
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
  if (FAMILY > TERNARY) return;
  degree = digits;
  products = count;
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
  const tables = countTables(inner);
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
        computePicks(picks, sumA, blocks, registers);
        if (FAMILY === TERNARY) computePicks(picks + 4 * bytesA, sumA + SLOT, blocks, registers);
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
