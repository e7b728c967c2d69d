// Brings rows and tables that lie far apart into the cache. WebAssembly has no prefetch instruction, but a loop that only
// loads lets the processor wait for many cache lines at once. That makes a sliced product on uncached rows about 1.3 times as fast.
import { tablesOf } from './add-scaled';
import { BINARY, plane, TILE } from './layout';
import { read } from './symbol';

/** The bytes in a cache line. */
const LINE: i32 = 64;

/** The length is positive. The loads are summed and stored, so that no compiler drops them. */
// @inline
export function prefetch(vector: usize, length: i32): void {
  let sum = 0;
  for (let k = 0; k < PLANES; k++, vector += plane) {
    for (let at = 0; at < length; at += LINE) sum ^= load<u8>(vector + at);
    sum ^= load<u8>(vector + length - 1);
  }
  store<u8>(TILE, sum);
}

/** The same for `length` symbols from `column` on, in each row of a list of addresses. */
export function prefetchListed(list: usize, rows: i32, column: i32, length: i32): void {
  for (let row = 0; row < rows; row++) prefetch(load<u32>(list + 4 * row) + column, length);
}

/** The same for the look-up tables of `count` factors that are a stride apart. With two bytes a symbol, they outgrow the first-level cache. */
// @inline
export function prefetchTables(factors: usize, stride: usize, count: i32): void {
  if (FAMILY !== BINARY || PLANES === 1) return;
  let sum = 0;
  for (; count > 0; count--, factors += stride) {
    const tables = tablesOf(read(factors));
    sum ^= load<u8>(tables) ^ load<u8>(tables, LINE);
  }
  store<u8>(TILE, sum);
}
