import { checkInteger, checkOptions } from '../arguments.js';
import type { HermitianCode } from '../families/hermitian-code.js';
import { countBits, range } from '../integers.js';
import { decodeToHalf } from '../key-equation/half-distance.js';
import type { LinearCode } from '../linear/linear-code.js';
import { parentOf, structureOf } from '../linear/linear-code.js';
import type { Likelihoods } from '../parent/likelihoods.js';
import type { Found, Reception } from '../parent/reception.js';
import { asItIs, errorPositions, keepFound, receive } from '../parent/reception.js';
import { ChaseBounds } from './chase-bounds.js';
import type { DecodeOptions, DecodeResult, Radius } from './decoder.js';
import type { SoftCandidate, SoftDecoder, SoftInput } from './soft.js';
import { decodeSoftly } from './soft.js';
import { radiusInParent } from './unique-decoder.js';

/** Each one more doubles the time. */
const MAX_POSITIONS = 24;

export interface ChaseOptions {
  /** The number P of least reliable positions, up to 24. The default is 8. */
  positions?: number;
}

/** @internal */
export const CHASE_KEYS = ['positions'] as const;

/** With `onlyLikeliest`, it may leave out the codewords that are proven less likely than one that it has. */
function search(likelihoods: Likelihoods, hard: Reception, positions: number, onlyLikeliest: boolean): Found[] {
  const { second, cost, uninformative } = likelihoods;
  const { code, values, erasures, ideal, progress } = hard;
  const { arrangement, space, curve } = code;
  const costs = Array.from(second, (symbol, position) => cost(position, symbol));
  const erased = new Set(uninformative);
  const ascending = range(0, costs.length)
    .filter((position) => !erased.has(position))
    .sort((a, b) => costs[a] - costs[b] || a - b);
  const weakest = ascending.slice(0, positions);
  const places = weakest.map((position) => arrangement.placeOf(position));
  const seconds = weakest.map((position) => arrangement.valueOf(position, second[position]));
  // A codeword's distance from the hard decisions, and the positions where the second choice takes one off or adds one.
  const known: { found: Found; distance: number; nearer: number; further: number }[] = [];
  // No other codeword lies within the radius of a word so near to one that is known.
  const room = Math.max(0, code.distance - 1 - erasures.length);
  const near = room - (room >> 1);
  const bounds = onlyLikeliest ? new ChaseBounds(likelihoods, hard, ascending) : undefined;
  for (let pattern = 0; pattern < 2 ** places.length; pattern++) {
    if (bounds?.excludes(pattern)) continue;
    if (
      known.some(
        ({ distance, nearer, further }) =>
          distance - countBits(pattern & nearer) + countBits(pattern & further) <= near,
      )
    )
      continue;
    progress?.(pattern / 2 ** places.length);
    const found = keepFound(hard, () => {
      const word = space.clone(values, curve.n);
      for (let i = 0; i < places.length; i++) if (pattern & (1 << i)) space.set(word + places[i], seconds[i]);
      const reception = receive(code, word, erasures, undefined, ideal);
      return asItIs(reception) ?? decodeToHalf(reception);
    });
    if (!found) continue;
    if (bounds?.provesLikeliest(found)) return [found];
    const maskOf = (choices: number[]): number =>
      places.reduce((mask, place, i) => mask | (space.get(found.codeword + place) === choices[i] ? 1 << i : 0), 0);
    known.push({
      found,
      distance: errorPositions(hard, found).length,
      nearer: maskOf(seconds),
      further: maskOf(places.map((place) => space.get(values + place))),
    });
  }
  return known.map(({ found }) => found);
}

/**
 * Chase decoding: decodes to half the distance each of the 2^P words that have the first or the second choice at the
 * P positions where those two are closest, and ranks what it finds by likelihood.
 *
 * @example
 * ```js
 * import { ChaseDecoder, HermitianCode } from 'hermitian-codes';
 *
 * // The zero word of a code that corrects one error, with three weak bits wrong.
 * const llrs = [-1, 5, -1, 5, 5, -1, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5];
 * const decoder = new ChaseDecoder(new HermitianCode({ q: 2, m: 4 }), { positions: 3 });
 * decoder.decode({ llrs }).candidates[0].errorPositions; // → [0, 1, 2]
 * ```
 */
export class ChaseDecoder<C extends LinearCode = HermitianCode> implements SoftDecoder<C> {
  readonly code: C;
  readonly positions: number;
  readonly radius: Radius;

  constructor(code: C, options: ChaseOptions = {}) {
    this.radius = radiusInParent(parentOf(code));
    checkOptions('the options of ChaseDecoder', options, CHASE_KEYS);
    this.code = code;
    this.positions = checkInteger(
      'positions',
      options.positions ?? Math.min(8, code.n),
      0,
      Math.min(MAX_POSITIONS, code.n),
    );
  }

  decode(input: SoftInput, options?: DecodeOptions): DecodeResult<SoftCandidate> {
    return decodeSoftly(this.code, input, options, (likelihoods, hard) =>
      search(likelihoods, hard, this.positions, false),
    );
  }
}

/** What `decode` gives, except that the candidates after the first may be missing. @internal */
export function chaseToLikeliest({ code, positions }: ChaseDecoder<LinearCode>, input: SoftInput): DecodeResult {
  // The bounds would take any codeword of the parent for one of the code.
  const { hasAll = false } = structureOf(code).known;
  return decodeSoftly(code, input, undefined, (likelihoods, hard) => search(likelihoods, hard, positions, hasAll));
}
