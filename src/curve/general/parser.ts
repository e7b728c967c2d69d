// From the text of an equation to the terms of its left side less its right side. Nothing is evaluated as code.
//
//   equation = sum [ "=" sum ]        product = factor { "*" factor }
//   sum = product { ("+" | "-") product }        factor = { "+" | "-" } atom [ "^" integer ]
//   atom = integer | "x" | "y" | "a" | "(" sum ")"
import { describe } from '../../arguments.js';

import { Field } from '../../field/field.js';
import type { Term } from '../free-module.js';

export const MAX_X_DEGREE = 1024;
export const MAX_Y_DEGREE = 256;
const MAX_LENGTH = 100_000;
const MAX_DEPTH = 64;
/** Of two terms, in all of the text. */
const MAX_OPERATIONS = 2 ** 20;

/** The coefficient of xⁱyʲ is under the key i·KEY + j. None is zero. */
type Polynomial = Map<number, number>;
const KEY = 1024;

const TOKEN = /\s*(\d+|[\p{L}_][\p{L}\d_]*|\*\*|.|$)/suy;

/** The terms of a polynomial, the highest first. */
export function termsFrom(polynomial: Polynomial): Term[] {
  return [...polynomial]
    .sort((a, b) => b[0] - a[0])
    .map(([key, coefficient]) => ({ i: Math.floor(key / KEY), j: key % KEY, coefficient }));
}

/** Its methods throw a `RangeError` with the column and the cause. */
export class Parser {
  protected readonly field: Field;
  protected token = '';
  /** The index of the token in the text. */
  protected start = 0;
  /** The option that the text came from. */
  private readonly subject: string;
  private readonly text: string;
  private operations = 0;

  constructor(field: Field, subject: string, text: string) {
    if (text.length > MAX_LENGTH)
      throw new RangeError(`${subject} has ${text.length} characters; the limit is ${MAX_LENGTH}`);
    this.subject = subject;
    this.field = field;
    this.text = text;
    this.advance();
  }

  equation(): Polynomial {
    const left = this.sum(0);
    if (this.accept('=')) this.add(left, this.sum(0), this.field.neg(1));
    if (this.token !== '') this.unexpected('an operator');
    return left;
  }

  protected advance(): void {
    TOKEN.lastIndex = this.start + this.token.length;
    this.token = (TOKEN.exec(this.text) as RegExpExecArray)[1];
    this.start = TOKEN.lastIndex - this.token.length;
  }

  protected accept(...tokens: string[]): boolean {
    if (!tokens.includes(this.token)) return false;
    this.advance();
    return true;
  }

  protected fail(cause: string, start = this.start): never {
    throw new RangeError(`${this.subject} ${describe(this.text)}, column ${start + 1}: ${cause}`);
  }

  protected unexpected(wanted: string): never {
    if (this.token === '')
      this.fail(`the ${this.subject === 'curve' ? 'equation' : this.subject} ends where ${wanted} should stand`);
    const hint = wanted === 'an operator' && /^[\w(]/.test(this.token) ? '; a product is written with *' : '';
    this.fail(`${describe(this.token)} stands where ${wanted} should${hint}`);
  }

  protected sum(depth: number): Polynomial {
    const sum = this.product(depth);
    while (this.token === '+' || this.token === '-') this.add(sum, this.product(depth), 1);
    return sum;
  }

  private product(depth: number): Polynomial {
    let product = this.factor(depth);
    for (let { start } = this; this.accept('*'); { start } = this)
      product = this.multiply(product, this.factor(depth), start);
    return product;
  }

  private factor(depth: number): Polynomial {
    let minus = 0;
    for (; this.token === '+' || this.token === '-'; this.advance()) if (this.token === '-') minus++;
    let base = this.atom(depth);
    let result: Polynomial = new Map([[0, this.field.sign(minus)]]);
    if (!this.accept('^', '**')) return this.multiply(result, base, this.start);
    const { start, token } = this;
    if (!/^\d+$/.test(token)) this.unexpected('an exponent, an integer without a sign,');
    if (token.length > 15) this.fail('this exponent is too large');
    for (let exponent = Number(token); exponent > 0; exponent = Math.floor(exponent / 2)) {
      if (exponent % 2 === 1) result = this.multiply(result, base, start);
      if (exponent > 1) base = this.multiply(base, base, start);
    }
    this.advance();
    return result;
  }

  private atom(depth: number): Polynomial {
    const { field, token, start } = this;
    if (this.accept('(')) {
      if (depth === MAX_DEPTH) this.fail(`brackets are nested more than the limit of ${MAX_DEPTH} deep`, start);
      const inner = this.sum(depth + 1);
      if (this.token === '' || this.token === '=') this.fail('this bracket is never closed', start);
      if (!this.accept(')')) this.unexpected('an operator');
      return inner;
    }
    if (this.accept('x', 'y')) return new Map([[token === 'x' ? KEY : 1, 1]]);
    if (this.accept('a')) return new Map(field.root === 0 ? [] : [[0, field.root]]);
    if (/^[\p{L}_]/u.test(token))
      this.fail(`the name ${describe(token)} is unknown; the names are x, y and the generator a`);
    if (!/^\d/.test(token)) this.unexpected('a term');
    const p = field.characteristic;
    // In a word, such an integer would stand for an element outside the prime field.
    if (field.degree > 1 && Number(token) >= p) {
      this.fail(`${token.slice(0, 20)} is outside the prime field GF(${p}); write other elements with the generator a`);
    }
    this.advance();
    const value = [...token].reduce((rest, digit) => (10 * rest + Number(digit)) % p, 0);
    return new Map(value === 0 ? [] : [[0, value]]);
  }

  private add(target: Polynomial, source: Polynomial, factor: number, shift = 0): void {
    this.operations += source.size;
    if (this.operations > MAX_OPERATIONS)
      this.fail(`multiplying out takes more than the limit of ${MAX_OPERATIONS} steps`);
    for (const [key, coefficient] of source) {
      const sum = this.field.add(target.get(key + shift) ?? 0, this.field.mul(coefficient, factor));
      if (sum === 0) target.delete(key + shift);
      else target.set(key + shift, sum);
    }
  }

  private multiply(a: Polynomial, b: Polynomial, start: number): Polynomial {
    const product: Polynomial = new Map();
    for (const [key, coefficient] of a) this.add(product, b, coefficient, key);
    for (const key of product.keys()) {
      if (key >= (MAX_X_DEGREE + 1) * KEY || key % KEY > MAX_Y_DEGREE) {
        this.fail(`the degree is too large: the limit is ${MAX_X_DEGREE} in x and ${MAX_Y_DEGREE} in y`, start);
      }
    }
    return product;
  }
}

export function parseEquation(field: Field, text: string): Term[] {
  return termsFrom(new Parser(field, 'curve', text).equation());
}

/** The coefficients of a polynomial in x over GF(p), the constant term first. */
export function parsePolynomial(p: number, subject: string, text: string): number[] {
  const other = /[^x\d\s+\-*^()]/u.exec(text);
  if (other)
    throw new RangeError(
      `${subject} ${describe(text)}, column ${other.index + 1}: it must be a polynomial in x with integer coefficients`,
    );
  const terms = termsFrom(new Parser(new Field(p), subject, text).equation());
  const coefficients = new Array<number>((terms[0]?.i ?? -1) + 1).fill(0);
  for (const { i, coefficient } of terms) coefficients[i] = coefficient;
  return coefficients;
}
