// The flags that name a code.

import { Command, Option } from 'commander';
import { checkFieldSize, checkQ } from '../arguments.js';
import { isExtendedLength } from '../families/bch-code.js';
import { CONVENTIONS, type Convention } from '../families/conventions.js';
import type { CodeDescription } from '../families/description.js';
import { buildCode } from '../families/description.js';
import type { CommonCodeOptions } from '../families/options.js';
import type { DescriptionKeys, FamilyName } from '../families/table.js';
import { FAMILIES } from '../families/table.js';
import type { Field } from '../field/field.js';
import type { LinearCode } from '../linear/linear-code.js';
import { workspaceOn } from '../linear/modulus.js';
import { checkExtension } from '../linear/subcode.js';
import { readElements, readMatrix, readPoints } from './code-files.js';
import { flagOf, number, sweep } from './syntax.js';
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
  checkMatrix?: string;
  /** The operations of --dual, --extended, --punctured and --shortened, in the order in which they were typed. */
  steps?: [string, unknown?][];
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

/** The flags that derive a code, with their methods. */
const STEP_FLAGS = [
  ['--dual', 'euclideanDual', 'the dual; with --divisor or --matrix, and typed first, it comes before --subfield'],
  ['--extended', 'extended', 'append the symbol that makes the sum of all symbols zero'],
  ['--punctured <POSITIONS>', 'punctured', 'leave out these positions, such as 0,3,10..12'],
  ['--shortened <POSITIONS>', 'shortened', 'keep the codewords that are zero there, without those positions'],
];

export function addCodeFlags(command: Command): Command {
  addFamilyFlags(command).option(
    '--subfield <SIZE>',
    'the subfield subcode over the field of this size; the next four follow it, in their order',
    number,
  );
  for (const [flag, method, help] of STEP_FLAGS) {
    const option = new Option(flag, help);
    command.addOption(option.required ? option.argParser(sweep) : option).on(`option:${option.name()}`, () => {
      const step = option.required ? [method, command.getOptionValue(option.name())] : [method];
      command.setOptionValue('steps', [...(command.getOptionValue('steps') ?? []), step]);
    });
  }
  return command;
}

function addFamilyFlags(command: Command): Command {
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
    .addOption(
      new Option(
        '--check-matrix <FILE>',
        'with --field: the code of this parity-check matrix, with its syndromes',
      ).conflicts('matrix'),
    )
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

/** The flags that only some families take. */
const CODE_FLAGS = addFamilyFlags(new Command()).options.map((option) => option.attributeName());

/** Refuses the flags among `names` that were given. */
export function refuseFlags<Flags>(flags: Flags, names: (keyof Flags & string)[], cause: string): void {
  const name = names.find((key) => flags[key] !== undefined);
  if (name) throw new TypeError(`${flagOf(name)} ${cause}`);
}

/** The options of a family that the flags give. By default each is the flag of the same name. */
interface FamilyFlags {
  /** The flags of which any one selects the family. The first stands for it in messages. */
  readonly selectors: readonly Flag[];
  /** Further flags that it takes, beside the options of its class. */
  readonly takes?: readonly Flag[];
  /** Refuses what is missing, and gives the options that are not just their flags. */
  read(flags: CodeFlags): DescriptionKeys;
}

const fieldOf = (size: number, { modulus }: CodeFlags): Field => workspaceOn(size, modulus).field;

function matrixOptions(flags: CodeFlags): DescriptionKeys {
  const { field, matrix, checkMatrix, dual, subfield, steps } = flags;
  if (field === undefined) throw new TypeError(`${matrix === undefined ? '--check-matrix' : '--matrix'} needs --field`);
  const areChecks = checkMatrix !== undefined;
  const rows = readMatrix(checkMatrix ?? (matrix as string), fieldOf(checkFieldSize(field), flags), areChecks);
  if (!areChecks) return dual ? { checks: rows } : { rows };
  // A code that is derived from this one has syndromes of its own.
  return { checks: rows, ...(subfield === undefined && !steps?.length && { steps: [['withChecks', rows]] }) };
}

function goppaOptions(flags: CodeFlags): DescriptionKeys {
  const { field = 2, extension, points, goppa = '' } = flags;
  if (extension === undefined) throw new TypeError('--goppa needs --extension');
  const size = checkExtension(extension, checkFieldSize(field));
  const coefficients = /^\s*\d+(?:\s*[, ]\s*\d+)+\s*$/.test(goppa) && goppa.match(/\d+/g)?.map(Number);
  const support = points === undefined ? undefined : readElements(points, fieldOf(size, flags));
  return { goppa: true, polynomial: coefficients || goppa, support };
}

function curveOptions(flags: CodeFlags): DescriptionKeys {
  const { q, field, curve, m, k, distance, divisor, points } = flags;
  if (q === undefined && (field === undefined || curve === undefined))
    throw new TypeError('give --q, or --field and --curve, or --reed-solomon, --bch, --goppa or --matrix');
  if (divisor === undefined && [m, k, distance].filter((value) => value !== undefined).length !== 1)
    throw new TypeError('give exactly one of --m and --k, or else --distance or --divisor');
  const size = q === undefined ? checkFieldSize(field) : checkQ(q) ** 2;
  const isLine = curve?.trim() === 'line';
  return {
    ...(divisor !== undefined && { dual: flags.dual }),
    points: points === undefined ? undefined : readPoints(points, fieldOf(size, flags), divisor !== undefined, isLine),
    ...(divisor !== undefined && q !== undefined && { field: size, curve: `y^${q} + y = x^${q + 1}` }),
  };
}

/** The first family with a selector that is given is taken, and otherwise the last. */
const FAMILY_FLAGS: Record<FamilyName, FamilyFlags> = {
  matrix: { selectors: ['matrix', 'checkMatrix'], read: matrixOptions },
  goppa: { selectors: ['goppa'], takes: ['points'], read: goppaOptions },
  bch: {
    selectors: ['bch'],
    read({ n, k, t }) {
      if (n === undefined || (k ?? t) === undefined) throw new TypeError('--bch needs --n, and --k or --t');
      return { bch: true };
    },
  },
  reedSolomon: {
    selectors: ['reedSolomon', 'convention'],
    read({ n, k }) {
      if (n === undefined || k === undefined) throw new TypeError('--reed-solomon needs --n and --k');
      return { reedSolomon: true };
    },
  },
  divisor: { selectors: ['divisor'], takes: ['q'], read: curveOptions },
  hermitian: { selectors: ['q'], read: curveOptions },
  onePoint: { selectors: ['curve'], read: curveOptions },
};

const FAMILY_NAMES = Object.keys(FAMILY_FLAGS) as FamilyName[];

function flagsOf(name: FamilyName): string[] {
  const { selectors, takes = [] } = FAMILY_FLAGS[name];
  // A matrix shows its own length, and a code that is always systematic may be asked to be.
  return [
    ...selectors,
    ...takes,
    ...FAMILIES[name].keys.filter((key) => name !== 'matrix' || key !== 'n'),
    'systematic',
  ];
}

const selectorOf = (name: FamilyName): string => flagOf(FAMILY_FLAGS[name].selectors[0]);

export function codeOptions(given: CodeFlags): CodeDescription {
  const typed = given.steps ?? [];
  // A divisor or a generator matrix has its own dual, which is taken before any subfield subcode.
  const dual = (given.divisor ?? given.matrix) !== undefined && typed[0]?.[0] === 'euclideanDual';
  const flags = { ...given, dual: dual || undefined, steps: typed.slice(dual ? 1 : 0) };
  // A convention alone means its Reed–Solomon code, or else its BCH code.
  if (flags.convention === 'linux' && !flags.reedSolomon) flags.bch = true;
  const isGiven = (key: string): boolean => flags[key as Flag] !== undefined;
  const name = FAMILY_NAMES.find((each) => FAMILY_FLAGS[each].selectors.some(isGiven)) ?? 'onePoint';
  for (const flag of CODE_FLAGS.filter((each) => isGiven(each) && !flagsOf(name).includes(each))) {
    const takers = FAMILY_NAMES.filter((each) => flagsOf(each).includes(flag)).reverse();
    const isOwn =
      takers.length <= 2 &&
      !takers.includes('onePoint') &&
      !takers.some((each) => FAMILY_FLAGS[each].selectors[0] === flag);
    const causes = [
      `does not go with ${flagOf(FAMILY_FLAGS[name].selectors.find(isGiven) ?? '')}`,
      `needs ${takers.map(selectorOf).join(' or ')}`,
    ];
    if (isOwn || FAMILY_FLAGS[name].selectors.some(isGiven))
      throw new TypeError(`${flagOf(flag)} ${isOwn ? causes[1] : causes[0]}`);
  }
  const plain = FAMILIES[name].keys.filter((key) => CODE_FLAGS.includes(key) && isGiven(key));
  const options = Object.fromEntries(plain.map((key) => [key, flags[key as Flag]]));
  const steps = flags.steps.length > 0 ? flags.steps : undefined;
  return { ...options, subfield: flags.subfield, steps, ...FAMILY_FLAGS[name].read(flags) } as CodeDescription;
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
  if ('bch' in description && isExtendedLength(description))
    say(
      `this is the BCH code shortened to length ${description.n}; the extended one is --n ${description.n - 1} --extended`,
    );
  if ('reedSolomon' in description && description.subfield && !description.steps && process.stderr.isTTY)
    say(`--k is that of the Reed–Solomon code, and this subcode has k = ${code.k}; --bch takes a BCH code's own k`);
  return code;
}
