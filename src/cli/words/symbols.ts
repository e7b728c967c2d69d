// One symbol, as other tools print it.
import { describe } from '../../arguments.js';
import type { Field } from '../../field/field.js';

export const ERASED = -1;

/** What a symbol's spelling says about the notation of its word. */
export type Spelling =
  /** An erasure, or an integer that means the same in every notation. */
  | 'neutral'
  | 'integer'
  | 'gap'
  /** A generator's name alone, which could as well be a slip of the finger. */
  | 'name'
  /** A reduced power of it, which fits words of powers and words of polynomials. */
  | 'monomial'
  | 'power'
  | 'polynomial';

export type Parsed = { value: number; spelling: Spelling; name?: string } | { problem: string };

/** Magma calls the generator of F `F.1`, or `$.1`. */
const NAME = String.raw`(?:[\p{L}_][\p{L}\d_]*(?:\.1)?|\$\.1)`;
const TERM = String.raw`(?:(?:\d{1,9}(?: *\* *|(?=α)))?${NAME}(?: *(?:\^|\*\*) *\d{1,9})?|\d{1,9})`;
const END = String.raw`(?=[\s,;\])"'#]|$)`;
/** The longest polynomial, or else everything up to the next separator. */
const TOKEN = new RegExp(
  String.raw`(?:0 *\* *)?Z\([^()\s]{1,20}\)[^\s,;\])"'#]*|np\.\w{1,12}\([^()\s]{1,40}\)|${TERM}(?: *\+ *${TERM}){0,15}${END}|[^\s,;\])"'#]+`,
  'uy',
);
const WHOLE_TERM = new RegExp(String.raw`^(?:(?:(\d+)(?:\*|(?=α)))?(${NAME})(?:(?:\^|\*\*)(\d+))?|(\d+))$`, 'u');
const GAP = /^(0 *\* *)?Z\((\d+)(?:\^(\d+))?\)(?:\^(\d{1,9}))?$/;
const NUMBER = /^[-+]?(?:0x[\da-f]+|\d+(?:\.\d*)?(?:e[-+]?\d+)?)$/i;
const NO_VALUE = /^(?:nan|na|null|none|nil|inf|infinity|true|false|undefined|failed|fail)$/i;

/** The text of the symbol that starts at `index`, which is no separator, quote or closing bracket. */
export function tokenAt(line: string, index: number): string {
  TOKEN.lastIndex = index;
  return (TOKEN.exec(line) as RegExpExecArray)[0];
}

function parseNumber({ size, characteristic }: Field, text: string): Parsed {
  const value = Number(text.replace(/^\+/, ''));
  if (size > 1000 && /^[1-9]\d?\.000$/.test(text))
    return { problem: `${text} may be ${value} or ${value * 1000}; write it without the point` };
  if (Number.isInteger(value) && value >= 0 && value < size)
    return { value: value + 0, spelling: value < characteristic ? 'neutral' : 'integer' };
  const cause = text[0] === '-' ? 'is negative' : value >= size ? 'is too large' : 'is fractional';
  return { problem: `the symbol ${text.slice(0, 40)} ${cause}: GF(${size}) has the integers from 0 to ${size - 1}` };
}

/** Z(r) generates the subfield with r elements, and Conway polynomials make it a known power of a. */
function parseGap(field: Field, [text, zero, base, exponent = '1', power = '1']: string[]): Parsed {
  const order = Number(base) ** Number(exponent);
  const degrees = Array.from({ length: field.degree }, (_, i) => i + 1);
  if (!degrees.some((degree) => field.degree % degree === 0 && field.characteristic ** degree === order)) {
    return { problem: `${text} is outside the field GF(${field.size})` };
  }
  if (!field.isConway)
    return {
      problem: `${text} is on the Conway polynomial, as all of GAP's elements are, but the code is not; leave out --modulus, or write integers`,
    };
  const generator = field.powers[(field.size - 1) / (order - 1)];
  return { value: zero ? 0 : field.pow(generator, Number(power)), spelling: 'gap' };
}

function parsePolynomial(field: Field, text: string): Parsed {
  const { characteristic: p, degree, size } = field;
  const seen = new Set<number>();
  let value = 0;
  let generator: string | undefined;
  const terms = text.replaceAll(' ', '').split('+');
  let spelling: Spelling = 'polynomial';
  for (const term of terms) {
    const match = WHOLE_TERM.exec(term);
    if (!match) return { problem: `${describe(text)} is not a symbol` };
    const [, factor = '1', name, power = '1', constant] = match;
    const [coefficient, exponent] = name ? [Number(factor), Number(power)] : [Number(constant), 0];
    if (NO_VALUE.test(name ?? '')) return { problem: `${name} is not a symbol; an erased symbol is written ?` };
    const isPower = terms.length === 1 && name !== undefined && coefficient === 1;
    if (isPower) spelling = exponent < degree ? 'monomial' : 'power';
    // SageMath's default name tells the degree of the field.
    if (
      coefficient >= p ||
      exponent >= (isPower ? Math.max(2, size - 1) : degree) ||
      (/^z\d+$/.test(name ?? '') && name !== `z${degree}`)
    ) {
      return {
        problem: `${describe(text)} is outside the field GF(${size}), whose elements have coefficients below ${p} and degree below ${degree}, or are powers below ${size - 1}`,
      };
    }
    // galois writes α for the root of the modulus in polynomials, but for its primitive element in powers.
    if (name === 'α' && isPower && field.powers[1] !== field.root)
      return {
        problem: `${describe(text)} is ambiguous: the modulus is not primitive, so α may be its root or galois's primitive element; print integers instead`,
      };
    if (seen.has(exponent) || (name && generator && name !== generator))
      return { problem: `${describe(text)} is not a polynomial in one generator` };
    seen.add(exponent);
    generator ??= name;
    value += coefficient * field.pow(field.root, exponent);
  }
  return { value, spelling: text === generator ? 'name' : spelling, name: generator };
}

export function parseSymbol(field: Field, text: string): Parsed {
  if (text === '?') return { value: ERASED, spelling: 'neutral' };
  const number = /^np\.\w+\((.*)\)$/.exec(text)?.[1] ?? text;
  if (NUMBER.test(number)) return parseNumber(field, number);
  if (text.includes('...') || text.includes('…')) {
    return { problem: '"..." stands for symbols that were left out; in NumPy, print word.tolist() or use savetxt' };
  }
  const gap = GAP.exec(text);
  return gap ? parseGap(field, gap) : parsePolynomial(field, text);
}
