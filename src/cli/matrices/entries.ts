// What the formats that list a matrix as numbers share.

import { describe } from '../../arguments.js';
import { parsePolynomial } from '../../curve/equations/parser.js';
import type { Field, Word } from '../../field/field.js';
import { checkElimination } from '../../linear/matrices.js';
import { InputError } from '../words/input-error.js';
import { parseSymbol } from '../words/symbols.js';

const MAX_LENGTH = 2 ** 24;

/** A matrix of zeros of a size that a file states. The limits are checked before anything is allocated. */
export function statedMatrix(field: Field, rows: number, columns: number): Word[] {
  if (![rows, columns].every((size) => Number.isInteger(size) && size >= 1 && size <= MAX_LENGTH))
    throw new RangeError(`the stated size is ${rows} × ${columns}, but each side must be from 1 to ${MAX_LENGTH}`);
  checkElimination('this code', rows, columns);
  return Array.from({ length: rows }, () => field.newWord(columns));
}

/** An entry that is written as an integer of the field. */
export function entryOf(field: Field, text: string, refuse: (cause: string) => never): number {
  const parsed = Number.isNaN(Number(text))
    ? { problem: `${describe(text)} is not a number` }
    : parseSymbol(field, text);
  return 'problem' in parsed ? refuse(parsed.problem) : parsed.value;
}

/** Refuses a line that names another field, or a modulus other than the code's. Returns whether it names a field at all. */
export function checkStatedField(field: Field, text: string, line: number): boolean {
  const [, base, exponent = '1'] =
    /(?:\b(?:GF|FiniteField|galois\.GF)\(\s*|^\s*z = Z\(|Finite [Ff]ield (?:in \w+ )?of size )(\d+)(?:(?:\^|\*\*)(\d+))?\s*(?:[)]|,\s*['"a-z]|$|\s)/.exec(
      text,
    ) ?? [];
  if (base === undefined) return false;
  const size = Number(base) ** Number(exponent);
  if (size !== field.size)
    throw new InputError(line, 1, `this matrix is over GF(${size}), but --field is ${field.size}`);
  const [, stated] = /(?:modulus|PrimitiveP\(x\))\s*[:=]?\s*([\dx^*+\- ]*x[\dx^*+\- ]*)/.exec(text) ?? [];
  if (
    stated !== undefined &&
    field.degree > 1 &&
    parsePolynomial(field.characteristic, 'the modulus', stated).join() !== field.modulus.join()
  )
    throw new InputError(line, 1, `this matrix is on another modulus than the code; give --modulus "${stated.trim()}"`);
  return true;
}
