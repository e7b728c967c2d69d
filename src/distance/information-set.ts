// The codewords that have few non-zero symbols on an information set. Each is a sum of so many rows of the systematic generator.
// The sums of the last few rows are tabulated, so the kernel tries many of them against each sum of the first rows.

import type { Rows } from '../field/elimination.js';
import type { Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import { rowReduce, zeroRows } from '../field/linear-algebra.js';
import type { Workspace } from '../field/workspace.js';
import { choose, range } from '../integers.js';
import { PackedTable, packedSize } from './packed-table.js';

/** Rows in ascending order, each followed by its factor. */
export type Combination = readonly number[];

/** The codewords that are a sum of `weight` rows and begin with one of the `prefixes`. The last `depth` rows are tabulated. */
export interface Sums {
  readonly weight: number;
  readonly depth: number;
  readonly prefixes: readonly Combination[];
}

/** The number of sums of `weight` of so many rows, with any non-zero factors. */
export const countSums = ({ field }: Workspace, rows: number, weight: number): number =>
  choose(rows, weight) * (field.size - 1) ** weight;

const MAX_TABLE_INTEGERS = 2 ** 21;

/** At most half of the rows of a sum are tabulated, since more would take longer than it saves. */
export function depthFor(space: Workspace, n: number, k: number, weight: number): number {
  const fits = (depth: number): boolean => countSums(space, k, depth) * packedSize(space, n - k) <= MAX_TABLE_INTEGERS;
  let depth = 0;
  while (2 * (depth + 1) <= weight && fits(depth + 1)) depth++;
  return depth;
}

/** The generator in reduced echelon form with its columns in this order, and the indices in `order` of its pivots. */
export function reduceInOrder(
  space: Workspace,
  generator: Rows,
  order: Int32Array,
): { reduced: Rows; pivots: number[] } {
  const reduced = zeroRows(space, generator.rows, generator.length);
  for (let row = 0; row < generator.rows; row++) {
    const ordered = space.gather(generator.at + row * generator.stride, order);
    space.ops.copy(reduced.at + row * reduced.stride, ordered, order.length);
    space.release(ordered);
  }
  return { reduced, pivots: rowReduce(space, reduced) };
}

/** It lies on top of the workspace's stack, and keeps its latest table there. */
export class InformationSet {
  private readonly space: Workspace;
  private readonly positions: number[];
  private readonly others: number[];
  /** The rows at the other positions. */
  private readonly parities: Rows;
  private readonly mark: Vector;
  private table: { depth: number; sums: PackedTable; combinations: Uint16Array | Uint32Array } | undefined;

  /** The set has the first independent positions in `order`. */
  constructor(space: Workspace, generator: Rows, order: Int32Array) {
    const { rows: k, length: n } = generator;
    this.space = space;
    this.parities = zeroRows(space, k, n - k);
    this.mark = space.mark();
    const { reduced, pivots } = reduceInOrder(space, generator, order);
    const taken = new Set(pivots);
    const rest = Int32Array.from(range(0, n).filter((column) => !taken.has(column)));
    this.positions = pivots.map((column) => order[column]);
    this.others = Array.from(rest, (column) => order[column]);
    for (let row = 0; row < k; row++)
      space.scope(() => space.ops.copy(this.rowAt(row), space.gather(reduced.at + row * reduced.stride, rest), n - k));
    space.release(this.mark);
  }

  /** The lightest of these sums that weighs less than `limit` and is `wanted`, if there is one. */
  lightest({ weight, depth, prefixes }: Sums, limit: number, wanted: (word: Word) => boolean): Word | undefined {
    const { space } = this;
    const { rows: k } = this.parities;
    const { sums, combinations } = this.tableOf(depth);
    const ends = range(0, k).map((row) => countSums(space, k - 1 - row, depth));
    let [best, least]: [Word | undefined, number] = [undefined, limit];
    for (const prefix of prefixes) {
      this.extend(prefix, weight - depth, k - depth, (sum, combination) => {
        const end = ends[combination[combination.length - 2]];
        sums.aimAt(sum);
        for (
          let entry = sums.firstNearer(0, end, least - weight);
          entry < end;
          entry = sums.firstNearer(entry + 1, end, least - weight)
        ) {
          const last = Array.from(combinations.subarray(2 * depth * entry, 2 * depth * (entry + 1)));
          const word = this.codewordOf([
            ...combination,
            ...last.map((value, i) => (i % 2 === 0 ? value : space.field.neg(value))),
          ]);
          if (wanted(word)) [best, least] = [word, weightOf(word)];
        }
      });
    }
    return best;
  }

  private rowAt(row: number): Vector {
    return this.parities.at + row * this.parities.stride;
  }

  private sumOf(combination: Combination): Vector {
    const { space, parities } = this;
    const sum = space.allocate(parities.length);
    for (let i = 0; i < combination.length; i += 2)
      space.ops.addScaled(sum, this.rowAt(combination[i]), combination[i + 1], parities.length);
    return sum;
  }

  private codewordOf(combination: Combination): Word {
    const { space, positions, others } = this;
    const word = space.newWord(positions.length + others.length);
    for (let i = 0; i < combination.length; i += 2) word[positions[combination[i]]] = combination[i + 1];
    for (const [i, symbol] of space.scope(() => space.read(this.sumOf(combination), others.length)).entries())
      word[others[i]] = symbol;
    return word;
  }

  /** Visits each sum of `weight` rows below `end` that begins with the prefix. Those with later rows come first. */
  private extend(
    prefix: Combination,
    weight: number,
    end: number,
    visit: (sum: Vector, combination: Combination) => void,
  ): void {
    const { space } = this;
    const { field, ops } = space;
    const { length } = this.parities;
    const combination = [...prefix];
    const mark = space.mark();
    const sum = this.sumOf(prefix);
    const descend = (first: number, left: number): void => {
      if (left === 0) {
        visit(sum, combination);
        return;
      }
      const at = combination.push(0, 0) - 2;
      for (let row = end - left; row >= first; row--) {
        combination[at] = row;
        for (let factor = 1; factor < field.size; factor++) {
          ops.addScaled(sum, this.rowAt(row), field.sub(factor, factor - 1), length);
          combination[at + 1] = factor;
          descend(row + 1, left - 1);
        }
        ops.addScaled(sum, this.rowAt(row), field.neg(field.size - 1), length);
      }
      combination.length = at;
    };
    descend((prefix.at(-2) ?? -1) + 1, weight - prefix.length / 2);
    space.release(mark);
  }

  /** The sums of the rows after any given one are the first entries. */
  private tableOf(depth: number): NonNullable<InformationSet['table']> {
    if (this.table?.depth === depth) return this.table;
    const { space } = this;
    const { rows: k, length } = this.parities;
    space.release(this.mark);
    const count = countSums(space, k, depth);
    const [sums, combinations] = [new PackedTable(space, length, count), new Uint16Array(2 * depth * count)];
    this.extend([], depth, k, (sum, combination) => {
      combinations.set(combination, 2 * depth * sums.count);
      sums.push(sum);
    });
    this.table = { depth, sums, combinations };
    return this.table;
  }
}

export function weightOf(word: Word): number {
  let weight = 0;
  for (let i = 0; i < word.length; i++) if (word[i] !== 0) weight++;
  return weight;
}
