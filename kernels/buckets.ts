// A long vector times a narrow matrix in characteristic 2, with additions alone.
import { plane } from './layout';

/**
 * Adds each of `count` rows of `width` symbols, a multiple of 16, to two of 512 buckets: that of the low byte of its
 * factor, and that of 256 plus the high byte. The product is then the sum of the buckets, each times its byte.
 */
export function fillBuckets(
  buckets: usize,
  factors: usize,
  rows: usize,
  stride: usize,
  count: i32,
  width: usize,
): void {
  const distance = plane;
  for (; count > 0; count--, factors++, rows += stride) {
    const low = <usize>load<u8>(factors);
    const high = <usize>load<u8>(factors + distance);
    if ((low | high) === 0) continue;
    const first = buckets + width * low;
    const second = buckets + width * (256 + high);
    for (let at: usize = 0; at < width; at += 16) {
      const x = v128.load(rows + at);
      const y = v128.load(rows + at + distance);
      v128.store(first + at, v128.xor(v128.load(first + at), x));
      v128.store(first + at + distance, v128.xor(v128.load(first + at + distance), y));
      v128.store(second + at, v128.xor(v128.load(second + at), x));
      v128.store(second + at + distance, v128.xor(v128.load(second + at + distance), y));
    }
  }
}
