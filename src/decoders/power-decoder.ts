import { checkChoice, checkInteger, checkOptions } from '../arguments.js';
import { type HermitianCode, internalsOf } from '../code/hermitian-code.js';
import { checkMemory } from '../code/minimisers.js';
import { POWER_MINIMISERS, type PowerMinimiser } from '../key-equation/key-equations.js';
import { bestEll, powerBytes, powerRadius, usefulEll } from '../key-equation/parameters.js';
import { searchByKeyEquations } from '../key-equation/search.js';
import { type DecodeOptions, type DecodeResult, type Decoder, decodeWith, type Radius } from './decoder.js';

export interface PowerOptions {
  /** The number ℓ of key equations. By default, the least with the largest expected radius. */
  ell?: number;
  minimiser?: PowerMinimiser;
}

/**
 * Power decoding: solves ℓ key equations at once, one for each power of the received word. At low rates that
 * corrects random errors past half the minimum distance. It returns at most one candidate.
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
export class PowerDecoder implements Decoder {
  readonly code: HermitianCode;
  readonly ell: number;
  readonly minimiser: PowerMinimiser;
  readonly radius: Radius;

  /** Throws a `RangeError` if decoding would not fit in memory. */
  constructor(code: HermitianCode, options: PowerOptions = {}) {
    const internals = internalsOf(code);
    checkOptions('the options of PowerDecoder', options, ['ell', 'minimiser']);
    this.code = code;
    this.minimiser = checkChoice('minimiser', options.minimiser ?? 'auto', POWER_MINIMISERS);
    this.ell = options.ell === undefined ? bestEll(internals, this.minimiser) : checkInteger('ell', options.ell, 1);
    checkMemory(
      `Power decoding with q = ${code.q}, m = ${code.m}, ell = ${this.ell} and minimiser ${this.minimiser}`,
      powerBytes(internals, usefulEll(internals, this.ell), this.minimiser),
    );
    this.radius = powerRadius(internals, this.ell);
  }

  decode(received: ArrayLike<number>, options?: DecodeOptions): DecodeResult {
    const code = internalsOf(this.code);
    return decodeWith(code, received, options, (reception) => {
      const found = searchByKeyEquations(reception, usefulEll(code, this.ell), this.minimiser);
      return found ? [found] : [];
    });
  }
}
