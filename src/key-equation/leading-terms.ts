// The top terms of a message's function f, found one by one, and their share of each product Λ·R.
//
// This is for a Λ whose product with f reaches the pole order of G. Subtracting the top terms of f from R lowers m until
// the product stays below it.
//
// A window lists the coefficients of a function by falling pole order, and entry d, at depth d, stands for the order d
// below the window's top. Multiplying by x leaves a window as it is. Products are tails, so they carry x^width / G.

import type { Curve } from '../curve/curve.js';
import type { CurveFunction, Term } from '../curve/free-module.js';
import type { Module, Ring } from '../curve/ring.js';
import type { Vector } from '../field/kernels.js';
import { modulo, range } from '../integers.js';
import { mirror } from '../matrix/demand-driven.js';
import type { CurveCode } from '../parent/curve-code.js';
import type { Found, Locator, Reception } from '../parent/reception.js';
import { asCodeword, expand, lessErrors, tailAbove } from '../parent/reception.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { entryAt, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { innerProductsUpTo } from '../thresholds.js';
import { syndromeMatrix } from './syndromes.js';
import { errorsAtZeros, isDivisible } from './values.js';
import { locate } from './zeros.js';

/** The entries of a window that are not zero, as [depth, coefficient]. The first is at depth 0. */
type SparseWindow = [number, number][];

/** A product of basis functions. It remembers its multiples by the generators, so equal monomials are worked out once. */
interface Product {
  readonly terms: readonly Term[];
  readonly order: number;
  readonly multiples: Product[];
  window?: SparseWindow;
}

/** The windows of the products yᵢ·bⱼ·x^width / G of the ring's basis with the module's, down to some depth. */
class ProductWindows {
  readonly depth: number;
  private readonly module: Module;
  /** The window of x^width / G. */
  private readonly scale: SparseWindow;
  /** Entry A·i + j is yᵢ·bⱼ. */
  private readonly products: Product[];
  private readonly merged: Int32Array[] = [];

  constructor(curve: Curve, depth: number) {
    const { module, rank } = curve;
    this.depth = depth;
    this.module = module;
    this.scale = Array.from(curve.reciprocal(Math.floor(depth / rank) + 1))
      .reverse()
      .flatMap((coefficient, i): SparseWindow => (coefficient === 0 ? [] : [[rank * i, coefficient]]));
    this.products = module.orders.map((order, j) => ({ terms: [{ i: 0, j, coefficient: 1 }], order, multiples: [] }));
    for (const [generator, earlier] of module.recipe.slice(1)) {
      for (let j = 0; j < rank; j++) this.products.push(this.times(this.products[rank * earlier + j], generator));
    }
  }

  of(i: number, j: number): SparseWindow {
    const { field, rank, orders } = this.module;
    const product = this.products[rank * i + j];
    if (product.window) return product.window;
    const entries = new Uint16Array(this.depth + 1);
    for (const term of product.terms) {
      const drop = product.order - rank * term.i - orders[term.j];
      for (const [at, factor] of this.scale)
        if (drop + at <= this.depth)
          entries[drop + at] = field.add(entries[drop + at], field.mul(term.coefficient, factor));
    }
    product.window = range(0, entries.length)
      .filter((at) => entries[at] !== 0)
      .map((at) => [at, entries[at]]);
    return product.window;
  }

  /**
   * The windows of yᵢ·bⱼ for all i, as one list by ascending depth. An entry is three integers: its depth, the pole order of yᵢ
   * less that depth modulo A, and its coefficient.
   */
  allOf(j: number): Int32Array {
    const { rank, ring } = this.module;
    this.merged[j] ??= Int32Array.from(
      ring.orders
        .flatMap((order, i) => this.of(i, j).map(([at, coefficient]) => [at, modulo(order - at, rank), coefficient]))
        .sort((a, b) => a[0] - b[0])
        .flat(),
    );
    return this.merged[j];
  }

  private times(product: Product, generator: number): Product {
    if (product.multiples[generator]) return product.multiples[generator];
    const { field, rank, orders, actions } = this.module;
    const sum = new Map<number, number>();
    for (const term of product.terms) {
      for (const { i, j, coefficient } of actions[generator].rows[term.j]) {
        const at = rank * (term.i + i) + j;
        sum.set(at, field.add(sum.get(at) ?? 0, field.mul(term.coefficient, coefficient)));
      }
    }
    const terms = [...sum]
      .filter(([, coefficient]) => coefficient !== 0)
      .map(([at, coefficient]) => ({ i: Math.floor(at / rank), j: at % rank, coefficient }));
    const isBasis = terms.length === 1 && terms[0].i === 0 && terms[0].coefficient === 1;
    const order = Math.max(...terms.map(({ i, j }) => rank * i + orders[j]));
    product.multiples[generator] = isBasis ? this.products[terms[0].j] : { terms, order, multiples: [] };
    return product.multiples[generator];
  }
}

const knownWindows = new WeakMap<Curve, ProductWindows>();

function productWindows(curve: Curve, depth: number): ProductWindows {
  const known = knownWindows.get(curve);
  const windows = known && known.depth >= depth ? known : new ProductWindows(curve, depth);
  knownWindows.set(curve, windows);
  return windows;
}

export class LeadingTerms {
  /** The sum of the terms so far. */
  readonly function: CurveFunction;
  private readonly code: CurveCode;
  private readonly depth: number;
  private readonly windows: ProductWindows;
  /**
   * The windows of the products yᵢ·function, arranged for inner products. Entry d of Λ·function is the sum over e of entry
   * d − e of Λ's window times entry e of the window of yᵢ·function, where yᵢ is the basis function at Λ's entry d − e. If Λ's
   * window has the top T, the pole order of that yᵢ is T − d + e modulo A. So the table has a row for each residue of T − d,
   * which holds these entries e from its end backwards.
   */
  private readonly table: Vector;
  private empty = true;

  /** For the `depth` pole orders m, m − 1, …. */
  constructor(code: CurveCode, depth: number) {
    const { space, curve, m } = code;
    this.code = code;
    this.depth = depth;
    this.windows = productWindows(curve, depth);
    this.function = zeroMatrix(space, 1, curve.rank, Math.floor(m / curve.rank) + 1);
    this.table = space.allocate(curve.rank * depth);
  }

  /** The leading coefficient of the product of the ring's monomial of one pole order with the module's of another. */
  leadOfProduct(inRing: number, inModule: number): number {
    const { ring, module } = this.code.curve;
    return this.windows.of(ring.columnOf(inRing), module.columnOf(inModule))[0][1];
  }

  /** Entry d of the window of Λ times the terms so far, for a Λ given by its window from pole order `top`. */
  productAt(window: Vector, top: number, d: number): number {
    if (this.empty) return 0;
    const { space, curve } = this.code;
    return space.ops.dot(window, this.table + (modulo(top - d, curve.rank) + 1) * this.depth - 1 - d, d + 1);
  }

  /** Adds the term of pole order m − d. */
  add(d: number, coefficient: number): void {
    if (coefficient === 0) return;
    const { space, curve, m } = this.code;
    const { module, field, rank } = curve;
    const { table, depth } = this;
    const column = module.columnOf(m - d);
    this.empty = false;
    space.set(entryAt(this.function, 0, column, module.degreeOf(m - d)), coefficient);
    const entries = this.windows.allOf(column);
    const turn = d % rank;
    for (let i = 0; i < entries.length && d + entries[i] < depth; i += 3) {
      const row = entries[i + 1] - turn;
      const at = table + (row < 0 ? row + rank : row) * depth + depth - 1 - d - entries[i];
      space.set(at, field.add(space.get(at), field.mul(coefficient, entries[i + 2])));
    }
  }

  /** The word less the terms has the same errors, and Λ can divide it. Returns the codeword that they leave, if any. */
  finish(reception: Reception, locator: Locator): Found | undefined {
    const { code, values } = reception;
    const { space, curve, m } = code;
    if (this.depth > m) return asCodeword(code, curve.evaluate(this.function));
    const located = isDivisible(code, locator.order - this.depth) ? locate(code, locator) : undefined;
    if (!located) return undefined;
    const lowered = space.clone(values, curve.n);
    space.ops.addScaled(lowered, curve.evaluate(this.function), curve.field.neg(1), curve.n);
    return lessErrors(reception, errorsAtZeros(code, expand(code, lowered), located));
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
  // Every A-th entry comes from one column, whose degrees fall. Those above the length of the matrix are skipped as zeros.
  for (let d = 0; d < Math.min(rank, depth); d++) {
    const highest = ring.degreeOf(top - d);
    const skipped = Math.max(0, highest - functions.length + 1);
    const count = Math.min(Math.ceil((depth - d) / rank), highest + 1) - skipped;
    const source = entryAt(functions, row, ring.columnOf(top - d), highest - skipped);
    space.ops.copyBlocks(target + d + rank * skipped, rank, source, -rank, 1, count);
  }
}

/**
 * Returns a function that gives the coefficient of the tail of Λ·R modulo G at a pole order, for the Λ in a row of `locators`. It is
 * right down to `depth` below the order of Λ plus m. If the `count` that will be asked for is large, they all come from one
 * product, and otherwise each from an inner product.
 */
export function productReader(
  reception: Reception,
  locators: PolyMatrix,
  depth: number,
  count: number,
): (row: number, order: number) => number {
  const { curve, space, m } = reception.code;
  const { module, rank } = curve;
  const tail = tailAbove(reception.code, reception, m - depth);
  const { low } = tail;
  const series = syndromeMatrix(module, 0, 1, tail, m - depth);
  if (count > innerProductsUpTo(locators.rows, rank)) {
    const products = multiply(space, locators, series, series.length);
    return (row, order) => module.coefficientAt(products, row, order - rank * low);
  }
  const mirrored = mirror(space, series);
  return (row, order) => {
    const degree = module.degreeOf(order) - low;
    if (degree < 0 || degree >= series.length) return 0;
    const window = entryAt(mirrored, module.columnOf(order), 0, series.length - 1 - degree);
    return space.ops.dot(entryAt(locators, row, 0), window, Math.min(locators.length, degree + 1) * rank);
  };
}
