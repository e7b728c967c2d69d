// What is known about a code: which code on a curve bounds and decodes it, and how it lies in that parent. Each operation on
// codes has a function here that says what is known of its result.

import { otherPositions, range } from '../integers.js';
import type { CurveCode } from '../parent/curve-code.js';
import type { Combine } from '../parent/divisors.js';
import { combined, shortenedTo } from '../parent/divisors.js';
import { dualUpTo } from '../parent/dual.js';
import { atPositions } from '../parent/puncturing.js';
import { orRefusal } from '../parent/views.js';

/** Position `own[i]` of a code is position `inParent[i]` of its parent. Both lists ascend. A codeword is zero at the parent's other positions. */
export interface Placement {
  readonly own: readonly number[];
  readonly inParent: readonly number[];
}

/** The pivot as a position of a code. The codewords that are zero there lie in the `lower` code, which lacks the parent's top monomial. */
export interface PivotPosition {
  readonly position: number;
  readonly lower: CurveCode;
}

interface Relation {
  readonly parent?: CurveCode;
  /** Without it, the code has the parent's positions. */
  readonly placement?: Placement;
  readonly pivot?: PivotPosition;
  /** Whether the code has every codeword of the parent whose symbols are in its alphabet, so that none needs a check. */
  readonly hasAll?: boolean;
  /** Whether the code is binary and its weights are known to be even. */
  readonly isEven?: boolean;
}

export type Knowledge = Relation &
  (
    | /** The code is its parent, and has the parent's checks. */ {
        readonly kind: 'curve';
        readonly parent: CurveCode;
        readonly hasAll: true;
      }
    | /** It lies in its parent. */ { readonly kind: 'inside'; readonly parent: CurveCode }
    | /** It does so but for the positions that the placement leaves out, whose symbols follow from the rest. */ {
        readonly kind: 'beside';
        readonly parent: CurveCode;
        readonly placement: Placement;
      }
    | /** It lies in no known code on a curve. */ { readonly kind: 'none'; readonly parent?: undefined }
  );

export const UNKNOWN: Knowledge = { kind: 'none' };

/** What `derive` knows, or nothing if that would pass a limit. */
export function withinLimits(derive: () => Knowledge): Knowledge {
  const known = orRefusal(derive);
  return known instanceof RangeError ? UNKNOWN : known;
}

/** The lower bound on the distance that the parent gives. */
export function boundByParent({ parent, pivot }: Knowledge): number {
  if (!parent) return 1;
  return pivot ? Math.min(pivot.lower.distance, parent.distance + 1) : parent.distance;
}

/** The lower bound on the distance. */
export function boundOf(known: Knowledge): number {
  const bound = boundByParent(known);
  return known.isEven && bound % 2 === 1 ? bound + 1 : bound;
}

/** Whether a code lies in no known code on a curve but that of all words, so that a search bounds it and information sets decode. */
export function isPlain({ kind, parent, pivot }: Knowledge): boolean {
  return !parent || (kind !== 'curve' && !pivot && parent.k === parent.curve.n);
}

/** What is known of any subcode. */
export function ofSubcode(known: Knowledge): Knowledge {
  return known.kind === 'curve' ? { kind: 'inside', parent: known.parent } : { ...known, hasAll: false };
}

/** Of two things that are known of one code, the one with the higher bound, or else the first. */
export function betterOf(first: Knowledge, second: Knowledge): Knowledge {
  return !first.parent || boundOf(second) > boundOf(first) ? second : first;
}

/** The same relation to the image of the parent, such as its conjugate or its words over a subfield. */
export function withParent(known: Knowledge, image: (parent: CurveCode) => CurveCode): Knowledge {
  if (!known.parent) return known;
  const { parent, pivot } = known;
  return { ...known, parent: image(parent), pivot: pivot && { ...pivot, lower: image(pivot.lower) } };
}

/** The placement of a code of length n, which is spelled out even if it is the identity. */
function placementOf({ placement }: Knowledge, n: number): Placement {
  return placement ?? { own: range(0, n), inParent: range(0, n) };
}

/** For a code of length n that has this placement. */
function placed(parent: CurveCode, n: number, placement: Placement, pivot?: PivotPosition): Knowledge {
  if (placement.own.length < n) return { kind: 'beside', parent, placement, pivot };
  return { kind: 'inside', parent, placement: n < parent.curve.n ? placement : undefined };
}

/** The index of each integer in a list. */
const indicesIn = (list: readonly number[]): Map<number, number> => new Map(list.map((entry, index) => [entry, index]));

/** The part of a placement at the `kept` positions, which are numbered anew. */
function restricted({ own, inParent }: Placement, kept: readonly number[]): Placement {
  const indices = indicesIn(kept);
  return {
    own: own.flatMap((position) => indices.get(position) ?? []),
    inParent: inParent.filter((_, i) => indices.has(own[i])),
  };
}

/** A shortened code keeps the parent, with zeros at the positions that are gone. */
export function ofShortened(known: Knowledge, n: number, kept: readonly number[]): Knowledge {
  const { parent, pivot, isEven } = known;
  if (!parent) return { kind: 'none', isEven };
  const placement = restricted(placementOf(known, n), kept);
  const position = pivot ? kept.indexOf(pivot.position) : -1;
  if (pivot && position >= 0) return { ...placed(parent, kept.length, placement, { ...pivot, position }), isEven };
  return { ...placed(pivot?.lower.k ? pivot.lower : parent, kept.length, placement), isEven };
}

/** An extended code has a last position that its parent lacks. */
export function ofExtended(known: Knowledge, n: number, isBinary: boolean): Knowledge {
  const { parent, pivot } = known;
  if (!parent) return { ...known, isEven: isBinary };
  return {
    kind: 'beside',
    parent: parent.withoutMessages(),
    placement: placementOf(known, n),
    pivot,
    isEven: isBinary,
  };
}

/** A punctured code lies in the punctured parent. */
export function ofPunctured(known: Knowledge, n: number, kept: readonly number[]): Knowledge {
  const { parent: whole, pivot } = known;
  if (!whole) return UNKNOWN;
  const before = placementOf(known, n);
  const left = otherPositions(whole.curve.n, restricted(before, otherPositions(n, kept)).inParent);
  if (left.length === 0) return UNKNOWN;
  const parent = atPositions(whole, left);
  if (known.kind === 'curve' && (parent.holes.length > 0 || whole.holes.length === 0)) return { ...known, parent };
  const [{ own, inParent }, indices] = [restricted(before, kept), indicesIn(left)];
  const position = pivot ? kept.indexOf(pivot.position) : -1;
  return placed(
    parent,
    kept.length,
    { own, inParent: inParent.map((at) => indices.get(at) as number) },
    pivot && position >= 0 ? { position, lower: parent.upTo(Math.min(parent.m, pivot.lower.m)) } : undefined,
  );
}

/**
 * What follows for a product or a sum from the combination of the two divisors. A position at the pivot is kept if both codes have it. For a
 * sum this is only a guess, since the codes may differ by multipliers.
 */
export function ofCombined(first: Knowledge, second: Knowledge, n: number, combine: Combine): Knowledge {
  if (!first.parent || !second.parent) return UNKNOWN;
  const [{ own, inParent }, theirs] = [placementOf(first, n), placementOf(second, n)];
  if (own.length === 0 || own.join() !== theirs.own.join()) return UNKNOWN;
  const parent = combined(shortenedTo(first.parent, inParent), shortenedTo(second.parent, theirs.inParent), combine);
  if (!parent || parent.k === 0) return UNKNOWN;
  const position = first.pivot?.position;
  const pivot =
    position !== undefined && position === second.pivot?.position
      ? { position, lower: parent.upTo(parent.m - 1) }
      : undefined;
  return parent.k === own.length && !pivot
    ? UNKNOWN
    : placed(parent, n, { own, inParent: range(0, own.length) }, pivot);
}

/**
 * What the parent alone tells of the dual of an [n, k] code. That takes a code with all of the parent's words, since the dual lies in
 * the dual of the largest code of all functions up to some pole order that the code contains.
 */
export function ofDual(known: Knowledge, n: number, k: number): Knowledge {
  const { parent, pivot, placement } = known;
  if (!parent || k === n || k !== parent.k || parent.alphabet.field.size < parent.curve.field.size) return UNKNOWN;
  const { curve, m, holes } = parent;
  if (holes.length > 0 && !placement) return { kind: 'inside', parent: dualUpTo(parent, holes[0] - 1) };
  if (!placement) return { kind: 'curve', parent: dualUpTo(parent, m), hasAll: true };
  if (!pivot || n !== curve.n + 1 || placement.own.length < curve.n) return UNKNOWN;
  // Puncturing at the pivot and shortening there are dual to each other.
  const dual = dualUpTo(parent, pivot.lower.m);
  return { kind: 'beside', parent: dual, placement, pivot: { ...pivot, lower: dual.upTo(dual.m - 1) } };
}
