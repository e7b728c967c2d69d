// The filling of erasures by linear algebra on the checks, which serves any code.

import type { Word } from '../field/field.js';
import { rowReduce, rowsFrom, transposed } from '../field/linear-algebra.js';
import type { Workspace } from '../field/workspace.js';
import type { Checks } from '../parent/checks.js';

interface Checked {
  readonly alphabet: Workspace;
  readonly n: number;
  readonly k: number;
  readonly checks: Checks;
}

/** The one codeword that agrees with a word outside some positions, at which the word is zero; or undefined. */
export function fillByChecks(
  { alphabet: space, n, k, checks }: Checked,
  word: Word,
  erased: readonly number[],
): Word | undefined {
  if (erased.length > n - k) return undefined;
  const units = erased.map((position) => checks.apply(space.newWord(n).fill(1, position, position + 1)));
  const syndromes = [...units, checks.apply(word)];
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

/** Whether no two codewords agree outside these positions. */
export function leavesOneCodeword(code: Checked, erased: readonly number[]): boolean {
  return fillByChecks(code, code.alphabet.newWord(code.n), erased) !== undefined;
}
