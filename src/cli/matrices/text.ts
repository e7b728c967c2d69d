// Finds the rows of a matrix in text, as programs print it or as their source has it. Each step rewrites the lines, and keeps
// their numbers, until the reader of words can take a row for a word.

import { describe } from '../../arguments.js';
import type { Field, Word } from '../../field/field.js';
import { range } from '../../integers.js';
import { countsColumns } from '../words/heading.js';
import { InputError } from '../words/input-error.js';
import { checkStatedField } from './entries.js';

/** What comes before the first bracket in source code: a declaration, a name, and a constructor with a field and perhaps a size. */
const PREAMBLE =
  /^\s*(?:[\w\s:<>*.]+(?:\[\w*\]\s*)*:?=\s*(?=[\w.]*[[{(]))?(?:([Mm]atrix\()\s*(?:\w+\([^()]*\)|[A-Za-z_]\w*)\s*,\s*(?:(\d+)\s*,\s*(\d+)\s*,\s*)?)?/;
/** Lines that say what follows: GAP's name for the generator, Magma's headings, and the rules of SageMath's blocks. */
const CAPTION =
  /^\s*(?:z = Z\(.*|\[\d+, \d+.*\b[Cc]ode\b.*|(?:Generator|Parity[- ]check) matrix:|\[[-+]{3,}\]|%.*)\s*$/;

/** Without source code and captions. A constructor may have stated the number of rows and columns. */
function withoutSource(lines: readonly string[], field: Field): { lines: string[]; size?: number[] } {
  let size: number[] | undefined;
  const stripped = lines.map((given, index) => {
    if (!/[A-Za-z%|{}/]|\[-|[\])];|(?:^|\s)\.(?:\s|$)/.test(given)) return given;
    const [preamble, call, ...sides] = PREAMBLE.exec(given) as RegExpExecArray;
    const isCaption = CAPTION.test(given) || /^\s*(?:#|\/\/)/.test(given);
    checkStatedField(field, isCaption ? given : preamble, index + 1);
    if (/^\s*z = Z/.test(given) && !field.isConway)
      throw new InputError(
        index + 1,
        1,
        "GAP's elements are on the Conway polynomial, but the code is not; leave out --modulus",
      );
    if (isCaption && !/^\s*#/.test(given)) return '';
    if (sides[0]) size = sides.map(Number);
    return `${(call ? '(' : '').padStart(preamble.length)}${given.slice(preamble.length)}`
      .replace(/\/\/.*|\/\*.*?\*\//g, '')
      .replace(/[{}|]/g, (sign) => ({ '{': '[', '}': ']' })[sign] ?? ' ')
      .replace(/(?<=^|\s)\.(?=\s|$)/g, '0')
      .replace(/(?<=[\])]);+\s*$/, '');
  });
  return { lines: stripped, size };
}

const isData = (text: string): boolean => /^\s*[^\s#]/.test(text);
const cellsOf = (text: string): string[] =>
  text.split(/[,;\t]/.test(text) ? /[,;\t]/ : / +/).map((cell) => cell.replaceAll('"', '').trim());

/** pandas and R write the names of the rows in a first column, under an empty or a missing header. */
export function withoutIndex(lines: readonly string[]): string[] {
  const top = lines.findIndex(
    (text, index) => /^\s*(?:""|)[,;\t]"?\w|^"[A-Za-z]/.test(text) && isData(lines[index + 1] ?? ''),
  );
  const body = lines.slice(top + 1).filter(isData);
  if (top < 0 || /[[(]/.test(lines[top])) return [...lines];
  const [names, width] = [cellsOf(lines[top]), cellsOf(body[0]).length];
  const isIndexed = names[0] === '' ? names.length === width : names.length === width - 1 && body[0][0] === '"';
  if (!isIndexed || body.some((text) => cellsOf(text)[0] === '')) return [...lines];
  // A header of numbers says no more than that there is one.
  const header = names.some((name) => /[A-Za-z]/.test(name)) ? names.filter(Boolean).join() : '';
  return lines.map((text, index) =>
    index < top || !isData(text) ? text : index === top ? header : text.replace(/^\s*(?:"[^"]*"|[^,;\t ]*)[,;\t ]/, ''),
  );
}

/** Refuses a table whose first row or column may be data or may not. */
function refuseDoubtfulTable(lines: readonly string[], { size }: Field): void {
  const rows = lines.flatMap((text, index) =>
    isData(text) && /[,;\t]/.test(text) ? [{ text, cells: cellsOf(text), line: index + 1 }] : [],
  );
  if (rows.length < 2) return;
  const [{ text, cells, line }, ...body] = rows;
  if (cells.length <= size && countsColumns(text, cells.length))
    throw new InputError(
      line,
      1,
      'this may be a row, or a header that numbers the columns; save without the header, or put each row in brackets',
    );
  const stemOf = (name = ''): string => name.replace(/\d+$/, '');
  const isCounting = [0, 1].some((first) => body.every((row, i) => row.cells[0] === String(first + i)));
  if (
    isCounting &&
    /^[A-Za-z]/.test(cells[0]) &&
    stemOf(cells[0]) !== stemOf(cells[1]) &&
    stemOf(cells[1]) === stemOf(cells[2])
  )
    throw new InputError(
      line,
      1,
      `the column ${describe(cells[0])} may be an index or a position; save without the index, or without the header`,
    );
}

/** Over a field of up to nine elements, a row may be its digits without spaces. */
function withSpacedDigits(lines: readonly string[], { size }: Field): string[] {
  const runs = lines.filter((text) => isData(text) && !/\p{L}/u.test(text));
  if (!runs.every((text) => /^\s*"?\d\d+"?\s*$/.test(text))) return [...lines];
  if (size < 10) return lines.map((text) => (/\p{L}|#/u.test(text) ? text : [...text.replace(/[\s"]/g, '')].join(' ')));
  const padded = lines.findIndex((text) => /^\s*0\d/.test(text));
  if (padded >= 0)
    throw new InputError(padded + 1, 1, `over GF(${size}) this may be one symbol or several; put spaces between them`);
  return [...lines];
}

/** In a single pair of brackets that spans lines, each line is a row. */
function withoutOuterBrackets(lines: readonly string[]): string[] {
  const bare = lines.map((text) => text.replace(/#.*/, ''));
  const [first, last] = [
    bare.findIndex((text) => text.includes('[')),
    bare.findLastIndex((text) => text.includes(']')),
  ];
  const inner = bare.slice(first, last + 1).join('\n');
  if (first < 0 || last <= first || inner.split('[').length > 2 || inner.includes(';')) return [...lines];
  return lines.map((text, index) => (index < first || index > last ? text : bare[index].replace(/^.*\[|\].*$/g, '')));
}

/** `read` gives the words of some lines, which are all as long as the first. */
export function rowsInText(given: readonly string[], field: Field, read: (lines: string[]) => Word[]): Word[] {
  const { lines, size } = withoutSource(withoutIndex(given), field);
  refuseDoubtfulTable(lines, field);
  const rows = read(size ? lines : withoutOuterBrackets(withSpacedDigits(lines, field)));
  if (!size) return rows;
  const [count, length] = size;
  if (rows.length === count && rows[0].length === length) return rows;
  if (rows.length === 1 && rows[0].length === count * length)
    return range(0, count).map((row) => rows[0].slice(row * length, (row + 1) * length));
  throw new RangeError(
    `the stated size is ${count} × ${length}, but the entries are ${rows.length} × ${rows[0]?.length ?? 0}`,
  );
}
