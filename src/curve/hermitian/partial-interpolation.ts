// Interpolation on some of the fibres only.
import type { Vector, Workspace } from '../../field/workspace.js';
import { asRow, degreeRange, type PolyMatrix } from '../../poly/poly-matrix.js';
import { multiply } from '../../poly/product.js';
import { reciprocal } from '../../poly/series.js';
import { evaluation } from '../../poly/transform.js';
import { type Curve, curveFor } from '../curve.js';
import type { CurveFunction } from '../ring.js';

const prefixes = new WeakMap<Curve, Curve>();

/** The monic polynomial with these roots. */
function withRoots(space: Workspace, roots: readonly number[]): PolyMatrix {
  const product = space.allocate(roots.length + 1);
  const previous = space.reserve(roots.length);
  space.set(product + roots.length, 1);
  roots.forEach((root, degree) => {
    const lowest = product + roots.length - degree;
    space.ops.copy(previous, lowest, degree + 1);
    space.ops.addScaled(lowest - 1, previous, space.field.neg(root), degree + 1);
  });
  return asRow(product, roots.length + 1);
}

/**
 * For some ascending x-coordinates, the polynomial that vanishes on them, and the function of lower x-degree that
 * takes the given values on their fibres.
 */
export function interpolateOnFibres(
  curve: Curve,
  alphas: readonly number[],
  values: Vector,
): { vanishing: PolyMatrix; function: CurveFunction } {
  const { space, q, n, width } = curve;
  const count = alphas.length;
  // The first fibres are a shorter curve, which keeps its vanishing polynomial and needs no division.
  if (alphas[count - 1] === count - 1) {
    const known = prefixes.get(curve);
    const prefix = known?.width === count ? known : curveFor(q, q * count);
    prefixes.set(curve, prefix);
    return { vanishing: prefix.vanishing(), function: prefix.interpolate(values) };
  }
  // Times the polynomial that vanishes on the other fibres, the function is known everywhere.
  const chosen = new Set(alphas);
  const others = withRoots(
    space,
    Array.from({ length: width }, (_, alpha) => alpha).filter((alpha) => !chosen.has(alpha)),
  );
  const { program, cells } = evaluation(space, others.length, 0, width);
  const factors = space.allocate(cells);
  space.ops.copy(factors, others.at, others.length);
  program.run(factors, 1);
  const scaled = space.allocate(n);
  for (const alpha of alphas)
    space.ops.addScaled(scaled + q * alpha, values + q * alpha, space.get(factors + alpha), q);
  const top = degreeRange(curve.interpolate(scaled), width - count, width);
  const quotient = degreeRange(multiply(space, reciprocal(space, others, count), top), count - 1, Infinity);
  return { vanishing: withRoots(space, alphas), function: quotient };
}
