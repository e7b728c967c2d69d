// Parity checks on the values at the points, of two kinds.
//
// Residue checks need whole fibres of a C_ab curve. By the residue theorem, the sum of f·ψ / (G′·∂F/∂y) over the points is
// zero for every codeword f and every monomial ψ of pole order at most n + 2g − 2 − m. Interpolation checks serve every
// other code: they are the coefficients of a word's interpolant at the monomials that no message has.

import { oncePer } from '../cache.js';
import { CabRing } from '../curve/cab-ring.js';
import type { Curve } from '../curve/curve.js';
import type { CurveFunction } from '../curve/free-module.js';
import { fromTerms } from '../curve/free-module.js';
import type { Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import { range } from '../integers.js';
import { degreeRange, entryAt, place, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply, timesPolynomial } from '../poly/product.js';
import type { CurveCode } from './curve-code.js';
import type { Expansion } from './reception.js';
import { expand, tailAbove } from './reception.js';

/** The n − k independent parity checks of a code, on the user's symbols. */
export interface Checks {
  rows(): Word[];
  /** The syndrome of a word. */
  apply(word: Word): Word;
  /** Some word that has this syndrome. */
  wordWith(syndrome: Word): Word;
}

/** The matrix of the interpolation checks takes an interpolation for each point. */
const MAX_INTERPOLATED = 2 ** 14;

export function hasResidueSums({ whole, module }: Curve): boolean {
  return whole && module instanceof CabRing;
}

function hasResidueChecks({ curve, holes }: CurveCode): boolean {
  return hasResidueSums(curve) && holes.length === 0;
}

/** The m of the dual code. */
export function dualOrder({ curve, m }: CurveCode): number {
  return curve.n + 2 * curve.genus - 2 - m;
}

/** G′·∂F/∂y at the points. The word is shared, and must not be changed. */
export const residueDivisors = oncePer((curve: Curve): Word => {
  const { space, field, ring, rank, n } = curve;
  return space.scope(() => {
    const slopes = space.read(curve.evaluate(fromTerms(space, [(ring as CabRing).byY], rank)), n);
    return curve.vanishingSlopes().map((slope, position) => field.mul(slope, slopes[position]));
  });
});

/**
 * The residue sums of a word for the monomials ψ of these ascending pole orders. The sum for ψ = xⁱyʲ is the coefficient
 * of y^(A−1) / x in ψ·R / G, and so that of x^(width−1−i)·y^(A−1) in yʲ times the tail of R.
 */
export function residueSums(code: CurveCode, word: Expansion, orders: readonly number[]): number[] {
  const { curve, space } = code;
  const { ring, rank, n, genus } = curve;
  return space.scope(() => {
    const { row } = tailAbove(code, word, n + 2 * genus - 2 - orders[orders.length - 1]);
    const products = ring.multiplicationMatrix(row, row.length);
    return orders.map((order) =>
      space.get(entryAt(products, ring.columnOf(order), rank - 1, row.length - 1 - ring.degreeOf(order))),
    );
  });
}

function residueOrders(code: CurveCode): number[] {
  return code.curve.footprint.upTo(dualOrder(code)).orders();
}

function checkedOrders({ curve, monomials, m, holes }: CurveCode): number[] {
  const above = range(Math.max(m, monomials.top) + 1, curve.footprint.top + 1);
  return [...holes, ...above.filter((order) => curve.footprint.has(order))];
}

/** The n − k interpolation checks, as rows on the user's symbols. `purpose` is for a message. */
export function interpolationChecks(code: CurveCode, purpose: string): Word[] {
  const { curve, space, arrangement } = code;
  const { n, module } = curve;
  if (n > MAX_INTERPOLATED) throw new RangeError(`the ${purpose} is limited to n = ${MAX_INTERPOLATED}, but n is ${n}`);
  const orders = checkedOrders(code);
  return space.scope(() => {
    const rows = space.reserve(orders.length * n);
    for (let place = 0; place < n; place++) {
      space.scope(() => {
        const unit = space.allocate(n);
        space.set(unit + place, 1);
        const f = curve.interpolate(unit);
        for (const [row, order] of orders.entries())
          space.set(rows + row * n + place, module.coefficientAt(f, 0, order));
      });
    }
    return orders.map((_, row) => arrangement.outward(rows + row * n, n, true));
  });
}

/** The checks as rows on the user's symbols. Residue checks are scaled so that the very first entry is 1. */
function checkRows(code: CurveCode): Word[] {
  const { curve, space, arrangement } = code;
  const { field, ring, n } = curve;
  if (!hasResidueChecks(code))
    return interpolationChecks(
      code,
      'parity-check matrix of a code other than a one-point code on whole fibres of a C_ab curve',
    );
  return space.scope(() => {
    const divisors = residueDivisors(curve);
    const scales = space.load(divisors.map((value) => field.div(divisors[0], value)));
    return residueOrders(code).map((order) =>
      space.scope(() => {
        const values = curve.evaluate(ring.monomial(ring.degreeOf(order), ring.columnOf(order)));
        space.ops.multiplyEach(values, values, scales, n);
        return arrangement.outward(values, n, true);
      }),
    );
  });
}

/** The products of the `checkRows` with some values. */
function applyChecks(code: CurveCode, values: Vector): Word {
  const { curve, space, k } = code;
  const { module, field, n } = curve;
  const syndrome = space.newWord(n - k);
  if (k === n) return syndrome;
  space.scope(() => {
    if (hasResidueChecks(code)) {
      const [scale] = residueDivisors(curve);
      syndrome.set(residueSums(code, expand(code, values), residueOrders(code)).map((sum) => field.mul(scale, sum)));
      return;
    }
    const f = curve.interpolate(values);
    syndrome.set(checkedOrders(code).map((order) => module.coefficientAt(f, 0, order)));
  });
  return syndrome;
}

/**
 * A function with these residue sums. Let Nⱼ/G = Σ sᵢⱼ / x^(i+1) + …, where sᵢⱼ is the sum for xⁱyʲ. It is Σ Nⱼ·hⱼ for the
 * Horner polynomials hⱼ = Σ F_(j+l+1)·yˡ of F = Σ Fₗ·yˡ, since the coefficient of y^(A−1) in yⁱ·hⱼ is 1 if i = j and 0 otherwise.
 */
function functionWithSums(code: CurveCode, sums: ArrayLike<number>): CurveFunction {
  const { curve, space } = code;
  const { ring, rank } = curve;
  const orders = residueOrders(code);
  const length = Math.floor((orders.at(-1) ?? 0) / rank) + 1;
  const terms = orders.map((order, at) => ({
    i: length - 1 - ring.degreeOf(order),
    j: ring.columnOf(order),
    coefficient: sums[at],
  }));
  const top = degreeRange(curve.vanishing(), Math.max(0, curve.width - length), Infinity);
  const leading = degreeRange(timesPolynomial(space, top, fromTerms(space, [terms], rank)), length, Infinity);
  const numerators = zeroMatrix(space, 1, rank, curve.width);
  place(space, numerators, 0, 0, leading, Math.max(0, curve.width - length));
  const horner = range(1, rank + 1).map((shift) =>
    (ring as CabRing).equation.flatMap((term) => (term.j < shift ? [] : [{ ...term, j: term.j - shift }])),
  );
  return curve.reduce(multiply(space, numerators, fromTerms(space, horner, rank)));
}

/** Values that `applyChecks` takes to this syndrome. */
function valuesWith(code: CurveCode, syndrome: Word): Vector {
  const { curve, space } = code;
  const { module, field, rank } = curve;
  if (hasResidueChecks(code)) {
    const [scale] = residueDivisors(curve);
    const sums = syndrome.map((sum) => field.div(sum, scale));
    return curve.evaluate(functionWithSums(code, sums));
  }
  const terms = checkedOrders(code).map((order, at) => ({
    i: module.degreeOf(order),
    j: module.columnOf(order),
    coefficient: syndrome[at],
  }));
  return curve.evaluate(fromTerms(space, [terms], rank));
}

/** If the symbols are conjugated, so are the checks and the syndromes. */
export function checksOf(code: CurveCode): Checks {
  const { arrangement, space, curve } = code;
  const { subfield } = arrangement;
  return {
    rows: () => checkRows(code),
    apply(word) {
      const syndrome = space.scope(() => applyChecks(code, arrangement.inward(word)));
      return subfield?.restrict(syndrome) ?? syndrome;
    },
    wordWith: (syndrome) =>
      space.scope(() => arrangement.outward(valuesWith(code, subfield?.embed(syndrome) ?? syndrome), curve.n)),
  };
}
