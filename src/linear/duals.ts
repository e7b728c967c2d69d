// The Euclidean and the Hermitian dual of any code.

import type { Word } from '../field/field.js';
import { range } from '../integers.js';
import { EchelonChecks } from './echelon-checks.js';
import type { Knowledge } from './knowledge.js';
import { withParent } from './knowledge.js';
import { checkElimination, generatorMatrix, parityCheckMatrix } from './matrices.js';
import type { Structure } from './structure.js';
import { byMatrix, systematicOnCurve } from './structure.js';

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

/** What is known of the code whose symbols are each replaced by their entry in `conjugates`, if those are given. */
export function conjugated({ alphabet }: Structure, known: Knowledge, conjugates?: readonly number[]): Knowledge {
  return conjugates ? withParent(known, (parent) => parent.over(alphabet, conjugates)) : known;
}

/** The Hermitian dual is the conjugate of the Euclidean one. */
export function dualOf(code: Structure, conjugates?: readonly number[]): Structure {
  const known = conjugated(code, code.knownOfDual(), conjugates);
  if (code.known.kind === 'curve' && known.kind === 'curve') return systematicOnCurve(known.parent);
  return byMatrix(
    dualMatrix(code, (row) => (conjugates ? row.map((symbol) => conjugates[symbol]) : row)),
    known,
    () => conjugated(code, code.known, conjugates),
  );
}
