// The search for a code's distance, and the count of its weights, on the calling thread.

import { checkType, numberError } from '../arguments.js';
import { once } from '../cache.js';
import type { DistanceBounds, Outcome, Task } from '../distance/search.js';
import { costOfSet, Search } from '../distance/search.js';
import type { Problem } from '../distance/searcher.js';
import { Searcher } from '../distance/searcher.js';
import { refusalOfWeights, WeightCounter, WeightTally } from '../distance/weights.js';
import type { Progress } from '../matrix/weights.js';
import { boundOf, isPlain } from './knowledge.js';
import { lightWords } from './light-words.js';
import { checkElimination, generatorMatrix, parityCheckMatrix } from './matrices.js';
import { checkAlike, contains } from './operations.js';
import { boundOutside } from './relative-bound.js';
import type { Structure } from './structure.js';
import { isWholeParent } from './structure.js';
import { translationsOf } from './translations.js';

const REPORT_MILLISECONDS = 100;

/** The time at which a search of so many seconds ends. */
export function deadlineAfter(seconds: unknown = Infinity): number {
  if (typeof seconds !== 'number' || !(seconds >= 0))
    throw numberError('seconds', seconds, 'a number that is not negative');
  return performance.now() + 1000 * seconds;
}

/** What is searched. It refuses a code that has no word to find. */
function problemOf(code: Structure, outside?: Structure): Problem {
  if (outside) checkAlike(code, outside, 'outside');
  if (code.k === 0) throw new RangeError('this code has k = 0, so it has no non-zero word and no distance');
  checkElimination('the search for the distance', code.k, code.n);
  if (outside && contains(outside, code))
    throw new RangeError('outside contains the whole code, so no word is left to count');
  return { generator: generatorMatrix(code), outside: outside && parityCheckMatrix(outside) };
}

export function checkWeights({ alphabet, n, k }: Structure): void {
  const refusal = refusalOfWeights(alphabet, n, k);
  if (refusal) throw new RangeError(refusal);
}

/** A function that runs the tasks of a code. What it needs for them lies on the stack of the code's alphabet from its first use on. */
export function runnerOf(
  code: Structure,
  searcher = once(() => new Searcher(code.alphabet, problemOf(code))),
): (task: Task) => Outcome {
  const { alphabet, n, k } = code;
  const counter = once(
    () => new WeightCounter(alphabet, n, 2 * k > n ? parityCheckMatrix(code) : generatorMatrix(code)),
  );
  return (task) => ('lead' in task ? counter().run(task) : { proves: task.proves, word: searcher().run(task) });
}

/** The search, and the function that runs its tasks. They lie on the stack of the code's alphabet. */
export function startSearch(code: Structure, outside?: Structure): [Search, (task: Task) => Outcome] {
  const problem = problemOf(code, outside);
  const searcher = new Searcher(code.alphabet, problem);
  const lower = Math.max(boundOf(code.known), outside ? boundOutside(code, outside) : 1);
  const hints = { lower, words: lightWords(code, lower), symmetries: translationsOf(code) };
  return [new Search(searcher, problem, hints), runnerOf(code, () => searcher)];
}

/** A lower bound on the distance, and whether it is known to be the distance itself. */
export interface ProvenDistance {
  readonly bound: number;
  readonly isExact: boolean;
}

/** The estimated cost, in nanoseconds, at which the search for a code's own bound stops. A clock would make the bound differ by machine. */
const FIXED_WORK = 3e7;

function searchBriefly(code: Structure, lower: number): Omit<DistanceBounds, 'word'> {
  const { alphabet, n, k } = code;
  let work = costOfSet(alphabet, n, k);
  if (k === 0 || 3 * work > FIXED_WORK) return { lower, upper: n - k + 1 };
  return alphabet.scope(() => {
    const [search, run] = startSearch(code);
    search.record({ proves: lower, word: undefined });
    for (const tasks = search.tasks(); !search.isDone; ) {
      const [task, cost] = tasks.next().value;
      // A level proves nothing until all its shares are done, so one that cannot be finished is not begun.
      const isFirstShare = 'share' in task && task.share?.keys[0] === 0 && task.share.middles[0] === 0;
      if (isFirstShare && work + task.plans[0].cost > FIXED_WORK) break;
      work += 'lead' in task ? 8 * cost : cost;
      if (work > FIXED_WORK) break;
      search.record(run(task));
    }
    return search.bounds;
  });
}

/** By the encoder, which a code shares only with its forms from `withChecks`. */
const searched = new WeakMap<object, ProvenDistance>();

/** What the parent proves, or for a code without one, what a search of fixed work does. */
export function provenDistance(code: Structure): ProvenDistance {
  const { n, k, known, encoder } = code;
  const proven = (bound: number, isMet: boolean): ProvenDistance => ({
    bound,
    isExact: k > 0 && (isMet || bound === n - k + 1),
  });
  if (!isPlain(known)) return proven(boundOf(known), isWholeParent(code) && known.parent?.hasExactDistance === true);
  if (!searched.has(encoder)) {
    const inherited = code.weaker ? provenDistance(code.weaker).bound : 1;
    const { lower, upper } = searchBriefly(code, known.isEven ? inherited + (inherited % 2) : inherited);
    searched.set(encoder, proven(lower, lower === upper));
  }
  return searched.get(encoder) as ProvenDistance;
}

export function searchDistance(
  code: Structure,
  outside: Structure | undefined,
  { seconds, onProgress }: { seconds?: number; onProgress?: (bounds: DistanceBounds) => void },
): DistanceBounds {
  checkType('onProgress', onProgress, 'function');
  const deadline = deadlineAfter(seconds);
  return code.alphabet.scope(() => {
    const [search, run] = startSearch(code, outside);
    const { bounds } = search;
    let shown = { gap: Infinity, at: 0 };
    const report = (): void => {
      if (bounds.upper - bounds.lower === shown.gap && performance.now() - shown.at < REPORT_MILLISECONDS) return;
      onProgress?.({ ...bounds, word: bounds.word.slice() });
      shown = { gap: bounds.upper - bounds.lower, at: performance.now() };
    };
    const tasks = search.tasks();
    for (report(); !search.isDone && performance.now() < deadline; report()) search.record(run(tasks.next().value[0]));
    if (!search.isDone) search.record({ proves: provenDistance(code).bound, word: undefined });
    return bounds;
  });
}

export function weightDistribution(code: Structure, progress?: Progress): bigint[] {
  const { alphabet, n, k } = code;
  checkWeights(code);
  const tally = new WeightTally(alphabet, n, k);
  alphabet.scope(() => {
    const run = runnerOf(code);
    for (const task of tally.tasks()) {
      tally.add(run(task) as Uint32Array);
      progress?.(tally.share);
    }
  });
  return tally.distribution();
}
