// How symbols lie in memory. A symbol is PLANES bytes, `plane` bytes apart: the digits of its integer in base
// `radix`. A vector is therefore addressed like an array of bytes, at any offset, whatever the field.
// The build compiles one module for each FAMILY, PLANES and INPUTS; src/field/packing.ts lists them.
// No compiler on the way unrolls a loop over the planes, so the hot ones test PLANES first.

/** Characteristic 2: eight bits a plane. */
export const BINARY: i32 = 0;
/** Characteristic 3: two digits a plane, as a number below 9. */
export const TERNARY: i32 = 1;
/** Characteristic 5 to 13: one digit a plane, which fits a nibble. */
export const NARROW: i32 = 2;
/** Characteristic 17 to 251: one digit a plane, looked up as two nibbles. */
export const WIDE: i32 = 3;
/** A prime above 251: the low and the high byte of a symbol, which is multiplied as an integer. */
export const LARGE_PRIME: i32 = 4;

/** Whether products of matrices are those of packed-product.ts, and not of integer-product.ts. */
export const IS_PACKED: bool = FAMILY === NARROW && (PLANES === 2 || PLANES === 4);

/** Sixteen 0xff, then sixteen zeros. */
export const MASKS: usize = 1024;
/** Ternary tables: a digit pair spread over two nibbles, a sum modulo 3, and three times that. */
export const SPREAD: usize = MASKS + 32;
export const LOW_DIGIT: usize = SPREAD + 16;
export const HIGH_DIGIT: usize = LOW_DIGIT + 16;
/** The 16-bit field element that digit i of a symbol stands for, for i < 32. The host fills it. */
export const DIGIT_WEIGHTS: usize = HIGH_DIGIT + 16;
/** Room for one tile of a transposition. */
export const TILE: usize = MASKS + 256;
/** The constants of packed-product.ts. */
export const PACKED: usize = TILE + 256;
/** 16-bit tables that the host fills: logarithms, two periods of powers, and the powers plus one. */
export const LOGS: usize = 2048;
export const POWERS: usize = LOGS + 0x20000;
export const SUCCESSORS: usize = POWERS + 0x40000;
/** Room for the steps of one `run`, or the records of one `shuffle`. */
export const STEPS: usize = SUCCESSORS + 0x20000;
export const MAX_STEPS: i32 = 16384;
/** A double for each of the rows that `lightestRow` compares. */
export const WEIGHTS: usize = STEPS + <usize>MAX_STEPS * 16;
export const MAX_ROWS: i32 = 65536;
/** The addresses of the rows that a product adds to, and of those that it takes multiples of. */
export const TARGETS: usize = WEIGHTS + <usize>MAX_ROWS * 8;
export const SOURCES: usize = TARGETS + <usize>MAX_ROWS * 4;
/** The addresses of the rows among which pivots are chosen, or that are gathered. */
export const HEADS: usize = SOURCES + <usize>MAX_ROWS * 4;
/** The numbers of the pivots among the heads, and then those of the targets. */
export const CHOSEN: usize = HEADS + <usize>MAX_ROWS * 4;
/** The indices that a search finds. They share the room of the chosen, since no search runs during an elimination. */
export const FOUND: usize = CHOSEN;
/** The records of long-division.ts, which share that room too. */
export const DIVISORS: usize = CHOSEN;
/** The lists of slices that a sliced product adds up, which the host fills. */
export const SCHEME: usize = CHOSEN + <usize>MAX_ROWS * 4;
/** Room for the tables and slices of one product, the keys of one sort, or a word on its way in or out. A sliced product over GF(2¹⁵) needs the most. */
export const SCRATCH: usize = SCHEME + 4096;
/** For each constant c, PLANES × INPUTS tables of 16 bytes: one plane of c times one nibble of a symbol. */
export const PRODUCTS: usize = SCRATCH + 0x550000;

export let prime: u32 = 0;
export let radix: u32 = 0;
export let radixReciprocal: u64 = 0;
/** The number of non-zero elements. */
export let units: u32 = 0;
export let plane: usize = 0;

export function setField(characteristic: u32, base: u32, size: u32): void {
  prime = characteristic;
  radix = base;
  radixReciprocal = ((<u64>1) << 32) / base + 1;
  units = size - 1;
}

export function setPlaneDistance(bytes: usize): void {
  plane = bytes;
}

/** 0xff in the first `count` lanes, for count from 0 to 16. */
// @inline
export function firstLanes(count: usize): v128 {
  return v128.load(16 - count, MASKS);
}
