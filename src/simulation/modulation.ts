// Several bits on each level, through Gaussian noise. What is drawn, and in which order, is part of the result format.
//
// The axes of a square QAM are independent, so every modulation is a sequence of real levels. A symbol's bits fill them from
// its lowest on. Level number i has the amplitude 2^bits − 1 − 2i, and the label i xor ⌊i/2⌋ of Gray's code.

import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import type { Word } from '../field/field.js';
import { drawNoise } from './noise.js';

const labelOf = (level: number): number => level ^ (level >> 1);

function levelOf(label: number): number {
  return label === 0 ? 0 : label ^ levelOf(label >> 1);
}

/** The logarithm of the sum of the likelihoods of the levels whose labels have this value at a bit. */
function logLikelihood(logs: Float64Array, bit: number, value: number): number {
  let [most, sum] = [-Infinity, 0];
  for (let level = 0; level < logs.length; level++)
    if (((labelOf(level) >> bit) & 1) === value) most = Math.max(most, logs[level]);
  for (let level = 0; level < logs.length; level++)
    if (((labelOf(level) >> bit) & 1) === value) sum += Math.exp(logs[level] - most);
  return most + Math.log(sum);
}

/** `word` becomes the labels of the nearest levels. With `llrs`, it writes the exact log-likelihood ratio of each bit there. */
export function modulate(
  word: Word,
  symbolBits: number,
  bits: number,
  variance: number,
  random: RandomGenerator,
  llrs?: Float64Array,
): void {
  const top = 2 ** bits - 1;
  const noise = drawNoise((word.length * symbolBits) / bits, variance, random);
  const logs = new Float64Array(top + 1);
  for (let position = 0, i = 0; position < word.length; position++) {
    const sent = word[position];
    word[position] = 0;
    for (let shift = 0; shift < symbolBits; shift += bits, i++) {
      const received = top - 2 * levelOf((sent >> shift) & top) + noise[i];
      word[position] |= labelOf(Math.max(0, Math.min(top, Math.round((top - received) / 2)))) << shift;
      if (!llrs) continue;
      for (let level = 0; level <= top; level++) logs[level] = -((received - top + 2 * level) ** 2) / (2 * variance);
      for (let bit = 0; bit < bits; bit++)
        llrs[i * bits + bit] = logLikelihood(logs, bit, 0) - logLikelihood(logs, bit, 1);
    }
  }
}
