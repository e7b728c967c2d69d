// The crossovers between algorithms, and the models of cost that choose among them. None changes a result, except that past
// the radius of Power decoding with a multiplicity, minimisers can choose different ones of several least locators.
//
// `npm run crossovers` times both sides in turns, and `npm run bench` checks their joint effect. Costs are counted in the time
// that `addScaled` takes for one symbol of a long vector. The numbers in a model of cost are fitted to such timings.

/** An order basis is iterated, not split, up to this many conditions. It grows with the rows, as a product must fill its kernel. */
export const iteratedInOrder = (rows: number): number => (rows <= 40 ? 640 : Math.max(1152, 6 * rows));
/** The same limit for an interpolant basis, whose conditions cost more to update if a site has several. */
export const iteratedAtPoints = (rows: number, perSite: number): number =>
  Math.max(perSite === 1 ? 320 : 160, 6 * rows);

/**
 * Iterating on the syndromes without splitting keeps only the A columns of Λ, so it costs about conditions² · A, where splitting
 * costs a multiple of conditions · rows². The iteration is chosen while conditions · A / rows² is at most this.
 */
export const WHOLE_ORDER_BASIS_UP_TO = 44;

/**
 * From this many key equations on, `'auto'` solves them by the Demand-Driven algorithm. Its inner products take one
 * pass for each bit or pair of digits, so it does best over the squares of primes.
 */
export function demandDrivenFromEll(rank: number, field: { characteristic: number; degree: number }): number {
  const { characteristic: p, degree } = field;
  // Blocks of conditions pay from rank 3 on. Past rank 16, an order basis of many equations takes too much memory.
  const blocks = rank >= 3 && rank <= 16;
  if (degree > 2) return p === 2 && degree <= 8 ? (blocks ? 8 : 5) : 12;
  if (p === 2) return blocks ? 8 : 5;
  if (degree === 1 || p > 13) return 3;
  return p === 3 ? (blocks ? 6 : 3) : blocks ? 10 : 5;
}

/** Whether long division by the locator beats Forney's formula, which makes a short code up to 1.4 times as fast. */
export const prefersLongDivision = (rank: number, m: number): boolean => m <= Math.min(32 + 40 * rank, 320);

/** Power series are divided term by term up to this precision, and by Newton's iteration from there. */
export const LONG_DIVISION_UP_TO = 256;

/** The cost of starting a vector operation, as the number of symbols that it could have processed meanwhile. */
export const CALL_COST = 40;

/** Alekhnovich's minimiser stops halving at this accuracy. */
export const ALEKHNOVICH_LEAF = 32;

/** The precision up to which Roth–Ruckenstein does the work of the divide-and-conquer root finder. */
export const ROOTS_LEAF = 32;
/** The same for the root finder `'auto'`. */
export const AUTO_ROOTS_LEAF = 1024;

/** To save memory, `'auto'` is Demand-Driven too where the genus exceeds m by this many times the length. */
export const DEMAND_DRIVEN_FROM_GENUS = 1;

/** `'auto'` first tries this share of the syndromes, for a word with few errors. */
export const QUICK_SHARE = 1 / 8;

/** With fewer syndromes than this, the first try saves less than it costs to set up. */
export const LEAST_QUICK_SYNDROMES = 16;

/** Guruswami–Sudan re-encodes if that settles at least this share of the points. */
export const RE_ENCODED_SHARE = 1 / 8;

/** Systematic encoding corrects the fibres after the message one by one if their number is at most q times this. */
export const DIRECT_FIBRES_PER_Q = 4;

/** Systematic encoding inverts the syndromes of the parity positions once, if a syndrome has at most this many symbols. */
export const ENCODED_BY_SYNDROMES_UP_TO = 1024;

/** Without a table for tails, each of those syndromes takes an interpolation, so the code must be at most this long. */
export const INTERPOLATED_SYNDROMES_UP_TO = 8192;

/** Systematic encoding takes wider cells in pieces of this size, so that their transform stays in the second-level cache. */
export const CACHED_CELL = 960;

/** About how many steps a transform on the first `elements` elements has. */
export const transformSteps = (characteristic: number, elements: number): number =>
  elements * Math.log2(elements + 1) * (characteristic + 1);

/**
 * Whether a table of `entries` powers beats a transform of so many `steps`, for a row with `columns` columns. A table costs
 * planes² look-ups an entry. A step of an interpolation costs about two calls, and one of an evaluation a quarter of that. No
 * table has more than 2²³ entries.
 */
export function prefersTableOfPowers(
  planes: number,
  columns: number,
  entries: number,
  steps: number,
  evaluates: boolean,
): boolean {
  const calls = evaluates ? 1 / 2 : 2;
  return entries <= 2 ** 23 && planes ** 2 * columns * entries < steps * (columns + calls * CALL_COST);
}

/** A table of Lagrange polynomials takes quadratic time to build, so it is for at most this many elements. */
export const LAGRANGE_TABLE_UP_TO = 724;

/** Over a large prime, evaluation in x takes a table if the elements or the coefficients number at most this. */
export const SPLIT_FROM = 128;

/** Up to this many terms of a Taylor expansion are computed on their own, and more from the whole expansion. */
export const FEW_TAYLOR_TERMS = 16;

/**
 * Whether the error evaluator is multiplied out value by value, which takes two transforms of n symbols. Otherwise a tail of
 * `symbols` is passed over for each of the locator's `terms`, and a few times for each row of its multiplication matrix.
 */
export const prefersPointwise = (rank: number, terms: number, symbols: number, n: number): boolean =>
  rank >= 12 && (terms + 8 * rank) * symbols > 56 * n;

/** A punctured Hermitian curve uses the transforms of its whole fibres if it has at least this share of their points.
 * That makes a two-point code about 1.4 times as fast. */
export const HOSTED_SHARE = 1 / 8;

/** A normal form is taken term by term for up to this many degrees, and by products for the rest. */
export const NORMAL_FORM_DEGREES = 16;

/** In characteristic 2 with two bytes a symbol, a vector multiplies a matrix through buckets if the matrix has this many rows for each bucket. */
export const ROWS_PER_BUCKET = 2;

/** Up to this many coefficients of a product of `rows` functions with the syndromes are taken as inner products. That saves an undecodable word a tenth. */
export const innerProductsUpTo = (rows: number, rank: number): number => rows * rank * 4;

type Rate = (rows: number, inner: number, columns: number) => number;

/**
 * The time of a product of constant matrices by each method of kernels/products.ts, in the units of `CALL_COST`.
 * `products` is the number over the prime field that a sliced one takes.
 */
export function productRates(p: number, degree: number, products: number): [plain: Rate, sliced: Rate, bytewise: Rate] {
  const never: Rate = () => Infinity;
  // One vector addition for each symbol of the left factor. With one byte a symbol, four rows share their loads.
  const shared = p === 2 && degree <= 8;
  const plain: Rate = (rows, inner, columns) =>
    rows * inner * (((columns + 15) & ~15) + CALL_COST / 2) * (shared && rows >= 4 ? 0.7 : 1);
  // A sliced product works on 128 columns at a time. Each pays for its sums, for slicing its rows and for joining them again.
  const lookUps = p === 2 ? Math.ceil(degree / 8) * Math.ceil(degree / 4) + 1.5 : Math.ceil(degree / 2) ** 2 + 2;
  const unit = ((p === 2 ? 1 : 2.4) * products) / lookUps;
  const sliced: Rate = (rows, inner, columns) =>
    unit * (Math.ceil(columns / 128) * (inner * (rows + 24) + rows * (24 + 3 * degree)) * 2.8 + rows * (24 + inner));
  // One look-up serves 5.4 rows of the right factor on average, and their sums are tabulated for each sixteen columns.
  const tabled: Rate = (rows, inner, columns) => {
    const lookUps = rows * Math.ceil(inner / 5.4);
    return (
      ((columns + 15) & ~15) * (1.4 * lookUps + 2.1 * rows * Math.ceil(inner / 40) + 1.8 * inner) + 45 * lookUps + 2000
    );
  };
  // The terms stand for the products, for packing the right factor, for reducing the sums, and for packing the left factor.
  // In GF(p⁴) they grow less than the unit does.
  const packed: Rate = (rows, inner, columns) =>
    (((columns + 15) & ~15) * ((p > 7 ? 0.33 : 0.2) * rows * inner + 0.5 * inner + 2.5 * rows) + 4 * rows * inner) *
      (degree === 4 ? 0.6 : 1) +
    200;
  // An integer product takes `lines` · `digits` multiplications for a symbol's one, where `addScaled` takes about `work` steps.
  const [digits, lines] = p > 256 ? [1, 2] : [degree, p < 16 ? Math.ceil(degree / 2) : degree];
  const work = p > 256 ? 10 : p < 16 ? degree ** 2 + 1 : 3.5 * degree ** 2;
  const integers: Rate = (rows, inner, columns) =>
    (((columns + 15) & ~15) * (rows * lines * (0.7 * inner * digits + 6) + 3 * inner * digits) +
      40 * rows * inner * digits * degree) /
      work +
    200;
  return [
    plain,
    p <= 3 && p ** degree !== 256 ? sliced : never,
    p ** degree === 256 ? tabled : p <= 3 ? never : (degree === 2 || degree === 4) && p < 16 ? packed : integers,
  ];
}

/** The relative cost of a term of a divisor in a change of basis. In characteristic 2, the coefficient 1 needs no look-ups. */
export const termCost = (p: number, coefficient: number): number =>
  coefficient === 0 ? 0 : p === 2 && coefficient === 1 ? 1 : 3;

/** How many times a transform on `points` points passes over its array: at each level, its butterflies and its change of basis. */
export function transformPasses(p: number, points: number): number {
  const level = Math.max(1, Math.log(points) / Math.log(p));
  return level * (0.75 * p + (level * (p - 1)) / 8) * (p === 2 ? 0.55 : 1);
}

/** Whether a run of `conditions` with one root is imposed as a block, on rows of `length` symbols. */
export const prefersBlock = (conditions: number, length: number): boolean => conditions >= 6 && length >= 128;
/** The most conditions in one block, which is what a panel holds. */
export const LONGEST_BLOCK = 128;

/** Whether an order basis of which few rows are wanted is recorded, and not computed. */
export const prefersRecord = (columns: number, order: number): boolean =>
  columns >= 6 && columns <= LONGEST_BLOCK && columns * order >= 128;

/** In odd characteristic, a transform with at most this many inputs times outputs may be applied as a matrix. */
export const TABLED_ENTRIES = 2 ** 16;

/** From this many columns on, the rows of a matrix are transformed one by one. */
export const WIDE_CELL = 256;

/** A left factor with fewer entries takes one call for all its coefficients, not one for each. */
export const FEW_ENTRIES = 32;
/** A left factor that is one row of at least this many entries is taken as a vector for each power of x. */
export const SHORTEST_VECTOR = 8;

/** A curve on whose fibres G has up to this many zeros evaluates and interpolates by tables. */
export const TABLED_POINTS = 125;

/** One key equation is solved by Gaussian elimination if its syndrome matrix has at most this many rows. */
export const mostEliminatedRows = (rank: number): number => Math.min(8 + 11 * rank, 256);

/**
 * Whether evaluating a function with `length` coefficients in x at `count` points beats evaluating it at all n, by a table or,
 * if it is long, a transform. Past rank 1, the basis has to be evaluated first.
 */
export const prefersSinglePoints = (count: number, length: number, rank: number, n: number, planes: number): boolean =>
  rank === 1
    ? 16 * count * length < n * planes ** 2 * Math.min(length, 64)
    : (count + 16) * (rank * (length + 20) + 16 * length) < 16 * n;

/** A schoolbook product whose cost times the bytes of a symbol is below this is done before a better one could be planned. */
export const PLANNED_FROM = 3000 * CALL_COST;

/** Whether a linear system in `unknowns` beats voting, for a locator of pole order `order`. The bound keeps that work within O(A·n). */
export const prefersHiddenTerms = (unknowns: number, order: number, rank: number, n: number): boolean =>
  unknowns ** 2 * order <= 16 * rank * n;

/** Up to this many erasures without errors are solved for by a linear system, and more read off from their ideal. */
export const mostSolvedErasures = (rank: number): number => 160 + 8 * rank;

/** Where the first parity checks need a table, it costs about as much as this many words lose without it. */
export const WORDS_BEFORE_CHECK_TABLE = 32;

/** Whether a Q(z) with `rows` unknown polynomials and `zeros` zeros is first interpolated by classes, where it can be. */
export const prefersClasses = (rows: number, zeros: number): boolean => rows * zeros >= 256;

/** Gaussian elimination chooses this many pivots before it applies them by a matrix product. */
export const ELIMINATION_PANEL = 64;

/** The first round of majority voting takes at least this many votes. */
export const LEAST_FIRST_VOTES = 4;

/** A batch of words has about this many symbols, so that it stays in the second-level cache. */
export const BATCH_SYMBOLS = 2 ** 17;

/** The transforms of a batch take about this many symbols at a time, or a quarter of that with Forney's formula, which passes over them more often. */
export const TRANSFORMED_SYMBOLS = 2 ** 22;

/** Whether a batch of words of length n takes a matrix with so many `entries`, where it could take transforms. */
export const prefersMatrixToTransforms = (entries: number, n: number): boolean => entries <= 32 * n;

/**
 * Whether it takes that matrix, where the other way is an encoder for each word. With lost positions the other way is a decoder for
 * each word, so the matrix only has to be quick to compute.
 */
export const prefersBatchMatrix = (entries: number, n: number, hasLost: boolean): boolean =>
  entries <= Math.max(2 ** 16, hasLost ? 2 ** 22 : Math.min(2 ** 23, 160 * n));

/**
 * A completion by transforms is built once more than this many words have had the same losses. Building it takes as long as filling in
 * one to three words, or more where the losses come near n − k.
 */
export const WORDS_BEFORE_COMPLETION = 2;

/** Whether the lost symbols of a batch are guessed by Forney's formula, which saves so many `products` for each word of length n. */
export const prefersForney = (products: number, n: number): boolean => products > 40 * n;

/** Whether the roots of a polynomial among `count` elements are found by splitting it, and not by trying all those at once. */
export const prefersSplitting = (degree: number, count: number, characteristic: number): boolean =>
  degree <= (characteristic === 2 ? Math.min(128, count / 256) : Math.min(24, count / 450));
