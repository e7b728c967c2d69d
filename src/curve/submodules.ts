// Arithmetic with submodules of finite codimension, such as ideals. Each is a basis over F[x] in weak Popov form, for the
// weights of the module that holds it.

import type { Vector } from '../field/kernels.js';
import { range } from '../integers.js';
import { divide, weightOf } from '../matrix/division.js';
import { muldersStorjohann } from '../matrix/mulders-storjohann.js';
import { orderBasis } from '../matrix/order-basis.js';
import type { Basis } from '../matrix/weights.js';
import { codimension, unitBasis } from '../matrix/weights.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { columnRange, keepOnly, resized, rowRange, stacked, trimmed } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import type { CurveFunction, FreeModule, Term } from './free-module.js';
import { fromTerms } from './free-module.js';

/** The submodule that the rows span over F[x]. It frees all that lies above `mark`. */
function spanOf({ space, weights }: FreeModule, mark: Vector, parts: readonly PolyMatrix[]): Basis {
  const { matrix, leads } = muldersStorjohann(space, stacked(space, parts), weights);
  return { matrix: keepOnly(space, mark, matrix), leads };
}

/** The submodule that some functions generate. They must not all be zero. */
export function generatedBy(module: FreeModule, functions: readonly CurveFunction[]): Basis {
  return spanOf(
    module,
    module.space.mark(),
    functions.map((f) => module.multiplicationMatrix(f)),
  );
}

/** The rows of a basis, the lightest first. The first two generate it over the ring as a rule. */
export function lightestFirst({ space }: FreeModule, { matrix, leads }: Basis): CurveFunction[] {
  return range(0, leads.length)
    .sort((a, b) => leads[a].weight - leads[b].weight)
    .map((row) => trimmed(space, rowRange(matrix, row)));
}

export function sumOf(module: FreeModule, first: Basis, second: Basis): Basis {
  return spanOf(module, module.space.mark(), [first.matrix, second.matrix]);
}

/** An ideal of the ring times a submodule. Codimensions add up, which shows when enough products have been taken. */
export function productOf(ring: FreeModule, ideal: Basis, module: FreeModule, submodule: Basis): Basis {
  const wanted = codimension(ideal, ring.weights) + codimension(submodule, module.weights);
  const mark = module.space.mark();
  let product: Basis | undefined;
  for (const f of lightestFirst(module, submodule)) {
    product = spanOf(module, mark, [...(product ? [product.matrix] : []), module.multiply(ideal.matrix, f)]);
    if (codimension(product, module.weights) === wanted) break;
  }
  return product as Basis;
}

export function powerOfIdeal(ring: FreeModule, ideal: Basis, exponent: number): Basis {
  const { space } = ring;
  if (exponent === 0) return unitBasis(space, ring.weights);
  if (exponent === 1) return { matrix: resized(space, ideal.matrix, ideal.matrix.length), leads: ideal.leads };
  const mark = space.mark();
  const root = powerOfIdeal(ring, ideal, exponent >> 1);
  const square = productOf(ring, root, ring, root);
  const { matrix, leads } = exponent % 2 === 1 ? productOf(ring, square, ring, ideal) : square;
  return { matrix: keepOnly(space, mark, matrix), leads };
}

/** The ideal (inner : outer) of the r in the ring with r·outer ⊆ inner, for submodules with inner ⊆ outer. */
export function colonIdeal(ring: FreeModule, module: FreeModule, inner: Basis, outer: Basis): Basis {
  const { space, rank, weights } = ring;
  const wanted = codimension(inner, module.weights) - codimension(outer, module.weights);
  const mark = space.mark();
  let ideal = unitBasis(space, weights);
  for (const f of lightestFirst(module, outer)) {
    if (codimension(ideal, weights) === wanted) break;
    if (space.scope(() => divide(space, f, inner, module.weights).remainder.length === 0)) continue;
    // The relations u·ideal·f = v·inner. A row that is light enough has a product of lower degree than `order`, so it
    // is a relation exactly if it is one modulo x^order. The rows of the order basis that lead in u are such rows.
    const offset = weightOf(space, f, 0, module.weights);
    const columns = [...inner.leads.map(({ weight }) => weight - offset), ...ideal.leads.map(({ weight }) => weight)];
    // By Riemann's inequality, no row of an ideal of codimension c weighs more than c + 2g + A; this bounds that sum.
    const bound =
      wanted + 2 * weights.columns.reduce((sum, weight) => sum + Math.ceil(weight / weights.step), 0) + rank;
    const order = Math.floor((bound + offset - Math.min(...module.weights.columns)) / weights.step) + 1;
    const both = stacked(space, [inner.matrix, module.multiply(ideal.matrix, f)]);
    const relations = orderBasis(space, both, order, { step: weights.step, columns });
    const shares = columnRange(space, rowRange(relations.matrix, rank, rank), rank, rank);
    ideal = spanOf(ring, mark, [multiply(space, shares, ideal.matrix)]);
  }
  return ideal;
}

/** The ideal of a point, which has the values of x and of the generators. */
export function idealOfPoint(chart: FreeModule, [alpha, ...values]: readonly number[]): Basis {
  const { space, field, rank, actions } = chart;
  const less = (terms: readonly Term[], value: number): PolyMatrix => {
    const f = fromTerms(space, [terms], rank);
    space.set(f.at, field.sub(space.get(f.at), value));
    return f;
  };
  return generatedBy(chart, [
    less([{ i: 1, j: 0, coefficient: 1 }], alpha),
    ...values.map((value, g) => less(actions[g].rows[0], value)),
  ]);
}
