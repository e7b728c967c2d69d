// Clearing, copying and searching vectors: the operations that need no arithmetic.
import { FOUND, firstLanes, plane } from './layout';

/** Below this many bytes, a loop here beats a call into the engine's memset or memmove. */
const BULK: i32 = 512;

// @inline
export function storeFirst(at: usize, value: v128, count: usize): void {
  v128.store(at, v128.bitselect(value, v128.load(at), firstLanes(count)));
}

// @inline
function clearPlane(target: usize, length: i32): void {
  const zero = i8x16.splat(0);
  const last = (length - 1) & ~15;
  if (length > BULK) {
    memory.fill(target, 0, length);
  } else {
    for (let at = 0; at < last; at += 16) v128.store(target + at, zero);
    storeFirst(target + last, zero, length - last);
  }
}

export function clear(target: usize, length: i32): void {
  if (length <= 0) return;
  clearPlane(target, length);
  for (let k = 1; PLANES > 1 && k < PLANES; k++) clearPlane(target + plane * k, length);
}

// @inline
function copyRegister(target: usize, source: usize, length: i32): void {
  if (length === 16) v128.store(target, v128.load(source));
  else storeFirst(target, v128.load(source), length);
}

/** Up to one register. */
// @inline
function copyShort(target: usize, source: usize, length: i32): void {
  copyRegister(target, source, length);
  if (PLANES > 1) copyRegister(target + plane, source + plane, length);
  for (let k = 2; PLANES > 2 && k < PLANES; k++) copyRegister(target + plane * k, source + plane * k, length);
}

// @inline
function copyPlane(target: usize, source: usize, length: i32): void {
  const last = (length - 1) & ~15;
  if (length > BULK) {
    memory.copy(target, source, length);
  } else if (target - source >= <usize>length) {
    for (let at = 0; at < last; at += 16) v128.store(target + at, v128.load(source + at));
    storeFirst(target + last, v128.load(source + last), length - last);
  } else {
    storeFirst(target + last, v128.load(source + last), length - last);
    for (let at = last - 16; at >= 0; at -= 16) v128.store(target + at, v128.load(source + at));
  }
}

/** Target and source may overlap. */
export function copy(target: usize, source: usize, length: i32): void {
  if (length <= 0) return;
  copyPlane(target, source, length);
  for (let k = 1; PLANES > 1 && k < PLANES; k++) copyPlane(target + plane * k, source + plane * k, length);
}

/** `copy` for loops whose rows are often short. The length is positive. */
// @inline
export function copyRow(target: usize, source: usize, length: i32): void {
  if (length <= 16) copyShort(target, source, length);
  else copy(target, source, length);
}

/** Moves `length` symbols up by `distance`, and clears the places that they leave. */
export function shift(vector: usize, length: i32, distance: i32): void {
  copy(vector + distance, vector, length);
  clear(vector, distance);
}

/** Copies `count` blocks of `length` symbols. Strides may be negative or zero. */
export function copyBlocks(
  target: usize,
  targetStride: isize,
  source: usize,
  sourceStride: isize,
  length: i32,
  count: i32,
): void {
  if (
    length > 0 &&
    targetStride === length &&
    sourceStride === length &&
    (target <= source || target >= source + length * count)
  ) {
    copy(target, source, length * count);
    return;
  }
  if (length > 16) {
    for (; count > 0; count--, target += targetStride, source += sourceStride) copy(target, source, length);
    return;
  }
  if (length !== 1) {
    for (; count > 0 && length > 0; count--, target += targetStride, source += sourceStride)
      copyShort(target, source, length);
    return;
  }
  const distance = plane;
  for (; count > 0; count--, target += targetStride, source += sourceStride) {
    store<u8>(target, load<u8>(source));
    if (PLANES > 1) store<u8>(target + distance, load<u8>(source + distance));
    for (let k = 2; PLANES > 2 && k < PLANES; k++) store<u8>(target + distance * k, load<u8>(source + distance * k));
  }
}

/** Not zero in the lanes where the symbol is not. */
// @inline
export function anyPlane(at: usize): v128 {
  let any = v128.load(at);
  if (PLANES > 1) any = v128.or(any, v128.load(at + plane));
  for (let k = 2; PLANES > 2 && k < PLANES; k++) any = v128.or(any, v128.load(at + plane * k));
  return any;
}

/** One bit for each of sixteen symbols, set where the symbol is not zero. */
// @inline
export function nonZeroBits(at: usize): u32 {
  return i8x16.bitmask(i8x16.eq(anyPlane(at), i8x16.splat(0))) ^ 0xffff;
}

/** The length without trailing zeros. */
// @inline
export function trimmedLength(source: usize, length: i32): i32 {
  for (; length > 0; length -= 16) {
    let bits = nonZeroBits(source + length - 16);
    if (length < 16) bits &= 0xffff << (16 - length);
    if (bits !== 0) return length + 16 - <i32>clz(bits);
  }
  return 0;
}

/** The number of leading zeros: `length` for the zero vector. */
export function leadingZeros(source: usize, length: i32): i32 {
  for (let at = 0; at < length; at += 16) {
    const bits = nonZeroBits(source + at);
    if (bits !== 0) return min(length, at + <i32>ctz(bits));
  }
  return length;
}

/** Lists at FOUND the indices of the zeros, or of the other symbols, and returns their number. */
export function listIndices(source: usize, length: i32, zeros: bool): i32 {
  const flip: u32 = zeros ? 0xffff : 0;
  let count = 0;
  for (let at = 0; at < length; at += 32) {
    let bits = (nonZeroBits(source + at) ^ flip) | ((nonZeroBits(source + at + 16) ^ flip) << 16);
    if (length - at < 32) bits &= (1 << (length - at)) - 1;
    for (; bits !== 0; bits &= bits - 1) store<i32>(4 * count++, at + <i32>ctz(bits), FOUND);
  }
  return count;
}

/** The number of symbols that are not zero. */
export function weightOf(source: usize, length: i32): i32 {
  let weight = 0;
  for (let at = 0; at < length; at += 16)
    weight += popcnt(nonZeroBits(source + at) & (0xffff >> max(0, at + 16 - length)));
  return weight;
}
