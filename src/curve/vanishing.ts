// Functions, and polynomials Q(z) over them, that vanish at given points with a multiplicity (the paper's Definition 13).
//
// These are linear conditions on coordinates in F[x], which an interpolant basis solves. The coefficient of zᵗ lies in the
// power ℓ − t of the curve's module, so that Q(f) makes sense for a function f of the module.

import type { Vector } from '../field/kernels.js';
import { range } from '../integers.js';
import { mapped } from '../lists.js';
import { interpolantBasis } from '../matrix/interpolant-basis.js';
import { layerStarts, type PointConditions } from '../matrix/point-conditions.js';
import type { Basis } from '../matrix/weights.js';
import { unitBasis } from '../matrix/weights.js';
import { coordinatesOver } from '../poly/composition.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { entryAt, keepOnly, resized, stacked, strideFor } from '../poly/poly-matrix.js';
import { powersOf, withRoots } from '../poly/polynomials.js';
import { timesPolynomial } from '../poly/product.js';
import type { Curve } from './curve.js';
import type { FreeModule } from './free-module.js';

/** A zero of Q for each entry. The positions ascend, and one may be repeated with different values. */
export interface Zeros {
  readonly positions: ArrayLike<number>;
  /** The value of z at each zero. Without them, Q has degree 0 and lies in the module itself. */
  readonly values?: ArrayLike<number>;
  readonly multiplicities: number | ArrayLike<number>;
}

export function multiplicityOf({ multiplicities }: Zeros, zero: number): number {
  return typeof multiplicities === 'number' ? multiplicities : multiplicities[zero];
}

/**
 * At a point where u = x − α has a zero of order e, the series in the local parameter t are free over those in u, with the
 * basis 1, t, …, t^(e−1). Row j has the coordinates of bⱼ, with that of uᵏ·tⁱ at index e·k + i.
 */
function coordinatesAtRamified(curve: Curve, position: number, e: number, precision: number): PolyMatrix {
  const { space, module, ring } = curve;
  const count = Math.ceil(precision / e);
  const u = resized(space, curve.power(0).seriesAt(ring.monomial(1, 0), position, e * (count + 1)), e * (count + 1));
  space.set(u.at, 0);
  const basis = stacked(
    space,
    module.orders.map((_, j) => curve.seriesAt(module.monomial(0, j), position, e * count)),
  );
  return coordinatesOver(space, basis, u, e, count);
}

/**
 * The conditions under which a Q(z) of degree at most `ell` has these zeros: at one of multiplicity s, its Hasse
 * derivative number h in z, taken at the value, vanishes to order s − h. Row A·t + j stands for bⱼ·zᵗ.
 *
 * All sites share the layers of the greatest multiplicity s. A zero of lower multiplicity μ has its series multiplied by
 * (x − α)^(s−μ), its shift, so that it meets the first s − μ layers by itself.
 */
export function multiplicityConditions(curve: Curve, zeros: Zeros, ell: number): PointConditions {
  const { space, field, rank, ramified } = curve;
  const { ops } = space;
  const curveOf = (t: number): Curve => (zeros.values ? curve.power(ell - t) : curve);
  // A zero is one site. A multiple zero at a ramified point is split into a site for each coordinate 1, t, t², ….
  const sites: number[] = [];
  const split: { site: number; zero: number; e: number }[] = [];
  let s = 1;
  for (let zero = 0; zero < zeros.positions.length; zero++) {
    const multiplicity = multiplicityOf(zeros, zero);
    const e = multiplicity > 1 && ramified.size > 0 ? (ramified.get(zeros.positions[zero]) ?? 1) : 1;
    if (e > 1) split.push({ site: sites.length, zero, e });
    for (let part = 0; part < Math.min(e, multiplicity); part++) sites.push(zero);
    if (multiplicity > s) s = multiplicity;
  }
  const count = sites.length;
  const [positions, points, shifts, symbols] = [0, 1, 2, 3].map(() => new Array<number>(count).fill(0));
  for (let site = 0; site < count; site++) {
    positions[site] = zeros.positions[sites[site]];
    points[site] = curve.xAt(positions[site]);
    shifts[site] = s - multiplicityOf(zeros, sites[site]);
    symbols[site] = zeros.values?.[sites[site]] ?? 0;
  }
  // A shift of s leaves the conditions of the split sites zero. They are written below.
  for (const { site, zero, e } of split) shifts.fill(s, site, site + Math.min(e, multiplicityOf(zeros, zero)));

  const layers = range(0, s).map((k) => Math.min(s - k, ell + 1));
  const starts = layerStarts(layers);
  const stride = strideFor(count * starts[s]);
  const residuals = space.allocate(rank * (ell + 1) * stride);
  // For the row of bⱼ·zᵗ, the term in (x − α)ᵏ of Hasse derivative number h.
  const at = (t: number, j: number, k: number, h: number): Vector =>
    residuals + (rank * t + j) * stride + (starts[k] + h) * count;
  const values = space.load(symbols);
  // Derivative h of bⱼ·zᵗ is C(t, h)·bⱼ·z^(t−h). The powers of z that have the same module share their series.
  const power = space.reserve(count);
  const mark = space.mark();
  for (let first = 0, end = 0; first <= ell; first = end) {
    while (end <= ell && curveOf(end) === curveOf(first)) end++;
    space.release(mark);
    const terms = curveOf(first).expandBasis(positions, shifts, s);
    const lowest = Math.max(0, first - s + 1);
    for (let exponent = lowest; exponent < end; exponent++) {
      if (exponent === lowest && lowest > 0)
        space.write(
          power,
          symbols.map((symbol) => field.pow(symbol, lowest)),
        );
      for (let j = 0; j < rank; j++) {
        for (let k = 0; k < s; k++) {
          const term = terms + (j * s + k) * count;
          if (exponent > 0) ops.multiplyEach(term, term, exponent === lowest ? power : values, count);
          for (let h = Math.max(0, first - exponent); h < layers[k] && exponent + h < end; h++) {
            ops.addScaled(at(exponent + h, j, k, h), term, field.binomial(exponent + h, h), count);
          }
        }
      }
    }
  }
  space.release(values);

  for (const { site, zero, e } of split) {
    const multiplicity = multiplicityOf(zeros, zero);
    for (let t = 0; t <= ell; t++) {
      const mark = space.mark();
      const coordinates = coordinatesAtRamified(curveOf(t), positions[site], e, multiplicity);
      for (let h = 0; h < Math.min(multiplicity, t + 1); h++) {
        const factor = field.mul(field.binomial(t, h), field.pow(symbols[site], t - h));
        for (let index = 0; index < multiplicity - h; index++) {
          // Coordinate number `part` must vanish to the order ⌈(μ − h − part) / e⌉ in u, so it takes the last so many of
          // the s − h layers of this derivative.
          const part = index % e;
          const k = s - h - Math.ceil((multiplicity - h - part) / e) + Math.floor(index / e);
          for (let j = 0; j < rank; j++)
            space.set(at(t, j, k, h) + site + part, field.mul(factor, space.get(entryAt(coordinates, j, 0) + index)));
        }
      }
      space.release(mark);
    }
  }
  return { points, layers, residuals, stride };
}

/** The functions that meet some conditions, as a basis whose row j leads in column j. It frees all above `mark`. */
export function submoduleOf({ space, weights }: FreeModule, mark: Vector, conditions: PointConditions): Basis {
  const { matrix, leads } = interpolantBasis(space, conditions, weights);
  return { matrix: keepOnly(space, mark, matrix), leads };
}

/** The x of the whole fibres among some ascending positions, and the other positions. */
function splitOffFibres(curve: Curve, positions: ArrayLike<number>): { xs: number[]; rest: number[] } {
  const [xs, rest]: number[][] = [[], []];
  for (let i = 0; i < positions.length; i++) {
    const last = i + curve.rank - 1;
    const x = curve.xAt(positions[i]);
    if (last < positions.length && curve.xAt(positions[last]) === x) {
      xs.push(x);
      i = last;
    } else rest.push(positions[i]);
  }
  return { xs, rest };
}

/**
 * The functions of the curve's module with a zero of this multiplicity at each of the ascending positions. To vanish on a
 * whole fibre is to be a multiple of x − α, so only the other positions are conditions.
 */
export function vanishingIdeal(curve: Curve, positions: ArrayLike<number>, multiplicities = 1): Basis {
  const { space, module, rank } = curve;
  if (positions.length === 0 || multiplicities === 0) return unitBasis(space, module.weights);
  const mark = space.mark();
  const { xs, rest } = splitOffFibres(curve, positions);
  if (xs.length === 0)
    return submoduleOf(module, mark, multiplicityConditions(curve, { positions, multiplicities }, 0));
  const { matrix, leads } = vanishingIdeal(curve, rest, multiplicities);
  const factor = powersOf(space, withRoots(space, xs), multiplicities)[multiplicities];
  return {
    matrix: keepOnly(space, mark, rank === 1 ? factor : timesPolynomial(space, factor, matrix)),
    leads: mapped(leads, ({ column, weight }) => ({ column, weight: weight + rank * multiplicities * xs.length })),
  };
}
