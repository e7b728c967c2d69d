// Division by a locator whose product with f reaches the pole order of G by a little, on whole fibres.
//
// Then Λ·f = B + G·h, where B ≡ Λ·R is known and h has only a few terms. At a simple zero of Λ, l'Hôpital's rule gives
// f = (B′ + G′·h) / Λ′. Those terms, and the values at multiple zeros, are the unknowns of a small linear system: the first
// few parity checks, which by the residue theorem are the sums of f·ψ / G′ over the points for monomials ψ.

import { dualOrder, residueDivisors } from '../code/checks.js';
import { asCodeword, type Found, type Locator, type Reception } from '../code/reception.js';
import type { Curve } from '../curve/curve.js';
import { coefficientAt } from '../curve/functions.js';
import { modulusOf } from '../curve/tail.js';
import type { Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import type { Workspace } from '../field/workspace.js';
import { strideFor } from '../poly/poly-matrix.js';
import { prefersHiddenTerms } from '../thresholds.js';
import { syndromeMatrix } from './syndromes.js';
import { locate, numeratorOf, slopesOf } from './values.js';

/** With so many more checks than unknowns, the system is rarely singular. */
const SPARE_CHECKS = 2;

const knownDivisors = new WeakMap<Curve, Word>();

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
    const lower = byOrder.get(order - (degree > 0 ? ring.rank : ring.yOrder)) as Vector;
    space.ops.multiplyEach(values, lower, degree > 0 ? x : y, size);
    byOrder.set(order, values);
  }
  return { orders: [...byOrder.keys()], values: [...byOrder.values()] };
}

/** Writes the checks of the received word for these ψ. Each is the coefficient of y^(A−1)/x in ψ·R / G. */
function writeChecks({ code: { curve }, interpolant }: Reception, target: Vector, orders: readonly number[]): void {
  const { space, ring, rank, n, genus } = curve;
  const floor = n + 2 * genus - 2 - orders[orders.length - 1];
  const series = syndromeMatrix(curve, modulusOf(curve), interpolant, floor);
  const top = n + 2 * genus - 1 - rank * ring.lowestDegree(floor);
  orders.forEach((order, i) => {
    space.set(target + i, coefficientAt(ring, series, ring.columnOf(order), top - rank * ring.degreeOf(order)));
  });
  space.release(series.at);
}

/** Adds to the last row the combination of the others that clears its first `columns` symbols, if there is one. */
function clearLastRow(space: Workspace, first: Vector, stride: number, rows: number, columns: number): boolean {
  const last = first + (rows - 1) * stride;
  for (let column = 0; column < columns; column++) {
    let pivot = first + column;
    while (pivot < last && space.get(pivot) === 0) pivot += stride;
    if (pivot >= last) continue;
    space.ops.eliminate(first + column, stride, rows, pivot, stride - column);
    space.ops.clear(pivot, stride - column);
  }
  return space.ops.trimmedLength(last, columns) === 0;
}

/** A codeword that differs from the word only at zeros of Λ. Nothing if none is found, or if votes would cost less. */
export function solveHiddenTerms(reception: Reception, locator: Locator): Found | undefined {
  const { code, values, symbols } = reception;
  const { curve, space, m } = code;
  const { ring, field, n } = curve;
  const { ops } = space;
  const hidden = ring.countMonomials(locator.order + m - n);
  const pays = (unknowns: number): boolean => prefersHiddenTerms(unknowns, locator.order, ring.rank, n);
  const located = curve.whole && pays(hidden) ? locate(code, locator) : undefined;
  if (!located) return undefined;
  const { zeros } = located;
  const below = slopesOf(code, locator.function);
  const unknowns = zeros.reduce((count, at) => count + Number(space.get(below + at) === 0), hidden);
  const checks = Math.min(unknowns + SPARE_CHECKS, ring.countMonomials(dualOrder(code)));
  if (checks < unknowns || !pays(unknowns)) return undefined;
  const above = slopesOf(code, numeratorOf(code, located, values));
  const divisors = knownDivisors.get(curve) ?? residueDivisors(curve);
  knownDivisors.set(curve, divisors);

  // A row has its checks, and then what it adds at the zeros, divided by G′. The last is the known part.
  const stride = strideFor(checks + zeros.length);
  const system = space.allocate((unknowns + 1) * stride);
  const known = system + unknowns * stride;
  const inverses = space.allocate(zeros.length);
  for (let i = 0, row = hidden; i < zeros.length; i++) {
    const at = zeros[i];
    const slope = space.get(below + at);
    if (slope === 0) space.set(system + row++ * stride + checks + i, 1);
    else {
      const correction = field.sub(field.div(space.get(above + at), slope), symbols[at]);
      space.set(known + checks + i, field.div(correction, divisors[at]));
      space.set(inverses + i, field.inv(slope));
    }
  }
  const monomials = firstMonomials(curve, checks, zeros);
  writeChecks(reception, known, monomials.orders);
  for (let index = 0, row = system; row <= known; index++, row += stride) {
    if (index < hidden) ops.multiplyEach(row + checks, monomials.values[index], inverses, zeros.length);
    for (let i = 0; i < checks; i++)
      space.set(row + i, field.add(space.get(row + i), ops.dot(row + checks, monomials.values[i], zeros.length)));
  }
  if (!clearLastRow(space, system, stride, unknowns + 1, checks)) return undefined;

  const word = space.clone(values, n);
  for (let i = 0; i < zeros.length; i++) {
    const at = zeros[i];
    space.set(word + at, field.add(symbols[at], field.mul(space.get(known + checks + i), divisors[at])));
  }
  return asCodeword(code, word);
}
