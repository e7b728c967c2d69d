// A decoder as plain data, which can come from flags, go to a worker or stand in a file.

import { checkChoice, checkInteger, checkOptions } from '../arguments.js';
import type { OnePointCode } from '../code/one-point-code.js';
import { internalsOf } from '../code/one-point-code.js';
import { completeParameters } from '../interpolation/parameters.js';
import type { Decoder } from './decoder.js';
import { GuruswamiSudanDecoder, type GuruswamiSudanOptions } from './guruswami-sudan-decoder.js';
import { PowerDecoder, type PowerOptions } from './power-decoder.js';
import { UniqueDecoder } from './unique-decoder.js';

export const DECODER_NAMES = ['unique', 'power', 'gs'] as const;

/** A decoder's name with the options of its constructor. For `'gs'`, a missing `s` or `ell` gets the best value. */
export type DecoderChoice =
  { name: 'unique' } | ({ name: 'power' } & PowerOptions) | ({ name: 'gs' } & GuruswamiSudanOptions);

function withDefaults(code: OnePointCode, options: GuruswamiSudanOptions): GuruswamiSudanOptions {
  const { s, ell, radius } = options;
  if (radius !== undefined || (s !== undefined && ell !== undefined)) return options;
  checkInteger(s === undefined ? 'ell' : 's', s ?? ell ?? 1, 1);
  return { ...options, ...completeParameters(internalsOf(code), options) };
}

/** The decoder, and the same choice with every default filled in. */
export function buildDecoder(
  code: OnePointCode,
  choice: DecoderChoice,
): { decoder: Decoder<OnePointCode>; choice: DecoderChoice } {
  checkOptions('decoder', choice, ['name', 's', 'ell', 'radius', 'minimiser', 'rootFinder']);
  const { name, ...options } = choice;
  checkChoice('the name of the decoder', name, DECODER_NAMES);
  if (name === 'power') {
    const decoder = new PowerDecoder(code, options);
    return { decoder, choice: { name, ell: decoder.ell, minimiser: decoder.minimiser } };
  }
  if (name === 'gs') {
    const decoder = new GuruswamiSudanDecoder(code, withDefaults(code, options as GuruswamiSudanOptions));
    const { s, ell, minimiser, rootFinder } = decoder;
    return { decoder, choice: { name, s, ell, minimiser, rootFinder } };
  }
  checkOptions('the unique decoder', choice, ['name']);
  return { decoder: new UniqueDecoder(code), choice: { name } };
}

export function decoderLabel(choice: DecoderChoice): string {
  if (choice.name === 'gs') return `Guruswami–Sudan (s = ${choice.s}, ℓ = ${choice.ell})`;
  return choice.name === 'power' ? `Power decoding (ℓ = ${choice.ell})` : 'Unique decoding';
}
