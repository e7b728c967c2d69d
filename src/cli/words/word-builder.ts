// The symbols of one word as they are read, and the checks that they belong together.

import { describe } from '../../arguments.js';
import type { Field, Word } from '../../field/field.js';
import { range } from '../../integers.js';
import { InputError, LengthError } from './input-error.js';
import { ERASED, parseSymbol, type Spelling } from './symbols.js';

export interface ReadWord {
  /** With zeros at the erasures. */
  readonly symbols: Word;
  readonly erasures: number[];
  /** Where the word starts. */
  readonly line: number;
}

export interface WordShape {
  readonly field: Field;
  readonly length: number;
  /** Only a word has erasures. */
  readonly kind: 'message' | 'word' | 'point' | 'syndrome' | 'row';
}

const NOTATIONS = { integer: 'integers', gap: "GAP's Z(…)", power: 'powers', polynomial: 'polynomials' };
/** Until another symbol decides between the last two. */
const EITHER = 'powers or polynomials';

export class WordBuilder {
  count = 0;
  private readonly shape: WordShape;
  private readonly word: ReadWord;
  private notation: string | undefined;
  private name: string | undefined;
  /** The complaint about a name that stood alone, until something shows it to be a generator. */
  private doubt: InputError | undefined;
  private certain = false;
  private excess: [number, number] | undefined;

  constructor(shape: WordShape, line: number) {
    const { field, length } = shape;
    this.shape = shape;
    this.word = { symbols: field.size <= 256 ? new Uint8Array(length) : new Uint16Array(length), erasures: [], line };
  }

  /** Adds an integer that is known to lie in the field. */
  addInteger(value: number, line: number, column: number): void {
    if (value >= this.shape.field.characteristic && this.notation !== NOTATIONS.integer)
      this.note('integer', String(value), line, column);
    this.store(value, line, column);
  }

  add(text: string, bracketed: boolean, line: number, column: number): void {
    const parsed = parseSymbol(this.shape.field, text);
    if ('problem' in parsed) throw new InputError(line, column, parsed.problem);
    const { value, spelling, name } = parsed;
    this.note(spelling, text, line, column);
    if (name !== undefined) {
      if (name !== (this.name ?? name))
        throw new InputError(
          line,
          column,
          `${describe(text)} is not a symbol: the generator is called ${this.name} earlier in this word`,
        );
      this.name = name;
      // Singular writes a2 for a². SageMath's default name, such as z4, has been checked against the field.
      const [, letter, power] = /^(?!z)(\p{L})(\d+)$/u.exec(name) ?? [];
      if (power ? /\^|\*\*/.test(text) : bracketed || spelling !== 'name') this.certain = true;
      else if (power)
        this.doubt ??= new InputError(
          line,
          column,
          `${describe(name)} may be Singular's ${letter}^${power}, or the name of the generator; in Singular, set short = 0`,
        );
      else
        this.doubt ??= new InputError(
          line,
          column,
          `${describe(text)} is not a symbol; if it is the field's generator, put the word in brackets`,
        );
    }
    if (value === ERASED) {
      if (this.shape.kind !== 'word')
        throw new InputError(line, column, `a ${this.shape.kind} cannot have an erased symbol`);
      if (this.count < this.shape.length) this.word.erasures.push(this.count);
    }
    this.store(Math.max(0, value), line, column);
  }

  /**
   * GUAVA prints powers of `a`, by which it means the generator of the least field that holds the word. Returns the size of a
   * proper subfield that could have given these powers.
   */
  get doubtfulSubfield(): number | undefined {
    const { characteristic, degree, logs } = this.shape.field;
    if (this.name !== 'a' || (this.notation !== EITHER && this.notation !== NOTATIONS.power)) return undefined;
    const highest = [...this.word.symbols].reduce((most, symbol) => Math.max(most, symbol === 0 ? 0 : logs[symbol]), 0);
    const sizes = range(2, degree).flatMap((part) => (degree % part === 0 ? [characteristic ** part] : []));
    return sizes.find((size) => highest < size - 1);
  }

  /** The word, which ends at this place. */
  finish(line: number, column: number): ReadWord {
    const { kind, length } = this.shape;
    if (this.doubt && !this.certain) throw this.doubt;
    if (this.count === length) return this.word;
    const start = this.word.line === line ? '' : ` that starts on line ${this.word.line}`;
    const [row, place] = this.excess ?? [line, column];
    throw new LengthError(
      row,
      place,
      `a ${kind} has ${length} symbols, but the one${start || ' here'} has ${this.count}`,
      this.count,
    );
  }

  private store(value: number, line: number, column: number): void {
    if (this.count < this.shape.length) this.word.symbols[this.count] = value;
    else this.excess ??= [line, column];
    this.count++;
  }

  private note(spelling: Spelling, text: string, line: number, column: number): void {
    if (spelling === 'neutral') return;
    const notation = spelling === 'name' || spelling === 'monomial' ? EITHER : NOTATIONS[spelling];
    if (this.notation === undefined || (this.notation === EITHER && EITHER.includes(notation)))
      this.notation = notation;
    if (notation === this.notation || (notation === EITHER && EITHER.includes(this.notation))) return;
    if (this.doubt && !this.certain) throw this.doubt;
    throw new InputError(
      line,
      column,
      `${describe(text)} is not a symbol of this ${this.shape.kind}, which is written in ${this.notation}`,
    );
  }
}
