// Functions on a curve as rows of A polynomials in x: their coordinates in a basis over F[x].
//
// The ring has a basis y₀ = 1, y₁, …, y_(A−1), in which each function is a generator times an earlier one. On a C_ab curve
// the one generator is y, and yⱼ = yʲ. The ring acts on itself and on its ideals, and the multiplication table of each is
// kept as the action of each generator on the basis.

import type { Field } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import type { Weights } from '../matrix/weights.js';
import type { PolyMatrix, SavedMatrix } from '../poly/poly-matrix.js';
import {
  asRow,
  entryAt,
  keepOnly,
  place,
  restoreMatrix,
  saveMatrix,
  trimmed,
  zeroMatrix,
} from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';

/** A 1 × A matrix. Its term xⁱ·bⱼ, for the basis function bⱼ, is symbol number A·i + j of the flat row. */
export type CurveFunction = PolyMatrix;

/** coefficient · xⁱ·bⱼ. */
export interface Term {
  readonly i: number;
  readonly j: number;
  readonly coefficient: number;
}

/** For each j ≥ 1, the generator and the earlier basis function whose product is yⱼ. Entry 0 is not used. */
export type Recipe = readonly (readonly [generator: number, earlier: number])[];

/** A matrix with a row for each sum of terms. */
export function fromTerms(space: Workspace, rows: readonly (readonly Term[])[], columns: number): PolyMatrix {
  const length = 1 + rows.flat().reduce((most, { i }) => Math.max(most, i), 0);
  const matrix = zeroMatrix(space, rows.length, columns, length);
  for (const [row, terms] of rows.entries())
    for (const { i, j, coefficient } of terms) space.set(entryAt(matrix, row, j, i), coefficient);
  return matrix;
}

/** The terms of each row of a matrix. */
export function termsOf(space: Workspace, matrix: PolyMatrix): Term[][] {
  const { rows, columns, length } = matrix;
  return range(0, rows).map((row) => {
    const symbols = space.read(entryAt(matrix, row, 0), length * columns);
    const terms = [];
    for (let at = 0; at < symbols.length; at++)
      if (symbols[at] !== 0) terms.push({ i: Math.floor(at / columns), j: at % columns, coefficient: symbols[at] });
    return terms;
  });
}

/** Multiplication by one generator. */
export class Action {
  /** Row j has the terms of the generator times bⱼ. */
  readonly rows: readonly (readonly Term[])[];
  /** The greatest power of x in them. */
  readonly degree: number;
  private readonly space: Workspace;
  /** The terms that `addColumns` adds once every column has moved on by one. Undefined where a product with the matrix is quicker. */
  private readonly rest: Int32Array | undefined;
  private saved: SavedMatrix | undefined;

  constructor(space: Workspace, rows: readonly (readonly Term[])[]) {
    this.space = space;
    this.rows = rows;
    this.degree = rows.flat().reduce((most, { i }) => Math.max(most, i), 0);
    const isNext = (terms: readonly Term[], j: number): boolean =>
      terms.length === 1 && terms[0].i === 0 && terms[0].j === j + 1 && terms[0].coefficient === 1;
    const rank = rows.length;
    const irregular = range(0, rank).filter((j) => !isNext(rows[j], j));
    // Each term takes a pass over a column, and the matrix one over the function for each of its rows and powers of x.
    const passes = irregular.reduce((sum, j) => sum + rows[j].length, 0);
    if (passes > Math.min(rank * (this.degree + 1), space.maxSteps - rank)) return;
    // An irregular column takes its move back, and adds its terms.
    this.rest = Int32Array.from(
      irregular.flatMap((from) => [
        ...[from, from + 1, space.field.neg(1)],
        ...rows[from].flatMap(({ i, j, coefficient }) => (coefficient === 0 ? [] : [from, rank * i + j, coefficient])),
      ]),
    );
  }

  matrix(): PolyMatrix {
    const { space, rows } = this;
    this.saved ??= space.scope(() => saveMatrix(space, fromTerms(space, rows, rows.length)));
    return restoreMatrix(space, this.saved);
  }

  /** target = generator · source modulo x^length, for two different functions of that length. */
  apply(target: Vector, source: Vector, length: number): void {
    const { space, rows } = this;
    const { ops } = space;
    const rank = rows.length;
    const size = length * rank;
    if (size === 0) return;
    if (this.rest) {
      ops.copy(target + 1, source, size - 1);
      space.set(target, 0);
      space.addColumns(target, source, this.rest, rank, size);
      return;
    }
    space.scope(() => {
      const product = multiply(space, trimmed(space, asRow(source, length, rank)), this.matrix(), length);
      ops.clear(target, size);
      ops.copy(target, product.at, product.length * rank);
    });
  }
}

/** The ring or one of its ideals, with a basis over F[x]. */
export class FreeModule {
  readonly space: Workspace;
  readonly field: Field;
  /** A: the number of basis functions. */
  readonly rank: number;
  /** A product weighs at most the sum of the weights of its factors. */
  readonly weights: Weights;
  readonly actions: readonly Action[];
  readonly recipe: Recipe;
  /** By how much a basis function of the ring can raise the x-degree of a function. */
  readonly growth: number;

  constructor(space: Workspace, weights: Weights, actions: readonly Action[], recipe: Recipe) {
    this.space = space;
    this.field = space.field;
    this.rank = weights.columns.length;
    this.weights = weights;
    this.actions = actions;
    this.recipe = recipe;
    // For each yⱼ, a bound on the x-degree in each column of its products with the basis.
    const degrees = [new Array<number>(this.rank).fill(0)];
    for (const [generator, earlier] of recipe.slice(1)) {
      const next = new Array<number>(this.rank).fill(0);
      for (const [from, terms] of actions[generator].rows.entries())
        for (const { i, j } of terms) next[j] = Math.max(next[j], degrees[earlier][from] + i);
      degrees.push(next);
    }
    this.growth = Math.max(...degrees.map((row) => Math.max(...row)));
  }

  /** xⁱ·bⱼ. */
  monomial(i: number, j: number): CurveFunction {
    return fromTerms(this.space, [[{ i, j, coefficient: 1 }]], this.rank);
  }

  /** A polynomial in x times the first basis function, which in the ring is 1. */
  fromPolynomial(polynomial: PolyMatrix): CurveFunction {
    const f = zeroMatrix(this.space, 1, this.rank, polynomial.length);
    place(this.space, f, 0, 0, polynomial);
    return f;
  }

  /** The matrix of multiplication by f, whose row j is yⱼ·f, modulo x^length. Rows past the `wanted` ones are zero. */
  multiplicationMatrix(f: CurveFunction, length = f.length + this.growth, wanted = this.rank): PolyMatrix {
    const { space, rank, actions, recipe } = this;
    const matrix = zeroMatrix(space, rank, rank, length);
    space.ops.copy(matrix.at, f.at, Math.min(length, f.length) * rank);
    for (let j = 1; j < wanted; j++)
      actions[recipe[j][0]].apply(entryAt(matrix, j, 0), entryAt(matrix, recipe[j][1], 0), length);
    return matrix;
  }

  /** Each row of `factors`, which lie in the ring, times f. */
  multiply(factors: PolyMatrix, f: CurveFunction): PolyMatrix {
    const { space } = this;
    const mark = space.mark();
    return keepOnly(
      space,
      mark,
      trimmed(space, multiply(space, factors, trimmed(space, this.multiplicationMatrix(f)))),
    );
  }
}
