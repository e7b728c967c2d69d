// From a divisor G to the functions of its code, as an ideal of the ring at the pivot P.
//
// Away from P, G is the divisor of one ideal less that of another, so the functions of L(G + ∞·P) are a quotient of ideals.
// That is a function times an ideal of codimension at most g. The decoders work on that ideal, and the function gives the
// multipliers.

import type { Word } from '../field/field.js';
import { range } from '../integers.js';
import type { Basis } from '../matrix/weights.js';
import { codimension, unitBasis } from '../matrix/weights.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { degreeRange, tracesOf, transposeOf } from '../poly/poly-matrix.js';
import { derivativeOf } from '../poly/polynomials.js';
import { curveOn } from './choose.js';
import type { Curve } from './curve.js';
import type { CurveFunction } from './free-module.js';
import { Action, FreeModule, termsOf } from './free-module.js';
import { Ideal } from './ideal.js';
import type { Points } from './points.js';
import type { Module, Ring } from './ring.js';
import { colonIdeal, generatedBy, lightestFirst, productOf } from './submodules.js';

/** A divisor by its degree and, away from the pivot, the ideals of its positive and its negative part. */
export interface DivisorParts {
  readonly degree: number;
  readonly positive: Basis;
  readonly negative: Basis;
}

/** A code is the values of the divisor's functions, times the scale of each position. The ideals lie on the workspace's stack. */
export interface ScaledDivisor extends DivisorParts {
  scaleAt(position: number): number;
}

/** The values of a code at ascending points: its functions up to pole order `degree`, times the multipliers. */
export interface Evaluation {
  readonly curve: Curve;
  readonly degree: number;
  readonly multipliers: Word;
  /** If the pivot is outside the divisor, the value there of the monomial of pole order `degree`. All lower ones vanish there. */
  readonly valueAtPivot: number;
}

/** The different of the ring over F[x]: the ideal that takes every F[x]-linear form on the ring to a multiple of the trace. */
function differentOf(ring: Ring): Basis {
  const { space, rank, orders } = ring;
  const actions = ring.actions.map((action) => new Action(space, termsOf(space, transposeOf(space, action.matrix()))));
  const forms = new FreeModule(
    space,
    { step: rank, columns: orders.map((order) => orders[rank - 1] - order) },
    actions,
    ring.recipe,
  );
  const trace = transposeOf(
    space,
    tracesOf(
      space,
      range(0, rank).map((j) => ring.multiplicationMatrix(ring.monomial(0, j))),
    ),
  );
  return colonIdeal(ring, forms, generatedBy(forms, [trace]), unitBasis(space, forms.weights));
}

/** The first non-zero term of a series that `expand` gives to any precision. */
function leadingTerm({ space }: Curve, expand: (precision: number) => PolyMatrix): number {
  for (let precision = 4; ; precision *= 2) {
    const term = space.scope(() => {
      const { at, length } = expand(precision);
      return space.read(at, length).find((symbol) => symbol !== 0);
    });
    if (term !== undefined) return term;
  }
}

/** At each point, the first non-zero term of the series of f. */
function leadingTerms(curve: Curve, f: CurveFunction): Word {
  const values = curve.space.read(curve.evaluate(f), curve.n);
  return values.map(
    (value, position) => value || leadingTerm(curve, (precision) => curve.seriesAt(f, position, precision)),
  );
}

/**
 * The dual of C(D, G) has the residues of f·dx for f in L(D − G + (dx)). Away from the pivot, (dx) is the different, and D is
 * the zeros of the paper's polynomial G(x) less the missing zeros. So f is a function of the parts below over G(x), and the
 * residue at a point is its leading term times that of dx / G(x), which is returned as the factor there.
 */
export function dualParts(
  curve: Curve,
  { degree, positive, negative }: DivisorParts,
): { parts: DivisorParts; factors: Word } {
  const { ring, space, field, n, genus } = curve;
  const factors = curve.vanishingSlopes().map((slope) => field.inv(slope));
  for (const position of curve.ramified.keys()) {
    const x = (precision: number): PolyMatrix => curve.seriesAt(ring.monomial(1, 0), position, precision);
    const [slope, offset] = [
      (precision: number) => derivativeOf(space, x(precision)),
      (precision: number) => degreeRange(x(precision), 1, Infinity),
    ].map((expand) => leadingTerm(curve, expand));
    factors[position] = field.mul(factors[position], field.div(slope, offset));
  }
  const parts = {
    degree: n + 2 * genus - 2 - degree,
    positive: productOf(ring, differentOf(ring), ring, negative),
    negative: productOf(ring, curve.knownZerosIdeal([]), ring, positive),
  };
  return { parts, factors };
}

/** numerator · monomial / denominator has no pole and no zero at the pivot, so its value is the ratio of two leading coefficients. */
function valueAtPivot(module: Module, degree: number, numerator: CurveFunction, denominator: CurveFunction): number {
  const { ring, field } = module;
  if (module.degreeOf(degree) < 0) return 0;
  // A power of x does not change a leading coefficient.
  const product = ring.multiply(module.inRing(module.monomial(0, module.columnOf(degree))), numerator);
  const [above, below] = [product, denominator].map((f) => ring.coefficientAt(f, 0, ring.poleOrder(f)));
  return field.div(above, below);
}

/** The divisor whose functions are those of a module up to this pole order. */
export function partsOfModule(module: Module, degree: number): DivisorParts {
  const positive = unitBasis(module.space, module.ring.weights);
  return { degree, positive, negative: module instanceof Ideal ? module.basisInRing() : positive };
}

/** Each ideal is its least function over a small ideal, so negative / positive = (numerator / denominator) · ideal. */
export function reducedDivisor(
  ring: Ring,
  parts: DivisorParts,
): { numerator: CurveFunction; denominator: CurveFunction; ideal: Basis } {
  const split = (ideal: Basis): [CurveFunction, Basis] => {
    const [least] = lightestFirst(ring, ideal);
    return [least, colonIdeal(ring, ring, generatedBy(ring, [least]), ideal)];
  };
  const [numerator, rest] = split(parts.negative);
  const [denominator, ideal] = split(productOf(ring, rest, ring, parts.positive));
  return { numerator, denominator, ideal };
}

/** The code of a divisor, or its dual. `base` is the curve of the `points` with the ring. */
export function evaluationOf(base: Curve, points: Points, given: DivisorParts, dual: boolean): Evaluation {
  const { ring, space, field } = base;
  const { weights } = ring;
  return space.scope(() => {
    const { parts, factors } = dual ? dualParts(base, given) : { parts: given, factors: field.newWord(base.n).fill(1) };
    const { numerator, denominator, ideal } = reducedDivisor(ring, parts);
    const [above, below] = [numerator, denominator].map((f) => leadingTerms(base, f));
    const curve = codimension(ideal, weights) === 0 ? base : curveOn(new Ideal(ring, ideal), points, base);
    return {
      curve,
      valueAtPivot: valueAtPivot(curve.module, parts.degree, numerator, denominator),
      degree: parts.degree,
      multipliers: factors.map((factor, position) => field.mul(factor, field.div(above[position], below[position]))),
    };
  });
}
