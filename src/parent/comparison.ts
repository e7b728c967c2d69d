// What two codes on curves have in common, as far as their parameters show it.

import type { Module } from '../curve/ring.js';
import type { Field, Word } from '../field/field.js';
import { range } from '../integers.js';
import type { CurveCode } from './curve-code.js';

const tableOf = ({ orders, actions, recipe }: Module): string =>
  JSON.stringify([orders, recipe, actions.map(({ rows }) => rows)]);

/** Whether two codes have the same ring, the same point at each position, and the same embedding of their symbols. */
export function isOnSamePoints(first: CurveCode, second: CurveCode): boolean {
  const [ours, theirs] = [first.curve, second.curve];
  if (first.space !== second.space || ours.n !== theirs.n || tableOf(ours.ring) !== tableOf(theirs.ring)) return false;
  if (first.arrangement.subfield?.images.join() !== second.arrangement.subfield?.images.join()) return false;
  if (ours === theirs && !first.arrangement.places && !second.arrangement.places) return true;
  const generators = range(0, ours.ring.actions.length);
  for (let position = 0; position < ours.n; position++) {
    const [a, b] = [first.arrangement.placeOf(position), second.arrangement.placeOf(position)];
    if (ours.xAt(a) !== theirs.xAt(b) || generators.some((g) => ours.yAt(a, g) !== theirs.yAt(b, g))) return false;
  }
  return true;
}

/** Whether two lists of multipliers differ only by a common factor. A missing list has only ones. */
function areProportional(field: Field, first: Word | undefined, second: Word | undefined): boolean {
  const ratioAt = (position: number): number => field.div(first?.[position] ?? 1, second?.[position] ?? 1);
  return (first ?? second)?.every((_, position) => ratioAt(position) === ratioAt(0)) ?? true;
}

/** Whether one code contains another, if both are spanned by monomials of one ring at the same points; otherwise undefined. */
export function containsMonomials(code: CurveCode, other: CurveCode): boolean | undefined {
  const isComparable =
    [code, other].every(({ curve }) => curve.module === curve.ring) &&
    isOnSamePoints(code, other) &&
    areProportional(code.curve.field, code.arrangement.multipliers, other.arrangement.multipliers);
  return isComparable ? other.monomials.lengths.every((length, j) => length <= code.monomials.lengths[j]) : undefined;
}
