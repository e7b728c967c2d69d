// The key equations of h words whose errors share positions, with multiplicity s and powers up to ℓ.
//
// Let R and f be the vectors of interpolants and messages, let i and j range over exponents in ℕʰ, and let Λ vanish s
// times at each error. Then Ωᵢ = Λ·(f − R)ⁱ / G^|i| is a function for |i| < s, and for 1 ≤ |j| ≤ ℓ
//
//   Λ·fʲ ≡ Σ Ωᵢ · C(j, i) · R^(j−i) · G^|i|  modulo Gˢ,
//
// with pole order at most that of Λ = Ω₀ plus |j|·m. For s = 1 this is the paper's Λ·R⁽ʲ⁾ ≡ Λ·fʲ modulo G.
// Erasures make Ωᵢ vanish s − |i| times on them, so its A polynomials are coordinates in a basis of that ideal. That
// leaves the same number of unknowns and conditions as the punctured code has.

import type { Degrees } from '../code/code.js';
import type { Reception } from '../code/reception.js';
import type { Curve } from '../curve/curve.js';
import { monomial, multiplyFunctions } from '../curve/functions.js';
import type { CurveFunction } from '../curve/ring.js';
import type { Modulus } from '../curve/tail.js';
import { modulusOf } from '../curve/tail.js';
import type { Vector } from '../field/kernels.js';
import { range } from '../integers.js';
import type { Basis, Progress } from '../matrix/weights.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { firstColumns, place, rowRange, zeroMatrix } from '../poly/poly-matrix.js';
import { iterates, powersOf } from '../poly/polynomials.js';
import { multiply } from '../poly/product.js';
import { remainder } from '../poly/series.js';

/** One word, or several with the same erasures. */
export type Receptions = readonly Reception[];

export interface KeyEquations {
  readonly curve: Curve;
  readonly modulus: Modulus;
  /** For each unknown function, what its pole order gains as a weight. Λ is the first, and gains 1. */
  readonly offsets: readonly number[];
  /** A basis of the unknowns to choose from, by those weights; and whether it is other than the identity. */
  readonly start: Basis;
  readonly restricted: boolean;
  /** For each equation, |j|·m, and what multiplies each unknown. */
  readonly equations: readonly { readonly bound: number; readonly factors: readonly (CurveFunction | undefined)[] }[];
  readonly progress: Progress | undefined;
}

/** An exponent, as the ascending list of the words in its product. */
type Exponent = readonly number[];

/** Those of total degree 0 to `degree`, ascending by it. */
function exponentsUpTo(words: number, degree: number): Exponent[] {
  const next = (level: Exponent[]): Exponent[] =>
    level.flatMap((exponent) => range(exponent.at(-1) ?? 0, words).map((word) => [...exponent, word]));
  return iterates<Exponent[]>([[]], degree, next).flat();
}

/** For each exponent a product, each from the one without its last word. */
function productsOver<T>(exponents: Exponent[], one: T, times: (product: T, word: number) => T): Map<string, T> {
  const products = new Map([['', one]]);
  for (const exponent of exponents.slice(1)) {
    products.set(
      exponent.join(),
      times(products.get(exponent.slice(0, -1).join()) as T, exponent[exponent.length - 1]),
    );
  }
  return products;
}

/** A basis of functions, weighted as an unknown is. */
export function weighted({ matrix, leads }: Basis, offset = 1): Basis {
  return { matrix, leads: leads.map(({ column, weight }) => ({ column, weight: weight + offset })) };
}

/** Modulo G, a power of the interpolants is the interpolant of that power of the values. */
function simpleEquations(receptions: Receptions, ell: number, m: number): KeyEquations['equations'] {
  const { curve, space } = receptions[0].code;
  const equations = receptions.map(({ interpolant }) => ({ bound: m, factors: [interpolant] }));
  if (ell === 1) return equations;
  const exponents = exponentsUpTo(receptions.length, ell);
  const powers = productsOver<Vector | undefined>(exponents, undefined, (power, word) => {
    if (power === undefined) return receptions[word].values;
    const product = space.reserve(curve.n);
    space.ops.multiplyEach(product, power, receptions[word].values, curve.n);
    return product;
  });
  for (const j of exponents.slice(1 + receptions.length)) {
    equations.push({ bound: j.length * m, factors: [curve.interpolate(powers.get(j.join()) as Vector)] });
  }
  return equations;
}

function multipleEquations(
  receptions: Receptions,
  unknowns: Exponent[],
  ell: number,
  modulus: PolyMatrix,
): KeyEquations['equations'] {
  const { curve, space, m } = receptions[0].code;
  const { ring, field } = curve;
  const exponents = exponentsUpTo(receptions.length, ell);
  const powers = productsOver(exponents, monomial(ring, 0, 0), (power, word) =>
    remainder(space, multiplyFunctions(ring, power, receptions[word].interpolant), modulus),
  );
  const powersOfG = powersOf(space, curve.vanishing(), unknowns[unknowns.length - 1].length);
  const factorOf = (j: Exponent, i: Exponent): CurveFunction | undefined => {
    let binomial = 1;
    const rest = [];
    for (let word = 0; word < receptions.length; word++) {
      const [top, bottom] = [j, i].map((exponent) => exponent.filter((other) => other === word).length);
      binomial = field.mul(binomial, bottom > top ? 0 : field.binomial(top, bottom));
      for (let count = bottom; count < top; count++) rest.push(word);
    }
    if (binomial === 0) return undefined;
    const factor = remainder(
      space,
      multiply(space, powersOfG[i.length], powers.get(rest.join()) as CurveFunction),
      modulus,
    );
    space.scale(factor.at, binomial, factor.length * factor.columns);
    return factor;
  };
  return exponents.slice(1).map((j) => ({ bound: j.length * m, factors: unknowns.map((i) => factorOf(j, i)) }));
}

/** With s = 1 they can be those of a larger code, with another `m`. */
export function keyEquations(receptions: Receptions, { s, ell }: Degrees, m = receptions[0].code.m): KeyEquations {
  const { code, ideal, erasures, knownZeros, progress } = receptions[0];
  const { curve, space } = code;
  const { rank, genus } = curve;
  const modulus = modulusOf(curve, s);
  const restricted = knownZeros > 0;
  if (s === 1) {
    return {
      curve,
      modulus,
      offsets: [1],
      start: weighted(ideal),
      restricted,
      equations: simpleEquations(receptions, ell, m),
      progress,
    };
  }
  const unknowns = exponentsUpTo(receptions.length, s - 1);
  const offsets = unknowns.map((i) => (i.length === 0 ? 1 : -i.length * (2 * genus - 1)));
  const ideals = range(0, s).map((degree) => curve.knownZerosIdeal(erasures, s - degree));
  const size = rank * unknowns.length;
  const matrix = zeroMatrix(space, size, size, Math.max(...ideals.map((basis) => basis.matrix.length)));
  const leads = unknowns.flatMap((i, block) => {
    place(space, matrix, rank * block, rank * block, ideals[i.length].matrix);
    return ideals[i.length].leads.map(({ column, weight }) => ({
      column: rank * block + column,
      weight: weight + offsets[block],
    }));
  });
  const equations = multipleEquations(receptions, unknowns, ell, modulus.polynomial());
  return { curve, modulus, offsets, start: { matrix, leads }, restricted, equations, progress };
}

/** The basis in which a solution's first A columns are the coordinates of Λ, unless they are Λ itself. */
export function idealOfLocators({ curve: { space, rank }, start, restricted }: KeyEquations): PolyMatrix | undefined {
  return restricted ? firstColumns(space, rowRange(start.matrix, 0, rank), rank) : undefined;
}
