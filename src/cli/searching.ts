// The job of the threads of `distance`.

import type { SearchTask } from '../distance/search.js';
import { Searcher } from '../distance/search.js';
import type { WeightTask } from '../distance/weights.js';
import { WeightCounter } from '../distance/weights.js';
import type { CodeDescription } from '../families/description.js';
import { buildCode } from '../families/description.js';
import type { Word } from '../field/field.js';
import { structureOf } from '../linear/linear-code.js';
import { problemOf, rowsToCount } from '../linear/true-distance.js';
import type { Job } from '../threads.js';

export const JOB: Job<CodeDescription, SearchTask | WeightTask, [proves: number, Word | undefined] | Uint32Array> = {
  name: 'searchDistance',
  start(description) {
    const code = structureOf(buildCode(description));
    let searcher: Searcher | undefined;
    let counter: WeightCounter | undefined;
    return (task) => {
      if ('lead' in task) {
        counter ??= new WeightCounter(code.alphabet, code.n, rowsToCount(code));
        return counter.run(task);
      }
      searcher ??= new Searcher(code.alphabet, problemOf(code));
      return [task.proves, searcher.run(task)];
    };
  },
};
