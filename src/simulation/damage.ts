// Random damage. What is drawn, and in which order, is part of the result format: a change would alter stored counts.
import { sha256 } from '@noble/hashes/sha2';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import type { Word } from '../field/field.js';
import type { Channel } from './channel.js';
import { burstChain, channelKey } from './channel.js';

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
  const { errors, erasures, probability, bitProbability, burst } = channel;
  const chosen = erasures + (errors ?? 0);
  for (let i = 0; i < chosen; i++) {
    const j = uniformInt(random, i, pool.length - 1);
    const position = pool[j];
    pool[j] = pool[i];
    pool[i] = position;
  }
  const inside = burst && drawBursts(channel, words[0].length, random);
  for (let i = erasures; i < (probability === null ? chosen : pool.length); i++) {
    if (probability !== null && !inside?.[pool[i]] && uniformFloat64(random) >= probability) continue;
    for (const word of words) word[pool[i]] = (word[pool[i]] + uniformInt(random, 1, size - 1)) % size;
  }
  if (bitProbability !== undefined) flipBits(words, Math.log2(size), bitProbability, random);
  const erased = Array.from(pool.subarray(0, erasures).sort());
  for (const word of words) for (const position of erased) word[position] = 0;
  return erased;
}

/** Whether each of n symbols of a word lies in a burst. */
function drawBursts(channel: Channel, n: number, random: RandomGenerator): Uint8Array {
  const { share, starts, ends } = burstChain(channel);
  const inside = new Uint8Array(n);
  for (let i = 0; i < n; i++)
    inside[i] = uniformFloat64(random) < (i === 0 ? share : inside[i - 1] ? 1 - ends : starts) ? 1 : 0;
  return inside;
}

/** Flips each bit of each word on its own. The gaps between the flips are geometric. */
function flipBits(words: readonly Word[], bits: number, probability: number, random: RandomGenerator): void {
  const gap = (): number => Math.floor(Math.log(1 - uniformFloat64(random)) / Math.log1p(-probability));
  for (const word of probability > 0 ? words : [])
    for (let bit = gap(); bit < word.length * bits; bit += 1 + gap()) word[Math.floor(bit / bits)] ^= 1 << (bit % bits);
}
