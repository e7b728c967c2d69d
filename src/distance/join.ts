// The light sums of rows of a matrix, as a join (after Stern's and Dumer's decoders, but without chance).
//
// A sum of w rows is a left part, a middle and a right part, in the order of the rows. Both outer parts come from lists. For each
// key of plan.ts, the right list is put into buckets by its symbols there. A middle plus a left entry is then compared only with
// the one bucket that can cancel it on the key. The right list holds the negative of each of its entries, so it is enough to seek equality.
//
// A list is in colexicographic order, so the sums of the rows before any given one are its first entries. The right list has
// the rows in reverse. The middles go by their last row, from the end, so the buckets only ever gain entries.

import type { Vector } from '../field/kernels.js';
import type { Saved, Workspace } from '../field/workspace.js';
import { largest, range } from '../integers.js';
import type { Plan } from './plan.js';
import { countSums, keyOf, shapeOf } from './plan.js';

interface Kernels {
  setShape(characteristic: number, degree: number, digitBits: number, bytes: number, limbs: number): void;
  pack(target: Vector, source: Vector, length: number, plane: number): void;
  addToEach(target: Vector, targetStep: number, source: Vector, step: number, count: number, word: Vector): void;
  setLists(
    left: Vector,
    leftStep: number,
    right: Vector,
    rightStep: number,
    work: Vector,
    buckets: number,
    rights: number,
  ): Vector;
  clearKey(first: number, second: number, filter: number): void;
  addToKey(limb: number, symbol: number): void;
  prepareBuckets(count: number, bits: number): void;
  admit(from: number, to: number): void;
  probe(offset: Vector, from: number, count: number, most: number): number;
}

/** Rows, each followed by its factor. */
export type Combination = number[];

/** A share of a level: some of its keys, each with some of its middles. Both are ranges [from, to). */
export interface Share {
  readonly keys: readonly [number, number];
  readonly middles: readonly [number, number];
}

/** It is told of a sum, and of its weight outside the information set. It returns the greatest such weight that is still wanted. */
export type Visit = (combination: Combination, weight: number) => number;

/** The join of one plan on one matrix. It holds no WebAssembly memory between calls. */
export class Join {
  readonly plan: Plan;
  private readonly space: Workspace;
  private readonly kernels: Kernels;
  private readonly shape: ReturnType<typeof shapeOf>;
  /** For each depth up to the weight, and each number of rows, the number of their sums. */
  private readonly counts: number[][];
  /** The rows of the matrix, and after them the two lists at these offsets. */
  private readonly tables: Saved;
  private readonly offsets: [left: number, right: number];

  /** The matrix has k rows of `length` symbols, one after the other. */
  constructor(space: Workspace, matrix: Saved, plan: Plan) {
    const { k, length, weight, left, right } = plan;
    this.space = space;
    this.plan = plan;
    this.kernels = space.companion<Kernels>('join');
    this.shape = shapeOf(space.field, length);
    this.counts = range(0, weight + 1).map((depth) =>
      range(0, k + 1).map((rows) => countSums(space.field, rows, depth)),
    );
    const mark = space.mark();
    try {
      this.setShape();
      const rows = space.restore(matrix);
      const lists = [
        this.listOf(left, (row) => rows + row * length),
        this.listOf(right, (row) => rows + (k - 1 - row) * length),
      ];
      this.offsets = [lists[0] - rows, lists[1] - rows];
      this.tables = space.save(rows, space.mark() - rows);
    } finally {
      space.release(mark);
    }
  }

  /** Visits the sums of a share, plus any `target`, that weigh at most `most`. One may come once for each key. */
  run(share: Share | undefined, most: number, visit: Visit, target?: Vector): void {
    const { space, kernels, plan, counts } = this;
    const { k, length, weight, left, right, bits } = plan;
    const [lefts, rights, middle] = [counts[left][k], counts[right][k], weight - left - right];
    const factors = plan.hasTarget ? space.field.size - 1 : 1;
    const mark = space.mark();
    const rows = space.restore(this.tables);
    const [sum, offset] = [space.reserve(length), space.reserve(8 * this.shape.limbs)];
    const work = space.reserve(8 * ((1 << bits) + 1) + 24 * (rights + 4));
    this.setShape();
    const hits = kernels.setLists(
      rows + this.offsets[0],
      8 * lefts,
      rows + this.offsets[1],
      8 * rights,
      work,
      1 << bits,
      rights,
    );
    let limit = most;

    const joinAt = (combination: Combination, count: number): void => {
      if (target === undefined) space.ops.clear(sum, length);
      else space.ops.copy(sum, target, length);
      for (let i = 0; i < combination.length; i += 2)
        space.ops.addScaled(sum, rows + combination[i] * length, combination[i + 1], length);
      kernels.pack(offset, sum, length, space.planeDistance);
      for (
        let entry = kernels.probe(offset, 0, count, limit);
        entry < count;
        entry = kernels.probe(offset, entry + 1, count, limit)
      ) {
        const start = this.unranked(entry, left, [...combination]);
        for (let hit = space.integerAt(hits); hit > 0; hit--) {
          const distance = space.integerAt(hits + 8 * hit + 4);
          if (distance > limit) continue;
          const whole = this.unranked(space.integerAt(hits + 8 * hit), right, [...start]);
          for (let i = start.length; i < whole.length; i += 2)
            [whole[i], whole[i + 1]] = [k - 1 - whole[i], space.field.neg(whole[i + 1])];
          limit = visit(whole, distance);
        }
      }
    };

    for (let key = share?.keys[0] ?? 0; key < (share?.keys[1] ?? plan.keys) && limit >= 0; key++) {
      this.setKey(keyOf(plan, key));
      kernels.prepareBuckets(rights, bits);
      if (middle === 0) {
        kernels.admit(0, 1);
        joinAt([], lefts);
        continue;
      }
      const [from, to] = share?.middles ?? [0, plan.middles];
      for (let last = k - 1 - right, first = 0, admitted = 0; last >= 0 && first < to; last--) {
        const end = first + counts[middle - 1][last] * factors;
        kernels.admit(admitted, counts[right][k - 1 - last]);
        admitted = counts[right][k - 1 - last];
        for (let index = Math.max(from, first); index < Math.min(to, end) && limit >= 0; index++) {
          const combination = this.unranked(Math.floor((index - first) / factors), middle - 1, [
            last,
            1 + ((index - first) % factors),
          ]);
          const count = counts[left][combination[combination.length - 2]];
          if (count > 0) joinAt(combination, count);
        }
        first = end;
      }
    }
    space.release(mark);
  }

  private setShape(): void {
    const { field, bytesPerSymbol } = this.space;
    this.kernels.setShape(field.characteristic, field.degree, this.shape.digitBits, bytesPerSymbol, this.shape.limbs);
  }

  /** The key takes the two limbs with the most of these positions, and the filter the limb with the most others. */
  private setKey(positions: readonly number[]): void {
    const { perLimb, limbs } = this.shape;
    if (positions.length === 0) {
      this.kernels.clearKey(0, 0, 0);
      return;
    }
    const taken = new Array<number>(limbs).fill(0);
    for (const position of positions) taken[Math.floor(position / perLimb)]++;
    const [first, second = first] = range(0, limbs).sort((a, b) => taken[b] - taken[a]);
    const free = taken.map((count, limb) => Math.min(perLimb, this.plan.length - limb * perLimb) - count);
    this.kernels.clearKey(first, second, free.indexOf(free.reduce((a, b) => Math.max(a, b))));
    for (const position of positions) this.kernels.addToKey(Math.floor(position / perLimb), position % perLimb);
  }

  /** Appends the rows and factors of the entry with this index in a list of sums of `depth` rows, the last row first. */
  private unranked(index: number, depth: number, combination: Combination): Combination {
    for (let [rest, left] = [index, depth]; left > 0; left--) {
      const [before, shorter] = [this.counts[left], this.counts[left - 1]];
      const row = largest(0, this.plan.k - 1, (candidate) => before[candidate] <= rest);
      combination.push(row, 1 + Math.floor((rest - before[row]) / shorter[row]));
      rest = (rest - before[row]) % shorter[row];
    }
    return combination;
  }

  /** A new list of all sums of `depth` rows. */
  private listOf(depth: number, rowAt: (row: number) => Vector): Vector {
    const { space, kernels, counts } = this;
    const { k, length } = this.plan;
    const { limbs } = this.shape;
    const list = space.allocate(8 * limbs * counts[depth][k]);
    if (depth === 0) return list;
    const shorter = this.listOf(depth - 1, rowAt);
    const [multiple, packed] = [space.reserve(length), space.reserve(8 * limbs)];
    for (let row = depth - 1, at = list; row < k; row++) {
      for (let factor = 1; factor < space.field.size; factor++, at += 8 * counts[depth - 1][row]) {
        space.ops.clear(multiple, length);
        space.ops.addScaled(multiple, rowAt(row), factor, length);
        kernels.pack(packed, multiple, length, space.planeDistance);
        kernels.addToEach(at, 8 * counts[depth][k], shorter, 8 * counts[depth - 1][k], counts[depth - 1][row], packed);
      }
    }
    space.release(shorter);
    return list;
  }
}
