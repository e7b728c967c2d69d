// The power series h with Q(h) ≡ 0 modulo x^precision, for a polynomial Q(z) whose coefficients are series.
//
// They fall into at most deg Q disjoint sets, each of all the series that begin with some prefix. Both algorithms
// return those prefixes; the empty prefix stands for every series. Row t of `q` is the coefficient of z^t.
import type { Field } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import type { Workspace } from '../field/workspace.js';
import { AUTO_ROOTS_LEAF, ROOTS_LEAF } from '../thresholds.js';
import {
  addMatrix,
  asRow,
  degreeRange,
  entryAt,
  type PolyMatrix,
  place,
  resized,
  rowRange,
  zeroMatrix,
} from './poly-matrix.js';
import { multiply } from './product.js';

/** The coefficient x^shift · (the series at `at`). Shifts do not decrease with the power of z. */
interface Shifted {
  at: Vector;
  shift: number;
}

/** The root of a multiple of (z − root)^degree, which is what most steps meet. */
function onlyRoot(field: Field, coefficients: number[], degree: number): number | undefined {
  const top = coefficients[degree];
  if (degree === 1) return field.neg(field.div(coefficients[0], top));
  // For the greatest power h of the characteristic in the degree, the second term has (−root)^h.
  let h = 1;
  while (degree % (h * field.characteristic) === 0) h *= field.characteristic;
  let negative = field.div(coefficients[degree - h], field.mul(top, field.binomial(degree, h)));
  for (let rest = h; rest > 1; rest /= field.characteristic)
    negative = field.pow(negative, field.size / field.characteristic);
  for (let t = 0; t < degree; t++) {
    if (coefficients[t] !== field.mul(top, field.mul(field.binomial(degree, t), field.pow(negative, degree - t))))
      return undefined;
  }
  return field.neg(negative);
}

function rootsInField(field: Field, coefficients: number[]): number[] {
  const degree = coefficients.findLastIndex((c) => c !== 0);
  const only = degree > 0 ? onlyRoot(field, coefficients, degree) : undefined;
  if (only !== undefined) return [only];
  const roots: number[] = [];
  for (let z = 0; z < field.size && roots.length < degree; z++) {
    let value = 0;
    for (let t = degree; t >= 0; t--) value = field.add(field.mul(value, z), coefficients[t]);
    if (value === 0) roots.push(z);
  }
  return roots;
}

/** Divides by the greatest power of x that divides every coefficient, and returns the precision that is left. */
function stripCommonPower(space: Workspace, terms: Shifted[], precision: number): number {
  let power = precision;
  for (const { at, shift } of terms) {
    if (shift < power) power = shift + space.ops.leadingZeros(at, power - shift);
  }
  for (const term of terms) {
    term.at += Math.max(0, power - term.shift);
    term.shift = Math.max(0, term.shift - power);
  }
  return precision - power;
}

/** Q(z) becomes Q(root + xz). */
function substitute(space: Workspace, terms: Shifted[], root: number, precision: number): void {
  while (terms[terms.length - 1].shift >= precision) terms.pop();
  for (let done = 0; done < terms.length - 1; done++) {
    for (let t = terms.length - 1; t > done; t--) {
      const low = terms[t - 1];
      const high = terms[t];
      space.ops.addScaled(low.at + high.shift - low.shift, high.at, root, precision - high.shift);
    }
  }
  for (let t = 1; t < terms.length; t++) terms[t].shift += t;
}

/** Roth and Ruckenstein's algorithm: one coefficient at a time. */
function rothRuckenstein(space: Workspace, q: PolyMatrix, precision: number): number[][] {
  const prefixes: number[][] = [];
  const follow = (terms: Shifted[], known: number, prefix: number[]): void => {
    for (let left = stripCommonPower(space, terms, known); left > 0; left = stripCommonPower(space, terms, left)) {
      const roots = rootsInField(
        space.field,
        terms.map(({ at, shift }) => (shift === 0 ? space.get(at) : 0)),
      );
      const last = roots.pop();
      if (last === undefined) return;
      for (const root of roots) {
        space.scope(() => {
          const branch = terms.map(({ at, shift }) => ({ at: space.clone(at, Math.max(0, left - shift)), shift }));
          substitute(space, branch, root, left);
          follow(branch, left, [...prefix, root]);
        });
      }
      substitute(space, terms, last, left);
      prefix.push(last);
    }
    prefixes.push(prefix);
  };
  space.scope(() => {
    const copy = resized(space, q, precision);
    follow(
      Array.from({ length: q.rows }, (_, t) => ({ at: entryAt(copy, t, 0), shift: 0 })),
      precision,
      [],
    );
  });
  return prefixes;
}

/** Q(prefix + x^d·z) modulo x^precision, where d is the length of the prefix. */
function recentred(space: Workspace, q: PolyMatrix, prefix: number[], precision: number): PolyMatrix {
  const result = zeroMatrix(space, Math.min(q.rows, Math.ceil(precision / Math.max(1, prefix.length))), 1, precision);
  space.scope(() => {
    const taylor = resized(space, q, precision);
    const centre = asRow(space.load(prefix), prefix.length);
    for (let done = 0; done < result.rows; done++) {
      const needed = precision - done * prefix.length;
      for (let t = q.rows - 1; t > done; t--) {
        space.scope(() => {
          addMatrix(space, rowRange(taylor, t - 1), multiply(space, centre, rowRange(taylor, t), needed));
        });
      }
      place(space, result, done, 0, degreeRange(rowRange(taylor, done), 0, needed), precision - needed);
    }
  });
  return result;
}

/** Alekhnovich's divide and conquer on the precision, down to `leaf`. */
function alekhnovichRoots(space: Workspace, q: PolyMatrix, precision: number, leaf: number): number[][] {
  let power = Math.min(precision, q.length);
  for (let t = 0; t < q.rows; t++) power = space.ops.leadingZeros(entryAt(q, t, 0), power);
  if (power === Math.min(precision, q.length)) return [[]];
  const stripped = degreeRange(q, power, precision);
  const left = precision - power;
  if (left <= leaf) return rothRuckenstein(space, stripped, left);
  return alekhnovichRoots(space, stripped, Math.ceil(left / 2), leaf).flatMap((prefix) =>
    space
      .scope(() => alekhnovichRoots(space, recentred(space, stripped, prefix, left), left, leaf))
      .map((rest) => prefix.concat(rest)),
  );
}

export const ROOT_FINDERS: readonly RootFinder[] = ['auto', 'roth-ruckenstein', 'alekhnovich'];

/** How to find power-series roots: coefficient by coefficient, or by divide and conquer. */
export type RootFinder = 'auto' | 'roth-ruckenstein' | 'alekhnovich';

export function findSeriesRoots(
  space: Workspace,
  series: PolyMatrix,
  precision: number,
  finder: RootFinder,
): number[][] {
  if (finder === 'roth-ruckenstein') return rothRuckenstein(space, series, precision);
  return alekhnovichRoots(space, series, precision, finder === 'auto' ? AUTO_ROOTS_LEAF : ROOTS_LEAF);
}
