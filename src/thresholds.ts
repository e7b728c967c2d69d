// Every crossover. These first ones were measured by timing both sides; `npm run bench` checks their joint effect.

/** An order basis or interpolant basis is iterated, not split, up to this many conditions for each row. */
export const ITERATED_CONDITIONS_PER_ROW = 12;

/**
 * The order basis of the syndromes is iterated whole, keeping only the A columns of Λ, while conditions · A / rows²
 * is at most this. Large fields cross over sooner, as their rows leave the first-level cache.
 */
export const wholeOrderBasisUpTo = (rank: number): number => (rank <= 17 ? 50 : 22);

/**
 * From this many key equations on, `'auto'` solves them by the Demand-Driven algorithm. Its inner products take one
 * pass for each bit or pair of digits, so it does best over the squares of primes.
 */
export function demandDrivenFromEll(
  rank: number,
  field: { characteristic: number; degree: number },
  rate: number,
): number {
  const { characteristic: p, degree } = field;
  if (degree <= 2) return p === 2 || (rank > 13 && rank < 30 && rate < 0.7) ? 1 : 3;
  return degree <= 8 && p === 2 ? 5 : 12;
}

/** For these, `'auto'` is Mulders–Storjohann, which has the least to set up. */
export const isTinyList = (rank: number, ell: number, n: number): boolean => rank * ell <= 5 && n <= 125;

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

/** Whether a table of `entries` powers beats a transform on the first `elements` elements, for so many columns. */
export function prefersTableOfPowers(
  characteristic: number,
  columns: number,
  entries: number,
  elements: number,
): boolean {
  const steps = elements * Math.log2(elements + 1) * (characteristic + 1);
  return entries <= 2 ** 19 && columns * entries < steps * (columns + 2 * CALL_COST);
}

/** A punctured Hermitian curve uses the transforms of its whole fibres if it has at least this share of their points. */
export const HOSTED_SHARE = 1 / 8;

/** A normal form is taken term by term for up to this many degrees, and by products for the rest. */
export const NORMAL_FORM_DEGREES = 32;

/** Up to this many coefficients of a product of `rows` functions with the syndromes are taken as inner products. */
export const innerProductsUpTo = (rows: number, rank: number): number => rows * rank * 4;
