// Interpolation on some of the fibres only.

import type { Vector } from '../../field/kernels.js';
import { degreeRange } from '../../poly/poly-matrix.js';
import { withRoots } from '../../poly/polynomials.js';
import { multiply } from '../../poly/product.js';
import { reciprocal } from '../../poly/series.js';
import { evaluation } from '../../poly/transform.js';
import type { Curve } from '../curve.js';
import type { CurveFunction } from '../free-module.js';

/** For some ascending x-coordinates, the function of lower x-degree that takes the given values on their fibres. */
export function interpolateOnSome(curve: Curve, alphas: readonly number[], values: Vector): CurveFunction {
  const { space, rank: q, n, width } = curve;
  const count = alphas.length;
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
  return multiply(space, reciprocal(space, others, count), top, Infinity, count - 1);
}
