// The decoding of one damaged word of a batch.

import type { Decoder } from '../decoders/decoder.js';
import { nearestCodeword, UniqueDecoder } from '../decoders/unique-decoder.js';
import type { Word } from '../field/field.js';
import type { LinearCode } from '../linear/linear-code.js';
import { structureOf } from '../linear/linear-code.js';
import type { CurveCode } from '../parent/curve-code.js';
import { receiveValues } from '../parent/reception.js';
import type { SparseWord } from './lanes.js';

/** Gives the error that a word has, with what is wrong at its ascending erasures; or undefined if it does not decode. */
export type Corrector<Received> = (word: Received, erasures: number[]) => SparseWord | undefined;

export function byWholeWords(decoder: Decoder<LinearCode>): Corrector<Word> {
  const { field } = structureOf(decoder.code).alphabet;
  return (word, erasures) => {
    const result = decoder.decode(word, erasures.length > 0 ? { erasures } : undefined);
    if (!result.ok) return undefined;
    const positions = result.errorPositions.concat(erasures.filter((at) => result.codeword[at] !== word[at]));
    return { positions, symbols: positions.map((at) => field.sub(word[at], result.codeword[at])) };
  };
}

function errorIn(parent: CurveCode, word: SparseWord, erased: number[]): SparseWord | undefined {
  const { space, curve, arrangement } = parent;
  const erasures = arrangement.placesOf(erased);
  const values = space.allocate(curve.n);
  for (let i = 0; i < word.positions.length; i++) {
    const position = word.positions[i];
    space.set(values + arrangement.placeOf(position), arrangement.valueOf(position, word.symbols[i]));
  }
  const found = nearestCodeword(receiveValues(parent, values, erasures));
  if (!found) return undefined;
  const [positions, symbols]: number[][] = [[], []];
  for (const place of space.differences(values, found.codeword, curve.n)) {
    const position = arrangement.positionOf(place);
    const symbol = arrangement.symbolOf(
      position,
      curve.field.sub(space.get(values + place), space.get(found.codeword + place)),
    );
    if (symbol < 0) return undefined;
    positions.push(position);
    symbols.push(symbol);
  }
  return { positions, symbols };
}

/**
 * A word less any codeword has the same error. So the unique decoder can start from a syndrome, written as a word on the n − k
 * positions outside an information set, and no step in JavaScript visits the others. Returns undefined for another decoder,
 * and for a code whose parent has further codewords over its alphabet.
 */
export function bySyndromes(decoder: Decoder<LinearCode>): Corrector<SparseWord> | undefined {
  const { parent, hasAll } = structureOf(decoder.code).known;
  if (!(decoder instanceof UniqueDecoder) || !parent || !hasAll) return undefined;
  const bare = parent.withoutMessages();
  return (word, erasures) => bare.space.scope(() => errorIn(bare, word, erasures));
}
