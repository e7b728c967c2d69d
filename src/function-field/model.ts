// The smooth model of a plane curve, as two charts over the line of one coordinate u (Hess, Computing Riemann–Roch Spaces).
//
// The functions with poles only where u has them have a basis b₀ = 1, b₁, … over F[u] that is reduced: there are degrees dⱼ
// for which the bⱼ / u^dⱼ are a basis, over F[1/u], of the functions with poles only where u = 0. These are the charts. The
// weight of a function is the least d for which it is u^d times a function of the other chart.

import { partialOfTerms } from '../curve/cab-ring.js';
import type { Term } from '../curve/free-module.js';
import { Action, FreeModule, fromTerms, termsOf } from '../curve/free-module.js';
import { rowReduce, zeroRows } from '../field/linear-algebra.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { divide } from '../matrix/division.js';
import { byDegree, gcdOf, rowSpan } from '../matrix/divisors.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { columnRange, entryAt, pickRows, rowRange, stacked, transposeOf } from '../poly/poly-matrix.js';
import { powersOf } from '../poly/polynomials.js';
import { multiply, timesPolynomial } from '../poly/product.js';
import { sideBySide } from './lattices.js';
import type { Order } from './maximal-order.js';
import { maximalOrder, productsWith } from './maximal-order.js';
import { closureByPolygon, regularHeights } from './newton-polygon.js';
import { PlaneOrder } from './plane-order.js';

/** The limits of the product of the two degrees of the monic equation, which bounds the genus, and of its degree in w. */
const MAX_DEGREE_PRODUCT = 2048;
const MAX_RANK = 64;

/** Some functions, each as its terms. */
export type Functions = readonly (readonly Term[])[];

export interface Model {
  readonly genus: number;
  /** The finite chart, and that at infinity. Every basis function but 1 is a generator. */
  readonly charts: readonly [FreeModule, FreeModule];
  /** The user's coordinates as (X : Y : Z), in the finite chart. */
  readonly coordinates: Functions;
  readonly plane: PlaneOrder;
  /** The rows Δ·bⱼ in the plane order. Where Δ does not vanish, the plane curve is the model. */
  readonly numerators: Functions;
  /** The basis that is dual to the bⱼ under the trace, times the derivative F_w of the equation. They lie in the finite chart. */
  readonly adjoints: Functions;
  /** The `numerators` in u and v, where w is v times the leading coefficient; and whether (u, v) is (y, x). */
  readonly inCoordinates: Functions;
  readonly exchanged: boolean;
}

/** Throws with the cause why an equation is refused. */
export type Refuse = (cause: string) => never;

/** Functions of one chart in the other: all are divided by u to the greatest weight, which keeps their ratios. */
export function inOtherChart(degrees: readonly number[], functions: Functions, least = 0): Term[][] {
  const weight = functions.flat().reduce((most, { i, j }) => Math.max(most, i + degrees[j]), least);
  return functions.map((terms) => terms.map((term) => ({ ...term, i: weight - term.i - degrees[term.j] })));
}

function chartOf(space: Workspace, degrees: readonly number[], table: readonly Functions[]): FreeModule {
  const actions = table.map((rows) => new Action(space, rows));
  return new FreeModule(
    space,
    { step: 1, columns: degrees },
    actions,
    degrees.map((_, j) => [j - 1, 0]),
  );
}

/** The product of the degrees that an equation has in its monic form. */
function degreeProduct({ terms, rank }: { terms: readonly Term[]; rank: number }): number {
  const leading = terms.reduce((most, { i, j }) => (j === rank ? Math.max(most, i) : most), 0);
  return rank * terms.reduce((most, { i, j }) => Math.max(most, i + leading * (rank - 1 - j)), 0);
}

/** The equation in (u, v) = (x, y) or (y, x), whichever is separable in v and then has the smaller monic form. */
function oriented(
  { field }: Workspace,
  equation: readonly Term[],
  refuse: Refuse,
): { terms: readonly Term[]; rank: number; exchanged: boolean } {
  const [inY, inX] = [equation, equation.map(({ i, j, coefficient }) => ({ i: j, j: i, coefficient }))].map(
    (terms, index) => ({
      terms,
      rank: terms.reduce((most, { j }) => Math.max(most, j), 0),
      exchanged: index === 1,
    }),
  );
  if (inX.rank + inY.rank === 0) refuse('is no curve: its equation has neither x nor y');
  const [best] = [inY, inX]
    .filter(({ terms }) => partialOfTerms(field, terms, 'y').length > 0)
    .sort((a, b) => degreeProduct(a) - degreeProduct(b) || a.rank - b.rank);
  if (!best) refuse(`is reducible: its equation is a power with exponent ${field.characteristic}`);
  if (degreeProduct(best) > MAX_DEGREE_PRODUCT) {
    refuse(
      `has the degrees ${best.rank} and ${degreeProduct(best) / best.rank} when it is made monic in one variable; the limit of their product is ${MAX_DEGREE_PRODUCT}, except for a smooth C_ab curve with the pivot inf`,
    );
  }
  if (best.rank > MAX_RANK)
    refuse(
      `has degree ${best.rank} in ${best.exchanged ? 'x' : 'y'}; the limit for a variable in which it is separable is ${MAX_RANK}`,
    );
  return best;
}

/** With w = v times the leading coefficient c(u), the equation becomes monic. */
function monicForm(
  space: Workspace,
  terms: readonly Term[],
  rank: number,
  refuse: Refuse,
): { plane: PlaneOrder; leading: PolyMatrix } {
  const row = fromTerms(space, [terms], rank + 1);
  const coefficients = range(0, rank + 1).map((j) => columnRange(space, row, j));
  if (gcdOf(space, coefficients).length > 1) refuse('is reducible: its equation has a factor in one variable alone');
  const leading = coefficients[rank];
  const powers = powersOf(space, leading, rank);
  const lower = range(0, rank).flatMap((j) =>
    termsOf(space, multiply(space, coefficients[j], powers[rank - 1 - j]))[0].map(({ i, coefficient }) => ({
      i,
      j,
      coefficient: space.field.neg(coefficient),
    })),
  );
  return { plane: new PlaneOrder(space, rank, lower), leading };
}

/** A reduced basis of the finite maximal order, by ascending degree: one weak Popov form of its coordinates at infinity. */
function reduced(
  { space, rank, slope }: PlaneOrder,
  finite: Order,
  infinite: Order,
): { order: Order; degrees: number[] } {
  const { denominator } = finite;
  // Row k is wᵏ in the basis at infinity, times u^shift so that its entries are polynomials in u.
  const shift = infinite.powers.length - 1;
  const atInfinity = fromTerms(
    space,
    termsOf(space, infinite.powers).map((terms, k) =>
      terms.map((term) => ({ ...term, i: shift + slope * k - term.i })),
    ),
    rank,
  );
  // The basis is carried along in further columns, which are too light to lead.
  const weight = infinite.denominator.length;
  const both = sideBySide(space, multiply(space, finite.numerators, atInfinity), finite.numerators);
  const { matrix, leads } = rowSpan(space, [both], {
    step: 1,
    columns: range(0, 2 * rank).map((j) => (j < rank ? weight : 0)),
  });
  const ascending = range(0, rank).sort((a, b) => leads[a].weight - leads[b].weight || a - b);
  const sorted = pickRows(space, matrix, ascending);
  const basis = {
    matrix: columnRange(space, sorted, 0, rank),
    leads: ascending.map((row) => ({ column: row, weight: leads[row].weight - weight })),
  };
  const powers = divide(space, timesPolynomial(space, denominator, atInfinity), basis, byDegree(rank)).quotient;
  const order = { numerators: columnRange(space, sorted, rank, rank), denominator, powers };
  return { order, degrees: basis.leads.map((lead) => lead.weight - shift - (denominator.length - 1)) };
}

/**
 * The number of irreducible components over the field. The functions of degree 0 are a product of one field for each, so
 * as in Berlekamp's algorithm it is the dimension of those with f^size = f.
 */
function countComponents(plane: PlaneOrder, order: Order, constants: number): number {
  const { space, field } = plane;
  const moved = zeroRows(space, constants, constants);
  for (let i = 0; i < constants; i++) {
    space.scope(() => {
      let square = columnRange(space, rowRange(productsWith(plane, order, i), 0, constants), 0, constants);
      let power = fromTerms(space, [[{ i: 0, j: i, coefficient: 1 }]], constants);
      for (let exponent = field.size - 1; exponent > 0; exponent >>= 1, square = multiply(space, square, square))
        if (exponent % 2 === 1) power = multiply(space, power, square);
      const row = moved.at + i * moved.stride;
      space.ops.copy(row, power.at, constants);
      space.set(row + i, field.sub(space.get(row + i), 1));
    });
  }
  return constants - rowReduce(space, moved).length;
}

/** Scales the first basis function, which is a constant, to 1. */
function normalise(space: Workspace, { numerators, powers }: Order): void {
  const factor = space.get(powers.at);
  space.scale(numerators.at, factor, numerators.length * numerators.columns);
  for (let row = 0; row < powers.rows; row++) {
    for (let degree = 0; degree < powers.length; degree++) {
      const at = entryAt(powers, row, 0, degree);
      space.set(at, space.field.div(space.get(at), factor));
    }
  }
}

/** By Euler's lemma, the dual basis of the powers wᵏ has the quotients of the equation by w^(k+1), over F_w. */
function adjointsOf({ space, rank, equation }: PlaneOrder, { powers }: Order): Functions {
  const quotients = range(1, rank + 1).map((k) =>
    equation.flatMap((term) => (term.j < k ? [] : [{ ...term, j: term.j - k }])),
  );
  const inPlane = multiply(space, transposeOf(space, powers), fromTerms(space, quotients, rank));
  return termsOf(space, multiply(space, inPlane, powers));
}

function closureAtInfinity(plane: PlaneOrder): Order {
  const { space } = plane;
  const flipped = plane.atInfinity();
  const heights = regularHeights(flipped);
  if (heights) return closureByPolygon(flipped, heights);
  // Only the zero of 1/u matters, so only that factor of the denominator is kept.
  const whole = flipped.denominator() as PolyMatrix;
  const power = space.ops.leadingZeros(whole.at, whole.length);
  return maximalOrder(flipped, fromTerms(space, [[{ i: power, j: 0, coefficient: 1 }]], 1));
}

export function modelOf(
  space: Workspace,
  equation: readonly Term[],
  refuse: Refuse,
  progress: (fraction: number) => void,
): Model {
  const { terms, rank, exchanged } = oriented(space, equation, refuse);
  const { plane, leading } = monicForm(space, terms, rank, refuse);
  const finite = maximalOrder(
    plane,
    plane.denominator() ?? refuse('is reducible: its equation has a repeated or an inseparable factor'),
  );
  progress(0.3);
  const infinite = closureAtInfinity(plane);
  progress(0.6);
  const { order, degrees } = reduced(plane, finite, infinite);
  const constants = degrees.filter((degree) => degree === 0).length;
  if (constants > 1) {
    const [components, { size }] = [countComponents(plane, order, constants), space.field];
    if (components > 1) refuse(`is reducible: it has ${components} components over GF(${size})`);
    refuse(`is not absolutely irreducible: it splits into ${constants} curves over GF(${size}^${constants})`);
  }
  normalise(space, order);
  const table = range(1, rank).map((i) => {
    progress(0.6 + (0.4 * i) / rank);
    return space.scope(() => termsOf(space, productsWith(plane, order, i)));
  });
  const flippedTable = table.map((rows, i) =>
    rows.map((row, j) => inOtherChart(degrees, [row], degrees[i + 1] + degrees[j])[0]),
  );
  const z = plane.fromPolynomial(leading);
  const inPlane = stacked(space, [plane.multiply(z, plane.monomial(1, 0)), rowRange(plane.actions[0].matrix(), 0), z]);
  const [u, v, one] = termsOf(space, multiply(space, inPlane, order.powers));
  const scales = powersOf(space, leading, rank - 1).map((power, j) =>
    termsOf(space, power)[0].map((term) => ({ ...term, j })),
  );
  const powersOfW = fromTerms(space, scales, rank);
  return {
    genus: degrees.reduce((sum, degree) => sum + degree - 1, 1),
    charts: [chartOf(space, degrees, table), chartOf(space, degrees, flippedTable)],
    coordinates: exchanged ? [v, u, one] : [u, v, one],
    plane,
    numerators: termsOf(space, order.numerators),
    adjoints: adjointsOf(plane, order),
    inCoordinates: termsOf(space, multiply(space, order.numerators, powersOfW)),
    exchanged,
  };
}
