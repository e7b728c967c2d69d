// The entry points of the worker threads of `distance`. Each thread serves one code.

import type { SearchTask } from '../distance/search.js';
import { Searcher } from '../distance/search.js';
import type { WeightTask } from '../distance/weights.js';
import { WeightCounter } from '../distance/weights.js';
import type { CodeDescription } from '../families/description.js';
import { buildCode } from '../families/description.js';
import type { Word } from '../field/field.js';
import { structureOf } from '../linear/linear-code.js';
import { problemOf, rowsToCount } from '../linear/true-distance.js';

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
    const parts = structureOf(buildCode(code));
    searcher = new Searcher(parts.alphabet, problemOf(parts));
  }
  return [task.proves, searcher.run(task)];
}

export function count({ code, task }: { code: CodeDescription; task: WeightTask }): Uint32Array {
  if (!counter) {
    const parts = structureOf(buildCode(code));
    counter = new WeightCounter(parts.alphabet, parts.n, rowsToCount(parts));
  }
  return counter.run(task);
}
