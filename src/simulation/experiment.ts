// What a simulation is asked to do, and single trials of it.

import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { checkArrayLike, checkInteger, checkOptions, describe } from '../arguments.js';
import type { CodeOptions } from '../code/hermitian-code.js';
import { buildCode } from '../code/hermitian-code.js';
import type { OnePointCode, OnePointOptions } from '../code/one-point-code.js';
import { optionsOf } from '../code/one-point-code.js';
import { buildDecoder, type DecoderChoice } from '../decoders/choice.js';
import type { Decoder } from '../decoders/decoder.js';
import type { Word } from '../field/workspace.js';
import { type Channel, channelKey, checkChannel, damage, randomFor } from './channel.js';

/** Shard `index` of `count` runs the trials whose numbers are `index` modulo `count`. */
export interface Shard {
  index: number;
  count: number;
}

/** Give `errors` or `probability`. The points are all their combinations with `erasures`. */
export interface SimulationOptions<C extends AnyCodeOptions = CodeOptions> {
  code: C;
  /** Unique decoding by default. */
  decoder?: DecoderChoice;
  errors?: number | ArrayLike<number>;
  probability?: number | ArrayLike<number>;
  erasures?: number | ArrayLike<number>;
  /** The number of trials at each point, over all shards. */
  trials: number;
  /** A point stops with the trial that brings its declared failures and wrong answers to this number. */
  maxFailures?: number;
  /** 1 by default. */
  seed?: number;
  shard?: Shard;
}

/** The options of a `HermitianCode` or of a `OnePointCode`. */
export type AnyCodeOptions = CodeOptions | OnePointOptions;

/** A result's code. It has `distance` in place of `m`, and `points` in place of `n`, if it was given so. */
export type CodeSettings<C extends AnyCodeOptions = CodeOptions> = C extends OnePointOptions
  ? OnePointOptions & { systematic: boolean }
  : CodeOptions & { m: number; n: number; systematic: boolean };

/** The options, checked and with every default filled in. */
export interface Settings<C extends AnyCodeOptions = CodeOptions> {
  code: CodeSettings<C>;
  decoder: DecoderChoice;
  seed: number;
  trials: number;
  maxFailures: number | null;
  shard: Shard;
}

export type AnySettings = Settings<AnyCodeOptions>;

export interface Experiment extends AnySettings {
  channels: Channel[];
}

/** The sent message is not among the candidates: the decoder either declared a failure or gave a wrong answer. */
export type FailureKind = 'declared' | 'wrong';

export interface Failure {
  trial: number;
  kind: FailureKind;
}

/** The words of one trial. */
export interface Trial {
  message: Word;
  received: Word;
  erasures: number[];
}

export const MAX_POINTS = 10_000;
const MAX_FAILURES = 100_000;
const MAX_SHARDS = 1_000_000;
const MAX_TRIALS = 1e12;

function sweep(name: string, value: number | ArrayLike<number>): number[] {
  if (typeof value === 'number') return [value];
  checkInteger(`the length of ${name}`, checkArrayLike(name, value).length, 1, MAX_POINTS);
  return Array.from(value);
}

function channelsOf({ errors, probability, erasures = 0 }: SimulationOptions<AnyCodeOptions>, n: number): Channel[] {
  const levels = errors ?? probability;
  if (levels === undefined || (errors !== undefined && probability !== undefined)) {
    throw new TypeError(
      `exactly one of errors and probability must be given, but errors is ${describe(errors)} and probability is ${describe(probability)}`,
    );
  }
  const outer = sweep('erasures', erasures);
  const inner = sweep(errors === undefined ? 'probability' : 'errors', levels);
  checkInteger('the number of points', outer.length * inner.length, 1, MAX_POINTS);
  const channels = outer.flatMap((count) =>
    inner.map((level) =>
      checkChannel(
        errors === undefined
          ? { errors: null, erasures: count, probability: level }
          : { errors: level, erasures: count, probability: null },
        n,
      ),
    ),
  );
  return [...new Map(channels.map((channel) => [channelKey(channel), channel])).values()];
}

export function checkLimits(
  options: Pick<SimulationOptions, 'seed' | 'trials' | 'maxFailures' | 'shard'>,
): Omit<Settings, 'code' | 'decoder'> {
  const { seed = 1, trials, maxFailures, shard = { index: 0, count: 1 } } = options;
  checkOptions('shard', shard, ['index', 'count']);
  const count = checkInteger('the number of shards', shard.count, 1, MAX_SHARDS);
  return {
    seed: checkInteger('seed', seed, 0),
    trials: checkInteger('trials', trials, 1, MAX_TRIALS),
    maxFailures: maxFailures === undefined ? null : checkInteger('maxFailures', maxFailures, 1, MAX_FAILURES),
    shard: { index: checkInteger('the index of the shard', shard.index, 0, count - 1), count },
  };
}

export function checkExperiment(options: SimulationOptions<AnyCodeOptions>): Experiment {
  checkOptions('the options of a simulation', options, [
    'code',
    'decoder',
    'errors',
    'probability',
    'erasures',
    'trials',
    'maxFailures',
    'seed',
    'shard',
  ]);
  const code = buildCode(options.code);
  const { choice } = buildDecoder(code, options.decoder ?? { name: 'unique' });
  return {
    code: optionsOf(code) as AnySettings['code'],
    decoder: choice,
    ...checkLimits(options),
    channels: channelsOf(options, code.n),
  };
}

/** `count` of a shard's trials at one point, starting with its trial number `first`. */
export interface Batch {
  channel: Channel;
  first: number;
  count: number;
}

export class Bench {
  readonly decoder: Decoder<OnePointCode>;
  private readonly settings: AnySettings;
  private readonly positions: Int32Array;

  constructor(settings: AnySettings) {
    this.settings = settings;
    this.decoder = buildDecoder(buildCode(settings.code), settings.decoder).decoder;
    this.positions = new Int32Array(this.decoder.code.n).map((_, i) => i);
  }

  trial(channel: Channel, trial: number): Trial {
    const { code } = this.decoder;
    const { size } = code.field;
    const random = randomFor(this.settings.seed, channel, trial);
    const message = size <= 256 ? new Uint8Array(code.k) : new Uint16Array(code.k);
    for (let i = 0; i < code.k; i++) message[i] = uniformInt(random, 0, size - 1);
    const received = code.encode(message);
    return { message, received, erasures: damage(received, size, channel, random, this.positions.slice()) };
  }

  run({ channel, first, count }: Batch): Failure[] {
    const { shard } = this.settings;
    const failures: Failure[] = [];
    for (let own = first; own < first + count; own++) {
      const trial = shard.index + own * shard.count;
      const { message, received, erasures } = this.trial(channel, trial);
      const result = this.decoder.decode(received, erasures.length > 0 ? { erasures } : undefined);
      if (result.candidates.some((found) => found.message.every((symbol, i) => symbol === message[i]))) continue;
      failures.push({ trial, kind: result.ok ? 'wrong' : 'declared' });
    }
    return failures;
  }
}
