// The rate at which a channel takes a word past a decoder's guaranteed radius.

import { checkOptions, numberError } from '../arguments.js';
import type { Built, DecoderChoice } from '../decoders/choice.js';
import { buildDecoder } from '../decoders/choice.js';
import type { CodeDescription } from '../families/description.js';
import { buildCode } from '../families/description.js';
import type { CodeOptions } from '../families/hermitian-code.js';
import { listRadius } from '../interpolation/parameters.js';
import { structureOf } from '../linear/linear-code.js';
import type { Degrees } from '../parent/curve-code.js';
import type { Channel, ChannelOptions } from './channel.js';
import { burstChain, LEVEL_BITS, LEVELS, noiseVariance } from './channel.js';
import { CHANNEL_KEYS, channelsOf, checkFit } from './experiment.js';
import { anyOf, binomialTail, burstTail, gaussianTail } from './tails.js';

/** A simulation's code and decoder, with one point of its channel. */
export interface FailureRateOptions<C extends CodeDescription = CodeOptions> extends ChannelOptions {
  code: C;
  /** Unique decoding by default. */
  decoder?: DecoderChoice;
  errors?: number;
  probability?: number;
  bitProbability?: number;
  ebn0?: number;
  erasures?: number;
}

export interface FailureRate {
  rate: number;
  /** Otherwise the rate is an upper bound on how often the sent message is not among the candidates. */
  exact: boolean;
}

/** All that a rate depends on, besides the channel. */
export interface Reach {
  readonly n: number;
  readonly k: number;
  /** The bits of a symbol. */
  readonly bits: number;
  /** The number of words that are decoded together. */
  readonly depth: number;
  /** The errors that are corrected beside some erasures, or a negative number if the erasures are too many. */
  radius(erasures: number): number;
  isExact(erasures: number): boolean;
}

const MAX_BURST_STEPS = 2 ** 26;

export function reachOf({ kind, decoder, choice }: Built): Reach {
  const { n, k, field, minimumDistance } = decoder.code;
  const { parent } = structureOf(decoder.code).known;
  const radius = (erasures: number): number => {
    if (choice.name === 'unique' || !parent) return (minimumDistance - 1 - erasures) >> 1;
    const { curve, m, distance } = parent;
    const half = (distance - 1 - erasures) >> 1;
    if (half < 0 || kind !== 'hard') return half;
    const left = curve.n - erasures;
    return Math.max(
      0,
      choice.name === 'gs' ? listRadius(parent, left, choice as Degrees) : (left - m - 1 - curve.genus) >> 1,
    );
  };
  const depth = kind === 'interleaved' ? decoder.depth : 1;
  // Without a curve, the unique decoder fills in erasures past the bound too.
  const isExact = (erasures: number): boolean =>
    choice.name === 'unique' && k > 0 && (parent !== undefined || erasures === 0);
  return { n, k, bits: Math.log2(field.size), depth, radius, isExact };
}

/** The probability that a position is wrong in some of the words that are decoded together. */
function positionProbability({ n, k, bits, depth }: Reach, channel: Channel): number {
  const { probability, bitProbability, modulation = 'bpsk' } = channel;
  if (probability !== null) return probability;
  if (bitProbability !== undefined) return anyOf(depth * bits, bitProbability);
  // A level is mistaken if the noise takes it half way to a neighbour, and the two outer ones have only one.
  const neighbours = 2 - 2 / 2 ** LEVEL_BITS[modulation];
  return anyOf(
    (depth * bits) / LEVEL_BITS[modulation],
    neighbours * gaussianTail(noiseVariance(channel, k / n) ** -0.5),
  );
}

/** Whether `rateOf` takes this channel. */
export function isWithinLimit(reach: Reach, { burst, erasures }: Channel): boolean {
  return !burst || reach.n * (reach.radius(erasures) + erasures + 1) <= MAX_BURST_STEPS;
}

export function rateOf(reach: Reach, channel: Channel): number {
  const { errors, erasures, burst } = channel;
  const [{ n }, most] = [reach, reach.radius(erasures)];
  if (errors !== null) return errors > most ? 1 : 0;
  const probability = positionProbability(reach, channel);
  if (!burst) return binomialTail(n - erasures, probability, most);
  if (isWithinLimit(reach, channel)) return burstTail(n, probability, burstChain(channel), erasures, most);
  throw new RangeError(
    `with bursts, the exact rate is limited to n·(radius + erasures + 1) ≤ 2^26, but that is ${n}·${most + erasures + 1}; simulate has no such limit`,
  );
}

/**
 * How often decoding fails, without a simulation. For the unique decoder the rate is exact. For another it is that of its
 * guaranteed radius, which is an upper bound.
 *
 * @example
 * ```js
 * import { failureRate } from 'hermitian-codes/simulation';
 *
 * const { rate, exact } = failureRate({ code: { q: 16, k: 3839 }, ebn0: 7.2 });
 * [rate.toPrecision(4), exact]; // → ['2.016e-12', true]
 * ```
 */
export function failureRate<C extends CodeDescription = CodeOptions>(options: FailureRateOptions<C>): FailureRate {
  checkOptions('the options of failureRate', options, ['code', 'decoder', ...CHANNEL_KEYS]);
  for (const name of [...LEVELS, 'erasures'] as const)
    if (typeof (options[name] ?? 0) !== 'number') throw numberError(name, options[name], 'one number');
  const built = buildDecoder(buildCode(options.code), options.decoder ?? { name: 'unique' });
  const [channel] = channelsOf(options, built.decoder.code.n);
  checkFit(built, [channel]);
  const reach = reachOf(built);
  return { rate: rateOf(reach, channel), exact: reach.isExact(channel.erasures) };
}
