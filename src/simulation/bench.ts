// Single trials of a simulation.

import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import type { Built } from '../decoders/choice.js';
import { buildDecoder } from '../decoders/choice.js';
import { DECODERS } from '../decoders/table.js';
import { buildCode } from '../families/description.js';
import type { Word } from '../field/field.js';
import { countBits } from '../integers.js';
import type { LinearCode } from '../linear/linear-code.js';
import type { Channel } from './channel.js';
import { countsBits, LEVEL_BITS, noiseVariance } from './channel.js';
import { damage, drawSymbols, randomByTrial } from './damage.js';
import type { AnySettings, Failure } from './experiment.js';
import { modulate } from './modulation.js';
import { addNoise, addNoiseToDecisions } from './noise.js';

/** The words of one trial. */
export interface Trial {
  message: Word;
  /** With `ebn0`, the hard decisions. */
  received: Word;
  erasures: number[];
  /** With `ebn0`, what the soft decoders are given. */
  llrs?: Float64Array;
  /** For the interleaved decoder: all the words, of which `message` and `received` are the first. */
  interleaved?: { messages: Word[]; words: Word[] };
}

/** `count` of a shard's trials at one point, starting with its trial number `first`. */
export interface Batch {
  channel: Channel;
  first: number;
  count: number;
}

function isSame(a: Word, b: Word): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export class Bench {
  readonly code: LinearCode;
  private readonly built: Built;
  private readonly settings: AnySettings;
  private readonly positions: Int32Array;

  constructor(settings: AnySettings) {
    this.settings = settings;
    this.code = buildCode(settings.code);
    this.built = buildDecoder(this.code, settings.decoder);
    this.positions = new Int32Array(this.code.n).map((_, i) => i);
  }

  trial(channel: Channel, trial: number): Trial {
    return this.draw(channel, randomByTrial(this.settings.seed, channel)(trial), true);
  }

  /** Without `withLlrs`, a trial with noise has only its hard decisions, which takes less time. */
  private draw(channel: Channel, random: RandomGenerator, withLlrs: boolean): Trial {
    const { code, built } = this;
    const { size } = code.field;
    const { ebn0, modulation } = channel;
    const [bits, variance] = [31 - Math.clz32(size), noiseVariance(channel, code.k / code.n)];
    const messages: Word[] = [];
    const words: Word[] = [];
    for (let i = 0; i < built.depth; i++) {
      messages.push(drawSymbols(size <= 256 ? new Uint8Array(code.k) : new Uint16Array(code.k), size, random));
      words.push(code.encode(messages[i]));
    }
    const result: Trial = { message: messages[0], received: words[0], erasures: [] };
    if (ebn0 === undefined) result.erasures = damage(words, size, channel, random, this.positions.slice());
    else if (modulation !== undefined) {
      if (withLlrs) result.llrs = new Float64Array(code.n * bits);
      for (const [i, word] of words.entries())
        modulate(word, bits, LEVEL_BITS[modulation], variance, random, i === 0 ? result.llrs : undefined);
    } else if (withLlrs) [result.llrs] = words.map((word) => addNoise(word, bits, variance, random));
    else addNoiseToDecisions(words, bits, variance, random);
    if (built.kind === 'interleaved') result.interleaved = { messages, words };
    return result;
  }

  run({ channel, first, count }: Batch): Failure[] {
    const { shard, seed } = this.settings;
    const randomOf = randomByTrial(seed, channel);
    const noisy = countsBits(channel);
    const failures: Failure[] = [];
    for (let own = first; own < first + count; own++) {
      const number = shard.index + own * shard.count;
      const trial = this.draw(channel, randomOf(number), this.built.kind === 'soft');
      const { success, answers } = this.decode(trial, noisy);
      if (success) continue;
      const failure: Failure = { trial: number, kind: answers ? 'wrong' : 'declared' };
      failures.push(noisy ? { ...failure, bits: this.wrongBits(trial, answers) } : failure);
    }
    return failures;
  }

  /** On a channel of bits a frame counts only if it is the answer, and otherwise if it is anywhere in the list. */
  private decode(
    { message, received, erasures, llrs, interleaved }: Trial,
    noisy: boolean,
  ): { success: boolean; answers?: Word[] } {
    const { built } = this;
    const options = erasures.length > 0 ? { erasures } : undefined;
    const { decodeLikeliest } = DECODERS[built.choice.name];
    const { messages, words } = interleaved ?? { messages: [message], words: [received] };
    const result = decodeLikeliest?.(built.decoder, { llrs }) ?? built.decode({ words, soft: { llrs } }, options);
    if (!('candidates' in result)) {
      return result.ok
        ? { success: result.messages.every((found, i) => isSame(found, messages[i])), answers: result.codewords }
        : { success: false };
    }
    const success = noisy
      ? result.ok && isSame(result.message, message)
      : result.candidates.some((found) => isSame(found.message, message));
    return { success, answers: result.ok ? [result.codeword] : undefined };
  }

  /** In the decoder's codewords, or in the hard decisions if it gave none. */
  private wrongBits({ message, received, interleaved }: Trial, answers = interleaved?.words ?? [received]): number {
    let count = 0;
    (interleaved?.messages ?? [message]).forEach((sent, word) => {
      for (const [i, symbol] of this.code.encode(sent).entries()) count += countBits(symbol ^ answers[word][i]);
    });
    return count;
  }
}

/** An outcome is the failures of a batch, and its milliseconds. The type is spelled out, since threads.ts is not for browsers. */
export const JOB = {
  name: 'simulate',
  start(settings: AnySettings): (batch: Batch) => [Failure[], number] {
    const bench = new Bench(settings);
    return (batch) => {
      const start = performance.now();
      return [bench.run(batch), performance.now() - start];
    };
  },
};
