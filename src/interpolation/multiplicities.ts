// Kötter and Vardy's multiplicities. The score of a word is the sum of those of its symbols, and every codeword whose
// score exceeds the weighted order of Q is a root of Q.

import type { Zeros } from '../curve/vanishing.js';
import type { Word } from '../field/field.js';
import { range } from '../integers.js';
import type { CurveCode } from '../parent/curve-code.js';
import type { Likelihoods } from '../parent/likelihoods.js';

interface Entry {
  readonly position: number;
  readonly symbol: number;
  readonly probability: number;
  multiplicity: number;
  /** probability / (multiplicity + 1). */
  claim: number;
}

/** Zeros that Q(z) must have: ascending by position, and at each position the greatest multiplicity first. */
export type ListZeros = Required<Zeros>;

export interface Multiplicities extends ListZeros {
  readonly multiplicities: number[];
  readonly conditions: number;
}

/** The most conditions that leave a Q among the monomials below z^(ℓ+1). */
export function conditionBudget({ curve, m }: CurveCode, ell: number): number {
  const bound = (ell + 1) * Math.max(1, m) - 1;
  let monomials = 0;
  for (let t = 0; t <= ell; t++) monomials += curve.module.countInAnyPower(bound - t * m);
  return monomials - 1;
}

const precedes = (a: Entry, b: Entry): boolean =>
  (b.claim - a.claim || a.position - b.position || a.symbol - b.symbol) < 0;

/** Restores a binary heap after the entry at `from` has changed. */
function settle(heap: Entry[], from: number): void {
  const entry = heap[from];
  let at = from;
  for (; at > 0 && precedes(entry, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  for (let child = 2 * at + 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
    if (!precedes(heap[child], entry)) break;
    heap[at] = heap[child];
  }
  heap[at] = entry;
}

/**
 * Raises, again and again, the multiplicity with the greatest claim, until the next would pass the budget. None is
 * raised past `cap`, and erasures get none.
 */
export function assignMultiplicities(
  code: CurveCode,
  likelihoods: Likelihoods,
  budget: number,
  cap: number,
): Multiplicities {
  const { curve, arrangement } = code;
  const { first, second, cost } = likelihoods;
  const heap: Entry[] = [];
  const chosen = range(0, curve.n).map((): Entry[] => []);
  const offer = (position: number, symbol: number): void => {
    const probability = likelihoods.probability(position, symbol);
    if (probability > 0)
      settle(heap, heap.push({ position, symbol, probability, multiplicity: 0, claim: probability }) - 1);
  };
  // A symbol is offered only once the one before it has been chosen.
  const offerAfter = ({ position, symbol: last }: Entry): void => {
    if (last === first[position]) {
      offer(position, second[position]);
      return;
    }
    const taken = new Set(chosen[arrangement.placeOf(position)].map(({ symbol }) => symbol));
    let [next, least] = [-1, Infinity];
    for (let symbol = 0; symbol < code.alphabet.field.size; symbol++) {
      if (cost(position, symbol) < least && !taken.has(symbol)) [next, least] = [symbol, cost(position, symbol)];
    }
    if (next >= 0) offer(position, next);
  };
  const erased = new Set(likelihoods.uninformative);
  for (let position = 0; position < curve.n; position++) if (!erased.has(position)) offer(position, first[position]);
  let conditions = 0;
  for (let [top] = heap; top.claim > 0 && conditions + top.multiplicity < budget; [top] = heap) {
    conditions += ++top.multiplicity;
    top.claim = top.multiplicity === cap ? 0 : top.probability / (top.multiplicity + 1);
    settle(heap, 0);
    if (top.multiplicity > 1) continue;
    chosen[arrangement.placeOf(top.position)].push(top);
    offerAfter(top);
  }
  const entries = chosen.flat();
  return {
    positions: entries.map(({ position }) => arrangement.placeOf(position)),
    values: entries.map(({ position, symbol }) => arrangement.valueOf(position, symbol)),
    multiplicities: entries.map(({ multiplicity }) => multiplicity),
    conditions,
  };
}

/** The greatest score of any word that differs from `codeword` in at least the minimum distance of positions. */
export function bestOtherScore(
  { curve, distance }: CurveCode,
  { positions, values, multiplicities }: Multiplicities,
  codeword: Word,
): number {
  const [same, other] = [new Int32Array(curve.n), new Int32Array(curve.n)];
  multiplicities.forEach((multiplicity, zero) => {
    const scores = values[zero] === codeword[positions[zero]] ? same : other;
    scores[positions[zero]] = Math.max(scores[positions[zero]], multiplicity);
  });
  const losses = same.map((score, place) => score - other[place]).sort();
  return losses.reduce(
    (sum, loss, rank) => (rank < distance || loss < 0 ? sum - loss : sum),
    same.reduce((sum, score) => sum + score),
  );
}
