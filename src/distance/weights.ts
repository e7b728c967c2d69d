// The weight distribution, by listing one word of each line of a code, and MacWilliams' identity for that of its dual.

import type { Rows } from '../field/elimination.js';
import type { Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import { rowsFrom } from '../field/linear-algebra.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { PackedTable, packedSize } from './packed-table.js';

/** The limit of the words that are listed, times the 64-bit integers in each. It is some minutes of one core. */
const MAX_INTEGERS = 2 ** 37;
/** The limit of the bits in the result. */
const MAX_RESULT_BITS = 2 ** 32;
const TASK_INTEGERS = 2 ** 24;
const TABLE_INTEGERS = 2 ** 21;

/**
 * The words whose first non-zero coefficient is a 1 at row `lead`. The coefficients of the next rows are the digits of the numbers
 * from `first` up to `end`, and those of the tabulated rows are any.
 */
export interface WeightTask {
  readonly lead: number;
  readonly first: number;
  readonly end: number;
}

/** Refuses an [n, k] code whose weights would take too long. */
export function checkWeights(space: Workspace, n: number, k: number): void {
  const { size } = space.field;
  const listed = Math.min(k, n - k);
  const most = Math.floor(MAX_INTEGERS / packedSize(space, n)) * (size - 1);
  if (size ** listed > most) {
    const exponent = listed * Math.log10(size);
    const about = `${(10 ** (exponent % 1)).toFixed(1)}e+${Math.floor(exponent)}`;
    throw new RangeError(
      `the weights would take ${size}^${listed}, or about ${about}, words of ${listed < k ? 'the dual' : 'this code'}; at this length the limit is ${most.toExponential(1)}`,
    );
  }
  if (listed < k && n * k * Math.log2(size) > MAX_RESULT_BITS)
    throw new RangeError(
      `the weights of this code would be ${n} integers of up to ${Math.ceil(k * Math.log2(size))} bits; the limit is 2^32 bits in all`,
    );
}

/** Runs the tasks of one code. It lies on the workspace's stack. */
export class WeightCounter {
  private readonly space: Workspace;
  private readonly generator: Rows;
  /** The number of last rows whose sums are in the table. Those of the last j rows are its first entries. */
  private readonly depth: number;
  private readonly table: PackedTable;

  /** The rows are independent. */
  constructor(space: Workspace, n: number, generator: readonly Word[]) {
    const { size } = space.field;
    const k = generator.length;
    this.space = space;
    this.generator = rowsFrom(space, generator, n);
    let depth = 0;
    while (
      2 * (depth + 1) <= k &&
      size ** (depth + 1) * packedSize(space, n) <= TABLE_INTEGERS &&
      size ** depth < 2 ** 10
    )
      depth++;
    this.depth = depth;
    this.table = new PackedTable(space, n, size ** depth);
    this.forSums(space.allocate(n), k, { first: 0, end: size ** depth }, (sum) => this.table.push(sum));
  }

  *tasks(): Generator<WeightTask> {
    const { space, generator, depth, table } = this;
    const step = Math.ceil(TASK_INTEGERS / ((table.count + 50) * packedSize(space, generator.length)));
    for (let lead = 0; lead < generator.rows; lead++) {
      const count = space.field.size ** Math.max(0, generator.rows - 1 - lead - depth);
      for (let first = 0; first < count; first += step) yield { lead, first, end: Math.min(count, first + step) };
    }
  }

  /** How many of a task's words have each weight. */
  run(task: WeightTask): Uint32Array {
    const { space, generator, depth, table } = this;
    const { at, rows: k, length: n, stride } = generator;
    const entries = space.field.size ** Math.min(depth, k - 1 - task.lead);
    return space.scope(() => {
      const counts = space.allocate(4 * (n + 1));
      this.forSums(space.clone(at + task.lead * stride, n), k - depth, task, (sum) => {
        table.aimAt(sum);
        table.tally(entries, counts);
      });
      return new Uint32Array(space.view(counts, 4 * (n + 1)).slice().buffer);
    });
  }

  /** Adds to `sum` the rows before `endRow`, with the digits of each number as their factors. The last row has the lowest digit. */
  private forSums(
    sum: Vector,
    endRow: number,
    { first, end }: Omit<WeightTask, 'lead'>,
    visit: (sum: Vector) => void,
  ): void {
    const { field, ops } = this.space;
    const { at, length, stride } = this.generator;
    for (let number = first, before = 0; number < end; before = number++) {
      for (let row = endRow - 1, [now, old] = [number, before]; now !== old; row--) {
        ops.addScaled(sum, at + row * stride, field.sub(now % field.size, old % field.size), length);
        now = Math.floor(now / field.size);
        old = Math.floor(old / field.size);
      }
      visit(sum);
    }
  }
}

/** The distribution of a code from the sum of the outcomes of all its tasks. */
export function fromLines(size: number, lines: ArrayLike<number>): bigint[] {
  return Array.from(lines, (count, weight) => (weight === 0 ? 1n : BigInt(count) * BigInt(size - 1)));
}

/** The distribution of the dual. Each weight i adds its count times the Krawtchouk values K_j(i), which obey a recurrence in j. */
export function macWilliams(size: number, weights: readonly bigint[]): bigint[] {
  const n = weights.length - 1;
  const sums = range(0, n + 1).map(() => 0n);
  for (const [i, count] of weights.entries()) {
    for (let j = 0, [before, term] = [0n, count]; j <= n && count > 0n; j++) {
      sums[j] += term;
      const next = BigInt((size - 1) * (n - j) + j - size * i) * term - BigInt((size - 1) * (n - j + 1)) * before;
      [before, term] = [term, next / BigInt(j + 1)];
    }
  }
  const words = weights.reduce((sum, count) => sum + count);
  return sums.map((sum) => sum / words);
}
