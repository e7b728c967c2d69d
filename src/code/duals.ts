// The Euclidean and the Hermitian dual of any code.

import { lineRing } from '../curve/cab-ring.js';
import { curveOn, pointsOf } from '../curve/choose.js';
import { evaluationOf, partsOfModule } from '../curve/evaluation.js';
import type { Word } from '../field/field.js';
import { range } from '../integers.js';
import { Arrangement } from './arrangement.js';
import { Code } from './code.js';
import { EchelonChecks } from './echelon-checks.js';
import { checkElimination, generatorMatrix, parityCheckMatrix } from './matrices.js';
import type { Inclusion, Structure } from './parts.js';
import { byMatrix, onCurve } from './parts.js';
import { systematicEncoderOf } from './systematic.js';

/** On a curve such as x = y² in characteristic 2, dx is zero. Then y has pole order 1, and the code is one on the line of y. */
function withSeparatingX(code: Code): Code {
  const { curve, arrangement, space, m } = code;
  if (curve.rank === 1 || curve.genus > 0 || curve.ramified.size < curve.n || curve.module !== curve.ring) return code;
  const ascending = range(0, curve.n).sort((a, b) => curve.yAt(a) - curve.yAt(b));
  const line = curveOn(lineRing(space), { xs: ascending.map((at) => curve.yAt(at)), ys: [ascending.map(() => 0)] });
  const places = new Int32Array(curve.n);
  for (const [place, at] of ascending.entries()) places[arrangement.positionOf(at)] = place;
  return new Code(
    line,
    new Arrangement(space, places, arrangement.multipliers, arrangement.subfield),
    line.footprint.upTo(m),
    m,
  );
}

/** The dual of the code of all functions up to pole order `degree`, on the points of a given code. */
export function dualUpTo(given: Code, degree: number): Code {
  const { curve: own, arrangement, space } = withSeparatingX(given);
  const { n, genus, field } = own;
  const points = pointsOf(own, range(0, n));
  const dual = space.scope(() => evaluationOf(own.power(0), points, partsOfModule(own.module, degree), true));
  const factors = dual.multipliers.map((_, position) =>
    field.div(dual.multipliers[arrangement.placeOf(position)], arrangement.multipliers?.[position] ?? 1),
  );
  const m = Math.min(dual.degree, n + 2 * genus - 1);
  const arranged = new Arrangement(space, arrangement.places, factors, arrangement.subfield);
  return new Code(dual.curve, arranged, dual.curve.footprint.upTo(m), m);
}

/** The dual lies in that of the largest code of all functions up to some pole order that the code contains. */
function parentOfEuclideanDual({ n, k, parent, inclusion, completeUpTo }: Structure): {
  parent?: Code;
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
  const conjugate = (each?: Code): Code | undefined => (conjugates ? each?.over(code.alphabet, conjugates) : each);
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
