// An ideal of the ring, as the module that a code's functions come from.

import { range } from '../integers.js';
import { divide } from '../matrix/division.js';
import type { Basis, SavedBasis } from '../matrix/weights.js';
import { codimension, restoreBasis, saveBasis } from '../matrix/weights.js';
import type { PolyMatrix, SavedMatrix } from '../poly/poly-matrix.js';
import {
  addMatrix,
  entryAt,
  keepOnly,
  place,
  resized,
  restoreMatrix,
  rowRange,
  saveMatrix,
  trimmed,
  zeroMatrix,
} from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import type { CurveFunction } from './free-module.js';
import { Action, fromTerms, termsOf } from './free-module.js';
import type { Ring } from './ring.js';
import { Module } from './ring.js';
import { productOf } from './submodules.js';

export class Ideal extends Module {
  private readonly owner: Ring;
  /** Row j is basis function j, as a function of the ring. */
  private readonly basis: SavedBasis;
  private readonly powers: Module[];
  /** For each a and b, row k has the products of basis function k of `power(b)` with all those of `power(a)`, side by side. */
  private readonly tables = new Map<string, SavedMatrix>();

  constructor(ring: Ring, spanning: Basis) {
    const { space, rank, weights } = ring;
    const shift = codimension(spanning, weights);
    const orders = spanning.leads.map(({ weight }) => weight).sort((a, b) => a - b);
    // In Popov form, each basis function is its lead less the lead's remainder. That keeps the actions sparse.
    const leads = orders.map((weight) => ({ column: ring.columnOf(weight), weight }));
    const monomials = fromTerms(
      space,
      leads.map(({ column, weight }) => [{ i: ring.degreeOf(weight), j: column, coefficient: 1 }]),
      rank,
    );
    const { remainder } = divide(space, monomials, spanning, weights);
    const matrix = resized(space, monomials, Math.max(monomials.length, remainder.length));
    addMatrix(space, matrix, remainder, space.field.neg(1));
    const basis = { matrix, leads };
    const actions = ring.actions.map((action) =>
      space.scope(
        () =>
          new Action(
            space,
            termsOf(space, divide(space, multiply(space, matrix, action.matrix()), basis, weights).quotient),
          ),
      ),
    );
    super(
      space,
      orders.map((order) => order - shift),
      actions,
      ring.recipe,
    );
    this.owner = ring;
    this.basis = saveBasis(space, basis);
    this.powers = [ring, this];
  }

  get ring(): Ring {
    return this.owner;
  }

  power(t: number): Module {
    const { space, ring, powers } = this;
    while (powers.length <= t) {
      const last = powers[powers.length - 1] as Ideal;
      powers.push(
        space.scope(
          () =>
            new Ideal(ring, productOf(ring, restoreBasis(space, last.basis), ring, restoreBasis(space, this.basis))),
        ),
      );
    }
    return powers[t];
  }

  productMatrix(a: number, b: number, f: CurveFunction, length?: number): PolyMatrix {
    if (a === 0) return this.power(b).multiplicationMatrix(f, length);
    const { space, rank } = this;
    const mark = space.mark();
    const products = multiply(space, f, this.table(a, b), length);
    const matrix = zeroMatrix(space, rank, rank, length ?? products.length);
    for (let j = 0; j < rank; j++)
      space.ops.copyBlocks(entryAt(matrix, j, 0), rank, products.at + rank * j, rank * rank, rank, products.length);
    return keepOnly(space, mark, matrix);
  }

  /** Its basis, as functions of the ring. */
  basisInRing(): Basis {
    return restoreBasis(this.space, this.basis);
  }

  inRing(functions: PolyMatrix): PolyMatrix {
    const { space } = this;
    const mark = space.mark();
    return keepOnly(space, mark, trimmed(space, multiply(space, functions, restoreMatrix(space, this.basis.matrix))));
  }

  private table(a: number, b: number): PolyMatrix {
    const { space, ring, rank } = this;
    const table =
      this.tables.get(`${a} ${b}`) ??
      space.scope(() => {
        const [left, product] = [a, a + b].map((t) => restoreBasis(space, (this.power(t) as Ideal).basis));
        const right = this.power(b);
        const blocks = range(0, rank).map((k) => {
          const mark = space.mark();
          const products = ring.multiply(left.matrix, right.inRing(right.monomial(0, k)));
          return keepOnly(space, mark, divide(space, products, product, ring.weights).quotient);
        });
        const matrix = zeroMatrix(space, rank, rank * rank, Math.max(...blocks.map(({ length }) => length)));
        for (const [k, block] of blocks.entries())
          for (let j = 0; j < rank; j++) place(space, matrix, k, rank * j, rowRange(block, j));
        return saveMatrix(space, matrix);
      });
    this.tables.set(`${a} ${b}`, table);
    return restoreMatrix(space, table);
  }
}
