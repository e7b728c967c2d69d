// Hamming distances from one word to each entry of a table. It is a module of its own, on the memory of any workspace.
//
// Only equality of symbols matters, so all fields are packed alike. A block of 64 symbols is `slices` integers of 64 bits, one
// for each bit of a symbol. A table has one integer of all its entries side by side, and the next `step` bytes further on.

/** Packs a vector whose symbols have `bits` bits in each plane of bytes, but for the last. */
export function pack(
  target: usize,
  step: usize,
  source: usize,
  length: i32,
  plane: usize,
  bits: i32,
  slices: i32,
): void {
  let at = target;
  for (let first = 0; first < length; first += 64) {
    const mask: u64 = length - first < 64 ? ((<u64>1) << (length - first)) - 1 : ~(<u64>0);
    for (let slice = 0, bit = 0, from = source + first; slice < slices; slice++, at += step) {
      const shift = 7 - bit;
      const low =
        i8x16.bitmask(i16x8.shl(v128.load(from), shift)) | (i8x16.bitmask(i16x8.shl(v128.load(from, 16), shift)) << 16);
      const high =
        i8x16.bitmask(i16x8.shl(v128.load(from, 32), shift)) |
        (i8x16.bitmask(i16x8.shl(v128.load(from, 48), shift)) << 16);
      store<u64>(at, (<u64>(<u32>low) | ((<u64>high) << 32)) & mask);
      if (++bit < bits) continue;
      bit = 0;
      from += plane;
    }
  }
}

// @inline
function distanceTo(word: usize, entry: usize, step: usize, slices: i32, blocks: i32): i32 {
  let distance = 0;
  let ours = word;
  let theirs = entry;
  for (let block = 0; block < blocks; block++) {
    let differing: u64 = 0;
    for (let slice = 0; slice < slices; slice++, ours += 8, theirs += step)
      differing |= load<u64>(ours) ^ load<u64>(theirs);
    distance += <i32>popcnt(differing);
  }
  return distance;
}

/** Adds 1 to the 32-bit count of the distance of each entry. */
export function tally(
  word: usize,
  table: usize,
  step: usize,
  slices: i32,
  blocks: i32,
  count: i32,
  counts: usize,
): void {
  for (let entry = 0; entry < count; entry++) {
    const at = counts + 4 * distanceTo(word, table + 8 * entry, step, slices, blocks);
    store<u32>(at, load<u32>(at) + 1);
  }
}
