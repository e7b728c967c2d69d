// The interpolation step as an interpolant basis, after re-encoding.
//
// Subtracting the function that agrees with the likeliest word on some whole fibres makes that word zero there. If its
// symbols over α all have multiplicity μ or more, (x − α)^(μ−t) divides the coefficient of zᵗ. With those factors
// taken out, zeros of multiplicity μ hold by themselves, and about n − m points are left to interpolate.
//
// Only fibres without an erasure are used, so at high rates scattered erasures leave the interpolation more to do.

import type { CurveFunction } from '../curve/free-module.js';
import { multiplicityConditions, multiplicityOf } from '../curve/vanishing.js';
import type { Vector } from '../field/kernels.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { derivativeValues, distinctPoints, layerStarts, type PointConditions } from '../matrix/point-conditions.js';
import type { Basis, Progress } from '../matrix/weights.js';
import type { CurveCode } from '../parent/curve-code.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { constant, entryAt, firstColumns, place, zeroMatrix } from '../poly/poly-matrix.js';
import { withRoots } from '../poly/polynomials.js';
import { multiply } from '../poly/product.js';
import { RE_ENCODED_SHARE } from '../thresholds.js';
import { listBasis } from './classes.js';
import { listWeights } from './module.js';
import type { ListZeros } from './multiplicities.js';

/** A basis for the zeros less the values of `subtracted`, so that function is to be added to each root. */
export interface ReEncodedBasis extends Basis {
  readonly subtracted?: CurveFunction;
}

/** A fibre on which the word is made zero, with the least multiplicity of its likeliest symbols. */
interface Settled {
  readonly fibre: number;
  readonly multiplicity: number;
}

/** The whole fibres with the greatest multiplicities, as many as a function of pole order at most m can be given any values
 * on. It returns none if they are too few to pay. `leading` has the greatest multiplicity at each position. */
function settledFibres({ curve, m }: CurveCode, leading: Int32Array): Settled[] {
  const { module, rank, width } = curve;
  const fibres = [];
  for (let fibre = 0; fibre < width; fibre++) {
    const first = curve.fibreStart(fibre);
    let multiplicity = curve.fibreStart(fibre + 1) - first === rank ? leading[first] : 0;
    for (let at = first + 1; at < first + rank && multiplicity > 0; at++)
      multiplicity = Math.min(multiplicity, leading[at]);
    if (multiplicity > 0) fibres.push({ fibre, multiplicity });
  }
  const chosen = fibres.sort((a, b) => b.multiplicity - a.multiplicity).slice(0, Math.max(0, module.lowestDegree(m)));
  // Some point must be left to interpolate.
  if (rank * chosen.length === leading.reduce((count, multiplicity) => count + Math.sign(multiplicity), 0))
    chosen.pop();
  return chosen.length < RE_ENCODED_SHARE * width ? [] : chosen.sort((a, b) => a.fibre - b.fibre);
}

/** For each k < count, the coefficient of (x − α)^k in `polynomial` at the point α of each site. */
function taylorAtSites(space: Workspace, polynomial: PolyMatrix, points: ArrayLike<number>, count: number): Vector[] {
  const elements = distinctPoints(points, 0, points.length);
  return range(0, count).map((k) => {
    const terms = space.allocate(points.length);
    if (k >= polynomial.length) return terms;
    space.scope(() => {
      const { values, cells } = derivativeValues(space, polynomial, k, elements);
      for (let site = 0, index = 0; site < points.length; site++) {
        if (points[site] !== elements[index]) index++;
        space.set(terms + site, space.get(values.at + cells[index] * values.cellStride));
      }
    });
    return terms;
  });
}

/** Multiplies the series that one row leaves at each site by the series `factor`. */
function multiplyResiduals(
  { ops }: Workspace,
  { points, layers }: PointConditions,
  row: Vector,
  factor: Vector[],
  spare: Vector,
): void {
  const sites = points.length;
  const starts = layerStarts(layers);
  for (let k = layers.length - 1; k >= 0; k--) {
    for (let column = 0; column < layers[k]; column++) {
      const target = row + (starts[k] + column) * sites;
      ops.multiplyEach(target, target, factor[0], sites);
      for (let h = 1; h <= k; h++) {
        ops.multiplyEach(spare, row + (starts[k - h] + column) * sites, factor[h], sites);
        ops.addScaled(target, spare, 1, sites);
      }
    }
  }
}

/** The zeros that do not hold by themselves, less the subtracted function. */
function remainingZeros(
  { curve, space }: CurveCode,
  zeros: ListZeros,
  settled: Settled[],
  subtracted: CurveFunction,
): ListZeros {
  const offsets = space.scope(() => space.read(curve.evaluate(subtracted), curve.n));
  const implied = new Int32Array(curve.n);
  for (const { fibre, multiplicity } of settled)
    implied.fill(multiplicity, curve.fibreStart(fibre), curve.fibreStart(fibre + 1));
  const [positions, values, multiplicities]: number[][] = [[], [], []];
  for (let zero = 0; zero < zeros.positions.length; zero++) {
    const position = zeros.positions[zero];
    const value = curve.field.sub(zeros.values[zero], offsets[position]);
    if (value === 0 && multiplicityOf(zeros, zero) <= implied[position]) continue;
    positions.push(position);
    values.push(value);
    multiplicities.push(multiplicityOf(zeros, zero));
  }
  return { positions, values, multiplicities };
}

/** The least row of a basis of the Q with these zeros. There is at least one zero. */
export function interpolateAtPoints(
  code: CurveCode,
  zeros: ListZeros,
  ell: number,
  progress?: Progress,
): ReEncodedBasis {
  const { curve, space } = code;
  const { rank, n } = curve;
  const leading = new Int32Array(n);
  const likeliest = space.newWord(n);
  for (let zero = zeros.positions.length - 1; zero >= 0; zero--) {
    leading[zeros.positions[zero]] = multiplicityOf(zeros, zero);
    likeliest[zeros.positions[zero]] = zeros.values[zero];
  }
  const settled = settledFibres(code, leading);
  const weights = listWeights(code, ell);
  const wanted = { least: true, progress };
  if (settled.length === 0) return listBasis(space, rank, multiplicityConditions(curve, zeros, ell), weights, wanted);

  const subtracted = curve.interpolateOnFibres(
    settled.map(({ fibre }) => fibre),
    space.load(likeliest),
  );
  const conditions = multiplicityConditions(curve, remainingZeros(code, zeros, settled, subtracted), ell);
  // What divides the coefficient of each zᵗ.
  const factors: PolyMatrix[] = [];
  let factor = constant(space, 1);
  let layer = factor;
  for (let t = settled.reduce((most, { multiplicity }) => Math.max(most, multiplicity), 0) - 1; t >= 0; t--) {
    const joining = settled.filter(({ multiplicity }) => multiplicity === t + 1);
    layer = multiply(
      space,
      layer,
      withRoots(
        space,
        joining.map(({ fibre }) => curve.xAt(curve.fibreStart(fibre))),
      ),
    );
    factor = multiply(space, layer, factor);
    if (t <= ell) factors[t] = factor;
  }
  factors.forEach((polynomial, t) => {
    space.scope(() => {
      const series = taylorAtSites(space, polynomial, conditions.points, conditions.layers.length);
      const spare = space.reserve(conditions.points.length);
      for (let row = rank * t; row < rank * (t + 1); row++) {
        multiplyResiduals(space, conditions, conditions.residuals + row * conditions.stride, series, spare);
      }
    });
  });
  const columns = weights.columns.map(
    (weight, column) => weight + rank * ((factors[Math.floor(column / rank)]?.length ?? 1) - 1),
  );
  const { matrix: reduced, leads } = listBasis(space, rank, conditions, { step: rank, columns }, wanted);
  const matrix = zeroMatrix(space, reduced.rows, reduced.columns, reduced.length + factor.length - 1);
  for (let t = 0; t <= ell; t++) {
    for (let row = 0; row < reduced.rows; row++) {
      space.scope(() => {
        const coefficient = firstColumns(space, { ...reduced, at: entryAt(reduced, row, rank * t), rows: 1 }, rank);
        place(space, matrix, row, rank * t, factors[t] ? multiply(space, factors[t], coefficient) : coefficient);
      });
    }
  }
  return { matrix, leads, subtracted };
}
