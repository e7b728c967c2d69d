// The integral closure of a plane order at the zeros of a denominator Δ.
//
// Every lattice here lies between the plane order and 1/Δ times it. It is held by its coordinate forms: a basis of rows
// whose products with a function, written in the powers of w, are all polynomials exactly if the lattice holds it.
// Adding forms makes the lattice smaller, so a condition is imposed by one reduction.

import { range } from '../integers.js';
import { byDegree, exactQuotient, pthRoots, radicalOf, rowSpan } from '../matrix/divisors.js';
import type { Basis } from '../matrix/weights.js';
import { codimension, unitBasis } from '../matrix/weights.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import {
  diagonal,
  keepOnly,
  place,
  rowRange,
  stacked,
  tracesOf,
  transposeOf,
  trimmed,
  zeroMatrix,
} from '../poly/poly-matrix.js';
import { iterates } from '../poly/polynomials.js';
import { multiply } from '../poly/product.js';
import { remainder } from '../poly/series.js';
import { scaledInverse } from './lattices.js';
import type { PlaneOrder } from './plane-order.js';

/** A round of p-th powers costs in proportion to p, but Round 2 takes far more rounds. They pay up to this many times the rank. */
const PTH_POWERS_UP_TO = 16;

/** A basis b₀, b₁, … of an order over F[u]. */
export interface Order {
  /** Row j is Δ·bⱼ in the powers of w. */
  readonly numerators: PolyMatrix;
  readonly denominator: PolyMatrix;
  /** Row k is wᵏ in the basis. */
  readonly powers: PolyMatrix;
}

function orderWith({ space }: PlaneOrder, forms: Basis, denominator: PolyMatrix): Order {
  return {
    numerators: transposeOf(space, scaledInverse(space, denominator, forms)),
    denominator,
    powers: transposeOf(space, forms.matrix),
  };
}

/** Row j is bᵢ·bⱼ in the basis. */
export function productsWith(plane: PlaneOrder, { numerators, denominator, powers }: Order, i: number): PolyMatrix {
  const { space } = plane;
  const mark = space.mark();
  const products = exactQuotient(
    space,
    plane.multiply(numerators, trimmed(space, rowRange(numerators, i))),
    denominator,
  );
  return keepOnly(space, mark, trimmed(space, exactQuotient(space, multiply(space, products, powers), denominator)));
}

/**
 * Leonard and Pellikaan's algorithm. A function is integral exactly if all its p-power powers lie in the largest lattice.
 * So each round keeps the functions whose p-th power the last round kept, and the number of rounds is logarithmic.
 */
function byPthPowers(plane: PlaneOrder, denominator: PolyMatrix): Basis {
  const { space, field, rank } = plane;
  const timesW = plane.actions[0].matrix();
  const pthPower = iterates(plane.monomial(0, 0), field.characteristic, (power) =>
    trimmed(space, multiply(space, power, timesW)),
  );
  const timesPower = trimmed(space, plane.multiplicationMatrix(pthPower[field.characteristic]));
  const frobenius = transposeOf(
    space,
    stacked(
      space,
      iterates(plane.monomial(0, 0), rank - 1, (row) => trimmed(space, multiply(space, row, timesPower))),
    ),
  );
  const largest = diagonal(space, denominator, rank);
  const mark = space.mark();
  let forms = rowSpan(space, [largest]);
  for (let index = Infinity; codimension(forms, byDegree(rank)) < index; ) {
    index = codimension(forms, byDegree(rank));
    // A form on f^p is a polynomial exactly if each of its p-th roots is one on f.
    const roots = pthRoots(space, multiply(space, forms.matrix, frobenius)).map((root) =>
      remainder(space, root, denominator),
    );
    const { matrix, leads } = rowSpan(space, [forms.matrix, ...roots]);
    forms = { matrix: keepOnly(space, mark, matrix), leads };
  }
  return forms;
}

/**
 * Zassenhaus's Round 2, for p above the rank. There the radical of a squarefree S is the kernel of the trace form modulo S.
 * Each round goes on to the ring of the functions that multiply the radical into itself, until that is the order itself.
 */
function byRound2(plane: PlaneOrder, denominator: PolyMatrix): Basis {
  const { space, rank } = plane;
  const squarefree = radicalOf(space, denominator);
  const multiples = diagonal(space, squarefree, rank);
  const mark = space.mark();
  let forms = unitBasis(space, byDegree(rank));
  for (;;) {
    const order = orderWith(plane, forms, denominator);
    const table = range(0, rank).map((i) => productsWith(plane, order, i));
    const traces = tracesOf(space, table);
    const radicalForms = rowSpan(space, [
      multiples,
      ...table.map((products) => remainder(space, transposeOf(space, multiply(space, products, traces)), squarefree)),
    ]);
    const radical = transposeOf(space, scaledInverse(space, squarefree, radicalForms));
    const inRadical = transposeOf(space, radicalForms.matrix);
    // Column i has the coordinates in the radical of bᵢ times each basis function of the radical.
    const conditions = zeroMatrix(space, rank * rank, rank, squarefree.length);
    for (const [i, products] of table.entries()) {
      space.scope(() => {
        const action = exactQuotient(space, multiply(space, multiply(space, radical, products), inRadical), squarefree);
        const reduced = remainder(space, action, squarefree);
        for (let j = 0; j < rank; j++) place(space, conditions, rank * j, i, transposeOf(space, rowRange(reduced, j)));
      });
    }
    const step = rowSpan(space, [multiples, conditions]);
    if (codimension(step, byDegree(rank)) === 0) return forms;
    const { matrix, leads } = rowSpan(space, [multiply(space, step.matrix, forms.matrix)]);
    forms = { matrix: keepOnly(space, mark, matrix), leads };
  }
}

export function maximalOrder(plane: PlaneOrder, denominator: PolyMatrix): Order {
  const { space, field, rank } = plane;
  if (denominator.length === 1) return orderWith(plane, unitBasis(space, byDegree(rank)), denominator);
  return orderWith(
    plane,
    (field.characteristic <= PTH_POWERS_UP_TO * rank ? byPthPowers : byRound2)(plane, denominator),
    denominator,
  );
}
