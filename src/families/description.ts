// Any code as plain data, which can come from flags, go to a worker or stand in a file.

import { checkArrayLike, checkChoice, checkInteger } from '../arguments.js';
import { LinearCode, spellingOf } from '../linear/linear-code.js';
import type { MatrixOptions } from '../linear/matrix-code.js';
import type { AGCodeOptions } from './ag-code.js';
import { AGCode } from './ag-code.js';
import type { BCHOptions } from './bch-code.js';
import { BCHCode } from './bch-code.js';
import type { GoppaOptions } from './goppa-code.js';
import { GoppaCode } from './goppa-code.js';
import type { CodeOptions } from './hermitian-code.js';
import { HermitianCode } from './hermitian-code.js';
import type { OnePointOptions } from './one-point-code.js';
import { OnePointCode } from './one-point-code.js';
import type { ReedSolomonOptions } from './reed-solomon-code.js';
import { ReedSolomonCode } from './reed-solomon-code.js';

/**
 * The options of any code: `divisor` selects an `AGCode`; `reedSolomon: true`, `bch: true` and `goppa: true` those classes;
 * and `rows` or `checks` `LinearCode.from`. With `subfield` it is the subfield subcode of that size; a list of sizes takes one after the
 * other. Then come the `steps`: methods such as `['hull']` or `['punctured', [0, 5]]`, where options stand for their code.
 */
export type CodeDescription = (
  | CodeOptions
  | OnePointOptions
  | AGCodeOptions
  | MatrixOptions
  | (ReedSolomonOptions & { reedSolomon: true })
  | (BCHOptions & { bch: true })
  | (GoppaOptions & { goppa: true })
) & {
  subfield?: number | number[];
  steps?: [method: string, argument?: unknown][];
};

/** Every key that a description may have. @internal */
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

/** The longest chain of distinct subfields is that of GF(65536). */
const MAX_SUBFIELDS = 5;

const MAX_STEPS = 256;
const STEPS = [
  'euclideanDual',
  'hermitianDual',
  'hull',
  'hermitianHull',
  'sum',
  'intersection',
  'product',
  'punctured',
  'shortened',
  'traceCode',
  'subfieldSubcode',
] as const;

type Build = (description: CodeDescription) => LinearCode;

function takeStep(code: LinearCode, step: unknown, build: Build, onProgress?: (fraction: number) => void): LinearCode {
  const [name, argument] = Array.from(checkArrayLike<never>('a step', step));
  const method = checkChoice('the method of a step', name, STEPS);
  if (method === 'subfieldSubcode') return code.subfieldSubcode(argument, { onProgress });
  if (method === 'sum' || method === 'intersection' || method === 'product') return code[method](build(argument));
  return code[method](argument);
}

function buildParent(options: DescriptionKeys, onProgress?: (fraction: number) => void): LinearCode {
  if (options.reedSolomon === true)
    return new ReedSolomonCode({ ...options, reedSolomon: undefined } as ReedSolomonOptions);
  if (options.bch === true) return new BCHCode({ ...options, bch: undefined } as BCHOptions);
  if (options.goppa === true) return new GoppaCode({ ...options, goppa: undefined } as GoppaOptions);
  if ((options.rows ?? options.checks) !== undefined) return LinearCode.from(options as MatrixOptions);
  if (options.divisor !== undefined) return new AGCode({ ...(options as AGCodeOptions), onProgress });
  if ((options.field ?? options.curve) === undefined) return new HermitianCode(options as CodeOptions);
  return new OnePointCode(options as OnePointOptions);
}

/** The codes that this one is derived from come from `build`, which may have them already. @internal */
export function buildCode(
  description: CodeDescription,
  onProgress?: (fraction: number) => void,
  build?: Build,
): LinearCode {
  if (typeof description !== 'object' || description === null || Array.isArray(description))
    return new HermitianCode(description as CodeOptions);
  const { subfield = [], steps = [], ...options } = description;
  const sizes = Array.from(typeof subfield === 'object' ? checkArrayLike('subfield', subfield) : [subfield]);
  const methods = Array.from(checkArrayLike<[string]>('steps', steps));
  checkInteger('the number of subfields', sizes.length, 0, MAX_SUBFIELDS);
  checkInteger('the number of steps', methods.length, 0, MAX_STEPS);
  const last = methods.pop() ?? (sizes.length > 0 ? ['subfieldSubcode', sizes.pop()] : undefined);
  if (!last) return buildParent(options as DescriptionKeys, onProgress);
  const before = {
    ...options,
    ...(sizes.length > 0 && { subfield: sizes }),
    ...(methods.length > 0 && { steps: methods }),
  };
  const code = build?.(before) ?? buildCode(before, onProgress && ((fraction) => onProgress(0.2 * fraction)));
  return takeStep(code, last, build ?? buildCode, onProgress && ((fraction) => onProgress(0.2 + 0.8 * fraction)));
}

/** A stored description without a pivot ran with the first place that its divisor names, which need not be the best. @internal */
export function withStoredPivot(description: CodeDescription): CodeDescription {
  const { subfield: _, steps: __, ...options } = (description ?? {}) as DescriptionKeys;
  if (options.divisor === undefined || options.pivot !== undefined) return description;
  const code = buildParent(options) as AGCode;
  return code.pivot === AGCode.firstNamedPlace(code)
    ? description
    : { ...description, pivot: AGCode.firstNamedPlace(code) };
}

/** The description that gives the same code again, in one spelling. @internal */
export function optionsOf(code: LinearCode): CodeDescription {
  return spellingOf(code) as CodeDescription;
}

/** A few words for a kind of code, with which labels begin. @internal */
export function familyOf(description: CodeDescription): string {
  const {
    q,
    curve = 'line',
    divisor,
    dual,
    subfield,
    rows,
    checks,
    steps,
    bch,
    goppa,
  } = description as DescriptionKeys;
  if (rows ?? checks ?? steps) return 'linear';
  if (bch ?? goppa) return `${bch ? 'BCH' : 'Goppa'}${subfield === undefined ? '' : ' subcode'}`;
  const onCurve =
    divisor === undefined
      ? curve.trim() === 'line'
        ? 'Reed–Solomon'
        : curve
      : `${dual ? 'dual of ' : ''}${divisor} on ${curve}`;
  return `${q === undefined ? onCurve : 'Hermitian'}${subfield === undefined ? '' : ' subcode'}`;
}

/** [n, k, d], where a distance that is only a bound has ≥ before it. @internal */
export function parametersOf({ n, k, minimumDistance, hasExactDistance }: LinearCode): string {
  return `[${n}, ${k}, ${hasExactDistance ? '' : '≥ '}${minimumDistance}]`;
}
