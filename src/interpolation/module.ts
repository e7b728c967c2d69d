// The interpolation step (the paper's Section IV-A): the least Q(z) of degree at most ℓ with a zero of multiplicity s at each unerased
// (point, symbol). The coefficient of zᵗ lies in the power ℓ − t of the code's module. Column A·t + j holds its part at
// basis function j, and weighs the pole order of that plus t·m.

import type { CurveFunction } from '../curve/free-module.js';
import type { Zeros } from '../curve/vanishing.js';
import { vanishingIdeal } from '../curve/vanishing.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { alekhnovich } from '../matrix/alekhnovich.js';
import type { NamedMinimiser } from '../matrix/minimisers.js';
import { muldersStorjohann } from '../matrix/mulders-storjohann.js';
import { type Relations, relationBasis } from '../matrix/relation-basis.js';
import type { Basis, Weights } from '../matrix/weights.js';
import type { CurveCode, Degrees } from '../parent/curve-code.js';
import type { Reception } from '../parent/reception.js';
import { interpolantOf } from '../parent/reception.js';
import {
  diagonal,
  entryAt,
  keepOnly,
  type PolyMatrix,
  place,
  resized,
  trimmed,
  zeroMatrix,
} from '../poly/poly-matrix.js';
import { iterates, powersOf } from '../poly/polynomials.js';
import { multiply } from '../poly/product.js';
import { remainder } from '../poly/series.js';
import { conditionsFor, interpolationBound } from './parameters.js';

export function listWeights({ curve: { module }, m }: CurveCode, ell: number): Weights {
  return { step: module.rank, columns: range(0, ell + 1).flatMap((t) => module.power(ell - t).ordersPlus(t * m)) };
}

function unerased({ code, erasures }: Reception): Int32Array {
  const positions = new Int32Array(code.curve.n - erasures.length);
  for (let position = 0, erased = 0; position < code.curve.n; position++) {
    if (position === erasures[erased]) erased++;
    else positions[position - erased] = position;
  }
  return positions;
}

/** A zero of multiplicity s at each unerased (point, symbol). */
export function zerosOf(reception: Reception, s: number): Required<Zeros> {
  const positions = unerased(reception);
  return {
    positions,
    values: positions.map((position) => reception.code.space.get(reception.values + position)),
    multiplicities: s,
  };
}

function placeScaled(
  space: Workspace,
  target: PolyMatrix,
  row: number,
  column: number,
  block: PolyMatrix,
  factor: number,
): void {
  if (factor === 0) return;
  space.scope(() => {
    const scaled = resized(space, block, block.length);
    for (let i = 0; i < block.rows; i++) space.scale(entryAt(scaled, i, 0), factor, block.length * block.columns);
    place(space, target, row, column, scaled);
  });
}

/** A function of the ring times R⁰, …, R^count, each after `reduce`. */
function powersOfInterpolant(
  reception: Reception,
  first: CurveFunction,
  count: number,
  reduce: (f: CurveFunction) => CurveFunction,
): CurveFunction[] {
  const { code } = reception;
  const { curve, space } = code;
  const interpolant = interpolantOf(code, reception);
  const powers = [first];
  for (let e = 0; e < count; e++) {
    const mark = space.mark();
    const product = trimmed(space, multiply(space, powers[e], curve.module.productMatrix(e, 1, interpolant)));
    powers.push(keepOnly(space, mark, reduce(product)));
  }
  return powers;
}

/**
 * The basis of the paper's Theorem 17: yʲ times G^(s−t)·(z − R)ᵗ for t ≤ s, and times z^(t−s)·(z − R)^s above. With erasures or partial
 * fibres, a basis of the functions that vanish s − t times at the points stands in for the yʲ·G^(s−t).
 */
export function explicitBasis(reception: Reception, { s, ell }: Degrees): PolyMatrix {
  const { curve, space } = reception.code;
  const { rank, field, ring, module } = curve;
  // No entry has a greater pole order than s interpolants and a basis function of an ideal, each at most 2g + A above G's.
  const length = s * (curve.width + ring.reach + 1) + 2 * ring.reach + 2;
  const basis = zeroMatrix(space, rank * (ell + 1), rank * (ell + 1), length);
  space.scope(() => {
    const powersOfG = powersOf(space, curve.vanishing(), s);
    const powers = powersOfInterpolant(reception, ring.monomial(0, 0), s, (power) => power);
    for (let t = 0; t <= ell; t++) {
      const exponent = Math.min(t, s);
      space.scope(() => {
        const ideal =
          reception.knownZeros === 0
            ? diagonal(space, powersOfG[s - exponent], rank)
            : vanishingIdeal(curve.power(ell - t), unerased(reception), s - exponent).matrix;
        for (let e = 0; e <= exponent; e++) {
          const factor = field.mul(field.sign(e), field.binomial(exponent, e));
          space.scope(() => {
            const block = trimmed(
              space,
              multiply(space, ideal, trimmed(space, module.productMatrix(ell - t, e, powers[e]))),
            );
            placeScaled(space, basis, rank * t, rank * (t - e), block, factor);
          });
        }
      });
    }
  });
  return trimmed(space, basis);
}

/**
 * The same module by congruences: for i < s, Hasse derivative number i of Q, taken at z = R, is divisible by G^(s−i).
 * At the known zeros that is not asked, so the derivative is first multiplied by a function that vanishes there.
 */
function listRelations(reception: Reception, { s, ell }: Degrees): Relations {
  const { curve, space } = reception.code;
  const { rank, field, ring, module } = curve;
  const matrix = zeroMatrix(space, rank * (ell + 1), rank * s, s * curve.width);
  const moduli = powersOf(space, curve.vanishing(), s);
  space.scope(() => {
    const generator = curve.knownZerosGenerator(reception.erasures);
    const vanishing = iterates(ring.monomial(0, 0), s, (previous) =>
      remainder(space, ring.multiply(previous, generator), moduli[s]),
    );
    for (let i = 0; i < s; i++) {
      space.scope(() => {
        const reduce = (block: PolyMatrix): PolyMatrix => remainder(space, block, moduli[s - i]);
        const terms = powersOfInterpolant(reception, vanishing[s - i], ell - i, reduce);
        terms.forEach((term, e) => {
          space.scope(() =>
            placeScaled(
              space,
              matrix,
              rank * (i + e),
              rank * i,
              reduce(module.productMatrix(ell - i - e, e, term)),
              field.binomial(i + e, i),
            ),
          );
        });
      });
    }
  });
  return { matrix, moduli: Array.from({ length: rank * s }, (_, column) => moduli[s - Math.floor(column / rank)]) };
}

/** Rows of a weak Popov basis of the module. They include the least. */
export function interpolate(reception: Reception, parameters: Degrees, minimiser: NamedMinimiser): Basis {
  const { code, progress } = reception;
  const { curve, space } = code;
  const { s, ell } = parameters;
  const weights = listWeights(code, ell);
  if (minimiser === 'order-basis') {
    const bound = interpolationBound(code, conditionsFor(curve.n - reception.erasures.length, s), ell);
    return relationBasis(space, listRelations(reception, parameters), weights, bound, progress);
  }
  const minimise = minimiser === 'alekhnovich' ? alekhnovich : muldersStorjohann;
  return minimise(space, explicitBasis(reception, parameters), weights, progress);
}
