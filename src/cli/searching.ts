// The entry points of the worker threads of `distance`. Each thread serves one code.

import type { CodeDescription } from '../code/description.js';
import { buildCode } from '../code/description.js';
import { partsOf } from '../code/parts.js';
import { problemOf, rowsToCount } from '../code/true-distance.js';
import type { SearchTask } from '../distance/search.js';
import { Searcher } from '../distance/search.js';
import type { WeightTask } from '../distance/weights.js';
import { WeightCounter } from '../distance/weights.js';
import type { Word } from '../field/field.js';

let searcher: Searcher | undefined;
let counter: WeightCounter | undefined;

export function search({
  code,
  task,
}: {
  code: CodeDescription;
  task: SearchTask;
}): [proves: number, Word | undefined] {
  if (!searcher) {
    const parts = partsOf(buildCode(code));
    searcher = new Searcher(parts.alphabet, problemOf(parts));
  }
  return [task.proves, searcher.run(task)];
}

export function count({ code, task }: { code: CodeDescription; task: WeightTask }): Uint32Array {
  if (!counter) {
    const parts = partsOf(buildCode(code));
    counter = new WeightCounter(parts.alphabet, parts.n, rowsToCount(parts));
  }
  return counter.run(task);
}
