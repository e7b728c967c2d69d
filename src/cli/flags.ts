// The flags that several commands share.

import { type Command, Option } from 'commander';
import type { DecoderChoice, DecoderName } from '../decoders/table.js';
import { DECODER_NAMES, DECODER_OPTIONS, DECODERS, decodersWith } from '../decoders/table.js';
import { flagOf, number } from './syntax.js';
import { NOTATIONS } from './words/notation.js';

export interface DecoderFlags {
  decoder: DecoderName;
}

const takersOf = (key: string): DecoderName[] => decodersWith(({ keys }) => keys.includes(key));

export function addDecoderFlags(command: Command): Command {
  const titles = DECODER_NAMES.map((name) => DECODERS[name].title).join(', ');
  command.addOption(new Option('--decoder <NAME>', titles).choices(DECODER_NAMES).default('unique'));
  for (const [key, { value, help, choices }] of Object.entries(DECODER_OPTIONS)) {
    const option = new Option(`${flagOf(key)} <${value}>`, `${takersOf(key).join(', ')}: ${help}`);
    command.addOption(choices ? option.choices(choices) : option.argParser(number));
  }
  return command;
}

export function decoderChoice(flags: DecoderFlags): DecoderChoice {
  const { decoder: name } = flags;
  const choice: Record<string, unknown> = { name };
  for (const [key, value] of Object.entries(flags)) {
    if (DECODERS[name].keys.includes(key)) choice[key] = value;
    else if (key in DECODER_OPTIONS && !(key === 'minimiser' && value === 'auto'))
      throw new TypeError(`${flagOf(key)} needs --decoder ${takersOf(key).join(' or ')}, but the decoder is ${name}`);
  }
  if ('radius' in choice && ('s' in choice || 'ell' in choice))
    throw new TypeError('give either --s and --ell, or --radius');
  if (takersOf('depth').includes(name) && !('depth' in choice)) throw new TypeError(`--decoder ${name} needs --depth`);
  return choice as DecoderChoice;
}

export function notationFlag(): Option {
  return new Option('--notation <NAME>', 'how to write words; hex and bits are also how to read them')
    .choices(NOTATIONS)
    .default('integer');
}
