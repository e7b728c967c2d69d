// Every decoder, as one entry of a table. The flags and their help, simulations, the bridge and the playground are derived from it.

import { checkInteger } from '../arguments.js';
import { completeParameters, listRadius } from '../interpolation/parameters.js';
import type { LinearCode } from '../linear/linear-code.js';
import { parentOf } from '../linear/linear-code.js';
import { POWER_MINIMISERS } from '../matrix/minimisers.js';
import { ROOT_FINDERS } from '../poly/roots.js';
import type { ChaseOptions } from './chase-decoder.js';
import { CHASE_KEYS, ChaseDecoder, chaseToLikeliest } from './chase-decoder.js';
import type { DecodeOptions, DecodeResult, Radius } from './decoder.js';
import type { GuruswamiSudanOptions } from './guruswami-sudan-decoder.js';
import { GURUSWAMI_SUDAN_KEYS, GuruswamiSudanDecoder } from './guruswami-sudan-decoder.js';
import type { InformationSetOptions } from './information-set-decoder.js';
import { INFORMATION_SET_KEYS, InformationSetDecoder } from './information-set-decoder.js';
import type { InterleavedOptions, InterleavedResult } from './interleaved-decoder.js';
import { INTERLEAVED_KEYS, InterleavedDecoder } from './interleaved-decoder.js';
import type { KoetterVardyOptions } from './koetter-vardy-decoder.js';
import { KOETTER_VARDY_KEYS, KoetterVardyDecoder } from './koetter-vardy-decoder.js';
import type { OrderedStatisticsOptions } from './ordered-statistics-decoder.js';
import { ORDERED_STATISTICS_KEYS, OrderedStatisticsDecoder } from './ordered-statistics-decoder.js';
import type { PowerOptions } from './power-decoder.js';
import { POWER_KEYS, PowerDecoder } from './power-decoder.js';
import type { SoftInput } from './soft.js';
import { UniqueDecoder } from './unique-decoder.js';

/** A decoder's name with the options of its constructor. For `'gs'`, a missing `s` or `ell` gets the best value. */
export type DecoderChoice =
  | { name: 'unique' }
  | ({ name: 'power' } & PowerOptions)
  | ({ name: 'gs' } & GuruswamiSudanOptions)
  | ({ name: 'interleaved' } & InterleavedOptions)
  | ({ name: 'kv' } & KoetterVardyOptions)
  | ({ name: 'chase' } & ChaseOptions)
  | ({ name: 'isd' } & InformationSetOptions)
  | ({ name: 'osd' } & OrderedStatisticsOptions);

export type DecoderName = DecoderChoice['name'];

/** The options of all decoders. One without `choices` is a number. */
export const DECODER_OPTIONS: Record<string, { value: string; help: string; choices?: readonly string[] }> = {
  s: { value: 'S', help: 'the multiplicity (default: 1; for gs, the best for --ell, or else 2)' },
  ell: { value: 'L', help: 'the list size, or the highest power of the word' },
  radius: { value: 'R', help: 'the errors to guarantee; for gs, instead of --s and --ell' },
  depth: { value: 'H', help: 'the number of words whose errors share positions' },
  positions: { value: 'P', help: 'the number of least reliable positions (default: 8)' },
  order: { value: 'W', help: 'how many of the most reliable positions may be wrong (default: 2)' },
  minimiser: { value: 'NAME', help: 'the algorithm for the module', choices: POWER_MINIMISERS },
  rootFinder: { value: 'NAME', help: 'the algorithm for the roots', choices: ROOT_FINDERS },
};

/** What a decoder is given: a word, several words whose errors share positions, or soft decisions. */
export type DecoderKind = 'hard' | 'interleaved' | 'soft';

export interface AnyDecoder {
  readonly code: LinearCode;
  readonly radius: Radius;
  decode(input: never, options?: DecodeOptions): DecodeResult | InterleavedResult;
}

export interface DecoderEntry<D extends AnyDecoder = AnyDecoder> {
  readonly title: string;
  readonly kind: DecoderKind;
  readonly keys: readonly string[];
  /** Otherwise it needs a code on a curve, and has that code's bound. */
  readonly takesAnyCode?: boolean;
  /** The first version of the format of simulation results that has it. */
  readonly since: number;
  build(code: LinearCode, options: never): D;
  /** The options that give the decoder again, with every default filled in. Stored results have them in this order. */
  spell(decoder: D): object;
  /** The options that a label shows after the title. */
  label?(choice: Record<string, unknown>): string;
  /** The errors that are sure to be corrected beside fewer erasures than the distance. By default it is half of what those leave. */
  guarantee?(decoder: D, erasures: number): number;
  /** A faster `decode` for those who want only the first candidate. */
  decodeLikeliest?(decoder: D, input: SoftInput): DecodeResult;
}

/** It lets each entry have the type of its own decoder. */
const entry = <D extends AnyDecoder>(fields: DecoderEntry<D>): DecoderEntry => fields;

function withBestDegrees(code: LinearCode, options: GuruswamiSudanOptions): GuruswamiSudanOptions {
  const { s, ell, radius } = options;
  if (radius !== undefined || (s !== undefined && ell !== undefined)) return options;
  checkInteger(s === undefined ? 'ell' : 's', s ?? ell ?? 1, 1);
  return { ...options, ...completeParameters(parentOf(code), options) };
}

export const DECODERS: Record<DecoderName, DecoderEntry> = {
  unique: entry({
    title: 'Unique decoding',
    kind: 'hard',
    keys: [],
    takesAnyCode: true,
    since: 1,
    build: (code) => new UniqueDecoder(code),
    spell: () => ({}),
  }),
  power: entry({
    title: 'Power decoding',
    kind: 'hard',
    keys: POWER_KEYS,
    since: 1,
    build: (code, options) => new PowerDecoder(code, options),
    spell: ({ s, ell, minimiser }) => ({ ...(s > 1 && { s }), ell, minimiser }),
    label: ({ s, ell }) => `${s === undefined ? '' : `s = ${s}, `}ℓ = ${ell}`,
    guarantee({ code }, erasures) {
      const { curve, m } = parentOf(code);
      return Math.max(0, (curve.n - erasures - m - 1 - curve.genus) >> 1);
    },
  }),
  gs: entry({
    title: 'Guruswami–Sudan',
    kind: 'hard',
    keys: GURUSWAMI_SUDAN_KEYS,
    since: 1,
    build: (code, options) => new GuruswamiSudanDecoder(code, withBestDegrees(code, options)),
    spell: ({ s, ell, minimiser, rootFinder }) => ({ s, ell, minimiser, rootFinder }),
    label: ({ s, ell }) => `s = ${s}, ℓ = ${ell}`,
    guarantee(decoder, erasures) {
      const parent = parentOf(decoder.code);
      return Math.max(0, listRadius(parent, parent.curve.n - erasures, decoder));
    },
  }),
  interleaved: entry({
    title: 'Interleaved',
    kind: 'interleaved',
    keys: INTERLEAVED_KEYS,
    since: 2,
    build: (code, options) => new InterleavedDecoder(code, options),
    spell: ({ depth, s, ell }) => ({ depth, s, ell }),
    label: ({ depth, s, ell }) => `depth ${depth}${ell === 1 ? '' : `, s = ${s}, ℓ = ${ell}`}`,
  }),
  kv: entry({
    title: 'Kötter–Vardy',
    kind: 'soft',
    keys: KOETTER_VARDY_KEYS,
    since: 2,
    build: (code, options) => new KoetterVardyDecoder(code, options),
    spell: ({ ell }) => ({ ell }),
    label: ({ ell }) => `ℓ = ${ell}`,
  }),
  chase: entry({
    title: 'Chase',
    kind: 'soft',
    keys: CHASE_KEYS,
    since: 2,
    build: (code, options) => new ChaseDecoder(code, options),
    spell: ({ positions }) => ({ positions }),
    label: ({ positions }) => `P = ${positions}`,
    decodeLikeliest: chaseToLikeliest,
  }),
  isd: entry({
    title: 'Information sets',
    kind: 'hard',
    keys: INFORMATION_SET_KEYS,
    takesAnyCode: true,
    since: 5,
    build: (code, options) => new InformationSetDecoder(code, options),
    spell: ({ radius }) => ({ radius: radius.guaranteed }),
    label: ({ radius }) => `radius ${radius}`,
    guarantee: ({ radius }) => radius.guaranteed,
  }),
  osd: entry({
    title: 'Ordered statistics',
    kind: 'soft',
    keys: ORDERED_STATISTICS_KEYS,
    takesAnyCode: true,
    since: 5,
    build: (code, options) => new OrderedStatisticsDecoder(code, options),
    spell: ({ order }) => ({ order }),
    label: ({ order }) => `order ${order}`,
    guarantee: () => 0,
  }),
};

export const DECODER_NAMES = Object.keys(DECODERS) as DecoderName[];

/** The names of the decoders that pass a test. */
export const decodersWith = (passes: (entry: DecoderEntry) => boolean): DecoderName[] =>
  DECODER_NAMES.filter((name) => passes(DECODERS[name]));
