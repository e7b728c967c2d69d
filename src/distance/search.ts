// Brouwer and Zimmermann's search for the minimum distance (Grassl, Searching for Linear Codes with Large Minimum Distance).
//
// It takes information sets that overlap as little as possible. Once all codewords of weight up to w on a set have been seen,
// any other has at least w + 1 non-zero symbols there, less those that the set shares with earlier ones. The sum over the sets
// is a lower bound. In between, random information sets seek a lighter word, as in Lee and Brickell's decoder.
//
// The work is a sequence of short tasks, which any thread can run. Their outcomes must be recorded in order.

import type { Rows } from '../field/elimination.js';
import type { Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import { rowsFrom } from '../field/linear-algebra.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import type { Combination, Sums } from './information-set.js';
import { countSums, depthFor, InformationSet, reduceInOrder, weightOf } from './information-set.js';
import { packedSize } from './packed-table.js';

/** Proven bounds on a minimum distance. */
export interface DistanceBounds {
  lower: number;
  upper: number;
  /** A codeword of weight `upper`. */
  word: Word;
}

/** A code to search, as plain data. */
export interface Problem {
  /** Independent rows, of which there is at least one. */
  readonly generator: readonly Word[];
  /** If given, only a word counts that fails one of these checks. Some codeword does. */
  readonly outside?: readonly Word[];
}

export interface SearchTask {
  /** Tasks with the same number have the same information set: the first independent positions in `order`. */
  readonly set: number;
  readonly order: Int32Array;
  readonly sums: readonly Sums[];
  /** Only a word that weighs less is of interest. */
  readonly limit: number;
  /** Once this task and all before it are done, every codeword that weighs less has been seen. */
  readonly proves: number;
}

/** Costs are counted in 64-bit comparisons, of which a task takes about this many, and a sum outside the kernel `SUM_COST`. */
const TASK_COST = 2 ** 25;
const SUM_COST = 200;
/** Random sets get this share of the work. Until the enumeration has passed the known bound it proves nothing, so they get more. */
const RANDOM_SHARE = { before: 1, after: 1 / 16 };

/** Runs the tasks of one search. It lies on top of the workspace's stack. */
export class Searcher {
  readonly space: Workspace;
  readonly generator: Rows;
  private readonly outside: Rows | undefined;
  private readonly mark: Vector;
  private latest: { set: number; information: InformationSet } | undefined;

  constructor(space: Workspace, { generator, outside }: Problem) {
    const { length } = generator[0];
    this.space = space;
    this.generator = rowsFrom(space, generator, length);
    this.outside = outside && rowsFrom(space, outside, length);
    this.mark = space.mark();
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

  run({ set, order, sums, limit }: SearchTask): Word | undefined {
    if (this.latest?.set !== set) {
      this.space.release(this.mark);
      this.latest = { set, information: new InformationSet(this.space, this.generator, order) };
    }
    let best: Word | undefined;
    for (const part of sums)
      best = this.latest.information.lightest(part, best ? weightOf(best) : limit, (word) => this.counts(word)) ?? best;
    return best;
  }
}

interface ChosenSet {
  readonly order: Int32Array;
  /** How many of its positions belong to earlier sets. */
  readonly shared: number;
  /** The weight up to which it has been enumerated. */
  done: number;
}

/** Hands out the tasks, and keeps the bounds. */
export class Search {
  readonly bounds: DistanceBounds;
  private readonly space: Workspace;
  private readonly generator: Rows;
  private readonly n: number;
  private readonly k: number;
  /** It divides every weight. */
  private readonly divisor: number;
  private readonly sets: ChosenSet[] = [];
  private readonly used = new Set<number>();
  private hasAllSets = false;
  private state = 1;

  /** `lower` is a bound that is known already, and the `hints` are codewords that may be light. */
  constructor(searcher: Searcher, problem: Problem, lower: number, hints: readonly Word[] = []) {
    ({ space: this.space, generator: this.generator } = searcher);
    ({ length: this.n, rows: this.k } = this.generator);
    const ascending = [...hints, ...problem.generator]
      .map((word) => ({ word, upper: weightOf(word) }))
      .sort((a, b) => a.upper - b.upper);
    this.divisor = this.space.field.size === 2 && ascending.every(({ upper }) => upper % 2 === 0) ? 2 : 1;
    const { word, upper } = ascending.find((entry) => entry.upper > 0 && searcher.counts(entry.word)) as DistanceBounds;
    this.bounds = { lower: 1, upper, word };
    this.record(lower, undefined);
  }

  get isDone(): boolean {
    return this.bounds.lower === this.bounds.upper;
  }

  record(proves: number, word: Word | undefined): void {
    const { bounds, divisor } = this;
    if (word && weightOf(word) < bounds.upper) [bounds.upper, bounds.word] = [weightOf(word), word];
    bounds.lower = Math.min(bounds.upper, Math.max(bounds.lower, divisor * Math.ceil(proves / divisor)));
  }

  /** They end only once the whole code has been enumerated. */
  *tasks(): Generator<SearchTask> {
    const { n, k, bounds } = this;
    const weights = k > 1 && this.costOf(k, 2, 1) < 4 * TASK_COST ? [1, 2] : [1];
    const randomSums = weights.map((weight) => ({
      weight,
      depth: depthFor(this.space, n, k, weight),
      prefixes: this.firstRows(weight),
    }));
    const randomCost =
      (k * k * n) / 16 +
      20 * n +
      this.costOf(k, weights.length, 1) +
      SUM_COST * countSums(this.space, k, weights.length - 1);
    let [credit, random] = [0, 0];
    for (const [task, cost] of this.enumeration()) {
      yield task;
      credit += cost * (this.provenBySets() < bounds.lower ? RANDOM_SHARE.before : RANDOM_SHARE.after);
      for (; credit > 0; credit -= randomCost)
        yield { set: --random, order: this.shuffled(), sums: randomSums, limit: bounds.upper, proves: 0 };
    }
  }

  private *enumeration(): Generator<[SearchTask, cost: number]> {
    const { space, n, k, bounds } = this;
    for (let weight = 1; weight <= k; weight++) {
      for (let index = 0; index === 0 || !this.prefersOneSet(weight); index++) {
        const set = this.setAt(index);
        if (!set || set.shared > weight) break;
        while (set.done < weight) {
          const depth = depthFor(space, n, k, set.done + 1);
          const task = { set: index, order: set.order, limit: 0, proves: 0 };
          for (const [prefixes, cost] of this.batches(set.done + 1, depth))
            yield [{ ...task, limit: bounds.upper, sums: [{ weight: set.done + 1, depth, prefixes }] }, cost];
          set.done++;
          yield [{ ...task, sums: [], proves: set.done === k ? Infinity : this.provenBySets() }, 0];
        }
      }
    }
  }

  private provenBySets(): number {
    return this.sets.reduce((sum, { done, shared }) => sum + Math.max(0, done + 1 - shared), 0);
  }

  /** Whether finishing the first set, which lists the whole code, costs less than raising the bound with all of them. */
  private prefersOneSet(weight: number): boolean {
    const { space, n, k, bounds } = this;
    const sets = Math.floor(n / k);
    const upTo = (last: number): number =>
      range(weight, Math.min(last, k) + 1).reduce((sum, w) => sum + countSums(space, k, w), 0);
    return space.field.size ** k < 2 ** 60 && upTo(k) <= sets * upTo(Math.ceil(bounds.upper / sets) - 1);
  }

  /** The cost of the sums of `weight` of so many rows. The factor of the first `fixed` of them is 1. */
  private costOf(
    rows: number,
    weight: number,
    fixed = 0,
    depth = depthFor(this.space, this.n, this.k, weight),
  ): number {
    const { space, n, k } = this;
    const outer = countSums(space, rows - depth, weight - depth) * (SUM_COST + (n - k) / 2);
    return (countSums(space, rows, weight) * packedSize(space, (n - k) / 2) + outer) / (space.field.size - 1) ** fixed;
  }

  /** A multiple of a codeword has the same weight, so the first factor is always 1. */
  private firstRows(weight: number): Combination[] {
    return range(0, this.k - weight + 1).map((row) => [row, 1]);
  }

  /** The prefixes of all sums of this weight, in groups that are worth a task. */
  private *batches(weight: number, depth: number): Generator<[Combination[], cost: number]> {
    const { k, space } = this;
    const costOf = (prefix: Combination): number =>
      this.costOf(k - 1 - (prefix.at(-2) as number), weight - prefix.length / 2, 0, depth);
    function* split(prefix: Combination): Generator<Combination> {
      const left = weight - prefix.length / 2;
      if (left === depth || costOf(prefix) <= TASK_COST) yield prefix;
      else {
        for (let row = (prefix.at(-2) as number) + 1; row <= k - left; row++)
          for (let factor = 1; factor < space.field.size; factor++) yield* split([...prefix, row, factor]);
      }
    }
    let [group, cost]: [Combination[], number] = [[], 0];
    for (const first of this.firstRows(weight)) {
      for (const prefix of split(first)) {
        group.push(prefix);
        cost += costOf(prefix);
        if (cost < TASK_COST) continue;
        yield [group, cost];
        [group, cost] = [[], 0];
      }
    }
    if (group.length > 0) yield [group, cost];
  }

  /** Each set takes as many positions as it can that no earlier one has. */
  private setAt(index: number): ChosenSet | undefined {
    const { space, used, n, k, sets } = this;
    if (index < sets.length || this.hasAllSets) return sets[index];
    // On a curve, neighbouring positions are dependent far more often than random ones.
    const positions = index === 0 ? range(0, n) : Array.from(this.shuffled());
    const order = Int32Array.from([...positions.filter((position) => !used.has(position)), ...used]);
    const pivots = space.scope(() => reduceInOrder(space, this.generator, order).pivots);
    const fresh = pivots.filter((column) => column < n - used.size).map((column) => order[column]);
    for (const position of fresh) used.add(position);
    this.hasAllSets = fresh.length < k;
    if (fresh.length > 0) sets.push({ order, shared: k - fresh.length, done: 0 });
    return sets[index];
  }

  /** The positions in a random order, from Park and Miller's generator. Every search takes the same numbers. */
  private shuffled(): Int32Array {
    const order = new Int32Array(this.n);
    for (let position = 0; position < this.n; position++) {
      this.state = (this.state * 48271) % 2147483647;
      const other = this.state % (position + 1);
      order[position] = order[other];
      order[other] = position;
    }
    return order;
  }
}
