// Any code as plain data, which can come from flags, go to a worker or stand in a file.

import { checkArrayLike, checkInteger } from '../arguments.js';
import type { AGCodeOptions } from './ag-code.js';
import { AGCode, firstNamedPlace } from './ag-code.js';
import type { CodeOptions } from './hermitian-code.js';
import { HermitianCode } from './hermitian-code.js';
import type { LinearCode } from './linear-code.js';
import { partsOf } from './linear-code.js';
import type { OnePointOptions } from './one-point-code.js';
import { OnePointCode } from './one-point-code.js';
import type { ReedSolomonOptions } from './reed-solomon-code.js';
import { ReedSolomonCode } from './reed-solomon-code.js';

/**
 * The options of any code: `divisor` selects an `AGCode`, and `reedSolomon: true` a `ReedSolomonCode`. With `subfield` it is
 * the subfield subcode of that size; a list of sizes takes one after the other.
 */
export type CodeDescription = (
  | CodeOptions
  | OnePointOptions
  | AGCodeOptions
  | (ReedSolomonOptions & { reedSolomon: true })
) & {
  subfield?: number | number[];
};

/** Every key that a description may have. @internal */
export type DescriptionKeys = Partial<
  CodeOptions &
    OnePointOptions &
    AGCodeOptions &
    ReedSolomonOptions & { reedSolomon: true; subfield: number | number[] }
>;

/** The longest chain of distinct subfields is that of GF(65536). */
const MAX_SUBFIELDS = 5;

function buildParent(options: DescriptionKeys, onProgress?: (fraction: number) => void): LinearCode {
  const { reedSolomon, ...rest } = options;
  if (reedSolomon === true) return new ReedSolomonCode(rest as ReedSolomonOptions);
  if (options.divisor !== undefined) return new AGCode({ ...(options as AGCodeOptions), onProgress });
  if ((options.field ?? options.curve) === undefined) return new HermitianCode(options as CodeOptions);
  return new OnePointCode(options as OnePointOptions);
}

/** @internal */
export function buildCode(description: CodeDescription, onProgress?: (fraction: number) => void): LinearCode {
  if (typeof description !== 'object' || description === null || Array.isArray(description))
    return new HermitianCode(description as CodeOptions);
  const { subfield = [], ...options } = description;
  const sizes = typeof subfield === 'object' ? checkArrayLike('subfield', subfield) : [subfield];
  checkInteger('the number of subfields', sizes.length, 0, MAX_SUBFIELDS);
  return Array.from(sizes).reduce(
    (code, size) => code.subfieldSubcode(size),
    buildParent(options as DescriptionKeys, onProgress),
  );
}

/** A stored description without a pivot ran with the first place that its divisor names, which need not be the best. @internal */
export function withStoredPivot(description: CodeDescription): CodeDescription {
  const { subfield: _, ...options } = (description ?? {}) as DescriptionKeys;
  if (options.divisor === undefined || options.pivot !== undefined) return description;
  const code = buildParent(options) as AGCode;
  return code.pivot === firstNamedPlace(code) ? description : { ...description, pivot: firstNamedPlace(code) };
}

/** The description that gives the same code again, in one spelling. @internal */
export function optionsOf(code: LinearCode): CodeDescription {
  return partsOf(code).options() as CodeDescription;
}

/** A few words for a kind of code, with which labels begin. @internal */
export function familyOf(description: CodeDescription): string {
  const { q, curve = 'line', divisor, dual, subfield } = description as DescriptionKeys;
  const onCurve =
    divisor === undefined
      ? curve === 'line'
        ? 'Reed–Solomon'
        : curve
      : `${dual ? 'dual of ' : ''}${divisor} on ${curve}`;
  return `${q === undefined ? onCurve : 'Hermitian'}${subfield === undefined ? '' : ' subcode'}`;
}
