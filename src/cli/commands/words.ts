// The commands that turn words into words: encode, corrupt and decode.

import { randomInt } from 'node:crypto';
import { type Command, Option } from 'commander';
import { checkInteger } from '../../arguments.js';
import { buildCode } from '../../code/hermitian-code.js';
import type { OnePointCode } from '../../code/one-point-code.js';
import { internalsOf } from '../../code/one-point-code.js';
import { buildDecoder } from '../../decoders/choice.js';
import { checkChannel, damage, randomFor } from '../../simulation/channel.js';
import type { CodeFlags } from '../code-flags.js';
import { addCodeFlags, codeOptions } from '../code-flags.js';
import { filterWords } from '../filter.js';
import { addDecoderFlags, type DecoderFlags, decoderChoice, notationFlag } from '../flags.js';
import { addExamples, number } from '../syntax.js';
import { ProgressBar, say } from '../terminal.js';
import { InputError } from '../words/input-error.js';
import { type Notation, wordFormatter } from '../words/notation.js';
import type { WordShape } from '../words/word-builder.js';

type WordFlags = CodeFlags & { notation: Notation };

function setUp(
  flags: WordFlags,
  kind: WordShape['kind'],
): { code: OnePointCode; shape: WordShape; format: ReturnType<typeof wordFormatter> } {
  const code = buildCode(codeOptions(flags));
  const { field } = internalsOf(code).curve;
  return {
    code,
    shape: { field, kind, length: kind === 'message' ? code.k : code.n },
    format: wordFormatter(field, flags.notation),
  };
}

async function encode(file: string | undefined, flags: WordFlags): Promise<void> {
  const { code, shape, format } = setUp(flags, 'message');
  await filterWords(file, shape, ({ symbols }) => format(code.encode(symbols)));
}

async function corrupt(
  file: string | undefined,
  flags: WordFlags & { errors?: number; erasures?: number; seed?: number },
): Promise<void> {
  const { code, shape, format } = setUp(flags, 'word');
  if ((flags.errors ?? flags.erasures) === undefined) throw new TypeError('give --errors, --erasures or both');
  const channel = checkChannel({ errors: flags.errors ?? 0, erasures: flags.erasures ?? 0, probability: null }, code.n);
  const seed = checkInteger('seed', flags.seed ?? randomInt(2 ** 47), 0);
  const needed = (channel.errors ?? 0) + channel.erasures;
  const positions = new Int32Array(code.n).map((_, i) => i);
  let count = 0;
  await filterWords(file, shape, ({ symbols, erasures, line }) => {
    const erased = new Set(erasures);
    const pool = erased.size === 0 ? positions.slice() : positions.filter((position) => !erased.has(position));
    if (pool.length < needed)
      throw new InputError(line, 1, `${needed} symbols are to be damaged, but only ${pool.length} are not erased`);
    return format(
      symbols,
      erasures.concat(damage(symbols, code.field.size, channel, randomFor(seed, channel, count++), pool)),
    );
  });
}

async function decode(
  file: string | undefined,
  flags: WordFlags & DecoderFlags & { output: 'message' | 'codeword'; json?: boolean },
): Promise<void> {
  const { code, shape, format } = setUp(flags, 'word');
  const { decoder } = buildDecoder(code, decoderChoice(flags));
  const bar = new ProgressBar();
  let words = 0;
  let failures = 0;
  let first = '';
  const onProgress = process.stderr.isTTY
    ? (fraction: number): void => bar.update(`decoding word ${words}`, fraction)
    : undefined;
  await filterWords(file, shape, ({ symbols, erasures, line }) => {
    words++;
    if (onProgress) bar.clear();
    const result = decoder.decode(symbols, erasures.length > 0 || onProgress ? { erasures, onProgress } : undefined);
    if (onProgress) bar.clear();
    if (!result.ok) {
      failures++;
      first ||= `line ${line} (${result.reason.replaceAll('-', ' ')})`;
      process.exitCode = 1;
    }
    if (flags.json)
      return JSON.stringify(result, (_, value) =>
        ArrayBuffer.isView(value) ? Array.from(value as Uint8Array) : value,
      );
    return result.ok ? format(result[flags.output]) : 'FAILED';
  });
  if (failures > 0) say(`${failures} of ${words} words did not decode, the first on ${first}`);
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
      .option('--seed <S>', 'makes the damage repeatable (default: random)', number)
      .addOption(notationFlag())
      .action(corrupt),
    'hermitian corrupt --q 4 --m 15 --errors 20 --erasures 3 --seed 1 codewords.txt',
  );
  addExamples(
    addDecoderFlags(command('decode', 'recover messages from damaged words; ? is an erased symbol'))
      .addOption(
        new Option('--output <WHAT>', 'what to print, or else FAILED')
          .choices(['message', 'codeword'])
          .default('message'),
      )
      .addOption(notationFlag())
      .option('--json', 'print the whole result, one a line')
      .action(decode),
    'hermitian decode --q 4 --m 15 received.txt',
    'hermitian decode --q 4 --m 15 --decoder power received.txt',
    'hermitian decode --q 4 --m 15 --decoder gs --radius 26 --json received.txt',
  );
}
