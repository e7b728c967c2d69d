// The interpolation step: the least Q(z) of degree at most ℓ with a zero of multiplicity s at each unerased
// (point, symbol). Column q·t + j holds the coefficient of yʲzᵗ, and weighs its pole order plus t·m.

import type { NamedMinimiser } from '../code/minimisers.js';
import type { Reception } from '../code/reception.js';
import { type CurveFunction, multiplicationMatrix, multiplyFunctions, ordersOfY } from '../curve/ring.js';
import { vanishingIdeal } from '../curve/vanishing.js';
import type { Workspace } from '../field/workspace.js';
import { alekhnovich } from '../matrix/alekhnovich.js';
import { muldersStorjohann } from '../matrix/mulders-storjohann.js';
import { type Relations, relationBasis } from '../matrix/relation-basis.js';
import type { Basis, Weights } from '../matrix/weights.js';
import { asRow, diagonal, entryAt, type PolyMatrix, place, resized, trimmed, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { remainder } from '../poly/series.js';
import { interpolationBound, type Parameters } from './parameters.js';

export function listWeights({ code: { curve, m } }: Reception, ell: number): Weights {
  return { step: curve.q, columns: Array.from({ length: ell + 1 }, (_, t) => ordersOfY(curve.q, t * m)).flat() };
}

/** The positions that are not erased, less the fibres over `omitted`, which ascend and hold no erasure. */
export function unerased({ code, erasures }: Reception, omitted: readonly number[] = []): Int32Array {
  const { q, n, width } = code.curve;
  const positions = new Int32Array(n - erasures.length - q * omitted.length);
  for (let alpha = 0, fibres = 0, erased = 0; alpha < width; alpha++) {
    if (alpha === omitted[fibres]) {
      fibres++;
      continue;
    }
    for (let position = q * alpha; position < q * (alpha + 1); position++) {
      if (position === erasures[erased]) erased++;
      else positions[position - erased - q * fibres] = position;
    }
  }
  return positions;
}

/** `one`, and what `count` applications of `next` make of it. */
function powers(one: PolyMatrix, count: number, next: (previous: PolyMatrix) => PolyMatrix): PolyMatrix[] {
  const list = [one];
  while (list.length <= count) list.push(next(list[list.length - 1]));
  return list;
}

function powersOfG({ code: { curve, space } }: Reception, s: number): PolyMatrix[] {
  const vanishing = curve.vanishing();
  return powers(asRow(space.load([1]), 1), s, (previous) => multiply(space, vanishing, previous));
}

function one(space: Workspace): CurveFunction {
  const f = zeroMatrix(space, 1, space.field.q, 1);
  space.set(f.at, 1);
  return f;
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
 * The paper's basis: yʲ times G^(s−t)·(z − R)ᵗ for t ≤ s, and times z^(t−s)·(z − R)^s above. With erasures, a basis
 * of the functions that vanish s − t times at the other points stands in for the yʲ·G^(s−t).
 */
export function explicitBasis(reception: Reception, { s, ell }: Parameters): PolyMatrix {
  const { curve, space } = reception.code;
  const { q, field } = curve;
  const length = s * (curve.width + q + 1) + 2 * q + 2;
  const basis = zeroMatrix(space, q * (ell + 1), q * (ell + 1), length);
  space.scope(() => {
    const ideals = powersOfG(reception, s).map((power, multiplicity) =>
      reception.erasures.length === 0
        ? diagonal(space, power, q)
        : vanishingIdeal(curve, unerased(reception), multiplicity).matrix,
    );
    const products = powers(one(space), s, (previous) => multiplyFunctions(space, previous, reception.interpolant)).map(
      (power) => trimmed(space, multiplicationMatrix(space, power)),
    );
    for (let t = 0; t <= ell; t++) {
      const exponent = Math.min(t, s);
      for (let e = 0; e <= exponent; e++) {
        const factor = field.mul(field.sign(e), field.binomial(exponent, e));
        space.scope(() => {
          const block = trimmed(space, multiply(space, ideals[s - exponent], products[e]));
          placeScaled(space, basis, q * t, q * (t - e), block, factor);
        });
      }
    }
  });
  return trimmed(space, basis);
}

/**
 * The same module by congruences: for i < s, Hasse derivative number i of Q, taken at z = R, is divisible by G^(s−i).
 * Erasures are excused by a factor that is 0 on them and 1 elsewhere.
 */
function listRelations(reception: Reception, { s, ell }: Parameters): Relations {
  const { curve, space } = reception.code;
  const { q, field } = curve;
  const matrix = zeroMatrix(space, q * (ell + 1), q * s, s * curve.width);
  const moduli = powersOfG(reception, s);
  space.scope(() => {
    const kept = space.newWord(curve.n).fill(1);
    for (const position of reception.erasures) kept[position] = 0;
    const indicator = trimmed(space, curve.interpolate(space.load(kept)));
    const excuses = powers(one(space), s, (previous) =>
      remainder(space, multiplyFunctions(space, previous, indicator), moduli[s]),
    );
    for (let i = 0; i < s; i++) {
      space.scope(() => {
        const reduce = (block: PolyMatrix): PolyMatrix => remainder(space, block, moduli[s - i]);
        const terms = powers(excuses[s - i], ell - i, (previous) =>
          reduce(multiplyFunctions(space, previous, reception.interpolant)),
        );
        terms.forEach((term, e) => {
          space.scope(() =>
            placeScaled(
              space,
              matrix,
              q * (i + e),
              q * i,
              reduce(multiplicationMatrix(space, term)),
              field.binomial(i + e, i),
            ),
          );
        });
      });
    }
  });
  return { matrix, moduli: Array.from({ length: q * s }, (_, column) => moduli[s - Math.floor(column / q)]) };
}

/** Rows of a weak Popov basis of the module. They include the least, and with `all`, every one. */
export function interpolate(
  reception: Reception,
  parameters: Parameters,
  minimiser: NamedMinimiser,
  all = false,
): Basis {
  const { code, progress } = reception;
  const { curve, space } = code;
  const { s, ell } = parameters;
  const weights = listWeights(reception, ell);
  if (minimiser === 'order-basis') {
    const bound = all
      ? Math.max(...weights.columns) + s * curve.n
      : interpolationBound(code, curve.n - reception.erasures.length, parameters);
    return relationBasis(space, listRelations(reception, parameters), weights, bound, progress);
  }
  const minimise = minimiser === 'alekhnovich' ? alekhnovich : muldersStorjohann;
  return minimise(space, explicitBasis(reception, parameters), weights, progress);
}
