// The derivatives of the interpolants of many words, at points where all the words are zero.
//
// On this curve d/dx is ∂/∂x + x^q·∂/∂y. The second part takes only the values on the point's fibre: their interpolant in y has the
// derivative Σ vᵢ / (y − yᵢ) at a zero y. The first takes a transform across the fibres for each coefficient of that interpolant.

import type { Vector } from '../../field/kernels.js';
import type { Saved } from '../../field/workspace.js';
import { range } from '../../integers.js';
import { withDerivative } from '../../poly/transform.js';
import type { Curve, SlopesOfMany } from '../curve.js';
import { type Fibres, FibreTransform } from './fibres.js';

/** Makes the function for any zeros. What they all share is computed once. */
export function slopesOn(curve: Curve, fibres: Fibres): (zeros: readonly number[]) => SlopesOfMany {
  const { space, field, rank: q, width, n } = curve;
  const onFibres = new FibreTransform(space, fibres, 0, width, false);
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
  const addSlopes =
    (positions: readonly number[], saved: Saved): SlopesOfMany =>
    (words, lanes, scale, target) => {
      const values = space.reserve(cells * q * lanes);
      space.ops.copy(values, words, n * lanes);
      space.ops.clear(values + n * lanes, (cells * q - n) * lanes);
      scale.run(values, lanes);
      const addSums = (table: Vector): void => {
        for (let i = 0; i < positions.length; i++)
          space.addProduct(
            target + i * lanes,
            table + 2 * q * i,
            values + q * curve.xAt(positions[i]) * lanes,
            lanes,
            q,
            lanes,
          );
      };
      const table = space.restore(saved);
      addSums(table);
      onFibres.interpolate(values, lanes);
      program.run(values, q * lanes);
      addSums(table + q);
      space.release(values);
    };
  return (zeros) =>
    addSlopes(
      zeros,
      space.scope(() => factorsAt(zeros)),
    );
}
