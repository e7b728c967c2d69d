// Random damage. What is drawn, and in which order, is part of the result format: a change would alter stored counts.
import { sha256 } from '@noble/hashes/sha2';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import { checkInteger, numberError } from '../arguments.js';
import type { Word } from '../field/workspace.js';

/** One point of a simulation. Exactly one of `errors` and `probability` is a number. */
export interface Channel {
  /** Exactly so many positions get a wrong symbol. */
  errors: number | null;
  /** So many other positions are erased. */
  erasures: number;
  /** Each unerased position gets a wrong symbol with this probability: the symmetric channel. */
  probability: number | null;
}

export function checkChannel(channel: Channel, n: number): Channel {
  const erasures = checkInteger('erasures', channel.erasures, 0, n);
  const { errors, probability } = channel;
  if (probability === null) {
    const name = erasures > 0 ? `errors (besides ${erasures} erasures)` : 'errors';
    return { errors: checkInteger(name, errors, 0, n - erasures), erasures, probability };
  }
  if (typeof probability !== 'number' || !(probability >= 0 && probability <= 1)) {
    throw numberError('probability', probability, 'a number from 0 to 1');
  }
  return { errors: null, erasures, probability };
}

export function channelKey({ errors, erasures, probability }: Channel): string {
  return `${errors},${erasures},${probability}`;
}

/** The random numbers of one trial, which depend on nothing else. */
export function randomFor(seed: number, channel: Channel, trial: number): RandomGenerator {
  const digest = new DataView(sha256(`${seed},${channelKey(channel)},${trial}`).buffer);
  return xoroshiro128plusFromState([0, 4, 8, 12].map((offset) => digest.getInt32(offset, true)));
}

/**
 * Damages `word` in place, among the positions in `pool`, which it shuffles. An erased symbol becomes zero.
 * Returns the erased positions, ascending.
 */
export function damage(
  word: Word,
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
    word[pool[i]] = (word[pool[i]] + uniformInt(random, 1, size - 1)) % size;
  }
  const erased = Array.from(pool.subarray(0, erasures).sort());
  for (const position of erased) word[position] = 0;
  return erased;
}
