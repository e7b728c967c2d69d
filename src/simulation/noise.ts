// BPSK through Gaussian noise. What is drawn, and in which order, is part of the result format.
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import type { Word } from '../field/field.js';

const varianceOf = (rate: number, ebn0: number): number => 1 / (2 * rate * 10 ** (ebn0 / 10));

/**
 * Sends each of the `bits` bits of each symbol as ±1, and adds noise by the Box–Muller method. `word` becomes the hard
 * decisions. Returns the log-likelihood ratios.
 */
export function addNoise(word: Word, bits: number, rate: number, ebn0: number, random: RandomGenerator): Float64Array {
  const variance = varianceOf(rate, ebn0);
  const llrs = new Float64Array(word.length * bits);
  for (let i = 0; i < llrs.length; i += 2) {
    const radius = Math.sqrt(-2 * variance * Math.log(1 - uniformFloat64(random)));
    const angle = 2 * Math.PI * uniformFloat64(random);
    llrs[i] = radius * Math.cos(angle);
    if (i + 1 < llrs.length) llrs[i + 1] = radius * Math.sin(angle);
  }
  for (let position = 0, i = 0; position < word.length; position++) {
    const sent = word[position];
    word[position] = 0;
    for (let bit = 0; bit < bits; bit++, i++) {
      llrs[i] = (2 * (llrs[i] + ((sent >> bit) & 1 ? -1 : 1))) / variance;
      if (llrs[i] < 0) word[position] |= 1 << bit;
    }
  }
  return llrs;
}

/**
 * The hard decisions that `addNoise` gives from the same random numbers. The noise on a pair of bits is at most the
 * Box–Muller radius, so it changes neither unless that is about 1 or more, which the first uniform number shows.
 */
export function addNoiseToDecisions(
  word: Word,
  bits: number,
  rate: number,
  ebn0: number,
  random: RandomGenerator,
): void {
  const variance = varianceOf(rate, ebn0);
  const harmless = 1 - Math.exp(-0.999 / (2 * variance));
  const count = word.length * bits;
  const disturb = (i: number, noise: number): void => {
    const [position, mask] = [Math.floor(i / bits), 1 << (i % bits)];
    word[position] = noise + (word[position] & mask ? -1 : 1) < 0 ? word[position] | mask : word[position] & ~mask;
  };
  for (let i = 0; i < count; i += 2) {
    const first = uniformFloat64(random);
    if (first < harmless) {
      // These would make the second uniform number.
      random.next();
      random.next();
      continue;
    }
    const second = uniformFloat64(random);
    const radius = Math.sqrt(-2 * variance * Math.log(1 - first));
    disturb(i, radius * Math.cos(2 * Math.PI * second));
    if (i + 1 < count) disturb(i + 1, radius * Math.sin(2 * Math.PI * second));
  }
}
