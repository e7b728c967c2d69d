// Products of constant matrices whose rows lie anywhere.
import { addMultiple } from './add-scaled';
import { addToFour } from './four-rows';
import { multiplyIntegers } from './integer-product';
import { BINARY, IS_PACKED, NARROW, prime, SOURCES, TARGETS, TERNARY, WIDE } from './layout';
import { multiplyPacked } from './packed-product';
import { SHORT_SUMS } from './short-sums';
import { multiplySliced } from './sliced-product';
import { read } from './symbol';
import { multiplyTabled } from './tabled-product';
import { multiplyByThree } from './three-products';

/** The methods besides one vector addition for each symbol of A. The host asks only for those that the field has. */
const SLICED: i32 = 1;
const BYTEWISE: i32 = 2;

/** For i < rows, adds Σ a[i][k] · source k to target i. The targets differ from each other and from the sources. */
export function combineRows(a: usize, strideA: usize, rows: i32, inner: i32, length: i32, method: i32): void {
  if (rows === 0 || inner === 0 || length <= 0) return;
  if (FAMILY <= TERNARY && method === SLICED) multiplySliced(a, strideA, rows, inner, length);
  else if (FAMILY === BINARY && INPUTS === 2 && method === BYTEWISE) multiplyTabled(a, strideA, rows, inner, length);
  else if (IS_PACKED && method === BYTEWISE) multiplyPacked(a, strideA, rows, inner, length);
  else if (FAMILY === WIDE && PLANES === 2 && prime <= SHORT_SUMS && method === BYTEWISE)
    multiplyByThree(a, strideA, rows, inner, length);
  else if (FAMILY >= NARROW && method === BYTEWISE) multiplyIntegers(a, strideA, rows, inner, length);
  else multiplyPlainly(a, strideA, rows, inner, length);
}

function multiplyPlainly(a: usize, strideA: usize, rows: i32, inner: i32, length: i32): void {
  let targets = TARGETS;
  for (; FAMILY === BINARY && PLANES === 1 && rows >= 4; rows -= 4, targets += 16, a += 4 * strideA) {
    for (let k = 0; k < inner; k++) {
      addToFour(
        load<u32>(targets),
        read(a + k),
        load<u32>(targets, 4),
        read(a + strideA + k),
        load<u32>(targets, 8),
        read(a + 2 * strideA + k),
        load<u32>(targets, 12),
        read(a + 3 * strideA + k),
        load<u32>(SOURCES + 4 * k),
        length,
      );
    }
  }
  for (; rows > 0; rows--, targets += 4, a += strideA) {
    for (let k = 0; k < inner; k++) {
      const factor = read(a + k);
      if (factor !== 0) addMultiple(load<u32>(targets), load<u32>(SOURCES + 4 * k), factor, length);
    }
  }
}

/** Lists rows that are a stride apart as the targets and the sources. */
export function listRows(c: usize, strideC: usize, rows: i32, b: usize, strideB: usize, inner: i32): void {
  for (let row = 0; row < rows; row++) store<u32>(TARGETS + 4 * row, c + strideC * row);
  for (let k = 0; k < inner; k++) store<u32>(SOURCES + 4 * k, b + strideB * k);
}
