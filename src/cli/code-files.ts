// The files that flags of a code name: points, and a matrix.

import { stripVTControlCharacters } from 'node:util';
import type { Field, Word } from '../field/field.js';
import { isAlist, readAlist } from './matrices/alist.js';
import { isMarket, readMarket } from './matrices/market.js';
import { isNpy, readNpy } from './matrices/npy.js';
import { rowsInText, withoutIndex } from './matrices/text.js';
import { say } from './terminal.js';
import { MAX_FILE_BYTES, readWholeFile } from './whole-file.js';
import { InputError, LengthError } from './words/input-error.js';
import { LineSplitter } from './words/lines.js';
import { WordReader } from './words/reader.js';
import type { ReadWord, WordShape } from './words/word-builder.js';

/** Runs `read` on a file's bytes, and names the file in what it refuses. */
function inFile<T>(path: string, read: (bytes: Buffer) => T): T {
  const bytes = readWholeFile(path);
  try {
    return read(bytes);
  } catch (error) {
    throw error instanceof InputError || error instanceof RangeError ? new Error(`${path}: ${error.message}`) : error;
  }
}

function linesOf(bytes: Buffer): string[] {
  if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04')
    throw new RangeError('this is an archive, such as .npz or .xlsx; save the matrix as .npy, Matrix Market or CSV');
  const splitter = new LineSplitter(MAX_FILE_BYTES);
  // Text that was copied from a terminal or a web page may have colours and other spaces.
  return [...splitter.push(bytes), ...splitter.push()].map((text) =>
    stripVTControlCharacters(text).replace(/[^\S\t ]/g, ' '),
  );
}

/** Without a length, the words must all be as long as the first. */
function wordsIn(
  path: string,
  lines: string[],
  field: Field,
  kind: WordShape['kind'],
  length?: number,
): [ReadWord[], header?: string] {
  const reader = new WordReader({ field, kind, length: length ?? 1 });
  const words = [];
  try {
    for (const chunk of [Buffer.from(`${lines.join('\n')}\n`), undefined])
      for (const word of reader.push(chunk)) words.push(word);
  } catch (error) {
    if (error instanceof LengthError && length === undefined && words.length === 0)
      return wordsIn(path, lines, field, kind, error.count);
    throw error;
  }
  for (const warning of reader.warnings) say(`warning: ${path}: ${warning}`);
  return [words, reader.header];
}

function rowsIn(path: string, lines: string[], field: Field): Word[] {
  const [rows] = wordsIn(path, lines, field, 'row');
  if (rows.length === 0) throw new Error(`${path} holds no row`);
  return rows.map(({ symbols }) => symbols);
}

export function readMatrix(path: string, field: Field, areChecks: boolean): Word[] {
  return inFile(path, (bytes) => {
    if (isNpy(bytes)) return readNpy(bytes, field);
    const lines = linesOf(bytes);
    if (isMarket(lines)) return readMarket(lines, field);
    if (!isAlist(lines)) return rowsInText(lines, field, (rows) => rowsIn(path, rows, field));
    if (areChecks) return readAlist(lines, field);
    throw new RangeError('this is an alist, which is a parity-check matrix; give it to --check-matrix');
  });
}

/** A column of distinct elements without its header, which is a name, or the 0 that pandas gives a series without one. */
function withoutHeader(path: string, lines: string[]): string[] {
  const cells = lines.map((text) => text.replace(/#.*|["\s]/g, ''));
  const first = cells.findIndex(Boolean);
  const rest = cells.slice(first + 1).filter(Boolean);
  if (
    rest.length === 0 ||
    !rest.every((cell) => /^\d+(?:\.0+)?$/.test(cell)) ||
    lines.some((text) => /\d\s+\d/.test(text))
  )
    return lines;
  if (/^[A-Za-z_]\w*$/.test(cells[first]) && cells[first] !== 'a') return lines.with(first, '');
  if (cells[first] !== '0') return lines;
  const isHeader = rest.some((cell) => Number(cell) === 0);
  say(
    isHeader
      ? `warning: ${path}: line ${first + 1} was skipped as the header of a pandas series`
      : `warning: ${path}: the 0 on line ${first + 1} was read as a point; if it is the header of a pandas series, save with header=False`,
  );
  return isHeader ? lines.with(first, '') : lines;
}

/** Elements, in one row or one column. */
export function readElements(path: string, field: Field): number[] {
  const rows = inFile(path, (bytes) =>
    isNpy(bytes) ? readNpy(bytes, field) : rowsIn(path, withoutHeader(path, withoutIndex(linesOf(bytes))), field),
  );
  if (rows.length > 1 && rows[0].length > 1)
    throw new Error(
      `${path} has ${rows.length} rows of ${rows[0].length} elements, but must have one row or one column`,
    );
  return rows.flatMap((row) => Array.from(row));
}

/** A line of three integers: the first two with what precedes them, their separator, the third, and what follows. */
const PROJECTIVE = /^([\s[(]*\d+([ \t]*[,;:\t ][ \t]*)\d+)\2(\d+)([\])\s,]*)$/;

/** Each point is read as a word of two symbols. With a divisor, a line of three integers is a point X Y Z. */
function readPairs(path: string, bytes: Buffer, field: Field, projective: boolean): ArrayLike<number>[] {
  if (isNpy(bytes)) return readNpy(bytes, field);
  const lines = withoutIndex(linesOf(bytes));
  const thirds = new Map<number, number>();
  for (const [index, line] of projective ? lines.entries() : []) {
    const [, pair, , third, end] = PROJECTIVE.exec(line) ?? [];
    if (pair === undefined) continue;
    thirds.set(index + 1, Number(third));
    lines[index] = pair.replace(':', ',') + end;
  }
  const [words, header] = wordsIn(path, lines, field, 'point', 2);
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
    const pairs = inFile(path, (bytes) => readPairs(path, bytes, field, projective));
    if (!isLine || (pairs[0]?.length > 1 && (pairs.length > 1 || (pairs[0].length <= 3 && pairs[0][1] === 0))))
      return pairs;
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
