// The flags that name a channel.

import { type Command, Option } from 'commander';
import type { ChannelOptions, Modulation } from '../simulation/channel.js';
import { MODULATIONS } from '../simulation/channel.js';
import { number, sweep } from './syntax.js';

export interface ChannelFlags<Values = number[]> {
  probability?: Values;
  bitProbability?: Values;
  ebn0?: Values;
  modulation?: Modulation;
  burstProbability?: number;
  burstLength?: number;
  interleave?: number;
}

/** `values` is how the usage names the numbers of a sweep, which says too whether they may be left out. */
export function addChannelFlags(command: Command, values: '<SWEEP>' | '[SWEEP]'): Command {
  const level = (name: string, description: string, conflicts: string[]): Option =>
    new Option(`--${name} ${values}`, description).argParser(sweep).conflicts(conflicts);
  return command
    .addOption(level('probability', 'the symbol error probability of the symmetric channel', ['errors']))
    .addOption(level('bit-probability', 'the probability with which each bit is flipped', ['errors', 'probability']))
    .addOption(
      level('ebn0', 'Eb/N0 in dB, with Gaussian noise: 4..6:0.5', [
        'errors',
        'probability',
        'bitProbability',
        'erasures',
      ]),
    )
    .addOption(new Option('--modulation <NAME>', 'with --ebn0 (default: bpsk)').choices(MODULATIONS))
    .option('--burst-probability <P>', 'the probability that a burst of wrong symbols starts at a symbol', number)
    .option('--burst-length <L>', 'the mean number of symbols in a burst', number)
    .option('--interleave <I>', "with bursts: how far apart a word's symbols are on the channel (default: 1)", number);
}

export function channelOptions({
  modulation,
  burstProbability,
  burstLength,
  interleave,
}: ChannelFlags<unknown>): ChannelOptions {
  if (burstProbability === undefined && burstLength === undefined) return { modulation, interleave };
  if (burstProbability === undefined || burstLength === undefined)
    throw new TypeError('bursts need both --burst-probability and --burst-length');
  return { modulation, burst: { probability: burstProbability, length: burstLength }, interleave };
}
