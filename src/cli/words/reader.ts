// From lines to words. A word is a line, or an innermost pair of brackets, which may span lines. Words of a single
// symbol each, where longer ones are wanted, are one word written as a column. docs/word-formats.md has the rules.

import { describe } from '../../arguments.js';
import { isSpreadsheetError } from './heading.js';
import { InputError, NotationError } from './input-error.js';
import { MatlabLines } from './matlab.js';
import { digitsIn } from './notation.js';
import { tokenAt } from './symbols.js';
import { TextReader } from './text-reader.js';
import { type ReadWord, WordBuilder, type WordShape } from './word-builder.js';

const OPENING = /(?:(?:np\.|numpy\.)?(?:array|vector|matrix|tensor|GF))?\(|(?:\w{0,12}Array\(\d+\) ?)?\[/y;
/** One element, as galois prints it. */
const SCALAR = /GF\(([^()[\],]{1,200}), *order=([\d^]{1,12})\)/y;
const KEYWORD = /(dtype|order|shape)=(\([\d, ]{0,40}\)|[\w.^]{1,40})/y;

const MAX_DEPTH = 8;

interface Bracket {
  readonly closing: string;
  readonly line: number;
  readonly column: number;
  hasLists: boolean;
  hasRows?: boolean;
}

export class WordReader extends TextReader<ReadWord> {
  private readonly shape: WordShape;
  private readonly brackets: Bracket[] = [];
  /** The start of a line that GAP broke with a backslash. */
  private carried = '';
  private layout: 'rows' | 'column' | undefined;
  private column: WordBuilder | undefined;
  private columnEnd = 0;
  private hasWarned = false;

  private word: WordBuilder | undefined;
  /** The word's first symbol is held back until a second shows that it is not part of a column. */
  private first: [text: string, bracketed: boolean, line: number, column: number] | undefined;
  /** What stood between the first two symbols, and what has stood since the last. */
  private separator: string | undefined;
  private gap = '';
  private emptyCell: [number, number] | undefined;

  constructor(shape: WordShape) {
    super(new MatlabLines(shape.field), [shape.length], shape.kind);
    this.shape = shape;
  }

  protected hasData(): boolean {
    return this.layout !== undefined || this.brackets.length > 0;
  }

  protected rewind(): void {
    this.brackets.length = 0;
    this.layout = this.column = undefined;
    this.reset();
  }

  protected end(): void {
    const open = this.brackets.at(-1);
    if (open) throw new InputError(open.line, open.column, 'this bracket is never closed');
    if (this.column) this.ready.push(this.column.finish(this.columnEnd, 1));
  }

  /** Only if the count leaves the field can it be no word. */
  protected isCountingHeader(columns: number): boolean {
    return columns > this.shape.field.size;
  }

  protected scan(line: string): void {
    if (!this.hasData()) this.refuseDigits(line.trim());
    try {
      this.scanSymbols(this.carried + line);
    } catch (error) {
      if (this.layout === 'rows') this.refuseDigits(line.trim(), false);
      throw error;
    }
  }

  /** Names the notation that a line of bare hexadecimal or of bits needs. A first line that may be decimal only gets a warning. */
  private refuseDigits(line: string, isFirst = true): void {
    const { field, length, kind } = this.shape;
    if (length === 1 || kind === 'point' || kind === 'row') return;
    const bits = line.replace(/ /g, '');
    if (
      /^[01]{3}/.test(line) &&
      /^[01?]+$/.test(bits) &&
      (bits.length === length * digitsIn(field, 'bits') || (field.size === 2 && /^0*1./.test(line)))
    )
      throw new NotationError(this.line, 'this is a string of bits, which needs --notation bits');
    const cells = line.split(/[ ,]+/).filter((cell) => !/^\?+$/.test(cell));
    const width = digitsIn(field, 'hex');
    if (cells.length === 0 || !cells.every((cell) => cell.length % width === 0 && /^[\da-f]+$/i.test(cell))) return;
    const isRun = cells.length === 1 && cells[0].length === length * width && length > 2;
    if (isRun || (cells.some((cell) => /^\d/.test(cell)) && cells.some((cell) => /[a-df]|e$|^e/i.test(cell))))
      throw new NotationError(this.line, 'this is hexadecimal, which needs --notation hex');
    if (isFirst && field.size > 10 && cells.length > 1 && cells.some((cell) => /^0\d+$/.test(cell)))
      this.warnings.push(`line ${this.line} was read as decimal; if it is hexadecimal, give --notation hex`);
  }

  private scanSymbols(text: string): void {
    this.carried = '';
    const { brackets } = this;
    let quote = '';
    let sawBracket = brackets.length > 0;
    let index = 0;
    while (index < text.length) {
      // Most symbols are plain integers in the middle of a word.
      if (this.word) index = this.readIntegers(text, index, this.word);
      if (index === text.length) break;
      const letter = text[index];
      if (letter === ' ' || letter === '\x1a' || (letter !== '\t' && /\s/.test(letter))) {
        index++;
      } else if (letter === ';' && brackets.length > 0 && this.word && this.separator !== ';') {
        // MATLAB ends a row so.
        this.endWord(index++);
        brackets[brackets.length - 1].hasRows = true;
      } else if (letter === ',' || letter === ';' || letter === '\t') {
        if (letter !== '\t' || brackets.length === 0) {
          if (this.gap !== '' && (this.gap !== ',' || letter !== '\t')) this.emptyCell ??= [this.line, index + 1];
          if (letter !== '\t' || this.gap === '')
            this.gap = quote && brackets.length === 0 ? `${letter} in quotes` : letter;
        }
        index++;
      } else if (letter === '"' || letter === "'") {
        if (quote !== '' && quote !== letter) this.fail(index, 'the quotes do not match');
        quote = quote ? '' : letter;
        index++;
      } else if (letter === '#') {
        if (isSpreadsheetError(text.slice(index))) {
          this.fail(index, "a spreadsheet's error value stands where a symbol should");
        }
        break;
      } else if (letter === ']' || letter === ')') {
        if (text[index - 1] === ' ' && this.separator === '') this.warnOfSubfield();
        this.close(letter, index++);
      } else if (
        brackets.length > 0 &&
        text.endsWith('\\') &&
        text.length - index < 200 &&
        !/[,\]]/.test(text.slice(index))
      ) {
        this.carried = text.slice(index, -1);
        break;
      } else {
        const skipped = this.readScalar(text, index) || this.open(text, index) || this.skipKeyword(text, index);
        if (skipped > 0) {
          sawBracket = true;
          index += skipped;
          continue;
        }
        const token = tokenAt(text, index);
        if (brackets.length > 0 ? brackets[brackets.length - 1].hasLists : sawBracket) {
          this.fail(
            index,
            token.includes('...')
              ? `"..." stands for words that were left out`
              : `${describe(token)} stands outside the brackets of a word`,
          );
        }
        this.addSymbol(token, index);
        index += token.length;
      }
    }
    if (quote) this.fail(index, 'a quote is never closed');
    if (brackets.length === 0) this.endWord(index);
  }

  /** For a word that is spaced as GUAVA prints it. One warning is enough. */
  private warnOfSubfield(): void {
    const size = this.hasWarned ? undefined : this.word?.doubtfulSubfield;
    if (size === undefined) return;
    this.hasWarned = true;
    this.warnings.push(
      `line ${this.line} was read with a as the generator of GF(${this.shape.field.size}), but GUAVA would print a word over GF(${size}) the same way; there, print VectorCodeword(word) instead`,
    );
  }

  /** Returns the length of an element that names its field, or 0. */
  private readScalar(text: string, index: number): number {
    SCALAR.lastIndex = index;
    const match = SCALAR.exec(text);
    if (!match) return 0;
    this.checkOrder(match[2], index);
    this.addSymbol(match[1].trim(), index);
    return match[0].length;
  }

  private checkOrder(order: string, index: number): void {
    const [base, exponent = 1] = order.split('^').map(Number);
    const { size } = this.shape.field;
    if (base ** exponent !== size) this.fail(index, `this is over GF(${order}), not GF(${size})`);
  }

  /** Returns the length of an opening bracket, or 0. */
  private open(text: string, index: number): number {
    OPENING.lastIndex = index;
    const opening = OPENING.exec(text)?.[0];
    if (!opening) return 0;
    if (this.word || this.first) this.fail(index, `a bracket opens in the middle of a ${this.shape.kind}`);
    if (this.brackets.length === MAX_DEPTH) this.fail(index, `brackets are nested more than ${MAX_DEPTH} deep`);
    const outer = this.brackets.at(-1);
    if (outer) outer.hasLists = true;
    this.brackets.push({
      closing: opening.endsWith('[') ? ']' : ')',
      line: this.line,
      column: index + 1,
      hasLists: false,
    });
    this.reset();
    return opening.length;
  }

  private close(letter: string, index: number): void {
    const bracket = this.brackets.pop();
    if (bracket?.closing !== letter) this.fail(index, `this ${letter} closes no bracket of its kind`);
    if (!bracket.hasLists && !bracket.hasRows && !this.first)
      this.fail(index, `a ${this.shape.kind} has ${this.shape.length} symbols, but the one here has 0`);
    this.endWord(index);
  }

  /** Returns the length of one of NumPy's or galois's notes after an array, or 0. */
  private skipKeyword(text: string, index: number): number {
    KEYWORD.lastIndex = index;
    const match = this.brackets.at(-1)?.hasLists ? KEYWORD.exec(text) : null;
    if (match?.[1] === 'order') this.checkOrder(match[2], index);
    return match?.[0].length ?? 0;
  }

  /** Reads plain integers for as long as a space follows each, and returns where they end. */
  private readIntegers(text: string, start: number, word: WordBuilder): number {
    const { size } = this.shape.field;
    for (let index = start; ; ) {
      let end = index;
      let value = 0;
      for (; end < text.length; end++) {
        const digit = text.charCodeAt(end) - 48;
        if (digit < 0 || digit > 9) break;
        value = 10 * value + digit;
      }
      if (end === index || value >= size || !isPlainEnd(text, end)) return index;
      this.separate(index);
      word.addInteger(value, this.line, index + 1);
      if (end === text.length || text.charCodeAt(end) !== 32) return end;
      index = end + 1;
    }
  }

  /** Checks what stands between the last symbol and the one at `index`. */
  private separate(index: number): void {
    if (this.emptyCell) throw new InputError(...this.emptyCell, 'a cell is empty; an erased symbol is written ?');
    const { gap } = this;
    this.gap = '';
    this.separator ??= gap;
    if (gap === this.separator || (gap === '' && this.separator === '\t') || (gap === '\t' && this.separator === ''))
      return;
    const name = (separator: string): string => describe(separator || ' ');
    this.fail(index, `the symbols are separated by ${name(this.separator)} before, but by ${name(gap)} here`);
  }

  private addSymbol(token: string, index: number): void {
    const bracketed = this.brackets.length > 0;
    if (!this.first) {
      if (bracketed && this.gap !== '') this.fail(index, 'a cell is empty; an erased symbol is written ?');
      this.reset();
      this.first = [token, bracketed, this.line, index + 1];
      return;
    }
    if (!this.word) {
      this.word = new WordBuilder(this.shape, this.first[2]);
      this.word.add(...this.first);
    }
    // A bad symbol is the better complaint, so it comes before a bad separator.
    this.word.add(token, bracketed, this.line, index + 1);
    this.separate(index);
  }

  private endWord(index: number): void {
    const { first, shape } = this;
    let { word } = this;
    this.reset();
    if (!first) return;
    if (!word && shape.length > 1 && this.layout !== 'rows') {
      this.addToColumn(first);
      return;
    }
    if (this.column) {
      throw new InputError(
        this.columnEnd,
        1,
        `this line has one symbol, but a ${shape.kind} has ${shape.length}; a column cannot be mixed with rows`,
      );
    }
    if (!word) {
      word = new WordBuilder(shape, first[2]);
      word.add(...first);
    }
    this.ready.push(word.finish(this.line, index + 1));
    this.layout = 'rows';
  }

  private addToColumn(symbol: [string, boolean, number, number]): void {
    const [text, bracketed, line, column] = symbol;
    const { length, kind } = this.shape;
    // A lone name at the head of a column is its header.
    if (!this.column && !bracketed && /^[\p{L}_][\p{L}\d_]*$/u.test(text))
      throw new InputError(line, column, `${describe(text)} is not a symbol`);
    this.layout = 'column';
    this.column ??= new WordBuilder(this.shape, line);
    if (this.column.count === length)
      throw new InputError(line, column, `a column holds one ${kind} of ${length} symbols, but this one has more`);
    this.column.add(...symbol);
    this.columnEnd = line;
  }

  private reset(): void {
    this.word = this.first = this.separator = this.emptyCell = undefined;
    this.gap = '';
  }
}

/** Whether the digits before `end` are a whole symbol, as far as one can tell at a glance. */
function isPlainEnd(text: string, end: number): boolean {
  if (end === text.length) return true;
  const next = text.charCodeAt(end);
  if (next !== 32) return next === 44 || next === 59 || next === 9;
  const after = text.charCodeAt(end + 1);
  return after >= 48 && after <= 57;
}
