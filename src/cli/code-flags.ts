// The flags that name a code.

import { type Command, Option } from 'commander';
import { checkFieldSize, checkQ } from '../arguments.js';
import type { CodeDescription } from '../code/description.js';
import { buildCode } from '../code/description.js';
import type { LinearCode } from '../code/linear-code.js';
import { workspaceOn } from '../code/modulus.js';
import type { CommonCodeOptions } from '../code/options.js';
import { readMatrix, readPoints } from './code-files.js';
import { number } from './syntax.js';
import { ProgressBar } from './terminal.js';

export interface CodeFlags extends Omit<CommonCodeOptions, 'points' | 'multipliers' | 'monomials'> {
  q?: number;
  field?: number;
  curve?: string;
  points?: string;
  divisor?: string;
  dual?: boolean;
  pivot?: string;
  matrix?: string;
  reedSolomon?: boolean;
  firstRoot?: number;
  generator?: number;
  subfield?: number;
}

export function addCodeFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--q <Q>', 'a Hermitian code over GF(q²), for a prime power from 2 to 256')
        .argParser(number)
        .conflicts(['field', 'curve']),
    )
    .option('--field <SIZE>', 'instead of --q: the size of the field, up to 65536', number)
    .option('--curve <EQUATION>', 'with --field: line, or a curve such as "y^2 = x^3 + a*x + 1"')
    .option('--modulus <M>', 'the polynomial of the field, as 0x11b or "x^8 + x^4 + x^3 + x + 1" (default: Conway)')
    .option('--m <M>', 'the greatest pole order', number)
    .option('--k <K>', 'the length of a message, instead of --m', number)
    .option('--distance <D>', 'the improved code of this distance, instead of --m', number)
    .option('--divisor <G>', 'any divisor on any curve, such as "18*inf - (0, 0)", instead of --m')
    .option('--matrix <FILE>', 'with --field: the code that the rows of this matrix span')
    .option('--dual', 'with --divisor or --matrix: the dual of that code')
    .option(
      '--pivot <PLACE>',
      'with --divisor: the place that the decoders work from (default: the best that it names)',
    )
    .option('--reed-solomon', 'with --n and --k: a Reed–Solomon code as standards define it')
    .option('--first-root <B>', 'with --reed-solomon: the exponent of the first root (default: 1)', number)
    .option('--generator <G>', 'with --reed-solomon: the element whose powers are the roots (default: a)', number)
    .option('--subfield <SIZE>', 'the subfield subcode over the field of this size', number)
    .option('--n <N>', 'the length of a codeword: the first so many points (default: all)', number)
    .addOption(
      new Option(
        '--points <FILE>',
        'the points in their order, each as two symbols x y, or on the line as x',
      ).conflicts('n'),
    )
    .option('--systematic', 'put the message itself into the codeword');
}

/** Refuses the flags among `names` that were given. */
function refuseFlags(flags: CodeFlags, names: (keyof CodeFlags)[], cause: string): void {
  const name = names.find((key) => flags[key] !== undefined);
  if (name) throw new TypeError(`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} ${cause}`);
}

export function codeOptions(flags: CodeFlags): CodeDescription {
  const {
    q,
    field,
    curve,
    modulus,
    m,
    k,
    distance,
    divisor,
    dual,
    n,
    points,
    systematic,
    subfield,
    firstRoot,
    generator,
  } = flags;
  if (divisor === undefined)
    refuseFlags(flags, flags.matrix === undefined ? ['dual', 'pivot'] : ['pivot'], 'needs --divisor');
  if (flags.matrix !== undefined) {
    const others = [
      'q',
      'curve',
      'm',
      'k',
      'n',
      'distance',
      'divisor',
      'points',
      'reedSolomon',
      'firstRoot',
      'generator',
    ] as const;
    refuseFlags(flags, [...others], 'does not go with --matrix');
    if (field === undefined) throw new TypeError('--matrix needs --field');
    const rows = readMatrix(flags.matrix, workspaceOn(checkFieldSize(field), modulus).field);
    return { field, modulus, [dual ? 'checks' : 'rows']: rows, subfield };
  }
  if (flags.reedSolomon) {
    refuseFlags(flags, ['q', 'curve', 'm', 'distance', 'divisor', 'points'], 'does not go with --reed-solomon');
    if (n === undefined || k === undefined) throw new TypeError('--reed-solomon needs --n and --k');
    return { reedSolomon: true, n, k, field, modulus, firstRoot, generator, subfield };
  }
  refuseFlags(flags, ['firstRoot', 'generator'], 'needs --reed-solomon');
  if (q === undefined && (field === undefined || curve === undefined))
    throw new TypeError('give --q, or --field and --curve, or --reed-solomon');
  if (divisor !== undefined) refuseFlags(flags, ['m', 'k', 'distance'], 'does not go with --divisor');
  else if ([m, k, distance].filter((value) => value !== undefined).length !== 1)
    throw new TypeError('give exactly one of --m and --k, or else --distance or --divisor');
  const size = q === undefined ? checkFieldSize(field) : checkQ(q) ** 2;
  const listed =
    points === undefined
      ? undefined
      : readPoints(points, workspaceOn(size, modulus).field, divisor !== undefined, curve?.trim() === 'line');
  const common = { modulus, n, points: listed, systematic, subfield };
  if (divisor !== undefined)
    return {
      field: size,
      curve: curve ?? `y^${q} + y = x^${(q as number) + 1}`,
      divisor,
      dual,
      pivot: flags.pivot,
      ...common,
    };
  return q === undefined
    ? { field: size, curve: curve as string, m, k, distance, ...common }
    : { q, m, k, distance, ...common };
}

/** Builds a code, under a progress bar if that takes a while. */
export function buildShown(description: CodeDescription): LinearCode {
  const bar = new ProgressBar();
  try {
    return buildCode(description, (fraction) => bar.update('building the code', fraction));
  } finally {
    bar.clear();
  }
}
