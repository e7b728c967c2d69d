// The flags that several commands share.

import { type Command, Option } from 'commander';
import { DECODER_NAMES, type DecoderChoice } from '../decoders/choice.js';
import type { PowerMinimiser } from '../matrix/minimisers.js';
import { POWER_MINIMISERS } from '../matrix/minimisers.js';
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
  depth?: number;
  positions?: number;
}

export function addDecoderFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--decoder <NAME>', 'unique, Power, Guruswami–Sudan, interleaved, Kötter–Vardy or Chase decoding')
        .choices(DECODER_NAMES)
        .default('unique'),
    )
    .option('--s <S>', 'the multiplicity (default: 1; for gs, the best for --ell, or else 2)', number)
    .option('--ell <L>', 'gs, kv: the list size; power, interleaved: the highest power of the word', number)
    .option('--radius <R>', 'gs: the errors to guarantee, instead of --s and --ell', number)
    .option('--depth <H>', 'interleaved: the number of words whose errors share positions', number)
    .option('--positions <P>', 'chase: the number of least reliable positions (default: 8)', number)
    .addOption(new Option('--minimiser <NAME>', 'power, gs: the algorithm for the module').choices(POWER_MINIMISERS))
    .addOption(new Option('--root-finder <NAME>', 'gs: the algorithm for the roots').choices(ROOT_FINDERS));
}

const TAKERS: [Exclude<keyof DecoderFlags, 'decoder'>, string, string[]][] = [
  ['s', '--s', ['power', 'gs', 'interleaved']],
  ['ell', '--ell', ['power', 'gs', 'interleaved', 'kv']],
  ['radius', '--radius', ['gs']],
  ['minimiser', '--minimiser', ['power', 'gs']],
  ['rootFinder', '--root-finder', ['gs']],
  ['depth', '--depth', ['interleaved']],
  ['positions', '--positions', ['chase']],
];

export function decoderChoice(flags: DecoderFlags): DecoderChoice {
  const { decoder, s, ell, radius, depth } = flags;
  const choice: Record<string, unknown> = { name: decoder };
  for (const [key, flag, names] of TAKERS) {
    if (names.includes(decoder)) choice[key] = flags[key];
    else if (flags[key] !== undefined && !(key === 'minimiser' && flags[key] === 'auto')) {
      throw new TypeError(`${flag} needs --decoder ${names.join(' or ')}, but the decoder is ${decoder}`);
    }
  }
  if (radius !== undefined && (s ?? ell) !== undefined) throw new TypeError('give either --s and --ell, or --radius');
  if (decoder === 'interleaved' && depth === undefined) throw new TypeError('--decoder interleaved needs --depth');
  return choice as DecoderChoice;
}

export function notationFlag(): Option {
  return new Option('--notation <NAME>', 'how to write words; hex and bits are also how to read them')
    .choices(NOTATIONS)
    .default('integer');
}
