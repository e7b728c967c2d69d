// The commands that turn words into words: encode and corrupt.

import { randomInt } from 'node:crypto';
import type { Command } from 'commander';
import { checkInteger } from '../../arguments.js';
import type { LinearCode } from '../../code/linear-code.js';
import { partsOf } from '../../code/parts.js';
import { checkChannel, damage, randomByTrial } from '../../simulation/channel.js';
import type { CodeFlags } from '../code-flags.js';
import { addCodeFlags, buildShown, codeOptions } from '../code-flags.js';
import { groupsOf, printEach } from '../filter.js';
import { notationFlag } from '../flags.js';
import { addExamples, number } from '../syntax.js';
import { InputError } from '../words/input-error.js';
import { type Notation, wordFormatter } from '../words/notation.js';
import { WordReader } from '../words/reader.js';
import type { WordShape } from '../words/word-builder.js';

type WordFlags = CodeFlags & { notation: Notation };

function setUp(
  flags: WordFlags,
  kind: WordShape['kind'],
): { code: LinearCode; shape: WordShape; format: ReturnType<typeof wordFormatter> } {
  const code = buildShown(codeOptions(flags));
  const { field } = partsOf(code).alphabet;
  return {
    code,
    shape: { field, kind, length: kind === 'message' ? code.k : code.n },
    format: wordFormatter(field, flags.notation),
  };
}

async function encode(file: string | undefined, flags: WordFlags): Promise<void> {
  const { code, shape, format } = setUp(flags, 'message');
  await printEach(groupsOf(file, new WordReader(shape), 'message'), ([{ symbols }]) => format(code.encode(symbols)));
}

async function corrupt(
  file: string | undefined,
  flags: WordFlags & { errors?: number; erasures?: number; depth: number; seed?: number },
): Promise<void> {
  const { code, shape, format } = setUp(flags, 'word');
  if ((flags.errors ?? flags.erasures) === undefined) throw new TypeError('give --errors, --erasures or both');
  const channel = checkChannel({ errors: flags.errors ?? 0, erasures: flags.erasures ?? 0, probability: null }, code.n);
  const seed = checkInteger('seed', flags.seed ?? randomInt(2 ** 47), 0);
  const needed = (channel.errors ?? 0) + channel.erasures;
  const positions = new Int32Array(code.n).map((_, i) => i);
  let count = 0;
  const groups = groupsOf(file, new WordReader(shape), 'word', checkInteger('depth', flags.depth, 1));
  const randomOf = randomByTrial(seed, channel);
  await printEach(groups, (group) => {
    const erased = new Set(group.flatMap(({ erasures }) => erasures));
    const pool = erased.size === 0 ? positions.slice() : positions.filter((position) => !erased.has(position));
    if (pool.length < needed)
      throw new InputError(
        group[0].line,
        1,
        `${needed} symbols are to be damaged, but only ${pool.length} are not erased`,
      );
    const words = group.map(({ symbols }) => symbols);
    const added = damage(words, code.field.size, channel, randomOf(count++), pool);
    return group.map(({ symbols, erasures }) => format(symbols, erasures.concat(added))).join('\n');
  });
}

export function addCommands(program: Command): void {
  const command = (name: string, description: string): Command =>
    addCodeFlags(
      program.command(name).description(description).argument('[FILE]', 'the input (default: standard input)'),
    );

  addExamples(
    command('encode', 'turn messages into codewords').addOption(notationFlag()).action(encode),
    'echo 8 8 9 9 13 8 1 8 9 7 | hermitian encode --q 4 --m 15',
    'hermitian encode --q 16 --k 3582 --systematic --notation sage messages.csv',
  );
  addExamples(
    command('corrupt', 'add random errors and erasures to words')
      .option('--errors <E>', 'change exactly so many symbols of each word', number)
      .option('--erasures <E>', 'replace so many others by ?', number)
      .option('--depth <H>', 'damage so many words at a time at the same positions', number, 1)
      .option('--seed <S>', 'makes the damage repeatable (default: random)', number)
      .addOption(notationFlag())
      .action(corrupt),
    'hermitian corrupt --q 4 --m 15 --errors 20 --erasures 3 --seed 1 codewords.txt',
  );
}
