// Majority voting, in the interpolation form of Lee, Bras-Amorós and O'Sullivan, on a Demand-Driven basis.
//
// The coefficients of the message's function are found from the top. For the monomial of pole order s, each active
// row Λ proposes the coefficient that would cancel the next term of Λ·R, with as many votes as its pole order would
// grow if that term stayed. While 2·errors + erasures is below the order bound, the true one has the most votes.
// It is subtracted from R, which lowers m by one. After at most 2g monomials the key equation is sure to succeed.

import { asCodeword, type Found, leastFunction, type Reception } from '../code/reception.js';
import { ordersOfY } from '../curve/ring.js';
import { type ActiveRow, DemandDriven } from '../matrix/demand-driven.js';
import type { Basis } from '../matrix/weights.js';
import { entryAt, zeroMatrix } from '../poly/poly-matrix.js';
import { divideAtPoints } from './division.js';
import { asLocators, syndromes } from './syndromes.js';

/** The next term of Λ·R in one active row. */
interface Term {
  readonly row: ActiveRow;
  readonly column: number;
  readonly degree: number;
  readonly value: number;
}

/**
 * Finds the codeword if it differs from the received word in at most `errors` places besides the zeros of `ideal`,
 * and those `erasures` zeros leave distance enough. With no errors it is enough that they determine the codeword.
 */
export function decodeByVoting(
  reception: Reception,
  ideal: Basis,
  erasures: number,
  errors: number,
): Found | undefined {
  const { code, values, interpolant, progress } = reception;
  const { curve, space, m } = code;
  const { field, q, n, genus } = curve;
  const locatorOrder = errors === 0 ? leastFunction(curve, ideal).order : erasures + errors + genus;
  const floor = Math.max(-1, Math.min(m, n - 1 - locatorOrder - errors));
  const problem = syndromes(curve, [interpolant], m, floor);
  const { low, right } = problem;
  const solver = new DemandDriven(space, problem, asLocators(ideal), floor - m);
  // Without errors every row is a locator already. They all agree, and none ever changes.
  const unanimous = errors === 0;
  if (!unanimous) solver.lowerTo(0, progress);

  const elect = (terms: Term[]): number => {
    const tally = new Map<number, number>([[0, 0]]);
    let winner = 0;
    for (const { row, column, degree, value } of terms) {
      const proposal = field.div(value, row.leading);
      const votes = (tally.get(proposal) ?? 0) + Math.max(0, solver.pivotDegree(column) - degree);
      tally.set(proposal, votes);
      if (votes > (tally.get(winner) as number)) winner = proposal;
    }
    return winner;
  };
  // In y^q = x^(q+1) − y the second term is q² − 1 > 2g pole orders down, below all that will be read.
  const reciprocal = curve.reciprocal(q + 2).toReversed();
  const subtract = (coefficient: number, i: number, j: number): void => {
    reciprocal.forEach((term, drop) => {
      for (let row = 0; row < q && term !== 0; row++) {
        const degree = i - drop - low + (row + j >= q ? q + 1 : 0);
        solver.addToSeries(row, (row + j) % q, degree, field.neg(field.mul(coefficient, term)));
      }
    });
  };

  const elected = zeroMatrix(space, 1, q, Math.floor(m / q) + 1);
  const orders = ordersOfY(q);
  for (let order = m; order > floor; order--) {
    const terms: Term[] = [];
    for (const row of solver.active) {
      const weight = row.weight + order - m - 1;
      const [column] = solver.columnsAt(weight);
      const degree = (weight - right[column]) / q;
      // A term that G cancels says nothing.
      if (degree >= problem.series.length) continue;
      terms.push({ row, column, degree, value: solver.coefficient(row, column, degree) });
      if (unanimous) break;
    }
    const j = order % q;
    const i = (order - orders[j]) / q;
    const coefficient = i >= 0 ? elect(terms) : 0;
    if (coefficient !== 0) {
      space.set(entryAt(elected, 0, j, i), coefficient);
      subtract(coefficient, i, j);
    }
    for (const { row, column, degree, value } of unanimous ? [] : terms) {
      solver.cancel(row, column, degree, field.sub(value, field.mul(coefficient, row.leading)));
    }
  }

  const top = curve.evaluate(elected);
  if (floor >= 0) {
    const locator = leastFunction(curve, solver.basis(), 1);
    if (locator.order > locatorOrder) return undefined;
    const lowered = space.clone(values, n);
    space.ops.addScaled(lowered, top, field.neg(1), n);
    const rest = divideAtPoints(code, locator, lowered);
    if (!rest) return undefined;
    space.ops.addScaled(top, rest.word, 1, n);
  }
  return asCodeword(code, top);
}
