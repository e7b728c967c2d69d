// Sums of bit slices. They lie in arrays of registers, SLOT bytes apart: one array for a binary digit, and two
// for a ternary one, where it is 1 and where it is −1. Swapping those two negates it.
import { TERNARY } from './layout';

/** The most rows and columns of a left factor in one pass. Over GF(2¹⁴), 256 is about 1.13 times as fast as 128. */
export const SIDE: i32 = FAMILY === TERNARY ? 128 : 256;
/** Room for SIDE² bits, in an odd number of cache lines. */
export const SLOT: usize = <usize>((SIDE * SIDE) / 8 + 64);

// A sum of ternary digits (p, n) + (q, m) has the slices (n | m) ^ t and (p | q) ^ t, for this t.
// @inline
export function carry(p: v128, n: v128, q: v128, m: v128): v128 {
  return v128.xor(v128.or(p, m), v128.or(n, q));
}

function sumBinary(target: usize, slices: usize, list: usize, end: usize, bytes: usize): void {
  for (const last = target + bytes; target < last; target += 128, slices += 128) {
    let at = slices + SLOT * load<u8>(list);
    let r0 = v128.load(at);
    let r1 = v128.load(at, 16);
    let r2 = v128.load(at, 32);
    let r3 = v128.load(at, 48);
    let r4 = v128.load(at, 64);
    let r5 = v128.load(at, 80);
    let r6 = v128.load(at, 96);
    let r7 = v128.load(at, 112);
    for (let term = list + 1; term < end; term++) {
      at = slices + SLOT * load<u8>(term);
      r0 = v128.xor(r0, v128.load(at));
      r1 = v128.xor(r1, v128.load(at, 16));
      r2 = v128.xor(r2, v128.load(at, 32));
      r3 = v128.xor(r3, v128.load(at, 48));
      r4 = v128.xor(r4, v128.load(at, 64));
      r5 = v128.xor(r5, v128.load(at, 80));
      r6 = v128.xor(r6, v128.load(at, 96));
      r7 = v128.xor(r7, v128.load(at, 112));
    }
    v128.store(target, r0);
    v128.store(target, r1, 16);
    v128.store(target, r2, 32);
    v128.store(target, r3, 48);
    v128.store(target, r4, 64);
    v128.store(target, r5, 80);
    v128.store(target, r6, 96);
    v128.store(target, r7, 112);
  }
}

function sumTernary(target: usize, slices: usize, list: usize, end: usize, bytes: usize): void {
  for (const last = target + bytes; target < last; target += 32, slices += 32) {
    let ones = slices + SLOT * load<u8>(list);
    let negatives = slices + SLOT * (load<u8>(list) ^ 1);
    let p0 = v128.load(ones);
    let n0 = v128.load(negatives);
    let p1 = v128.load(ones, 16);
    let n1 = v128.load(negatives, 16);
    for (let term = list + 1; term < end; term++) {
      const slice = <usize>load<u8>(term);
      ones = slices + SLOT * slice;
      negatives = slices + SLOT * (slice ^ 1);
      let q = v128.load(ones);
      let m = v128.load(negatives);
      let t = carry(p0, n0, q, m);
      m = v128.xor(v128.or(n0, m), t);
      n0 = v128.xor(v128.or(p0, q), t);
      p0 = m;
      q = v128.load(ones, 16);
      m = v128.load(negatives, 16);
      t = carry(p1, n1, q, m);
      m = v128.xor(v128.or(n1, m), t);
      n1 = v128.xor(v128.or(p1, q), t);
      p1 = m;
    }
    v128.store(target, p0);
    v128.store(target, p1, 16);
    v128.store(target, n0, SLOT);
    v128.store(target, n1, SLOT + 16);
  }
}

/** Stores the sum of the arrays that a list names after its length, and returns the end of the list. */
// @inline
export function sumSlices(target: usize, slices: usize, list: usize, bytes: usize): usize {
  const end = list + 1 + load<u8>(list);
  if (FAMILY === TERNARY) sumTernary(target, slices, list + 1, end, bytes);
  else sumBinary(target, slices, list + 1, end, bytes);
  return end;
}
