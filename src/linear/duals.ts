// The Euclidean and the Hermitian dual of any code.

import type { Word } from '../field/field.js';
import { range } from '../integers.js';
import type { CurveCode } from '../parent/curve-code.js';
import { dualUpTo } from '../parent/dual.js';
import { systematicEncoderOf } from '../parent/systematic.js';
import { EchelonChecks } from './echelon-checks.js';
import { checkElimination, generatorMatrix, parityCheckMatrix } from './matrices.js';
import type { Inclusion, Structure } from './structure.js';
import { byMatrix, onCurve } from './structure.js';

/** The dual lies in that of the largest code of all functions up to some pole order that the code contains. */
function parentOfEuclideanDual({ n, k, parent, inclusion, completeUpTo }: Structure): {
  parent?: CurveCode;
  inclusion?: Inclusion;
} {
  if (!parent || k === n || parent.alphabet.field.size < parent.curve.field.size) return {};
  const { curve, m, holes } = parent;
  if (completeUpTo !== undefined) return { parent: dualUpTo(parent, completeUpTo), inclusion: {} };
  if (!inclusion)
    return { parent: dualUpTo(parent, (holes[0] ?? m + 1) - 1), inclusion: holes.length > 0 ? {} : undefined };
  if (!inclusion.zeroAtPivot || n !== curve.n + 1 || k !== parent.k) return {};
  // Puncturing at the pivot and shortening there are dual to each other.
  const dual = dualUpTo(parent, m - 1);
  return { parent: dual, inclusion: { positions: inclusion.positions, zeroAtPivot: dual.upTo(dual.m - 1) } };
}

function dualMatrix(code: Structure, map: (row: Word) => Word): EchelonChecks {
  const { alphabet, n, k } = code;
  checkElimination('this dual', Math.min(k, n - k), n);
  return 2 * k < n
    ? EchelonChecks.orthogonalTo(alphabet, n, generatorMatrix(code).map(map))
    : EchelonChecks.spannedBy(alphabet, n, parityCheckMatrix(code).map(map));
}

/** The image x^q of each element of GF(q²). */
export function conjugatesOf({ alphabet: { field } }: Structure): number[] {
  if (field.degree % 2 === 1)
    throw new RangeError(`a Hermitian dual needs a field whose size is a square, but this is GF(${field.size})`);
  return range(0, field.size).map((element) => field.pow(element, Math.sqrt(field.size)));
}

/** The Hermitian dual is the Euclidean one with each symbol replaced by its entry in `conjugates`. */
export function parentOfDual(code: Structure, conjugates?: readonly number[]): Pick<Structure, 'parent' | 'inclusion'> {
  const { parent, inclusion } = parentOfEuclideanDual(code);
  const conjugate = (each?: CurveCode): CurveCode | undefined =>
    conjugates ? each?.over(code.alphabet, conjugates) : each;
  return {
    parent: conjugate(parent),
    inclusion: inclusion && { ...inclusion, zeroAtPivot: conjugate(inclusion.zeroAtPivot) },
  };
}

export function dualOf(code: Structure, conjugates?: readonly number[]): Structure {
  const { parent, inclusion } = parentOfDual(code, conjugates);
  if (parent && !inclusion) return onCurve(parent.with({ encoderOf: systematicEncoderOf }));
  const matrix = dualMatrix(code, (row) => (conjugates ? row.map((symbol) => conjugates[symbol]) : row));
  return byMatrix(matrix, parent, inclusion);
}
