// The channels, as plain data.

import { checkChoice, checkInteger, checkOptions, numberError } from '../arguments.js';
import type { BurstChain } from './tails.js';
import { anyOf, gaussianTail } from './tails.js';

/** The bits that one level of one axis carries. */
export const LEVEL_BITS = { bpsk: 1, pam4: 2, qam16: 2, qam64: 3, qam256: 4 } as const;

/** Whether two symbols of so many bits share a point of the constellation, which for QAM has a level on each of two axes. */
export const sharesPoints = (modulation: Modulation, bits: number): boolean =>
  modulation.startsWith('qam') && bits % (2 * LEVEL_BITS[modulation]) !== 0;

/** Each has Gray's code on each axis. */
export type Modulation = 'bpsk' | 'pam4' | 'qam16' | 'qam64' | 'qam256';

export const MODULATIONS = Object.keys(LEVEL_BITS) as Modulation[];

/** A chain of two states, which starts in its stationary distribution. Inside a burst every symbol is wrong. */
export interface Burst {
  /** At each symbol outside a burst, the probability that one starts next. */
  probability: number;
  /** The mean number of symbols in a burst. At each, it ends with probability 1 / length. */
  length: number;
}

/** What all points of a simulation share. */
export interface ChannelOptions {
  /** With `ebn0`. The default is `'bpsk'`. A symbol must fill a whole number of levels. */
  modulation?: Modulation;
  /** With `probability`, which then holds outside the bursts. */
  burst?: Burst;
  /** With `burst`: a word's symbols are this far apart on the channel. The default is 1. */
  interleave?: number;
}

/** One point of a simulation. Exactly one of `errors`, `probability`, `bitProbability` and `ebn0` is a number. */
export interface Channel extends ChannelOptions {
  /** The exact number of positions that get a wrong symbol. */
  errors: number | null;
  /** The number of other positions that are erased. */
  erasures: number;
  /** Each unerased position gets a wrong symbol with this probability: the symmetric channel. */
  probability: number | null;
  /** Each bit is flipped with this probability. */
  bitProbability?: number;
  /** The bits are sent through Gaussian noise, with this Eb/N0 in dB at the rate k/n. */
  ebn0?: number;
}

export const MAX_DECIBELS = 100;

function checkProbability(name: string, value: unknown): number {
  if (typeof value === 'number' && value >= 0 && value <= 1) return value;
  throw numberError(name, value, 'a number from 0 to 1');
}

function checkBurst(burst: Burst, interleave: unknown = 1): ChannelOptions {
  checkOptions('burst', burst, ['probability', 'length']);
  const { length } = burst;
  if (typeof length !== 'number' || !(length >= 1 && length < Infinity))
    throw numberError('the length of a burst', length, 'at least one symbol');
  const probability = checkProbability('the probability of a burst', burst.probability);
  return { burst: { probability, length }, interleave: checkInteger('interleave', interleave, 1) };
}

function checkNoise({ ebn0, erasures, modulation = 'bpsk' }: Channel): Partial<Channel> {
  if (typeof ebn0 !== 'number' || !(Math.abs(ebn0) <= MAX_DECIBELS))
    throw numberError('ebn0', ebn0, `a number of dB from -${MAX_DECIBELS} to ${MAX_DECIBELS}`);
  if (erasures > 0) throw numberError('erasures', erasures, '0 with ebn0');
  checkChoice('modulation', modulation, MODULATIONS);
  return { ebn0: ebn0 + 0, ...(modulation !== 'bpsk' && { modulation }) };
}

/** The option that says how bad a channel is. Each channel has exactly one. */
export type Level = 'errors' | 'probability' | 'bitProbability' | 'ebn0';

interface LevelEntry {
  /** What the number is called in a sentence and on an axis, and over a column. */
  readonly name: string;
  readonly column: string;
  readonly unit?: string;
  readonly help: string;
  /** Whether the channel carries bits, so that wrong ones are counted. */
  readonly carriesBits: boolean;
  /** The keys of this kind of channel, checked, for a word of length n. */
  check(channel: Channel, n: number): Partial<Channel>;
  /** The probability that a position with so many `bits` is wrong, outside any burst, in a code of this `rate`. */
  wrongShare?(channel: Channel, bits: number, rate: number): number;
}

/** Every kind of channel. The flags and their help, the checks, the exact rates, tables and plots are derived from it. */
export const LEVELS: Record<Level, LevelEntry> = {
  errors: {
    name: 'errors',
    column: 'errors',
    help: 'the number of errors: 27, 25..28, 20..30:2 or 25,27',
    carriesBits: false,
    check: ({ errors, erasures }, n) => ({
      errors: checkInteger(erasures > 0 ? `errors (besides ${erasures} erasures)` : 'errors', errors, 0, n - erasures),
    }),
  },
  probability: {
    name: 'symbol error probability',
    column: 'probability',
    help: 'the symbol error probability of the symmetric channel',
    carriesBits: false,
    check: ({ probability, burst, interleave }) => ({
      probability: checkProbability('probability', probability),
      ...(burst !== undefined && checkBurst(burst, interleave)),
    }),
    wrongShare: ({ probability }) => probability as number,
  },
  bitProbability: {
    name: 'bit error probability',
    column: 'bit probability',
    help: 'the probability with which each bit is flipped',
    carriesBits: true,
    check: ({ bitProbability }) => ({ bitProbability: checkProbability('bitProbability', bitProbability) }),
    wrongShare: ({ bitProbability }, bits) => anyOf(bits, bitProbability as number),
  },
  ebn0: {
    name: 'Eb/N0',
    column: 'Eb/N0',
    unit: 'dB',
    help: 'Eb/N0 in dB, with Gaussian noise: 4..6:0.5',
    carriesBits: true,
    check: checkNoise,
    wrongShare(channel, bits, rate) {
      const perLevel = LEVEL_BITS[channel.modulation ?? 'bpsk'];
      // A level is mistaken if the noise takes it half way to a neighbour, and the two outer ones have only one.
      return anyOf(bits / perLevel, (2 - 2 / 2 ** perLevel) * gaussianTail(noiseVariance(channel, rate) ** -0.5));
    },
  },
};

export const LEVEL_NAMES = Object.keys(LEVELS) as Level[];

export function levelOf(channel: Channel): Level {
  const isGiven = (name: Level): boolean =>
    channel[name] !== (name === 'errors' || name === 'probability' ? null : undefined);
  return LEVEL_NAMES.findLast(isGiven) ?? 'errors';
}

export const countsBits = (channel: Channel): boolean => LEVELS[levelOf(channel)].carriesBits;

/** A copy with only the keys of its kind, in one spelling. */
export function checkChannel(channel: Channel, n: number): Channel {
  const erasures = checkInteger('erasures', channel.erasures, 0, n);
  const { probability, ebn0, modulation, burst, interleave } = channel;
  if (modulation !== undefined && ebn0 === undefined) throw new TypeError('modulation needs ebn0');
  if (burst !== undefined && probability === null)
    throw new TypeError('burst needs probability, which is that of an error outside the bursts and may be 0');
  if (interleave !== undefined && burst === undefined) throw new TypeError('interleave needs burst');
  return { errors: null, erasures, probability: null, ...LEVELS[levelOf(channel)].check(channel, n) };
}

/** The channel of a point, without its counts. */
export function channelOf({
  errors,
  erasures,
  probability,
  bitProbability,
  ebn0,
  modulation,
  burst,
  interleave,
}: Channel): Channel {
  const optional = Object.entries({ bitProbability, ebn0, modulation, burst, interleave });
  return { errors, erasures, probability, ...Object.fromEntries(optional.filter(([, value]) => value !== undefined)) };
}

/** It seeds the random numbers of a point, so it is part of the result format. */
export function channelKey({
  errors,
  erasures,
  probability,
  bitProbability,
  ebn0,
  modulation,
  burst,
  interleave,
}: Channel): string {
  const more = [
    ebn0,
    modulation,
    bitProbability === undefined ? undefined : `bits ${bitProbability}`,
    burst && `burst ${burst.probability} ${burst.length} ${interleave}`,
  ];
  return [`${errors},${erasures},${probability}`, ...more.filter((part) => part !== undefined)].join();
}

/** A few words for what the points of a simulation share, or none. */
export function channelLabel({ modulation, burst, interleave = 1 }: Channel): string {
  if (!burst) return modulation?.toUpperCase() ?? '';
  return `bursts of ${burst.length} with probability ${burst.probability}${interleave > 1 ? `, interleaved ${interleave}` : ''}`;
}

/**
 * The chain as one word sees it. Over `interleave` steps, the distance from the stationary distribution shrinks by the same
 * power of the chain's second eigenvalue.
 */
export function burstChain({ burst, interleave = 1 }: Channel): BurstChain {
  const { probability, length } = burst as Burst;
  const sum = probability + 1 / length;
  const mixed = sum < 1 ? -Math.expm1(interleave * Math.log1p(-sum)) : 1 - (1 - sum) ** interleave;
  const [share, calmShare] = [probability / sum, 1 / length / sum];
  const memory = (1 - 1 / length - probability) ** interleave;
  return {
    ...{ share, calmShare, starts: (mixed * probability) / sum, ends: Math.min(1, mixed / length / sum) },
    staysCalm: interleave === 1 ? 1 - probability : Math.max(0, calmShare + share * memory),
    goesOn: interleave === 1 ? 1 - 1 / length : Math.max(0, share + calmShare * memory),
  };
}

/** The variance of the noise on one axis, whose levels are 2 apart and have the mean energy (4^bits − 1) / 3. */
export function noiseVariance({ ebn0 = 0, modulation = 'bpsk' }: Channel, rate: number): number {
  const bits = LEVEL_BITS[modulation];
  return (4 ** bits - 1) / 3 / (2 * bits * rate * 10 ** (ebn0 / 10));
}
