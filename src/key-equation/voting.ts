// Majority voting, in the interpolation form of Lee, Bras-Amorós and O'Sullivan, from the basis that the key equation
// leaves. The paper has no such step. That basis has 2A pairs (Λ, Λ·R modulo G). In A of them, the voters, the pole order of
// Λ plus m is at least that of the product. In the other A, the reducers, the product leads.
//
// The coefficients of the message's function are found from the top. For the monomial of pole order s, each voter
// proposes the coefficient that would cancel the next term of its product, with as many votes as its pole order would
// grow if that term stayed. While 2·errors + erasures is below the order bound, the true one has the most votes. It is
// subtracted from R, which lowers m by one. After O(g) steps the key equation is sure to succeed.
//
// Those steps read only the top O(g) coefficients of a row. So a row is kept as windows of that depth, which
// leading-terms.ts defines, along with its coordinates in the original basis, and all the steps together cost O(A·g²).

import type { Vector } from '../field/kernels.js';
import type { Basis } from '../matrix/weights.js';
import type { CurveCode } from '../parent/curve-code.js';
import type { Found, Locator, Reception } from '../parent/reception.js';
import { errorPositions, leastFunction } from '../parent/reception.js';
import { entryAt, trimmed, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { LEAST_FIRST_VOTES } from '../thresholds.js';
import { keyEquations } from './equations.js';
import { LeadingTerms, productReader, writeWindow } from './leading-terms.js';
import type { Solutions } from './least-solution.js';
import { solveFastest } from './locator.js';
import { decodeByPlainVoting, votePlainly, votesModuloG } from './plain-voting.js';
import { skipsToVotes } from './route.js';

/**
 * A voter is 4·depth symbols: the window of Λ from `top`, the window of its product from `top` + m, and its coordinates. At
 * each depth d there are two of those, since one original voter and one original reducer have a multiple by a power of x
 * whose top is `top` − d. Its product is that with R itself; the terms found so far are subtracted when an entry is read.
 */
interface Row {
  at: Vector;
  top: number;
}

/** A reducer has the symbols of a `Row`. Its product leads with the coefficient `lead` at pole order `order`, which is entry `depth` of its window. */
interface Reducer {
  at: Vector;
  order: number;
  depth: number;
  lead: number;
}

/** The state of the votes. */
class Ballot {
  readonly leadingTerms: LeadingTerms;
  /** The codimension of the voters' leads in the ideal of the known zeros. It is a lower bound on the number of errors. */
  growth: number;
  private readonly code: CurveCode;
  private readonly basis: Basis;
  private readonly depth: number;
  private readonly voters: Row[] = [];
  /** By the module's column of their lead. */
  private readonly reducers: Reducer[] = [];
  /** For each class of pole orders modulo A, the original voter and the original reducer whose top lies in it, as rows of the basis. */
  private readonly firsts: [number[], number[]] = [[], []];
  private spare: Vector;

  constructor(reception: Reception, basis: Basis, depth: number) {
    const { code, ideal } = reception;
    const { space, curve, m } = code;
    const { ring, module, rank, width } = curve;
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
      if (kind === 1 && module.degreeOf(top + m) === width) {
        // A reducer that leads as a multiple of G does is replaced by that multiple, whose Λ is 0 and whose tail is a monomial.
        space.set(at + depth, 1);
      } else {
        writeWindow(ring, at, basis.matrix, row, top, depth);
        for (let d = 0; d < depth; d++) space.set(at + depth + d, productAt(row, top + m - d));
        space.set(at + 2 * depth + kind, 1);
      }
      if (kind === 0) this.voters.push({ at, top });
      else this.reducers[module.columnOf(top + m)] = { at, order: top + m, depth: 0, lead: space.get(at + depth) };
    }
    space.release(mark);
    this.growth = ideal.leads.reduce((sum, { weight }, row) => sum + this.voters[row].top - weight, 0) / rank;
  }

  /** Finds the coefficient at pole order m − d, which is 0 if no message has that monomial, and restores the basis. */
  vote(d: number): void {
    const { code, leadingTerms, voters, depth } = this;
    const { space, curve, m } = code;
    const { module, field, rank } = curve;
    const order = m - d;
    // Entry d of each voter's product with R less the terms so far.
    const terms = voters.map(({ at, top }) => field.sub(space.get(at + depth + d), leadingTerms.productAt(at, top, d)));
    if (code.monomials.has(order)) {
      const leads = voters.map(({ at, top }) => field.mul(space.get(at), leadingTerms.leadOfProduct(top, order)));
      const tally = new Map([[0, 0]]);
      let winner = 0;
      voters.forEach(({ top }, i) => {
        const votes = (this.reducers[module.columnOf(top + order)].order - top - order) / rank;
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
    const shares = zeroMatrix(space, 1, 2 * rank, Math.floor((top - this.lowestTop()) / rank) + 1);
    for (let index = 0; index < 2 * this.depth; index++) {
      const share = space.get(at + 2 * this.depth + index);
      if (share === 0) continue;
      const order = top - (index >> 1);
      const row = this.firsts[index & 1][ring.columnOf(order)];
      space.set(entryAt(shares, 0, row, (order - this.topOf(row)) / rank), share);
    }
    return { function: trimmed(space, multiply(space, trimmed(space, shares), this.basis.matrix)), order: top };
  }

  private lowestTop(): number {
    return Math.min(...this.basis.leads.map((_, row) => this.topOf(row)));
  }

  /** The pole order of a voter's Λ, or that of a reducer's product less m. */
  private topOf(row: number): number {
    return this.basis.leads[row].weight - (row < this.code.curve.rank ? 1 : 0);
  }

  /** Cancels the term at depth d of a voter's product. If the reducer of that column is greater, the two change roles. */
  private cancel(voter: Row, d: number, term: number): void {
    const { depth, code } = this;
    const { space, curve, m } = code;
    const { ops, field } = space;
    const order = voter.top + m - d;
    const reducer = this.reducers[curve.module.columnOf(order)];
    const factor = field.neg(field.div(term, reducer.lead));
    // The reducer's windows are shifted down by this much, which lines its lead up with entry d. If `gap` is positive, the
    // voter is first multiplied by x^(gap / A), and its old self becomes the reducer.
    const offset = d - reducer.depth;
    const gap = reducer.order - order;
    if (gap > 0) ops.copy(this.spare, voter.at, 2 * (depth + d + 1));
    if (gap > 0) ops.clear(this.spare + 2 * (depth + d + 1), 2 * (depth - d - 1));
    ops.addScaled(voter.at + offset, reducer.at, factor, depth - offset);
    ops.addScaled(voter.at + depth + d, reducer.at + depth + reducer.depth, factor, depth - d);
    ops.addScaled(voter.at + 2 * (depth + offset), reducer.at + 2 * depth, factor, 2 * (reducer.depth + 1));
    if (gap <= 0) return;
    voter.top += gap;
    this.growth += gap / curve.rank;
    [reducer.at, this.spare] = [this.spare, reducer.at];
    reducer.order = order;
    reducer.depth = d;
    reducer.lead = term;
  }
}

/** The top `depth` terms of the message's function, if each gets more than 2·errors votes; or undefined if there are more errors. */
export function voteOnTop(reception: Reception, depth: number, errors: number): LeadingTerms | undefined {
  if (votesModuloG(reception, depth) <= 2 * errors) return votePlainly(reception, depth);
  const solutions = solveFastest(reception.code, keyEquations([reception], { s: 1, ell: 1 }));
  return ballotOf(reception, solutions.all(), depth, errors)?.leadingTerms;
}

/** The state after `depth` votes, or undefined as soon as they show more than this many errors. */
function ballotOf(reception: Reception, basis: Basis, depth: number, errors: number): Ballot | undefined {
  const ballot = new Ballot(reception, basis, depth);
  for (let d = 0; d < depth && ballot.growth <= errors; d++) ballot.vote(d);
  return ballot.growth > errors ? undefined : ballot;
}

/**
 * The codeword with at most `errors` errors, or undefined. Twice that number plus the erasures must be below the order bound. Random errors
 * nearly always pass the votes modulo G, even where those are too few for a guarantee. Then the plain votes follow, unless the bound
 * takes a path through several places.
 */
export function decodeByVoting(reception: Reception, solutions: Solutions, errors: number): Found | undefined {
  const { code, knownZeros } = reception;
  const { curve, m } = code;
  // Once m is lower by this much, the word is within the guarantee of the paper's Proposition 28.
  const needed = Math.min(m + 1, knownZeros + 2 * errors + curve.genus + m + 1 - curve.modulusOrder);
  // Within that guarantee already, the key equation has had the last word.
  if (needed <= 0 && !skipsToVotes()) return undefined;
  const depth = Math.max(1, needed);
  const isNear = (found: Found | undefined): found is Found =>
    found !== undefined && errorPositions(reception, found).length <= errors;
  const basis = solutions.all();
  // Random errors need only the votes that let the least locator divide. An undecodable word gives itself away within them.
  const hopeful = Math.max(LEAST_FIRST_VOTES, leastFunction(curve, basis, 1).order + m + 1 - curve.modulusOrder);
  const mark = code.space.mark();
  for (const tried of hopeful < depth ? [hopeful, depth] : [depth]) {
    const ballot = ballotOf(reception, basis, tried, errors);
    const found = ballot?.leadingTerms.finish(reception, ballot.locator());
    if (isNear(found)) return found;
    code.space.release(mark);
    if (!ballot) break;
  }
  return code.path || votesModuloG(reception) > 2 * errors
    ? undefined
    : [decodeByPlainVoting(reception, depth)].find(isNear);
}
