// Rows of bytes that hold many words side by side, one in each lane. It is a module of its own, on the memory of any workspace.
// A row has `lanes` bytes, and the next follows at once.

/** 0xff in the first `count` lanes. */
// @inline
function firstLanes(count: i32): v128 {
  return i8x16.lt_u(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>min(count, 16)));
}

/**
 * Each lane of the source is a string of bits, the highest of each byte first. Row i of the target gets its `width` ≤ 8 bits
 * from number first + i·step on. It overwrites up to 15 bytes past the target.
 */
export function splitBits(
  target: usize,
  source: usize,
  lanes: i32,
  rows: i32,
  first: i32,
  step: i32,
  width: i32,
): void {
  const ones = (1 << width) - 1;
  for (let row = 0, bit = first; row < rows; row++, bit += step, target += lanes) {
    const from = source + (bit >> 3) * lanes;
    const excess = (bit & 7) + width - 8;
    if (excess <= 0) {
      const mask = i8x16.splat(<i8>ones);
      for (let at = 0; at < lanes; at += 16)
        v128.store(target + at, v128.and(i16x8.shr_u(v128.load(from + at), -excess), mask));
      continue;
    }
    const lowOnes = (1 << excess) - 1;
    const lowMask = i8x16.splat(<i8>lowOnes);
    const mask = i8x16.splat(<i8>ones);
    for (let at = 0; at < lanes; at += 16) {
      const low = i16x8.shr_u(v128.load(from + lanes + at), 8 - excess);
      v128.store(target + at, v128.and(v128.bitselect(low, i16x8.shl(v128.load(from + at), excess), lowMask), mask));
    }
  }
}

// @inline
function addBits(target: usize, bits: v128): void {
  v128.store(target, v128.or(v128.load(target), bits));
}

/** The inverse of `splitBits`, into bits that are zero. */
export function joinBits(target: usize, source: usize, lanes: i32, rows: i32, first: i32, step: i32, width: i32): void {
  const whole = lanes & ~15;
  const rest = firstLanes(lanes & 15);
  for (let row = 0, bit = first; row < rows; row++, bit += step, source += lanes) {
    const to = target + (bit >> 3) * lanes;
    const excess = (bit & 7) + width - 8;
    if (excess <= 0) {
      for (let at = 0; at < whole; at += 16) addBits(to + at, i16x8.shl(v128.load(source + at), -excess));
      if (whole < lanes) addBits(to + whole, i16x8.shl(v128.and(v128.load(source + whole), rest), -excess));
      continue;
    }
    for (let at = 0; at < lanes; at += 16) {
      const symbols = at < whole ? v128.load(source + at) : v128.and(v128.load(source + at), rest);
      addBits(to + at, i8x16.shr_u(symbols, excess));
      addBits(to + lanes + at, i8x16.shl(symbols, 8 - excess));
    }
  }
}

/** Applies a map of bytes that is linear over GF(2), and is given by the images of the 16 low and then the 16 high nibbles. */
export function mapBytes(bytes: usize, length: i32, images: usize): void {
  const low = v128.load(images);
  const high = v128.load(images, 16);
  const nibble = i8x16.splat(15);
  for (let at = 0; at < length; at += 16) {
    const x = v128.load(bytes + at);
    const image = v128.xor(i8x16.swizzle(low, v128.and(x, nibble)), i8x16.swizzle(high, i8x16.shr_u(x, 4)));
    v128.store(bytes + at, at + 16 <= length ? image : v128.bitselect(image, x, firstLanes(length - at)));
  }
}

/** Sets in the target every bit that any of the rows has. It changes up to 15 bytes past the target. */
export function mergeRows(target: usize, source: usize, lanes: i32, rows: i32): void {
  for (let row = 0; row < rows; row++, source += lanes)
    for (let at = 0; at < lanes; at += 16) addBits(target + at, v128.load(source + at));
}

/** Adds to the 32-bit count of each lane the number of its bytes that are not zero in some of the planes. */
export function countSymbols(counts: usize, source: usize, lanes: i32, rows: i32, plane: usize, planes: i32): void {
  for (let row = 0; row < rows; row++, source += lanes) {
    for (let lane = 0; lane < lanes; lane++) {
      let any = 0;
      for (let k = 0; k < planes; k++) any |= load<u8>(source + lane + plane * k);
      store<i32>(counts + 4 * lane, load<i32>(counts + 4 * lane) + <i32>(any !== 0));
    }
  }
}
