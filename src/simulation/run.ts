// A simulation in progress. Batches may finish in any order, but are counted in order, so that what has been
// counted is always an initial run of the trials: the same whatever the threads, and a place to resume from.

import { checkInteger, checkOptions, checkType } from '../arguments.js';
import type { CodeDescription } from '../families/description.js';
import type { CodeOptions } from '../families/hermitian-code.js';
import type { DescriptionKeys } from '../families/table.js';
import type { Batch, Trial } from './bench.js';
import { Bench, JOB } from './bench.js';
import { checkExperiment, type Experiment, type Failure, type SimulationOptions } from './experiment.js';
import {
  addTrials,
  emptyTally,
  isFinished,
  REVISION,
  type SimulationResult,
  shareOf,
  type Tally,
  toResult,
} from './result.js';
import { checkResult, mismatch } from './stored.js';

export interface RunOptions<C extends CodeDescription = CodeOptions> {
  /** An unfinished result of the same simulation, to go on from. */
  resume?: SimulationResult<C>;
  /** Called a few times a second with the result so far. */
  onProgress?: (result: SimulationResult<C>) => void;
  /** Stops the run, which then returns what is done. */
  signal?: AbortSignal;
}

const BATCH_MILLISECONDS = 150;
const REPORT_MILLISECONDS = 200;

interface Pending {
  readonly batch: Batch;
  readonly tally: Tally;
  outcome?: { failures: Failure[]; milliseconds: number };
}

/** A run that goes on keeps its pivot, unless it is given another. */
function withPivotOf(
  earlier: CodeDescription,
  simulation: SimulationOptions<CodeDescription>,
): SimulationOptions<CodeDescription> {
  const [{ pivot }, code] = [earlier, simulation?.code] as DescriptionKeys[];
  if (pivot === undefined || code?.divisor === undefined || code.pivot !== undefined) return simulation;
  return { ...simulation, code: { ...simulation.code, pivot } };
}

export class Run<C extends CodeDescription> {
  readonly experiment: Experiment;
  private readonly options: RunOptions<C>;
  private readonly tallies: Tally[];
  private readonly revisions = [REVISION];
  private readonly pending: Pending[] = [];
  /** The point and the trial that the next batch starts at. */
  private point = -1;
  private next = 0;
  private size = 1;
  private counted = performance.now();
  private reported = performance.now();

  constructor(simulation: SimulationOptions<C>, options: RunOptions<C>) {
    const earlier = options.resume === undefined ? undefined : checkResult<CodeDescription>(options.resume);
    this.experiment = checkExperiment(earlier ? withPivotOf(earlier.code, simulation) : simulation);
    this.options = options;
    checkType('onProgress', options.onProgress, 'function');
    this.tallies = this.experiment.channels.map(emptyTally);
    if (!earlier) return;
    const difference =
      mismatch(this.experiment, this.tallies, earlier, earlier.points) ??
      (earlier.shard.index === this.experiment.shard.index
        ? undefined
        : `shard ${this.experiment.shard.index} against ${earlier.shard.index}`);
    if (difference) throw new RangeError(`the result to resume from belongs to another simulation: ${difference}`);
    this.tallies = earlier.points;
    const isUsed = earlier.points.some(({ trials }) => trials > 0);
    this.revisions = [...(isUsed ? (earlier.revisions ?? [1]) : []), ...(earlier.complete ? [] : [REVISION])];
  }

  /** The next batch, with the function to call when it is done; or undefined if none is left. */
  take(): { batch: Batch; done: (failures: Failure[], milliseconds: number) => void } | undefined {
    const { experiment, tallies } = this;
    const total = shareOf(experiment.trials, experiment.shard);
    while (
      this.point < tallies.length &&
      (this.point < 0 || this.next === total || isFinished(experiment, tallies[this.point]))
    ) {
      this.next = tallies[++this.point]?.trials;
    }
    if (this.point === tallies.length || this.options.signal?.aborted) return undefined;
    const batch = {
      channel: experiment.channels[this.point],
      first: this.next,
      count: Math.min(this.size, total - this.next),
    };
    const entry: Pending = { batch, tally: tallies[this.point] };
    this.next += batch.count;
    this.pending.push(entry);
    return {
      batch,
      done: (failures, milliseconds) => {
        entry.outcome = { failures, milliseconds: Math.max(milliseconds, 0.01) };
        this.size = Math.ceil(Math.min(4 * this.size, (batch.count * BATCH_MILLISECONDS) / entry.outcome.milliseconds));
        this.count();
      },
    };
  }

  result(): SimulationResult<C> {
    return toResult(this.experiment, this.tallies, this.experiment.bits, this.revisions) as SimulationResult<C>;
  }

  private count(): void {
    const now = performance.now();
    const running = this.pending.findIndex(({ outcome }) => !outcome);
    const finished = this.pending.splice(0, running < 0 ? Infinity : running) as Required<Pending>[];
    // The batches that are counted together share the time on the clock by how long each took.
    const work = finished.reduce((sum, { outcome }) => sum + outcome.milliseconds, 0);
    for (const { tally, batch, outcome } of finished) {
      if (isFinished(this.experiment, tally)) continue;
      addTrials(this.experiment, tally, batch.count, outcome.failures);
      tally.seconds += (((now - this.counted) / 1000) * outcome.milliseconds) / work;
    }
    if (finished.length > 0) this.counted = now;
    if (!this.options.onProgress || now - this.reported < REPORT_MILLISECONDS) return;
    this.options.onProgress(this.result());
    this.reported = performance.now();
  }
}

/**
 * Runs a simulation on the calling thread. A trial's randomness depends only on the seed, the point and the trial's
 * number.
 *
 * @example
 * ```js
 * import { simulate } from 'hermitian-codes/simulation';
 *
 * const { points } = simulate({ code: { q: 4, m: 15 }, errors: [24, 25], trials: 200 });
 * points.map(({ successes }) => successes); // → [200, 0]
 * ```
 */
export function simulate<C extends CodeDescription = CodeOptions>(
  simulation: SimulationOptions<C>,
  options: RunOptions<C> = {},
): SimulationResult<C> {
  checkOptions('the options of a run', options, ['resume', 'onProgress', 'signal']);
  const run = new Run(simulation, options);
  const runBatch = JOB.start(run.experiment);
  for (let task = run.take(); task; task = run.take()) task.done(...runBatch(task.batch));
  return run.result();
}

/** The words of trial number `trial` at the point with index `point`, such as one that the point lists as `failed`. */
export function replay(result: SimulationResult<CodeDescription>, point: number, trial: number): Trial {
  const checked = checkResult(result);
  const channel = checked.points[checkInteger('point', point, 0, checked.points.length - 1)];
  return new Bench(checked).trial(channel, checkInteger('trial', trial, 0));
}
