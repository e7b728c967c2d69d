import type { Vector } from './kernels.js';
import type { Workspace } from './workspace.js';

/** The factor of a step that overwrites its target with its source. */
export const COPY = -1;

/** Adds `factor` times the `cells` cells from `source` on to those from `target` on. */
export type Step = (target: number, source: number, factor: number, cells: number) => void;

/** Longer programs, which only large primes have, are generated again on each run instead of being kept. */
const MAX_KEPT_BATCHES = 64;

/** The flags of kernels/program.ts. */
const THEN_BACK = 1 << 16;
const BACK_FIRST = 1 << 17;

/** Not a plain array: Node.js 20 can miscompile a push that has seen both integers and doubles, and store a zero. */
export class StepList {
  /** Four for each step, up to `end`. */
  numbers = new Int32Array(256);
  end = 0;

  push(target: number, source: number, factor: number, cells: number): void {
    if (this.end === this.numbers.length) {
      const longer = new Int32Array(2 * this.end);
      longer.set(this.numbers);
      this.numbers = longer;
    }
    const { numbers, end } = this;
    numbers[end] = target;
    numbers[end + 1] = source;
    numbers[end + 2] = factor;
    numbers[end + 3] = cells;
    this.end += 4;
  }
}

/** Makes one of the last step and this, if they go opposite ways between the same cells and one has the factor 1. */
function joinButterfly(list: StepList, target: number, source: number, factor: number, cells: number): boolean {
  const steps = list.numbers;
  const at = list.end - 4;
  if (at < 0 || target === source || steps[at] !== source || steps[at + 1] !== target || steps[at + 3] !== cells)
    return false;
  const last = steps[at + 2];
  if (factor === COPY || last === COPY || last >= THEN_BACK || (factor !== 1 && last !== 1)) return false;
  if (factor === 1) steps[at + 2] |= THEN_BACK;
  else {
    list.end = at;
    list.push(target, source, factor | BACK_FIRST, cells);
  }
  return true;
}

/**
 * A linear map that works in place on an array of cells, as a fixed list of steps. A cell is any number of symbols
 * side by side, so one program serves a single polynomial or a whole batch. The steps are recorded on first use.
 */
export class Program {
  private readonly space: Workspace;
  private readonly generate: (step: Step) => void;
  private batches: Int32Array[] | undefined;

  constructor(space: Workspace, generate: (step: Step) => void) {
    this.space = space;
    this.generate = generate;
  }

  /** The program that multiplies each cell by its factor. It is written down at once, since many are used only a few times. */
  static scaling(space: Workspace, factors: ArrayLike<number>): Program {
    const program = new Program(space, () => {});
    const steps = new Int32Array(4 * factors.length).fill(1);
    const minusOne = space.field.neg(1);
    for (let cell = 0; cell < factors.length; cell++) {
      steps[4 * cell] = steps[4 * cell + 1] = cell;
      steps[4 * cell + 2] = space.field.add(factors[cell], minusOne);
    }
    program.batches = [];
    for (let first = 0; first < steps.length; first += 4 * space.maxSteps)
      program.batches.push(steps.subarray(first, first + 4 * space.maxSteps));
    return program;
  }

  /** Runs on `repeats` arrays, `stride` symbols apart, whose cells are `width` symbols. */
  run(base: Vector, width: number, repeats = 1, stride = 0): void {
    const { space } = this;
    if (this.batches) {
      for (const batch of this.batches) space.runSteps(batch, base, width, repeats, stride);
      return;
    }
    let kept: Int32Array[] | undefined = [];
    const pending = new StepList();
    const flush = (): void => {
      const batch = pending.numbers.slice(0, pending.end);
      pending.end = 0;
      space.runSteps(batch, base, width, repeats, stride);
      if (kept && kept.push(batch) > MAX_KEPT_BATCHES) kept = undefined;
    };
    this.generate((target, source, factor, cells) => {
      if (factor === 0 || cells <= 0) return;
      if (space.field.characteristic === 2 && joinButterfly(pending, target, source, factor, cells)) return;
      pending.push(target, source, factor, cells);
      if (pending.end === 4 * space.maxSteps) flush();
    });
    flush();
    this.batches = kept;
  }
}
