// The flags that several commands share.

import { type Command, Option } from 'commander';
import { DECODER_NAMES, type DecoderChoice } from '../decoders/choice.js';
import type { PowerMinimiser } from '../key-equation/named.js';
import { POWER_MINIMISERS } from '../key-equation/named.js';
import { ROOT_FINDERS, type RootFinder } from '../poly/roots.js';
import { number } from './syntax.js';
import { NOTATIONS } from './words/notation.js';

export interface DecoderFlags {
  decoder: DecoderChoice['name'];
  s?: number;
  ell?: number;
  radius?: number;
  minimiser?: PowerMinimiser;
  rootFinder?: RootFinder;
}

export function addDecoderFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--decoder <NAME>', 'unique, Power or Guruswami–Sudan decoding')
        .choices(DECODER_NAMES)
        .default('unique'),
    )
    .option('--s <S>', 'gs: the multiplicity (default: the best for --ell, or else 2)', number)
    .option('--ell <L>', 'gs: the list size; power: the number of key equations (default: the best)', number)
    .option('--radius <R>', 'gs: the errors to guarantee, instead of --s and --ell', number)
    .addOption(new Option('--minimiser <NAME>', 'power, gs: the algorithm for the module').choices(POWER_MINIMISERS))
    .addOption(new Option('--root-finder <NAME>', 'gs: the algorithm for the roots').choices(ROOT_FINDERS));
}

export function decoderChoice({ decoder, s, ell, radius, minimiser, rootFinder }: DecoderFlags): DecoderChoice {
  const takers: [string, unknown, string[]][] = [
    ['--s', s, ['gs']],
    ['--ell', ell, ['power', 'gs']],
    ['--radius', radius, ['gs']],
    ['--minimiser', decoder === 'unique' && minimiser === 'auto' ? undefined : minimiser, ['power', 'gs']],
    ['--root-finder', rootFinder, ['gs']],
  ];
  for (const [flag, value, names] of takers) {
    if (value !== undefined && !names.includes(decoder))
      throw new TypeError(`${flag} needs --decoder ${names.join(' or ')}, but the decoder is ${decoder}`);
  }
  if (radius !== undefined && (s ?? ell) !== undefined) throw new TypeError('give either --s and --ell, or --radius');
  return decoder === 'unique'
    ? { name: decoder }
    : ({ name: decoder, s, ell, radius, minimiser, rootFinder } as DecoderChoice);
}

export function notationFlag(): Option {
  return new Option('--notation <NAME>', 'how to write words').choices(NOTATIONS).default('integer');
}
