import { checkChoice, checkDegrees, checkInteger, checkOptions } from '../arguments.js';
import type { HermitianCode } from '../families/hermitian-code.js';
import { expectedByKeyEquations } from '../key-equation/expected-radius.js';
import { bestEll, powerBytes } from '../key-equation/memory.js';
import { guaranteedByKeyEquation } from '../key-equation/proven-radii.js';
import { searchByKeyEquations } from '../key-equation/search.js';
import type { LinearCode } from '../linear/linear-code.js';
import { parentOf } from '../linear/linear-code.js';
import type { PowerMinimiser } from '../matrix/minimisers.js';
import { POWER_MINIMISERS } from '../matrix/minimisers.js';
import { checkMemory } from '../parent/memory.js';
import type { SyndromeResult } from './decoder.js';
import {
  type DecodeOptions,
  type DecodeResult,
  type Decoder,
  decodeSyndromeWith,
  decodeWith,
  type Radius,
  radiusOn,
} from './decoder.js';

export interface PowerOptions {
  /** The multiplicity, 1 by default. A greater one reaches further, at low and middle rates, and costs more. */
  s?: number;
  /** The number ℓ of key equations, at least `s`. By default, the least with the largest radius τ_Pow. */
  ell?: number;
  minimiser?: PowerMinimiser;
}

/** @internal */
export const POWER_KEYS = ['s', 'ell', 'minimiser'] as const;

/**
 * Power decoding: solves ℓ key equations at once, one for each power of the received word. At low and at high
 * rates that corrects random errors past half the minimum distance. It returns at most one candidate.
 *
 * @example
 * ```js
 * import { HermitianCode, PowerDecoder } from 'hermitian-codes';
 *
 * const decoder = new PowerDecoder(new HermitianCode({ q: 4, m: 15 }));
 * decoder.ell; // → 2
 * decoder.radius; // → { guaranteed: 21, expected: 27 }
 * ```
 */
export class PowerDecoder<C extends LinearCode = HermitianCode> implements Decoder<C> {
  readonly code: C;
  readonly s: number;
  readonly ell: number;
  readonly minimiser: PowerMinimiser;
  readonly radius: Radius;

  /** Throws a `RangeError` if decoding would not fit in memory. */
  constructor(code: C, options: PowerOptions = {}) {
    const internals = parentOf(code);
    checkOptions('the options of PowerDecoder', options, POWER_KEYS);
    this.code = code;
    this.minimiser = checkChoice('minimiser', options.minimiser ?? 'auto', POWER_MINIMISERS);
    const s = checkInteger('s', options.s ?? 1, 1);
    const { ell } = checkDegrees(s, options.ell === undefined ? bestEll(internals, s, this.minimiser) : options.ell);
    this.s = s;
    this.ell = ell;
    checkMemory(
      `Power decoding with n = ${code.n}, m = ${internals.m}, s = ${s}, ell = ${ell} and minimiser ${this.minimiser}`,
      powerBytes(internals, { depth: 1, s, ell }, this.minimiser),
    );
    this.radius = radiusOn(
      code,
      guaranteedByKeyEquation(internals),
      expectedByKeyEquations(internals, { depth: 1, s, ell }),
    );
  }

  decode(received: ArrayLike<number>, options?: DecodeOptions): DecodeResult {
    return decodeWith(
      this.code,
      received,
      options,
      (reception) => searchByKeyEquations([reception], this, this.minimiser) ?? [],
    );
  }

  /** The error that `decode` finds in any word with this `code.syndrome()`. For the syndromes of your own matrix, see `withChecks`. */
  decodeSyndrome(syndrome: ArrayLike<number>, options?: Pick<DecodeOptions, 'onProgress'>): SyndromeResult {
    return decodeSyndromeWith(this, syndrome, options);
  }
}
