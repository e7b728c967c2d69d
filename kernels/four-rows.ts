// Adds multiples of one source to four targets, in the fields of one byte and characteristic 2. Their eight tables
// fit in registers, and the source is loaded and split into nibbles only once.
import { tablesOf } from './add-scaled';
import { firstLanes } from './layout';

// @inline
function addProduct(target: usize, lowTable: v128, highTable: v128, low: v128, high: v128): void {
  let sum = v128.xor(v128.load(target), i8x16.swizzle(lowTable, low));
  if (INPUTS > 1) sum = v128.xor(sum, i8x16.swizzle(highTable, high));
  v128.store(target, sum);
}

/** The targets differ from each other and from the source. */
// @inline
export function addToFour(
  target0: usize,
  factor0: u32,
  target1: usize,
  factor1: u32,
  target2: usize,
  factor2: u32,
  target3: usize,
  factor3: u32,
  source: usize,
  length: usize,
): void {
  const nibble = i8x16.splat(15);
  const low0 = v128.load(tablesOf(factor0));
  const high0 = v128.load(tablesOf(factor0), 16);
  const low1 = v128.load(tablesOf(factor1));
  const high1 = v128.load(tablesOf(factor1), 16);
  const low2 = v128.load(tablesOf(factor2));
  const high2 = v128.load(tablesOf(factor2), 16);
  const low3 = v128.load(tablesOf(factor3));
  const high3 = v128.load(tablesOf(factor3), 16);
  let at = <isize>((length - 1) & ~15);
  let x = v128.and(v128.load(source + at), firstLanes(length - at));
  do {
    const low = v128.and(x, nibble);
    const high = v128.and(i16x8.shr_u(x, 4), nibble);
    addProduct(target0 + at, low0, high0, low, high);
    addProduct(target1 + at, low1, high1, low, high);
    addProduct(target2 + at, low2, high2, low, high);
    addProduct(target3 + at, low3, high3, low, high);
    at -= 16;
    x = v128.load(source + at);
  } while (at >= 0);
}
