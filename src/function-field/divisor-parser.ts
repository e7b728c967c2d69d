// From the text of a divisor to its terms. Nothing is evaluated as code. A sum is as in an equation.
//
//   divisor = term { term }        term = { "+" | "-" } [ integer "*" ] place
//   place = "inf" | "zeros" "(" sum [ "," sum ] ")" | point [ "[" integer "]" ]
//   point = "(" sum [ "," sum ] ")" | "(" sum ":" sum ":" sum ")"

import { checkArrayLike, checkInteger } from '../arguments.js';
import { Parser } from '../curve/equations/parser.js';
import type { Term } from '../curve/free-module.js';
import type { Field } from '../field/field.js';
import { spellElement } from './spelling.js';

const MAX_TERMS = 1024;
const MAX_MULTIPLE = 999_999_999;

export type DivisorTerm = {
  readonly multiple: number;
  /** Throws a `RangeError` with the term's column and this cause. */
  readonly refuse: (cause: string) => never;
} & (
  | { readonly kind: 'inf' }
  | { readonly kind: 'zeros'; readonly polynomials: readonly (readonly Term[])[] }
  /** The last non-zero coordinate is 1, and branches are counted from 1. A single element names a point of the line. */
  | { readonly kind: 'point'; readonly point: readonly number[]; readonly branch: number | undefined }
);

export type PlaceTerm = Exclude<DivisorTerm, { kind: 'zeros' }>;

class DivisorParser extends Parser {
  divisor(): DivisorTerm[] {
    const terms = [this.term()];
    while (this.token !== '') {
      if (this.token !== '+' && this.token !== '-') this.unexpected('+ or -');
      if (terms.length === MAX_TERMS) this.fail(`there are more terms than the limit of ${MAX_TERMS}`);
      terms.push(this.term());
    }
    return terms;
  }

  private term(): DivisorTerm {
    let multiple = 1;
    for (; this.token === '+' || this.token === '-'; this.advance()) if (this.token === '-') multiple = -multiple;
    if (/^\d/.test(this.token)) {
      multiple *= this.integer();
      this.expect('*');
    }
    const { start } = this;
    const common = { multiple, refuse: (cause: string): never => this.fail(cause, start) };
    if (this.accept('inf')) return { ...common, kind: 'inf' };
    if (this.accept('zeros')) {
      this.expect('(');
      const polynomials = [this.polynomial()];
      if (this.accept(',')) polynomials.push(this.polynomial());
      this.expect(')');
      return { ...common, kind: 'zeros', polynomials };
    }
    if (!this.accept('(')) this.unexpected('a point, inf or zeros(…)');
    const point = this.point(start);
    if (!this.accept('[')) return { ...common, kind: 'point', point, branch: undefined };
    const branch = this.integer();
    this.expect(']');
    return { ...common, kind: 'point', point, branch };
  }

  private point(start: number): number[] {
    const coordinates = [this.coordinate()];
    if (this.accept(',')) coordinates.push(this.coordinate(), 1);
    else if (this.accept(')')) return coordinates;
    else if (this.token !== ':') this.unexpected('a comma or a colon');
    while (coordinates.length < 3) {
      this.expect(':');
      coordinates.push(this.coordinate());
    }
    this.expect(')');
    const last = coordinates.findLast((value) => value !== 0) ?? this.fail('(0 : 0 : 0) is no point', start);
    return coordinates.map((value) => this.field.div(value, last));
  }

  private coordinate(): number {
    const { start } = this;
    const terms = this.polynomial();
    if (terms.some(({ i, j }) => i + j > 0))
      this.fail('a coordinate must be an element of the field, without x and y', start);
    return terms[0]?.coefficient ?? 0;
  }

  private integer(): number {
    const { token } = this;
    if (!/^\d+$/.test(token)) this.unexpected('an integer');
    if (token.length > 9) this.fail('this integer has more digits than the limit of 9');
    this.advance();
    return Number(token);
  }

  private expect(token: string): void {
    if (!this.accept(token)) this.unexpected(token);
  }
}

export function parseDivisor(field: Field, text: string): DivisorTerm[] {
  return new DivisorParser(field, 'divisor', text).divisor();
}

/** One rational place. `subject` is the option that the text came from. */
export function parsePlace(field: Field, subject: string, text: string): PlaceTerm {
  const [term, ...others] = new DivisorParser(field, subject, text).divisor();
  if (term.kind !== 'zeros' && term.multiple === 1 && others.length === 0) return term;
  return term.refuse('it must be one rational place, such as inf or (0, 0)');
}

/** The text of a divisor that is given as pairs of a multiple and a place. */
export function spellPairs(field: Field, pairs: readonly unknown[]): string {
  checkInteger('the number of terms of divisor', pairs.length, 1, MAX_TERMS);
  const terms = Array.from(pairs, (pair, i) => {
    const [given, place] = Array.from(checkArrayLike<unknown>(`divisor[${i}]`, pair, 2));
    const multiple = checkInteger(`the multiple divisor[${i}][0]`, given, -MAX_MULTIPLE, MAX_MULTIPLE);
    return `${multiple < 0 ? '-' : '+'} ${Math.abs(multiple)}*${spellPlace(field, `divisor[${i}][1]`, place)}`;
  });
  return terms.join(' ').replace(/^\+ /, '');
}

function spellPlace(field: Field, name: string, place: unknown): string {
  if (typeof place === 'string') {
    const [term, ...others] = new DivisorParser(field, name, place).divisor();
    if (others.length > 0 || /^\s*[-+\d]/.test(place))
      term.refuse('it must be one place without a multiple, such as inf or (0, 0)');
    return place.trim();
  }
  const point = checkArrayLike<unknown>(name, typeof place === 'number' ? [place] : place);
  checkInteger(`the number of coordinates of ${name}`, point.length, 1, 3);
  const elements = Array.from(point, (value, i) =>
    spellElement(field, checkInteger(`${name}[${i}]`, value, 0, field.size - 1)),
  );
  return `(${elements.join(point.length === 3 ? ' : ' : ', ')})`;
}
