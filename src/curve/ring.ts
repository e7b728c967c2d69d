// The ring of the functions whose only pole is at one rational place, the pivot, and its ideals, by pole orders.
//
// Here x has pole order A, and the basis functions have ascending pole orders that differ modulo A. So each monomial xⁱ·bⱼ
// has a pole order of its own. This generalises the paper's Proposition 1 and Definition 2.
//
// The pole orders of an ideal are lowered by its codimension. Then, as in the ring, all but g of the integers from 0 on
// are pole orders, and the functions up to order m are those of a divisor of degree m.

import type { Workspace } from '../field/workspace.js';
import { largest, modulo } from '../integers.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { entryAt, zeroMatrix } from '../poly/poly-matrix.js';
import type { Action, CurveFunction, Recipe } from './free-module.js';
import { FreeModule } from './free-module.js';

/** What the functions of a code are taken from: the ring, or an ideal. */
export abstract class Module extends FreeModule {
  /** The pole orders of the basis. */
  readonly orders: readonly number[];
  readonly genus: number;
  private readonly columns: Int32Array;

  constructor(space: Workspace, orders: readonly number[], actions: readonly Action[], recipe: Recipe) {
    super(space, { step: orders.length, columns: orders }, actions, recipe);
    const { rank } = this;
    this.orders = orders;
    this.genus = orders.reduce((gaps, order) => gaps + Math.floor(order / rank), 0);
    this.columns = new Int32Array(rank);
    for (const [j, order] of orders.entries()) this.columns[order % rank] = j;
  }

  abstract get ring(): Ring;
  /** The module of the products of t functions of this one. For t = 0 it is the ring. */
  abstract power(t: number): Module;
  /** Row j is basis function j of `power(a)` times f, which lies in `power(b)`, modulo x^length. */
  abstract productMatrix(a: number, b: number, f: CurveFunction, length?: number): PolyMatrix;
  /** Each row as a function of the ring. It may return its argument. */
  abstract inRing(functions: PolyMatrix): PolyMatrix;

  /** The j for which xⁱ·bⱼ has this pole order, if i may be negative. */
  columnOf(order: number): number {
    return this.columns[modulo(order, this.rank)];
  }

  /** The i for which xⁱ·bⱼ has this pole order. It is negative at a gap. */
  degreeOf(order: number): number {
    return (order - this.orders[this.columnOf(order)]) / this.rank;
  }

  /** The pole orders of the basis, each plus `offset`. */
  ordersPlus(offset: number): number[] {
    return this.orders.map((order) => order + offset);
  }

  /** The number of monomials xⁱ·bⱼ with this j and pole order at most `order`. */
  countInColumn(j: number, order: number): number {
    return Math.max(0, Math.floor((order - this.orders[j]) / this.rank) + 1);
  }

  /** The number of monomials with pole order at most `order`. */
  countMonomials(order: number): number {
    if (order >= 2 * this.genus - 1) return order + 1 - this.genus;
    let count = 0;
    for (let j = 0; j < this.rank && this.orders[j] <= order; j++) count += this.countInColumn(j, order);
    return count;
  }

  /** A lower bound on that number in every power of the module: by Riemann's inequality, as in the paper's Lemma 4. */
  countInAnyPower(order: number): number {
    return Math.max(0, order + 1 - this.genus);
  }

  /** The least pole order of a function that vanishes at `zeros` points in general position. */
  orderWithZeros(zeros: number): number {
    return largest(-1, zeros + this.genus, (order) => this.countMonomials(order) <= zeros) + 1;
  }

  /** The lowest power of x in a term of pole order above `order`. It may be negative. */
  lowestDegree(order: number): number {
    return Math.floor((order - this.orders[this.rank - 1]) / this.rank) + 1;
  }

  /** The coefficient of the monomial of this pole order, in one row of a matrix of functions. */
  coefficientAt(functions: PolyMatrix, row: number, order: number): number {
    const degree = this.degreeOf(order);
    if (degree < 0 || degree >= functions.length) return 0;
    return this.space.get(entryAt(functions, row, this.columnOf(order), degree));
  }

  /** The pole order of f, or −1 for zero. */
  poleOrder(f: CurveFunction): number {
    const { space, rank, orders } = this;
    let order = -1;
    const length = Math.ceil(space.ops.trimmedLength(f.at, f.length * rank) / rank);
    for (let i = length - 1; i >= 0 && rank * i + orders[rank - 1] > order; i--) {
      const terms = space.ops.trimmedLength(f.at + rank * i, rank);
      if (terms > 0) order = Math.max(order, rank * i + orders[terms - 1]);
    }
    return order;
  }

  /** Clears the terms of f with pole order at most `order`, which may be negative. */
  clearUpTo(f: CurveFunction, order: number): void {
    const { space, rank, orders } = this;
    const whole = Math.max(0, Math.min(f.length, this.lowestDegree(order)));
    space.ops.clear(f.at, whole * rank);
    for (let i = whole, count = rank; i < f.length && count > 0; i++) {
      while (count > 0 && rank * i + orders[count - 1] > order) count--;
      space.ops.clear(f.at + rank * i, count);
    }
  }
}

export class Ring extends Module {
  private knownDerivatives: [j: number, lowered: number, exponent: number][][] | undefined;

  get ring(): Ring {
    return this;
  }

  power(): Ring {
    return this;
  }

  productMatrix(_a: number, _b: number, f: CurveFunction, length?: number): PolyMatrix {
    return this.multiplicationMatrix(f, length);
  }

  inRing(functions: PolyMatrix): PolyMatrix {
    return functions;
  }

  override countInAnyPower(order: number): number {
    return this.countMonomials(order);
  }

  /** For estimates of memory: about how many powers of x separate the first basis function from the last. */
  get reach(): number {
    return Math.max(this.rank, Math.ceil((2 * this.genus) / this.rank) + 1);
  }

  /** The partial derivative of f by one generator, with the basis functions taken as products of the generators. */
  partialDerivative(f: CurveFunction, generator: number): CurveFunction {
    const { space, field, rank } = this;
    const { length } = f;
    const result = zeroMatrix(space, 1, rank, length);
    const [before, after] = [space.reserve(rank * length), space.allocate(rank * length)];
    space.ops.transpose(before, length, f.at, rank, length, rank);
    for (const [j, lowered, exponent] of this.derivativesOfBasis()[generator])
      space.ops.addScaled(after + lowered * length, before + j * length, exponent % field.characteristic, length);
    space.ops.transpose(result.at, rank, after, length, rank, length);
    space.release(before);
    return result;
  }

  /** For each generator g, the yⱼ that it divides, with yⱼ / g and the exponent of g. The basis holds all divisors of its monomials. */
  private derivativesOfBasis(): [j: number, lowered: number, exponent: number][][] {
    if (this.knownDerivatives) return this.knownDerivatives;
    const exponents = [this.actions.map(() => 0)];
    for (const [generator, earlier] of this.recipe.slice(1))
      exponents.push(exponents[earlier].with(generator, exponents[earlier][generator] + 1));
    const columns = new Map(exponents.map((row, j) => [row.join(), j]));
    this.knownDerivatives = this.actions.map((_, g) =>
      exponents.flatMap((row, j): [number, number, number][] =>
        row[g] > 0 ? [[j, columns.get(row.with(g, row[g] - 1).join()) as number, row[g]]] : [],
      ),
    );
    return this.knownDerivatives;
  }
}
