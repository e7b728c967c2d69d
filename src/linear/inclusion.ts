// Between the words of a code and those of its parent, and the filling of erasures where no parent helps.

import type { Word } from '../field/field.js';
import { rowReduce, rowsFrom, transposed } from '../field/linear-algebra.js';
import type { CurveCode } from '../parent/curve-code.js';
import type { Likelihoods } from '../parent/likelihoods.js';
import { unitWord } from './matrices.js';
import type { Structure } from './structure.js';

/** The one codeword that agrees with a word outside some positions, at which the word is zero; or undefined. */
export function fillByChecks(code: Structure, word: Word, erased: readonly number[]): Word | undefined {
  const { alphabet: space, n, k, checks } = code;
  if (erased.length > n - k) return undefined;
  const syndromes = [...erased.map((position) => unitWord(code, n, position)), word].map((each) => checks.apply(each));
  return space.scope(() => {
    const system = transposed(space, rowsFrom(space, syndromes, n - k));
    const pivots = rowReduce(space, system);
    if (pivots.length !== erased.length || pivots.includes(erased.length)) return undefined;
    const codeword = word.slice();
    for (const [row, position] of erased.entries())
      codeword[position] = space.field.neg(space.get(system.at + row * system.stride + erased.length));
    return codeword;
  });
}

/** A word at the parent's positions. It may return its argument. */
export function wordInParent({ alphabet, parent, inclusion }: Structure, word: Word): Word {
  const positions = inclusion?.positions;
  if (!positions) return word;
  const placed = alphabet.newWord((parent as CurveCode).curve.n);
  for (let i = 0; i < word.length; i++) if (positions[i] >= 0) placed[positions[i]] = word[i];
  return placed;
}

/** From ascending positions to ascending ones of the parent. */
export function positionsInParent({ inclusion }: Structure, own: number[]): number[] {
  const positions = inclusion?.positions;
  return positions
    ? own
        .map((position) => positions[position])
        .filter((at) => at >= 0)
        .sort((a, b) => a - b)
    : own;
}

/** A position that a shortened code leaves out is zero for certain. */
export function likelihoodsInParent(code: Structure, own: Likelihoods): Likelihoods {
  const positions = code.inclusion?.positions;
  if (!positions) return own;
  const first = wordInParent(code, own.first);
  const origins = new Int32Array(first.length).fill(-1);
  for (const [position, inParent] of positions.entries()) if (inParent >= 0) origins[inParent] = position;
  return {
    first,
    second: first.map((_, at) => (origins[at] < 0 ? 1 : own.second[origins[at]])),
    uninformative: positionsInParent(code, own.uninformative),
    probability: (at, symbol) => (origins[at] >= 0 ? own.probability(origins[at], symbol) : symbol === 0 ? 1 : 0),
    cost: (at, symbol) => (origins[at] >= 0 ? own.cost(origins[at], symbol) : symbol === 0 ? 0 : Infinity),
  };
}

/** The codeword that a codeword of the parent stands for, or undefined if it stands for none. */
export function codewordFromParent(code: Structure, inParent: Word): Word | undefined {
  const { positions, isSubfieldSubcode = false } = code.inclusion ?? { isSubfieldSubcode: true };
  if (isSubfieldSubcode) return inParent;
  if (!positions) return fillByChecks(code, inParent, []);
  const word = code.alphabet.newWord(code.n).map((_, position) => inParent[positions[position]] ?? 0);
  if (wordInParent(code, word).some((symbol, at) => symbol !== inParent[at])) return undefined;
  return fillByChecks(code, word, positions.includes(-1) ? [positions.indexOf(-1)] : []);
}
