// Unique decoding of a code whose bound is 1 above its parent's, thanks to a position that the parent lacks.

import type { Word } from '../field/field.js';
import type { PivotPosition } from '../linear/knowledge.js';
import { boundByParent, boundOf, withParent } from '../linear/knowledge.js';
import { unitWord } from '../linear/matrices.js';
import type { Structure } from '../linear/structure.js';
import type { Call, Candidate } from './decoder.js';
import { candidateFor } from './decoder.js';

/** Some codeword that is 1 at a position, or the zero word if all are zero there. */
function codewordWithOne(code: Structure, position: number): Word {
  const { alphabet, n, k, encoder } = code;
  for (let row = 0; row < k; row++) {
    const codeword = encoder.encode(unitWord(code, k, row));
    if (codeword[position] !== 0) return codeword.map((symbol) => alphabet.field.div(symbol, codeword[position]));
  }
  return alphabet.newWord(n);
}

type Decode = (code: Structure, word: Word, call: Call) => Candidate[];

const within =
  (bound: number, { erased }: Call) =>
  ({ errorPositions }: Candidate): boolean =>
    2 * errorPositions.length + erased.length < bound;

/**
 * For a binary code of even weights, where `decode` reaches an odd bound. The one case that it leaves has an odd number of
 * erasures, and is within that bound once one of them is guessed rightly.
 */
export function withEvenWeights(code: Structure, decode: (word: Word, call: Call) => Candidate[]): typeof decode {
  return (word, call) => {
    const isNear = within(boundOf(code.known), call);
    const first = decode(word, call).filter(isNear);
    if (first.length > 0 || call.erased.length % 2 === 0) return first;
    const [guessed, ...erased] = call.erased;
    return [0, 1]
      .flatMap((bit) => decode(word.slice().fill(bit, guessed, guessed + 1), { erased, onProgress: undefined }))
      .map(({ codeword }) => candidateFor(code, codeword, word, call))
      .filter(isNear)
      .slice(0, 1);
  };
}

/**
 * For a code that has the pivot among its positions, where `decode` is the unique decoder of a parent. If the symbol there is wrong,
 * the parent corrects the other errors. If it is right, a known codeword with that symbol is subtracted, which leaves one of
 * lower pole order.
 */
export function withPivotPosition(code: Structure, decode: Decode): (word: Word, call: Call) => Candidate[] {
  const { position: pivot, lower: zeroAtPivot } = code.known.pivot as PivotPosition;
  const { field } = code.alphabet;
  const unit = codewordWithOne(code, pivot);
  const lower = { ...code, known: withParent(code.known, () => zeroAtPivot) };
  const plus = (word: Word, factor: number): Word =>
    word.map((symbol, i) => field.add(symbol, field.mul(factor, unit[i])));
  return (word, call) => {
    const isNear = within(boundByParent(code.known), call);
    const first = decode(code, word, call).filter(isNear);
    if (first.length > 0 || call.erased.includes(pivot)) return first;
    const lowered = plus(word, field.neg(word[pivot]));
    for (const position of call.erased) lowered[position] = 0;
    const found =
      zeroAtPivot.k > 0 ? decode(lower, lowered, { ...call, onProgress: undefined }) : [{ codeword: lowered.fill(0) }];
    return found.map(({ codeword }) => candidateFor(code, plus(codeword, word[pivot]), word, call)).filter(isNear);
  };
}
