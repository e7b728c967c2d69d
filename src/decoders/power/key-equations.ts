// The powered key equations, and their least solution Λ by each minimiser.
//
// With erasures, Λ is sought among the functions that vanish on them: its q polynomials are then the coordinates in
// a basis of that ideal. That leaves the same number of unknowns and conditions as the punctured code has.
import { multiplicationMatrix, ordersOfY } from '../../curve/ring.js';
import { alekhnovich } from '../../matrix/alekhnovich.js';
import { demandDriven } from '../../matrix/demand-driven.js';
import { muldersStorjohann } from '../../matrix/mulders-storjohann.js';
import { orderBasis } from '../../matrix/order-basis.js';
import { type Relations, relationBasis } from '../../matrix/relation-basis.js';
import { type Basis, leastRow, type Weights } from '../../matrix/weights.js';
import {
  asRow, degreeRange, diagonal, entryAt, firstColumns, type PolyMatrix, place, rowRange, trimmed, zeroMatrix,
} from '../../poly/poly-matrix.js';
import { multiply } from '../../poly/product.js';
import { remainder } from '../../poly/series.js';
import type { Code } from '../../code/code.js';
import { DEMAND_DRIVEN_FROM_ELL, DEMAND_DRIVEN_FROM_GENUS, WHOLE_ORDER_BASIS_PER_ROW } from '../../thresholds.js';
import { MINIMISERS, type Minimiser } from '../minimisers.js';
import { type Locator, leastFunction, type Reception } from '../reception.js';
import { poweredInterpolants, syndromes } from '../syndromes.js';
import { asLocators } from '../voting.js';

export const POWER_MINIMISERS = [...MINIMISERS, 'demand-driven'] as const;

/** Power decoding has one minimiser more. */
export type PowerMinimiser = Minimiser | 'demand-driven';

/** The module of the (λ, b) with λ·T ≡ b modulo G. A solution leads in λ, and weighs its pole order plus one. */
export interface KeyModule {
  readonly t: PolyMatrix;
  readonly vanishing: PolyMatrix;
  readonly weights: Weights;
}

function inIdeal({ code, erasures, ideal }: Reception, matrix: PolyMatrix, limit?: number): PolyMatrix {
  return erasures.length === 0 ? matrix : multiply(code.space, ideal.matrix, matrix, limit);
}

function locatorFrom({ code: { space }, erasures, ideal }: Reception, row: PolyMatrix, weight: number): Locator {
  const f = erasures.length === 0 ? row : multiply(space, row, ideal.matrix);
  return { function: trimmed(space, f), order: weight - 1 };
}

export function keyModule(reception: Reception, ell: number): KeyModule {
  const { curve, space, m } = reception.code;
  const { q } = curve;
  const vanishing = curve.vanishing();
  const t = zeroMatrix(space, q, q * ell, curve.width);
  const columns = reception.ideal.leads.map(({ weight }) => weight + 1);
  poweredInterpolants(reception, ell).forEach((interpolant, index) => {
    columns.push(...ordersOfY(q, -(index + 1) * m));
    space.scope(() => {
      const products = inIdeal(reception, multiplicationMatrix(space, interpolant));
      place(space, t, 0, q * index, remainder(space, products, vanishing));
    });
  });
  return { t, vanishing, weights: { step: q, columns } };
}

/** The paper's matrix M = [I | T; 0 | G·I]. */
export function keyMatrix({ code: { space } }: Reception, { t, vanishing }: KeyModule): PolyMatrix {
  const size = t.rows + t.columns;
  const matrix = zeroMatrix(space, size, size, vanishing.length);
  place(space, matrix, 0, t.rows, t);
  for (let i = 0; i < t.rows; i++) space.set(entryAt(matrix, i, i), 1);
  for (let i = t.rows; i < size; i++) place(space, matrix, i, i, vanishing);
  return matrix;
}

export function keyRelations({ code: { space } }: Reception, { t, vanishing }: KeyModule): Relations {
  const matrix = zeroMatrix(space, t.rows + t.columns, t.columns, t.length);
  place(space, matrix, 0, 0, t);
  place(space, matrix, t.rows, 0, diagonal(space, asRow(space.load([space.field.neg(1)]), 1), t.columns));
  return { matrix, moduli: Array.from({ length: t.columns }, () => vanishing) };
}

/** Enough rows of a weak Popov basis to hold the least solution. */
function solveRelations(reception: Reception, module: KeyModule): Basis {
  const { space, curve } = reception.code;
  const { columns } = module.weights;
  const relations = keyRelations(reception, module);
  // The weights of a reduced basis add up to those of the determinant, and the solution is seldom above their mean.
  const mean = (columns.reduce((sum, weight) => sum + weight) + module.t.columns * curve.n) / columns.length;
  const mark = space.mark();
  const basis = relationBasis(space, relations, module.weights, Math.ceil(mean) + 2 * curve.q, reception.progress);
  if (leastRow(basis.leads, curve.q) >= 0) return basis;
  space.release(mark);
  return relationBasis(space, relations, module.weights, Math.min(...columns.slice(0, curve.q)) + curve.n);
}

/** The least solution for a code with this `m`, from an order basis of the syndromes. */
export function solveSyndromes(reception: Reception, ell: number, m: number): Locator {
  const { curve, space } = reception.code;
  const { q } = curve;
  const { series, right } = syndromes(curve, poweredInterpolants(reception, ell), m);
  const left = reception.ideal.leads.map(({ weight }) => weight + 1);
  const least = Math.min(...left);
  // Below these degrees a column can never outweigh Λ. The series is zero there.
  const starts = right.map((weight) => Math.min(series.length, Math.ceil((least - weight) / q)));
  const skipped = Math.min(...starts);
  const order = series.length - skipped;
  const stacked = zeroMatrix(space, q + right.length, right.length, order + 1);
  space.scope(() => place(space, stacked, 0, 0, degreeRange(inIdeal(reception, series, series.length), skipped, Infinity)));
  let conditions = 0;
  starts.forEach((start, column) => {
    space.set(entryAt(stacked, q + column, column, start - skipped), 1);
    left.push(right[column] + q * start);
    conditions += series.length - start;
  });
  if (reception.erasures.length > 0) {
    const zero = space.allocate(1);
    for (let row = 0; row < q; row++) {
      starts.forEach((start, column) => {
        space.ops.copyBlocks(entryAt(stacked, row, column), right.length, zero, 0, 1, start - skipped);
      });
    }
  }
  const wanted = { columns: q, least: true, progress: reception.progress };
  const whole = conditions <= WHOLE_ORDER_BASIS_PER_ROW * stacked.rows;
  const { matrix, leads } = orderBasis(space, stacked, order, { step: q, columns: left }, wanted, whole);
  return locatorFrom(reception, matrix, leads[0].weight);
}

/** The q least solutions, one for each pole order modulo q. */
export function solveOnDemand(reception: Reception, ell: number): Basis {
  const { curve, space, m } = reception.code;
  const problem = syndromes(curve, poweredInterpolants(reception, ell), m);
  return demandDriven(space, problem, asLocators(reception.ideal), reception.progress);
}

export function minimiseKeyModule(reception: Reception, module: KeyModule, minimiser: Exclude<Minimiser, 'auto'>): Basis {
  if (minimiser === 'order-basis') return solveRelations(reception, module);
  const minimise = minimiser === 'alekhnovich' ? alekhnovich : muldersStorjohann;
  return minimise(reception.code.space, keyMatrix(reception, module), module.weights, reception.progress);
}

/** Whether `'auto'` means the Demand-Driven algorithm. */
export function prefersOnDemand({ curve: { genus, n }, m }: Code, ell: number): boolean {
  return ell >= DEMAND_DRIVEN_FROM_ELL || genus - m >= DEMAND_DRIVEN_FROM_GENUS * n;
}

export function findLocator(reception: Reception, ell: number, minimiser: PowerMinimiser): Locator {
  const { curve, space, m } = reception.code;
  if (minimiser === 'demand-driven' || (minimiser === 'auto' && prefersOnDemand(reception.code, ell))) {
    return leastFunction(curve, solveOnDemand(reception, ell), 1);
  }
  if (minimiser === 'auto') return solveSyndromes(reception, ell, m);
  const { matrix, leads } = minimiseKeyModule(reception, keyModule(reception, ell), minimiser);
  const row = leastRow(leads, curve.q);
  return locatorFrom(reception, firstColumns(space, rowRange(matrix, row), curve.q), leads[row].weight);
}
