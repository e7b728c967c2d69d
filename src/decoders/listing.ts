// The codewords near a word, for any linear code. With erasures they are sought in the code of the other positions.

import { recentlyUsed } from '../cache.js';
import { reduceInOrder, weightOf } from '../distance/information-set.js';
import { NearWords } from '../distance/near-words.js';
import type { Word } from '../field/field.js';
import { rowsFrom } from '../field/linear-algebra.js';
import { otherPositions, range } from '../integers.js';
import { checkElimination, generatorMatrix } from '../linear/matrices.js';
import type { Structure } from '../linear/structure.js';
import type { Call, Candidate } from './decoder.js';
import { candidateFor } from './decoder.js';

const MAX_TIES = 4096;

type List = (word: Word) => Word[];

function plus({ alphabet: { field } }: Structure, word: Word, factor: number, other: Word): Word {
  const sum = word.slice();
  for (let i = 0; i < sum.length; i++) if (other[i] !== 0) sum[i] = field.add(sum[i], field.mul(factor, other[i]));
  return sum;
}

function listWithErasures(
  code: Structure,
  erased: readonly number[],
  distance: number,
  radius: number,
  limit: number,
): List {
  const { alphabet: space, n, k } = code;
  const { field } = space;
  const kept = otherPositions(n, erased);
  const order = Int32Array.from([...kept, ...erased]);
  const { rows, pivots } = space.scope(() => {
    const { reduced, pivots: all } = reduceInOrder(space, rowsFrom(space, generatorMatrix(code), n), order);
    return {
      rows: range(0, k).map((row) => space.read(reduced.at + row * reduced.stride, n)),
      pivots: all.filter((at) => at < kept.length),
    };
  });
  const visible = (): Word[] => pivots.map((_, row) => rows[row].subarray(0, kept.length));
  const near = new NearWords(
    { space, n: kept.length, k: pivots.length },
    visible,
    radius,
    limit,
    `decoding beside ${erased.length} erasures`,
  );
  return (word) => {
    const shown = space.newWord(kept.length).map((_, i) => word[kept[i]]);
    let codewords = near
      .errorsOf(shown, distance - erased.length)
      .sort((a, b) => weightOf(a) - weightOf(b))
      .map((error) =>
        pivots.reduce((sum, at, row) => plus(code, sum, field.sub(shown[at], error[at]), rows[row]), space.newWord(n)),
      );
    // The other rows are zero outside the erasures.
    for (const hidden of rows.slice(pivots.length)) {
      const nearest = codewords.slice(0, Math.ceil(MAX_TIES / field.size));
      codewords = nearest.flatMap((each) => range(0, field.size).map((factor) => plus(code, each, factor, hidden)));
    }
    return codewords.map((ordered) => {
      const codeword = space.newWord(n);
      for (const [i, position] of order.entries()) codeword[position] = ordered[i];
      return codeword;
    });
  };
}

/** A function that lists the codewords within `radiusBeside` so many erasures. `distance` is a lower bound, which ends the search sooner. */
export function listerOf(
  code: Structure,
  distance: number,
  radiusBeside: (erasures: number) => number,
  limit = Infinity,
): (word: Word, call: Call) => Candidate[] {
  const { alphabet: space, n, k } = code;
  checkElimination('decoding by information sets', k, n);
  const near = new NearWords({ space, n, k }, () => generatorMatrix(code), radiusBeside(0), limit);
  const whole: List = (word) =>
    near.errorsOf(word, distance).map((error) => plus(code, word, space.field.neg(1), error));
  const latest = new Map<string, List>();
  return (word, call) => {
    const { erased } = call;
    const list =
      erased.length === 0
        ? whole
        : recentlyUsed(latest, 1, erased.join(), () =>
            listWithErasures(code, erased, distance, radiusBeside(erased.length), limit),
          );
    const candidates = list(word).map((codeword) => candidateFor(code, codeword, word, call));
    call.onProgress?.(1);
    return candidates;
  };
}
