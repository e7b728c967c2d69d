// From lines of real numbers to soft decisions. A word is a line, or a line for each of its positions, or whatever
// lies in brackets.

import { describe } from '../../arguments.js';
import { isSpreadsheetError } from './heading.js';
import { InputError } from './input-error.js';
import { LineSplitter } from './lines.js';
import { lineLimit } from './reader.js';

export interface ReadNumbers {
  readonly numbers: Float64Array;
  /** Where the word starts. */
  readonly line: number;
}

const TOKEN = /[[\]()]|(?:np\.)?(?:array|float\d+)(?=\()|[^\s,;"[\]()]+/g;
const REAL = /^[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?)$/i;

export class SoftReader {
  private readonly splitter: LineSplitter;
  private readonly length: number;
  private readonly each: number;
  private numbers: Float64Array;
  private count = 0;
  private depth = 0;
  private line = 0;
  private start = 0;

  /** A word has `each` numbers for each of its n positions. */
  constructor(n: number, each: number) {
    this.length = n * each;
    this.each = each;
    this.numbers = new Float64Array(this.length);
    this.splitter = new LineSplitter(lineLimit(this.length));
  }

  /** The words that `chunk` completes. Without a chunk, the input has ended. */
  *push(chunk?: Uint8Array): Generator<ReadNumbers> {
    for (const text of this.splitter.push(chunk)) {
      this.line++;
      yield* this.scan(text);
    }
    if (!chunk && (this.count > 0 || this.depth > 0)) this.refuse(1, this.count);
  }

  private refuse(column: number, count: number | string): never {
    throw new InputError(
      this.line,
      column,
      `a word has ${this.length} numbers, ${this.each} for each position, but the one that starts on line ${this.start} has ${count}`,
    );
  }

  private *scan(text: string): Generator<ReadNumbers> {
    if (/^\s*#/.test(text) && !isSpreadsheetError(text.trim())) return;
    let found = 0;
    let bracketed = this.depth > 0;
    for (const { 0: token, index } of text.matchAll(TOKEN)) {
      if (/^[[(]|array|float/.test(token)) {
        if (token.length === 1) this.depth++;
        bracketed = true;
      } else if (token === ']' || token === ')') {
        if (--this.depth < 0) throw new InputError(this.line, index + 1, `this ${token} closes no bracket`);
        if (this.count === this.length) yield this.finish();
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
    if (this.count === this.length) yield this.finish();
  }

  private finish(): ReadNumbers {
    const { numbers } = this;
    this.numbers = new Float64Array(this.length);
    this.count = 0;
    return { numbers, line: this.start };
  }
}
