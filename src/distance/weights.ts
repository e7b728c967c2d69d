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

/** Why the weights of an [n, k] code would take too long, or undefined if they would not. */
export function refusalOfWeights(space: Workspace, n: number, k: number): string | undefined {
  const { size } = space.field;
  const listed = Math.min(k, n - k);
  const most = Math.floor(MAX_INTEGERS / packedSize(space, n)) * (size - 1);
  if (size ** listed > most) {
    const exponent = listed * Math.log10(size);
    const about = `${(10 ** (exponent % 1)).toFixed(1)}e+${Math.floor(exponent)}`;
    return `the weights would take ${size}^${listed}, or about ${about}, words of ${listed < k ? 'the dual' : 'this code'}; at this length the limit is ${most.toExponential(1)}`;
  }
  if (listed < k && n * k * Math.log2(size) > MAX_RESULT_BITS)
    return `the weights of this code would be ${n} integers of up to ${Math.ceil(k * Math.log2(size))} bits; the limit is 2^32 bits in all`;
  return undefined;
}

/** The number of last rows whose sums are in the table. Those of the last j rows are its first entries. */
function depthFor(space: Workspace, n: number, k: number): number {
  const { size } = space.field;
  let depth = 0;
  while (
    2 * (depth + 1) <= k &&
    size ** (depth + 1) * packedSize(space, n) <= TABLE_INTEGERS &&
    size ** depth < 2 ** 10
  )
    depth++;
  return depth;
}

/** The count of the weights of an [n, k] code, which lists the code or its dual, whichever is smaller. Its tasks may end in any order. */
export class WeightTally {
  /** In nanoseconds, roughly. */
  readonly cost: number;
  private readonly space: Workspace;
  private readonly n: number;
  private readonly k: number;
  private readonly total: number;
  /** For each weight, the number of lines of the smaller code so far. */
  private readonly lines: Float64Array;
  private counted = 0;

  constructor(space: Workspace, n: number, k: number) {
    const { size } = space.field;
    [this.space, this.n, this.k] = [space, n, k];
    this.total = (size ** Math.min(k, n - k) - 1) / (size - 1);
    this.lines = new Float64Array(n + 1);
    this.cost = this.total * (2 + packedSize(space, n)) + 100 * n * n;
  }

  /** The share of the lines that have been counted. */
  get share(): number {
    return this.total === 0 ? 1 : this.counted / this.total;
  }

  *tasks(): Generator<WeightTask> {
    const { space, n } = this;
    const rows = Math.min(this.k, n - this.k);
    const depth = depthFor(space, n, rows);
    const step = Math.ceil(TASK_INTEGERS / ((space.field.size ** depth + 50) * packedSize(space, n)));
    for (let lead = 0; lead < rows; lead++) {
      const count = space.field.size ** Math.max(0, rows - 1 - lead - depth);
      for (let first = 0; first < count; first += step) yield { lead, first, end: Math.min(count, first + step) };
    }
  }

  add(counts: Uint32Array): void {
    for (const [weight, count] of counts.entries()) {
      this.lines[weight] += count;
      this.counted += count;
    }
  }

  /** The number of codewords of each weight up to `top`, once all is counted. */
  distribution(top = this.n): bigint[] {
    const { size } = this.space.field;
    const listed = Array.from(this.lines, (count, weight) => (weight === 0 ? 1n : BigInt(count) * BigInt(size - 1)));
    return 2 * this.k > this.n ? macWilliams(size, listed, top) : listed.slice(0, top + 1);
  }
}

/** Runs the tasks of one code. It lies on the workspace's stack. */
export class WeightCounter {
  private readonly space: Workspace;
  private readonly generator: Rows;
  private readonly depth: number;
  private readonly table: PackedTable;

  /** The rows are independent. */
  constructor(space: Workspace, n: number, generator: readonly Word[]) {
    const k = generator.length;
    this.space = space;
    this.generator = rowsFrom(space, generator, n);
    this.depth = depthFor(space, n, k);
    const end = space.field.size ** this.depth;
    this.table = new PackedTable(space, n, end);
    this.forSums(space.allocate(n), k, { first: 0, end }, (sum) => this.table.push(sum));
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

/** The distribution of the dual. Each weight i adds its count times the Krawtchouk values K_j(i), which obey a recurrence in j. */
function macWilliams(size: number, weights: readonly bigint[], top: number): bigint[] {
  const n = weights.length - 1;
  const sums = range(0, top + 1).map(() => 0n);
  for (const [i, count] of weights.entries()) {
    for (let j = 0, [before, term] = [0n, count]; j <= top && count > 0n; j++) {
      sums[j] += term;
      const next = BigInt((size - 1) * (n - j) + j - size * i) * term - BigInt((size - 1) * (n - j + 1)) * before;
      [before, term] = [term, next / BigInt(j + 1)];
    }
  }
  const words = weights.reduce((sum, count) => sum + count);
  return sums.map((sum) => sum / words);
}
