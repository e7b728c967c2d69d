// Reduction modulo the functions that vanish at the points, to the span of the footprint.

import { divide } from '../../matrix/division.js';
import type { Basis, SavedBasis } from '../../matrix/weights.js';
import { restoreBasis, saveBasis } from '../../matrix/weights.js';
import type { PolyMatrix, SavedMatrix } from '../../poly/poly-matrix.js';
import {
  addMatrix,
  constant,
  degreeRange,
  diagonal,
  keepOnly,
  place,
  resized,
  restoreMatrix,
  saveMatrix,
  trimmed,
  zeroMatrix,
} from '../../poly/poly-matrix.js';
import { multiply } from '../../poly/product.js';
import { NORMAL_FORM_DEGREES } from '../../thresholds.js';
import type { Module } from '../ring.js';
import { Staircase } from '../staircase.js';

export class NormalForm {
  readonly footprint: Staircase;
  private readonly module: Module;
  private readonly ideal: SavedBasis;
  /** No function in normal form has more coefficients. */
  private readonly length: number;
  /** Row j of fold number k is the normal form of bⱼ times x^(length + excess), for an excess that doubles with k. */
  private readonly folds: SavedMatrix[] = [];

  /** `ideal` has the functions that vanish at the points. Its row j leads in column j. */
  constructor(module: Module, ideal: Basis) {
    this.module = module;
    this.ideal = saveBasis(module.space, ideal);
    this.footprint = new Staircase(
      module,
      ideal.leads.map(({ weight }) => module.degreeOf(weight)),
    );
    this.length = Math.max(...this.footprint.lengths);
  }

  /** The normal form of each row. A long row is first folded in halves by products, as in a fast remainder. */
  of(functions: PolyMatrix): PolyMatrix {
    const { space } = this.module;
    const mark = space.mark();
    let rest = trimmed(space, functions);
    while (rest.length > this.length + NORMAL_FORM_DEGREES) {
      const k = Math.ceil(Math.log2((rest.length - this.length) / NORMAL_FORM_DEGREES)) - 1;
      const cut = this.length + NORMAL_FORM_DEGREES * 2 ** k;
      const folded = resized(space, rest, cut);
      addMatrix(space, folded, multiply(space, degreeRange(rest, cut, Infinity), this.fold(k)));
      rest = trimmed(space, folded);
    }
    return keepOnly(space, mark, this.termByTerm(rest));
  }

  private fold(k: number): PolyMatrix {
    const { space, rank } = this.module;
    this.folds[k] ??= space.scope(() => {
      const earlier = k === 0 ? diagonal(space, constant(space, 1), rank) : this.fold(k - 1);
      const shift = k === 0 ? this.length + NORMAL_FORM_DEGREES : NORMAL_FORM_DEGREES * 2 ** (k - 1);
      const shifted = zeroMatrix(space, rank, rank, earlier.length + shift);
      place(space, shifted, 0, 0, earlier, shift);
      return saveMatrix(space, k === 0 ? this.termByTerm(shifted) : this.of(shifted));
    });
    return restoreMatrix(space, this.folds[k]);
  }

  private termByTerm(functions: PolyMatrix): PolyMatrix {
    const { space, weights } = this.module;
    return divide(space, functions, restoreBasis(space, this.ideal), weights).remainder;
  }
}
