// Every crossover. These first ones were measured by timing both sides; `npm run bench` checks their joint effect.

/** An order basis or interpolant basis is iterated, not split, up to this many conditions for each row. */
export const ITERATED_CONDITIONS_PER_ROW = 12;

/**
 * The order basis of the syndromes is iterated whole, keeping only the q columns of Λ, while conditions · q / rows²
 * is at most this. Large fields cross over sooner, as their rows leave the first-level cache.
 */
export const wholeOrderBasisUpTo = (q: number): number => (q <= 17 ? 50 : 22);

/**
 * From this many key equations on, `'auto'` solves them by the Demand-Driven algorithm. Its inner products take one
 * pass for each bit or pair of digits, so it does best over the squares of primes.
 */
export function demandDrivenFromEll(q: number, characteristic: number, rate: number): number {
  if (q === characteristic) return q === 2 || (q > 13 && q < 30 && rate < 0.7) ? 1 : 3;
  return q <= 16 && characteristic === 2 ? 5 : 12;
}

/** For these, `'auto'` is Mulders–Storjohann, which has the least to set up. */
export const isTinyList = (q: number, ell: number): boolean => q * ell <= 5;

/** Up to this m, `'auto'` divides power series, as the paper does, and not values. */
export const SERIES_DIVISION_UP_TO = 300;

// The rest are set from operation counts and the kernels' measured rates.

/** The cost of starting a vector operation, as the number of symbols that it could have processed meanwhile. */
export const CALL_COST = 40;

/** Alekhnovich's minimiser stops halving at this accuracy. */
export const ALEKHNOVICH_LEAF = 8;

/** The precision up to which Roth–Ruckenstein does the work of the divide-and-conquer root finder. */
export const ROOTS_LEAF = 32;
export const AUTO_ROOTS_LEAF = 2048;

/** `'auto'` is Demand-Driven too for a code so short that the genus exceeds m by this many times the length. */
export const DEMAND_DRIVEN_FROM_GENUS = 1;

/** `'auto'` first tries this share of the syndromes, if that share is at least the genus. */
export const QUICK_SHARE = 1 / 8;

/** Guruswami–Sudan re-encodes if that settles at least this share of the points. */
export const RE_ENCODED_SHARE = 1 / 8;

/** Systematic encoding corrects the fibres after the message one by one if there are at most so many times q. */
export const DIRECT_FIBRES_PER_Q = 4;
