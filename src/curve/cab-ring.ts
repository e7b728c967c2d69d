// The ring of a smooth C_ab curve F(x, y) = 0, on which x has pole order A and y has B. Its basis is 1, y, …, y^(A−1).

import type { Field } from '../field/field.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import type { Term } from './free-module.js';
import { Action } from './free-module.js';
import { Ring } from './ring.js';

export class CabRing extends Ring {
  /** B: the pole order of y. */
  readonly yOrder: number;
  /** The curve is y^A = the sum of these. The line is y = 0. */
  readonly terms: readonly Term[];
  /** The terms of F = y^A − that sum, and of its partial derivatives. */
  readonly equation: readonly Term[];
  readonly byX: readonly Term[];
  readonly byY: readonly Term[];

  constructor(space: Workspace, rank: number, yOrder: number, terms: readonly Term[]) {
    const { field } = space;
    const timesY = range(1, rank + 1).map((j) => (j < rank ? [{ i: 0, j, coefficient: 1 }] : terms));
    super(
      space,
      range(0, rank).map((j) => yOrder * j),
      [new Action(space, timesY)],
      range(0, rank).map((j) => [0, j - 1]),
    );
    this.yOrder = yOrder;
    this.terms = terms;
    this.equation = [
      { i: 0, j: rank, coefficient: 1 },
      ...terms.map((term) => ({ ...term, coefficient: field.neg(term.coefficient) })),
    ];
    this.byX = partialOfTerms(field, this.equation, 'x');
    this.byY = partialOfTerms(field, this.equation, 'y');
  }

  override get reach(): number {
    return Math.max(this.rank, this.yOrder - 1);
  }
}

/** A partial derivative of a polynomial in x and y. */
export function partialOfTerms(field: Field, terms: readonly Term[], by: 'x' | 'y'): Term[] {
  const [di, dj] = by === 'x' ? [1, 0] : [0, 1];
  return terms
    .map(({ i, j, coefficient }) => ({
      i: i - di,
      j: j - dj,
      coefficient: field.mul(coefficient, (di * i + dj * j) % field.characteristic),
    }))
    .filter(({ coefficient }) => coefficient !== 0);
}

/** The value of a polynomial in x and y at a point. */
export function valueOfTerms(field: Field, terms: readonly Term[], x: number, y: number): number {
  let sum = 0;
  for (const { i, j, coefficient } of terms)
    sum = field.add(sum, field.mul(coefficient, field.mul(field.pow(x, i), field.pow(y, j))));
  return sum;
}

export function lineRing(space: Workspace): CabRing {
  return new CabRing(space, 1, 1, []);
}
