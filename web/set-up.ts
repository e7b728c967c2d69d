// From the form's fields to a code and a decoder.
import { type Decoder, HermitianCode } from 'hermitian-codes';
import type { DecoderChoice } from 'hermitian-codes/simulation';
import { buildDecoder } from '../dist/decoders/choice.js';
import { DECODERS, type DecoderKind, decodersWith } from '../dist/decoders/table.js';
import { FIELD_PARAMETERS, type Fields } from './state.js';

export function numberIn(name: string, text: string, kind = 'a whole number'): number {
  if (text.trim() === '' || Number.isNaN(Number(text))) throw new RangeError(`${name} must be ${kind}`);
  return Number(text);
}

/** The decoder of this kind that the form names. An option for which the form has no field keeps its default. */
export function choiceOf(fields: Fields, kind: DecoderKind): DecoderChoice {
  const names = decodersWith((entry) => entry.kind === kind);
  const name = names.find((each) => each === (kind === 'soft' ? fields.soft : fields.decoder));
  if (!name) throw new RangeError(`the decoder must be one of ${names.join(', ')}`);
  const typed: Record<string, [label: string, text: string]> = {
    s: ['s', name === 'power' ? fields.multiplicity : fields.s],
    ell: kind === 'soft' ? ['“Soft list ℓ”', fields.list] : ['ℓ', fields.ell],
    positions: ['“Positions P”', fields.positions],
  };
  const options = DECODERS[name].keys.filter((key) => key in typed).map((key) => [key, numberIn(...typed[key])]);
  return { name, ...Object.fromEntries(options) };
}

export const decoderFor = (code: HermitianCode, choice: DecoderChoice): Decoder =>
  buildDecoder(code, choice).decoder as Decoder;

export function setUp(fields: Fields): { code: HermitianCode; choice: DecoderChoice; decoder: Decoder } {
  if (!FIELD_PARAMETERS.includes(Number(fields.q)))
    throw new RangeError(`q must be a prime power up to 16: ${FIELD_PARAMETERS.join(', ')}`);
  const code = new HermitianCode({ q: Number(fields.q), m: numberIn('m', fields.m) });
  const choice = choiceOf(fields, 'hard');
  return { code, choice, decoder: decoderFor(code, choice) };
}
