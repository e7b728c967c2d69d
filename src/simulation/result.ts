// The result of a simulation, which is also its checkpoint and its shard file. docs/simulation.md specifies it.

import { DECODERS } from '../decoders/table.js';
import type { CodeDescription } from '../families/description.js';
import type { CodeOptions } from '../families/hermitian-code.js';
import { familyOf } from '../families/table.js';
import type { Channel } from './channel.js';
import { channelOf, countsBits } from './channel.js';
import type { AnySettings, Failure, Settings, Shard } from './experiment.js';
import { confidenceInterval } from './interval.js';

export const FORMAT = 'hermitian-simulation';
export const VERSION = 5;

/** It grows with each release in which a decoder may answer differently past its guaranteed radius. */
export const REVISION = 3;

/** Without `maxFailures`, this many failed trials of each point are listed. */
const LISTED_FAILURES = 20;

/** What is counted at one point. */
export interface Tally extends Channel {
  trials: number;
  /** The sent message was among the candidates. */
  successes: number;
  /** It was not, and the decoder declared a failure. */
  failures: number;
  /** It was not, and the decoder answered with another. */
  wrong: number;
  /** With `ebn0` or `bitProbability`, the bits of the codewords that were wrong after decoding. */
  bitErrors?: number;
  /** Time on the clock. For merged shards, their sum. */
  seconds: number;
  /** The first unsuccessful trials: all of them with `maxFailures`, and otherwise up to 20. */
  failed: Failure[];
}

export interface Point extends Tally {
  /** The share of the trials that were no success: with `ebn0`, the frame error rate. */
  failureRate: number;
  /** The exact 95% confidence interval of that rate. */
  interval: [number, number];
  wordsPerSecond: number;
  bitErrorRate?: number;
}

export interface SimulationResult<C extends CodeDescription = CodeOptions> extends Settings<C> {
  format: typeof FORMAT;
  version: number;
  /**
   * The revisions of the decoders that the trials ran on. If there are several, a single run might have given other counts.
   * Without it, the revision is 1, or the decoder is the unique one, whose answers never change.
   */
  revisions?: number[];
  /** Whether every point has reached `trials` or `maxFailures`. */
  complete: boolean;
  points: Point[];
}

export type AnyResult = SimulationResult<CodeDescription>;

/** How many of the trial numbers below `trials` belong to a shard. */
export function shareOf(trials: number, { index, count }: Shard): number {
  return Math.max(0, Math.ceil((trials - index) / count));
}

export function listedFailures({ maxFailures }: AnySettings): number {
  return maxFailures ?? LISTED_FAILURES;
}

export function isFinished(settings: AnySettings, tally: Tally): boolean {
  return (
    tally.trials === shareOf(settings.trials, settings.shard) || tally.failures + tally.wrong === settings.maxFailures
  );
}

export function emptyTally(channel: Channel): Tally {
  return {
    ...channelOf(channel),
    ...(countsBits(channel) && { bitErrors: 0 }),
    trials: 0,
    successes: 0,
    failures: 0,
    wrong: 0,
    seconds: 0,
    failed: [],
  };
}

/** Adds the next `count` trials, of which `failures` failed, up to the one that reaches `maxFailures`. */
export function addTrials(settings: AnySettings, tally: Tally, count: number, failures: Failure[]): void {
  tally.trials += count;
  for (const failure of failures) {
    tally[failure.kind === 'wrong' ? 'wrong' : 'failures']++;
    if (failure.bits !== undefined) tally.bitErrors = (tally.bitErrors ?? 0) + failure.bits;
    if (tally.failed.length < listedFailures(settings)) tally.failed.push(failure);
    if (tally.failures + tally.wrong !== settings.maxFailures) continue;
    tally.trials = shareOf(failure.trial + 1, settings.shard);
    break;
  }
  tally.successes = tally.trials - tally.failures - tally.wrong;
}

/** A result has the lowest version that can say it, so that older releases read all that they can. */
function versionOf({ code, decoder }: AnySettings, [{ ebn0, bitProbability, modulation, burst }]: Tally[]): number {
  const { q, m = Infinity, n = Number.NaN, multipliers } = code as CodeOptions;
  const has = (...keys: string[]): boolean => keys.some((key) => key in code);
  const additions: [version: number, isUsed: boolean][] = [
    [2, !(n % q === 0 && m < n) || (multipliers ?? ebn0) !== undefined || (decoder.name === 'power' && 's' in decoder)],
    [3, has('modulus', 'subfield')],
    [4, has('pivot', 'monomials', 'steps', 'lowestFirst') || (bitProbability ?? modulation ?? burst) !== undefined],
    [5, /"pivot":"best"|\["(extended|withChecks)"/.test(JSON.stringify(code))],
  ];
  const used = additions.flatMap(([version, isUsed]) => (isUsed ? [version] : []));
  return Math.max(familyOf(code).since, DECODERS[decoder.name].since, ...used);
}

/** Before revision 3 the unique decoder had none. That one corrects more on codes with a higher bound, and fills in more erasures. */
function isUniqueRevised(code: CodeDescription, tallies: Tally[], revisions: readonly number[]): boolean {
  const mayDiffer =
    ['divisor', 'rows', 'checks', 'steps'].some((key) => key in code) || tallies.some(({ erasures }) => erasures > 0);
  return mayDiffer && revisions.some((revision) => revision >= 3);
}

function toPoint(tally: Tally, bits: number): Point {
  const { trials, successes, failures, wrong, bitErrors = 0, seconds, failed } = tally;
  return {
    ...{ ...channelOf(tally), trials, successes, failures, wrong },
    failureRate: trials === 0 ? 0 : (failures + wrong) / trials,
    interval: confidenceInterval(failures + wrong, trials),
    ...(countsBits(tally) && { bitErrors, bitErrorRate: trials === 0 ? 0 : bitErrors / (trials * bits) }),
    seconds,
    wordsPerSecond: seconds === 0 ? 0 : trials / seconds,
    failed: [...failed],
  };
}

/** A trial has so many `bits`. */
export function toResult(
  settings: AnySettings,
  tallies: Tally[],
  bits: number,
  revisions: readonly number[],
): AnyResult {
  const { code, decoder, seed, trials, maxFailures, shard } = settings;
  const points = tallies.map((tally) => toPoint(tally, bits));
  const complete = tallies.every((tally) => isFinished(settings, tally));
  return {
    format: FORMAT,
    version: versionOf(settings, tallies),
    code,
    decoder,
    seed,
    trials,
    maxFailures,
    shard,
    ...((decoder.name !== 'unique' || isUniqueRevised(code, tallies, revisions)) &&
      revisions.some((each) => each !== 1) && { revisions: [...new Set(revisions)].sort((a, b) => a - b) }),
    complete,
    points,
  };
}

function columnsOf(point: Point): [name: string, value: unknown][] {
  const { errors, erasures, probability, trials, successes, failures, wrong, failureRate, wordsPerSecond } = point;
  const { interval, ebn0, bitProbability, bitErrors, bitErrorRate, modulation, burst, interleave } = point;
  return Object.entries({
    ...{ errors, erasures, probability, trials, successes, failures, wrong, failureRate },
    ...{
      low: interval[0],
      high: interval[1],
      wordsPerSecond,
      ebn0,
      bitProbability,
      bitErrors,
      bitErrorRate,
      modulation,
    },
    ...{ burstProbability: burst?.probability, burstLength: burst?.length, interleave },
  }).filter(([, value]) => value !== undefined);
}

/**
 * The points as CSV, one a row, under a header. An empty `errors` or `probability` does not apply. The other channels add
 * their columns at the end.
 */
export function toCsv({ points }: SimulationResult<CodeDescription>): string {
  const rows = points.map((point) => columnsOf(point).map(([, value]) => value));
  return [columnsOf(points[0]).map(([name]) => name), ...rows].map((row) => `${row.join(',')}\n`).join('');
}
