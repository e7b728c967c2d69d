// From a decoder as plain data, which can come from flags, go to a worker or stand in a file, to one that decodes.

import { checkChoice, checkOptions } from '../arguments.js';
import type { Word } from '../field/field.js';
import type { LinearCode } from '../linear/linear-code.js';
import type { DecodeOptions, DecodeResult } from './decoder.js';
import type { InterleavedResult } from './interleaved-decoder.js';
import type { SoftInput } from './soft.js';
import type { AnyDecoder, DecoderChoice, DecoderKind, DecoderName } from './table.js';
import { DECODER_NAMES, DECODER_OPTIONS, DECODERS } from './table.js';
import type { UniqueDecoder } from './unique-decoder.js';

/** What one decoding is given: `depth` words, or for a soft decoder its input. */
export interface Input {
  readonly words?: readonly ArrayLike<number>[];
  readonly soft?: SoftInput;
}

export interface Built {
  /** With every default filled in. */
  readonly choice: DecoderChoice;
  readonly kind: DecoderKind;
  readonly decoder: AnyDecoder;
  /** The number of words that are decoded together. */
  readonly depth: number;
  decode(input: Input, options?: DecodeOptions): DecodeResult | InterleavedResult;
}

/** What a decoder of the kind `'hard'` has. */
export type HardDecoder = Pick<UniqueDecoder<LinearCode>, keyof UniqueDecoder>;

const ARGUMENTS: Record<DecoderKind, (input: Input) => unknown> = {
  hard: ({ words }) => words?.[0],
  interleaved: ({ words }) => words,
  soft: ({ soft }) => soft,
};

export function buildDecoder(code: LinearCode, choice: DecoderChoice): Built {
  checkOptions('decoder', choice, ['name', ...Object.keys(DECODER_OPTIONS)]);
  const { name, ...options } = choice;
  const { kind, keys, build, spell } = DECODERS[checkChoice('the name of the decoder', name, DECODER_NAMES)];
  if (keys.length === 0) checkOptions(`the ${name} decoder`, choice, ['name']);
  const [decoder, argumentOf] = [build(code, options as never), ARGUMENTS[kind]];
  const spelled: { name: DecoderName; depth?: number } = { name, ...spell(decoder) };
  return {
    choice: spelled as DecoderChoice,
    kind,
    decoder,
    depth: spelled.depth ?? 1,
    decode: (input, settings) => decoder.decode(argumentOf(input) as never, settings),
  };
}

/** The messages and codewords of a result that is `ok`, one for each word that was decoded. */
export function answersOf(result: (DecodeResult | InterleavedResult) & { ok: true }): {
  messages: Word[];
  codewords: Word[];
} {
  return 'messages' in result ? result : { messages: [result.message], codewords: [result.codeword] };
}

export function decoderLabel(choice: DecoderChoice): string {
  const { title, label } = DECODERS[choice.name];
  return label ? `${title} (${label({ ...choice })})` : title;
}
