// From lines of real numbers to soft decisions. A word is a line, or a line for each of its positions, or whatever
// lies in brackets.

import { describe } from '../../arguments.js';
import { hasIndexColumn, isSpreadsheetError } from './heading.js';
import { InputError } from './input-error.js';
import { MatlabLines } from './matlab.js';
import { TextReader } from './text-reader.js';

export interface ReadNumbers {
  readonly numbers: Float64Array;
  /** Where the word starts. */
  readonly line: number;
}

const TOKEN = /[[\]()]|\w+=(?:\([\d, ]*\)|[^\s,)]+)|(?:np\.)?(?:array|tensor|float\d+)(?=\()|[^\s,;"[\]()]+/g;
/** The name before a bracket, or a note after an array such as dtype=float32. */
const DECORATION = /^(?:\w+=|(?:np\.)?(?:array|tensor|float\d+)$)/;
const REAL = /^[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?)$/i;

export class SoftReader extends TextReader<ReadNumbers> {
  private readonly length: number;
  private readonly each: number;
  private numbers: Float64Array;
  private count = 0;
  private depth = 0;
  private start = 0;

  /** A word has `each` numbers for each of its n positions. */
  constructor(n: number, each: number) {
    super(new MatlabLines(), [n * each, each], 'word');
    this.length = n * each;
    this.each = each;
    this.numbers = new Float64Array(this.length);
  }

  protected hasData(): boolean {
    return this.start > 0 || this.depth > 0;
  }

  protected rewind(): void {
    this.count = this.depth = this.start = 0;
  }

  protected end(): void {
    if (this.count > 0 || this.depth > 0) this.refuse(1, this.count);
  }

  /** The line 0,1 can be the first position of a word, if the data are integers too. */
  protected isCountingHeader(columns: number, next: string): boolean {
    return next !== '' && (columns > 2 || /\d\.|e/i.test(next) || /\d,\d.*[;\t]/.test(next));
  }

  /** The line with points for its decimal commas, if it has the right number of cells only when it is read so. */
  private withDecimalPoints(text: string): string {
    if (this.depth > 0 || !/\d,\d/.test(text)) return text;
    const fits = (line: string): boolean => [this.each, this.length].includes(line.match(TOKEN)?.length ?? 0);
    const changed = text.replace(/(?<=(?:^|[\s;"])[-+]?\d+),(?=\d+(?:e[-+]?\d+)?(?:$|[\s;"]))/gi, '.');
    const separated = /[;\t"]/.test(text);
    return fits(changed) && (separated || !fits(text)) ? changed : text;
  }

  private refuse(column: number, count: number | string): never {
    throw new InputError(
      this.line,
      column,
      `a word has ${this.length} numbers, ${this.each} for each position, but the one that starts on line ${this.start} has ${count}`,
    );
  }

  protected scan(line: string): void {
    if (/^\s*#/.test(line) && !isSpreadsheetError(line.trim())) return;
    if (!this.hasData() && [this.each, this.length].some((width) => hasIndexColumn(line, width)))
      this.fail(0, 'the first column is an index column; in pandas, save with index=False');
    const text = this.withDecimalPoints(line);
    let found = 0;
    let bracketed = this.depth > 0;
    for (const { 0: token, index } of text.matchAll(TOKEN)) {
      if (token === '[' || token === '(' || DECORATION.test(token)) {
        if (token.length === 1) this.depth++;
        bracketed = true;
      } else if (token === ']' || token === ')') {
        if (--this.depth < 0) throw new InputError(this.line, index + 1, `this ${token} closes no bracket`);
        if (this.count === this.length) this.finish();
        else if (this.depth === 0 && this.count % this.each !== 0) this.refuse(index + 1, this.count);
      } else {
        if (!REAL.test(token)) throw new InputError(this.line, index + 1, `${describe(token)} is not a number`);
        if (this.count === 0) this.start = this.line;
        if (this.count === this.length) this.refuse(index + 1, 'more');
        this.numbers[this.count++] = Number(token.replace(/inf(?:inity)?/i, 'Infinity'));
        found++;
      }
    }
    if (found === 0 || this.depth > 0 || (bracketed && this.count === 0)) return;
    if (found !== this.each && found !== this.length) this.refuse(text.length + 1, this.count);
    if (this.count === this.length) this.finish();
  }

  private finish(): void {
    const { numbers } = this;
    this.numbers = new Float64Array(this.length);
    this.count = 0;
    this.ready.push({ numbers, line: this.start });
  }
}
