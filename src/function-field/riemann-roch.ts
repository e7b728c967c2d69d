// From the terms of a divisor to its positive and its negative part, as ideals of the ring at the pivot.

import type { DivisorParts } from '../curve/evaluation.js';
import type { CurveFunction, Term } from '../curve/free-module.js';
import { fromTerms } from '../curve/free-module.js';
import type { Ring } from '../curve/ring.js';
import { colonIdeal, generatedBy, idealOfPoint, powerOfIdeal, productOf, sumOf } from '../curve/submodules.js';
import type { Basis } from '../matrix/weights.js';
import { codimension, unitBasis } from '../matrix/weights.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { addMatrix, keepOnly, resized, rowRange, trimmed, zeroMatrix } from '../poly/poly-matrix.js';
import { iterates } from '../poly/polynomials.js';
import type { Divisor, Zeros } from './divisor.js';
import type { PivotRing } from './function-field.js';
import { totalDegree } from './function-field.js';
import type { Functions } from './model.js';

/** Z^degree · f(X/Z, Y/Z), by Horner's rule in X. */
function homogenised(ring: Ring, coordinates: PolyMatrix, polynomial: readonly Term[], degree: number): CurveFunction {
  const { space, rank } = ring;
  const [x, y, z] = [0, 1, 2].map((row) => trimmed(space, rowRange(coordinates, row)));
  const powers = (f: CurveFunction, count: number): CurveFunction[] =>
    iterates(ring.monomial(0, 0), count, (power) => ring.multiply(power, f));
  const [ys, zs] = [
    powers(
      y,
      polynomial.reduce((most, { j }) => Math.max(most, j), 0),
    ),
    powers(z, degree),
  ];
  const mark = space.mark();
  let sum = zeroMatrix(space, 1, rank, 0);
  for (let power = degree; power >= 0; power--) {
    sum = ring.multiply(sum, x);
    for (const { j, coefficient } of polynomial.filter(({ i }) => i === power)) {
      const term = ring.multiply(zs[degree - power - j], ys[j]);
      sum = resized(space, sum, Math.max(sum.length, term.length));
      addMatrix(space, sum, term, coefficient);
    }
    sum = keepOnly(space, mark, trimmed(space, sum));
  }
  return sum;
}

/** The ideal of the affine zeros, other than the pivot, that some polynomials share. */
function idealOfZeros(ring: Ring, coordinates: Functions, { polynomials, refuse }: Zeros): Basis {
  const { space, rank, weights } = ring;
  const rows = fromTerms(space, coordinates, rank);
  const degree = Math.max(...polynomials.map(totalDegree));
  const values = polynomials
    .map((polynomial) => homogenised(ring, rows, polynomial, degree))
    .filter(({ length }) => length > 0);
  if (values.length === 0) refuse('these zeros are the whole curve');
  // X, Y and Z may have common zeros, which the polynomials inherit. The other zeros of Z are the places at infinity.
  const common = generatedBy(
    ring,
    [0, 1, 2].map((row) => rowRange(rows, row)),
  );
  const atInfinity = colonIdeal(ring, ring, generatedBy(ring, [rowRange(rows, 2)]), common);
  let ideal = colonIdeal(ring, ring, generatedBy(ring, values), powerOfIdeal(ring, common, degree));
  for (let shared = sumOf(ring, ideal, atInfinity); codimension(shared, weights) > 0; ) {
    ideal = colonIdeal(ring, ring, ideal, shared);
    shared = sumOf(ring, ideal, productOf(ring, shared, ring, shared));
  }
  return ideal;
}

export function divisorParts(
  { ring, pointOf, coordinates }: PivotRing,
  pivot: number,
  { named, zeros, support }: Divisor,
  progress: (fraction: number) => void,
): DivisorParts {
  const { space, weights } = ring;
  const terms: [ideal: () => Basis, multiple: number][] = [
    ...[...named]
      .filter(([place]) => place !== pivot)
      .map(([place, multiple]): [() => Basis, number] => [() => idealOfPoint(ring, pointOf(place)), multiple]),
    ...zeros.map((term): [() => Basis, number] => [() => idealOfZeros(ring, coordinates(), term), term.multiple]),
  ];
  const productWithSign = (sign: number): Basis => {
    const mark = space.mark();
    let product = unitBasis(space, weights);
    for (const [index, [ideal, multiple]] of terms.entries()) {
      if (multiple * sign <= 0) continue;
      progress((1 - sign) / 4 + index / (2 * terms.length));
      const { matrix, leads } = productOf(ring, product, ring, powerOfIdeal(ring, ideal(), multiple * sign));
      product = { matrix: keepOnly(space, mark, matrix), leads };
    }
    return product;
  };
  const [positive, negative] = [1, -1].map(productWithSign);
  return {
    degree: (support.get(pivot) ?? 0) + codimension(positive, weights) - codimension(negative, weights),
    positive,
    negative,
  };
}
