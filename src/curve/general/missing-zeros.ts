// The zeros of G that are no points. Over α they are the roots of the cofactor: F(α, y) divided by y − β for each
// point (α, β). A function vanishes on them if, as a polynomial in y at x = α, it is a multiple of the cofactor.

import type { Vector } from '../../field/kernels.js';
import { range } from '../../integers.js';
import { muldersStorjohann } from '../../matrix/mulders-storjohann.js';
import type { Basis } from '../../matrix/weights.js';
import { diagonal, keepOnly, place, strideFor, zeroMatrix } from '../../poly/poly-matrix.js';
import { divideByRoot, iterates, powersOf } from '../../poly/polynomials.js';
import { remainder } from '../../poly/series.js';
import type { Curve } from '../curve.js';
import { multiplicationMatrix, multiplyFunctions } from '../functions.js';
import { idealOf } from '../vanishing.js';
import { fibrePolynomial } from './points.js';

/** The cofactor of a fibre, without those of its points that are `erased`. */
function cofactorOf(curve: Curve, fibre: number, erased: ReadonlySet<number>): number[] {
  const first = curve.fibreStart(fibre);
  return range(first, curve.fibreStart(fibre + 1))
    .filter((position) => !erased.has(position))
    .reduce(
      (rest, position) => divideByRoot(curve.field, rest, curve.yAt(position))[0],
      fibrePolynomial(curve.ring, curve.xAt(first)),
    );
}

/** A coefficients for each fibre: those of its cofactor. */
export function cofactors(curve: Curve): Vector {
  const { space, rank, width } = curve;
  const table = space.allocate(rank * width);
  for (let fibre = 0; fibre < width; fibre++) space.write(table + rank * fibre, cofactorOf(curve, fibre, new Set()));
  return table;
}

/** The ideal of those zeros and of some points: a condition for each coefficient of the remainder by each cofactor. */
export function missingIdeal(curve: Curve, positions: readonly number[]): Basis {
  const { space, field, rank } = curve;
  const erased = new Set(positions);
  const spoilt = new Set(positions.map((position) => curve.xAt(position)));
  const points = new Int32Array(curve.modulusOrder - curve.n + positions.length);
  const stride = strideFor(points.length);
  const residuals = space.allocate(rank * stride);
  for (let fibre = 0, site = 0; fibre < curve.width; fibre++) {
    const alpha = curve.xAt(curve.fibreStart(fibre));
    if (curve.fibreStart(fibre + 1) - curve.fibreStart(fibre) === rank && !spoilt.has(alpha)) continue;
    const modulus = cofactorOf(curve, fibre, erased).slice(0, -1);
    let power = modulus.map((_, i): number => (i === 0 ? 1 : 0));
    for (let j = 0; j < rank; j++) {
      space.write(residuals + j * stride + site, power);
      const previous = power;
      power = modulus.map((c, i) => field.sub(previous[i - 1] ?? 0, field.mul(c, previous[modulus.length - 1])));
    }
    points.fill(alpha, site, site + modulus.length);
    site += modulus.length;
  }
  return idealOf(curve.ring, residuals, { points, layers: [1], residuals, stride });
}

/** A power of that ideal, which the same powers of G and of the curve's excuse generate. */
export function missingIdealPower(curve: Curve, positions: readonly number[], power: number): Basis {
  const { space, ring, rank } = curve;
  const mark = space.mark();
  const modulus = powersOf(space, curve.vanishing(), power)[power];
  const excuse = curve.knownZerosGenerator(positions);
  const generator = iterates(excuse, power - 1, (previous) => multiplyFunctions(ring, previous, excuse))[power - 1];
  const stacked = zeroMatrix(space, 2 * rank, rank, modulus.length);
  place(space, stacked, 0, 0, remainder(space, multiplicationMatrix(ring, generator), modulus));
  place(space, stacked, rank, 0, diagonal(space, modulus, rank));
  const { matrix, leads } = muldersStorjohann(space, stacked, { step: rank, columns: ring.orders });
  return { matrix: keepOnly(space, mark, matrix), leads };
}
