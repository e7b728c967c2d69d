import type { Vector } from './kernels.js';
import type { Workspace } from './workspace.js';

/** Symbol i of the run at offset `to` becomes symbol `order[i]` of the run at `from`. */
export interface Move {
  readonly to: number;
  readonly from: number;
  readonly order: Uint8Array;
}

/**
 * A fixed rearrangement of runs of at most 16 symbols. Each move in turn writes 16, so the target needs room for that,
 * and runs that lie closer must come in ascending order.
 */
export class Shuffle {
  private readonly space: Workspace;
  private readonly records: Int32Array;

  constructor(space: Workspace, moves: readonly Move[]) {
    this.space = space;
    this.records = new Int32Array(8 * moves.length);
    const bytes = new Uint8Array(this.records.buffer);
    moves.forEach(({ to, from, order }, i) => {
      bytes.set(order, 32 * i);
      this.records[8 * i + 4] = to;
      this.records[8 * i + 5] = from;
    });
  }

  /** Target and source do not overlap. */
  run(target: Vector, source: Vector): void {
    this.space.runShuffle(this.records, target, source);
  }
}
