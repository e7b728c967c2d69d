// A decoder as plain data, which can come from flags, go to a worker or stand in a file.

import { checkChoice, checkInteger, checkOptions } from '../arguments.js';
import { completeParameters } from '../interpolation/parameters.js';
import type { LinearCode } from '../linear/linear-code.js';
import { parentOf } from '../linear/linear-code.js';
import type { ChaseOptions } from './chase-decoder.js';
import { ChaseDecoder } from './chase-decoder.js';
import { GuruswamiSudanDecoder, type GuruswamiSudanOptions } from './guruswami-sudan-decoder.js';
import type { InterleavedOptions } from './interleaved-decoder.js';
import { InterleavedDecoder } from './interleaved-decoder.js';
import type { KoetterVardyOptions } from './koetter-vardy-decoder.js';
import { KoetterVardyDecoder } from './koetter-vardy-decoder.js';
import { PowerDecoder, type PowerOptions } from './power-decoder.js';
import type { SoftDecoder } from './soft.js';
import { UniqueDecoder } from './unique-decoder.js';

export const DECODER_NAMES = ['unique', 'power', 'gs', 'interleaved', 'kv', 'chase'] as const;

/** A decoder's name with the options of its constructor. For `'gs'`, a missing `s` or `ell` gets the best value. */
export type DecoderChoice =
  | { name: 'unique' }
  | ({ name: 'power' } & PowerOptions)
  | ({ name: 'gs' } & GuruswamiSudanOptions)
  | ({ name: 'interleaved' } & InterleavedOptions)
  | ({ name: 'kv' } & KoetterVardyOptions)
  | ({ name: 'chase' } & ChaseOptions);

/** A decoder, by what it is given: a word, several words or soft decisions; and its choice with every default filled in. */
export type Built = { choice: DecoderChoice } & (
  | { kind: 'hard'; decoder: UniqueDecoder<LinearCode> | PowerDecoder<LinearCode> | GuruswamiSudanDecoder<LinearCode> }
  | { kind: 'interleaved'; decoder: InterleavedDecoder<LinearCode> }
  | { kind: 'soft'; decoder: SoftDecoder<LinearCode> }
);

function withDefaults(code: LinearCode, options: GuruswamiSudanOptions): GuruswamiSudanOptions {
  const { s, ell, radius } = options;
  if (radius !== undefined || (s !== undefined && ell !== undefined)) return options;
  checkInteger(s === undefined ? 'ell' : 's', s ?? ell ?? 1, 1);
  return { ...options, ...completeParameters(parentOf(code), options) };
}

export function buildDecoder(code: LinearCode, choice: DecoderChoice): Built {
  checkOptions('decoder', choice, ['name', 's', 'ell', 'radius', 'minimiser', 'rootFinder', 'depth', 'positions']);
  const { name, ...options } = choice;
  switch (checkChoice('the name of the decoder', name, DECODER_NAMES)) {
    case 'power': {
      const decoder = new PowerDecoder(code, options as PowerOptions);
      const { s, ell, minimiser } = decoder;
      return { kind: 'hard', decoder, choice: { name: 'power', ...(s > 1 && { s }), ell, minimiser } };
    }
    case 'gs': {
      const decoder = new GuruswamiSudanDecoder(code, withDefaults(code, options as GuruswamiSudanOptions));
      const { s, ell, minimiser, rootFinder } = decoder;
      return { kind: 'hard', decoder, choice: { name: 'gs', s, ell, minimiser, rootFinder } };
    }
    case 'interleaved': {
      const decoder = new InterleavedDecoder(code, options as InterleavedOptions);
      const { depth, s, ell } = decoder;
      return { kind: 'interleaved', decoder, choice: { name: 'interleaved', depth, s, ell } };
    }
    case 'kv': {
      const decoder = new KoetterVardyDecoder(code, options as KoetterVardyOptions);
      return { kind: 'soft', decoder, choice: { name: 'kv', ell: decoder.ell } };
    }
    case 'chase': {
      const decoder = new ChaseDecoder(code, options as ChaseOptions);
      return { kind: 'soft', decoder, choice: { name: 'chase', positions: decoder.positions } };
    }
    case 'unique':
      checkOptions('the unique decoder', choice, ['name']);
      return { kind: 'hard', decoder: new UniqueDecoder(code), choice: { name: 'unique' } };
  }
}

export function decoderLabel(choice: DecoderChoice): string {
  switch (choice.name) {
    case 'power':
      return `Power decoding (${choice.s === undefined ? '' : `s = ${choice.s}, `}ℓ = ${choice.ell})`;
    case 'gs':
      return `Guruswami–Sudan (s = ${choice.s}, ℓ = ${choice.ell})`;
    case 'interleaved':
      return `Interleaved (depth ${choice.depth}${choice.ell === 1 ? '' : `, s = ${choice.s}, ℓ = ${choice.ell}`})`;
    case 'kv':
      return `Kötter–Vardy (ℓ = ${choice.ell})`;
    case 'chase':
      return `Chase (P = ${choice.positions})`;
    case 'unique':
      return 'Unique decoding';
  }
}
