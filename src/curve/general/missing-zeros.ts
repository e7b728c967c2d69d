// The ideal of the zeros of G that are no points, as linear conditions on each fibre.
//
// A function vanishes on those zeros over α exactly if its product with every function that vanishes at the fibre's
// points is a multiple of x − α. That is a question about the algebra of dimension A that the ring is modulo x − α.

import type { Rows } from '../../field/elimination.js';
import type { Word } from '../../field/field.js';
import type { Vector } from '../../field/kernels.js';
import { nullSpace, rowReduce, zeroRows } from '../../field/linear-algebra.js';
import { range } from '../../integers.js';
import type { Basis } from '../../matrix/weights.js';
import { shifted } from '../../poly/composition.js';
import { asRow, strideFor } from '../../poly/poly-matrix.js';
import type { Curve } from '../curve.js';
import type { Ring } from '../ring.js';
import { submoduleOf } from '../vanishing.js';

/** The multiplication matrix of an element of that algebra. */
function multiplicationAt(ring: Ring, alpha: number, element: Vector): Rows {
  const { space, rank } = ring;
  const { at, stride } = shifted(space, ring.multiplicationMatrix(asRow(element, 1, rank)), alpha, 1);
  return { at, rows: rank, length: rank, stride };
}

export class MissingZeros {
  private readonly curve: Curve;
  private readonly valuesAt: (positions: readonly number[]) => Rows;
  /** The conditions of each fibre that is not whole. */
  private readonly conditions = new Map<number, Word>();

  /** The curve is that of the ring. `valuesAt` gives a row with the values of its basis for each position. */
  constructor(curve: Curve, valuesAt: (positions: readonly number[]) => Rows) {
    this.curve = curve;
    this.valuesAt = valuesAt;
  }

  /** The ideal of the missing zeros and of some ascending positions. */
  ideal(positions: readonly number[]): Basis {
    const { curve } = this;
    const { space, ring, rank, width, modulusOrder, n, ramified } = curve;
    const points = new Int32Array(modulusOrder - n + positions.length);
    const stride = strideFor(points.length);
    const residuals = space.allocate(rank * stride);
    const values = curve.basisAt(positions);
    let [site, taken] = [0, 0];
    // At a point that is not ramified, an erasure just adds the condition that the value is zero.
    const eraseBelow = (end: number): void => {
      let count = 0;
      for (; positions[taken + count] < end; count++) points[site + count] = curve.xAt(positions[taken + count]);
      space.ops.copyBlocks(residuals + site, stride, values + taken, positions.length, count, rank);
      site += count;
      taken += count;
    };
    for (let fibre = 0; fibre < width; fibre++) {
      const [first, end] = [curve.fibreStart(fibre), curve.fibreStart(fibre + 1)];
      if (end - first === rank) continue;
      eraseBelow(first);
      const erased = positions.slice(taken, taken + rank).filter((position) => position < end);
      const hasRamified = erased.some((position) => ramified.has(position));
      space.scope(() => {
        const kept = hasRamified ? range(first, end).filter((position) => !erased.includes(position)) : undefined;
        const part = kept ? this.conditionsWithout(kept, curve.xAt(first)) : this.conditionsOf(fibre);
        space.ops.transpose(residuals + site, stride, part.at, part.stride, part.rows, rank);
        points.fill(curve.xAt(first), site, site + part.rows);
        site += part.rows;
      });
      if (hasRamified) taken += erased.length;
    }
    eraseBelow(n);
    space.release(values);
    return submoduleOf(ring, residuals, { points, layers: [1], residuals, stride });
  }

  /**
   * Writes an element that generates the ideal of one fibre modulo x − α. That ideal is a sum of lines, one for each
   * point, and multiplying by the point's Lagrange function projects it onto that line.
   */
  writeGenerator(target: Vector, fibre: number, lagrange: Rows): void {
    const { space, ring, rank } = this.curve;
    const alpha = this.curve.xAt(this.curve.fibreStart(fibre));
    const ideal = nullSpace(space, this.conditionsOf(fibre));
    for (let point = 0; point < lagrange.rows; point++) {
      const projection = multiplicationAt(ring, alpha, lagrange.at + point * lagrange.stride);
      const image = space.allocate(rank);
      for (let row = 0; space.ops.trimmedLength(image, rank) === 0; row++)
        space.addProduct(image, ideal.at + row * ideal.stride, projection.at, projection.stride, rank, rank);
      space.ops.addScaled(target, image, 1, rank);
    }
  }

  private conditionsOf(fibre: number): Rows {
    const { space, rank } = this.curve;
    const positions = range(this.curve.fibreStart(fibre), this.curve.fibreStart(fibre + 1));
    const rows = rank - positions.length;
    if (rows > 0 && !this.conditions.has(fibre)) {
      const { at, stride } = this.conditionsWithout(positions, this.curve.xAt(positions[0]));
      space.ops.copyBlocks(at, rank, at, stride, rank, rows);
      this.conditions.set(fibre, space.read(at, rows * rank));
    }
    return { at: space.load(this.conditions.get(fibre) ?? []), rows, length: rank, stride: rank };
  }

  /** The conditions for vanishing on all the zeros of x − α but one at each of these positions. */
  private conditionsWithout(kept: readonly number[], alpha: number): Rows {
    const { space, ring, rank } = this.curve;
    const vanishing = nullSpace(space, this.valuesAt(kept));
    const conditions = zeroRows(space, 2 * rank, rank);
    // The first few of the functions that vanish at the points generate them all.
    for (let row = 0, found = 0; found < vanishing.rows; row++) {
      space.scope(() => {
        const product = multiplicationAt(ring, alpha, vanishing.at + row * vanishing.stride);
        space.ops.transpose(
          conditions.at + rank * conditions.stride,
          conditions.stride,
          product.at,
          product.stride,
          rank,
          rank,
        );
      });
      found = rowReduce(space, conditions).length;
    }
    return { ...conditions, rows: vanishing.rows };
  }
}
