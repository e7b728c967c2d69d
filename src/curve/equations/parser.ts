// From the text of an equation to the terms of its left side less its right side, cleared of denominators. Nothing is
// evaluated as code.
//
//   equation = sum [ "=" sum ]        product = factor { [ "*" | "/" ] factor }
//   sum = product { ("+" | "-") product }        factor = { "+" | "-" } atom [ exponent ]
//   atom = integer | name | "(" sum ")"        exponent = "^" integer | "^" "{" integer "}" | superscripts
//
// The names are x, y and z in either case, and one for the field's generator.
import { describe } from '../../arguments.js';
import { Field } from '../../field/field.js';
import type { Term } from '../free-module.js';
import type { Polynomial } from './sparse-polynomials.js';
import { constantOf, exponentsOf, isConstant, SparsePolynomials, termsFrom, X, Y, Z } from './sparse-polynomials.js';

export const MAX_X_DEGREE = 1024;
export const MAX_Y_DEGREE = 256;
const MAX_LENGTH = 100_000;
const MAX_DEPTH = 64;
/** Of two terms, in all of the text. */
const MAX_OPERATIONS = 2 ** 20;

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
/** Magma calls the generator of F `F.1`, or `$.1`. */
const TOKEN = /\s*(\d+|[⁰¹²³⁴-⁹]+|(?:\$|\p{L}+)\.1(?!\d)|[\p{L}_][\p{L}\d_]*|\*\*|.|$)/suy;
const NAME = /^[\p{L}_$]/u;
/** Variables that stand side by side, as in xy, perhaps with a generator of one letter among them. */
const JOINED = /^(?=.*[xy])(?=..)[xyz]*\p{L}?[xyz]*$/iu;
const VARIABLES: Record<string, number> = { x: X, y: Y, z: Z };

/** Without `bottom` it is a polynomial. */
interface Fraction {
  readonly top: Polynomial;
  readonly bottom?: Polynomial;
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
  private readonly polynomials: SparsePolynomials;
  private operations = 0;
  /** How the text spells each variable, and the generator. */
  private readonly spellings = new Map<string, string>();
  /** What stands in brackets, among which are the factors of every denominator. */
  private readonly bracketed: Polynomial[] = [];

  constructor(field: Field, subject: string, text: string) {
    if (text.length > MAX_LENGTH)
      throw new RangeError(`${subject} has ${text.length} characters; the limit is ${MAX_LENGTH}`);
    this.subject = subject;
    this.field = field;
    this.text = text;
    this.polynomials = new SparsePolynomials(field, (steps) => {
      this.operations += steps;
      if (this.operations > MAX_OPERATIONS)
        this.fail(`multiplying out takes more than the limit of ${MAX_OPERATIONS} steps`);
    });
    this.advance();
  }

  equation(): Term[] {
    let left = this.sum(0);
    if (this.accept('=')) left = this.add(left, this.sum(0), this.field.neg(1));
    if (this.token !== '') this.unexpected('an operator');
    return this.dehomogenised(this.cancelled(left).top, 0);
  }

  /** A sum that must have no denominator. */
  protected polynomial(): Term[] {
    const { start } = this;
    const { top, bottom } = this.sum(1);
    if (bottom) this.fail('this must be a polynomial, but has a denominator', start);
    return this.dehomogenised(top, start);
  }

  protected advance(): void {
    TOKEN.lastIndex = this.start + this.token.length;
    const token = (TOKEN.exec(this.text) as RegExpExecArray)[1];
    this.start = TOKEN.lastIndex - token.length;
    this.token = token === '−' ? '-' : token === '·' ? '*' : JOINED.test(token) ? [...token][0] : token;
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

  private sum(depth: number): Fraction {
    let sum = this.product(depth);
    while (this.token === '+' || this.token === '-') sum = this.add(sum, this.product(depth), 1);
    return sum;
  }

  private product(depth: number): Fraction {
    let product = this.factor(depth);
    for (let divides = false; ; ) {
      const { start, token } = this;
      if (this.accept('*', '/')) divides = token === '/';
      else if (token !== '(' && !NAME.test(token)) return product;
      else if (divides) this.fail('this factor may belong to the denominator or not; write brackets, or * before it');
      const factor = this.factor(depth);
      product = this.multiply(product, divides ? this.inverse(factor, start) : factor, start);
    }
  }

  private factor(depth: number): Fraction {
    let minus = 0;
    for (; this.token === '+' || this.token === '-'; this.advance()) if (this.token === '-') minus++;
    let base = this.atom(depth);
    let result: Fraction = { top: constantOf(this.field.sign(minus)) };
    const isRaised = this.accept('^', '**');
    const { start } = this;
    for (let exponent = this.exponent(isRaised); exponent > 0; exponent = Math.floor(exponent / 2)) {
      if (exponent % 2 === 1) result = this.multiply(result, base, start);
      if (exponent > 1) base = this.multiply(base, base, start);
    }
    return result;
  }

  private exponent(isRaised: boolean): number {
    if (!isRaised && !SUPERSCRIPTS.includes(this.token[0] ?? '?')) return 1;
    const isBraced = isRaised && this.accept('{');
    const digits = isRaised ? this.token : [...this.token].map((digit) => SUPERSCRIPTS.indexOf(digit)).join('');
    if (!/^\d+$/.test(digits)) this.unexpected('an exponent, an integer without a sign,');
    if (digits.length > 15) this.fail('this exponent is too large');
    this.advance();
    if (isBraced && !this.accept('}')) this.unexpected('}');
    return Number(digits);
  }

  private atom(depth: number): Fraction {
    const { field, token, start } = this;
    if (this.accept('(')) {
      if (depth === MAX_DEPTH) this.fail(`brackets are nested more than the limit of ${MAX_DEPTH} deep`, start);
      const inner = this.sum(depth + 1);
      if (this.token === '' || this.token === '=') this.fail('this bracket is never closed', start);
      if (!this.accept(')')) this.unexpected('an operator');
      if (inner.top.size > 1) this.bracketed.push(inner.top);
      return inner;
    }
    if (NAME.test(token)) return { top: this.name() };
    if (!/^\d/.test(token)) this.unexpected('a term');
    const p = field.characteristic;
    // In a word, such an integer would stand for an element outside the prime field.
    if (field.degree > 1 && Number(token) >= p) {
      this.fail(`${token.slice(0, 20)} is outside the prime field GF(${p}); write other elements with the generator a`);
    }
    this.advance();
    return { top: constantOf([...token].reduce((rest, digit) => (10 * rest + Number(digit)) % p, 0)) };
  }

  private name(): Polynomial {
    const { field, token, spellings } = this;
    const key = token.length === 1 ? VARIABLES[token.toLowerCase()] : undefined;
    if (/^(?:\p{L}\d*)+$/u.test(token) && /^a\d+$|[xyz]\d|\d[xy]/i.test(token) && token !== `z${field.degree}`) {
      const spelling = token
        .replace(/(\p{L})(\d*)/gu, (_, letter, power) => `*${letter}${power && `^${power}`}`)
        .slice(1);
      this.fail(`${describe(token)} is ambiguous; for a product of powers write ${spelling.slice(0, 40)}`);
    }
    if (!key && token !== 'a' && (field.degree === 1 || /[xy]/i.test(token)))
      this.fail(`the name ${describe(token)} is unknown; the names are x, y and the generator a`);
    const role = key ? token.toLowerCase() : 'the generator';
    const earlier = spellings.get(role) ?? token;
    if (earlier !== token) this.fail(`the name ${describe(token)} is unknown, as ${role} is called ${earlier} before`);
    spellings.set(role, token);
    this.advance();
    return key ? new Map([[key, 1]]) : constantOf(field.root);
  }

  /** It may change the first. */
  private add(a: Fraction, b: Fraction, factor: number): Fraction {
    const isShared =
      a.bottom?.size === b.bottom?.size && [...(a.bottom ?? [])].every(([key, value]) => b.bottom?.get(key) === value);
    if (isShared) return { top: this.polynomials.add(a.top, b.top, factor), bottom: a.bottom };
    const left = this.times(a.top, b.bottom) as Polynomial;
    return {
      top: this.polynomials.add(left, this.times(b.top, a.bottom) as Polynomial, factor),
      bottom: this.times(a.bottom, b.bottom),
    };
  }

  private multiply(a: Fraction, b: Fraction, start: number): Fraction {
    return { top: this.times(a.top, b.top, start) as Polynomial, bottom: this.times(a.bottom, b.bottom, start) };
  }

  private inverse({ top, bottom = constantOf(1) }: Fraction, start: number): Fraction {
    if (top.size === 0) this.fail('this divides by zero', start);
    if (!isConstant(top)) return { top: bottom, bottom: top };
    return { top: this.polynomials.multiply(bottom, constantOf(this.field.inv(top.get(0) as number))) };
  }

  /** A missing factor is 1. */
  private times(a: Polynomial | undefined, b: Polynomial | undefined, start = this.start): Polynomial | undefined {
    if (!a || !b) return a ?? b;
    const product = this.polynomials.multiply(a, b);
    for (const [i, j, l] of [...product.keys()].map(exponentsOf)) {
      if (Math.max(i, l) > MAX_X_DEGREE || j > MAX_Y_DEGREE)
        this.fail(`the degree is too large: the limit is ${MAX_X_DEGREE} in x and ${MAX_Y_DEGREE} in y`, start);
    }
    return product;
  }

  /** Cancels the factors in one variable, and those that the text has in brackets. */
  private cancelled(fraction: Fraction): Fraction {
    const { polynomials } = this;
    if (!fraction.bottom || fraction.top.size === 0) return fraction;
    let parts = [fraction.bottom, fraction.top];
    const inOneVariable = [0, 1, 2].map((variable) => polynomials.commonFactorIn(variable, parts));
    for (const factor of [...inOneVariable, ...this.bracketed].filter((each) => !isConstant(each))) {
      for (;;) {
        const divisions = parts.map((part) => polynomials.divide(part, factor));
        if (divisions.some(({ rest }) => rest.size > 0)) break;
        parts = divisions.map(({ quotient }) => quotient);
      }
    }
    return { top: parts[1], bottom: parts[0] };
  }

  private dehomogenised(polynomial: Polynomial, start: number): Term[] {
    const exponents = [...polynomial.keys()].map(exponentsOf);
    if (exponents.some(([, , l]) => l > 0)) {
      const missing = ['x', 'y'].find((_, axis) => exponents.every((each) => each[axis] === 0));
      const advice = missing
        ? `; the variables are x and y, so write ${missing} for z`
        : this.field.degree > 1
          ? "; if z is the field's generator, write a for it"
          : '';
      if (new Set(exponents.map(([i, j, l]) => i + j + l)).size > 1)
        this.fail(`it has z but is not homogeneous${advice}`, start);
      if (exponents.every(([, , l]) => l > 0)) this.fail(`it has the factor z${advice}`, start);
    }
    return termsFrom(polynomial);
  }
}

export function parseEquation(field: Field, text: string): Term[] {
  return new Parser(field, 'curve', text).equation();
}

/** The coefficients of a polynomial in x, the constant term first. */
export function parseUnivariate(field: Field, subject: string, text: string): number[] {
  const other = /[yz](?![\p{L}\d])|[=/]/iu.exec(text);
  if (other)
    throw new RangeError(`${subject} ${describe(text)}, column ${other.index + 1}: it must be a polynomial in x`);
  const terms = new Parser(field, subject, text).equation();
  const coefficients = new Array<number>((terms[0]?.i ?? -1) + 1).fill(0);
  for (const { i, j, coefficient } of terms) {
    if (j > 0) throw new RangeError(`${subject} ${describe(text)} must be a polynomial in x, but has y`);
    coefficients[i] = coefficient;
  }
  return coefficients;
}

/** The same over GF(p), with no generator. */
export function parsePolynomial(p: number, subject: string, text: string): number[] {
  const other = /[^x\d\s+\-*^()]/u.exec(text);
  if (other)
    throw new RangeError(
      `${subject} ${describe(text)}, column ${other.index + 1}: it must be a polynomial in x with integer coefficients`,
    );
  return parseUnivariate(new Field(p), subject, text);
}
