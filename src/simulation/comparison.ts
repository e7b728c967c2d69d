// Codes side by side: how bad a channel each can take, at a given rate of failure.

import { numberError } from '../arguments.js';
import type { Built } from '../decoders/choice.js';
import { decoderLabel } from '../decoders/choice.js';
import { labelOf, optionsOf } from '../families/description.js';
import type { Burst, Channel, Level } from './channel.js';
import { checkChannel, MAX_DECIBELS } from './channel.js';
import type { Reach } from './exact.js';
import { chancesOf, reachOf } from './exact.js';
import { checkFit } from './experiment.js';
import { anyOf } from './tails.js';

/** The number that varies, while the rest of the channel stays. */
export type Quantity = Exclude<Level, 'errors'> | 'burstProbability';

export interface Question {
  readonly quantity: Quantity;
  /** Its value of the quantity is ignored. */
  readonly channel: Channel;
  readonly target: number;
}

/** Both are null if no channel reaches the target. */
export interface Threshold {
  /** The worst value of the quantity at which the rate is at most the target. */
  readonly threshold: number | null;
  /** Over the first code: in dB for Eb/N0, and otherwise as a factor. */
  readonly gain: number | null;
}

export interface Row extends Threshold {
  readonly name: string;
  readonly n: number;
  readonly k: number;
  readonly field: number;
  readonly rate: number;
  readonly errors: number;
  /** With bursts: the symbols of the channel that one word spans. */
  readonly delay?: number;
  /** Otherwise the threshold is that of an upper bound. */
  readonly exact: boolean;
  /** For the failures in as much data as a frame of the first code holds. */
  readonly sameData: Threshold;
  readonly reach: Reach;
}

export function channelAt({ quantity, channel }: Omit<Question, 'target'>, value: number): Channel {
  return quantity === 'burstProbability'
    ? { ...channel, burst: { ...(channel.burst as Burst), probability: value } }
    : { ...channel, [quantity]: value };
}

/** From the best channel at 0 to the worst at 1. */
function valueAt(quantity: Quantity, place: number): number {
  return quantity === 'ebn0' ? MAX_DECIBELS * (1 - 2 * place) : 10 ** (300 * (place - 1));
}

/** By bisection, to about eight digits. The target is for a part of a frame, which holds so many `parts`. */
export function thresholdOf(reach: Reach, question: Question, parts = 1): number | null {
  const target = parts === 1 ? question.target : anyOf(parts, question.target);
  const passes = (place: number): boolean => {
    const { tail, logRest } = chancesOf(reach, channelAt(question, valueAt(question.quantity, place)));
    return target < 0.5 ? tail <= target : logRest >= parts * Math.log1p(-question.target);
  };
  if (!passes(0)) return null;
  let place = 0;
  for (let step = 1 / 2; step > 2 ** -38; step /= 2) if (passes(place + step)) place += step;
  return Number(valueAt(question.quantity, place).toPrecision(7));
}

/** A code with its decoder, and with its own interleaving if it has one. */
export type Contender = Built & { readonly interleave?: number };

function nameOf({ decoder: { code }, choice, interleave }: Contender): string {
  const name = `${labelOf(optionsOf(code))} [${code.n}, ${code.k}] over GF(${code.field.size})${interleave ? `, interleaved ${interleave}` : ''}`;
  return choice.name === 'unique' ? name : `${name}, ${decoderLabel(choice)}`;
}

const dataOf = ({ k, bits, depth }: Reach): number => k * bits * depth;

export function compareCodes(contenders: readonly Contender[], question: Question): Row[] {
  const { quantity, channel, target } = question;
  if (!(target >= 1e-300 && target < 1)) throw numberError('the target', target, 'a rate from 1e-300 up to below 1');
  const reaches = contenders.map((contender) => {
    const { decoder, interleave = channel.interleave } = contender;
    checkFit(contender, [checkChannel({ ...channelAt(question, 0), interleave }, decoder.code.n)]);
    return { ...reachOf(contender), interleave };
  });
  const first = thresholdOf(reaches[0], question);
  const beside = (threshold: number | null): Threshold => ({
    threshold,
    gain:
      threshold === null || first === null
        ? null
        : Number((quantity === 'ebn0' ? first - threshold : threshold / first).toPrecision(6)),
  });
  return reaches.map((reach, i) => {
    const { n, k } = reach;
    const threshold = i === 0 ? first : thresholdOf(reach, question);
    const frames = dataOf(reach) / dataOf(reaches[0]);
    return {
      ...{ name: nameOf(contenders[i]), n, k, field: contenders[i].decoder.code.field.size, rate: k / n },
      ...{ errors: reach.radius(channel.erasures), exact: reach.isExact(channel), ...beside(threshold) },
      ...(channel.burst && { delay: n * (reach.interleave ?? 1) }),
      sameData: beside(frames === 1 ? threshold : thresholdOf(reach, question, frames)),
      reach,
    };
  });
}

/** The data of a frame, sent as it is. */
export function uncoded({ k, bits, depth }: Reach): Reach {
  return { n: k, k, bits, depth, radius: () => 0, isExact: () => true };
}
