// Between the digits of symbols in characteristic 5 and up, and sums of their products in 16-bit lanes.
import { prime } from './layout';

/** Up to this prime, products of matrices keep their sums in 16 bits. */
export const SHORT_SUMS: u32 = 31;

/** 2¹⁵ / p in each lane. */
// @inline
export function shortReciprocal(): v128 {
  return i16x8.splat(<i16>((32768 + (prime >> 1)) / prime));
}

/** Sixteen digits, taken between −p/2 and p/2. */
// @inline
export function balancedDigits(x: v128, modulus: v128, half: v128): v128 {
  return i8x16.sub(x, v128.and(modulus, i8x16.gt_u(x, half)));
}

/** x less the multiple of p that is about nearest. */
// @inline
export function nearResidue(x: v128, modulus: v128, reciprocal: v128): v128 {
  return i16x8.sub(x, i16x8.mul(i16x8.q15mulr_sat_s(x, reciprocal), modulus));
}

/** Adds sixteen residues to a plane. The sum may not fit a byte, so their complements are subtracted. */
// @inline
export function addDigits(target: usize, residues: v128): void {
  const modulus = i8x16.splat(<i8>prime);
  const complement = i8x16.sub(modulus, residues);
  const old = v128.load(target);
  v128.store(target, i8x16.add(i8x16.sub(old, complement), v128.and(modulus, i8x16.lt_u(old, complement))));
}

/** Adds sixteen sums of size below 29000. The rounded quotient is then off by less than 1. */
// @inline
export function addShortSums(target: usize, first: v128, second: v128, reciprocal: v128): void {
  const modulus = i16x8.splat(<i16>prime);
  const signed = i8x16.narrow_i16x8_s(
    nearResidue(first, modulus, reciprocal),
    nearResidue(second, modulus, reciprocal),
  );
  addDigits(target, i8x16.min_u(signed, i8x16.add(signed, i8x16.splat(<i8>prime))));
}
