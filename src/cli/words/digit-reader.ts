// Words in hexadecimal or in bits, as dumps have them. A word may span lines, but must end with one.

import { describe } from '../../arguments.js';
import { InputError } from './input-error.js';
import { LineSplitter } from './lines.js';
import { digitsIn } from './notation.js';
import { lineLimit } from './text-reader.js';
import type { ReadWord, WordShape } from './word-builder.js';
import { WordBuilder } from './word-builder.js';

const FORMS = {
  hex: { base: 16, name: 'hexadecimal', run: /\?\??|(?:0x)?([\da-f]+)|[^\s,;[\]{}"]+/gi },
  bits: { base: 2, name: 'a string of bits', run: /\?|([01]+)|[^\s,;[\]{}"]+/g },
};

export class DigitReader {
  private readonly shape: WordShape;
  private readonly notation: 'hex' | 'bits';
  private readonly splitter: LineSplitter;
  private line = 0;
  private word: WordBuilder | undefined;

  constructor(shape: WordShape, notation: 'hex' | 'bits') {
    this.shape = shape;
    this.notation = notation;
    this.splitter = new LineSplitter(lineLimit(shape.length));
  }

  /** The words that `chunk` completes. Without a chunk, the input has ended. */
  *push(chunk?: Uint8Array): Generator<ReadWord> {
    for (const text of this.splitter.push(chunk)) {
      this.line++;
      for (const match of text.replace(/#.*/, '').matchAll(FORMS[this.notation].run)) this.addRun(match);
      if (!this.word || this.word.count < this.shape.length) continue;
      yield this.word.finish(this.line, text.length + 1);
      this.word = undefined;
    }
    if (!chunk) this.word?.finish(this.line, 1);
  }

  /** A run of digits is one symbol, or several that have their full number of digits. */
  private addRun({ 0: text, 1: digits, index = 0 }: RegExpMatchArray): void {
    const { line, notation } = this;
    const { field } = this.shape;
    this.word ??= new WordBuilder(this.shape, line);
    if (text[0] === '?') {
      this.word.add('?', false, line, index + 1);
      return;
    }
    if (!digits) throw new InputError(line, index + 1, `${describe(text)} is not ${FORMS[notation].name}`);
    const full = digitsIn(field, notation);
    const width = digits === text && digits.length % full === 0 ? full : digits.length;
    if (width !== full && notation === 'bits')
      throw new InputError(line, index + 1, `a symbol has ${full} bits, but here are ${digits.length}`);
    for (let at = 0; at < digits.length; at += width) {
      const symbol = digits.slice(at, at + width);
      const value = Number.parseInt(symbol, FORMS[notation].base);
      if (value >= field.size)
        throw new InputError(
          line,
          index + at + 1,
          `the symbol ${describe(symbol)} is too large for GF(${field.size}): read as ${FORMS[notation].name}, it is ${value}`,
        );
      this.word.addInteger(value, line, index + at + 1);
    }
  }
}
