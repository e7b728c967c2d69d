// The files that flags of a code name: points, and a matrix.

import { readFileSync, statSync } from 'node:fs';
import type { Field, Word } from '../field/field.js';
import { native } from '../files/disk/paths.js';
import { doing } from '../io-errors.js';
import { say } from './terminal.js';
import { InputError, LengthError } from './words/input-error.js';
import { WordReader } from './words/reader.js';
import type { ReadWord, WordShape } from './words/word-builder.js';

const MAX_BYTES = 2 ** 28;

function bytesOf(path: string): Buffer {
  const stats = statSync(native(path));
  if (stats.isDirectory() || stats.size > MAX_BYTES)
    throw new Error(`${path} is no file of at most ${MAX_BYTES} bytes`);
  return doing(`read ${path}`, () => readFileSync(native(path)));
}

/** Without a length, the words must all be as long as the first. */
function wordsIn(
  path: string,
  bytes: Buffer,
  field: Field,
  kind: WordShape['kind'],
  length?: number,
): [ReadWord[], header?: string] {
  const reader = new WordReader({ field, kind, length: length ?? 1 });
  const words = [];
  try {
    for (const chunk of [bytes, undefined]) for (const word of reader.push(chunk)) words.push(word);
  } catch (error) {
    if (error instanceof LengthError && length === undefined && words.length === 0)
      return wordsIn(path, bytes, field, kind, error.count);
    throw error instanceof InputError ? new Error(`${path}: ${error.message}`) : error;
  }
  for (const warning of reader.warnings) say(`warning: ${path}: ${warning}`);
  return [words, reader.header];
}

export function readMatrix(path: string, field: Field): Word[] {
  const [rows] = wordsIn(path, bytesOf(path), field, 'row');
  if (rows.length === 0) throw new Error(`${path} holds no row`);
  return rows.map(({ symbols }) => symbols);
}

/** Elements, in one row or one column. */
export function readElements(path: string, field: Field): number[] {
  const rows = readMatrix(path, field);
  if (rows.length > 1 && rows[0].length > 1)
    throw new Error(
      `${path} has ${rows.length} rows of ${rows[0].length} elements, but must have one row or one column`,
    );
  return rows.flatMap((row) => Array.from(row));
}

/** A line of three integers: the first two with what precedes them, their separator, the third, and what follows. */
const PROJECTIVE = /^([\s[(]*\d+([ \t]*[,;:\t ][ \t]*)\d+)\2(\d+)([\])\s,]*)$/;

/** Each point is read as a word of two symbols. With a divisor, a line of three integers is a point X Y Z. */
function readPairs(path: string, field: Field, projective: boolean): ArrayLike<number>[] {
  let bytes = bytesOf(path);
  const thirds = new Map<number, number>();
  if (projective) {
    const lines = bytes.toString('latin1').split('\n');
    for (const [index, line] of lines.entries()) {
      const [, pair, , third, end] = PROJECTIVE.exec(line) ?? [];
      if (pair === undefined) continue;
      thirds.set(index + 1, Number(third));
      lines[index] = pair.replace(':', ',') + end;
    }
    bytes = Buffer.from(lines.join('\n'), 'latin1');
  }
  const [words, header] = wordsIn(path, bytes, field, 'point', 2);
  // A header may put the columns in the other order.
  if (/^\W*y\W+x\W*$/i.test(header ?? '')) for (const { symbols } of words) symbols.reverse();
  return words.map(({ symbols, line }) => (thirds.has(line) ? [...symbols, thirds.get(line) as number] : symbols));
}

/** On the line, a file that does not hold points with y = 0 holds their x alone. */
export function readPoints(
  path: string,
  field: Field,
  projective: boolean,
  isLine: boolean,
): ArrayLike<number>[] | number[] {
  let problem: unknown;
  try {
    const pairs = readPairs(path, field, projective);
    if (!isLine || pairs.length > 1 || pairs[0]?.[1] === 0) return pairs;
  } catch (error) {
    if (!isLine) throw error;
    problem = error;
  }
  try {
    return readElements(path, field);
  } catch (error) {
    throw problem ?? error;
  }
}
