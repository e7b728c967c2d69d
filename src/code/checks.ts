// Parity checks on the values at the points.
//
// With whole fibres, by the residue theorem, they are the functions of pole order at most n + 2g − 2 − m, divided by
// G′·∂F/∂y. Otherwise, and for an improved code, they are the coefficients of the interpolant that no message has.

import type { Curve } from '../curve/curve.js';
import { coefficientAt, fromTerms, monomial } from '../curve/functions.js';
import { modulusOf, quotientAtInfinity } from '../curve/tail.js';
import type { Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import { range } from '../integers.js';
import { asRow, entryAt } from '../poly/poly-matrix.js';
import type { Code } from './code.js';

/** The second kind takes an interpolation for each point. */
const MAX_INTERPOLATED = 2 ** 14;

export function hasResidueChecks({ curve, holes }: Code): boolean {
  return curve.whole && holes.length === 0;
}

/** The m of the dual code. */
export function dualOrder({ curve, m }: Code): number {
  return curve.n + 2 * curve.genus - 2 - m;
}

/** G′·∂F/∂y at the points. */
export function residueDivisors(curve: Curve): Word {
  const { space, field, ring, rank, width, n } = curve;
  return space.scope(() => {
    const vanishing = curve.vanishing();
    const slope = asRow(space.allocate(n), width, rank);
    for (let i = 1; i <= width; i++) {
      space.set(slope.at + rank * (i - 1), field.mul(i % field.characteristic, space.get(vanishing.at + i)));
    }
    const values = curve.evaluate(slope);
    space.ops.multiplyEach(values, values, curve.evaluate(fromTerms(ring, ring.byY)), n);
    return space.read(values, n);
  });
}

function residueOrders(code: Code): number[] {
  return code.curve.footprint.upTo(dualOrder(code)).orders();
}

function checkedOrders({ curve, monomials, m, holes }: Code): number[] {
  const above = range(Math.max(m, monomials.top) + 1, curve.footprint.top + 1);
  return [...holes, ...above.filter((order) => curve.footprint.has(order))];
}

/** The n − k checks of the second kind, as rows of n symbols. `purpose` is for a message. */
export function interpolationChecks(code: Code, purpose: string): Vector {
  const { curve, space } = code;
  const { n, ring } = curve;
  if (n > MAX_INTERPOLATED) throw new RangeError(`the ${purpose} is limited to n = ${MAX_INTERPOLATED}, but n is ${n}`);
  const orders = checkedOrders(code);
  const rows = space.reserve(orders.length * n);
  for (let place = 0; place < n; place++) {
    space.scope(() => {
      const unit = space.allocate(n);
      space.set(unit + place, 1);
      const f = curve.interpolate(unit);
      for (const [row, order] of orders.entries()) space.set(rows + row * n + place, coefficientAt(ring, f, 0, order));
    });
  }
  return rows;
}

/** The checks as rows. Those of the first kind are scaled so that the very first entry is 1. */
export function checkRows(code: Code): Word[] {
  const { curve, space, k } = code;
  const { field, ring, n } = curve;
  return space.scope(() => {
    if (!hasResidueChecks(code)) {
      const rows = interpolationChecks(
        code,
        'parity-check matrix of an improved code, or of one without whole fibres,',
      );
      return range(0, n - k).map((row) => space.read(rows + row * n, n));
    }
    const divisors = residueDivisors(curve);
    const scales = space.load(divisors.map((value) => field.div(divisors[0], value)));
    return residueOrders(code).map((order) =>
      space.scope(() => {
        const values = curve.evaluate(monomial(ring, ring.degreeOf(order), ring.columnOf(order)));
        space.ops.multiplyEach(values, values, scales, n);
        return space.read(values, n);
      }),
    );
  });
}

const firstDivisors = new WeakMap<Curve, number>();

/**
 * The products of those rows with some values. The sum of the residues of xⁱyʲ·R / (G·∂F/∂y) is the coefficient of
 * y^(A−1) / x in xⁱyʲ·R / G.
 */
export function applyChecks(code: Code, values: Word): Word {
  const { curve, space, k } = code;
  const { ring, field, rank, n } = curve;
  const syndrome = space.newWord(n - k);
  if (k === n) return syndrome;
  space.scope(() => {
    const f = curve.interpolate(space.load(values));
    if (!hasResidueChecks(code)) {
      syndrome.set(checkedOrders(code).map((order) => coefficientAt(ring, f, 0, order)));
      return;
    }
    const scale = firstDivisors.get(curve) ?? residueDivisors(curve)[0];
    firstDivisors.set(curve, scale);
    const quotient = quotientAtInfinity(curve, modulusOf(curve), f, ring.lowestDegree(code.m));
    residueOrders(code).forEach((order, row) => {
      const degree = quotient.length - 1 - ring.degreeOf(order);
      syndrome[row] = field.mul(scale, space.get(entryAt(quotient, ring.columnOf(order), rank - 1, degree)));
    });
  });
  return syndrome;
}
