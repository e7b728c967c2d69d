// The powered key equations, and their least solution Λ by each minimiser.
//
// With erasures, Λ is sought among the functions that vanish on them: its q polynomials are then the coordinates in
// a basis of that ideal. That leaves the same number of unknowns and conditions as the punctured code has.
// In every formulation a solution leads in its first q columns, and weighs its pole order plus one.
import type { Code } from '../code/code.js';
import { MINIMISERS, type Minimiser } from '../code/minimisers.js';
import type { Locator, Reception } from '../code/reception.js';
import { multiplicationMatrix, ordersOfY } from '../curve/ring.js';
import { alekhnovich } from '../matrix/alekhnovich.js';
import { demandDriven } from '../matrix/demand-driven.js';
import { muldersStorjohann } from '../matrix/mulders-storjohann.js';
import { orderBasis } from '../matrix/order-basis.js';
import type { Basis, Weights } from '../matrix/weights.js';
import { degreeRange, entryAt, type PolyMatrix, place, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { remainder } from '../poly/series.js';
import { DEMAND_DRIVEN_FROM_GENUS, demandDrivenFromEll, wholeOrderBasisUpTo } from '../thresholds.js';
import { leastSolution } from './least-solution.js';
import { asLocators, poweredInterpolants, syndromes } from './syndromes.js';

export const POWER_MINIMISERS = [...MINIMISERS, 'demand-driven'] as const;

/** Power decoding has one minimiser more. */
export type PowerMinimiser = Minimiser | 'demand-driven';

export interface WeightedMatrix {
  readonly matrix: PolyMatrix;
  readonly weights: Weights;
}

function inIdeal({ code, erasures, ideal }: Reception, matrix: PolyMatrix, limit?: number): PolyMatrix {
  return erasures.length === 0 ? matrix : multiply(code.space, ideal.matrix, matrix, limit);
}

function solutionIn({ code, erasures, ideal }: Reception, basis: Basis): Locator {
  return leastSolution(code.space, basis, erasures.length > 0 ? ideal.matrix : undefined);
}

/** The paper's matrix M = [I | T; 0 | G·I], whose rows span the (λ, b) with λ·T ≡ b modulo G. */
export function keyMatrix(reception: Reception, ell: number): WeightedMatrix {
  const { curve, space, m } = reception.code;
  const { q } = curve;
  const vanishing = curve.vanishing();
  const matrix = zeroMatrix(space, q * (ell + 1), q * (ell + 1), vanishing.length);
  for (let i = 0; i < q; i++) space.set(entryAt(matrix, i, i), 1);
  for (let i = q; i < matrix.rows; i++) place(space, matrix, i, i, vanishing);
  const columns = asLocators(reception.ideal).leads.map(({ weight }) => weight);
  poweredInterpolants(reception, ell).forEach((interpolant, index) => {
    columns.push(...ordersOfY(q, -(index + 1) * m));
    space.scope(() => {
      const products = inIdeal(reception, multiplicationMatrix(space, interpolant));
      place(space, matrix, 0, q * (index + 1), remainder(space, products, vanishing));
    });
  });
  return { matrix, weights: { step: q, columns } };
}

/**
 * The same relations divided by G, for a code with this `m`: the syndromes above powers of x. The solutions are the
 * rows that this matrix takes to zero modulo x^length.
 */
export function keyRelations(reception: Reception, ell: number, m: number): WeightedMatrix & { conditions: number } {
  const { curve, space } = reception.code;
  const { q } = curve;
  const { series, right } = syndromes(curve, poweredInterpolants(reception, ell), m);
  const columns = asLocators(reception.ideal).leads.map(({ weight }) => weight);
  const least = Math.min(...columns);
  // Below these degrees a column can never outweigh Λ.
  const starts = right.map((weight) => Math.min(series.length, Math.ceil((least - weight) / q)));
  const skipped = Math.min(...starts);
  const order = series.length - skipped;
  const matrix = zeroMatrix(space, q + right.length, right.length, order + 1);
  space.scope(() =>
    place(space, matrix, 0, 0, degreeRange(inIdeal(reception, series, series.length), skipped, Infinity)),
  );
  const zero = space.allocate(1);
  let conditions = 0;
  starts.forEach((start, column) => {
    // Without erasures the syndromes are zero there already.
    for (let row = 0; row < q && reception.erasures.length > 0; row++) {
      space.ops.copyBlocks(entryAt(matrix, row, column), right.length, zero, 0, 1, start - skipped);
    }
    space.set(entryAt(matrix, q + column, column, start - skipped), 1);
    columns.push(right[column] + q * start);
    conditions += series.length - start;
  });
  return { matrix: degreeRange(matrix, 0, order), weights: { step: q, columns }, conditions };
}

/** The least solution for a code with this `m`, from just the part of an order basis that holds it. */
export function solveSyndromes(reception: Reception, ell: number, m: number): Locator {
  const { curve, space } = reception.code;
  const { matrix, weights, conditions } = keyRelations(reception, ell, m);
  const wanted = { columns: curve.q, least: true, progress: reception.progress };
  const whole = conditions * curve.q <= wholeOrderBasisUpTo(curve.q) * matrix.rows ** 2;
  return solutionIn(reception, orderBasis(space, matrix, matrix.length, weights, wanted, whole));
}

/** The q least solutions, one for each pole order modulo q, and after them the rows that weigh less than all. */
export function solveOnDemand(reception: Reception, ell: number): Basis {
  const { curve, space, m } = reception.code;
  const problem = syndromes(curve, poweredInterpolants(reception, ell), m);
  return demandDriven(space, problem, asLocators(reception.ideal), reception.progress);
}

/** Whether `'auto'` means the Demand-Driven algorithm. */
export function prefersOnDemand({ curve: { field, genus, n }, m }: Code, ell: number): boolean {
  return ell >= demandDrivenFromEll(field.q, field.characteristic, m / n) || genus - m >= DEMAND_DRIVEN_FROM_GENUS * n;
}

export function findLocator(reception: Reception, ell: number, minimiser: PowerMinimiser): Locator {
  const { code, progress } = reception;
  if (minimiser === 'demand-driven' || (minimiser === 'auto' && prefersOnDemand(code, ell))) {
    return leastSolution(code.space, solveOnDemand(reception, ell));
  }
  if (minimiser === 'auto') return solveSyndromes(reception, ell, code.m);
  if (minimiser === 'order-basis') {
    const { matrix, weights } = keyRelations(reception, ell, code.m);
    return solutionIn(reception, orderBasis(code.space, matrix, matrix.length, weights, { progress }));
  }
  const { matrix, weights } = keyMatrix(reception, ell);
  return solutionIn(
    reception,
    (minimiser === 'alekhnovich' ? alekhnovich : muldersStorjohann)(code.space, matrix, weights, progress),
  );
}
