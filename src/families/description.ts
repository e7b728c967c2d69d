// Any code as plain data, which can come from flags, go to a worker or stand in a file.

import { checkArrayLike, checkChoice, checkInteger } from '../arguments.js';
import { type LinearCode, spellingOf } from '../linear/linear-code.js';
import type { MatrixOptions } from '../linear/matrix-code.js';
import type { AGCodeOptions } from './ag-code.js';
import { AGCode } from './ag-code.js';
import type { BCHOptions } from './bch-code.js';
import type { GoppaOptions } from './goppa-code.js';
import type { CodeOptions } from './hermitian-code.js';
import { HermitianCode } from './hermitian-code.js';
import type { OnePointOptions } from './one-point-code.js';
import type { ReedSolomonOptions } from './reed-solomon-code.js';
import type { DescriptionKeys, Family } from './table.js';
import { FAMILIES, familyOf } from './table.js';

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
  'extended',
  'withChecks',
] as const;

type Build = (description: CodeDescription) => LinearCode;

function takeStep(code: LinearCode, step: unknown, build: Build, onProgress?: (fraction: number) => void): LinearCode {
  const [name, argument] = Array.from(checkArrayLike<never>('a step', step));
  const method = checkChoice('the method of a step', name, STEPS);
  if (method === 'subfieldSubcode') return code.subfieldSubcode(argument, { onProgress });
  if (method === 'sum' || method === 'intersection' || method === 'product') return code[method](build(argument));
  return code[method](argument);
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
  if (!last) return familyOf(options).build(options as never, onProgress);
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
  const code = new AGCode(options as AGCodeOptions);
  return code.pivot === AGCode.firstNamedPlace(code)
    ? description
    : { ...description, pivot: AGCode.firstNamedPlace(code) };
}

/** The description that gives the same code again, in one spelling. @internal */
export function optionsOf(code: LinearCode): CodeDescription {
  return spellingOf(code) as CodeDescription;
}

/** A few words for a kind of code, with which labels begin. @internal */
export function labelOf(description: CodeDescription): string {
  const { title, label } = description.steps ? (FAMILIES.matrix as Family) : familyOf(description);
  const isSubcode = description.subfield !== undefined && title !== FAMILIES.matrix.title;
  return `${label?.(description as DescriptionKeys) ?? title}${isSubcode ? ' subcode' : ''}`;
}

/** [n, k, d], where a distance that is only a bound has ≥ before it. @internal */
export function parametersOf({ n, k, minimumDistance, hasExactDistance }: LinearCode): string {
  return `[${n}, ${k}, ${hasExactDistance ? '' : '≥ '}${minimumDistance}]`;
}
