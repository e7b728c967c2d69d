// Reduction modulo the functions that vanish at the points, to the span of the footprint.

import type { Basis } from '../../matrix/weights.js';
import type { PolyMatrix, SavedMatrix } from '../../poly/poly-matrix.js';
import {
  addMatrix,
  asRow,
  degreeRange,
  diagonal,
  entryAt,
  keepOnly,
  place,
  resized,
  restoreMatrix,
  rowRange,
  saveMatrix,
  trimmed,
  zeroMatrix,
} from '../../poly/poly-matrix.js';
import { multiply } from '../../poly/product.js';
import { NORMAL_FORM_DEGREES } from '../../thresholds.js';
import { coefficientAt, poleOrder } from '../functions.js';
import type { Ring } from '../ring.js';
import { Staircase } from '../staircase.js';

export class NormalForm {
  readonly footprint: Staircase;
  private readonly ring: Ring;
  private readonly ideal: SavedMatrix;
  /** No function in normal form has more coefficients. */
  private readonly length: number;
  /** Row j of fold number k is the normal form of yʲ times x^(length + excess), for an excess that doubles with k. */
  private readonly folds: SavedMatrix[] = [];

  /** Row j of the ideal's basis leads in column j. */
  constructor(ring: Ring, { matrix, leads }: Basis) {
    this.ring = ring;
    this.ideal = saveMatrix(ring.space, matrix);
    this.footprint = new Staircase(
      ring,
      leads.map(({ weight }) => ring.degreeOf(weight)),
    );
    this.length = Math.max(...this.footprint.lengths);
  }

  /** The normal form of each row. */
  of(functions: PolyMatrix): PolyMatrix {
    const { space } = this.ring;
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
    const { space, rank } = this.ring;
    this.folds[k] ??= space.scope(() => {
      const earlier = k === 0 ? diagonal(space, asRow(space.load([1]), 1), rank) : this.fold(k - 1);
      const shift = k === 0 ? this.length + NORMAL_FORM_DEGREES : NORMAL_FORM_DEGREES * 2 ** (k - 1);
      const shifted = zeroMatrix(space, rank, rank, earlier.length + shift);
      place(space, shifted, 0, 0, earlier, shift);
      return saveMatrix(space, k === 0 ? this.termByTerm(shifted) : this.of(shifted));
    });
    return restoreMatrix(space, this.folds[k]);
  }

  private termByTerm(functions: PolyMatrix): PolyMatrix {
    const { ring, footprint } = this;
    const { space, field, rank, yOrder } = ring;
    const ideal = restoreMatrix(space, this.ideal);
    const sizes = ring.orders.map((_, j) => space.ops.trimmedLength(entryAt(ideal, j, 0), ideal.length * rank));
    const result = resized(space, functions, Math.max(this.length, functions.length + yOrder));
    const lowest = Math.min(...footprint.ends);
    for (let row = 0; row < result.rows; row++) {
      for (let order = poleOrder(ring, rowRange(result, row)); order >= lowest; order--) {
        const j = ring.columnOf(order);
        const term = order < footprint.ends[j] ? 0 : coefficientAt(ring, result, row, order);
        if (term === 0) continue;
        const factor = field.neg(field.div(term, space.get(entryAt(ideal, j, j, footprint.lengths[j]))));
        space.ops.addScaled(
          entryAt(result, row, 0) + order - footprint.ends[j],
          entryAt(ideal, j, 0),
          factor,
          sizes[j],
        );
      }
    }
    return degreeRange(result, 0, this.length);
  }
}
