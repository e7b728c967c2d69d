// The order bound of the steps between two codes, which bounds the weight of the words that are in one and not in the other.

import type { CurveCode } from '../parent/curve-code.js';
import { codeAtNode, nodeBelow } from '../parent/divisors.js';
import { orderBound } from '../parent/order-bound.js';
import { bestPath } from '../parent/order-path.js';
import type { Structure } from './structure.js';

/** The pole orders of a code's monomials, from the first whose word is not in `outside`. */
function ordersOutside({ curve, monomials, arrangement, space }: CurveCode, outside: Structure): number[] {
  const { module, n } = curve;
  const orders = monomials.orders();
  const first = orders.findIndex((order) =>
    space.scope(() => {
      const values = curve.evaluate(module.monomial(module.degreeOf(order), module.columnOf(order)));
      return outside.checks.apply(arrangement.outward(values, n)).some(Boolean);
    }),
  );
  return first < 0 ? [] : orders.slice(first);
}

/** A lower bound on the weight of the codewords that are not in `outside`, of which there are some. */
export function boundOutside({ alphabet, known: { parent, placement } }: Structure, outside: Structure): number {
  if (!parent || placement || alphabet.field.size < parent.curve.field.size) return 1;
  const atPivot = ordersOutside(parent, outside).reduce(
    (least, order) => Math.min(least, orderBound(parent.curve.footprint, order)),
    Infinity,
  );
  const goal = outside.known.parent && nodeBelow(parent, outside.known.parent);
  const path = goal && bestPath(parent, atPivot, goal);
  return goal && path && ordersOutside(codeAtNode(parent, goal, path.legs[0].index), outside).length === 0
    ? path.bound
    : atPivot;
}
