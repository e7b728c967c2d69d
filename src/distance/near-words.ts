// Decoding by information sets, without chance. An error of weight t has few non-zero symbols on one of several disjoint information sets.
// So on each set, the codeword that agrees with the word there is changed by every sum of few rows, as in the search for the distance.

import { once } from '../cache.js';
import type { Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import { rowsFrom } from '../field/linear-algebra.js';
import type { Workspace } from '../field/workspace.js';
import { largest, range } from '../integers.js';
import { DisjointSets } from './disjoint-sets.js';
import { InformationSet, weightOf } from './information-set.js';
import type { Join, Visit } from './join.js';
import type { Plan } from './plan.js';
import { planFor } from './plan.js';
import { costOfSet } from './search.js';

/** Costs are in nanoseconds, roughly. */
const STAGE_COST = 1000;
const MAX_SET_UP = 2 ** 30;

/** One level on one set. Level 0 has no plan. */
interface Stage {
  readonly set: number;
  readonly plan: Plan | undefined;
}

interface Shape {
  readonly space: Workspace;
  readonly n: number;
  readonly k: number;
  /** For each set, how many of its positions earlier sets have too. */
  readonly shared: readonly number[];
}

/** The cheapest levels that between them see every error up to the radius. It gives up once they cost more than `enough`. */
function stagesOf({ space, n, k, shared }: Shape, radius: number, enough: number): { stages: Stage[]; cost: number } {
  const last = Math.min(k, radius);
  const plans = new Map<number, Plan>();
  const planAt = (weight: number): Plan | undefined => {
    if (weight > 0 && !plans.has(weight))
      plans.set(
        weight,
        planFor(space, { k, length: n - k, weight, most: Math.min(n - k, radius - weight), hasTarget: true }),
      );
    return plans.get(weight);
  };
  const done = shared.map(() => -1);
  // A set adds to the weight of the unseen errors only once its level has passed the positions that it shares.
  const nextLevels = (set: number): number[] =>
    range(done[set] + 1, Math.min(last, Math.max(done[set] + 1, shared[set])) + 1);
  const costOf = (set: number): number =>
    nextLevels(set).reduce((sum, weight) => sum + STAGE_COST + (planAt(weight)?.cost ?? 0), 0);
  const stages: Stage[] = [];
  let cost = 0;
  for (let unseen = 0; unseen <= radius && !done.includes(last) && cost <= enough; unseen++) {
    const costs = shared.map((count, set) => (count > done[0] + 1 ? Infinity : costOf(set)));
    const set = Math.max(0, costs.indexOf(Math.min(...costs)));
    const levels = nextLevels(set);
    stages.push(...levels.map((weight) => ({ set, plan: planAt(weight) })));
    [cost, done[set]] = [cost + costs[set], levels[levels.length - 1]];
  }
  return { stages, cost };
}

/** The better of the first set alone and all of them. */
function scheduleOf(shape: Shape, radius: number, enough: number): ReturnType<typeof stagesOf> {
  const all = stagesOf(shape, radius, enough);
  const alone = stagesOf({ ...shape, shared: [0] }, radius, Math.min(enough, all.cost));
  return alone.cost <= all.cost ? alone : all;
}

/** The mean number of codewords within the radius of a random word. */
function meanListSize({ space: { field }, n, k }: Shape, radius: number): number {
  let [logarithm, sum] = [(k - n) * Math.log(field.size), 0];
  for (let weight = 0; weight <= Math.min(n, radius); weight++) {
    sum += Math.exp(logarithm);
    logarithm += Math.log(((n - weight) * (field.size - 1)) / (weight + 1));
  }
  return sum;
}

/** Refuses a radius whose levels and list would take more than this much work. */
function checkWork(shape: Shape, radius: number, limit: number, subject: string): void {
  const fits = (errors: number): boolean =>
    errors === 0 ||
    meanListSize(shape, errors) * 100 * (shape.n + 200) + scheduleOf(shape, errors, limit).cost <= limit;
  if (limit === Infinity || fits(radius)) return;
  throw new RangeError(
    `${subject} with radius ${radius} would pass the limit of about ${limit / 1e9} s of work a word; the largest radius within it is ${largest(0, radius, fits)}`,
  );
}

/** The number of sets that are worth building. */
function countSets(space: Workspace, n: number, k: number): number {
  return k === 0 ? 1 : Math.max(1, Math.min(Math.ceil(n / k), 256, Math.floor(MAX_SET_UP / costOfSet(space, n, k))));
}

/** It holds no WebAssembly memory. */
export class NearWords {
  private readonly space: Workspace;
  private readonly radius: number;
  private readonly stages: { readonly set: InformationSet; readonly join: Join | undefined }[];

  /** The rows that `generatorOf` gives are independent. A radius past the `limit` of work is refused before they are asked for, as a rule. */
  constructor(
    { space, n, k }: Omit<Shape, 'shared'>,
    generatorOf: () => readonly Word[],
    radius: number,
    limit = Infinity,
    subject = 'decoding by information sets',
  ) {
    const hoped = {
      space,
      n,
      k,
      shared: range(0, countSets(space, n, k)).map((set) => Math.max(0, (set + 1) * k - n)),
    };
    checkWork(hoped, radius, limit, subject);
    const count = 1 + Math.max(...scheduleOf(hoped, radius, Infinity).stages.map(({ set }) => set));
    this.space = space;
    this.radius = radius;
    this.stages = space.scope(() => {
      const generator = rowsFrom(space, generatorOf(), n);
      const partition = new DisjointSets(space, generator);
      while (count > 1 && partition.sets.length < count && partition.extend());
      const chosen = count > 1 ? partition.sets : [{ own: range(0, k), order: Int32Array.from(range(0, n)) }];
      const shape = { space, n, k, shared: chosen.map(({ own }) => k - own.length) };
      checkWork(shape, radius, 4 * limit, subject);
      const sets = chosen.map(({ order }) => once(() => new InformationSet(space, generator, order)));
      return scheduleOf(shape, radius, Infinity).stages.map(({ set, plan }) => ({
        set: sets[set](),
        join: plan && sets[set]().joinOf(plan),
      }));
    });
  }

  /** Every error within the radius that leaves a codeword. It stops at one that the code's `distance` proves to be the only one. */
  errorsOf(word: Word, distance: number): Word[] {
    const { space, radius } = this;
    const errors: Word[] = [];
    const mark = space.mark();
    const received = space.load(word);
    let isSettled = false;
    const keep = (error: Word): void => {
      errors.push(error);
      isSettled = weightOf(error) + radius < distance;
    };
    const remainders = new Map<InformationSet, Vector>();
    for (const { set, join } of this.stages) {
      if (isSettled) break;
      const remainder = remainders.get(set) ?? set.remainderOf(received);
      remainders.set(set, remainder);
      if (!join) {
        if (space.supportOf(remainder, set.others.length).length <= radius) keep(set.wordOf([], remainder));
        continue;
      }
      const { most } = join.plan;
      const visit: Visit = (combination) => {
        keep(set.wordOf(combination, remainder));
        return isSettled ? -1 : most;
      };
      join.run(undefined, most, visit, remainder);
    }
    space.release(mark);
    return errors.length < 2 ? errors : [...new Map(errors.map((error) => [error.join(), error])).values()];
  }
}
