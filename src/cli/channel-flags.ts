// The flags that name a channel.

import { type Command, Option } from 'commander';
import type { ChannelOptions, Level, Modulation } from '../simulation/channel.js';
import { LEVEL_NAMES, LEVELS, MODULATIONS } from '../simulation/channel.js';
import { flagOf, number, sweep } from './syntax.js';

export interface ChannelFlags<Values = number[]> extends Partial<Record<Level, Values>> {
  modulation?: Modulation;
  burstProbability?: number;
  burstLength?: number;
  interleave?: number;
}

/** `values` is how the usage names the numbers of a sweep, which says too whether they may be left out. */
export function addChannelFlags(command: Command, values: '<SWEEP>' | '[SWEEP]', levels = LEVEL_NAMES): Command {
  for (const [index, level] of levels.entries()) {
    const conflicts = [...levels.slice(0, index), ...(level === 'ebn0' ? ['erasures'] : [])];
    command.addOption(
      new Option(`${flagOf(level)} ${values}`, LEVELS[level].help).argParser(sweep).conflicts(conflicts),
    );
  }
  return command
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
