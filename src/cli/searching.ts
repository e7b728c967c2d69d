// The job of the threads of `distance`.

import type { Outcome, Task } from '../distance/search.js';
import type { CodeDescription } from '../families/description.js';
import { buildCode } from '../families/description.js';
import { structureOf } from '../linear/linear-code.js';
import { runnerOf } from '../linear/true-distance.js';
import type { Job } from '../threads.js';

export const JOB: Job<CodeDescription, Task, Outcome> = {
  name: 'searchDistance',
  start: (description) => runnerOf(structureOf(buildCode(description))),
};
