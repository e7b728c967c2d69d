// The tasks of a search for the distance, which any thread can run.

import type { Rows } from '../field/elimination.js';
import type { Word } from '../field/field.js';
import { rowsFrom } from '../field/linear-algebra.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { InformationSet } from './information-set.js';
import type { Join, Share } from './join.js';
import type { Plan } from './plan.js';

/** A code to search, as plain data. */
export interface Problem {
  /** Independent rows, of which there is at least one. */
  readonly generator: readonly Word[];
  /** If given, only a word counts that fails one of these independent checks. Some codeword does. */
  readonly outside?: readonly Word[];
}

export interface SearchTask {
  /** Tasks with the same number have the same information set: the first independent positions in `order`. */
  readonly set: number;
  readonly order: Int32Array;
  /** Without a share, each level is joined whole. */
  readonly plans: readonly Plan[];
  readonly share?: Share;
  /** Only a word that weighs at most this is of interest. */
  readonly most: number;
  /** Once this task and all before it are done, every codeword that weighs less has been seen. */
  readonly proves: number;
}

/** With these, a plan on one set is settled. */
const PLAN_KEYS = ['weight', 'most', 'left', 'right', 'groups', 'blocks'] as const;

/** It lies on the workspace's stack. */
export class Searcher {
  readonly space: Workspace;
  readonly generator: Rows;
  readonly outside: Rows | undefined;
  private latest: { set: number; information: InformationSet; join?: Join } | undefined;

  constructor(space: Workspace, { generator, outside }: Problem) {
    const { length } = generator[0];
    this.space = space;
    this.generator = rowsFrom(space, generator, length);
    this.outside = outside && rowsFrom(space, outside, length);
  }

  counts(word: Word): boolean {
    const { space, outside } = this;
    if (!outside) return true;
    return space.scope(() => {
      const vector = space.load(word);
      return range(0, outside.rows).some(
        (row) => space.ops.dot(vector, outside.at + row * outside.stride, word.length) !== 0,
      );
    });
  }

  /** The lightest word of a task that counts, if there is one. */
  run({ set, order, plans, share, most }: SearchTask): Word | undefined {
    if (plans.length === 0) return undefined;
    if (this.latest?.set !== set)
      this.latest = { set, information: new InformationSet(this.space, this.generator, order) };
    const { latest } = this;
    let [best, limit]: [Word | undefined, number] = [undefined, most];
    for (const plan of plans) {
      if (!latest.join || PLAN_KEYS.some((key) => latest.join?.plan[key] !== plan[key]))
        latest.join = latest.information.joinOf(plan);
      latest.join.run(share, Math.min(plan.most, limit - plan.weight), (combination, weight) => {
        const word = latest.information.wordOf(combination);
        if (this.counts(word)) [best, limit] = [word, plan.weight + weight - 1];
        return Math.min(plan.most, limit - plan.weight);
      });
    }
    return best;
  }
}
