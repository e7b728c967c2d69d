#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { explain } from '../io-errors.js';
import { followFirstProcess, needsRestart, restart } from './address-limit.js';
import { exactArguments } from './arguments.js';
import { dieIfInterrupted, surviveHangUpIfDetached } from './signals.js';
import { addExamples } from './syntax.js';
// The command `hermitian`. Exit status: 0 done; 1 a word or a file is bad; 2 bad usage, bad input or an I/O error.
import { print, say } from './terminal.js';

const GROUPS: [string[], () => Promise<{ addCommands(program: Command): void }>][] = [
  [['info'], () => import('./commands/info.js')],
  [['distance', 'matrix'], () => import('./commands/distance.js')],
  [['encode', 'corrupt'], () => import('./commands/words.js')],
  [['decode'], () => import('./commands/decode.js')],
  [['simulate', 'merge', 'plot'], () => import('./commands/simulate.js')],
  [['compare'], () => import('./commands/compare.js')],
  [['pack', 'unpack'], () => import('./commands/bytes.js')],
  [['protect', 'verify', 'repair'], () => import('./commands/files.js')],
];

surviveHangUpIfDetached();
// A failed write is reported to its caller.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
/** The help or the version, which is printed like any other output once the parser has stopped. */
let answer = '';
const program = new Command('hermitian')
  .description(
    'Hermitian, Reed–Solomon and other error-correcting codes: examine, encode, decode, simulate, and protect files.',
  )
  .version(version)
  .exitOverride()
  .configureOutput({
    outputError: () => {},
    writeOut: (text) => {
      answer += text;
    },
  });
// Loading only the command that runs halves the time to start.
const named = GROUPS.filter(([names]) => names.includes(process.argv[2]));
for (const [, load] of named.length > 0 ? named : GROUPS) (await load()).addCommands(program);
addExamples(
  program,
  'hermitian info --q 4 --m 15',
  'echo 8 8 9 9 13 8 1 8 9 7 | hermitian encode --q 4 --m 15 |',
  '  hermitian corrupt --q 4 --m 15 --errors 26 |',
  '  hermitian decode --q 4 --m 15 --decoder gs --radius 26',
  'hermitian protect photos.tar',
  'hermitian decode --help',
);

try {
  const [name, topic] = process.argv.slice(2);
  if (name === undefined) throw new Error('give a command; "hermitian --help" lists them');
  if (
    name === 'help' &&
    /^[^-]/.test(topic ?? '') &&
    topic !== 'help' &&
    !GROUPS.some(([names]) => names.includes(topic))
  ) {
    throw new Error(`unknown command '${topic}'; "hermitian --help" lists them`);
  }
  await (needsRestart() ? restart() : program.parseAsync(exactArguments(followFirstProcess()))).catch((error) => {
    if (error instanceof CommanderError && error.exitCode === 0) return print(answer);
    throw error;
  });
} catch (error) {
  say(
    error instanceof CommanderError
      ? error.message
          .replace(/^error: /, '')
          .replace('\n', ' ')
          .replace('(outputHelp)', 'give a command')
      : explain(error),
  );
  process.exitCode = 2;
}
dieIfInterrupted();
