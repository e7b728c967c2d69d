// The rate at which a channel takes a word past a decoder's guaranteed radius.

import { checkOptions, numberError } from '../arguments.js';
import type { Built } from '../decoders/choice.js';
import { buildDecoder } from '../decoders/choice.js';
import type { DecoderChoice } from '../decoders/table.js';
import { DECODERS } from '../decoders/table.js';
import type { CodeDescription } from '../families/description.js';
import { buildCode } from '../families/description.js';
import type { CodeOptions } from '../families/hermitian-code.js';
import { structureOf } from '../linear/linear-code.js';
import type { Channel, ChannelOptions } from './channel.js';
import { burstChain, LEVEL_NAMES, LEVELS, levelOf, sharesPoints } from './channel.js';
import { CHANNEL_KEYS, channelsOf, checkFit } from './experiment.js';
import { binomialTail, burstTail, logBinomialTail } from './tails.js';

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
  /** Otherwise the rate is an upper bound on how often the sent message is not among the candidates. Where two symbols share a point of a QAM constellation, it takes their errors to be independent. */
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
  isExact(channel: Channel): boolean;
  /** It takes the place of the channel's, for a code that is compared with its own. */
  readonly interleave?: number;
}

const MAX_BURST_STEPS = 2 ** 26;

export function reachOf({ depth, decoder, choice }: Built): Reach {
  const { n, k, field, minimumDistance } = decoder.code;
  const { parent } = structureOf(decoder.code).known;
  const radius = (erasures: number): number => {
    const half =
      ((parent && !DECODERS[choice.name].takesAnyCode ? parent.distance : minimumDistance) - 1 - erasures) >> 1;
    return half < 0 ? half : (DECODERS[choice.name].guarantee?.(decoder, erasures) ?? half);
  };
  const bits = Math.log2(field.size);
  // Erasures past the bound are filled in or not, depending on where they are.
  const isExact = ({ erasures, modulation = 'bpsk' }: Channel): boolean =>
    choice.name === 'unique' &&
    k > 0 &&
    (erasures < minimumDistance || erasures > n - k) &&
    !sharesPoints(modulation, bits);
  return { n, k, bits, depth, radius, isExact };
}

/** Whether `rateOf` takes this channel. */
export function isWithinLimit(reach: Reach, { burst, erasures }: Channel): boolean {
  return !burst || reach.n * (reach.radius(erasures) + erasures + 1) <= MAX_BURST_STEPS;
}

export const rateOf = (reach: Reach, channel: Channel): number => chancesOf(reach, channel).tail;

/** The rate of failure, and the logarithm of that of success, which keeps its digits where the first is all but 1. */
export function chancesOf(reach: Reach, channel: Channel): { tail: number; logRest: number } {
  const { errors, erasures, burst } = channel;
  const [{ n, k, bits, depth, interleave = channel.interleave }, most] = [reach, reach.radius(erasures)];
  if (errors !== null) return errors > most ? { tail: 1, logRest: -Infinity } : { tail: 0, logRest: 0 };
  const probability = LEVELS[levelOf(channel)].wrongShare?.(channel, depth * bits, k / n) as number;
  const left = n - erasures;
  if (!burst)
    return {
      tail: binomialTail(left, probability, most),
      logRest: logBinomialTail(left, 1 - probability, left - most - 1),
    };
  if (isWithinLimit(reach, channel))
    return burstTail(n, probability, burstChain({ ...channel, interleave }), erasures, most);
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
  for (const name of [...LEVEL_NAMES, 'erasures'] as const)
    if (typeof (options[name] ?? 0) !== 'number') throw numberError(name, options[name], 'one number');
  const built = buildDecoder(buildCode(options.code), options.decoder ?? { name: 'unique' });
  const [channel] = channelsOf(options, built.decoder.code.n);
  checkFit(built, [channel]);
  const reach = reachOf(built);
  return { rate: rateOf(reach, channel), exact: reach.isExact(channel) };
}
