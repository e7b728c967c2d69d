// The flags that name a code.

import { type Command, Option } from 'commander';
import { checkFieldSize, checkQ } from '../arguments.js';
import { CONVENTIONS, type Convention } from '../families/conventions.js';
import type { CodeDescription } from '../families/description.js';
import { buildCode } from '../families/description.js';
import type { CommonCodeOptions } from '../families/options.js';
import type { LinearCode } from '../linear/linear-code.js';
import { workspaceOn } from '../linear/modulus.js';
import { checkExtension } from '../linear/subcode.js';
import { readElements, readMatrix, readPoints } from './code-files.js';
import { number } from './syntax.js';
import { ProgressBar, say } from './terminal.js';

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
  generator?: string;
  lowestFirst?: boolean;
  convention?: Convention;
  bch?: boolean;
  t?: number;
  extension?: number;
  goppa?: string;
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
    .option('--bch', 'with --n, and --k or --t: a BCH code, which is binary unless --field is given')
    .option('--t <T>', 'with --bch: the number of errors that it is designed for', number)
    .addOption(
      new Option('--convention <NAME>', 'the Reed–Solomon or BCH code of this standard or tool').choices(CONVENTIONS),
    )
    .option('--first-root <B>', 'Reed–Solomon, BCH: the exponent of the first root (default: 1)', number)
    .option(
      '--generator <G>',
      'Reed–Solomon, BCH: the element whose powers are the roots, as 0xad or a^11 (default: a)',
    )
    .option('--lowest-first', 'Reed–Solomon, BCH: words have the lowest coefficient first, and the message last')
    .option('--goppa <POLYNOMIAL>', 'with --extension: the Goppa code of a polynomial such as "x^9 + 1"')
    .option('--extension <SIZE>', 'with --bch or --goppa: the size of the field of the roots or of the support', number)
    .option('--subfield <SIZE>', 'the subfield subcode over the field of this size', number)
    .option('--n <N>', 'the length of a codeword: the first so many points (default: all)', number)
    .addOption(
      new Option(
        '--points <FILE>',
        'the points in their order, each as two symbols x y; or on the line, and with --goppa, as x',
      ).conflicts('n'),
    )
    .option('--systematic', 'put the message itself into the codeword');
}

type Flag = keyof CodeFlags;

/** Refuses the flags among `names` that were given. */
export function refuseFlags<Flags>(flags: Flags, names: (keyof Flags & string)[], cause: string): void {
  const name = names.find((key) => flags[key] !== undefined);
  if (name) throw new TypeError(`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} ${cause}`);
}

const ON_CURVE: Flag[] = ['q', 'curve', 'm', 'distance', 'divisor'];
const OF_ROOTS: Flag[] = ['firstRoot', 'generator', 'lowestFirst', 'convention'];

function matrixOptions(flags: CodeFlags, path: string): CodeDescription {
  const { field, modulus, dual, subfield } = flags;
  refuseFlags(
    flags,
    [...ON_CURVE, 'k', 'n', 'points', 'reedSolomon', 'bch', 'goppa', ...OF_ROOTS, 't', 'extension'],
    'does not go with --matrix',
  );
  if (field === undefined) throw new TypeError('--matrix needs --field');
  const rows = readMatrix(path, workspaceOn(checkFieldSize(field), modulus).field);
  return { field, modulus, [dual ? 'checks' : 'rows']: rows, subfield };
}

function goppaOptions(flags: CodeFlags, polynomial: string): CodeDescription {
  const { field, extension, modulus, points, subfield } = flags;
  refuseFlags(flags, [...ON_CURVE, 'k', 'n', 'reedSolomon', 'bch', ...OF_ROOTS, 't'], 'does not go with --goppa');
  if (extension === undefined) throw new TypeError('--goppa needs --extension');
  const size = checkExtension(extension, checkFieldSize(field ?? 2));
  const support = points === undefined ? undefined : readElements(points, workspaceOn(size, modulus).field);
  const coefficients = /^\s*\d+(?:\s*[, ]\s*\d+)+\s*$/.test(polynomial) && polynomial.match(/\d+/g)?.map(Number);
  return { goppa: true, field, extension, modulus, polynomial: coefficients || polynomial, support, subfield };
}

/** A convention alone means its Reed–Solomon code, or else its BCH code. */
function rootOptions(flags: CodeFlags): CodeDescription {
  const { n, k, t, field, extension, modulus, firstRoot, generator, lowestFirst, convention, subfield } = flags;
  const common = { field, modulus, firstRoot, generator, lowestFirst, convention, subfield };
  if (flags.bch || (convention === 'linux' && !flags.reedSolomon)) {
    refuseFlags(flags, [...ON_CURVE, 'points', 'reedSolomon'], 'does not go with --bch');
    if (n === undefined || (k ?? t) === undefined) throw new TypeError('--bch needs --n, and --k or --t');
    return { bch: true, n, k, t, extension, ...common };
  }
  refuseFlags(flags, [...ON_CURVE, 'points'], 'does not go with --reed-solomon');
  refuseFlags(flags, ['t', 'extension'], 'needs --bch');
  if (n === undefined || k === undefined) throw new TypeError('--reed-solomon needs --n and --k');
  return { reedSolomon: true, n, k, ...common };
}

function curveOptions(flags: CodeFlags): CodeDescription {
  const { q, field, curve, modulus, m, k, distance, divisor, dual, pivot, n, points, systematic, subfield } = flags;
  refuseFlags(flags, OF_ROOTS, 'needs --reed-solomon or --bch');
  refuseFlags(flags, ['t', 'extension'], 'needs --bch');
  if (q === undefined && (field === undefined || curve === undefined))
    throw new TypeError('give --q, or --field and --curve, or --reed-solomon, --bch, --goppa or --matrix');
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
    return { field: size, curve: curve ?? `y^${q} + y = x^${(q as number) + 1}`, divisor, dual, pivot, ...common };
  return q === undefined
    ? { field: size, curve: curve as string, m, k, distance, ...common }
    : { q, m, k, distance, ...common };
}

export function codeOptions(flags: CodeFlags): CodeDescription {
  if (flags.divisor === undefined)
    refuseFlags(flags, flags.matrix === undefined ? ['dual', 'pivot'] : ['pivot'], 'needs --divisor');
  if (flags.matrix !== undefined) return matrixOptions(flags, flags.matrix);
  if (flags.goppa !== undefined) return goppaOptions(flags, flags.goppa);
  return (flags.reedSolomon ?? flags.bch ?? flags.convention) ? rootOptions(flags) : curveOptions(flags);
}

/** Builds a code, under a progress bar if that takes a while. */
export function buildShown(description: CodeDescription): LinearCode {
  const bar = new ProgressBar();
  let code: LinearCode;
  try {
    code = buildCode(description, (fraction) => bar.update('building the code', fraction));
  } finally {
    bar.clear();
  }
  if ('reedSolomon' in description && description.subfield && process.stderr.isTTY)
    say(`--k is that of the Reed–Solomon code, and this subcode has k = ${code.k}; --bch takes a BCH code's own k`);
  return code;
}
