// BPSK through Gaussian noise. What is drawn, and in which order, is part of the result format.
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import type { Word } from '../field/field.js';
import { instanceOf } from '../field/kernels.js';

/** Independent Gaussian numbers, by the Box–Muller method. */
export function drawNoise(count: number, variance: number, random: RandomGenerator): Float64Array {
  const noise = new Float64Array(count);
  for (let i = 0; i < count; i += 2) {
    const radius = Math.sqrt(-2 * variance * Math.log(1 - uniformFloat64(random)));
    const angle = 2 * Math.PI * uniformFloat64(random);
    noise[i] = radius * Math.cos(angle);
    if (i + 1 < count) noise[i + 1] = radius * Math.sin(angle);
  }
  return noise;
}

/** Sends each of the `bits` bits of each symbol as ±1. `word` becomes the hard decisions. Returns the log-likelihood ratios. */
export function addNoise(word: Word, bits: number, variance: number, random: RandomGenerator): Float64Array {
  const llrs = drawNoise(word.length * bits, variance, random);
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

/** The Box–Muller angle is cut into this many equal sectors. It is a power of 2. */
const SECTORS = 64;

/** For the last variance: by sector, a first uniform number below which radius · cos(angle) stays under 1. */
let harmless = { variance: Number.NaN, bySector: new Float64Array(0) };

function harmlessBelow(variance: number): Float64Array {
  if (harmless.variance !== variance) {
    const cosineAt = (edge: number): number => Math.cos((2 * Math.PI * edge) / SECTORS);
    const bySector = new Float64Array(SECTORS).map((_, sector) => {
      const cosine = Math.max(1e-9, cosineAt(sector), cosineAt(sector + 1));
      return 1 - Math.exp(-0.999 / (2 * variance * cosine ** 2));
    });
    harmless = { variance, bySector };
  }
  return harmless.bySector;
}

/** The exports of kernels/xoroshiro.ts. */
interface Xoroshiro extends RandomGenerator {
  setState(...state: number[]): void;
  skipBelow(limit: number, most: number): number;
}

let xoroshiro: Xoroshiro | undefined;

/**
 * The hard decisions that `addNoise` gives for each word in turn, from the same random numbers. A bit changes only if
 * its noise has size 1 or more and the opposite sign. The two uniform numbers rule that out for most bits, with no logarithm
 * or cosine. It does not advance `start`.
 */
export function addNoiseToDecisions(
  words: readonly Word[],
  bits: number,
  variance: number,
  start: RandomGenerator,
): void {
  const [a, b, c, d] = start.getState();
  xoroshiro ??= instanceOf<Xoroshiro>('xoroshiro');
  xoroshiro.setState(a, b, c, d);
  for (const word of words) flipBits(word, bits, variance, xoroshiro);
}

function flipBits(word: Word, bits: number, variance: number, random: Xoroshiro): void {
  const bySector = harmlessBelow(variance);
  // A pair of bits takes four numbers, and the first gives the top 26 bits of the first uniform number.
  const atAnyAngle = Math.floor(bySector[0] * 2 ** 26);
  const count = word.length * bits;
  for (let pair = 0; ; pair += 2) {
    pair += 2 * random.skipBelow(atAnyAngle, (count - pair + 1) >> 1);
    if (pair >= count) return;
    const first = uniformFloat64(random);
    const second = uniformFloat64(random);
    for (let i = pair; i < Math.min(pair + 2, count); i++) {
      const position = Math.floor(i / bits);
      const bit = i - position * bits;
      const sent = (word[position] >> bit) & 1;
      // The sine is the cosine a quarter turn earlier, and a 0 is harmed by the cosine half a turn on.
      const quarters = 2 - 2 * sent - (i - pair);
      if (first < bySector[(Math.floor(second * SECTORS) + (quarters * SECTORS) / 4) & (SECTORS - 1)]) continue;
      const radius = Math.sqrt(-2 * variance * Math.log(1 - first));
      const angle = 2 * Math.PI * second;
      const received = radius * (i === pair ? Math.cos(angle) : Math.sin(angle)) + (sent ? -1 : 1);
      word[position] ^= (sent ^ (received < 0 ? 1 : 0)) << bit;
    }
  }
}
