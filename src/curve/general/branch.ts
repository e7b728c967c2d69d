// The first few terms of a function's series at any point, symbol by symbol.
import type { Field } from '../../field/field.js';
import { range } from '../../integers.js';
import { asRow, type PolyMatrix } from '../../poly/poly-matrix.js';
import { taylorTerms } from '../../poly/polynomials.js';
import type { CurveFunction, Ring } from '../ring.js';

/** The first terms of y in x − α at a point where ∂F/∂y is not zero, one by one. */
export function branchAt(ring: Ring, alpha: number, beta: number, precision: number): number[] {
  const { field, rank } = ring;
  const slope = ring.valueAt(ring.byY, alpha, beta);
  const equation = ring.equation();
  const y = [beta];
  const powers = range(0, rank + 1).map((j) => [field.pow(beta, j)]);
  const extendPowers = (k: number): void => {
    powers[0][k] = 0;
    for (let j = 1; j <= rank; j++) {
      powers[j][k] = y.reduce((sum, term, h) => field.add(sum, field.mul(term, powers[j - 1][k - h])), 0);
    }
  };
  for (let k = 1; k < precision; k++) {
    extendPowers(k);
    let defect = 0;
    for (const { i, j, coefficient } of equation) {
      for (let h = 0; h <= Math.min(i, k); h++) {
        const inX = field.mul(field.binomial(i, h), field.pow(alpha, i - h));
        defect = field.add(defect, field.mul(field.mul(coefficient, inX), powers[j][k - h]));
      }
    }
    y.push(field.neg(field.div(defect, slope)));
    extendPowers(k);
  }
  return y;
}

/** sum · series, to the length of `sum` and in its place. */
function multiplyTerms(field: Field, sum: number[], series: readonly number[]): void {
  for (let k = sum.length - 1; k >= 0; k--) {
    let term = 0;
    for (let h = Math.min(k, series.length - 1); h >= 0; h--) term = field.add(term, field.mul(series[h], sum[k - h]));
    sum[k] = term;
  }
}

/** A few terms of the series of `f` at any point, given that of y; or where ∂F/∂y is zero, that of x. */
export function localSeries(
  { space, field }: Ring,
  f: CurveFunction,
  [alpha, beta]: readonly [number, number],
  branch: readonly number[],
  isRamified: boolean,
  precision: number,
): PolyMatrix {
  const { at, columns } = taylorTerms(space, f, alpha, precision);
  const sum = new Array<number>(precision).fill(0);
  if (isRamified) {
    const u = branch.with(0, 0);
    for (let k = precision - 1; k >= 0; k--) {
      multiplyTerms(field, sum, u);
      const part = new Array<number>(Math.min(precision, columns)).fill(0);
      for (let j = columns - 1; j >= 0; j--) {
        multiplyTerms(field, part, [beta, 1]);
        part[0] = field.add(part[0], space.get(at + k * columns + j));
      }
      for (let h = 0; h < part.length; h++) sum[h] = field.add(sum[h], part[h]);
    }
  } else {
    for (let j = columns - 1; j >= 0; j--) {
      multiplyTerms(field, sum, branch);
      for (let k = 0; k < precision; k++) sum[k] = field.add(sum[k], space.get(at + k * columns + j));
    }
  }
  return asRow(space.load(sum), precision);
}
