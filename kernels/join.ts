// The inner loop of a join: which sums of an offset and an entry of a left list lie near an entry of a right list. It is a module
// of its own, on the memory of any workspace. src/distance/join.ts says what it is for.
//
// A word is packed into 64-bit integers, called limbs, so that a few integer operations add words or count their differences in
// any field. A symbol's digits lie side by side, and in odd characteristic each has a spare bit above it. A list has one limb of
// all its entries in a row, and the next limb `step` bytes further on.

const BITS: i32 = 0;
const EVEN: i32 = 1;
const ODD: i32 = 2;

/** Odd factors for hashing. */
const MIX_SECOND: u64 = ((<u64>0x2545f491) << 32) | 0x4f6cdd1d;
const MIX_KEY: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

let kind: i32 = BITS;
let prime: u64 = 2;
let digitBits: u64 = 1;
let symbolBits: i32 = 1;
let planes: i32 = 1;
let planeBits: i32 = 8;
let limbs: i32 = 0;
/** In each digit: the spare bit, and what makes a sum carry into that from the prime on. In each symbol: its top bit, and the others. */
let spares: u64 = 0;
let excess: u64 = 0;
let tops: u64 = 0;
let lows: u64 = 0;

/** A symbol has `degree` digits of `bits` bits, in so many `bytes` of a workspace. A word has `count` limbs. */
export function setShape(characteristic: i32, degree: i32, bits: i32, bytes: i32, count: i32): void {
  limbs = count;
  if (tops !== 0) return;
  kind = characteristic > 2 ? ODD : degree > 1 ? EVEN : BITS;
  prime = characteristic;
  digitBits = bits;
  symbolBits = degree * bits;
  planes = bytes;
  planeBits = characteristic === 2 || characteristic > 256 ? 8 : characteristic === 3 ? 6 : bits;
  let ones: u64 = 0;
  for (let at = 0; at + symbolBits <= 64; at += symbolBits) {
    tops |= (<u64>1) << (at + symbolBits - 1);
    lows |= (((<u64>1) << (symbolBits - 1)) - 1) << at;
    for (let digit = 0; digit < degree; digit++) ones |= (<u64>1) << (at + digit * bits);
  }
  spares = ones << (digitBits - 1);
  excess = spares - ones * prime;
}

// @inline
function plus(form: i32, a: u64, b: u64): u64 {
  if (form !== ODD) return a ^ b;
  const sum = a + b;
  return sum - (((sum + excess) & spares) >> (digitBits - 1)) * prime;
}

/** The number of symbols in which two limbs differ. */
// @inline
function distance(form: i32, a: u64, b: u64): i64 {
  const bits = a ^ b;
  return <i64>popcnt(form === BITS ? bits : (form === ODD ? bits + lows : ((bits & lows) + lows) | bits) & tops);
}

/** Packs a vector of a workspace, whose planes of bytes are `plane` apart, into consecutive limbs. */
export function pack(target: usize, source: usize, length: i32, plane: usize): void {
  for (let limb = 0, at = 0; limb < limbs; limb++) {
    let packed: u64 = 0;
    if (kind === BITS) {
      for (let shift = 0; shift < 64 && at < length; shift += 16, at += 16)
        packed |=
          (<u64>(i8x16.bitmask(i16x8.shl(v128.load(source + at), 7)) & ((1 << min(16, length - at)) - 1))) << shift;
    } else {
      for (let shift = 0; shift + symbolBits <= 64 && at < length; shift += symbolBits, at++) {
        for (let k = 0; k < planes; k++) {
          const byte = <u64>load<u8>(source + at + k * plane);
          // A ternary byte has two digits, of which the upper moves from the factor 3 to the factor 8.
          packed |= (prime === 3 ? byte + 5 * ((byte * 11) >> 5) : byte) << (shift + k * planeBits);
        }
      }
    }
    store<u64>(target + 8 * limb, packed);
  }
}

/** Writes the first `count` entries of a list, each plus a packed word, to another list. */
export function addToEach(target: usize, targetStep: usize, source: usize, step: usize, count: i32, word: usize): void {
  for (let limb = 0; limb < limbs; limb++, target += targetStep, source += step) {
    const added = load<u64>(word + 8 * limb);
    for (let at: usize = 0; at < <usize>(8 * count); at += 8)
      store<u64>(target + at, plus(kind, load<u64>(source + at), added));
  }
}

let left: usize = 0;
let leftStep: usize = 0;
let right: usize = 0;
let rightStep: usize = 0;
/** For each bucket, two 32-bit numbers: its first slot, and the end of those that are filled. */
let buckets: usize = 0;
/** For each slot, the limb of its entry that is compared first, and the 32-bit index of the entry. */
let slots: usize = 0;
let indices: usize = 0;
/** For each entry of the right list, its 32-bit bucket. */
let homes: usize = 0;
/** The number of hits, and then for each the index of its right entry and its distance. */
let hits: usize = 0;

/** `work` has room for `mostBuckets` + 1 buckets, and then 24 bytes for each of `rights` + 4 entries. */
export function setLists(
  first: usize,
  firstStep: usize,
  second: usize,
  secondStep: usize,
  work: usize,
  mostBuckets: i32,
  rights: i32,
): usize {
  left = first;
  leftStep = firstStep;
  right = second;
  rightStep = secondStep;
  buckets = work;
  slots = buckets + 8 * (mostBuckets + 1);
  indices = slots + 8 * (rights + 4);
  homes = indices + 4 * (rights + 4);
  hits = homes + 4 * (rights + 4);
  return hits;
}

/** The key lies in two limbs, which may be the same one. The filter is the limb that is compared first. */
let firstLimb: i32 = 0;
let secondLimb: i32 = 0;
let firstMask: u64 = 0;
let secondMask: u64 = 0;
let filterLimb: i32 = 0;
let hashShift: u64 = 0;

/** Starts a key without any symbol. */
export function clearKey(first: i32, second: i32, filter: i32): void {
  firstLimb = first;
  secondLimb = second;
  filterLimb = filter;
  firstMask = 0;
  secondMask = 0;
}

/** Adds a symbol of a limb to the key, if that is one of the key's two. */
export function addToKey(limb: i32, symbol: i32): void {
  const mask = (((<u64>1) << symbolBits) - 1) << (symbol * symbolBits);
  if (limb === firstLimb) firstMask |= mask;
  else if (limb === secondLimb) secondMask |= mask;
}

/** Equal keys get the same bucket. Unequal ones that do so only cost a comparison. */
// @inline
function bucketOf(first: u64, second: u64): usize {
  const key = (first & firstMask) + (second & secondMask) * MIX_SECOND;
  return <usize>(((key ^ (key >> 32)) * MIX_KEY) >> hashShift);
}

/** Gives each of 2^bits buckets, for bits ≥ 1, room for its share of the first `count` right entries. They start empty. */
export function prepareBuckets(count: i32, bits: i32): void {
  hashShift = 64 - bits;
  memory.fill(buckets, 0, 8 << bits);
  const first = right + firstLimb * rightStep;
  const second = right + secondLimb * rightStep;
  for (let entry = 0; entry < count; entry++) {
    const home = buckets + 8 * bucketOf(load<u64>(first + 8 * entry), load<u64>(second + 8 * entry));
    store<u32>(homes + 4 * entry, home);
    store<u32>(home, load<u32>(home) + 1);
  }
  let start: u64 = 0;
  for (let at = buckets; at < buckets + (8 << bits); at += 8) {
    const size = load<u32>(at);
    store<u64>(at, start * 0x100000001);
    start += size;
  }
}

/** Puts some right entries into their buckets. */
export function admit(from: i32, to: i32): void {
  const filters = right + filterLimb * rightStep;
  for (let entry = from; entry < to; entry++) {
    const home = load<u32>(homes + 4 * entry);
    const slot = load<u32>(home, 4);
    store<u32>(home, slot + 1, 4);
    store<u64>(slots + 8 * slot, load<u64>(filters + 8 * entry));
    store<u32>(indices + 4 * slot, entry);
  }
}

/** Compares whole words, for the slots from `slot` to `end`, and notes those that are within `most`. */
function compareWholly(offset: usize, entry: i32, slot: u32, end: u32, most: i64, filter: u64): void {
  for (; slot < end; slot++) {
    let sum = distance(kind, filter, load<u64>(slots + 8 * slot));
    if (sum > most) continue;
    const index = load<u32>(indices + 4 * slot);
    for (let limb = 0; limb < limbs && sum <= most; limb++) {
      if (limb === filterLimb) continue;
      const ours = plus(kind, load<u64>(left + limb * leftStep + 8 * entry), load<u64>(offset + 8 * limb));
      sum += distance(kind, ours, load<u64>(right + limb * rightStep + 8 * index));
    }
    if (sum > most) continue;
    const count = load<u32>(hits) + 1;
    store<u32>(hits, count);
    store<u64>(hits + 8 * count, <u64>index | ((<u64>sum) << 32));
  }
}

// @inline
function probeAs(form: i32, offset: usize, from: i32, count: i32, most: i64): i32 {
  const firsts = left + firstLimb * leftStep;
  const seconds = left + secondLimb * leftStep;
  const filters = left + filterLimb * leftStep;
  const first = load<u64>(offset + 8 * firstLimb);
  const second = load<u64>(offset + 8 * secondLimb);
  const third = load<u64>(offset + 8 * filterLimb);
  const hasSecond = secondMask !== 0;
  const table = slots;
  let entry = from;
  for (; entry < count; entry++) {
    const other = hasSecond ? plus(form, load<u64>(seconds + 8 * entry), second) : 0;
    const bucket = buckets + 8 * bucketOf(plus(form, load<u64>(firsts + 8 * entry), first), other);
    const filter = plus(form, load<u64>(filters + 8 * entry), third);
    const end = load<u32>(bucket, 4);
    let slot = load<u32>(bucket);
    let isHit = false;
    // Four slots are tested at once, even past the bucket's end, so that a short bucket takes no branch that is hard to predict.
    do {
      const at = table + 8 * slot;
      const a = most - distance(form, filter, load<u64>(at));
      const b = most - distance(form, filter, load<u64>(at, 8));
      const c = most - distance(form, filter, load<u64>(at, 16));
      const d = most - distance(form, filter, load<u64>(at, 24));
      if ((a & b & c & d) >= 0) {
        compareWholly(offset, entry, slot, min(slot + 4, end), most, filter);
        isHit = load<u32>(hits) !== 0;
      }
      slot += 4;
    } while (slot < end);
    if (isHit) break;
  }
  return entry;
}

/**
 * The first left entry from `from` on that, plus the packed `offset`, is within `most` of an entry in its bucket; or else
 * `count`. It lists all those right entries as hits.
 */
export function probe(offset: usize, from: i32, count: i32, most: i32): i32 {
  store<u32>(hits, 0);
  if (kind === BITS) return probeAs(BITS, offset, from, count, most);
  return kind === EVEN ? probeAs(EVEN, offset, from, count, most) : probeAs(ODD, offset, from, count, most);
}
