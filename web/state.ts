// Everything that the user has chosen, which is kept in the address.

import { LEVELS, type Level } from '../dist/simulation/channel.js';

export const INTACT = 0;
export const ERROR = 1;
export const ERASURE = 2;

/** The form's fields by name. They stay text, so that whatever was typed can be explained. */
export const DEFAULTS = {
  view: 'decode',
  q: '7',
  m: '55',
  decoder: 'gs',
  s: '2',
  ell: '4',
  text: 'Past half the distance!',
  tool: 'error',
  from: '',
  to: '',
  trials: '200',
  /** Power decoding has a multiplicity of its own, since `s` is 2 in addresses that never meant it. */
  multiplicity: '1',
  channel: 'errors',
  soft: 'none',
  positions: '8',
  list: '4',
  low: '',
  high: '',
  modulation: 'bpsk',
  least: '',
  most: '',
  burst: '0.002',
  length: '10',
  interleave: '1',
};

export type Fields = typeof DEFAULTS;

export interface State {
  fields: Fields;
  /** INTACT, ERROR or ERASURE for each position. */
  marks: Uint8Array;
}

export const FIELD_PARAMETERS = [2, 3, 4, 5, 7, 8, 9, 11, 13, 16];

/** A code whose symbols are bits, which is offered for the channels that need one: [64, 32] over GF(16). */
export const BINARY_EXAMPLE = { q: '4', m: '37', decoder: 'unique' };

/** The channels by their names in an address, each with the option that a sweep varies. */
export const CHANNELS: Record<string, { level: Level; label: string; title: string }> = {
  errors: { level: 'errors', label: 'Symbol errors', title: 'Failure rate on random errors' },
  symbols: { level: 'probability', label: 'Symbol error probability', title: 'Failure rate on the symmetric channel' },
  bits: { level: 'bitProbability', label: 'Bit error probability', title: 'Frame error rate with flipped bits' },
  bursts: { level: 'probability', label: 'Bursts', title: 'Failure rate with bursts, and errors between them' },
  noise: { level: 'ebn0', label: 'Noise', title: 'Frame error rate with Gaussian noise' },
};

export const channelKindOf = ({ channel }: Fields): (typeof CHANNELS)[string] =>
  CHANNELS[Object.hasOwn(CHANNELS, channel) ? channel : 'errors'];

export const needsBits = (fields: Fields): boolean => LEVELS[channelKindOf(fields).level].carriesBits;

const FIRST_ERRORS = 170;
/** Three positions a letter. */
const LETTERS = '-abcdefghijklmnopqrstuvwxyz';

export function lengthOf({ q }: Fields): number {
  return FIELD_PARAMETERS.includes(Number(q)) ? Number(q) ** 3 : 0;
}

/** A fixed number for each position that looks random, so that an address always shows the same word. */
export function scramble(position: number): number {
  const mixed = Math.imul(position + 1, 0x9e3779b1);
  const again = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return (again ^ (again >>> 13)) >>> 0;
}

export function countMarks(marks: Uint8Array, kind: number): number {
  return marks.filter((mark) => mark === kind).length;
}

/** Adds or removes marks of one kind until there are `wanted`, as far as there are intact positions. */
export function setMarks(marks: Uint8Array, kind: number, wanted: number): void {
  const order = [...marks.keys()].sort((a, b) => scramble(a) - scramble(b));
  let missing = wanted - countMarks(marks, kind);
  const [from, to, step] = missing > 0 ? [INTACT, kind, 1] : [kind, INTACT, -1];
  for (const position of missing > 0 ? order : order.reverse()) {
    if (missing === 0 || marks[position] !== from) continue;
    marks[position] = to;
    missing -= step;
  }
}

export function readState(hash: string): State {
  const query = new URLSearchParams(hash.slice(1));
  const fields = Object.fromEntries(
    Object.entries(DEFAULTS).map(([name, value]) => [name, query.get(name) ?? value]),
  ) as Fields;
  if (needsBits(fields) && !query.has('q') && !query.has('m'))
    Object.assign(fields, BINARY_EXAMPLE, { decoder: query.get('decoder') ?? BINARY_EXAMPLE.decoder });
  const damage = query.get('damage') ?? '';
  const marks = new Uint8Array(lengthOf(fields)).map((_, position) => {
    const letter = Math.max(0, LETTERS.indexOf(damage[Math.floor(position / 3)] ?? '-'));
    return Math.floor(letter / 3 ** (position % 3)) % 3;
  });
  if (hash.length <= 1) setMarks(marks, ERROR, FIRST_ERRORS);
  return { fields, marks };
}

export function writeState({ fields, marks }: State): string {
  let damage = '';
  for (let at = 0; at < marks.length; at += 3)
    damage += LETTERS[marks[at] + 3 * (marks[at + 1] ?? 0) + 9 * (marks[at + 2] ?? 0)];
  return `#${new URLSearchParams({ ...fields, damage: damage.replace(/-+$/, '') })}`;
}
