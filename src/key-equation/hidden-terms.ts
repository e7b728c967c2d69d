// Division by a locator whose product with f reaches the pole order of G by a little, on whole fibres of a C_ab curve.
//
// Then the quotient of Λ·R by G is Ω + h, where h, the quotient of Λ·f by G, has only a few terms: the hidden terms. They,
// and the errors at multiple zeros of Λ, are the unknowns of a small linear system, whose equations are the first few
// residue checks of the corrected word. Where the distance is far below the genus, Λ has fewer zeros than hidden terms. Then
// the errors at the zeros that it shares with the next solution are the unknowns, and neither Ω nor Λ′ is needed.

import { dualOrder, hasResidueSums, residueDivisors, residueSums } from '../code/checks.js';
import { asCodeword, type Found, type Reception } from '../code/reception.js';
import type { Curve } from '../curve/curve.js';
import type { Vector } from '../field/kernels.js';
import { rowReduce } from '../field/linear-algebra.js';
import { strideFor } from '../poly/poly-matrix.js';
import { prefersHiddenTerms } from '../thresholds.js';
import type { Solutions } from './least-solution.js';
import { evaluatorOf } from './values.js';
import type { Located } from './zeros.js';
import { sharedZeros } from './zeros.js';

/** With this many more checks than unknowns, the system is rarely singular. */
const SPARE_CHECKS = 2;

/** The pole orders of the first monomials, and their values at some points. */
function firstMonomials(curve: Curve, count: number, positions: number[]): { orders: number[]; values: Vector[] } {
  const { space, ring } = curve;
  const size = positions.length;
  const [x, y, one] = [space.reserve(size), space.reserve(size), space.reserve(size)];
  for (let i = 0; i < size; i++) {
    space.set(x + i, curve.xAt(positions[i]));
    space.set(y + i, curve.yAt(positions[i]));
    space.set(one + i, 1);
  }
  const byOrder = new Map([[0, one]]);
  for (let order = 1; byOrder.size < count; order++) {
    const degree = ring.degreeOf(order);
    if (degree < 0) continue;
    const values = space.reserve(size);
    const lower = byOrder.get(order - (degree > 0 ? ring.rank : ring.orders[1])) as Vector;
    space.ops.multiplyEach(values, lower, degree > 0 ? x : y, size);
    byOrder.set(order, values);
  }
  return { orders: [...byOrder.keys()], values: [...byOrder.values()] };
}

/** A codeword that differs from the word only at zeros of Λ. Returns undefined if none is found, or if votes would cost less. */
export function solveHiddenTerms(reception: Reception, locator: Located, solutions: Solutions): Found | undefined {
  const { code, values } = reception;
  const { curve, space, m } = code;
  const { ring, field, n } = curve;
  const { ops } = space;
  const terms = ring.countMonomials(locator.order + m - n);
  const hidden = terms < locator.zeros.length ? terms : 0;
  const pays = (unknowns: number): boolean => prefersHiddenTerms(unknowns, locator.order, ring.rank, n);
  if (!hasResidueSums(curve) || !pays(hidden)) return undefined;
  const [zeros = locator.zeros] = hidden > 0 ? [] : sharedZeros(code, solutions, locator.zeros);
  const below = hidden > 0 ? curve.slopesAt(locator.function, zeros) : zeros.map(() => 0);
  const unknowns = hidden + below.filter((slope) => slope === 0).length;
  const checks = Math.min(unknowns + SPARE_CHECKS, ring.countMonomials(dualOrder(code)));
  if (checks < unknowns || checks === 0 || !pays(unknowns)) return undefined;
  const above = hidden > 0 ? curve.evaluate(evaluatorOf(code, reception, locator)) : locator.values;
  const [divisors, slopes] = [residueDivisors(curve), curve.vanishingSlopes()];

  // Each unknown has a row: its share of the checks, and then what it adds at each zero, divided by G′·∂F/∂y as the checks
  // divide it. The last row is the known part: the checks of the received word, and Forney's formula without h.
  const stride = strideFor(checks + zeros.length);
  const system = space.allocate((unknowns + 1) * stride);
  const known = system + unknowns * stride;
  const inverses = space.allocate(zeros.length);
  for (let i = 0, row = hidden; i < zeros.length; i++) {
    const at = zeros[i];
    if (below[i] === 0) space.set(system + row++ * stride + checks + i, 1);
    else {
      const factor = field.div(slopes[at], field.mul(below[i], divisors[at]));
      space.set(known + checks + i, field.neg(field.mul(factor, space.get(above + at))));
      space.set(inverses + i, factor);
    }
  }
  const monomials = firstMonomials(curve, checks, zeros);
  space.write(known, residueSums(code, reception, monomials.orders));
  for (let index = 0, row = system; row <= known; index++, row += stride) {
    if (index < hidden) ops.multiplyEach(row + checks, monomials.values[index], inverses, zeros.length);
    for (let i = 0; i < checks; i++)
      space.set(row + i, field.add(space.get(row + i), ops.dot(row + checks, monomials.values[i], zeros.length)));
  }
  const length = checks + zeros.length;
  rowReduce(space, { at: system, rows: unknowns, length, stride }, checks).forEach((column, row) => {
    ops.addScaled(known, system + row * stride, field.neg(space.get(known + column)), length);
  });
  if (ops.trimmedLength(known, checks) > 0) return undefined;

  const word = space.clone(values, n);
  for (let i = 0; i < zeros.length; i++) {
    const at = zeros[i];
    space.set(word + at, field.add(space.get(values + at), field.mul(space.get(known + checks + i), divisors[at])));
  }
  return asCodeword(code, word);
}
