import { checkOptions, checkQ } from '../arguments.js';
import type { CabRing } from '../curve/cab-ring.js';
import { hermitianCurve } from '../curve/hermitian/hermitian-curve.js';
import { workspaceFor } from '../field/workspace.js';
import type { OnePointOptions } from './one-point-code.js';
import { OnePointCode } from './one-point-code.js';
import type { CommonCodeOptions } from './options.js';
import { COMMON_KEYS } from './options.js';
/** Give `q` and one of `m`, `k` and `distance`. */
export interface CodeOptions extends CommonCodeOptions {
  /** A prime power from 2 to 256. Symbols are from GF(q²). */
  q: number;
}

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
    checkOptions('the options of a code', options, ['q', ...COMMON_KEYS]);
    const q = checkQ(options.q);
    super(options, { ring: hermitianCurve(workspaceFor(q * q)).ring as CabRing, name: { q } });
    this.q = q;
  }
}

/** @internal */
export function buildCode(options: CodeOptions | OnePointOptions): OnePointCode {
  const { field, curve } = (options ?? {}) as Partial<OnePointOptions>;
  return (field ?? curve) === undefined
    ? new HermitianCode(options as CodeOptions)
    : new OnePointCode(options as OnePointOptions);
}
