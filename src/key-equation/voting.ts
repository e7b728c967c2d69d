// Majority voting, in the interpolation form of Lee, Bras-Amorós and O'Sullivan, from the basis that the key equation
// leaves: 2A pairs (Λ, Λ·R modulo G), of which the A voters lead in Λ and the A pivots in the product.
//
// The coefficients of the message's function are found from the top. For the monomial of pole order s, each voter
// proposes the coefficient that would cancel the next term of its product, with as many votes as its pole order would
// grow if that term stayed. While 2·errors + erasures is below the order bound, the true one has the most votes. It is
// subtracted from R, which lowers m by one. After O(g) steps the key equation is sure to succeed.
//
// Those steps read only the top O(g) coefficients of a row. So a row is kept as windows of that depth, along with the
// combination of the first rows that it is, and all the steps together cost O(A·g²).

import type { Code } from '../code/code.js';
import type { Found, Locator, Reception } from '../code/reception.js';
import { errorPositions, leastFunction } from '../code/reception.js';
import type { Vector } from '../field/kernels.js';
import { range } from '../integers.js';
import type { Basis } from '../matrix/weights.js';
import { entryAt, trimmed, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { LeadingTerms, productReader, writeWindow } from './leading-terms.js';

/** Votes that go wrong soon show more errors than are allowed, so a first attempt goes no deeper than it must. */
const FIRST_DEPTH = 4;

/** The windows of Λ from `top` and of its product from `top` + m; then, for each depth, a first voter's and a first pivot's share. */
interface Row {
  at: Vector;
  top: number;
}

/** Its product leads with `lead` at pole order `order`, which is entry `depth` of its window. */
interface Pivot {
  at: Vector;
  order: number;
  depth: number;
  lead: number;
}

class Ballot {
  readonly leadingTerms: LeadingTerms;
  /** By how many degrees the voters have outgrown the ideal. There are at least so many errors. */
  growth: number;
  private readonly code: Code;
  private readonly basis: Basis;
  private readonly depth: number;
  private readonly voters: Row[] = [];
  /** By the column of their lead. */
  private readonly pivots: Pivot[] = [];
  /** For each column, the first voter and the first pivot whose top lies there, as rows of the basis. */
  private readonly firsts: [number[], number[]] = [[], []];
  private spare: Vector;

  constructor(reception: Reception, basis: Basis, depth: number) {
    const { code, ideal } = reception;
    const { space, curve, m } = code;
    const { ring, rank, width } = curve;
    this.code = code;
    this.basis = basis;
    this.depth = depth;
    this.leadingTerms = new LeadingTerms(code, depth);
    this.spare = space.reserve(4 * depth);
    const storage = space.allocate(2 * rank * 4 * depth);
    const mark = space.mark();
    const productAt = productReader(reception, basis.matrix, depth, 2 * rank * depth);
    for (let row = 0; row < 2 * rank; row++) {
      const at = storage + row * 4 * depth;
      const top = this.topOf(row);
      const kind = row < rank ? 0 : 1;
      this.firsts[kind][ring.columnOf(top)] = row;
      if (kind === 1 && ring.degreeOf(top + m) === width) {
        // A pivot that leads as a multiple of G does is replaced by that multiple.
        space.set(at + depth, 1);
      } else {
        writeWindow(ring, at, basis.matrix, row, top, depth);
        for (let d = 0; d < depth; d++) space.set(at + depth + d, productAt(row, top + m - d));
        space.set(at + 2 * depth + kind, 1);
      }
      if (kind === 0) this.voters.push({ at, top });
      else this.pivots[ring.columnOf(top + m)] = { at, order: top + m, depth: 0, lead: space.get(at + depth) };
    }
    space.release(mark);
    this.growth = ideal.leads.reduce((sum, { weight }, row) => sum + this.voters[row].top - weight, 0) / rank;
  }

  /** Settles the monomial of pole order m − d. */
  vote(d: number): void {
    const { code, leadingTerms, voters, depth } = this;
    const { space, curve, m } = code;
    const { ring, field, rank } = curve;
    const order = m - d;
    const terms = voters.map(({ at, top }) => field.sub(space.get(at + depth + d), leadingTerms.productAt(at, top, d)));
    if (code.monomials.has(order)) {
      const leads = voters.map(({ at, top }) => field.mul(space.get(at), leadingTerms.leadOfProduct(top, order)));
      const tally = new Map([[0, 0]]);
      let winner = 0;
      voters.forEach(({ top }, i) => {
        const votes = (this.pivots[ring.columnOf(top + order)].order - top - order) / rank;
        if (votes <= 0) return;
        const proposal = field.div(terms[i], leads[i]);
        tally.set(proposal, (tally.get(proposal) ?? 0) + votes);
        if ((tally.get(proposal) as number) > (tally.get(winner) as number)) winner = proposal;
      });
      leadingTerms.add(d, winner);
      for (let i = 0; i < rank; i++) terms[i] = field.sub(terms[i], field.mul(winner, leads[i]));
    }
    for (let i = 0; i < rank; i++) if (terms[i] !== 0) this.cancel(voters[i], d, terms[i]);
  }

  /** The Λ of the least voter. */
  locator(): Locator {
    const { space, curve } = this.code;
    const { ring, rank } = curve;
    const { at, top } = this.voters.reduce((least, voter) => (voter.top < least.top ? voter : least));
    const lowest = Math.min(...range(0, 2 * rank).map((row) => this.topOf(row)));
    const shares = zeroMatrix(space, 1, 2 * rank, Math.floor((top - lowest) / rank) + 1);
    for (let index = 0; index < 2 * this.depth; index++) {
      const share = space.get(at + 2 * this.depth + index);
      if (share === 0) continue;
      const order = top - (index >> 1);
      const row = this.firsts[index & 1][ring.columnOf(order)];
      space.set(entryAt(shares, 0, row, (order - this.topOf(row)) / rank), share);
    }
    return { function: trimmed(space, multiply(space, trimmed(space, shares), this.basis.matrix)), order: top };
  }

  private topOf(row: number): number {
    return this.basis.leads[row].weight - (row < this.code.curve.rank ? 1 : 0);
  }

  /** Cancels the term at depth d of a voter's product. If the pivot of that column is greater, the two change roles. */
  private cancel(voter: Row, d: number, term: number): void {
    const { depth, code } = this;
    const { space, curve, m } = code;
    const { ops, field } = space;
    const order = voter.top + m - d;
    const pivot = this.pivots[curve.ring.columnOf(order)];
    const factor = field.neg(field.div(term, pivot.lead));
    const offset = d - pivot.depth;
    const gap = pivot.order - order;
    if (gap > 0) ops.copy(this.spare, voter.at, 2 * (depth + d + 1));
    if (gap > 0) ops.clear(this.spare + 2 * (depth + d + 1), 2 * (depth - d - 1));
    ops.addScaled(voter.at + offset, pivot.at, factor, depth - offset);
    ops.addScaled(voter.at + depth + d, pivot.at + depth + pivot.depth, factor, depth - d);
    ops.addScaled(voter.at + 2 * (depth + offset), pivot.at + 2 * depth, factor, 2 * (pivot.depth + 1));
    if (gap <= 0) return;
    voter.top += gap;
    this.growth += gap / curve.rank;
    [pivot.at, this.spare] = [this.spare, pivot.at];
    pivot.order = order;
    pivot.depth = d;
    pivot.lead = term;
  }
}

/**
 * The codeword with at most `errors` errors, for which the erasures must leave distance enough; or nothing.
 * `basis` has the Λ of all 2A rows.
 */
export function decodeByVoting(reception: Reception, basis: Basis, errors: number): Found | undefined {
  const { code, knownZeros } = reception;
  const { curve, space, m } = code;
  const depthFor = (order: number): number => Math.max(1, Math.min(m + 1, order + m + 1 - curve.modulusOrder));
  // From this depth on, the least voter is a locator.
  const sure = depthFor(knownZeros + 2 * errors + curve.genus);
  const hopeful = Math.max(FIRST_DEPTH, depthFor(leastFunction(curve, basis, 1).order));
  const mark = space.mark();
  for (const depth of hopeful < sure ? [hopeful, sure] : [sure]) {
    const ballot = new Ballot(reception, basis, depth);
    for (let d = 0; d < depth && ballot.growth <= errors; d++) ballot.vote(d);
    if (ballot.growth > errors) return undefined;
    const found = ballot.leadingTerms.finish(reception, ballot.locator());
    if (found && errorPositions(reception, found).length <= errors) return found;
    space.release(mark);
  }
  return undefined;
}
