// From the form's fields to a code and a decoder.
import { type Decoder, GuruswamiSudanDecoder, HermitianCode, PowerDecoder, UniqueDecoder } from 'hermitian-codes';
import type { DecoderChoice } from 'hermitian-codes/simulation';
import { FIELD_PARAMETERS, type Fields } from './state.js';

export function numberIn(name: string, text: string, kind = 'a whole number'): number {
  if (text.trim() === '' || Number.isNaN(Number(text))) throw new RangeError(`${name} must be ${kind}`);
  return Number(text);
}

function choiceOf({ decoder, s, ell, multiplicity }: Fields): DecoderChoice {
  if (decoder === 'gs') return { name: decoder, s: numberIn('s', s), ell: numberIn('ℓ', ell) };
  if (decoder === 'power') return { name: decoder, s: numberIn('s', multiplicity), ell: numberIn('ℓ', ell) };
  if (decoder === 'unique') return { name: decoder };
  throw new RangeError('the decoder must be unique, power or gs');
}

export function decoderFor(code: HermitianCode, choice: DecoderChoice): Decoder {
  if (choice.name === 'gs') return new GuruswamiSudanDecoder(code, { s: choice.s, ell: choice.ell });
  return choice.name === 'power' ? new PowerDecoder(code, { s: choice.s, ell: choice.ell }) : new UniqueDecoder(code);
}

export function setUp(fields: Fields): {
  code: HermitianCode;
  choice: DecoderChoice;
  decoder: Decoder;
  sweep: [number, number];
} {
  if (!FIELD_PARAMETERS.includes(Number(fields.q)))
    throw new RangeError(`q must be a prime power up to 16: ${FIELD_PARAMETERS.join(', ')}`);
  const code = new HermitianCode({ q: Number(fields.q), m: numberIn('m', fields.m) });
  const choice = choiceOf(fields);
  const decoder = decoderFor(code, choice);
  const { expected } = decoder.radius;
  return { code, choice, decoder, sweep: [Math.max(0, expected - 3), Math.min(code.n, expected + 3)] };
}
