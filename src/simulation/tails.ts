// Tails of distributions, with a small relative error down to the least numbers that a double holds. The packages that have
// these either take the tail as 1 less the rest, or install hundreds of others.

import jStat from 'jstat';

/** The probability that a standard Gaussian number exceeds x ≥ 0. */
export function gaussianTail(x: number): number {
  const density = Math.exp(-(x * x) / 2) / Math.sqrt(2 * Math.PI);
  if (x < 2) {
    let sum = 0;
    for (let term = x, i = 3; sum + term > sum; term *= (x * x) / i, i += 2) sum += term;
    return 0.5 - density * sum;
  }
  // Laplace's continued fraction.
  let rest = x;
  for (let i = 200; i > 0; i--) rest = x + i / rest;
  return density / rest;
}

/** The probability of at least one among `count` independent events. */
export const anyOf = (count: number, probability: number): number => -Math.expm1(count * Math.log1p(-probability));

const logChoose = (top: number, bottom: number): number =>
  jStat.gammaln(top + 1) - jStat.gammaln(bottom + 1) - jStat.gammaln(top - bottom + 1);

/** The probability of more than `most` among n independent events. */
export const binomialTail = (n: number, probability: number, most: number): number =>
  Math.exp(logBinomialTail(n, probability, most));

/** Its logarithm. It adds the terms outwards from the greatest. */
export function logBinomialTail(n: number, probability: number, most: number): number {
  if (most < 0 || most >= n) return most < 0 ? 0 : -Infinity;
  if (probability === 0 || probability === 1) return Math.log(probability);
  const odds = probability / (1 - probability);
  const peak = Math.max(most + 1, Math.floor(n * probability));
  let sum = 1;
  for (let j = peak, term = 1; j < n && term > 1e-18; j++, sum += term) term *= ((n - j) / (j + 1)) * odds;
  for (let j = peak, term = 1; j > most + 1 && term > 1e-18; j--, sum += term) term *= j / (n - j + 1) / odds;
  const log = logChoose(n, peak) + peak * Math.log(probability) + (n - peak) * Math.log1p(-probability);
  return Math.min(0, log + Math.log(sum));
}

/** The probabilities that more than `most` of some wrong positions lie outside as many random erasures among n, and that they do not. */
function unerasedTails(n: number, wrong: number, erasures: number, most: number): [more: number, rest: number] {
  const sums: [number, number] = [0, 0];
  for (let hidden = Math.max(0, erasures + wrong - n); hidden <= Math.min(erasures, wrong); hidden++)
    sums[wrong - hidden > most ? 0 : 1] += Math.exp(
      logChoose(wrong, hidden) + logChoose(n - wrong, erasures - hidden) - logChoose(n, erasures),
    );
  return sums;
}

/** A chain of bursts as one word sees it. Each probability is given with its complement, since 1 less a double loses a tiny one. */
export interface BurstChain {
  /** The shares of the symbols that lie in bursts, and outside them. */
  readonly share: number;
  readonly calmShare: number;
  /** From one symbol of the word to the next: the probabilities of entering a burst or not, and of leaving one or not. */
  readonly starts: number;
  readonly staysCalm: number;
  readonly ends: number;
  readonly goesOn: number;
}

/** Probabilities are scaled so that none that matters is subnormal, which would be slow. */
const SCALE = 1e200;
const LIFT = 1e20;
const NEGLIGIBLE = 1e-140;

/**
 * The probability of more than `most` unerased errors among n symbols of a chain of bursts, with errors of this `probability`
 * between the bursts. It follows the distribution of the state and of the number of wrong symbols, from symbol to symbol.
 * It also gives the logarithm of the probability of no more errors than that.
 */
export function burstTail(
  n: number,
  probability: number,
  chain: BurstChain,
  erasures: number,
  most: number,
): { tail: number; logRest: number } {
  if (most < 0) return { tail: 1, logRest: -Infinity };
  const { share, calmShare, starts, staysCalm, ends, goesOn } = chain;
  const top = Math.min(n, most + erasures);
  const [outside, inside] = [new Float64Array(top + 1), new Float64Array(top + 1)];
  [outside[0], inside[0]] = [SCALE * calmShare, SCALE * share];
  // Once nearly all has passed `top`, what is left is scaled up again, by the factor e^lift in all.
  let [beyond, lift] = [0, 0];
  for (let i = 0; i < n; i++) {
    beyond += (probability * outside[top] + inside[top]) * Math.exp(-lift);
    let left = 0;
    for (let wrong = Math.min(top, i + 1); wrong >= 0; wrong--) {
      const calm = (1 - probability) * outside[wrong] + (wrong > 0 ? probability * outside[wrong - 1] : 0);
      const bursting = wrong > 0 ? inside[wrong - 1] : 0;
      const isKept = calm + bursting > NEGLIGIBLE;
      outside[wrong] = isKept ? staysCalm * calm + ends * bursting : 0;
      inside[wrong] = isKept ? starts * calm + goesOn * bursting : 0;
      left += calm + bursting;
    }
    if (left === 0 || left > SCALE / LIFT) continue;
    for (const masses of [outside, inside]) masses.set(masses.map((mass) => mass * LIFT));
    lift += Math.log(LIFT);
  }
  let rest = 0;
  for (let wrong = 0; wrong <= top; wrong++) {
    const mass = outside[wrong] + inside[wrong];
    const [more, fewer] = wrong > most && mass > 0 ? unerasedTails(n, wrong, erasures, most) : [0, 1];
    beyond += mass * more * Math.exp(-lift);
    rest += mass * fewer;
  }
  return { tail: Math.min(1, beyond / SCALE), logRest: Math.log(rest / SCALE) - lift };
}
