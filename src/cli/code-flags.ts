// The flags that name a code.

import { readFileSync, statSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { checkFieldSize, checkQ } from '../arguments.js';
import type { CodeOptions } from '../code/hermitian-code.js';
import type { OnePointOptions } from '../code/one-point-code.js';
import type { CommonCodeOptions } from '../code/options.js';
import type { Word } from '../field/field.js';
import { workspaceFor } from '../field/workspace.js';
import { native } from '../files/disk/paths.js';
import { doing } from '../io-errors.js';
import { number } from './syntax.js';
import { say } from './terminal.js';
import { InputError } from './words/input-error.js';
import { WordReader } from './words/reader.js';

export interface CodeFlags extends Omit<CommonCodeOptions, 'points' | 'multipliers'> {
  q?: number;
  field?: number;
  curve?: string;
  points?: string;
}

const MAX_POINTS_BYTES = 2 ** 28;

export function addCodeFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--q <Q>', 'a Hermitian code over GF(q²), for a prime power from 2 to 256')
        .argParser(number)
        .conflicts(['field', 'curve']),
    )
    .option('--field <SIZE>', 'instead of --q: the size of the field, up to 65536', number)
    .option('--curve <EQUATION>', 'with --field: line, or a C_ab curve such as "y^2 = x^3 + a*x + 1"')
    .option('--m <M>', 'the greatest pole order', number)
    .option('--k <K>', 'the length of a message, instead of --m', number)
    .option('--distance <D>', 'the improved code of this distance, instead of --m', number)
    .option('--n <N>', 'the length of a codeword: the first so many points (default: all)', number)
    .addOption(new Option('--points <FILE>', 'the points in their order, each as two symbols x y').conflicts('n'))
    .option('--systematic', 'put the message itself into the codeword');
}

/** Each point is read as a word of two symbols. */
function readPoints(path: string, size: number): Word[] {
  const stats = statSync(native(path));
  if (stats.isDirectory() || stats.size > MAX_POINTS_BYTES)
    throw new Error(`${path} is no file of at most ${MAX_POINTS_BYTES} bytes`);
  const reader = new WordReader({ field: workspaceFor(size).field, kind: 'point', length: 2 });
  try {
    const points = [...reader.push(doing(`read ${path}`, () => readFileSync(native(path)))), ...reader.push()].map(
      ({ symbols }) => symbols,
    );
    for (const warning of reader.warnings) say(`warning: ${path}: ${warning}`);
    // A header may put the columns in the other order.
    return /^\W*y\W+x\W*$/i.test(reader.header ?? '') ? points.map((point) => point.reverse()) : points;
  } catch (error) {
    throw error instanceof InputError ? new Error(`${path}: ${error.message}`) : error;
  }
}

export function codeOptions({
  q,
  field,
  curve,
  m,
  k,
  distance,
  n,
  points,
  systematic,
}: CodeFlags): CodeOptions | OnePointOptions {
  if (q === undefined && (field === undefined || curve === undefined))
    throw new TypeError('give --q, or --field and --curve');
  if ([m, k, distance].filter((value) => value !== undefined).length !== 1) {
    throw new TypeError('give exactly one of --m and --k, or else --distance');
  }
  const listed =
    points === undefined ? undefined : readPoints(points, q === undefined ? checkFieldSize(field) : checkQ(q) ** 2);
  const common = { m, k, distance, n, points: listed, systematic };
  return q === undefined ? { field: field as number, curve: curve as string, ...common } : { q, ...common };
}
