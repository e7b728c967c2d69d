// The commands for simulations: simulate, merge and plot.

import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { native, targetOf } from '../../files/disk/paths.js';
import { LEVEL_NAMES, LEVELS } from '../../simulation/channel.js';
import type { Shard } from '../../simulation/experiment.js';
import { simulateInThreads } from '../../simulation/node.js';
import type { AnyResult } from '../../simulation/result.js';
import { merge as mergeShards } from '../../simulation/stored.js';
import type { ChannelFlags } from '../channel-flags.js';
import { addChannelFlags, channelOptions } from '../channel-flags.js';
import type { CodeFlags } from '../code-flags.js';
import { addCodeFlags, buildShown, codeOptions } from '../code-flags.js';
import { addDecoderFlags, type DecoderFlags, decoderChoice } from '../flags.js';
import { checkOutputs } from '../outputs.js';
import { interruption } from '../signals.js';
import { LiveTable, type OutputFlags, readResult, report, writeCheckpoint, writePlot } from '../simulation-output.js';
import { addExamples, path as file, number, sweep } from '../syntax.js';
import { say } from '../terminal.js';

interface SimulateFlags extends CodeFlags, DecoderFlags, ChannelFlags, OutputFlags {
  erasures?: number[];
  trials: number;
  maxFailures?: number;
  seed: number;
  threads?: number;
  shard?: Shard;
  checkpoint?: string;
}

const CHECKPOINT_MILLISECONDS = 1000;

function shard(text: string): Shard {
  const match = /^(\d+)\/(\d+)$/.exec(text);
  if (!match) throw new InvalidArgumentError('A shard is I/N, with I from 0 to N − 1.');
  return { index: Number(match[1]), count: Number(match[2]) };
}

async function simulate(flags: SimulateFlags): Promise<void> {
  const { erasures, trials, maxFailures, seed, threads, checkpoint } = flags;
  const channel = channelOptions(flags);
  const given = LEVEL_NAMES.find((name) => flags[name]);
  if (!given && !erasures && !channel.burst)
    throw new TypeError('give --errors, --probability, --ebn0 or --erasures, or --bit-probability, or bursts');
  const level = given ?? (channel.burst ? 'probability' : 'errors');
  if (flags.bitErrors && !LEVELS[level].carriesBits)
    throw new TypeError('--bit-errors needs --ebn0 or --bit-probability');
  checkOutputs([flags.plot, flags.failures, checkpoint]);
  const saving = checkpoint === undefined ? undefined : await targetOf(checkpoint);
  // The curve is worked out while Ctrl-C still ends the process at once. It is kept for the simulation.
  const code = codeOptions(flags);
  if ('divisor' in code || code.subfield) buildShown(code);
  const signal = interruption();
  const live = new LiveTable();
  let saved = -Infinity;
  const onProgress = (result: AnyResult): void => {
    live.draw(result);
    if (saving === undefined || performance.now() - saved < CHECKPOINT_MILLISECONDS) return;
    writeCheckpoint(saving, result);
    saved = performance.now();
  };
  const result = await simulateInThreads(
    {
      ...{ code, decoder: decoderChoice(flags), trials, maxFailures, seed, shard: flags.shard },
      ...{ [level]: flags[level] ?? 0, erasures, ...channel },
    },
    {
      threads,
      signal,
      onProgress,
      resume: checkpoint !== undefined && existsSync(native(checkpoint)) ? readResult(checkpoint) : undefined,
    },
  ).finally(() => live.clear());
  try {
    if (saving !== undefined) writeCheckpoint(saving, result);
  } finally {
    await report(result, flags);
  }
  if (!result.complete)
    say(`interrupted: these are the trials done so far${checkpoint === undefined ? '' : '; the same command resumes'}`);
}

async function merge(paths: string[], flags: OutputFlags): Promise<void> {
  checkOutputs([flags.plot, flags.failures], paths);
  await report(mergeShards(paths.map(readResult)), flags);
}

async function plot(paths: string[], { output, bitErrors }: { output: string; bitErrors?: boolean }): Promise<void> {
  checkOutputs([output], paths);
  await writePlot(output, paths.map(readResult), bitErrors);
}

const BIT_ERRORS = ['--bit-errors', 'draw the bit error rates, and not the frame error rates'] as const;

function addOutputFlags(command: Command): Command {
  return command
    .option('--json', 'print the result as JSON, which merge reads')
    .addOption(new Option('--csv', 'print the points as CSV').conflicts('json'))
    .option('--plot <FILE.svg>', 'draw the failure rates, over the exact curve or its bound', file)
    .option(...BIT_ERRORS)
    .option('--failures <FILE>', 'write the first failed words of each point, for decode', file);
}

export function addCommands(program: Command): void {
  const command = addDecoderFlags(
    addCodeFlags(program.command('simulate').description('measure how often a decoder fails')),
  );
  addChannelFlags(command, '<SWEEP>')
    .option('--erasures <SWEEP>', 'the number of erasures', sweep)
    .option('--trials <N>', 'words at each point, over all shards', number, 1000)
    .option('--max-failures <N>', 'stop a point at so many unsuccessful words', number)
    .option('--seed <S>', 'the same seed gives the same counts', number, 1)
    .option('--threads <N>', 'worker threads (default: one a core)', number)
    .option('--shard <I/N>', 'run only part I of N, counting from 0', shard)
    .option('--checkpoint <FILE>', 'save progress there every second, and resume from it', file);
  addExamples(
    addOutputFlags(command).action(simulate),
    'hermitian simulate --q 4 --m 15 --decoder power --ell 2 --errors 25..28 --trials 1000 --seed 1',
    'hermitian simulate --q 5 --m 20 --probability 0.3..0.45:0.03 --max-failures 100 --trials 1e6 --plot rates.svg',
    'hermitian simulate --q 4 --k 32 --decoder chase --ebn0 4..5:0.5 --trials 10000',
    'hermitian simulate --q 16 --k 3839 --probability 0.001 --burst-probability 1e-4 --burst-length 20',
  );
  addExamples(
    addOutputFlags(
      program.command('merge').description('add up the shards of a simulation').argument('<SHARD.json...>'),
    ).action(merge),
    'hermitian merge shard-*.json --plot rates.svg',
  );
  addExamples(
    program
      .command('plot')
      .description('draw the results of several simulations in one picture')
      .argument('<RESULT.json...>')
      .requiredOption('--output <FILE.svg>', 'the picture', file)
      .option(...BIT_ERRORS)
      .action(plot),
    'hermitian plot hard.json chase.json --output rates.svg',
  );
}
