// The search for a code's distance, and the count of its weights, on the calling thread.

import { checkType, numberError } from '../arguments.js';
import type { DistanceBounds, Problem } from '../distance/search.js';
import { Search, Searcher } from '../distance/search.js';
import { checkWeights, fromLines, macWilliams, WeightCounter } from '../distance/weights.js';
import type { Word } from '../field/field.js';
import type { Progress } from '../matrix/weights.js';
import { boundOf } from './knowledge.js';
import { lightWords } from './light-words.js';
import { checkElimination, generatorMatrix, parityCheckMatrix } from './matrices.js';
import { checkAlike, contains } from './operations.js';
import type { Structure } from './structure.js';

const REPORT_MILLISECONDS = 100;

/** The time at which a search of so many seconds ends. */
export function deadlineAfter(seconds: unknown = Infinity): number {
  if (typeof seconds !== 'number' || !(seconds >= 0))
    throw numberError('seconds', seconds, 'a number that is not negative');
  return performance.now() + 1000 * seconds;
}

/** What is searched. It refuses a code that has no word to find. */
export function problemOf(code: Structure, outside?: Structure): Problem {
  if (outside) checkAlike(code, outside, 'outside');
  if (code.k === 0) throw new RangeError('this code has k = 0, so it has no non-zero word and no distance');
  checkElimination('the search for the distance', code.k, code.n);
  if (outside && contains(outside, code))
    throw new RangeError('outside contains the whole code, so no word is left to count');
  return { generator: generatorMatrix(code), outside: outside && parityCheckMatrix(outside) };
}

/** The search lies on the stack of the code's alphabet. */
export function startSearch(code: Structure, problem: Problem): [Search, Searcher] {
  const searcher = new Searcher(code.alphabet, problem);
  return [new Search(searcher, problem, boundOf(code.known), lightWords(code)), searcher];
}

export function searchDistance(
  code: Structure,
  outside: Structure | undefined,
  { seconds, onProgress }: { seconds?: number; onProgress?: (bounds: DistanceBounds) => void },
): DistanceBounds {
  checkType('onProgress', onProgress, 'function');
  const deadline = deadlineAfter(seconds);
  const problem = problemOf(code, outside);
  return code.alphabet.scope(() => {
    const [search, searcher] = startSearch(code, problem);
    const { bounds } = search;
    let shown = { gap: Infinity, at: 0 };
    const report = (): void => {
      if (bounds.upper - bounds.lower === shown.gap && performance.now() - shown.at < REPORT_MILLISECONDS) return;
      onProgress?.({ ...bounds, word: bounds.word.slice() });
      shown = { gap: bounds.upper - bounds.lower, at: performance.now() };
    };
    const tasks = search.tasks();
    for (report(); !search.isDone && performance.now() < deadline; report()) {
      const task = tasks.next().value;
      search.record(task.proves, searcher.run(task));
    }
    return bounds;
  });
}

/** The rows of the code or of its dual, whichever is smaller. */
export function rowsToCount(code: Structure): Word[] {
  checkWeights(code.alphabet, code.n, code.k);
  return 2 * code.k > code.n ? parityCheckMatrix(code) : generatorMatrix(code);
}

/** `lines` has, for each weight, the number of lines of that smaller code. */
export function distributionFrom({ alphabet: { field }, n, k }: Structure, lines: Float64Array): bigint[] {
  const counted = fromLines(field.size, lines);
  return 2 * k > n ? macWilliams(field.size, counted) : counted;
}

/** Adds the outcome of a task, and returns the share of all lines that it had. */
export function addLines({ alphabet: { field }, n, k }: Structure, lines: Float64Array, counts: Uint32Array): number {
  let added = 0;
  for (let weight = 0; weight <= n; weight++) {
    lines[weight] += counts[weight];
    added += counts[weight];
  }
  return (added * (field.size - 1)) / (field.size ** Math.min(k, n - k) - 1);
}

export function weightDistribution(code: Structure, progress?: Progress): bigint[] {
  const { alphabet, n } = code;
  const rows = rowsToCount(code);
  const lines = new Float64Array(n + 1);
  alphabet.scope(() => {
    const counter = new WeightCounter(alphabet, n, rows);
    let done = 0;
    for (const task of counter.tasks()) {
      done += addLines(code, lines, counter.run(task));
      progress?.(Math.min(done, 1));
    }
  });
  return distributionFrom(code, lines);
}
