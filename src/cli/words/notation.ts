// Words as text that pastes into other tools.
import type { Field, Word } from '../../field/field.js';

export const NOTATIONS = ['integer', 'sage', 'gap', 'hex', 'bits'] as const;
export const MATRIX_NOTATIONS = ['integer', 'sage', 'gap', 'magma'] as const;
export type Notation = (typeof NOTATIONS | typeof MATRIX_NOTATIONS)[number];

/** The digits of a symbol in hexadecimal, which are at least those of a byte, or in bits. */
export function digitsIn({ size }: Field, notation: 'hex' | 'bits'): number {
  return notation === 'hex' ? Math.max(2, (size - 1).toString(16).length) : (size - 1).toString(2).length;
}

const padded =
  (notation: 'hex' | 'bits') =>
  (field: Field, symbol: number): string =>
    symbol.toString(notation === 'hex' ? 16 : 2).padStart(digitsIn(field, notation), '0');

function asPolynomial({ characteristic: p, degree }: Field, symbol: number, name: string): string {
  const terms = [];
  for (let exponent = degree - 1; exponent >= 0; exponent--) {
    const coefficient = Math.floor(symbol / p ** exponent) % p;
    if (coefficient === 0) continue;
    const power = exponent === 1 ? name : `${name}^${exponent}`;
    terms.push(exponent === 0 ? coefficient : coefficient === 1 ? power : `${coefficient}*${power}`);
  }
  return terms.join(' + ') || '0';
}

/** As a power of the generator of the least subfield that holds it, which is how GAP prints it. */
function inGap({ characteristic: p, degree, size, logs }: Field, symbol: number): string {
  if (symbol === 0) return `0*Z(${p})`;
  for (let subdegree = 1; ; subdegree++) {
    const exponent = logs[symbol] / ((size - 1) / (p ** subdegree - 1));
    if (degree % subdegree !== 0 || !Number.isInteger(exponent)) continue;
    return `Z(${p}${subdegree > 1 ? `^${subdegree}` : ''})${exponent === 1 ? '' : `^${exponent}`}`;
  }
}

const STYLES: Record<
  Notation,
  { spell(field: Field, symbol: number): string; open: string; separator: string; close: string }
> = {
  integer: { spell: (_, symbol) => String(symbol), open: '', separator: ' ', close: '' },
  hex: { spell: padded('hex'), open: '', separator: ' ', close: '' },
  bits: { spell: padded('bits'), open: '', separator: '', close: '' },
  sage: { spell: (field, symbol) => asPolynomial(field, symbol, 'a'), open: '[', separator: ', ', close: ']' },
  gap: { spell: inGap, open: '[ ', separator: ', ', close: ' ]' },
  magma: { spell: (field, symbol) => asPolynomial(field, symbol, 'F.1'), open: '[', separator: ', ', close: ']' },
};

/** A function that writes a word, with ? at its erasures. */
export function wordFormatter(field: Field, notation: Notation): (word: Word, erasures?: readonly number[]) => string {
  if (notation === 'gap' && !field.isConway)
    throw new RangeError(
      "--notation gap needs the Conway polynomial, which all of GAP's fields are on; leave out --modulus",
    );
  const { spell, open, separator, close } = STYLES[notation];
  const spellings = Array.from({ length: field.size }, (_, symbol) => spell(field, symbol));
  return (word, erasures = []) => {
    const cells = new Array<string>(word.length);
    for (let i = 0; i < word.length; i++) cells[i] = spellings[word[i]];
    for (const position of erasures) cells[position] = '?';
    return open + cells.join(separator) + close;
  };
}
