// The commands that turn words into words: encode and corrupt.

import { randomInt } from 'node:crypto';
import type { Command } from 'commander';
import { checkInteger } from '../../arguments.js';
import { Framing } from '../../bytes/framing.js';
import type { Word } from '../../field/field.js';
import type { LinearCode } from '../../linear/linear-code.js';
import { structureOf } from '../../linear/linear-code.js';
import { checkChannel } from '../../simulation/channel.js';
import { damage, randomByTrial } from '../../simulation/damage.js';
import type { CodeFlags } from '../code-flags.js';
import { addCodeFlags, buildShown, codeOptions } from '../code-flags.js';
import { groupsOf, printEach } from '../filter.js';
import { notationFlag } from '../flags.js';
import type { FrameFlags } from '../frames.js';
import { addFrameFlags, convertFrames, frameOptions, isBinary } from '../frames.js';
import { addExamples, number } from '../syntax.js';
import { wordReader } from '../words/choice.js';
import { InputError } from '../words/input-error.js';
import { wordFormatter } from '../words/notation.js';
import type { WordShape } from '../words/word-builder.js';

type WordFlags = CodeFlags & FrameFlags;

function setUp(
  flags: WordFlags,
  kind: WordShape['kind'],
): { code: LinearCode; shape: WordShape; format: ReturnType<typeof wordFormatter> } {
  const code = buildShown(codeOptions(flags));
  const { field } = structureOf(code).alphabet;
  return {
    code,
    shape: { field, kind, length: kind === 'message' ? code.k : code.n },
    format: wordFormatter(field, flags.notation),
  };
}

async function encode(file: string | undefined, flags: WordFlags): Promise<void> {
  const { code, shape, format } = setUp(flags, 'message');
  if (code.k === 0) throw new RangeError('this code has dimension 0, so it has no message to encode');
  if (isBinary(flags)) {
    const framing = new Framing(code, frameOptions(flags));
    return convertFrames(file, framing.dataBytes, (piece, first) => framing.encode(piece, first));
  }
  await printEach(
    groupsOf(file, wordReader(shape, flags.notation), 'message'),
    () =>
      ([{ symbols }]) =>
        format(code.encode(symbols)),
  );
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
  const randomOf = randomByTrial(seed, channel);
  if (isBinary(flags)) {
    if (channel.erasures > 0 || flags.depth !== 1)
      throw new TypeError(
        'with --binary, each word gets its own errors, and none can be marked as erased; give only --errors',
      );
    const framing = new Framing(code, frameOptions(flags));
    const damaged = (word: Word, number: number): Word => {
      damage([word], code.field.size, channel, randomOf(number), positions.slice());
      return word;
    };
    return convertFrames(file, framing.frameBytes, (piece, first) => framing.mapWords(piece, damaged, first));
  }
  const groups = groupsOf(file, wordReader(shape, flags.notation), 'word', checkInteger('depth', flags.depth, 1));
  await printEach(groups, () => (group) => {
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
    addFrameFlags(
      addCodeFlags(
        program.command(name).description(description).argument('[FILE]', 'the input (default: standard input)'),
      ),
    );

  addExamples(
    command('encode', 'turn messages into codewords').addOption(notationFlag()).action(encode),
    'echo 8 8 9 9 13 8 1 8 9 7 | hermitian encode --q 4 --m 15',
    'hermitian encode --q 16 --k 3582 --systematic --notation sage messages.csv',
    'hermitian encode --bch --n 4200 --t 8 --convention linux --binary sectors.bin',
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
