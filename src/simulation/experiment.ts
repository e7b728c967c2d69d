// What a simulation is asked to do.

import { checkArrayLike, checkInteger, checkOptions } from '../arguments.js';
import type { Built } from '../decoders/choice.js';
import { buildDecoder } from '../decoders/choice.js';
import type { DecoderChoice } from '../decoders/table.js';
import type { CodeDescription } from '../families/description.js';
import { buildCode, optionsOf } from '../families/description.js';
import type { CodeOptions } from '../families/hermitian-code.js';
import type { OnePointOptions } from '../families/one-point-code.js';
import type { Channel, ChannelOptions } from './channel.js';
import { channelKey, checkChannel, countsBits, LEVEL_BITS, LEVEL_NAMES, levelOf } from './channel.js';

/** Shard `index` of `count` runs the trials whose numbers are `index` modulo `count`. */
export interface Shard {
  index: number;
  count: number;
}

/** Give `errors`, `probability`, `bitProbability` or `ebn0`. The points are all their combinations with `erasures`. */
export interface SimulationOptions<C extends CodeDescription = CodeOptions> extends ChannelOptions {
  code: C;
  /** Unique decoding by default. */
  decoder?: DecoderChoice;
  errors?: number | ArrayLike<number>;
  probability?: number | ArrayLike<number>;
  /** For a field of characteristic 2. */
  bitProbability?: number | ArrayLike<number>;
  /** In dB, for a field of characteristic 2. The soft decoders need it. */
  ebn0?: number | ArrayLike<number>;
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
export type CodeSettings<C extends CodeDescription = CodeOptions> = C extends
  | { divisor: string }
  | { reedSolomon: true }
  | { bch: true }
  | { goppa: true }
  | { rows: unknown }
  | { checks: unknown }
  ? C
  : C extends OnePointOptions
    ? OnePointOptions & { systematic: boolean; subfield?: number | number[] }
    : CodeOptions & { m: number; n: number; systematic: boolean; subfield?: number | number[] };

/** The options, checked and with every default filled in. */
export interface Settings<C extends CodeDescription = CodeOptions> {
  code: CodeSettings<C>;
  decoder: DecoderChoice;
  seed: number;
  trials: number;
  maxFailures: number | null;
  shard: Shard;
}

export type AnySettings = Settings<CodeDescription>;

export interface Experiment extends AnySettings {
  channels: Channel[];
  /** The bits of the codewords of one trial. */
  bits: number;
}

/** The sent message is not among the candidates: the decoder either declared a failure or gave a wrong answer. */
export type FailureKind = 'declared' | 'wrong';

export interface Failure {
  trial: number;
  kind: FailureKind;
  /** With `ebn0` or `bitProbability`, the number of wrong bits. */
  bits?: number;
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

export const CHANNEL_KEYS = [...LEVEL_NAMES, 'erasures', 'modulation', 'burst', 'interleave'];

export function channelsOf(options: Omit<SimulationOptions<CodeDescription>, 'trials'>, n: number): Channel[] {
  const { erasures = 0, modulation, burst, interleave } = options;
  const given = LEVEL_NAMES.filter((level) => options[level] !== undefined);
  if (given.length !== 1) {
    throw new TypeError(
      `exactly one of errors and probability, or else bitProbability or ebn0, must be given, but ${given.length === 0 ? 'none is' : `${given.join(' and ')} are`}`,
    );
  }
  const [name] = given;
  const outer = sweep('erasures', erasures);
  const inner = sweep(name, options[name] as number | ArrayLike<number>);
  checkInteger('the number of points', outer.length * inner.length, 1, MAX_POINTS);
  const channels = outer.flatMap((count) =>
    inner.map((level) =>
      checkChannel(
        { errors: null, erasures: count, probability: null, [name]: level, modulation, burst, interleave },
        n,
      ),
    ),
  );
  return [...new Map(channels.map((channel) => [channelKey(channel), channel])).values()];
}

/** Whether the code and the decoder can use these channels. */
export function checkFit({ kind, decoder, choice }: Built, channels: readonly Channel[]): void {
  const { characteristic, size } = decoder.code.field;
  for (const channel of channels) {
    const { ebn0, modulation = 'bpsk' } = channel;
    if (ebn0 === undefined && kind === 'soft')
      throw new TypeError(`the decoder ${choice.name} takes soft decisions, so it needs ebn0`);
    if (!countsBits(channel)) continue;
    if (characteristic !== 2)
      throw new RangeError(`${levelOf(channel)} needs a field of characteristic 2, but this is GF(${size})`);
    if (decoder.code.k === 0) throw new RangeError(`${levelOf(channel)} needs a code that carries bits, but k is 0`);
    if (Math.log2(size) % LEVEL_BITS[modulation] !== 0)
      throw new RangeError(
        `the modulation ${modulation} has ${LEVEL_BITS[modulation]} bits a level, so a symbol of GF(${size}), with ${Math.log2(size)}, fills no whole number of levels`,
      );
  }
}

export function bitsPerTrial({ depth, decoder }: Built): number {
  return Math.floor(Math.log2(decoder.code.field.size)) * decoder.code.n * depth;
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

export function checkExperiment(options: SimulationOptions<CodeDescription>): Experiment {
  checkOptions('the options of a simulation', options, [
    'code',
    'decoder',
    ...CHANNEL_KEYS,
    'trials',
    'maxFailures',
    'seed',
    'shard',
  ]);
  const code = buildCode(options.code);
  const built = buildDecoder(code, options.decoder ?? { name: 'unique' });
  const channels = channelsOf(options, code.n);
  checkFit(built, channels);
  return {
    code: optionsOf(code) as AnySettings['code'],
    decoder: built.choice,
    ...checkLimits(options),
    channels,
    bits: bitsPerTrial(built),
  };
}
