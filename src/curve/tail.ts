// Division by a power of G as series in 1/x, which turns congruences modulo that power into ones modulo a power of x.
//
// For a modulus M of degree D and a function f of lower x-degree, the tail of f is the top of the series f·x^D / M. It has
// the same leading term as f. The tail of the received word, above pole order m, is a form of its syndromes.

import type { Workspace } from '../field/workspace.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { degreeRange, place, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply, multiplySparse } from '../poly/product.js';
import type { CurveFunction } from './free-module.js';

/** A power of G. */
export interface Modulus {
  readonly degree: number;
  /** Whether `reciprocal` has few terms that are not zero. */
  readonly sparse: boolean;
  /** Modulo the power `gap` of 1/x, the series of `reciprocal` is 1. So a tail of at most that length is just the top of f. */
  readonly gap: number;
  polynomial(): PolyMatrix;
  /** The first `count` terms of x^degree divided by the polynomial, the last term first. */
  reciprocal(count: number): PolyMatrix;
}

export interface Tail {
  /** The coefficients of x^low up to x^(D−1). It is empty if low ≥ D. */
  readonly row: CurveFunction;
  /** It may be negative. */
  readonly low: number;
}

/** The tail of f from x^low on. It may be a view. */
export function tailOf(space: Workspace, modulus: Modulus, f: CurveFunction, low: number): Tail {
  const length = Math.max(0, modulus.degree - low);
  if (length <= modulus.gap && low >= 0 && f.length >= modulus.degree)
    return { row: degreeRange(f, low, modulus.degree), low };
  const row = zeroMatrix(space, 1, f.columns, length);
  if (length === 0) return { row, low };
  const mark = space.mark();
  const from = Math.max(0, low);
  const product = (modulus.sparse ? multiplySparse : multiply)(
    space,
    modulus.reciprocal(length),
    degreeRange(f, from, modulus.degree),
  );
  place(space, row, 0, 0, degreeRange(product, modulus.degree - 1 - from, Infinity));
  space.release(mark);
  return { row, low };
}
