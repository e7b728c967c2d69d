// The extended code. Its encoder and its checks are those of the code and one sum, so it needs no matrix.

import type { Word } from '../field/field.js';
import { ofExtended, UNKNOWN } from './knowledge.js';
import { generatorMatrix } from './matrices.js';
import type { Structure } from './structure.js';

export function extendedOf(code: Structure): Structure {
  const { alphabet, n, k, checks, encoder } = code;
  const { field } = alphabet;
  const sumOf = (word: Word): number => (word as Uint16Array).reduce((sum, symbol) => field.add(sum, symbol), 0);
  const appended = (word: Word, symbol: number): Word => {
    const longer = alphabet.newWord(word.length + 1).fill(symbol, word.length);
    longer.set(word);
    return longer;
  };
  const extend = (word: Word, sum = 0): Word => appended(word, field.sub(sum, sumOf(word)));
  return {
    alphabet,
    n: n + 1,
    k,
    known: ofExtended(code.known, n, field.size === 2),
    weaker: code,
    knownOfDual: () => UNKNOWN,
    checks: {
      rows: () => [...checks.rows().map((row) => appended(row, 0)), alphabet.newWord(n + 1).fill(1)],
      apply: (word) => appended(checks.apply(word.subarray(0, n)), sumOf(word)),
      wordWith: (syndrome) => extend(checks.wordWith(syndrome.subarray(0, n - k)), syndrome[n - k]),
    },
    encoder: {
      messagePositions: encoder.messagePositions,
      encode: (message) => extend(encoder.encode(message)),
      messageOf: (codeword) => encoder.messageOf(codeword.subarray(0, n)),
      generator: () => generatorMatrix(code).map((row) => extend(row)),
    },
  };
}
