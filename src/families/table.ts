// Every family of codes, as one entry of a table. Whatever builds or names a code from plain options finds its family here.

import { LinearCode } from '../linear/linear-code.js';
import type { MatrixOptions } from '../linear/matrix-code.js';
import { MATRIX_KEYS } from '../linear/matrix-code.js';
import type { Progress } from '../matrix/weights.js';
import type { AGCodeOptions } from './ag-code.js';
import { AG_KEYS, AGCode } from './ag-code.js';
import type { BCHOptions } from './bch-code.js';
import { BCH_KEYS, BCHCode } from './bch-code.js';
import type { GoppaOptions } from './goppa-code.js';
import { GOPPA_KEYS, GoppaCode } from './goppa-code.js';
import type { CodeOptions } from './hermitian-code.js';
import { HERMITIAN_KEYS, HermitianCode } from './hermitian-code.js';
import type { OnePointOptions } from './one-point-code.js';
import { ONE_POINT_KEYS, OnePointCode } from './one-point-code.js';
import type { ReedSolomonOptions } from './reed-solomon-code.js';
import { REED_SOLOMON_KEYS, ReedSolomonCode } from './reed-solomon-code.js';

/** Every key that a description may have. */
export type DescriptionKeys = Partial<
  CodeOptions &
    OnePointOptions &
    AGCodeOptions &
    MatrixOptions &
    ReedSolomonOptions &
    BCHOptions &
    GoppaOptions & {
      reedSolomon: true;
      bch: true;
      goppa: true;
      subfield: number | number[];
      steps: [string, unknown?][];
    }
>;

export interface Family {
  /** The name of its class. */
  readonly className: string;
  /** What its codes are called, before the word "code". */
  readonly title: string;
  /** The keys of which any one selects the family. */
  readonly markers: readonly (keyof DescriptionKeys)[];
  /** The options of its class. */
  readonly keys: readonly string[];
  build(options: never, onProgress?: Progress): LinearCode;
  /** A few words for one of its codes, where those say more than the title. */
  label?(options: DescriptionKeys): string;
  /** The first version of the format of simulation results that has it. */
  readonly since: number;
}

/** The first family with a marker that is given is taken, and otherwise the last. */
export const FAMILIES = {
  reedSolomon: {
    className: 'ReedSolomonCode',
    title: 'Reed–Solomon',
    markers: ['reedSolomon'],
    keys: REED_SOLOMON_KEYS,
    build: (options: ReedSolomonOptions) =>
      new ReedSolomonCode({ ...options, reedSolomon: undefined } as typeof options),
    since: 3,
  },
  bch: {
    className: 'BCHCode',
    title: 'BCH',
    markers: ['bch'],
    keys: BCH_KEYS,
    build: (options: BCHOptions) => new BCHCode({ ...options, bch: undefined } as typeof options),
    since: 4,
  },
  goppa: {
    className: 'GoppaCode',
    title: 'Goppa',
    markers: ['goppa'],
    keys: GOPPA_KEYS,
    build: (options: GoppaOptions) => new GoppaCode({ ...options, goppa: undefined } as typeof options),
    since: 4,
  },
  matrix: {
    className: 'LinearCode',
    title: 'linear',
    markers: ['rows', 'checks'],
    keys: MATRIX_KEYS,
    build: (options: MatrixOptions) => LinearCode.from(options),
    since: 4,
  },
  divisor: {
    className: 'AGCode',
    title: 'algebraic-geometry',
    markers: ['divisor'],
    keys: AG_KEYS,
    build: (options: AGCodeOptions, onProgress) => new AGCode({ ...options, onProgress }),
    label: ({ dual, divisor, curve }) => `${dual ? 'dual of ' : ''}${divisor} on ${curve}`,
    since: 3,
  },
  onePoint: {
    className: 'OnePointCode',
    title: 'one-point',
    markers: ['field', 'curve'],
    keys: ONE_POINT_KEYS,
    build: (options: OnePointOptions) => new OnePointCode(options),
    label: ({ curve = 'line' }) => (curve.trim() === 'line' ? 'Reed–Solomon' : curve),
    since: 2,
  },
  hermitian: {
    className: 'HermitianCode',
    title: 'Hermitian',
    markers: ['q'],
    keys: HERMITIAN_KEYS,
    build: (options: CodeOptions) => new HermitianCode(options),
    since: 1,
  },
} satisfies Record<string, Family>;

export type FamilyName = keyof typeof FAMILIES;

export function familyOf(options: object): Family {
  const isGiven = (key: keyof DescriptionKeys): boolean => ((options as DescriptionKeys)[key] ?? false) !== false;
  return Object.values<Family>(FAMILIES).find(({ markers }) => markers.some(isGiven)) ?? FAMILIES.hermitian;
}
