// The choices among the steps that docs/architecture.md lists for a word's way through the key equation. Each is made here, from
// what applies and from the crossovers of thresholds.ts. None changes a result within the guaranteed radius.

import type { CurveCode } from '../parent/curve-code.js';
import {
  DEMAND_DRIVEN_FROM_GENUS,
  demandDrivenFromEll,
  LEAST_QUICK_SYNDROMES,
  mostEliminatedRows,
  mostSolvedErasures,
  prefersHiddenTerms,
  prefersLongDivision,
} from '../thresholds.js';

export interface Route {
  /** For a word whose erasures leave no room for an error. */
  filling?: 'system' | 'read-off';
  /** Whether the locator is first sought with a share of the syndromes. */
  firstTry?: boolean;
  solver?: 'elimination' | 'order-basis' | 'demand-driven';
  finish?: 'forney' | 'long-division' | 'votes' | 'path';
}

/** For tests. A `forced` step is taken wherever it applies. If there is a `taken`, it gets the last step of each kind that ran. */
export const routing: { forced: Route; taken?: Route } = { forced: {} };

export function note<Kind extends keyof Route>(kind: Kind, step: Route[Kind]): void {
  if (routing.taken) routing.taken[kind] = step;
}

const choose = <Kind extends keyof Route>(kind: Kind, step: Route[Kind], otherwise: boolean): boolean =>
  routing.forced[kind] === undefined ? otherwise : routing.forced[kind] === step;

export function fillsBySystem({ curve }: CurveCode, erasures: number): boolean {
  return choose('filling', 'system', erasures <= mostSolvedErasures(curve.rank));
}

/**
 * Whether a locator is first sought with only this many syndromes. It is not where the genus is so far above the length that
 * the Demand-Driven algorithm is chosen, because there fewer syndromes make the key equation hardly any shorter.
 */
export function triesFirst(code: CurveCode, syndromes: number): boolean {
  return syndromes > 0 && choose('firstTry', true, syndromes >= LEAST_QUICK_SYNDROMES && !solvesOnDemand(code, 1));
}

/** The most rows of a syndrome matrix that is eliminated. */
export function rowsToEliminate(rank: number): number {
  const { solver } = routing.forced;
  return solver === undefined ? mostEliminatedRows(rank) : solver === 'elimination' ? 4096 : 0;
}

/** Whether key equations that are too large for Gaussian elimination go to the Demand-Driven algorithm, and not to an order basis. */
export function solvesOnDemand({ curve: { field, genus, n, rank }, m }: CurveCode, equations: number): boolean {
  return choose(
    'solver',
    'demand-driven',
    equations >= demandDrivenFromEll(rank, field) || genus - m >= DEMAND_DRIVEN_FROM_GENUS * n,
  );
}

/** Whether the message's function f is found by dividing Λ·f by the locator Λ, and not the errors by Forney's formula. Λ·f must have a lower pole order than G. */
export function dividesByLocator({ curve, m }: CurveCode): boolean {
  return curve.whole && choose('finish', 'long-division', prefersLongDivision(curve.rank, m));
}

/** Whether the terms that G hides from Forney's formula are solved for. Otherwise they are found by votes. */
export function solvesHiddenTerms({ curve }: CurveCode, unknowns: number, order: number): boolean {
  return choose('finish', 'forney', prefersHiddenTerms(unknowns, order, curve.rank, curve.n));
}

/** Whether a table is built at once, and not when the words that lacked it have cost as much. */
export const isForcingTables = (): boolean => routing.forced.finish === 'forney' || routing.forced.filling === 'system';

/** Votes decode every word, so they can be forced on one that has no need of them. */
export const skipsToVotes = (): boolean => routing.forced.finish === 'votes';

/** So does the path through several places, where a code has one. */
export const skipsToPath = (): boolean => routing.forced.finish === 'path';
