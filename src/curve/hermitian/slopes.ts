// The derivatives of the interpolants of many words, at points where all the words are zero.
//
// On this curve d/dx is ∂/∂x + x^q·∂/∂y. The second part takes only the values on the point's fibre: their interpolant in y has the
// derivative Σ vᵢ / (y − yᵢ) at a zero y. The first takes a transform across the fibres for each coefficient of that interpolant.

import type { Vector } from '../../field/kernels.js';
import { Program } from '../../field/program.js';
import type { Saved } from '../../field/workspace.js';
import { range } from '../../integers.js';
import { derivativePoints, withDerivative } from '../../poly/transform.js';
import type { BatchCurve, Curve } from '../curve.js';
import { type Fibres, sideBySide } from './fibres.js';

/** Makes the function for any zeros. What they all share is computed once. */
export function slopesOn(curve: Curve, fibres: Fibres): BatchCurve['slopesOfMany'] {
  const { space, field, rank: q, width } = curve;
  const alphas = derivativePoints(space, width);
  const cellOf = new Int32Array(width);
  for (const [cell, alpha] of alphas.entries()) cellOf[alpha] = cell;
  const onFibres = sideBySide(space, q, (step, origin) => fibres.subspace.interpolate(step, 0, origin, q))(
    alphas.map((alpha) => fibres.origin(alpha)),
  );
  // The differences of y are the same on every fibre.
  const differences = range(0, q * q).map((at) => field.sub(fibres.y(Math.floor(at / q)), fibres.y(at % q)));
  const reciprocals = differences.map((difference) => difference && field.inv(difference));
  const bases = new Map<number, number[]>();
  const factorsAt = (positions: readonly number[]): Saved => {
    const [byIndex, table] = [space.load(reciprocals), space.allocate(2 * q * positions.length)];
    for (const [i, position] of positions.entries()) {
      const y = fibres.y(position);
      if (!bases.has(y)) bases.set(y, fibres.subspace.basisAt(y));
      space.ops.addScaled(table + 2 * q * i, byIndex + q * (position % q), field.pow(curve.xAt(position), q), q);
      space.write(table + 2 * q * i + q, bases.get(y) as number[]);
    }
    return space.save(table, 2 * q * positions.length);
  };
  const { program, cells } = withDerivative(space, width);
  return (factors, zeros) => {
    const saved = space.scope(() => factorsAt(zeros));
    const scale = Program.scaling(
      space,
      factors.map((_, at) => factors[q * alphas[Math.floor(at / q)] + (at % q)]),
    );
    const firstRows = zeros.map((position) => q * cellOf[curve.xAt(position)]);
    return (words, lanes, target) => {
      const fibre = q * lanes;
      const values = space.reserve(cells * fibre);
      for (let cell = 0; cell < width; cell++)
        space.ops.copy(values + cell * fibre, words + alphas[cell] * fibre, fibre);
      space.ops.clear(values + width * fibre, (cells - width) * fibre);
      scale.run(values, lanes);
      const addSums = (table: Vector): void => {
        for (let i = 0; i < zeros.length; i++)
          space.addProduct(target + i * lanes, table + 2 * q * i, values + firstRows[i] * lanes, lanes, q, lanes);
      };
      const table = space.restore(saved);
      addSums(table);
      onFibres.run(values, lanes);
      program.run(values, fibre);
      addSums(table + q);
      space.release(values);
    };
  };
}
