// Codes on one curve by their divisors: a product lies in the code of the sum of two divisors, and a sum in that of their maximum.

import { pointsOf } from '../curve/choose.js';
import type { DivisorParts, ScaledDivisor } from '../curve/evaluation.js';
import { dualParts, evaluationOf, partsOfModule } from '../curve/evaluation.js';
import type { Ring } from '../curve/ring.js';
import { idealOfPoint, powerOfIdeal, productOf, sumOf } from '../curve/submodules.js';
import { vanishingIdeal } from '../curve/vanishing.js';
import { otherPositions, range } from '../integers.js';
import type { Basis } from '../matrix/weights.js';
import { codimension, unitBasis } from '../matrix/weights.js';
import { isOnSamePoints } from './comparison.js';
import { CurveCode } from './curve-code.js';
import type { Node } from './order-path.js';
import { atPositions } from './puncturing.js';
import type { Views } from './views.js';
import { remembered, seenFrom, viewsOfImage } from './views.js';

/** A divisor of the code's class: that of its module, whose functions give the code with its multipliers. */
function divisorOfModule({ curve, m, arrangement }: CurveCode): ScaledDivisor {
  return { ...partsOfModule(curve.module, m), scaleAt: (position) => arrangement.multipliers?.[position] ?? 1 };
}

/** The divisor that the code was made from. */
export const divisorOf = (code: CurveCode): ScaledDivisor => code.origin.divisor?.() ?? divisorOfModule(code);

/** The divisor of the dual code, at the points of `like`. */
export function dualDivisor({ curve, arrangement }: CurveCode, divisor: ScaledDivisor): ScaledDivisor {
  const { parts, factors } = dualParts(curve.power(0), divisor);
  return {
    ...parts,
    scaleAt: (position) => curve.field.div(factors[arrangement.placeOf(position)], divisor.scaleAt(position)),
  };
}

/** The multiple of the pivot in a divisor. */
function multipleOfPivot({ weights }: Ring, { degree, positive, negative }: DivisorParts): number {
  return degree - codimension(positive, weights) + codimension(negative, weights);
}

/** The code of a divisor at the points of `like`, and with its symbols. */
function codeOf(like: CurveCode, divisor: () => ScaledDivisor, views?: Views<CurveCode>): CurveCode {
  const { curve, arrangement, space } = like;
  return space.scope(() => {
    const given = divisor();
    const evaluation = evaluationOf(curve.power(0), pointsOf(curve, range(0, curve.n)), given, false);
    return CurveCode.ofEvaluation(evaluation, arrangement, given.scaleAt, { divisor, views });
  });
}

/** The divisor less the zeros of an ideal. */
function less(ring: Ring, divisor: ScaledDivisor, ideal: Basis): ScaledDivisor {
  const degree = divisor.degree - codimension(ideal, ring.weights);
  return { ...divisor, degree, negative: productOf(ring, divisor.negative, ring, ideal) };
}

/** The code at a node of its paths, as seen from the place with this index. */
export function codeAtNode(code: CurveCode, node: Node, index: number): CurveCode {
  const { places, pointOf } = code.origin.views as Views<CurveCode>;
  const view = seenFrom(code, places[index]) as CurveCode;
  const { ring } = view.curve;
  return codeOf(view, () =>
    node.reduce(
      (divisor, times, other) =>
        other === index || times === 0
          ? divisor
          : less(ring, divisor, powerOfIdeal(ring, idealOfPoint(ring, pointOf(places[index], places[other])), times)),
      { ...divisorOfModule(view), degree: view.m - node[index] },
    ),
  );
}

/** The node at which the divisor of one code is nowhere above that of another, at the places of the first. */
export function nodeBelow(code: CurveCode, other: CurveCode): Node | undefined {
  const { views } = code.origin;
  if (!views || views.curve !== other.origin.views?.curve) return undefined;
  const node = views.places.map((place) => {
    const [ours, theirs] = [code, other].map((each) => {
      const view = seenFrom(each, place);
      return view ? view.space.scope(() => multipleOfPivot(view.curve.ring, divisorOf(view))) : Number.NaN;
    });
    return Math.max(0, ours - theirs);
  });
  return node.some(Number.isNaN) ? undefined : node;
}

/** The code of the codewords that are zero outside some ascending positions, at those positions. */
export function shortenedTo(code: CurveCode, kept: readonly number[]): CurveCode {
  const { curve, arrangement } = code;
  if (kept.length === curve.n) return code;
  const divisor = (): ScaledDivisor => {
    const whole = divisorOf(code);
    const zeros = vanishingIdeal(curve.power(0), arrangement.placesOf(otherPositions(curve.n, kept)));
    return { ...less(curve.ring, whole, zeros), scaleAt: (position) => whole.scaleAt(kept[position]) };
  };
  return codeOf(
    atPositions(code, kept),
    divisor,
    viewsOfImage(
      code,
      (view) => shortenedTo(view, kept),
      ({ points }) => ({ points: kept.map((position) => points[position]) }),
    ),
  );
}

export type Combine = (ring: Ring, first: ScaledDivisor, second: ScaledDivisor) => ScaledDivisor;

export const sumOfDivisors: Combine = (ring, first, second) => ({
  degree: first.degree + second.degree,
  positive: productOf(ring, first.positive, ring, second.positive),
  negative: productOf(ring, first.negative, ring, second.negative),
  scaleAt: (position) => ring.field.mul(first.scaleAt(position), second.scaleAt(position)),
});

/** It has the scales of the first, so its code contains the second only if the scales are proportional. */
export const maximumOfDivisors: Combine = (ring, first, second) => {
  const positive = productOf(ring, first.positive, ring, second.positive);
  const negative = sumOf(
    ring,
    productOf(ring, first.negative, ring, second.positive),
    productOf(ring, second.negative, ring, first.positive),
  );
  const atPivot = Math.max(multipleOfPivot(ring, first), multipleOfPivot(ring, second));
  const degree = atPivot + codimension(positive, ring.weights) - codimension(negative, ring.weights);
  return { ...first, degree, positive, negative };
};

/** A one-point code with the views of another code, which has its pivot among the places. */
function withViewsOf(code: CurveCode, other: CurveCode): CurveCode {
  const { views } = other.origin;
  if (!views || code.origin.views || code.origin.divisor || code.curve.module !== code.curve.ring) return code;
  const pivot = [views.pivot, ...views.places].find((place) => {
    const view = seenFrom(other, place);
    return view && isOnSamePoints(code, view);
  });
  if (pivot === undefined) return code;
  const at = (place: number): CurveCode | undefined => {
    const like = seenFrom(other, place);
    if (!like) return undefined;
    const { ring } = like.curve;
    return codeOf(like, () => ({
      ...divisorOfModule(code),
      positive: powerOfIdeal(ring, idealOfPoint(ring, views.pointOf(place, pivot)), code.m),
      negative: unitBasis(ring.space, ring.weights),
    }));
  };
  return code.withViews(remembered({ ...views, pivot, places: [pivot], differentials: '', at }));
}

/** The code of a combination of the divisors of two codes, or undefined if they are not on one curve at the same points. */
export function combined(first: CurveCode, second: CurveCode, combine: Combine): CurveCode | undefined {
  const codeFor = (a?: CurveCode, b?: CurveCode): CurveCode | undefined =>
    a && b && isOnSamePoints(a, b) ? codeOf(a, () => combine(a.curve.ring, divisorOf(a), divisorOf(b))) : undefined;
  const pair = [withViewsOf(first, second), withViewsOf(second, first)];
  const [ours, theirs] = pair.map(({ origin }) => origin.views);
  if (!ours || ours.curve !== theirs?.curve) return codeFor(first, second);
  const places = [...new Set([...ours.places, ...theirs.places])];
  const isProduct = combine === sumOfDivisors;
  const views = remembered({
    ...ours,
    differentials: isProduct
      ? [ours.differentials, theirs.differentials].filter(Boolean).sort().join('*')
      : ours.differentials,
    places,
    at: (place) => codeFor(seenFrom(pair[0], place), seenFrom(pair[1], place)),
  });
  const pivot = [ours.pivot, theirs.pivot, ...places].find((place) => views.at(place));
  if (pivot === undefined) return undefined;
  const code = views.at(pivot);
  return isProduct || ours.differentials === theirs.differentials ? code?.withViews({ ...views, pivot }) : code;
}
