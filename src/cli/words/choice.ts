import type { Reader } from '../filter.js';
import { DigitReader } from './digit-reader.js';
import type { Notation } from './notation.js';
import { WordReader } from './reader.js';
import type { ReadWord, WordShape } from './word-builder.js';

/** Only hexadecimal and bits must be announced. The other notations are told apart by their spelling. */
export function wordReader(shape: WordShape, notation: Notation): Reader<ReadWord> {
  return notation === 'hex' || notation === 'bits' ? new DigitReader(shape, notation) : new WordReader(shape);
}
