import { checkOptions, checkQ } from '../arguments.js';
import type { CabRing } from '../curve/cab-ring.js';
import { hermitianCurve } from '../curve/hermitian/hermitian-curve.js';
import { workspaceOn } from '../linear/modulus.js';
import { definitionOn, OnePointCode } from './one-point-code.js';
import type { CommonCodeOptions } from './options.js';
import { COMMON_KEYS } from './options.js';
/** Give `q` and one of `m`, `k`, `distance` and `monomials`. */
export interface CodeOptions extends CommonCodeOptions {
  /** A prime power from 2 to 256. Symbols are from GF(q²). */
  q: number;
}

/** @internal */
export const HERMITIAN_KEYS = ['q', ...COMMON_KEYS];

/**
 * A one-point Hermitian code: the values, at the points of y^q + y = x^(q+1), of the functions with pole order at
 * most m.
 *
 * @example
 * ```js
 * import { HermitianCode } from 'hermitian-codes';
 *
 * const code = new HermitianCode({ q: 2, m: 4 });
 * [code.n, code.k, code.minimumDistance]; // → [8, 4, 4]
 * [...code.encode([3, 3, 1, 0])]; // → [3, 2, 2, 3, 0, 1, 3, 2]
 * ```
 */
export class HermitianCode extends OnePointCode {
  readonly q: number;

  constructor(options: CodeOptions) {
    checkOptions('the options of a code', options, HERMITIAN_KEYS);
    const q = checkQ(options.q);
    super(options, definitionOn(hermitianCurve(workspaceOn(q * q, options.modulus)).ring as CabRing, { q }, options));
    this.q = q;
  }
}
