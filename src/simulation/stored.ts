// Results that come back from files: checking them, comparing them, and adding up shards.

import { checkArrayLike, checkChoice, checkInteger, checkOptions, describe, numberError } from '../arguments.js';
import { buildDecoder } from '../decoders/choice.js';
import type { CodeDescription } from '../families/description.js';
import { buildCode, optionsOf, withStoredPivot } from '../families/description.js';
import type { CodeOptions } from '../families/hermitian-code.js';
import { asRuns } from '../integers.js';
import { type Channel, channelKey, checkChannel, countsBits } from './channel.js';
import type { AnySettings } from './experiment.js';
import { bitsPerTrial, checkFit, checkLimits, type Failure, MAX_POINTS } from './experiment.js';
import type { AnyResult } from './result.js';
import {
  addTrials,
  emptyTally,
  FORMAT,
  listedFailures,
  type SimulationResult,
  shareOf,
  type Tally,
  toResult,
  VERSION,
} from './result.js';

function checkTally(settings: AnySettings, point: Tally, n: number, bits: number): Tally {
  if (typeof point !== 'object' || point === null)
    throw new TypeError(`a point must be an object, but is ${describe(point)}`);
  const { shard } = settings;
  const trials = checkInteger("a point's trials", point.trials, 0, shareOf(settings.trials, shard));
  const most = Math.min(trials, settings.maxFailures ?? trials);
  const failures = checkInteger("a point's failures", point.failures, 0, most);
  const wrong = checkInteger("a point's wrong", point.wrong, 0, most - failures);
  const successes = trials - failures - wrong;
  if (point.successes !== successes)
    throw numberError("a point's successes", point.successes, `its other trials, ${successes}`);
  if (!Number.isFinite(point.seconds) || point.seconds < 0)
    throw numberError("a point's seconds", point.seconds, 'at least 0');
  const channel = checkChannel(point, n);
  const noisy = countsBits(channel);
  let least = 0;
  const listed = checkArrayLike<Failure>(
    "a point's failed",
    point.failed,
    Math.min(failures + wrong, listedFailures(settings)),
  );
  const failed = Array.from(listed, (failure) => {
    checkOptions('a failed trial', failure, noisy ? ['trial', 'kind', 'bits'] : ['trial', 'kind']);
    const trial = checkInteger(
      'the number of a failed trial',
      failure.trial,
      least,
      shard.index + (trials - 1) * shard.count,
    );
    least = trial + 1;
    return {
      trial,
      kind: checkChoice('the kind of a failed trial', failure.kind, ['declared', 'wrong'] as const),
      ...(noisy && { bits: checkInteger('the bits of a failed trial', failure.bits, 0, bits) }),
    };
  });
  return {
    ...channel,
    ...(noisy && { bitErrors: checkInteger("a point's bitErrors", point.bitErrors, 0, bits * (failures + wrong)) }),
    trials,
    successes,
    failures,
    wrong,
    seconds: point.seconds,
    failed,
  };
}

function checkStored(value: unknown): { result: AnyResult; bits: number } {
  const stored = value as SimulationResult | null;
  if (stored?.format !== FORMAT) throw new TypeError(`this is no simulation result: its format is not "${FORMAT}"`);
  if (checkInteger('version', stored.version, 1) > VERSION) {
    throw new RangeError(
      `this result has format version ${stored.version}, and this release reads up to version ${VERSION}`,
    );
  }
  const code = buildCode(withStoredPivot(stored.code));
  const built = buildDecoder(code, stored.decoder);
  const settings: AnySettings = {
    code: optionsOf(code) as AnySettings['code'],
    decoder: built.choice,
    ...checkLimits({ ...stored, maxFailures: stored.maxFailures ?? undefined }),
  };
  checkInteger('the number of points', checkArrayLike('points', stored.points).length, 1, MAX_POINTS);
  const bits = bitsPerTrial(built);
  const tallies = Array.from(stored.points, (point) => checkTally(settings, point, code.n, bits));
  checkFit(built, tallies);
  const revisions = Array.from(checkArrayLike('revisions', stored.revisions ?? [1]), (each) =>
    checkInteger('a revision', each, 1),
  );
  return { result: toResult(settings, tallies, bits, revisions), bits };
}

/** A checked copy of a result, such as `JSON.parse` gives for a stored one. Anything else is refused. */
export function checkResult<C extends CodeDescription = CodeOptions>(value: unknown): SimulationResult<C> {
  return checkStored(value).result as SimulationResult<C>;
}

/** How two simulations differ, apart from the index of the shard; or undefined if they do not. */
export function mismatch(
  a: AnySettings,
  channelsA: Channel[],
  b: AnySettings,
  channelsB: Channel[],
): string | undefined {
  const facts = ({ code, decoder, seed, trials, maxFailures, shard }: AnySettings): Record<string, unknown> => ({
    code,
    decoder,
    seed,
    trials,
    maxFailures,
    'number of shards': shard.count,
  });
  for (const [name, value] of Object.entries(facts(a))) {
    const [ours, theirs] = [value, facts(b)[name]].map((fact) => JSON.stringify(fact));
    if (ours !== theirs)
      return ours.length + theirs.length > 400 ? `the ${name} differs` : `${name} ${ours} against ${theirs}`;
  }
  return channelsA.map(channelKey).join(' ') === channelsB.map(channelKey).join(' ') ? undefined : 'the points differ';
}

/** Ascending numbers, with runs shortened. */
function spellRuns(numbers: number[]): string {
  return asRuns(numbers)
    .map(([first, count]) =>
      count > 2 ? `${first}..${first + count - 1}` : count > 1 ? `${first}, ${first + 1}` : first,
    )
    .join(', ');
}

function checkShards(shards: AnyResult[]): void {
  const [first] = shards;
  const { count } = first.shard;
  const seen = new Set<number>();
  for (const other of shards) {
    const { index } = other.shard;
    const difference = mismatch(first, first.points, other, other.points);
    if (difference)
      throw new RangeError(
        `shards ${first.shard.index}/${count} and ${index}/${other.shard.count} do not match: ${difference}`,
      );
    if (seen.has(index)) throw new RangeError(`shard ${index}/${count} is repeated`);
    if (!other.complete)
      throw new RangeError(`shard ${index}/${count} is unfinished; resume it from its checkpoint or run it again`);
    seen.add(index);
  }
  const missing = Array.from({ length: count }, (_, index) => index).filter((index) => !seen.has(index));
  if (missing.length > 0) throw new RangeError(`of the ${count} shards, these are missing: ${spellRuns(missing)}`);
}

/**
 * Adds up all the shards of a simulation, to the counts that a single run gives. Throws a `RangeError` if one is
 * repeated, unfinished, missing or from another simulation.
 *
 * @example
 * ```js
 * import { merge, simulate } from 'hermitian-codes/simulation';
 *
 * const options = { code: { q: 4, m: 15 }, errors: 20, trials: 100 };
 * const shards = [0, 1, 2].map((index) => simulate({ ...options, shard: { index, count: 3 } }));
 * merge(shards).points[0].successes; // → 100
 * ```
 */
export function merge<C extends CodeDescription = CodeOptions>(
  results: ArrayLike<SimulationResult<C>>,
): SimulationResult<C> {
  checkInteger('the number of shards', checkArrayLike('results', results).length, 1);
  const checked = Array.from(results, checkStored);
  const shards = checked.map(({ result }) => result);
  checkShards(shards);
  const settings = { ...shards[0], shard: { index: 0, count: 1 } };
  const tallies = shards[0].points.map((channel, index) => {
    const parts = shards.map(({ points }) => points[index]);
    const total = (key: 'trials' | 'successes' | 'failures' | 'wrong' | 'bitErrors' | 'seconds'): number =>
      parts.reduce((sum, part) => sum + (part[key] ?? 0), 0);
    const failed = parts.flatMap((part) => part.failed).sort((a, b) => a.trial - b.trial);
    const tally = { ...emptyTally(channel), seconds: total('seconds') };
    if (settings.maxFailures === null) {
      const counts = {
        trials: total('trials'),
        successes: total('successes'),
        failures: total('failures'),
        wrong: total('wrong'),
        bitErrors: total('bitErrors'),
      };
      return { ...tally, ...counts, failed: failed.slice(0, listedFailures(settings)) };
    }
    // No shard stops before a single run would, so between them they list every failure up to there.
    addTrials(settings, tally, settings.trials, failed);
    return tally;
  });
  return toResult(
    settings,
    tallies,
    checked[0].bits,
    shards.flatMap(({ revisions = [1] }) => revisions),
  ) as SimulationResult<C>;
}
