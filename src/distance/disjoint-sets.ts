// Information sets that overlap as little as possible. Each new set takes the positions that it can among those that no earlier one has.
// While it falls short, positions are exchanged along a shortest path through the earlier sets, as in Edmonds's partition of a
// matroid. So disjoint sets are found wherever they exist.

import { once } from '../cache.js';
import type { Rows } from '../field/elimination.js';
import type { Workspace } from '../field/workspace.js';
import { otherPositions, range } from '../integers.js';
import { reduceInOrder } from './information-set.js';

/** The exchanges look at the latest sets whose matrices have this many entries in all, and eliminate for this many steps at most. */
const MAX_ENTRIES = 2 ** 24;
const MAX_STEPS = 2 ** 32;

/** An exchange replaces this object. */
export interface ChosenSet {
  /** The positions that are its own, which are independent. */
  readonly own: readonly number[];
  /** All positions, with those first. The set has the first independent ones. */
  readonly order: Int32Array;
}

/** Random orders from Park and Miller's generator. Every search takes the same numbers. */
export function shuffler(): (list: ArrayLike<number>) => number[] {
  let state = 1;
  return (list) => {
    const order = new Array<number>(list.length).fill(0);
    for (let i = 0; i < list.length; i++) {
      state = (state * 48271) % 2147483647;
      const other = state % (i + 1);
      order[i] = order[other];
      order[other] = list[i];
    }
    return order;
  };
}

export class DisjointSets {
  /** All but the last have k positions of their own. */
  readonly sets: ChosenSet[] = [];
  private readonly space: Workspace;
  private readonly generator: Rows;
  private readonly shuffled = shuffler();
  private isComplete = false;

  constructor(space: Workspace, generator: Rows) {
    this.space = space;
    this.generator = generator;
  }

  /** Adds a set, and returns whether there was one to add. */
  extend(): boolean {
    const { space, generator, sets } = this;
    const { rows: k, length: n } = generator;
    const unused = this.isComplete ? [] : this.unused();
    if (unused.length === 0) return false;
    // On a curve, neighbouring positions are dependent far more often than random ones.
    const { order } = this.setOf(sets.length === 0 ? unused : this.shuffled(unused));
    const pivots = space.scope(() => reduceInOrder(space, generator, order).pivots);
    sets.push(this.setOf(pivots.filter((column) => column < unused.length).map((column) => order[column])));
    const ownCount = (): number => sets[sets.length - 1].own.length;
    let steps = k * k * n;
    while (ownCount() < Math.min(k, unused.length) && steps <= MAX_STEPS && space.scope(() => this.exchange()))
      steps += 2 * k * k * n;
    this.isComplete = ownCount() < k;
    if (ownCount() > 0) return true;
    sets.pop();
    return false;
  }

  /** Replaces all the sets by one that has as many of these positions as it can. */
  restartWithin(positions: readonly number[]): void {
    const { space, generator } = this;
    const { order } = this.setOf(positions);
    const pivots = space.scope(() => reduceInOrder(space, generator, order).pivots);
    this.sets.splice(0, this.sets.length, this.setOf(pivots.map((column) => order[column])));
  }

  private unused(): number[] {
    return otherPositions(this.generator.length, ([] as number[]).concat(...this.sets.map(({ own }) => own)));
  }

  private setOf(own: readonly number[]): ChosenSet {
    return { own, order: new Int32Array(own.concat(otherPositions(this.generator.length, own))) };
  }

  /** Gives the last set one more position, if a chain of exchanges allows that. */
  private exchange(): boolean {
    const { space, generator, sets } = this;
    const { rows: k, length: n } = generator;
    const indices = range(
      Math.max(0, sets.length - Math.max(1, Math.floor(MAX_ENTRIES / (k * n)))),
      sets.length,
    ).reverse();
    // In a set's reduced matrix, a position can replace the set's own position i exactly if its entry in row i is not zero.
    const columnsOf = indices.map((index) =>
      once(() => {
        const { reduced } = reduceInOrder(space, generator, sets[index].order);
        const columns = new Int32Array(n);
        for (const [column, position] of sets[index].order.entries()) columns[position] = column;
        return (position: number, row: number): boolean =>
          space.get(reduced.at + row * reduced.stride + columns[position]) !== 0;
      }),
    );
    // For each position that has been reached: the one that would take its place, and in which set.
    const steps = new Map<number, { by: number; index: number } | undefined>(
      this.unused().map((position) => [position, undefined]),
    );
    const last = sets.length - 1;
    for (const [position] of steps) {
      if (range(sets[last].own.length, k).some((row) => columnsOf[0]()(position, row))) {
        sets[last] = this.setOf([...sets[last].own, position]);
        for (let leaving = position, step = steps.get(leaving); step; leaving = step.by, step = steps.get(leaving))
          sets[step.index] = this.setOf(sets[step.index].own.with(sets[step.index].own.indexOf(leaving), step.by));
        return true;
      }
      for (const [i, index] of indices.entries())
        for (const [row, other] of sets[index].own.entries())
          if (!steps.has(other) && columnsOf[i]()(position, row)) steps.set(other, { by: position, index });
    }
    return false;
  }
}
