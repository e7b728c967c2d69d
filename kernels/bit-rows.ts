// Elimination and products over GF(2) on packed rows, by the method of four Russians. It is a module of its own, on the memory of that
// field's workspace. Column c of a row is bit c % 8 of byte c / 8, and strides are multiples of 32.

/** Packs a row of bytes that are 0 or 1 into one that is zero so far. */
export function packRow(target: usize, source: usize, length: i32): void {
  for (let i = 0; i < length; i += 16) {
    const bits = i8x16.bitmask(i16x8.shl(v128.load(source + i), 7));
    store<u16>(target + (i >> 3), length - i < 16 ? bits & ((1 << (length - i)) - 1) : bits);
  }
}

export function unpackRow(target: usize, source: usize, length: i32): void {
  let i = 0;
  const bytes = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  for (; i + 16 <= length; i += 16) {
    const spread = v128.and(i8x16.swizzle(v128.load16_splat(source + (i >> 3)), bytes), bits);
    v128.store(target + i, i8x16.min_u(spread, i8x16.splat(1)));
  }
  for (; i < length; i++) store<u8>(target + i, (load<u8>(source + (i >> 3)) >> <u8>(i & 7)) & 1);
}

// @inline
function setSum(target: usize, a: usize, b: usize, from: usize, stride: usize): void {
  for (let at = from; at < stride; at += 16) v128.store(target + at, v128.xor(v128.load(a + at), v128.load(b + at)));
}

// @inline
function addTwo(target: usize, a: usize, b: usize, from: usize, stride: usize): void {
  for (let at = from; at < stride; at += 32) {
    const t = target + at;
    v128.store(t, v128.xor(v128.load(t), v128.xor(v128.load(a + at), v128.load(b + at))));
    v128.store(t, v128.xor(v128.load(t, 16), v128.xor(v128.load(a + at, 16), v128.load(b + at, 16))), 16);
  }
}

function swap(a: usize, b: usize, from: usize, stride: usize): void {
  for (let at = from; at < stride; at += 16) {
    const kept = v128.load(a + at);
    v128.store(a + at, v128.load(b + at));
    v128.store(b + at, kept);
  }
}

/**
 * Finds the pivots for the columns of `mask` in one byte, moves them to the rows from `pivots` on, and tabulates their sums. Returns
 * the mask of their columns. A row that it looks at first gets what it lacks from the `earlier` table, of the byte before.
 */
function tabulatePivots(
  pivots: usize,
  end: usize,
  stride: usize,
  byte: usize,
  mask: u32,
  table: usize,
  earlier: usize,
  earlierFound: u32,
): u32 {
  const from = byte & ~31;
  let found: u32 = 0;
  let next = pivots;
  // The pivots are kept reduced and in the order of their columns, so the one for a bit is found by counting.
  for (let row = pivots; row < end && found !== mask; row += stride) {
    const lacking = earlierFound === 0 ? 0 : load<u8>(row + byte - 1) & earlierFound;
    if (lacking !== 0) setSum(row, row, earlier + lacking * stride, from, stride);
    const value = <u32>load<u8>(row + byte);
    let rest = value;
    for (let bits = value & found; bits !== 0; bits &= bits - 1)
      rest ^= load<u8>(pivots + popcnt(found & ((bits & (0 - bits)) - 1)) * stride + byte);
    if ((rest & mask) === 0) continue;
    for (let bits = value & found; bits !== 0; bits &= bits - 1)
      setSum(row, row, pivots + popcnt(found & ((bits & (0 - bits)) - 1)) * stride, from, stride);
    const bit = rest & (0 - rest);
    for (let pivot = pivots; pivot < next; pivot += stride)
      if (load<u8>(pivot + byte) & bit) setSum(pivot, pivot, row, from, stride);
    swap(next, row, from, stride);
    for (let at = next; at > pivots + popcnt(found & (bit - 1)) * stride; at -= stride)
      swap(at - stride, at, from, stride);
    found |= bit;
    next += stride;
  }
  for (let bits = found & (0 - found); bits !== 0; bits = (bits - found) & found) {
    const pivot = pivots + popcnt(found & ((bits & (0 - bits)) - 1)) * stride;
    setSum(table + bits * stride, table + (bits & (bits - 1)) * stride, pivot, from, stride);
  }
  return found;
}

/**
 * Clears the columns of `mask` in the two bytes from an even one, given that the rows from `done` on are zero before it. The new
 * pivots become the rows from `done` on. Returns the mask of their columns. `tables` has room for twice 256 rows, of which the
 * first of each are zero.
 */
export function clearColumns(
  first: usize,
  stride: usize,
  rows: i32,
  done: i32,
  byte: usize,
  mask: u32,
  tables: usize,
): u32 {
  const end = first + <usize>rows * stride;
  const highTable = tables + 256 * stride;
  const lowPivots = first + <usize>done * stride;
  const low = tabulatePivots(lowPivots, end, stride, byte, mask & 255, tables, 0, 0);
  const highPivots = lowPivots + popcnt(low) * stride;
  const high = tabulatePivots(highPivots, end, stride, byte + 1, mask >> 8, highTable, tables, low);
  const others = highPivots + popcnt(high) * stride;
  if ((low | high) === 0) return 0;
  for (let row = first; row < end; row += stride) {
    if (row >= highPivots && row < others) continue;
    const lowSum = tables + (row >= lowPivots && row < highPivots ? 0 : load<u8>(row + byte) & low) * stride;
    const highSum = highTable + ((load<u8>(row + byte, 1) ^ load<u8>(lowSum + byte, 1)) & high) * stride;
    if (lowSum !== tables || highSum !== highTable) addTwo(row, lowSum, highSum, byte & ~31, stride);
  }
  return low | (high << 8);
}

/** A product takes this many columns in a pass, which are two registers of a packed row. */
const STRIP: i32 = 256;
/** The bytes of the 16 sums of four such rows. */
const TABLE: usize = 512;

/** The lowest bits of 64 bytes. */
// @inline
function packQuarter(source: usize): u64 {
  const low =
    i8x16.bitmask(i16x8.shl(v128.load(source), 7)) | (i8x16.bitmask(i16x8.shl(v128.load(source, 16), 7)) << 16);
  const high =
    i8x16.bitmask(i16x8.shl(v128.load(source, 32), 7)) | (i8x16.bitmask(i16x8.shl(v128.load(source, 48), 7)) << 16);
  return <u64>(<u32>low) | ((<u64>high) << 32);
}

/** Packs a strip of a row, whatever lies past its end included, and extends a table of `size` bytes by its sums with that. */
// @inline
function extendTable(table: usize, size: usize, source: usize): void {
  const low = i64x2(packQuarter(source), packQuarter(source + 64));
  const high = i64x2(packQuarter(source + 128), packQuarter(source + 192));
  for (let at = table; at < table + size; at += 32) {
    v128.store(at + size, v128.xor(v128.load(at), low));
    v128.store(at + size, v128.xor(v128.load(at, 16), high), 16);
  }
}

/**
 * C = A · B, where B and C have `length` bytes a row that are 0 or 1. Byte g·rows + i of A has the bits 8g to 8g + 7 of its row i.
 * `room` has 1024 + 32·rows bytes, for two tables and for a packed strip of C.
 */
export function multiplyBits(c: usize, a: usize, b: usize, rows: i32, inner: i32, length: i32, room: usize): void {
  const sums = room + 2 * TABLE;
  const end = sums + 32 * rows;
  for (let column = 0; column < length; column += STRIP) {
    memory.fill(room, 0, end - room);
    for (let first = 0, picks = a; first < inner; first += 8) {
      for (let k = 0; k < min(8, inner - first); k++)
        extendTable(room + TABLE * (k >> 2), 32 << (k & 3), b + <usize>(first + k) * length + column);
      for (let sum = sums; sum < end; sum += 32, picks++) {
        const bits = <usize>load<u8>(picks);
        const low = room + 32 * (bits & 15);
        const high = room + 2 * (bits & 240);
        v128.store(sum, v128.xor(v128.load(sum), v128.xor(v128.load(low), v128.load(high, TABLE))));
        v128.store(sum, v128.xor(v128.load(sum, 16), v128.xor(v128.load(low, 16), v128.load(high, TABLE + 16))), 16);
      }
    }
    for (let row = 0; row < rows; row++)
      unpackRow(c + <usize>row * length + column, sums + 32 * row, min(STRIP, length - column));
  }
}
