// The affine rational points of a plane curve whose equation is monic in y.
import { range } from '../integers.js';
import { prefersSplitting } from '../thresholds.js';
import type { CabRing } from './cab-ring.js';
import { valueOfTerms } from './cab-ring.js';

/** Rational points of a ring, ascending by x and then by the values of the generators. */
export interface Points {
  readonly xs: ArrayLike<number>;
  /** The values of each generator. */
  readonly ys: readonly ArrayLike<number>[];
}

/** The curve y^rank = the sum of `terms`, which is F = 0 for the sum F of the terms in `equation`. */
export type MonicCurve = Pick<CabRing, 'space' | 'field' | 'rank' | 'terms' | 'equation'>;

/** The coefficients of F(α, y) as a polynomial in y. */
function fibrePolynomial({ field, rank, terms }: MonicCurve, alpha: number): number[] {
  const coefficients = new Array<number>(rank + 1).fill(0).fill(1, rank);
  for (const { i, j, coefficient } of terms) {
    coefficients[j] = field.sub(coefficients[j], field.mul(coefficient, field.pow(alpha, i)));
  }
  return coefficients;
}

/** If no term has both x and y, one table of the side in y serves every fibre. */
function fibresByTable(ring: MonicCurve): (alpha: number) => number[] {
  const inY = ring.equation.filter(({ j }) => j > 0);
  const inX = ring.terms.filter(({ j }) => j === 0);
  const fibres = Array.from({ length: ring.field.size }, (): number[] => []);
  for (let beta = 0; beta < ring.field.size; beta++) fibres[valueOfTerms(ring.field, inY, 0, beta)].push(beta);
  return (alpha) => fibres[valueOfTerms(ring.field, inX, alpha, 0)];
}

/** In a small field, F(α, y) is evaluated on the whole field, as a sum of vectors. */
function fibresBySearch(ring: MonicCurve): (alpha: number) => number[] {
  const { space, field } = ring;
  const { size } = field;
  const varying = [...new Set(ring.terms.filter(({ i }) => i > 0).map(({ j }) => j))];
  const fixed = ring.equation.filter(({ j }) => !varying.includes(j));
  const elements = range(0, size);
  const base = space.load(elements.map((beta) => valueOfTerms(ring.field, fixed, 0, beta)));
  const powers = varying.map((j) => space.load(elements.map((beta) => field.pow(beta, j))));
  const values = space.reserve(size);
  return (alpha) => {
    const coefficients = fibrePolynomial(ring, alpha);
    space.ops.copy(values, base, size);
    for (const [index, j] of varying.entries()) space.ops.addScaled(values, powers[index], coefficients[j], size);
    return space.zerosOf(values, size);
  };
}

function fibresOf(ring: MonicCurve): (alpha: number) => number[] {
  if (!ring.terms.some(({ i, j }) => i > 0 && j > 0)) return fibresByTable(ring);
  const { space, field, rank } = ring;
  return prefersSplitting(rank, field.size, field.characteristic)
    ? (alpha) => space.scope(() => space.rootsOf(space.load(fibrePolynomial(ring, alpha)), rank + 1))
    : fibresBySearch(ring);
}

/** The first `count` points, or all if there are fewer. */
export function rationalPoints(ring: MonicCurve, count: number): Points {
  const xs: number[] = [];
  const ys: number[] = [];
  ring.space.scope(() => {
    const fibreOver = fibresOf(ring);
    for (let alpha = 0; alpha < ring.field.size && xs.length < count; alpha++) {
      for (const beta of fibreOver(alpha).slice(0, count - xs.length)) {
        xs.push(alpha);
        ys.push(beta);
      }
    }
  });
  return { xs: Uint16Array.from(xs), ys: [Uint16Array.from(ys)] };
}

/** On the line, a user may give a point as its x alone. */
export function asPointOfLine(point: number | ArrayLike<number>): ArrayLike<number> {
  return typeof point === 'number' ? [point, 0] : point;
}
