// The key equations of h words whose errors share positions, with multiplicity s and powers up to ℓ.
//
// Let R and f be the vectors of interpolants and messages, let i and j range over exponents in ℕʰ, and let Λ vanish s
// times at each error. Then Ωᵢ = Λ·(f − R)ⁱ / G^|i| is a function for |i| < s, and for 1 ≤ |j| ≤ ℓ
//
//   Λ·fʲ ≡ Σ Ωᵢ · C(j, i) · R^(j−i) · G^|i|  modulo Gˢ,
//
// with pole order at most that of Λ = Ω₀ plus |j|·m. For s = 1 this is the paper's Theorem 24, Λ·R⁽ʲ⁾ ≡ Λ·fʲ
// modulo G; the general form is that of Puchinger, Rosenkilde and Bouw. Ωᵢ and Λ·fʲ lie in the powers |i| and |j| of the
// code's module.
//
// Erasures make Ωᵢ vanish s − |i| times on them, so its A polynomials are coordinates in a basis of that ideal. That
// leaves the same number of unknowns and conditions as the punctured code has.

import type { Curve } from '../curve/curve.js';
import type { CurveFunction } from '../curve/free-module.js';
import { productOf } from '../curve/submodules.js';
import type { Modulus, Tail } from '../curve/tail.js';
import { tailOf } from '../curve/tail.js';
import type { Vector } from '../field/kernels.js';
import { range } from '../integers.js';
import { mapped } from '../lists.js';
import type { Basis, Progress } from '../matrix/weights.js';
import { unitBasis } from '../matrix/weights.js';
import type { Degrees } from '../parent/curve-code.js';
import type { Reception } from '../parent/reception.js';
import { interpolantOf, tailAbove } from '../parent/reception.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { firstColumns, keepOnly, place, rowRange, zeroMatrix } from '../poly/poly-matrix.js';
import { iterates, powersOf } from '../poly/polynomials.js';
import { multiply } from '../poly/product.js';
import { remainder } from '../poly/series.js';

/** One word, or several with the same erasures. */
export type Receptions = readonly Reception[];

/** One of the functions Ωᵢ. */
export interface Unknown {
  /** |i|. */
  readonly power: number;
  /** What its pole order gains as a weight, so that all unknowns weigh at most as much as Λ. Λ gains 1, to win ties. */
  readonly offset: number;
}

/** What multiplies an unknown in an equation, reduced by the modulus. */
export interface Factor {
  function(): CurveFunction;
  /** The part of its tail that holds all its terms above this pole order. */
  tailAbove(floor: number): Tail;
}

export interface Equation {
  /** |j|. */
  readonly power: number;
  /** |j|·m, by which the pole order of the left side may exceed that of Λ. */
  readonly bound: number;
  /** For each unknown. Undefined stands for zero. */
  readonly factors: readonly (Factor | undefined)[];
}

export interface KeyEquations {
  readonly curve: Curve;
  readonly modulus: Modulus;
  /** Λ is the first. */
  readonly unknowns: readonly Unknown[];
  /** A basis of the unknowns that vanish on the known zeros, by their weights. */
  readonly start: Basis;
  /** Whether there are known zeros. Otherwise `start` is the identity. */
  readonly restricted: boolean;
  readonly equations: readonly Equation[];
  readonly progress: Progress | undefined;
}

/** An exponent, as the ascending list of the words in its product. */
type Exponent = readonly number[];

/** The exponents of total degree 0 to `degree`, ascending by it. */
function exponentsUpTo(words: number, degree: number): Exponent[] {
  const next = (level: Exponent[]): Exponent[] =>
    level.flatMap((exponent) => range(exponent.at(-1) ?? 0, words).map((word) => [...exponent, word]));
  return iterates<Exponent[]>([[]], degree, next).flat();
}

/** For each exponent a product, each from the one without its last word, whose total degree is `degree`. */
function productsOver<T>(
  exponents: Exponent[],
  one: T,
  times: (product: T, word: number, degree: number) => T,
): Map<string, T> {
  const products = new Map([['', one]]);
  for (const exponent of exponents.slice(1)) {
    products.set(
      exponent.join(),
      times(products.get(exponent.slice(0, -1).join()) as T, exponent[exponent.length - 1], exponent.length - 1),
    );
  }
  return products;
}

function factorOf({ space, module }: Curve, modulus: Modulus, power: number, f: CurveFunction): Factor {
  return {
    function: () => f,
    tailAbove: (floor) => tailOf(space, modulus, f, module.power(power).lowestDegree(floor)),
  };
}

/** The equations for s = 1. Modulo G, a power of the interpolants is the interpolant of that power of the values. */
function simpleEquations(receptions: Receptions, ell: number, m: number): Equation[] {
  const { code } = receptions[0];
  const { curve, space } = code;
  const equations: Equation[] = mapped(receptions, (word) => ({
    power: 1,
    bound: m,
    factors: [{ function: () => interpolantOf(code, word), tailAbove: (floor) => tailAbove(code, word, floor) }],
  }));
  if (ell === 1) return equations;
  const exponents = exponentsUpTo(receptions.length, ell);
  const powers = productsOver<Vector | undefined>(exponents, undefined, (power, word) => {
    if (power === undefined) return receptions[word].values;
    const product = space.reserve(curve.n);
    space.ops.multiplyEach(product, power, receptions[word].values, curve.n);
    return product;
  });
  for (const j of exponents.slice(1 + receptions.length)) {
    const power = j.length;
    const interpolant = curve.power(power).interpolate(powers.get(j.join()) as Vector);
    equations.push({ power, bound: power * m, factors: [factorOf(curve, curve.modulus(), power, interpolant)] });
  }
  return equations;
}

/** The equations for s > 1. */
function multipleEquations(receptions: Receptions, unknowns: Exponent[], ell: number, modulus: Modulus): Equation[] {
  const { code } = receptions[0];
  const { curve, space, m } = code;
  const { module, ring, field } = curve;
  const divisor = modulus.polynomial();
  const exponents = exponentsUpTo(receptions.length, ell);
  const interpolants = receptions.map((word) => interpolantOf(code, word));
  const powers = productsOver(exponents, ring.monomial(0, 0), (power, word, degree) => {
    const mark = space.mark();
    const product = multiply(space, power, module.productMatrix(degree, 1, interpolants[word]));
    return keepOnly(space, mark, remainder(space, product, divisor));
  });
  const powersOfG = powersOf(space, curve.vanishing(), unknowns[unknowns.length - 1].length);
  const factorFor = (j: Exponent, i: Exponent): Factor | undefined => {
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
      divisor,
    );
    space.scale(factor.at, binomial, factor.length * factor.columns);
    return factorOf(curve, modulus, rest.length, factor);
  };
  return exponents
    .slice(1)
    .map((j) => ({ power: j.length, bound: j.length * m, factors: unknowns.map((i) => factorFor(j, i)) }));
}

const ONLY_LOCATOR: readonly Unknown[] = [{ power: 0, offset: 1 }];

/** The key equations of some words. With s = 1 they can be those of a larger code, with another `m`. */
export function keyEquations(receptions: Receptions, { s, ell }: Degrees, m = receptions[0].code.m): KeyEquations {
  const { code, ideal, erasures, knownZeros, progress } = receptions[0];
  const { curve, space } = code;
  const { rank, genus, ring } = curve;
  const modulus = curve.modulus(s);
  const restricted = knownZeros > 0;
  if (s === 1) {
    const start = {
      matrix: ideal.matrix,
      leads: mapped(ideal.leads, ({ column, weight }) => ({ column, weight: weight + 1 })),
    };
    return {
      curve,
      modulus,
      unknowns: ONLY_LOCATOR,
      start,
      restricted,
      equations: simpleEquations(receptions, ell, m),
      progress,
    };
  }
  const exponents = exponentsUpTo(receptions.length, s - 1);
  // (f − R) / G has a pole order of at most 2g − 1.
  const unknowns = exponents.map(({ length: power }) => ({
    power,
    offset: power === 0 ? 1 : -power * (2 * genus - 1),
  }));
  const bases = range(0, s).map((power) => {
    const module = curve.module.power(power);
    const zeros = curve.knownZerosIdeal(erasures, s - power);
    return module === ring ? zeros : productOf(ring, zeros, module, unitBasis(space, module.weights));
  });
  const size = rank * unknowns.length;
  const matrix = zeroMatrix(space, size, size, Math.max(...bases.map((basis) => basis.matrix.length)));
  const leads = unknowns.flatMap(({ power, offset }, block) => {
    place(space, matrix, rank * block, rank * block, bases[power].matrix);
    return bases[power].leads.map(({ column, weight }) => ({ column: rank * block + column, weight: weight + offset }));
  });
  const equations = multipleEquations(receptions, exponents, ell, modulus);
  return { curve, modulus, unknowns, start: { matrix, leads }, restricted, equations, progress };
}

/** The basis in which a solution's first A columns are the coordinates of Λ, or undefined if they are Λ itself. */
export function idealOfLocators({ curve: { space, rank }, start, restricted }: KeyEquations): PolyMatrix | undefined {
  return restricted ? firstColumns(space, rowRange(start.matrix, 0, rank), rank) : undefined;
}
