// The ring F[u][w] of a plane curve whose equation is monic in w. It need not be integrally closed.

import { partialOfTerms } from '../curve/cab-ring.js';
import type { Term } from '../curve/free-module.js';
import { Action, FreeModule, fromTerms } from '../curve/free-module.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { rowSpan } from '../matrix/divisors.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { leastMultipleOfFirst } from './lattices.js';

/** In its terms, i is the power of u and j that of w. */
export class PlaneOrder extends FreeModule {
  /** The curve is w^rank = the sum of these. */
  readonly terms: readonly Term[];
  readonly equation: readonly Term[];
  /** The least integer c for which w / u^c has no pole where u has one. */
  readonly slope: number;

  constructor(space: Workspace, rank: number, terms: readonly Term[]) {
    const slope = terms.reduce((most, { i, j }) => Math.max(most, Math.ceil(i / (rank - j))), 0);
    const timesW = range(1, rank + 1).map((j) => (j < rank ? [{ i: 0, j, coefficient: 1 }] : terms));
    super(
      space,
      { step: 1, columns: new Array<number>(rank).fill(0) },
      [new Action(space, timesW)],
      range(0, rank).map((j) => [0, j - 1]),
    );
    this.terms = terms;
    this.equation = [
      { i: 0, j: rank, coefficient: 1 },
      ...terms.map((term) => ({ ...term, coefficient: space.field.neg(term.coefficient) })),
    ];
    this.slope = slope;
  }

  /** The same curve in the coordinates 1/u and w / u^slope. */
  atInfinity(): PlaneOrder {
    const { space, rank, slope } = this;
    return new PlaneOrder(
      space,
      rank,
      this.terms.map((term) => ({ ...term, i: slope * (rank - term.j) - term.i })),
    );
  }

  /**
   * A polynomial Δ in u that takes every integral function into this ring: the least in the ideal of the two partial
   * derivatives, which lies in the conductor. Returns undefined if the equation shares a factor with its derivative by w.
   */
  denominator(): PolyMatrix | undefined {
    const { space, field, rank, equation } = this;
    const [byU, byW] = (['x', 'y'] as const).map((by) =>
      this.multiplicationMatrix(fromTerms(space, [partialOfTerms(field, equation, by)], rank)),
    );
    const multiples = rowSpan(space, [byW]);
    return multiples.leads.length < rank
      ? undefined
      : leastMultipleOfFirst(space, rowSpan(space, [multiples.matrix, byU]));
  }
}
