// What MATLAB and Octave print around a matrix: its name, its size, its field, and headings over blocks of its columns.

import type { Field } from '../../field/field.js';
import { range } from '../../integers.js';
import { InputError } from './input-error.js';

const NAME = /^\s*(?:\w+|Array elements) =\s*$/;
const FIELD = /^\s*(?:\w+ =\s*)?GF\((\d+)(?:\^(\d+))?\) array\.(?: *Primitive polynomial = *([D\d^+ ]+))?/i;
/** The factor that all numbers of a printed matrix share. */
const SCALE = /^\s*1\.0+(e[-+]\d+) \*\s*$/;
/** The size and class of an array, as in `1×4 uint32 row vector`. */
const SHAPE = /^\s*\d+ ?[×x] ?\d+ (?:u?int\d+|single|double|logical|gf) (?:row vector|column vector|matrix|array)\s*$/;
const COLUMNS = /^\s*Columns? (\d+)(?: (?:through|and|to) (\d+))?:?\s*$/;

/** Lines with their numbers. */
type Lines = [text: string, line: number][];

function checkField(
  { size, characteristic, degree, modulus, isConway }: Field,
  [, base, exponent = '1', polynomial]: string[],
  line: number,
): void {
  const order = Number(base) ** Number(exponent);
  if (order !== size) throw new InputError(line, 1, `this array is over GF(${order}), not GF(${size})`);
  if (polynomial === undefined || characteristic !== 2) return;
  const ours = range(0, degree + 1)
    .filter((i) => modulus[i] === 1)
    .map((i) => (i > 1 ? `D^${i}` : i === 1 ? 'D' : '1'))
    .reverse()
    .join('+');
  if (polynomial.replaceAll(' ', '') === ours) return;
  const option = polynomial.trim().replaceAll('D', 'x');
  throw new InputError(
    line,
    1,
    `the polynomial ${polynomial.trim()} is not the ${isConway ? 'Conway polynomial' : 'modulus'} ${ours} of GF(${size}), so these integers mean other elements; if the code is on that polynomial, pass --modulus "${option}"`,
  );
}

/** Passes on other lines as they are. The rows of a wrapped matrix are held back until it is complete. */
export class MatlabLines {
  private readonly field: Field | undefined;
  private exponent: string | undefined;
  private rows: Lines = [];
  /** The columns of the blocks so far, and how many rows the latest has had. */
  private columns = 0;
  private row = 0;
  private firstBlock = false;

  /** With a field, an array that names another is refused. */
  constructor(field?: Field) {
    this.field = field;
  }

  push(printed: string, line: number): Lines {
    const scale = SCALE.exec(printed);
    if (scale) {
      this.exponent = scale[1];
      return this.end(line);
    }
    const text =
      this.exponent && !COLUMNS.test(printed) ? printed.replace(/(?<=\.\d+)(?=\s|$)/g, this.exponent) : printed;
    const wordy = /^\s*\p{L}/u.test(text);
    const heading = wordy ? COLUMNS.exec(text) : null;
    if (heading) return this.startBlock(Number(heading[1]), Number(heading[2] ?? heading[1]), line);
    const field = wordy ? FIELD.exec(text) : null;
    if (field && this.field) checkField(this.field, field, line);
    if (field || SHAPE.test(text) || (wordy && NAME.test(text))) {
      this.exponent = undefined;
      return this.end(line);
    }
    if (this.columns === 0) return [[text, line]];
    if (text.trim() === '') return [];
    if (this.firstBlock) this.rows.push([text, line]);
    else if (this.row < this.rows.length) this.rows[this.row][0] += ` ${text}`;
    else return [...this.end(line), [text, line]];
    this.row++;
    return [];
  }

  /** The rows that were held back. */
  end(line: number): Lines {
    this.checkBlock(line);
    const { rows } = this;
    this.rows = [];
    this.columns = this.row = 0;
    return rows;
  }

  private checkBlock(line: number): void {
    if (this.row < this.rows.length) {
      throw new InputError(
        line,
        1,
        `the block of columns before this has ${this.row} rows, but the first has ${this.rows.length}`,
      );
    }
  }

  private startBlock(first: number, last: number, line: number): Lines {
    const complete = first === 1 ? this.end(line) : [];
    this.checkBlock(line);
    if (first !== this.columns + 1)
      throw new InputError(line, 1, `column ${this.columns + 1} should come next, not column ${first}`);
    this.firstBlock = first === 1;
    this.columns = last;
    this.row = 0;
    return complete;
  }
}
