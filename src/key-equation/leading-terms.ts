// The top terms of a message's function, as they are found one by one, and what they take out of each product Λ·R.
//
// A window lists the coefficients of a function by falling pole order: entry d stands for the order d below its top.
// Multiplying by x leaves a window as it is. Products are scaled by x^width / G, as the syndromes are.

import type { Code } from '../code/code.js';
import type { Found, Locator, Reception } from '../code/reception.js';
import { asCodeword } from '../code/reception.js';
import type { Curve } from '../curve/curve.js';
import { coefficientAt } from '../curve/functions.js';
import type { CurveFunction, Ring } from '../curve/ring.js';
import { modulusOf } from '../curve/tail.js';
import type { Vector } from '../field/kernels.js';
import { mirror } from '../matrix/demand-driven.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { entryAt, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { innerProductsUpTo } from '../thresholds.js';
import { syndromeMatrix } from './syndromes.js';
import { divideAtPoints, locate } from './values.js';

/** The entries of a window that are not zero, as [depth, coefficient]. The first is at depth 0. */
type Sparse = [number, number][];

const expansions = new WeakMap<Curve, { depth: number; windows: Sparse[] }>();

/** For each p < 2A − 1, the window of y^p · x^width / G, to at least this depth. */
function powersAtInfinity(curve: Curve, depth: number): Sparse[] {
  const known = expansions.get(curve);
  if (known && known.depth >= depth) return known.windows;
  const { ring, field, rank } = curve;
  const scale = Array.from(curve.reciprocal(Math.floor(depth / rank) + 1))
    .reverse()
    .flatMap((coefficient, i): Sparse => (coefficient === 0 ? [] : [[rank * i, coefficient]]));
  const windows = new Array<Sparse>(rank).fill(scale);
  for (let power = rank; power < 2 * rank - 1; power++) {
    const sum = new Map<number, number>();
    for (const { i, j, coefficient } of ring.terms) {
      const drop = (rank - j) * ring.yOrder - rank * i;
      for (const [at, term] of windows[power - rank + j]) {
        if (at + drop <= depth) sum.set(at + drop, field.add(sum.get(at + drop) ?? 0, field.mul(coefficient, term)));
      }
    }
    windows.push([...sum].filter(([, term]) => term !== 0).sort((a, b) => a[0] - b[0]));
  }
  expansions.set(curve, { depth, windows });
  return windows;
}

export class LeadingTerms {
  /** The terms so far. */
  readonly function: CurveFunction;
  private readonly code: Code;
  private readonly depth: number;
  private readonly powers: Sparse[];
  /** Row γ has, from its end, the entries e of the windows of yʲ·function for which yʲ has order γ + e modulo A. */
  private readonly table: Vector;
  private empty = true;

  /** For the pole orders m, m − 1, …, so many of them. */
  constructor(code: Code, depth: number) {
    const { space, curve, m } = code;
    this.code = code;
    this.depth = depth;
    this.powers = powersAtInfinity(curve, depth);
    this.function = zeroMatrix(space, 1, curve.rank, Math.floor(m / curve.rank) + 1);
    this.table = space.allocate(curve.rank * depth);
  }

  /** The leading coefficient of the product of the monomials with these two pole orders. */
  leadOfProduct(first: number, second: number): number {
    const { ring } = this.code.curve;
    return this.powers[ring.columnOf(first) + ring.columnOf(second)][0][1];
  }

  /** Entry d of the product of the terms so far with a Λ, given by its window from pole order `top`. */
  productAt(window: Vector, top: number, d: number): number {
    if (this.empty) return 0;
    return this.code.space.ops.dot(window, this.rowOf(top - d) + this.depth - 1 - d, d + 1);
  }

  /** Adds the term of pole order m − d. */
  add(d: number, coefficient: number): void {
    if (coefficient === 0) return;
    const { space, curve, m } = this.code;
    const { ring, field, rank } = curve;
    const column = ring.columnOf(m - d);
    this.empty = false;
    space.set(entryAt(this.function, 0, column, ring.degreeOf(m - d)), coefficient);
    for (let j = 0; j < rank; j++) {
      const window = this.powers[j + column];
      for (let i = 0; i < window.length && d + window[i][0] < this.depth; i++) {
        const e = d + window[i][0];
        const at = this.rowOf(ring.orders[j] - e) + this.depth - 1 - e;
        space.set(at, field.add(space.get(at), field.mul(coefficient, window[i][1])));
      }
    }
  }

  /** The codeword, if the word less the terms has a function of lower pole order than they, which Λ can divide. */
  finish({ values }: Reception, locator: Locator): Found | undefined {
    const { code } = this;
    const { space, curve, m } = code;
    if (this.depth > m) return asCodeword(code, curve.evaluate(this.function));
    const located = locator.order + m - this.depth < curve.modulusOrder ? locate(code, locator) : undefined;
    if (!located) return undefined;
    const top = curve.evaluate(this.function);
    const lowered = space.clone(values, curve.n);
    space.ops.addScaled(lowered, top, curve.field.neg(1), curve.n);
    space.ops.addScaled(top, divideAtPoints(code, located, lowered), 1, curve.n);
    return asCodeword(code, top);
  }

  private rowOf(order: number): Vector {
    return this.table + this.code.curve.ring.columnOf(order) * this.depth;
  }
}

/** Writes `depth` entries of the window of one row of a matrix of functions. */
export function writeWindow(
  ring: Ring,
  target: Vector,
  functions: PolyMatrix,
  row: number,
  top: number,
  depth: number,
): void {
  const { space, rank } = ring;
  for (let d = 0; d < Math.min(rank, depth); d++) {
    const highest = ring.degreeOf(top - d);
    const skipped = Math.max(0, highest - functions.length + 1);
    const count = Math.min(Math.ceil((depth - d) / rank), highest + 1) - skipped;
    const source = entryAt(functions, row, ring.columnOf(top - d), highest - skipped);
    space.ops.copyBlocks(target + d + rank * skipped, rank, source, -rank, 1, count);
  }
}

/**
 * The coefficient of Λ·R modulo G at a pole order, for the Λ in a row of `locators`. It is right down to `depth` below
 * the order of Λ plus m. If many will be asked for, they all come from one product.
 */
export function productReader(
  { code, interpolant }: Reception,
  locators: PolyMatrix,
  depth: number,
  count: number,
): (row: number, order: number) => number {
  const { curve, space, m } = code;
  const { ring, rank } = curve;
  const low = ring.lowestDegree(m - depth);
  const series = syndromeMatrix(curve, modulusOf(curve), interpolant, m - depth);
  if (count > innerProductsUpTo(locators.rows, rank)) {
    const products = multiply(space, locators, series, series.length);
    return (row, order) => coefficientAt(ring, products, row, order - rank * low);
  }
  const mirrored = mirror(space, series);
  return (row, order) => {
    const degree = ring.degreeOf(order) - low;
    if (degree < 0 || degree >= series.length) return 0;
    const window = entryAt(mirrored, ring.columnOf(order), 0, series.length - 1 - degree);
    return space.ops.dot(entryAt(locators, row, 0), window, Math.min(locators.length, degree + 1) * rank);
  };
}
