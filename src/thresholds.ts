// Every measured crossover. `npm run bench` shows their effect; docs/benchmarks.md has the method.

/** The cost of starting a vector operation, as the number of symbols that it could have processed meanwhile. */
export const CALL_COST = 40;

/** An order basis or interpolant basis is iterated, not split, up to this many conditions for each row. */
export const ITERATED_CONDITIONS_PER_ROW = 8;

/** An order basis of which only a few columns are wanted is iterated whole up to this many conditions for each row. */
export const WHOLE_ORDER_BASIS_PER_ROW = 64;

/** Alekhnovich's minimiser stops halving at this accuracy. */
export const ALEKHNOVICH_LEAF = 8;

/** The precision up to which Roth–Ruckenstein does the work of the divide-and-conquer root finder. */
export const ROOTS_LEAF = 32;
export const AUTO_ROOTS_LEAF = 2048;

/** From this many key equations on, `'auto'` solves them by the Demand-Driven algorithm. */
export const DEMAND_DRIVEN_FROM_ELL = 8;

/** So it does for a code so short that the genus exceeds m by this many times the length. */
export const DEMAND_DRIVEN_FROM_GENUS = 1;

/** `'auto'` first tries this share of the syndromes, if that share is at least the genus. */
export const QUICK_SHARE = 1 / 8;
