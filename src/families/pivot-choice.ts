// The code of a divisor as the decoders see it from one pivot, and the choice of that pivot.

import { checkLength, curveOn } from '../curve/choose.js';
import type { Evaluation, ScaledDivisor } from '../curve/evaluation.js';
import { evaluationOf } from '../curve/evaluation.js';
import type { Points } from '../curve/points.js';
import type { Word } from '../field/field.js';
import type { Divisor } from '../function-field/divisor.js';
import { checkMultiples } from '../function-field/divisor.js';
import type { FunctionField } from '../function-field/function-field.js';
import { divisorParts } from '../function-field/riemann-roch.js';
import { otherPositions, range } from '../integers.js';
import { dualOf } from '../linear/duals.js';
import { EchelonChecks } from '../linear/echelon-checks.js';
import type { Knowledge } from '../linear/knowledge.js';
import { UNKNOWN } from '../linear/knowledge.js';
import { checkElimination, generatorMatrix } from '../linear/matrices.js';
import type { Structure } from '../linear/structure.js';
import { byMatrix, onCurve } from '../linear/structure.js';
import type { Progress } from '../matrix/weights.js';
import { Arrangement } from '../parent/arrangement.js';
import { CurveCode } from '../parent/curve-code.js';
import { dualDivisor } from '../parent/divisors.js';
import { isSameAtAllPivots } from '../parent/order-path.js';
import type { Views } from '../parent/views.js';
import { differentialsOfDual, orRefusal, remembered } from '../parent/views.js';

/** A code of a divisor, as far as it does not depend on the pivot. */
export interface DivisorCode {
  readonly plane: FunctionField;
  readonly divisor: Divisor;
  /** The rational place at each position. */
  readonly places: readonly number[];
  readonly multipliers: Word | undefined;
  readonly dual: boolean;
}

/** Sorts some points, which are given by position, as a curve wants them. `indices` has the new index of each position. */
function inCurveOrder(byPosition: readonly (readonly number[])[]): { points: Points; indices: Int32Array } {
  const positions = range(0, byPosition.length).sort((a, b) => {
    const at = byPosition[a].findIndex((value, i) => value !== byPosition[b][i]);
    return byPosition[a][at] - byPosition[b][at];
  });
  const [xs, ...ys] = byPosition[0].map(
    (_, i) => new Uint16Array(positions.map((position) => byPosition[position][i])),
  );
  const indices = new Int32Array(positions.length);
  for (const [index, position] of positions.entries()) indices[position] = index;
  return { points: { xs, ys }, indices };
}

function evaluateAt(given: DivisorCode, pivot: number, progress: Progress): Evaluation & { code: CurveCode } {
  const { plane, divisor, places, dual } = given;
  const { space } = plane;
  checkMultiples(plane, divisor, pivot);
  const pivoted = plane.ringAt(pivot, (fraction) => progress(0.4 * fraction), dual);
  checkLength(pivoted.ring, places.length);
  const { points, indices } = inCurveOrder(places.map(pivoted.pointOf));
  const evaluation = space.scope(() => {
    const parts = divisorParts(pivoted, pivot, divisor, (fraction) => progress(0.4 + 0.6 * fraction));
    return evaluationOf(curveOn(pivoted.ring, points), points, parts, dual);
  });
  const scaleAt = (position: number): number => given.multipliers?.[position] ?? 1;
  const original = (): ScaledDivisor => {
    const own = { ...divisorParts(pivoted, pivot, divisor, () => {}), scaleAt };
    return dual ? dualDivisor(code, own) : own;
  };
  const factorAt = (position: number): number => space.field.pow(scaleAt(position), dual ? -1 : 1);
  const code = CurveCode.ofEvaluation(evaluation, new Arrangement(space, indices), factorAt, { divisor: original });
  return { ...evaluation, code };
}

/** Its messages are the coefficients of its monomials, of which there may be none. */
export function codeAtPivot(given: DivisorCode, pivot: number, progress: Progress): CurveCode {
  return evaluateAt(given, pivot, progress).code;
}

/**
 * A code that has the pivot among its places. Its parent is the code of the other places, and the symbol at the pivot is a
 * multiple of the coefficient of the top monomial.
 */
export function codeThroughPivot(given: DivisorCode, pivot: number, progress: Progress): Structure {
  const { plane, places, multipliers, dual } = given;
  const { space } = plane;
  const [n, at] = [places.length, places.indexOf(pivot)];
  if (n === 1) throw new RangeError('the curve has only one rational place, and the decoders need a second');
  const others = { places: places.toSpliced(at, 1), multipliers: multipliers?.filter((_, i) => i !== at), dual: false };
  const { code, degree, valueAtPivot } = evaluateAt({ ...given, ...others }, pivot, progress);
  const { curve, k } = code;
  checkElimination('a code with the pivot among its points', k + 1, n);
  const atPivot = space.field.mul(valueAtPivot, multipliers?.[at] ?? 1);
  const rowOf = (inParent: Word, isTop: boolean): Word =>
    space.newWord(n).map((_, i) => (i !== at ? inParent[i < at ? i : i - 1] : isTop ? atPivot : 0));
  const rows = generatorMatrix(onCurve(code)).map((row, i) => rowOf(row, i === k - 1 && code.monomials.top === degree));
  // Past the footprint, a function with that monomial vanishes at all the other places.
  if (!curve.footprint.has(degree)) rows.push(rowOf(space.newWord(n - 1), true));
  const matrix = EchelonChecks.spannedBy(space, n, rows);
  const placement = { own: otherPositions(n, [at]), inParent: range(0, n - 1) };
  const lower = code.upTo(Math.min(code.m, degree - 1));
  const known: Knowledge =
    k > 0 ? { kind: 'beside', parent: code, placement, pivot: { position: at, lower } } : UNKNOWN;
  const primal = byMatrix(matrix, known);
  return dual ? dualOf(primal) : primal;
}

/**
 * The candidate with the best order bound, and of equals the cheapest: the one whose ring has the least rank, and then the
 * one that leaves the least to the ideal. A candidate past a limit is passed over, unless all are. The code has views from all of them.
 */
export function bestPivot(given: DivisorCode, candidates: readonly number[], progress: Progress): [number, CurveCode] {
  const { plane, divisor } = given;
  const built = new Map<number, CurveCode>();
  const withViews = (pivot: number, code: CurveCode): [number, CurveCode] => {
    const views: Views<CurveCode> = {
      curve: JSON.stringify([plane.space.field.size, plane.space.field.modulus, plane.isLine, plane.equation]),
      pivot,
      places: candidates,
      points: given.places,
      differentials: given.dual ? differentialsOfDual({ points: given.places, differentials: '' }) : '',
      at: (place) =>
        built.get(place) ?? (given.places.includes(place) ? undefined : codeAtPivot(given, place, () => {})),
      pointOf: (from, place) => plane.ringAt(from, () => {}, given.dual).pointOf(place),
    };
    return [pivot, code.withViews(remembered(views))];
  };
  if (candidates.length === 1) return withViews(candidates[0], codeAtPivot(given, candidates[0], progress));
  const refusals: RangeError[] = [];
  const unlessRefused = <T>(attempt: () => T): T[] => {
    const result = orRefusal(attempt);
    if (!(result instanceof RangeError)) return [result];
    refusals.push(result);
    return [];
  };
  const sizeOf = (place: number): number => Math.abs(divisor.support.get(place) ?? 0);
  /** The ring of a C_ab curve needs no model, so if its x has the lower pole order it comes first, before any is computed. */
  function* cheapestFirst(): Generator<number> {
    const { cabRing, cabPlace } = plane;
    const first = cabRing && cabRing.rank <= cabRing.yOrder ? candidates.filter((place) => place === cabPlace) : [];
    yield* first;
    yield* candidates
      .filter((place) => !first.includes(place))
      .flatMap((place) => unlessRefused(() => ({ place, rank: plane.rankAt(place) })))
      .sort((a, b) => a.rank - b.rank || sizeOf(b.place) - sizeOf(a.place) || b.place - a.place)
      .map(({ place }) => place);
  }
  let best: [number, CurveCode] | undefined;
  let done = 0;
  for (const place of cheapestFirst()) {
    const share = (fraction: number): void => progress((done + fraction) / candidates.length);
    for (const code of unlessRefused(() => codeAtPivot(given, place, share))) {
      built.set(place, code);
      if (!best || code.boundAtPivot > best[1].boundAtPivot) best = [place, code];
    }
    if (best && isSameAtAllPivots(best[1])) break;
    done++;
  }
  if (!best) throw refusals[0];
  return withViews(...best);
}
