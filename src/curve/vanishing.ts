// Functions, and polynomials Q(z) over them, that vanish at given points with a multiplicity.

import type { Vector } from '../field/kernels.js';
import { range } from '../integers.js';
import { interpolantBasis } from '../matrix/interpolant-basis.js';
import { layerStarts, type PointConditions } from '../matrix/point-conditions.js';
import type { Basis } from '../matrix/weights.js';
import { entryAt, keepOnly, resized, strideFor, zeroMatrix } from '../poly/poly-matrix.js';
import { powersOf } from '../poly/polynomials.js';
import type { Curve } from './curve.js';
import { monomial } from './functions.js';
import type { Ring } from './ring.js';

/** A zero of Q for each entry. The positions ascend, and one may be repeated with different values. */
export interface Zeros {
  readonly positions: ArrayLike<number>;
  /** Of z. Without them Q has degree 0. */
  readonly values?: ArrayLike<number>;
  readonly multiplicities: number | ArrayLike<number>;
}

export function multiplicityOf({ multiplicities }: Zeros, zero: number): number {
  return typeof multiplicities === 'number' ? multiplicities : multiplicities[zero];
}

/** For each j < A in turn, the first `precision` terms of yʲ at the points, as one vector of the points a term. */
function expandPowersOfY(curve: Curve, positions: ArrayLike<number>, shifts: Int32Array, precision: number): Vector {
  const { space, rank } = curve;
  const { ops } = space;
  const count = positions.length;
  const size = precision * count;
  const powers = space.allocate(rank * size);
  const term = space.reserve(count);
  const y = space.allocate(size);
  for (let i = 0; i < count; i++) {
    if (shifts[i] >= precision) continue;
    space.set(powers + shifts[i] * count + i, 1);
    for (let k = 0; k < precision - shifts[i]; k++) space.set(y + k * count + i, curve.yTerm(positions[i], k));
  }
  const steps = range(1, precision).filter((k) => ops.trimmedLength(y + k * count, count) > 0);
  for (let target = powers + size; target < powers + rank * size; target += size) {
    for (let k = 0, at = target; k < precision; k++, at += count) {
      ops.multiplyEach(at, at - size, y, count);
      for (const step of steps) {
        if (step > k) break;
        ops.multiplyEach(term, at - size - step * count, y + step * count, count);
        ops.addScaled(at, term, 1, count);
      }
    }
  }
  space.release(term);
  return powers;
}

/**
 * At a point where u = x − α has a zero of order e, the series in t = y − β are free over those in u, with the basis
 * 1, t, …, t^(e−1). This gives the coordinates of each yʲ, with that of uᵏ·tⁱ at index e·k + i.
 */
function coordinatesAtRamified(curve: Curve, position: number, precision: number): number[][] {
  const { space, field, ring } = curve;
  const e = curve.ramified.get(position) as number;
  return space.scope(() => {
    const u = resized(space, curve.seriesAt(monomial(ring, 1, 0), position, precision), precision);
    space.set(u.at, 0);
    const powers = powersOf(space, u, Math.floor((precision - 1) / e));
    return ring.orders.map((_, j) => {
      const rest = resized(space, curve.seriesAt(monomial(ring, 0, j), position, precision), precision).at;
      return range(0, precision).map((index) => {
        const lead = powers[Math.floor(index / e)].at + index - (index % e);
        const coordinate = field.div(space.get(rest + index), space.get(lead));
        space.ops.addScaled(rest + index, lead, field.neg(coordinate), precision - index);
        return coordinate;
      });
    });
  });
}

/**
 * The conditions under which a Q(z) of degree at most `ell` has these zeros: at one of multiplicity s, its Hasse
 * derivative number h in z, taken at the value, vanishes to order s − h. Row A·t + j stands for yʲzᵗ.
 */
export function multiplicityConditions(curve: Curve, zeros: Zeros, ell: number): PointConditions {
  const { space, field, rank, ramified } = curve;
  const { ops } = space;
  // A zero is one site, but a multiple one at a ramified point has a site for each of its coordinates.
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
  const [positions, points, shifts, symbols] = range(0, 4).map(() => new Int32Array(count));
  for (let site = 0; site < count; site++) {
    positions[site] = zeros.positions[sites[site]];
    points[site] = curve.xAt(positions[site]);
    shifts[site] = s - multiplicityOf(zeros, sites[site]);
    symbols[site] = zeros.values?.[sites[site]] ?? 0;
  }
  for (const { site, zero, e } of split) shifts.fill(s, site, site + Math.min(e, multiplicityOf(zeros, zero)));

  const layers = range(0, s).map((k) => Math.min(s - k, ell + 1));
  const starts = layerStarts(layers);
  const stride = strideFor(count * starts[s]);
  const residuals = space.allocate(rank * (ell + 1) * stride);
  const at = (t: number, j: number, k: number, h: number): Vector =>
    residuals + (rank * t + j) * stride + (starts[k] + h) * count;
  const values = space.load(symbols);
  // After `exponent` rounds these are the series of yʲ times value^exponent.
  const terms = expandPowersOfY(curve, positions, shifts, s);
  for (let exponent = 0; exponent <= ell; exponent++) {
    for (let j = 0; j < rank; j++) {
      for (let k = 0; k < s; k++) {
        const term = terms + (j * s + k) * count;
        if (exponent > 0) ops.multiplyEach(term, term, values, count);
        for (let h = 0; h < layers[k] && exponent + h <= ell; h++) {
          ops.addScaled(at(exponent + h, j, k, h), term, field.binomial(exponent + h, h), count);
        }
      }
    }
  }
  space.release(values);

  for (const { site, zero, e } of split) {
    const multiplicity = multiplicityOf(zeros, zero);
    const coordinates = coordinatesAtRamified(curve, positions[site], multiplicity);
    for (let h = 0; h < Math.min(multiplicity, ell + 1); h++) {
      for (let index = 0; index < multiplicity - h; index++) {
        const part = index % e;
        const k = s - h - Math.ceil((multiplicity - h - part) / e) + Math.floor(index / e);
        for (let t = h; t <= ell; t++) {
          const factor = field.mul(field.binomial(t, h), field.pow(symbols[site], t - h));
          for (let j = 0; j < rank; j++)
            space.set(at(t, j, k, h) + site + part, field.mul(factor, coordinates[j][index]));
        }
      }
    }
  }
  return { points, layers, residuals, stride };
}

/** The functions that meet some conditions, as a basis over the polynomials in x. Row j leads in column j. */
export function idealOf({ space, rank, orders }: Ring, mark: Vector, conditions: PointConditions): Basis {
  const { matrix, leads } = interpolantBasis(space, conditions, { step: rank, columns: orders });
  return { matrix: keepOnly(space, mark, matrix), leads };
}

/** That basis for a zero of this multiplicity at each of the ascending positions. A row weighs its pole order. */
export function vanishingIdeal(curve: Curve, positions: ArrayLike<number>, multiplicities = 1): Basis {
  const { space, rank, ring } = curve;
  if (positions.length > 0 && multiplicities > 0) {
    return idealOf(ring, space.mark(), multiplicityConditions(curve, { positions, multiplicities }, 0));
  }
  const matrix = zeroMatrix(space, rank, rank, 1);
  for (let j = 0; j < rank; j++) space.set(entryAt(matrix, j, j), 1);
  return { matrix, leads: ring.orders.map((weight, column) => ({ column, weight })) };
}
