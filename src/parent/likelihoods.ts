// What a channel says of each position: how likely each symbol is. Positions and symbols are the user's.

import type { Word } from '../field/field.js';
import type { Workspace } from '../field/workspace.js';

export interface Likelihoods {
  /** The likeliest symbol at each position, and the next. Of equals, the least comes first. */
  readonly first: Word;
  readonly second: Word;
  /** The positions at which all symbols are equally likely, ascending. They are erasures. */
  readonly uninformative: number[];
  /** The probabilities at a position add up to 1. */
  probability(position: number, symbol: number): number;
  /** The logarithm of how many times as likely the first is as this symbol. */
  cost(position: number, symbol: number): number;
}

/** `size` numbers for each position, which are not negative and not all zero. It changes them. */
export function fromProbabilities(space: Workspace, n: number, weights: Float64Array): Likelihoods {
  const { size } = space.field;
  const [first, second] = [space.newWord(n), space.newWord(n)];
  const sums = new Float64Array(n);
  const uninformative = [];
  for (let position = 0, at = 0; position < n; position++, at += size) {
    let [best, next] = weights[at + 1] > weights[at] ? [1, 0] : [0, 1];
    for (let symbol = 2; symbol < size; symbol++) {
      if (weights[at + symbol] > weights[at + best]) [best, next] = [symbol, best];
      else if (weights[at + symbol] > weights[at + next]) next = symbol;
    }
    const top = weights[at + best];
    for (let i = at; i < at + size; i++) {
      weights[i] = weights[i] === top ? 1 : weights[i] / top;
      sums[position] += weights[i];
    }
    if (sums[position] === size) uninformative.push(position);
    first[position] = best;
    second[position] = next;
  }
  return {
    first,
    second,
    uninformative,
    probability: (position, symbol) => weights[position * size + symbol] / sums[position],
    cost: (position, symbol) => -Math.log(weights[position * size + symbol]),
  };
}

/** ln(P(0)/P(1)) for each bit of each symbol, the lowest first. */
export function fromLlrs(space: Workspace, n: number, llrs: Float64Array): Likelihoods {
  const bits = space.field.degree;
  const [first, second] = [space.newWord(n), space.newWord(n)];
  const uninformative = [];
  for (let position = 0, at = 0; position < n; position++, at += bits) {
    let weakest = 0;
    let informative = false;
    for (let bit = 0; bit < bits; bit++) {
      informative ||= llrs[at + bit] !== 0;
      if (llrs[at + bit] < 0) first[position] |= 1 << bit;
      const difference = Math.abs(llrs[at + bit]) - Math.abs(llrs[at + weakest]);
      if (difference < 0 || (!(difference > 0) && llrs[at + bit] < 0)) weakest = bit;
    }
    second[position] = first[position] ^ (1 << weakest);
    if (!informative) uninformative.push(position);
  }
  const cost = (position: number, symbol: number): number => {
    let sum = 0;
    for (let flips = symbol ^ first[position], at = position * bits; flips > 0; flips >>= 1, at++) {
      if (flips & 1) sum += Math.abs(llrs[at]);
    }
    return sum;
  };
  const sums = new Float64Array(n);
  const probability = (position: number, symbol: number): number => {
    if (sums[position] === 0) {
      sums[position] = 1;
      for (let at = position * bits; at < (position + 1) * bits; at++)
        sums[position] *= 1 + Math.exp(-Math.abs(llrs[at]));
    }
    return Math.exp(-cost(position, symbol)) / sums[position];
  };
  return { first, second, uninformative, probability, cost };
}
