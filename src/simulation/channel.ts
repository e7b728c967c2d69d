// Random damage. What is drawn, and in which order, is part of the result format: a change would alter stored counts.
import { sha256 } from '@noble/hashes/sha2';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import { checkInteger, numberError } from '../arguments.js';
import type { Word } from '../field/field.js';

/** One point of a simulation. Exactly one of `errors`, `probability` and `ebn0` is a number. */
export interface Channel {
  /** The exact number of positions that get a wrong symbol. */
  errors: number | null;
  /** The number of other positions that are erased. */
  erasures: number;
  /** Each unerased position gets a wrong symbol with this probability: the symmetric channel. */
  probability: number | null;
  /** The bits are sent by BPSK through Gaussian noise, with this Eb/N0 in dB at the rate k/n. */
  ebn0?: number;
}

const MAX_DECIBELS = 100;

export function checkChannel(channel: Channel, n: number): Channel {
  const erasures = checkInteger('erasures', channel.erasures, 0, n);
  const { errors, probability, ebn0 } = channel;
  if (ebn0 !== undefined) {
    if (typeof ebn0 !== 'number' || !(Math.abs(ebn0) <= MAX_DECIBELS))
      throw numberError('ebn0', ebn0, `a number of dB from -${MAX_DECIBELS} to ${MAX_DECIBELS}`);
    if (erasures > 0) throw numberError('erasures', erasures, '0 with ebn0');
    return { errors: null, erasures, probability: null, ebn0: ebn0 + 0 };
  }
  if (probability === null) {
    const name = erasures > 0 ? `errors (besides ${erasures} erasures)` : 'errors';
    return { errors: checkInteger(name, errors, 0, n - erasures), erasures, probability };
  }
  if (typeof probability !== 'number' || !(probability >= 0 && probability <= 1)) {
    throw numberError('probability', probability, 'a number from 0 to 1');
  }
  return { errors: null, erasures, probability };
}

export function channelKey({ errors, erasures, probability, ebn0 }: Channel): string {
  return `${errors},${erasures},${probability}${ebn0 === undefined ? '' : `,${ebn0}`}`;
}

/** For each trial its random numbers, which depend on nothing else. */
export function randomByTrial(seed: number, channel: Channel): (trial: number) => RandomGenerator {
  // One hash and its buffers serve all trials. New ones would take a fifth of a short code's trial.
  const prefix = sha256.create().update(`${seed},${channelKey(channel)},`);
  const hash = sha256.create();
  const digest = new Uint8Array(new ArrayBuffer(32));
  const view = new DataView(digest.buffer);
  let digits = new Uint8Array(0);
  return (trial) => {
    const text = String(trial);
    if (digits.length !== text.length) digits = new Uint8Array(new ArrayBuffer(text.length));
    for (let i = 0; i < text.length; i++) digits[i] = text.charCodeAt(i);
    prefix._cloneInto(hash).update(digits).digestInto(digest);
    return xoroshiro128plusFromState([0, 4, 8, 12].map((offset) => view.getInt32(offset, true)));
  };
}

/** Fills a word with random symbols. If the size is a power of 2, `uniformInt` gives just the low bits of each number. */
export function drawSymbols(word: Word, size: number, random: RandomGenerator): Word {
  const mask = size - 1;
  for (let i = 0; i < word.length; i++)
    word[i] = (size & mask) === 0 ? random.next() & mask : uniformInt(random, 0, mask);
  return word;
}

/**
 * Damages `words` in place and at the same positions, among the positions in `pool`, which it shuffles. An erased symbol becomes zero.
 * Returns the erased positions, ascending.
 */
export function damage(
  words: readonly Word[],
  size: number,
  channel: Channel,
  random: RandomGenerator,
  pool: Int32Array,
): number[] {
  const { errors, erasures, probability } = channel;
  const chosen = erasures + (errors ?? 0);
  for (let i = 0; i < chosen; i++) {
    const j = uniformInt(random, i, pool.length - 1);
    const position = pool[j];
    pool[j] = pool[i];
    pool[i] = position;
  }
  for (let i = erasures; i < (probability === null ? chosen : pool.length); i++) {
    if (probability !== null && uniformFloat64(random) >= probability) continue;
    for (const word of words) word[pool[i]] = (word[pool[i]] + uniformInt(random, 1, size - 1)) % size;
  }
  const erased = Array.from(pool.subarray(0, erasures).sort());
  for (const word of words) for (const position of erased) word[position] = 0;
  return erased;
}
