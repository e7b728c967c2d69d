// Lower bounds on the cost of the codewords that Chase decoding has yet to find, for callers that want only the likeliest.
// A codeword's cost is the sum of `Likelihoods.cost` over its positions. `ascending` has the unerased positions by the cost of
// their second choice, and bit i of a pattern puts the second choice at `ascending[i]`.

import type { Likelihoods } from '../parent/likelihoods.js';
import type { Found, Reception } from '../parent/reception.js';
import { errorPositions } from '../parent/reception.js';

/** Costs are compared with this margin, which covers their rounding. */
const MARGIN = 1 + 1e-9;

function thirdCost({ first, second, cost }: Likelihoods, size: number, position: number): number {
  let least = Infinity;
  for (let symbol = 0; symbol < size; symbol++)
    if (symbol !== first[position] && symbol !== second[position]) least = Math.min(least, cost(position, symbol));
  return least;
}

/** The likeliest codeword found so far. `errors` has its symbols where they are not the first choice, by position. */
interface Best {
  readonly cost: number;
  readonly errors: Map<number, number>;
}

/** A position at which a codeword can differ from a test word. `bit` is its bit in the patterns, or 0. */
interface Departure {
  readonly cost: number;
  readonly bit: number;
  readonly isErrorOfBest: boolean;
}

export class ChaseBounds {
  private readonly likelihoods: Likelihoods;
  private readonly hard: Reception;
  private readonly ascending: readonly number[];
  private best: Best | undefined;
  /** By a pattern's highest bit, and then by cost. */
  private departures: Departure[][] = [];

  constructor(likelihoods: Likelihoods, hard: Reception, ascending: readonly number[]) {
    this.likelihoods = likelihoods;
    this.hard = hard;
    this.ascending = ascending;
  }

  /**
   * Takes note of a codeword, and returns whether it is likelier than all others. Any other differs from it in d positions.
   * Apart from this one's errors and the erasures, it costs there at least the second choice.
   */
  provesLikeliest(found: Found): boolean {
    const { hard } = this;
    const { arrangement, distance, space, curve } = hard.code;
    if (!arrangement.admits(found.codeword, curve.n)) return false;
    const errors = new Map<number, number>();
    let cost = 0;
    for (const position of arrangement.positionsOf(errorPositions(hard, found))) {
      const symbol = arrangement.symbolOf(position, space.get(found.codeword + arrangement.placeOf(position)));
      errors.set(position, symbol);
      cost += this.likelihoods.cost(position, symbol);
    }
    if (!this.best || cost < this.best.cost) [this.best, this.departures] = [{ cost, errors }, []];
    const others = this.ascending
      .slice(0, distance)
      .filter((position) => !errors.has(position))
      .slice(0, Math.max(0, distance - errors.size - hard.erasures.length));
    return cost * MARGIN < others.reduce((sum, position) => sum + this.secondCost(position), 0);
  }

  /**
   * Whether a pattern can be left out. Let t be the radius. A candidate with t + j errors has the second choice at j or more
   * of the patterns' positions, and the pattern of the lowest j of them finds it. So a pattern is needed only for codewords
   * that follow it and differ from its test word in exactly t positions, with no second choice below its highest bit.
   * If the best codeword differs from the test word in δ positions, at least d − erasures − δ of those t lie elsewhere.
   */
  excludes(pattern: number): boolean {
    const { best, ascending, likelihoods } = this;
    if (!best) return false;
    const room = Math.max(1, this.hard.code.distance - this.hard.erasures.length);
    const highest = 31 - Math.clz32(pattern);
    let [least, delta] = [0, best.errors.size];
    for (let bit = 0; bit <= highest; bit++) {
      if (!(pattern & (1 << bit))) continue;
      const position = ascending[bit];
      const symbol = best.errors.get(position);
      least += this.secondCost(position);
      delta += symbol === undefined ? 1 : symbol === likelihoods.second[position] ? -1 : 0;
    }
    let missing = (room - 1) >> 1;
    let shared = missing - (room - delta);
    if (shared < 0) return true;
    this.departures[highest] ??= this.departuresFor(best, highest);
    for (const { cost, bit, isErrorOfBest } of this.departures[highest]) {
      if (missing === 0) break;
      if (pattern & bit || (isErrorOfBest && shared-- <= 0)) continue;
      least += cost;
      missing--;
    }
    return best.cost * MARGIN < least;
  }

  private secondCost(position: number): number {
    return this.likelihoods.cost(position, this.likelihoods.second[position]);
  }

  private departuresFor({ errors }: Best, highest: number): Departure[] {
    const { size } = this.hard.code.alphabet.field;
    return this.ascending
      .map((position, i) => ({
        cost: i < highest ? thirdCost(this.likelihoods, size, position) : this.secondCost(position),
        bit: i <= highest ? 1 << i : 0,
        isErrorOfBest: errors.has(position),
      }))
      .sort((a, b) => a.cost - b.cost);
  }
}
