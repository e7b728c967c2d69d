// Between vectors and the host's words. The host passes 16-bit symbols and 32-bit indices through the scratch area.
// It copies symbols of one byte itself, so the modules of those fields carry no staging.
import { highHalves, lowHalves } from './interleave';
import { plane, radix, SCRATCH } from './layout';
import { read, write } from './symbol';

/** Writes the `length` staged symbols to a vector. */
export function unstage(target: usize, length: i32): void {
  if (PLANES === 1) return;
  const byte = i16x8.splat(255);
  let at = 0;
  for (; PLANES === 2 && radix === 256 && at + 16 <= length; at += 16) {
    const x = v128.load(2 * at, SCRATCH);
    const y = v128.load(2 * at, SCRATCH + 16);
    v128.store(target + at, i8x16.narrow_i16x8_u(v128.and(x, byte), v128.and(y, byte)));
    v128.store(target + at + plane, i8x16.narrow_i16x8_u(i16x8.shr_u(x, 8), i16x8.shr_u(y, 8)));
  }
  for (; at < length; at++) write(target + at, load<u16>(2 * at, SCRATCH));
}

/** Stages the symbols of a vector. */
export function stage(source: usize, length: i32): void {
  if (PLANES === 1) return;
  let at = 0;
  for (; PLANES === 2 && radix === 256 && at < length; at += 16) {
    const low = v128.load(source + at);
    const high = v128.load(source + at + plane);
    v128.store(2 * at, lowHalves(low, high), SCRATCH);
    v128.store(2 * at, highHalves(low, high), SCRATCH + 16);
  }
  for (; at < length; at++) store<u16>(2 * at, read(source + at), SCRATCH);
}

/** target[i] = source[index i], for `length` staged indices. */
export function gather(target: usize, source: usize, length: i32): void {
  for (let k = 0; k < PLANES; k++, target += plane, source += plane) {
    let at = target;
    let index: usize = 0;
    for (const end = target + (length & ~3); at < end; at += 4, index += 16) {
      store<u8>(at, load<u8>(source + load<u32>(index, SCRATCH)));
      store<u8>(at, load<u8>(source + load<u32>(index, SCRATCH + 4)), 1);
      store<u8>(at, load<u8>(source + load<u32>(index, SCRATCH + 8)), 2);
      store<u8>(at, load<u8>(source + load<u32>(index, SCRATCH + 12)), 3);
    }
    for (; at < target + length; at++, index += 4) store<u8>(at, load<u8>(source + load<u32>(index, SCRATCH)));
  }
}
