// Brouwer and Zimmermann's search for the minimum distance (Grassl, Searching for Linear Codes with Large Minimum Distance).
//
// It takes information sets that overlap as little as possible. Once all light codewords of weight up to w on a set have been seen,
// any other has at least w + 1 non-zero symbols there, less those that the set shares with earlier ones. The sum over the sets
// is a lower bound. Under a transitive group one set stands for all its images, so the bound is (w + 1)·n/k. In between, random
// information sets seek a lighter word, as in Lee and Brickell's decoder. Where it costs less, the weights of the dual give the bound.
//
// The work is a sequence of short tasks, which any thread can run. Their outcomes must be recorded in order.

import type { Word } from '../field/field.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import type { ChosenSet } from './disjoint-sets.js';
import { DisjointSets, shuffler } from './disjoint-sets.js';
import { weightOf } from './information-set.js';
import { divisorOfWeights, longOrbit } from './invariants.js';
import type { Share } from './join.js';
import type { Plan } from './plan.js';
import { planFor } from './plan.js';
import type { Problem, Searcher, SearchTask } from './searcher.js';
import type { WeightTask } from './weights.js';
import { refusalOfWeights, WeightTally } from './weights.js';

/** Proven bounds on a minimum distance. */
export interface DistanceBounds {
  lower: number;
  upper: number;
  /** A codeword of weight `upper`. */
  word: Word;
}

export type Task = SearchTask | WeightTask;

/** That of a `SearchTask`, or the counts of a `WeightTask`. */
export type Outcome = { proves: number; word: Word | undefined } | Uint32Array;

/** What is known before the search. */
export interface Hints {
  readonly lower: number;
  /** Codewords that may be light. */
  readonly words: readonly Word[];
  /** Permutations of the positions that may keep the code. */
  readonly symmetries: Iterable<Int32Array>;
}

/** Costs are in nanoseconds, roughly. */
const TASK_COST = 2 ** 24;
/** Random sets get this share of the work. Until the enumeration has passed the known bound it proves nothing, so they get more. */
const RANDOM_SHARE = { before: 1, after: 1 / 16 };

/** Hands out the tasks, and keeps the bounds. */
export class Search {
  readonly bounds: DistanceBounds;
  /** The count of the weights, if the search has begun one. */
  tally: WeightTally | undefined;
  private readonly searcher: Searcher;
  private readonly n: number;
  private readonly k: number;
  /** It divides every weight. */
  private readonly divisor: number;
  private readonly partition: DisjointSets;
  /** For each set, its number in the tasks and the weight up to which it has been enumerated. */
  private readonly progress = new Map<ChosenSet, { id: number; done: number }>();
  private readonly symmetries: Iterable<Int32Array>;
  /** The positions that a group moves transitively. It is null if there is no such group, and undefined until one is sought. */
  private orbit: Set<number> | null | undefined;
  /** What it costs to set up an information set. */
  private readonly setCost: number;

  constructor(searcher: Searcher, problem: Problem, { lower, words, symmetries }: Hints) {
    const { space, generator } = searcher;
    this.searcher = searcher;
    ({ length: this.n, rows: this.k } = generator);
    this.partition = new DisjointSets(space, generator);
    this.symmetries = symmetries;
    this.divisor = divisorOfWeights(space, generator);
    this.setCost = costOfSet(space, this.n, this.k);
    const { word, upper } = [...words, ...problem.generator]
      .map((each) => ({ word: each, upper: weightOf(each) }))
      .sort((a, b) => a.upper - b.upper)
      .find((entry) => entry.upper > 0 && searcher.counts(entry.word)) as DistanceBounds;
    this.bounds = { lower: 1, upper, word };
    this.record({ proves: lower, word: undefined });
  }

  get isDone(): boolean {
    return this.bounds.lower === this.bounds.upper;
  }

  record(outcome: Outcome): void {
    const { bounds, divisor, tally } = this;
    if (outcome instanceof Uint32Array) {
      tally?.add(outcome);
      if (tally?.share === 1) this.record({ proves: leastWeightIn(tally.distribution(bounds.upper)), word: undefined });
      return;
    }
    const { proves, word } = outcome;
    if (word && weightOf(word) < bounds.upper) [bounds.upper, bounds.word] = [weightOf(word), word];
    bounds.lower = Math.min(bounds.upper, Math.max(bounds.lower, divisor * Math.ceil(proves / divisor)));
  }

  /** Each with its cost. They end only once the whole code has been enumerated. */
  *tasks(): Generator<[Task, cost: number]> {
    const { n, k, bounds } = this;
    const shuffled = shuffler();
    let [credit, random] = [0, 0];
    for (const [task, cost] of this.enumeration()) {
      yield [task, cost];
      credit += cost * (this.provenAfter(0) < bounds.lower ? RANDOM_SHARE.before : RANDOM_SHARE.after);
      while (credit > this.setCost) {
        const plans = this.plansOfRandomSet();
        const spent = plans.reduce((sum, plan) => sum + plan.cost, this.setCost);
        credit -= spent;
        const order = new Int32Array(shuffled(range(0, n)));
        if (k < n) yield [{ set: --random, order, plans, most: this.most, proves: 0 }, spent];
      }
    }
  }

  /** The greatest weight that a lighter word can have. */
  private get most(): number {
    return this.bounds.upper - this.divisor;
  }

  /** The plan of a level, or undefined if no lighter word can be in it. */
  private planAt(weight: number): Plan | undefined {
    const { n, k, most } = this;
    if (weight > Math.min(k, most)) return undefined;
    return planFor(this.searcher.space, {
      k,
      length: n - k,
      weight,
      most: Math.min(n - k, most - weight),
      hasTarget: false,
    });
  }

  /** A random set takes the levels that cost not much more than its elimination. */
  private plansOfRandomSet(): Plan[] {
    const plans = range(1, 5).flatMap((weight) => this.planAt(weight) ?? []);
    return plans.filter(({ weight, cost }) => weight === 1 || cost < (weight === 2 ? 4 * TASK_COST : 4 * this.setCost));
  }

  private progressOf(set: ChosenSet): { id: number; done: number } {
    if (!this.progress.has(set)) this.progress.set(set, { id: this.progress.size, done: 0 });
    return this.progress.get(set) as { id: number; done: number };
  }

  private *enumeration(): Generator<[Task, cost: number]> {
    const { k, partition } = this;
    for (let weight = 1; weight <= k; weight++) {
      const cost = this.planAt(weight)?.cost ?? 0;
      if (this.orbit === undefined && cost > 4 * this.setCost) this.seekGroup();
      yield* this.weightsIfCheaper(weight, cost);
      for (let index = 0; index === 0 || !(this.orbit || this.prefersOneSet(weight)); index++) {
        if (index === partition.sets.length && !partition.extend()) break;
        if (k - partition.sets[index].own.length > weight) break;
        // An exchange for the new set may have changed earlier ones, which then start again.
        for (const set of partition.sets.slice(0, index + 1))
          while (this.progressOf(set).done < weight) yield* this.nextLevel(set);
      }
    }
  }

  private *nextLevel(set: ChosenSet): Generator<[SearchTask, cost: number]> {
    const progress = this.progressOf(set);
    const { id } = progress;
    const { order } = set;
    for (let plan = this.planAt(progress.done + 1); plan; ) {
      let [left, better]: [number, Plan | undefined] = [plan.cost, undefined];
      for (const [share, cost] of sharesOf(plan)) {
        const setUp = progress.done === 0 ? 2 * this.setCost : 0;
        yield [{ set: id, order, plans: [plan], share, most: this.most, proves: 0 }, cost + setUp];
        left -= cost;
        // A lighter word shortens the level, so much that it may pay to start it again.
        const now = this.planAt(plan.weight);
        if (now && (now.most === plan.most || now.cost >= left)) continue;
        better = now;
        break;
      }
      plan = better;
    }
    progress.done++;
    const isAll = progress.done >= Math.min(this.k, this.most);
    yield [{ set: id, order, plans: [], most: 0, proves: isAll ? Infinity : this.provenAfter(0) }, 0];
  }

  /** The bound that the sets prove, now or once each that is used has reached this weight. */
  private provenAfter(weight: number): number {
    const { k, orbit, partition } = this;
    const levelOf = (set: ChosenSet, index: number): number =>
      Math.max(this.progressOf(set).done, index === 0 || !orbit ? weight : 0);
    const bySets = partition.sets.reduce(
      (sum, set, index) => sum + Math.max(0, levelOf(set, index) + 1 - k + set.own.length),
      0,
    );
    if (!orbit) return bySets;
    // Each position of the orbit lies in the same share of the set's images.
    const inside = partition.sets[0].own.filter((position) => orbit.has(position)).length;
    return Math.max(bySets, Math.ceil(((levelOf(partition.sets[0], 0) + 1 - k + inside) * orbit.size) / inside));
  }

  private seekGroup(): void {
    const { searcher, partition } = this;
    const { space, generator, outside } = searcher;
    if (partition.sets.length === 0) partition.extend();
    const orbit = longOrbit(space, outside ? [generator, outside] : [generator], this.symmetries);
    if (orbit && !partition.sets[0].own.every((position) => orbit.has(position))) partition.restartWithin([...orbit]);
    this.orbit = orbit && partition.sets[0].own.some((position) => orbit.has(position)) ? orbit : null;
  }

  /** The cost of the levels from one weight to another, on so many sets. */
  private costOf(from: number, to: number, sets: number, enough: number): number {
    let cost = 0;
    for (let weight = from; weight <= to && cost <= enough; weight++) cost += sets * (this.planAt(weight)?.cost ?? 0);
    return cost;
  }

  /** The cost of going on from this weight until the bounds meet. Past `enough` it is not counted further. */
  private costToFinish(weight: number, enough = Infinity): number {
    const { n, k, orbit, most } = this;
    const sets = orbit ? 1 : Math.floor(n / k);
    let last = weight;
    while (last < k && Math.max(sets * (last + 1), this.provenAfter(last)) <= most) last++;
    return this.costOf(weight, last, sets, enough);
  }

  /** Whether finishing the first set, which lists all light words, costs less than raising the bound with all of them. */
  private prefersOneSet(weight: number): boolean {
    const { searcher, n, k } = this;
    if (n < 2 * k || searcher.space.field.size ** k > 2 ** 60) return false;
    const others = this.costToFinish(weight) + (Math.floor(n / k) - this.partition.sets.length) * 2 * this.setCost;
    return this.costOf(weight, k, 1, others) <= others;
  }

  /** The cheap levels come first, since they may find a lighter word, and so end sooner than it seems. */
  private *weightsIfCheaper(weight: number, levelCost: number): Generator<[WeightTask, cost: number]> {
    const { n, k } = this;
    const { space } = this.searcher;
    if (this.tally || 2 * k <= n || refusalOfWeights(space, n, k)) return;
    const tally = new WeightTally(space, n, k);
    if (8 * levelCost < tally.cost || this.costToFinish(weight, tally.cost) <= tally.cost) return;
    this.tally = tally;
    // The random sets get their share of this work too, so that a word of the least weight is likely to be there at its end.
    for (const task of tally.tasks()) yield [task, Math.min(TASK_COST, tally.cost) / 8];
  }
}

/** What it costs to eliminate for one information set. */
export const costOfSet = ({ field, bytesPerSymbol }: Workspace, n: number, k: number): number =>
  (k * k * n * bytesPerSymbol ** 2) / (field.size === 2 ? 100 : 12) + k * n + 150 * n + 20_000;

export const leastWeightIn = (distribution: readonly bigint[]): number =>
  distribution.findIndex((count, weight) => weight > 0 && count > 0n);

/** A level in shares that are each worth a task. */
function* sharesOf({ keys, middles, setUp, cost }: Plan): Generator<[Share, cost: number]> {
  const perKey = cost / keys;
  const keysAtOnce = Math.ceil(TASK_COST / perKey);
  const middlesAtOnce = Math.ceil(middles * Math.min(1, Math.max(TASK_COST, 8 * setUp) / perKey));
  for (let key = 0; key < keys; key += keysAtOnce) {
    const endKey = Math.min(keys, key + keysAtOnce);
    for (let middle = 0; middle < middles; middle += middlesAtOnce) {
      const end = Math.min(middles, middle + middlesAtOnce);
      yield [{ keys: [key, endKey], middles: [middle, end] }, (perKey * (endKey - key) * (end - middle)) / middles];
    }
  }
}
