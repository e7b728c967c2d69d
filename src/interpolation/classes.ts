// The interpolant basis of a Q(z), by classes of powers of z where the multiplicity s is a power of the characteristic.
//
// The first layer of conditions says that (z − r)ˢ = zˢ − rˢ divides Q at each point. That splits into one condition for
// each class of the exponents modulo s, so into s problems with an s-th of the rows each. Only the other layers need
// all rows together.

import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { interpolantBasis } from '../matrix/interpolant-basis.js';
import type { Wanted } from '../matrix/iteration.js';
import { applyAtSites, type PointConditions } from '../matrix/point-conditions.js';
import type { Basis, Progress, Weights } from '../matrix/weights.js';
import { entryAt, firstColumns, keepOnly, type PolyMatrix, place, trimmed, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { prefersClasses } from '../thresholds.js';

/** About this share of the time goes to the classes. */
const CLASSES_SHARE = 0.4;

interface PowerClass {
  /** The first row of each power of z in it. */
  readonly firsts: readonly number[];
  readonly basis: Basis;
}

/** Imposes the first layer on the class of z^residue, and updates its rows of the other layers. */
function solveClass(
  space: Workspace,
  rank: number,
  conditions: PointConditions,
  { step, columns }: Weights,
  residue: number,
  progress?: Progress,
): PowerClass {
  const { points, layers, residuals, stride } = conditions;
  const firsts = range(0, columns.length / rank)
    .filter((power) => power % layers.length === residue)
    .map((power) => rank * power);
  const size = rank * stride;
  const mark = space.mark();
  const own = space.reserve(firsts.length * size);
  const gather = (): void => {
    for (const [i, first] of firsts.entries()) space.ops.copy(own + i * size, residuals + first * stride, size);
  };
  // On this class, the Hasse derivative of that order is the value of its part of Q.
  gather();
  const basis = interpolantBasis(
    space,
    { points, layers: [1], residuals: own + residue * points.length, stride },
    { step, columns: firsts.flatMap((first) => columns.slice(first, first + rank)) },
    { progress },
  );
  gather();
  space.scope(() => applyAtSites(space, { ...conditions, residuals: own }, basis.matrix, 0, points.length, 1));
  for (const [i, first] of firsts.entries()) space.ops.copy(residuals + first * stride, own + i * size, size);
  return { firsts, basis: { matrix: keepOnly(space, mark, basis.matrix), leads: basis.leads } };
}

/** `rows` times the bases of the classes. */
function timesClasses(space: Workspace, rank: number, rows: PolyMatrix, classes: readonly PowerClass[]): PolyMatrix {
  const block = (matrix: PolyMatrix, column: number): PolyMatrix =>
    firstColumns(space, { ...matrix, at: entryAt(matrix, 0, column) }, rank);
  const longest = Math.max(...classes.map(({ basis }) => basis.matrix.length));
  const product = zeroMatrix(space, rows.rows, rows.columns, rows.length + longest - 1);
  for (const { firsts, basis } of classes) {
    space.scope(() => {
      const shares = zeroMatrix(space, rows.rows, basis.matrix.rows, rows.length);
      for (const [i, first] of firsts.entries()) place(space, shares, 0, rank * i, block(rows, first));
      const part = multiply(space, trimmed(space, shares), basis.matrix);
      for (const [i, first] of firsts.entries()) place(space, product, 0, first, block(part, rank * i));
    });
  }
  return trimmed(space, product);
}

/** For conditions from `multiplicityConditions`, whose rows may have been multiplied by polynomials. */
export function listBasis(
  space: Workspace,
  rank: number,
  conditions: PointConditions,
  weights: Weights,
  { least, progress }: Omit<Wanted, 'columns'>,
): Basis {
  const { points, layers, residuals, stride } = conditions;
  const s = layers.length;
  const splits = s > 1 && range(1, s).every((h) => space.field.binomial(s, h) === 0);
  if (!splits || !prefersClasses(weights.columns.length, points.length))
    return interpolantBasis(space, conditions, weights, { least, progress });
  const between = (from: number, share: number): Progress | undefined =>
    progress && ((fraction) => progress(from + share * fraction));
  const share = CLASSES_SHARE / layers[0];
  const classes = range(0, layers[0]).map((residue) =>
    solveClass(space, rank, conditions, weights, residue, between(residue * share, share)),
  );
  const columns = [...weights.columns];
  for (const { firsts, basis } of classes) {
    for (const { column, weight } of basis.leads) columns[firsts[Math.floor(column / rank)] + (column % rank)] = weight;
  }
  const { matrix, leads } = interpolantBasis(
    space,
    { points, layers: layers.slice(1), residuals: residuals + layers[0] * points.length, stride },
    { step: weights.step, columns },
    { least, progress: between(CLASSES_SHARE, 1 - CLASSES_SHARE) },
  );
  return { matrix: timesClasses(space, rank, matrix, classes), leads };
}
