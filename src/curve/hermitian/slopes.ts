// The derivatives of the interpolants of many words, at points where all the words are zero.
//
// On this curve d/dx is ∂/∂x + x^q·∂/∂y. The second part takes only the values on the point's fibre: their interpolant in y has the
// derivative Σ vᵢ / (y − yᵢ) at a zero y. The first takes a transform across the fibres for each coefficient of that interpolant.

import type { Vector } from '../../field/kernels.js';
import { withDerivative } from '../../poly/transform.js';
import type { Curve, SlopesOfMany } from '../curve.js';
import type { Fibres, FibreTransform } from './fibres.js';

/** `onFibres` interpolates on every fibre, in the basis of the subspace. */
export function slopesOfMany(
  curve: Curve,
  fibres: Fibres,
  onFibres: FibreTransform,
  positions: readonly number[],
): SlopesOfMany {
  const { space, field, rank: q, width, n } = curve;
  const factors = space.newWord(2 * q * positions.length);
  for (const [i, position] of positions.entries()) {
    const [y, first, slope] = [fibres.y(position), position - (position % q), field.pow(curve.xAt(position), q)];
    for (let j = 0; j < q; j++)
      factors[2 * q * i + j] = first + j === position ? 0 : field.div(slope, field.sub(y, fibres.y(first + j)));
    factors.set(fibres.subspace.basisAt(y), 2 * q * i + q);
  }
  const saved = space.scope(() => space.save(space.load(factors), factors.length));
  const { program, cells } = withDerivative(space, width);
  return (words, lanes, scale, target) => {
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
}
