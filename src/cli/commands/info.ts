// What a code can do.

import type { Command } from 'commander';
import { buildDecoder } from '../../decoders/choice.js';
import type { Radius } from '../../decoders/decoder.js';
import type { DecoderChoice } from '../../decoders/table.js';
import type { CodeDescription } from '../../families/description.js';
import { labelOf, parametersOf } from '../../families/description.js';
import type { DescriptionKeys } from '../../families/table.js';
import { FAMILIES, familyOf } from '../../families/table.js';
import { johnsonRadius } from '../../interpolation/parameters.js';
import type { LinearCode } from '../../linear/linear-code.js';
import { structureOf } from '../../linear/linear-code.js';
import { modulusNumber } from '../../linear/modulus.js';
import type { CodeFlags } from '../code-flags.js';
import { addCodeFlags, buildShown, codeOptions } from '../code-flags.js';
import { addExamples } from '../syntax.js';
import { print, printable, table } from '../terminal.js';

type Entry = DecoderChoice & ({ radius: Radius } | { refused: string });

/** Guruswami–Sudan is shown for these multiplicities, each with its best list size. */
const MULTIPLICITIES = [1, 2, 4];

const SITUATIONS = {
  anywhere: 'errors that may lie anywhere',
  random: 'errors at random',
  shared: 'words with errors in the same places',
  soft: 'soft decisions',
};

/** Past this distance, the few positions that Chase decoding can try add little. */
const CHASE_UP_TO = 32;

/** On binary codes up to this length, ordered statistics correct more than Chase and Kötter–Vardy. */
const ORDERED_UP_TO = 1024;

function softDecoderFor(code: LinearCode): 'osd' | 'chase' | 'kv' {
  if (!structureOf(code).known.parent || (code.field.size === 2 && code.n <= ORDERED_UP_TO)) return 'osd';
  return code.minimumDistance <= CHASE_UP_TO ? 'chase' : 'kv';
}

function entryFor(code: LinearCode, wanted: DecoderChoice): Entry {
  try {
    const { decoder, choice } = buildDecoder(code, wanted);
    // An interleaved decoder is shown by its depth alone.
    const shown = Object.entries('depth' in choice ? wanted : choice).filter(([, value]) => typeof value === 'number');
    return { name: choice.name, ...Object.fromEntries(shown), radius: decoder.radius } as Entry;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { ...wanted, refused: error.message };
  }
}

const guaranteed = (entry: Entry): number => ('refused' in entry ? -1 : entry.radius.guaranteed);

const expected = (entry: Entry): number => ('refused' in entry ? -1 : entry.radius.expected);

function entriesFor(code: LinearCode): Entry[] {
  if (!structureOf(code).known.parent) return [entryFor(code, { name: 'unique' })];
  const entries = [entryFor(code, { name: 'unique' }), entryFor(code, { name: 'power' })];
  let reached = -2;
  for (const s of MULTIPLICITIES) {
    const best = entryFor(code, { name: 'gs', s });
    if (guaranteed(best) > reached) entries.push(best);
    reached = Math.max(reached, guaranteed(best));
  }
  const multiple = entryFor(code, { name: 'power', s: 2 });
  if (expected(multiple) > expected(entries[1])) entries.splice(2, 0, multiple);
  return entries;
}

/** The rule of docs/decoders.md. Of equal radii the first wins, which is the cheapest. */
function recommend(code: LinearCode, entries: Entry[]): Record<keyof typeof SITUATIONS, Entry> {
  const best = (radius: (entry: Entry) => number): Entry => entries.reduce((a, b) => (radius(b) > radius(a) ? b : a));
  return {
    anywhere: best(guaranteed),
    random: best(expected),
    shared: entryFor(code, { name: 'interleaved', depth: 4 }),
    soft: entryFor(code, { name: softDecoderFor(code) }),
  };
}

/** The errors that a Reed–Solomon code with the same field, n and k corrects, if there is one and that is more than the unique decoder's. */
function reedSolomonRadius({ n, k, field, minimumDistance }: LinearCode): number | undefined {
  const radius = (n - k) >> 1;
  return k > 0 && n <= field.size && radius > (minimumDistance - 1) >> 1 ? radius : undefined;
}

function flagsFor(entry: Entry): string {
  const flags = Object.entries(entry).filter(([, value]) => typeof value === 'number');
  return `--decoder ${entry.name}${flags.map(([name, value]) => ` --${name} ${value}`).join('')}`;
}

function nameOf(description: CodeDescription): string {
  const { distance, subfield, steps } = description as DescriptionKeys;
  const { title } = familyOf(description);
  const name =
    labelOf({ ...description, subfield: undefined, steps: undefined }) === FAMILIES.reedSolomon.title
      ? FAMILIES.reedSolomon.title
      : title;
  return `${steps?.some(([method]) => method !== 'withChecks') ? 'code derived from the ' : ''}${subfield === undefined ? '' : 'subfield subcode of the '}${distance === undefined ? '' : 'improved '}${name}`;
}

async function info(flags: CodeFlags & { json?: boolean }): Promise<void> {
  const description = codeOptions(flags);
  const code = buildShown(description);
  const { pivot } = (
    flags.divisor && (description.subfield ?? description.steps)
      ? buildShown({ ...description, subfield: [], steps: [] })
      : code
  ) as {
    pivot?: string;
  };
  const { q, curve, divisor } = flags;
  const {
    known: { parent },
    alphabet,
  } = structureOf(code);
  const m = parent?.m;
  const { n, k, genus, designedDistance, minimumDistance, systematic } = code;
  const { size } = code.field;
  const decoders = entriesFor(code);
  const recommended = recommend(code, decoders);
  const johnson = parent && johnsonRadius(parent.curve.n, parent.m);
  const rival = reedSolomonRadius(code);
  if (flags.json) {
    const facts = {
      q,
      curve,
      divisor,
      pivot,
      m: divisor === undefined ? m : undefined,
      n,
      k,
      genus,
      designedDistance,
      minimumDistance,
      hasExactDistance: code.hasExactDistance,
      systematic,
      fieldSize: size,
      modulus: modulusNumber(alphabet.field),
      johnsonRadius: johnson,
      reedSolomonRadius: rival,
    };
    return print(`${JSON.stringify({ ...facts, decoders, recommended }, null, 2)}\n`);
  }
  const distance = `${code.hasExactDistance ? '' : '≥ '}${minimumDistance}`;
  const facts = [
    [
      'symbols',
      `the integers 0 to ${size - 1}, as elements of GF(${size})${alphabet.field.isConway ? '' : ` on the modulus ${modulusNumber(alphabet.field)}`}`,
    ],
    ['message', `k = ${k} symbols`],
    ['codeword', `n = ${n} symbols, rate ${(k / n).toPrecision(3)}${systematic ? ', systematic' : ''}`],
    [
      'minimum distance',
      parent
        ? `${distance} (designed distance ${designedDistance})`
        : `${distance}${code.hasExactDistance ? '' : '; hermitian distance finds it'}`,
    ],
    ['erasures', `any ${minimumDistance - 1} can be filled in; two count as one error`],
  ];
  if (johnson !== undefined)
    facts.push(
      [
        'curve',
        `${q === undefined ? printable(curve ?? 'line') : `q = ${q}`}, ${divisor === undefined ? 'm =' : 'a divisor of degree'} ${m}, genus ${genus}`,
      ],
      ...(pivot === undefined ? [] : [['pivot', pivot]]),
      ['Johnson radius', `${johnson.toFixed(1)}, the limit of Guruswami–Sudan's guarantee`],
    );
  const radii = decoders.map((entry) => [
    flagsFor(entry),
    ...('refused' in entry ? ['-', '-'] : [`${entry.radius.guaranteed}`, `${entry.radius.expected}`]),
  ]);
  const advice = Object.entries(recommended).map(([situation, entry]) => [
    SITUATIONS[situation as keyof typeof SITUATIONS],
    flagsFor(entry),
    'refused' in entry
      ? '-'
      : situation === 'soft'
        ? ''
        : `${(situation === 'anywhere' ? guaranteed : expected)(entry)}`,
  ]);
  const refusals = decoders.map((entry) => ('refused' in entry ? `- ${entry.refused}\n` : '')).join('');
  await print(
    `${parametersOf(code)} ${nameOf(description)} code\n\n${table(facts, 2)}\n` +
      `${table([['errors corrected by', 'guaranteed', 'expected'], ...radii], 1)}${refusals}\n` +
      'Guaranteed: wherever the errors lie. Expected: nearly always, if they lie at random.\n\n' +
      table([['for', 'use', 'errors'], ...advice], 2) +
      (rival === undefined
        ? ''
        : `\nA Reed–Solomon code over GF(${size}) with the same n and k corrects more: ${rival} errors by unique decoding, not ${(minimumDistance - 1) >> 1}.\n`),
  );
}

export function addCommands(program: Command): void {
  addExamples(
    addCodeFlags(
      program.command('info').description("show a code's parameters, and how many errors each decoder corrects"),
    )
      .option('--json', 'print one JSON object')
      .action(info),
    'hermitian info --q 4 --m 15',
    'hermitian info --field 8 --curve "y^4 + y^2 + y = x^7" --m 18',
    'hermitian info --q 16 --k 3582 --json',
  );
}
