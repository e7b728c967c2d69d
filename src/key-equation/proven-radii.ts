// What theorems say of the key equations: the radius that they guarantee, and the one past which they must fail.

import { choose } from '../integers.js';
import type { CurveCode, Degrees } from '../parent/curve-code.js';

/** A number of words with the parameters of their equations. */
export interface Shape extends Degrees {
  readonly depth: number;
}

/**
 * The greatest ℓ up to the given one whose equation says anything new. The powers of a symbol repeat, and every function modulo Gˢ has a pole order below that of
 * Gˢ plus 2g.
 */
export function usefulEll({ curve: { field, n, genus }, m }: CurveCode, { s, ell }: Degrees): number {
  return Math.max(s, Math.min(ell, s * (field.size - 1), m === 0 ? ell : Math.floor((s * n + 2 * genus - 2) / m)));
}

/** ⌊τ⌋ of Puchinger, Rosenkilde and Bouw, which for one word and s = 1 is the paper's τ_Pow(ℓ) of Proposition 30. It ignores the gaps. */
export function publishedRadius({ curve: { n }, m }: CurveCode, { depth: h, s, ell }: Shape): number {
  const all = choose(h + ell, h);
  const lost = s * choose(h + s - 1, h) - h * choose(h + s - 1, h + 1);
  return Math.floor(((h + 1) * (n * (s * all - lost) - all + 1) - h * ell * m * all) / ((h + 1) * s * all));
}

/** The errors that the key equation corrects wherever they lie (the paper's Proposition 28). */
export function guaranteedByKeyEquation({ curve, m }: CurveCode): number {
  return Math.max(0, (curve.n - m - 1 - curve.genus) >> 1);
}
