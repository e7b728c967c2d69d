// Decoding to half of Beelen's order bound, along the path of parent/order-path.ts.
//
// Each leg is voted on in the ring of its own place. What the votes settle is subtracted from the word, which leaves a word of the code
// at the next node. The last leg is within the order bound of one pivot.

import type { Vector } from '../field/kernels.js';
import type { CurveCode } from '../parent/curve-code.js';
import { codeAtNode } from '../parent/divisors.js';
import type { Leg, Path } from '../parent/order-path.js';
import type { Found, Received } from '../parent/reception.js';
import { errorPositions, receiveValues, withIdeal } from '../parent/reception.js';
import { voteOnTop } from './voting.js';

/** They are built for the first word that needs them. */
const codesOfLegs = new WeakMap<Leg, CurveCode>();

/** The same word as the values of another code at the same positions. */
function carried(values: Vector, from: CurveCode, to: CurveCode): Vector {
  return to.arrangement.withoutSubfield().inward(from.arrangement.withoutSubfield().outward(values, from.curve.n));
}

/** The codeword with at most `errors` errors, or undefined. `finish` decodes to half the order bound of one pivot. */
export function decodeAlongPath(
  word: Received,
  { legs }: Path,
  errors: number,
  finish: (word: Received) => Found | undefined,
): Found | undefined {
  const { code, values } = word;
  const { space, curve } = code;
  const erased = code.arrangement.positionsOf([...word.erasures]);
  const codeword = space.allocate(curve.n);
  const follow = (leg: Leg): boolean => {
    const lower = codesOfLegs.get(leg) ?? codeAtNode(code, leg.from, leg.index);
    codesOfLegs.set(leg, lower);
    if (lower.k === 0) return true;
    const difference = space.clone(values, curve.n);
    space.ops.addScaled(difference, codeword, curve.field.neg(1), curve.n);
    const [rest, erasures] = [carried(difference, code, lower), lower.arrangement.placesOf(erased)];
    for (const place of erasures) space.set(rest + place, 0);
    const received = receiveValues(lower, rest, erasures);
    const terms =
      leg === legs.at(-1) ? undefined : voteOnTop(withIdeal(received), Math.min(leg.steps, lower.m + 1), errors);
    const part = leg === legs.at(-1) ? finish(received)?.codeword : terms && lower.curve.evaluate(terms.function);
    if (part !== undefined) space.ops.addScaled(codeword, carried(part, lower, code), 1, curve.n);
    return part !== undefined;
  };
  const isNear =
    legs.every((leg) => space.scope(() => follow(leg))) && errorPositions(word, { codeword }).length <= errors;
  return isNear ? { codeword } : undefined;
}
