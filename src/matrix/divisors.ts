// Spans over F[x], and what follows from them for polynomials: greatest common divisors, exact quotients and radicals.

import type { Workspace } from '../field/workspace.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { degreeRange, entryAt, keepOnly, resized, stacked, trimmed, zeroMatrix } from '../poly/poly-matrix.js';
import { derivativeOf } from '../poly/polynomials.js';
import { multiply, timesPolynomial } from '../poly/product.js';
import { reciprocal } from '../poly/series.js';
import { muldersStorjohann } from './mulders-storjohann.js';
import type { Basis, Weights } from './weights.js';

/** The weights under which a row weighs its degree. */
export function byDegree(columns: number): Weights {
  return { step: 1, columns: new Array<number>(columns).fill(0) };
}

/** A reduced basis of the rows of all the parts. */
export function rowSpan(space: Workspace, parts: readonly PolyMatrix[], weights = byDegree(parts[0].columns)): Basis {
  const mark = space.mark();
  const { matrix, leads } = muldersStorjohann(space, stacked(space, parts), weights);
  return { matrix: keepOnly(space, mark, matrix), leads };
}

/** Each entry over a polynomial that divides it. */
export function exactQuotient(space: Workspace, matrix: PolyMatrix, polynomial: PolyMatrix): PolyMatrix {
  const divisor = trimmed(space, polynomial);
  const top = degreeRange(trimmed(space, matrix), divisor.length - 1, Infinity);
  if (top.length === 0) return top;
  return degreeRange(timesPolynomial(space, reciprocal(space, divisor, top.length), top), top.length - 1, Infinity);
}

/** Up to a constant factor. The polynomials must not all be zero. */
export function gcdOf(space: Workspace, polynomials: readonly PolyMatrix[]): PolyMatrix {
  return rowSpan(space, polynomials).matrix;
}

/** The matrices M₀, …, M_(count−1) with M = Σ xʳ·Mᵣ^p entry by entry, where r runs up to p − 1. */
export function pthRoots(space: Workspace, matrix: PolyMatrix, count = space.field.characteristic): PolyMatrix[] {
  const { field } = space;
  const { rows, columns, length } = matrix;
  const p = field.characteristic;
  const roots = resized(space, matrix, p * Math.ceil(length / p));
  for (let row = 0; row < rows && field.degree > 1; row++) {
    const at = entryAt(roots, row, 0);
    space.write(
      at,
      space.read(at, length * columns).map((symbol) => field.pow(symbol, field.size / p)),
    );
  }
  return Array.from({ length: count }, (_, r) => {
    const part = zeroMatrix(space, rows, columns, roots.length / p);
    for (let row = 0; row < rows; row++)
      space.ops.copyBlocks(
        entryAt(part, row, 0),
        columns,
        entryAt(roots, row, 0, r),
        p * columns,
        columns,
        part.length,
      );
    return part;
  });
}

/** The product of the distinct irreducible factors of a polynomial. */
export function radicalOf(space: Workspace, given: PolyMatrix): PolyMatrix {
  const polynomial = trimmed(space, given);
  if (polynomial.length === 1) return polynomial;
  const derivative = trimmed(space, derivativeOf(space, polynomial));
  if (derivative.length === 0) return radicalOf(space, pthRoots(space, polynomial, 1)[0]);
  // This leaves the factors whose multiplicity p does not divide. The others all divide the repeated part.
  const repeated = gcdOf(space, [polynomial, derivative]);
  const simple = exactQuotient(space, polynomial, repeated);
  const others = radicalOf(space, repeated);
  return exactQuotient(space, multiply(space, simple, others), gcdOf(space, [simple, others]));
}
