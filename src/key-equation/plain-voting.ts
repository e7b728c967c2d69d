// Majority voting as Lee, Bras-Amorós and O'Sullivan publish it, on whole rows (Λ·R + N, Λ), where N is the module of the
// functions that vanish at the unerased points.
//
// voting.ts works modulo G, with locators that vanish at the missing zeros. On whole fibres, and by duality on any points of a
// C_ab curve, that gives each monomial as many votes as its order bound. Elsewhere it may give fewer to a monomial whose
// pole order is above n − 2g, and only a word that then fails takes these slower votes.

import { vanishingIdeal } from '../curve/vanishing.js';
import { range } from '../integers.js';
import { muldersStorjohann } from '../matrix/mulders-storjohann.js';
import { unitBasis } from '../matrix/weights.js';
import type { Found, Reception } from '../parent/reception.js';
import { interpolantOf, receive } from '../parent/reception.js';
import { addMatrix, columnRange, keepOnly, place, resized, rowRange, zeroMatrix } from '../poly/poly-matrix.js';
import { keyEquations } from './equations.js';
import { LeadingTerms } from './leading-terms.js';
import { solveByOrderBasis } from './locator.js';

/**
 * A lower bound on the votes that a monomial of the message gets modulo G: its products with the locators that G does not hide. Only the
 * top `depth` pole orders count.
 */
export function votesModuloG(
  { code: { curve, monomials, boundAtPivot, m }, ideal, erasures }: Reception,
  depth = Infinity,
): number {
  const { module, rank, width } = curve;
  if (curve.whole) return boundAtPivot - erasures.length;
  const votesFor = (order: number): number =>
    ideal.leads.reduce((sum, { weight }) => sum + Math.max(0, width - module.degreeOf(weight + order)), 0);
  return Math.min(
    ...monomials.ends
      .filter((end, j) => monomials.lengths[j] > 0 && end - rank > m - depth)
      .map((end) => votesFor(end - rank)),
  );
}

/** The top `depth` terms of the message's function. */
export function votePlainly(reception: Reception, depth: number): LeadingTerms {
  const { code, erasures } = reception;
  const { curve, space, m, monomials } = code;
  const { module, ring, field, rank, n } = curve;
  const leadingTerms = new LeadingTerms(code, depth);
  const mark = space.mark();
  const erased = new Set(erasures);
  const vanishing = vanishingIdeal(
    curve,
    range(0, n).filter((position) => !erased.has(position)),
  ).matrix;
  const products = module.multiplicationMatrix(interpolantOf(code, reception));
  let rows = zeroMatrix(space, 2 * rank, 2 * rank, Math.max(vanishing.length, products.length));
  place(space, rows, 0, 0, vanishing);
  place(space, rows, rank, 0, products);
  place(space, rows, rank, rank, unitBasis(space, ring.weights).matrix);
  for (const order of range(m + 1 - depth, m + 1)
    .reverse()
    .filter((each) => monomials.has(each))) {
    // The first A rows lead in the product and are the reducers. The others lead in Λ and are the voters.
    const { matrix, leads } = muldersStorjohann(space, rows, {
      step: rank,
      columns: [...module.orders, ...ring.ordersPlus(order)],
    });
    const rest = columnRange(space, rowRange(matrix, rank, rank), 0, rank);
    const shares = module.multiply(
      columnRange(space, matrix, rank, rank),
      module.monomial(module.degreeOf(order), module.columnOf(order)),
    );
    const tally = new Map([[0, 0]]);
    for (const [voter, { weight }] of leads.slice(rank).entries()) {
      const proposal = field.div(
        module.coefficientAt(rest, voter, weight),
        module.coefficientAt(shares, rank + voter, weight),
      );
      tally.set(proposal, (tally.get(proposal) ?? 0) + Math.max(0, leads[module.columnOf(weight)].weight - weight));
    }
    const [[winner]] = [...tally].sort((a, b) => b[1] - a[1]);
    leadingTerms.add(m - order, winner);
    const change = zeroMatrix(space, 2 * rank, 2 * rank, shares.length);
    place(space, change, 0, 0, shares);
    rows = resized(space, matrix, Math.max(matrix.length, change.length));
    addMatrix(space, rows, change, field.neg(winner));
    rows = keepOnly(space, mark, rows);
  }
  space.release(mark);
  return leadingTerms;
}

/** Votes on the top `depth` terms of the message's function, and leaves the rest to the key equation. */
export function decodeByPlainVoting(reception: Reception, depth: number): Found | undefined {
  const { code, erasures, ideal } = reception;
  const { curve, space, m } = code;
  const leadingTerms = votePlainly(reception, depth);
  const lowered = space.clone(reception.values, curve.n);
  space.ops.addScaled(lowered, curve.evaluate(leadingTerms.function), curve.field.neg(1), curve.n);
  const word = receive(code, lowered, erasures, undefined, ideal);
  return leadingTerms.finish(reception, solveByOrderBasis(keyEquations([word], { s: 1, ell: 1 }, m - depth)).least);
}
