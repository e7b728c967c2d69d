// From a divisor G to the functions of its code, as an ideal of the ring at the pivot P.
//
// Away from P, G is the divisor of one ideal less that of another, so the functions of L(G + ∞·P) are a quotient of ideals.
// That is a function times an ideal of codimension at most g. The decoders work on that ideal, and the function gives the
// multipliers.

import { curveOn } from '../curve/choose.js';
import type { Curve } from '../curve/curve.js';
import type { CurveFunction, Term } from '../curve/free-module.js';
import { Action, FreeModule, fromTerms, termsOf } from '../curve/free-module.js';
import type { Points } from '../curve/general/points.js';
import { Ideal } from '../curve/ideal.js';
import type { Ring } from '../curve/ring.js';
import { colonIdeal, generatedBy, lightestFirst, powerOfIdeal, productOf, sumOf } from '../curve/submodules.js';
import type { Word } from '../field/field.js';
import { range } from '../integers.js';
import type { Basis } from '../matrix/weights.js';
import { codimension, unitBasis } from '../matrix/weights.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import {
  addMatrix,
  degreeRange,
  keepOnly,
  resized,
  rowRange,
  transposeOf,
  trimmed,
  zeroMatrix,
} from '../poly/poly-matrix.js';
import { derivativeOf, iterates } from '../poly/polynomials.js';
import type { Divisor, Zeros } from './divisor.js';
import { tracesOf } from './maximal-order.js';
import type { Functions } from './model.js';
import { idealOfPoint } from './pivot.js';
import type { PivotRing } from './plane-curve.js';
import { totalDegree } from './plane-curve.js';

/** A divisor by its degree and, away from the pivot, the ideals of its positive and its negative part. */
interface Parts {
  readonly degree: number;
  readonly positive: Basis;
  readonly negative: Basis;
}

/** The values of a code at ascending points: its functions up to pole order `degree`, times the multipliers. */
export interface Evaluation {
  readonly curve: Curve;
  readonly degree: number;
  readonly multipliers: Word;
}

/** Z^degree · f(X/Z, Y/Z), by Horner's rule in X. */
function homogenised(ring: Ring, coordinates: PolyMatrix, polynomial: readonly Term[], degree: number): CurveFunction {
  const { space, rank } = ring;
  const [x, y, z] = [0, 1, 2].map((row) => trimmed(space, rowRange(coordinates, row)));
  const powers = (f: CurveFunction, count: number): CurveFunction[] =>
    iterates(ring.monomial(0, 0), count, (power) => ring.multiply(power, f));
  const [ys, zs] = [
    powers(
      y,
      polynomial.reduce((most, { j }) => Math.max(most, j), 0),
    ),
    powers(z, degree),
  ];
  const mark = space.mark();
  let sum = zeroMatrix(space, 1, rank, 0);
  for (let power = degree; power >= 0; power--) {
    sum = ring.multiply(sum, x);
    for (const { j, coefficient } of polynomial.filter(({ i }) => i === power)) {
      const term = ring.multiply(zs[degree - power - j], ys[j]);
      sum = resized(space, sum, Math.max(sum.length, term.length));
      addMatrix(space, sum, term, coefficient);
    }
    sum = keepOnly(space, mark, trimmed(space, sum));
  }
  return sum;
}

/** The ideal of the affine zeros, other than the pivot, that some polynomials share. */
function idealOfZeros(ring: Ring, coordinates: Functions, { polynomials, refuse }: Zeros): Basis {
  const { space, rank, weights } = ring;
  const rows = fromTerms(space, coordinates, rank);
  const degree = Math.max(...polynomials.map(totalDegree));
  const values = polynomials
    .map((polynomial) => homogenised(ring, rows, polynomial, degree))
    .filter(({ length }) => length > 0);
  if (values.length === 0) refuse('these zeros are the whole curve');
  // X, Y and Z may have common zeros, which the polynomials inherit. The other zeros of Z are the places at infinity.
  const common = generatedBy(
    ring,
    [0, 1, 2].map((row) => rowRange(rows, row)),
  );
  const atInfinity = colonIdeal(ring, ring, generatedBy(ring, [rowRange(rows, 2)]), common);
  let ideal = colonIdeal(ring, ring, generatedBy(ring, values), powerOfIdeal(ring, common, degree));
  for (let shared = sumOf(ring, ideal, atInfinity); codimension(shared, weights) > 0; ) {
    ideal = colonIdeal(ring, ring, ideal, shared);
    shared = sumOf(ring, ideal, productOf(ring, shared, ring, shared));
  }
  return ideal;
}

function partsOf(
  { ring, pointOf, coordinates }: PivotRing,
  pivot: number,
  { named, zeros, support }: Divisor,
  progress: (fraction: number) => void,
): Parts {
  const { space, weights } = ring;
  const terms: [ideal: () => Basis, multiple: number][] = [
    ...[...named]
      .filter(([place]) => place !== pivot)
      .map(([place, multiple]): [() => Basis, number] => [() => idealOfPoint(ring, pointOf(place)), multiple]),
    ...zeros.map((term): [() => Basis, number] => [() => idealOfZeros(ring, coordinates(), term), term.multiple]),
  ];
  const productWithSign = (sign: number): Basis => {
    const mark = space.mark();
    let product = unitBasis(space, weights);
    for (const [index, [ideal, multiple]] of terms.entries()) {
      if (multiple * sign <= 0) continue;
      progress((1 - sign) / 4 + index / (2 * terms.length));
      const { matrix, leads } = productOf(ring, product, ring, powerOfIdeal(ring, ideal(), multiple * sign));
      product = { matrix: keepOnly(space, mark, matrix), leads };
    }
    return product;
  };
  const [positive, negative] = [1, -1].map(productWithSign);
  return {
    degree: (support.get(pivot) ?? 0) + codimension(positive, weights) - codimension(negative, weights),
    positive,
    negative,
  };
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
function dualOf(curve: Curve, { degree, positive, negative }: Parts): { parts: Parts; factors: Word } {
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

/** The code of a divisor, or its dual, at some points of the ring. */
export function evaluationOf(
  pivoted: PivotRing,
  pivot: number,
  divisor: Divisor,
  points: Points,
  dual: boolean,
  progress: (fraction: number) => void,
): Evaluation {
  const { ring } = pivoted;
  const { space, field, weights } = ring;
  const base = curveOn(ring, points);
  return space.scope(() => {
    const given = partsOf(pivoted, pivot, divisor, progress);
    const { parts, factors } = dual ? dualOf(base, given) : { parts: given, factors: field.newWord(base.n).fill(1) };
    // Each ideal is its least function over a small ideal, so negative / positive = (numerator / denominator) · ideal.
    const split = (ideal: Basis): [CurveFunction, Basis] => {
      const [least] = lightestFirst(ring, ideal);
      return [least, colonIdeal(ring, ring, generatedBy(ring, [least]), ideal)];
    };
    const [numerator, rest] = split(parts.negative);
    const [denominator, ideal] = split(productOf(ring, rest, ring, parts.positive));
    const [above, below] = [numerator, denominator].map((f) => leadingTerms(base, f));
    return {
      curve: codimension(ideal, weights) === 0 ? base : curveOn(new Ideal(ring, ideal), points, base),
      degree: parts.degree,
      multipliers: factors.map((factor, position) => field.mul(factor, field.div(above[position], below[position]))),
    };
  });
}
