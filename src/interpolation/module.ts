// The interpolation step: the least Q(z) of degree at most ℓ with a zero of multiplicity s at each unerased
// (point, symbol). Column A·t + j holds the coefficient of yʲzᵗ, and weighs its pole order plus t·m.

import type { Code, Degrees } from '../code/code.js';
import type { Reception } from '../code/reception.js';
import { monomial, multiplicationMatrix, multiplyFunctions } from '../curve/functions.js';
import type { Zeros } from '../curve/vanishing.js';
import { vanishingIdeal } from '../curve/vanishing.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { alekhnovich } from '../matrix/alekhnovich.js';
import type { NamedMinimiser } from '../matrix/minimisers.js';
import { muldersStorjohann } from '../matrix/mulders-storjohann.js';
import { type Relations, relationBasis } from '../matrix/relation-basis.js';
import type { Basis, Weights } from '../matrix/weights.js';
import { diagonal, entryAt, type PolyMatrix, place, resized, trimmed, zeroMatrix } from '../poly/poly-matrix.js';
import { iterates, powersOf } from '../poly/polynomials.js';
import { multiply } from '../poly/product.js';
import { remainder } from '../poly/series.js';
import { conditionsFor, interpolationBound } from './parameters.js';

export function listWeights({ curve: { ring }, m }: Code, ell: number): Weights {
  return { step: ring.rank, columns: range(0, ell + 1).flatMap((t) => ring.ordersOfY(t * m)) };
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
  return { positions, values: positions.map((position) => reception.symbols[position]), multiplicities: s };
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

/**
 * The paper's basis: yʲ times G^(s−t)·(z − R)ᵗ for t ≤ s, and times z^(t−s)·(z − R)^s above. With erasures or partial
 * fibres, a basis of the functions that vanish s − t times at the points stands in for the yʲ·G^(s−t).
 */
export function explicitBasis(reception: Reception, { s, ell }: Degrees): PolyMatrix {
  const { curve, space } = reception.code;
  const { rank, field, ring } = curve;
  const length = s * (curve.width + ring.growth) + ring.growth + 2 * ring.yOrder;
  const basis = zeroMatrix(space, rank * (ell + 1), rank * (ell + 1), length);
  space.scope(() => {
    const ideals = powersOf(space, curve.vanishing(), s).map((power, multiplicity) =>
      reception.knownZeros === 0
        ? diagonal(space, power, rank)
        : vanishingIdeal(curve, unerased(reception), multiplicity).matrix,
    );
    const products = iterates(monomial(ring, 0, 0), s, (previous) =>
      multiplyFunctions(ring, previous, reception.interpolant),
    ).map((power) => trimmed(space, multiplicationMatrix(ring, power)));
    for (let t = 0; t <= ell; t++) {
      const exponent = Math.min(t, s);
      for (let e = 0; e <= exponent; e++) {
        const factor = field.mul(field.sign(e), field.binomial(exponent, e));
        space.scope(() => {
          const block = trimmed(space, multiply(space, ideals[s - exponent], products[e]));
          placeScaled(space, basis, rank * t, rank * (t - e), block, factor);
        });
      }
    }
  });
  return trimmed(space, basis);
}

/**
 * The same module by congruences: for i < s, Hasse derivative number i of Q, taken at z = R, is divisible by G^(s−i).
 * Erasures, and zeros of G that are no points, are excused by a factor that vanishes there.
 */
function listRelations(reception: Reception, { s, ell }: Degrees): Relations {
  const { curve, space } = reception.code;
  const { rank, field, ring } = curve;
  const matrix = zeroMatrix(space, rank * (ell + 1), rank * s, s * curve.width);
  const moduli = powersOf(space, curve.vanishing(), s);
  space.scope(() => {
    const excuse = curve.knownZerosGenerator(reception.erasures);
    const excuses = iterates(monomial(ring, 0, 0), s, (previous) =>
      remainder(space, multiplyFunctions(ring, previous, excuse), moduli[s]),
    );
    for (let i = 0; i < s; i++) {
      space.scope(() => {
        const reduce = (block: PolyMatrix): PolyMatrix => remainder(space, block, moduli[s - i]);
        const terms = iterates(excuses[s - i], ell - i, (previous) =>
          reduce(multiplyFunctions(ring, previous, reception.interpolant)),
        );
        terms.forEach((term, e) => {
          space.scope(() =>
            placeScaled(
              space,
              matrix,
              rank * (i + e),
              rank * i,
              reduce(multiplicationMatrix(ring, term)),
              field.binomial(i + e, i),
            ),
          );
        });
      });
    }
  });
  return { matrix, moduli: Array.from({ length: rank * s }, (_, column) => moduli[s - Math.floor(column / rank)]) };
}

/** Rows of a weak Popov basis of the module. They include the least, and with `all`, every one. */
export function interpolate(reception: Reception, parameters: Degrees, minimiser: NamedMinimiser, all = false): Basis {
  const { code, progress } = reception;
  const { curve, space } = code;
  const { s, ell } = parameters;
  const weights = listWeights(code, ell);
  if (minimiser === 'order-basis') {
    const bound = all
      ? Math.max(...weights.columns) + s * curve.modulusOrder
      : interpolationBound(code, conditionsFor(curve.n - reception.erasures.length, s), ell);
    return relationBasis(space, listRelations(reception, parameters), weights, bound, progress);
  }
  const minimise = minimiser === 'alekhnovich' ? alekhnovich : muldersStorjohann;
  return minimise(space, explicitBasis(reception, parameters), weights, progress);
}
