// The generator xoroshiro128+ of Blackman and Vigna, as a module of its own with no memory. A simulation with noise draws
// four numbers for each two bits, and JavaScript, which has no 64-bit integers, takes three times as long for them.

let first: u64 = 0;
let second: u64 = 0;

/** The two words of the state, each with its high half first. */
export function setState(a: u32, b: u32, c: u32, d: u32): void {
  first = ((<u64>a) << 32) | b;
  second = ((<u64>c) << 32) | d;
}

/** The low 32 bits of the next output. */
export function next(): i32 {
  const output = <i32>(first + second);
  const mixed = first ^ second;
  first = rotl(first, 24) ^ mixed ^ (mixed << 16);
  second = rotl(mixed, 37);
  return output;
}

/** Skips up to `most` runs of four outputs, as long as the low 26 bits of a run's first are below `limit`. Returns their number. */
export function skipBelow(limit: i32, most: i32): i32 {
  let a = first;
  let b = second;
  let runs = 0;
  for (; runs < most && (<i32>(a + b) & 0x3ffffff) < limit; runs++) {
    for (let i = 0; i < 4; i++) {
      const mixed = a ^ b;
      a = rotl(a, 24) ^ mixed ^ (mixed << 16);
      b = rotl(mixed, 37);
    }
  }
  first = a;
  second = b;
  return runs;
}
