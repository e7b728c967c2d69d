// Runs a src/field/shuffle.ts.
import { plane, STEPS } from './layout';

/** For each of `count` records of 32 bytes, picks sixteen symbols from those at one offset and stores them at another. */
export function shuffle(target: usize, source: usize, count: i32): void {
  for (let k = 0; k < PLANES; k++, target += plane, source += plane) {
    for (let at = STEPS, end = STEPS + 32 * count; at < end; at += 32) {
      v128.store(target + load<u32>(at, 16), i8x16.swizzle(v128.load(source + load<u32>(at, 20)), v128.load(at)));
    }
  }
}
