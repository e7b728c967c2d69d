// The ring of a C_ab curve, on which x has pole order A and y has B. A function is a row of A polynomials in x: its
// coefficients at 1, y, …, y^(A−1). So xⁱyʲ, of pole order A·i + B·j, is symbol number A·i + j of the flat row.

import type { Field } from '../field/field.js';
import type { Workspace } from '../field/workspace.js';
import { largest } from '../integers.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';

/** A 1 × A matrix. */
export type CurveFunction = PolyMatrix;

/** coefficient · xⁱyʲ. */
export interface Term {
  readonly i: number;
  readonly j: number;
  readonly coefficient: number;
}

export class Ring {
  readonly space: Workspace;
  readonly field: Field;
  /** A: the pole order of x, and the rank of the ring over the polynomials in x. */
  readonly rank: number;
  /** B: the pole order of y. */
  readonly yOrder: number;
  readonly genus: number;
  /** The curve is y^A = the sum of these. The line is y = 0. */
  readonly terms: readonly Term[];
  /** The pole orders of 1, y, …, y^(A−1). */
  readonly orders: readonly number[];
  /** By how much a power of y below the A-th can raise the x-degree of a function. */
  readonly growth: number;
  /** The partial derivatives of F = y^A − the terms. */
  readonly byX: readonly Term[];
  readonly byY: readonly Term[];
  private readonly columns: Int32Array;

  constructor(space: Workspace, rank: number, yOrder: number, terms: readonly Term[]) {
    const { field } = space;
    this.space = space;
    this.field = field;
    this.rank = rank;
    this.yOrder = yOrder;
    this.genus = ((rank - 1) * (yOrder - 1)) / 2;
    this.terms = terms;
    this.orders = Array.from({ length: rank }, (_, j) => yOrder * j);
    this.columns = new Int32Array(rank);
    for (let j = 0; j < rank; j++) this.columns[(yOrder * j) % rank] = j;
    const degrees = new Array<number>(rank).fill(0);
    for (let power = rank; power < 2 * rank - 1; power++) {
      degrees.push(terms.reduce((most, { i, j }) => Math.max(most, i + degrees[power - rank + j]), 0));
    }
    this.growth = Math.max(...degrees);
    const partial = (di: number, dj: number): Term[] =>
      this.equation()
        .map(({ i, j, coefficient }) => ({
          i: i - di,
          j: j - dj,
          coefficient: field.mul(coefficient, (di * i + dj * j) % field.characteristic),
        }))
        .filter(({ coefficient }) => coefficient !== 0);
    this.byX = partial(1, 0);
    this.byY = partial(0, 1);
  }

  /** The terms of F. */
  equation(): Term[] {
    const negated = this.terms.map((term) => ({ ...term, coefficient: this.field.neg(term.coefficient) }));
    return [{ i: 0, j: this.rank, coefficient: 1 }, ...negated];
  }

  /** The j for which xⁱyʲ has this pole order, if i may be negative. */
  columnOf(order: number): number {
    const residue = order % this.rank;
    return this.columns[residue < 0 ? residue + this.rank : residue];
  }

  /** That i. */
  degreeOf(order: number): number {
    return (order - this.yOrder * this.columnOf(order)) / this.rank;
  }

  /** The pole orders of 1, y, …, y^(A−1), each plus `offset`. */
  ordersOfY(offset: number): number[] {
    return this.orders.map((order) => order + offset);
  }

  /** The number of monomials xⁱyʲ with this j and pole order at most `order`. */
  countInColumn(j: number, order: number): number {
    return Math.max(0, Math.floor((order - this.yOrder * j) / this.rank) + 1);
  }

  /** The number of monomials with pole order at most `order`. */
  countMonomials(order: number): number {
    if (order >= 2 * this.genus - 1) return order + 1 - this.genus;
    let count = 0;
    for (let j = 0; j < this.rank && this.yOrder * j <= order; j++) count += this.countInColumn(j, order);
    return count;
  }

  /** The least pole order of a function with so many zeros in general position. */
  orderWithZeros(zeros: number): number {
    return largest(-1, zeros + this.genus, (order) => this.countMonomials(order) <= zeros) + 1;
  }

  /** The lowest power of x in a term of pole order above `order`. It may be negative. */
  lowestDegree(order: number): number {
    return Math.floor((order - this.yOrder * (this.rank - 1)) / this.rank) + 1;
  }

  /** The value of a sum of terms at a point. */
  valueAt(terms: readonly Term[], x: number, y: number): number {
    const { field } = this;
    let sum = 0;
    for (const { i, j, coefficient } of terms) {
      sum = field.add(sum, field.mul(coefficient, field.mul(field.pow(x, i), field.pow(y, j))));
    }
    return sum;
  }
}
