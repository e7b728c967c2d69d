// Between the words of a code and those of its parent.

import type { Word } from '../field/field.js';
import { otherPositions } from '../integers.js';
import type { CurveCode } from '../parent/curve-code.js';
import type { Likelihoods } from '../parent/likelihoods.js';
import { expand, isCodeword } from '../parent/reception.js';
import { fillByChecks } from './erasures.js';
import type { Structure } from './structure.js';

/** A word at the parent's positions. It may return its argument. */
export function wordInParent(
  { alphabet, known: { parent, placement } }: Pick<Structure, 'alphabet' | 'known'>,
  word: Word,
): Word {
  if (!parent || !placement) return word;
  const placed = alphabet.newWord(parent.curve.n);
  for (const [i, position] of placement.own.entries()) placed[placement.inParent[i]] = word[position];
  return placed;
}

/** Whether the span of some rows is related to the parent as the knowledge says. */
export function liesInParent(code: Pick<Structure, 'alphabet' | 'known'>, rows: readonly Word[]): boolean {
  const { parent, pivot } = code.known;
  const { field } = code.alphabet;
  const areIn = (outer: CurveCode, words: readonly Word[]): boolean =>
    words.every((word) =>
      outer.space.scope(() => isCodeword(outer, expand(outer, outer.arrangement.inward(wordInParent(code, word))))),
    );
  if (!parent || !areIn(parent, rows)) return false;
  if (!pivot) return true;
  const at = pivot.position;
  const unit = rows.find((row) => row[at] !== 0);
  const cleared = (row: Word): Word =>
    unit ? row.map((symbol, i) => field.sub(symbol, field.mul(unit[i], field.div(row[at], unit[at])))) : row;
  return areIn(pivot.lower, rows.map(cleared));
}

/** From ascending positions to ascending ones of the parent. */
export function positionsInParent({ known: { placement } }: Structure, positions: number[]): number[] {
  if (!placement || positions.length === 0) return positions;
  const chosen = new Set(positions);
  return placement.inParent.filter((_, i) => chosen.has(placement.own[i]));
}

/** A position that a shortened code leaves out is zero for certain. */
export function likelihoodsInParent(code: Structure, own: Likelihoods): Likelihoods {
  const { placement } = code.known;
  if (!placement) return own;
  const first = wordInParent(code, own.first);
  const origins = new Int32Array(first.length).fill(-1);
  for (const [i, position] of placement.own.entries()) origins[placement.inParent[i]] = position;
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
  const { placement, hasAll } = code.known;
  if (hasAll) return inParent;
  if (!placement) return code.checks.apply(inParent).some(Boolean) ? undefined : inParent;
  const word = code.alphabet.newWord(code.n);
  for (const [i, position] of placement.own.entries()) word[position] = inParent[placement.inParent[i]];
  if (wordInParent(code, word).some((symbol, at) => symbol !== inParent[at])) return undefined;
  return fillByChecks(code, word, otherPositions(code.n, placement.own));
}
