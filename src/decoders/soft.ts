// What the soft decoders share: the checks of a call, and the order of its result.

import { checkArrayLike, checkOptions, describe, numberError } from '../arguments.js';
import type { HermitianCode } from '../families/hermitian-code.js';
import { likelihoodsInParent } from '../linear/inclusion.js';
import type { LinearCode } from '../linear/linear-code.js';
import { structureOf } from '../linear/linear-code.js';
import type { Structure } from '../linear/structure.js';
import type { Likelihoods } from '../parent/likelihoods.js';
import { fromLlrs, fromProbabilities } from '../parent/likelihoods.js';
import type { Found, Reception } from '../parent/reception.js';
import type { Call, Candidate, DecodeOptions, DecodeResult, Radius } from './decoder.js';
import { checkCall, pastParent, searchParent, toResult } from './decoder.js';

/** Give one of the two. */
export interface SoftInput {
  /** For each position in turn, a weight for each symbol of the field. Those of a position need not add up to 1. */
  probabilities?: ArrayLike<number>;
  /** In characteristic 2: ln(P(0)/P(1)) for each bit, a symbol's lowest first. ±Infinity is certainty. */
  llrs?: ArrayLike<number>;
}

export interface SoftCandidate extends Candidate {
  /** The natural logarithm of the codeword's probability, less that of the hard decisions. It is at most 0. */
  logLikelihood: number;
}

export interface SoftDecoder<C extends LinearCode = HermitianCode> {
  readonly code: C;
  /** In wrong hard decisions, whatever their probabilities. */
  readonly radius: Radius;
  /**
   * The candidates are most likely first, and their `errorPositions` are against the hard decisions. A position at which
   * all symbols are equally likely is an erasure.
   */
  decode(input: SoftInput, options?: DecodeOptions): DecodeResult<Candidate & Partial<SoftCandidate>>;
}

/** A checked copy. The numbers of an erased position are not read, and make all its symbols equally likely. */
function checkNumbers(
  name: 'llrs' | 'probabilities',
  given: unknown,
  n: number,
  each: number,
  erased: readonly number[],
): Float64Array {
  const [least, neutral] = name === 'llrs' ? [-Infinity, 0] : [0, 1];
  const values = checkArrayLike(name, given);
  if (values.length !== n * each) {
    throw new RangeError(
      `${name} must have length ${n * each}, ${each} for each of ${n} positions, but has length ${values.length}`,
    );
  }
  const copy = new Float64Array(n * each);
  for (let i = 0, next = 0; i < copy.length; i++) {
    if (next < erased.length && i === erased[next] * each) {
      copy.fill(neutral, i, i + each);
      i += each - 1;
      next++;
      continue;
    }
    const value = values[i];
    if (typeof value !== 'number' || !(value >= least))
      throw numberError(`${name}[${i}]`, value, least === 0 ? 'a number that is not negative' : 'a number');
    copy[i] = value;
  }
  return copy;
}

function likelihoodsOf({ alphabet: space, n }: Structure, input: SoftInput, erased: readonly number[]): Likelihoods {
  const { field } = space;
  checkOptions('the input of a soft decoder', input, ['probabilities', 'llrs']);
  const { probabilities, llrs } = input;
  if ((probabilities === undefined) === (llrs === undefined)) {
    throw new TypeError(
      `exactly one of probabilities and llrs must be given, but probabilities is ${describe(probabilities)} and llrs is ${describe(llrs)}`,
    );
  }
  if (llrs !== undefined) {
    if (field.characteristic !== 2)
      throw new RangeError(`llrs need a field of characteristic 2, but this is GF(${field.size}); give probabilities`);
    return fromLlrs(space, n, checkNumbers('llrs', llrs, n, field.degree, erased));
  }
  const weights = checkNumbers('probabilities', probabilities, n, field.size, erased);
  for (let position = 0; position < n; position++) {
    if (weights.subarray(position * field.size, (position + 1) * field.size).some((weight) => weight > 0)) continue;
    throw new RangeError(
      `probabilities must give each position a possible symbol, but all those of position ${position} are 0`,
    );
  }
  return fromProbabilities(space, n, weights);
}

/** Checks a call, and puts the distinct codewords that `search` finds in the order of their likelihood. */
export function rankSoftly(
  linear: LinearCode,
  input: SoftInput,
  options: DecodeOptions | undefined,
  search: (likelihoods: Likelihoods, call: Call) => Candidate[],
): DecodeResult<SoftCandidate> {
  const code = structureOf(linear);
  const { erased, onProgress } = checkCall(code, options);
  const likelihoods = likelihoodsOf(code, input, erased);
  const candidates = search(likelihoods, { erased: likelihoods.uninformative, onProgress }).map(
    ({ message, codeword, errorPositions }) => ({
      message,
      codeword,
      errorPositions,
      logLikelihood: errorPositions.reduce((sum, position) => sum - likelihoods.cost(position, codeword[position]), 0),
    }),
  );
  return toResult(candidates, ({ logLikelihood }) => -logLikelihood);
}

/** The same in the parent. `search` is given the hard decisions as a received word. */
export function decodeSoftly(
  linear: LinearCode,
  input: SoftInput,
  options: DecodeOptions | undefined,
  search: (likelihoods: Likelihoods, hard: Reception) => Found[],
): DecodeResult<SoftCandidate> {
  const code = structureOf(linear);
  return rankSoftly(linear, input, options, (likelihoods, call) => {
    const inParent = searchParent(code, likelihoods.first, call, (hard) =>
      search(likelihoodsInParent(code, likelihoods), hard),
    );
    return inParent ?? pastParent(code, likelihoods.first, call);
  });
}
