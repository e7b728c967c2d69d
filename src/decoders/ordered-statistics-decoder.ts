import { checkInteger, checkOptions } from '../arguments.js';
import { InformationSet } from '../distance/information-set.js';
import { countSums } from '../distance/plan.js';
import { cheapestErrors } from '../distance/reprocessing.js';
import type { Word } from '../field/field.js';
import { rowsFrom } from '../field/linear-algebra.js';
import { range } from '../integers.js';
import type { LinearCode } from '../linear/linear-code.js';
import { structureOf } from '../linear/linear-code.js';
import { checkElimination, generatorMatrix } from '../linear/matrices.js';
import type { Structure } from '../linear/structure.js';
import type { Likelihoods } from '../parent/likelihoods.js';
import { checkMemory } from '../parent/memory.js';
import type { Call, Candidate, DecodeOptions, DecodeResult, Radius } from './decoder.js';
import { candidateFor } from './decoder.js';
import type { SoftCandidate, SoftDecoder, SoftInput } from './soft.js';
import { rankSoftly } from './soft.js';

/** The limit of the number of test patterns times n − k, or times 64 if that is more. */
const MAX_WORK = 2 ** 35;

export interface OrderedStatisticsOptions {
  /** The most reliable positions that may be wrong. The default is 2, or less where that would pass the limit. */
  order?: number;
}

/** @internal */
export const ORDERED_STATISTICS_KEYS = ['order'] as const;

/** The largest order within the limit of work. */
function largestOrder({ alphabet: { field }, n, k }: Structure): number {
  let order = 0;
  for (let patterns = 1; order < k; order++) {
    patterns += countSums(field, k, order + 1);
    if (patterns * Math.max(64, n - k) > MAX_WORK) break;
  }
  return order;
}

/**
 * Ordered statistics decoding, after Fossorier and Lin, for any linear code. It returns the likeliest codeword among those that differ
 * from the hard decisions in at most `order` of the k most reliable independent positions. A position is the more reliable the further
 * its second choice is behind its first. With order k, that is maximum likelihood.
 *
 * @example
 * ```js
 * import { LinearCode, OrderedStatisticsDecoder } from 'hermitian-codes';
 *
 * const repetition = LinearCode.from({ field: 2, rows: [[1, 1, 1]] });
 * const result = new OrderedStatisticsDecoder(repetition, { order: 1 }).decode({ llrs: [-1, -1, 5] });
 * result.ok && [[...result.codeword], result.logLikelihood]; // → [[0, 0, 0], -2]
 * ```
 */
export class OrderedStatisticsDecoder<C extends LinearCode = LinearCode> implements SoftDecoder<C> {
  readonly code: C;
  readonly order: number;
  /** It is 0: only the likeliest codeword is returned, and one wrong decision that is sure enough makes that another. */
  readonly radius: Radius = { guaranteed: 0, expected: 0 };
  readonly #generator: Word[];

  /** Throws a `RangeError` if the test patterns times max(64, n − k) are more than 2³⁵. The message has the largest order that has fewer. */
  constructor(code: C, options: OrderedStatisticsOptions = {}) {
    const structure = structureOf(code);
    const { n, k, alphabet } = structure;
    checkOptions('the options of OrderedStatisticsDecoder', options, ORDERED_STATISTICS_KEYS);
    checkElimination('ordered statistics decoding', k, n);
    checkMemory(
      `ordered statistics decoding with n = ${n}`,
      8 * n * (alphabet.field.size + k) * alphabet.bytesPerSymbol,
    );
    const most = largestOrder(structure);
    this.code = code;
    this.order = checkInteger('order', options.order ?? Math.min(2, most), 0);
    if (Math.min(this.order, k) > most)
      throw new RangeError(
        `order ${this.order} would pass the limit of 2^35 for the test patterns times max(64, n − k); the largest order within it is ${most}`,
      );
    this.#generator = generatorMatrix(structure);
  }

  /** It nearly always finds a codeword, even in noise, so look at `logLikelihood`. A tie for the likeliest is `'ambiguous'`, with two candidates. */
  decode(input: SoftInput, options?: DecodeOptions): DecodeResult<SoftCandidate> {
    return rankSoftly(this.code, input, options, (likelihoods, call) => this.#search(likelihoods, call));
  }

  #search({ first, second, cost }: Likelihoods, call: Call): Candidate[] {
    const code = structureOf(this.code);
    const { alphabet: space, n, k } = code;
    const { field } = space;
    const reliabilities = Float64Array.from(second, (symbol, position) => cost(position, symbol));
    for (const position of call.erased) reliabilities[position] = -1;
    const descending = Int32Array.from(range(0, n).sort((a, b) => reliabilities[b] - reliabilities[a] || a - b));
    const set = space.scope(() => new InformationSet(space, rowsFrom(space, this.#generator, n), descending));
    const costOf = (position: number, error: number): number => cost(position, field.sub(first[position], error));
    const errors = cheapestErrors(space, set, first, Math.min(this.order, k), costOf);
    // An erasure in the set shows that the erasures leave several codewords, which are equally likely.
    if (errors.length === 1 && reliabilities[set.positions[k - 1]] < 0) {
      const hidden = set.wordOf([k - 1, 1]);
      errors.push(errors[0].map((symbol, i) => field.add(symbol, hidden[i])));
    }
    call.onProgress?.(1);
    return errors.map((error) =>
      candidateFor(
        code,
        first.map((symbol, i) => field.sub(symbol, error[i])),
        first,
        call,
      ),
    );
  }
}
