// The additive Fourier transform: evaluation and interpolation on cosets of a subspace of the field over GF(p).
//
// Let Wᵢ vanish on the span of the first i basis vectors, scaled to be 1 at the next one. It is linear over GF(p),
// so it is constant on each coset of that span. In the basis of the products Π Wᵢ^(dᵢ), numbered by the digits dᵢ,
// restricting a polynomial to p neighbouring cosets is evaluating it in the top Wᵢ at w, w+1, …, w+p−1.
// Everything here emits the steps of a `Program`, on an array whose cell `base` holds the constant term.
import type { Field } from '../field/field.js';
import type { Step } from '../field/program.js';
import { Divisions, type Linearised, nextVanishing } from './divisions.js';

export class Subspace {
  private readonly field: Field;
  private readonly p: number;
  private readonly basis: readonly number[];
  /** The monic multiples of the Wᵢ. */
  private readonly vanishing: Linearised[] = [[1]];
  /** Their values at basis vector i. */
  private readonly norms: number[] = [];
  private readonly divisions: Divisions;

  constructor(field: Field, basis: readonly number[]) {
    this.field = field;
    this.p = field.characteristic;
    this.basis = basis;
    for (let level = 0; level < basis.length; level++) {
      const norm = this.vanishingAt(level, basis[level]);
      this.norms.push(norm);
      this.vanishing.push(nextVanishing(field, this.vanishing[level], norm));
    }
    this.divisions = new Divisions(field, this.norms);
  }

  /** The least number of basis vectors that span `count` points. */
  levelFor(count: number): number {
    let level = 0;
    while (this.p ** level < count) level++;
    return level;
  }

  /** The points of `origin` + the span, in the order of the transforms. */
  points(origin = 0): number[] {
    const { field, p } = this;
    const points = [origin];
    for (const vector of this.basis) {
      const count = points.length;
      for (let i = 0; i < (p - 1) * count; i++) points.push(field.add(points[i], vector));
    }
    return points;
  }

  /** The room that a transform needs for `count` coefficients or values. */
  cellsFor(count: number): number {
    const block = this.p ** Math.max(0, this.levelFor(count) - 1);
    return Math.ceil(count / block) * block;
  }

  /** From the monomial basis to the basis of the Wᵢ. */
  fromMonomials(step: Step, base: number, length: number): void {
    for (const divisor of this.divisions.divisorsFor(this.levelFor(length)))
      this.divide(step, base, length, divisor, false);
    this.rescale(step, base, length, false);
  }

  toMonomials(step: Step, base: number, length: number): void {
    this.rescale(step, base, length, true);
    const divisors = this.divisions.divisorsFor(this.levelFor(length));
    for (const divisor of [...divisors].reverse()) this.divide(step, base, length, divisor, true);
  }

  /**
   * From `length` coefficients, followed by zeros, to the values at the points number `from` to `to` − 1 of
   * `origin` + the span of `level` basis vectors. Point i has the digits of i as coordinates, and lands in cell i.
   */
  evaluate(step: Step, base: number, level: number, origin: number, length: number, from: number, to: number): void {
    if (level === 0) return;
    const { field } = this;
    const block = this.p ** (level - 1);
    const live = Math.ceil(length / block);
    const width = Math.min(length, block);
    const node = this.nodeAt(level - 1, origin);
    for (let h = 0; h < live - 1; h++) {
      for (let j = live - 2; j >= h; j--) {
        step(base + j * block, base + (j + 1) * block, field.add(node, h), Math.min(block, length - (j + 1) * block));
      }
    }
    for (let h = Math.ceil(to / block) - 1; h >= Math.floor(from / block); h--) {
      const start = h * block;
      const at = base + start;
      if (h < live) step(at, at, field.sub(this.factorial(h), 1), width);
      this.addNewtonTerms(step, at, base, block, h, Math.min(h, live), 1, width);
      const inner = field.add(origin, field.mul(h, this.basis[level - 1]));
      this.evaluate(step, at, level - 1, inner, width, Math.max(0, from - start), Math.min(block, to - start));
    }
  }

  /** From the values at the first `count` points, followed by zeros, to `count` coefficients. */
  interpolate(step: Step, base: number, origin: number, count: number): void {
    const level = this.levelFor(count);
    if (level > 0) this.invert(step, base, level, origin, count, Math.ceil(count / this.p ** (level - 1)));
  }

  /** Adds its derivative to a polynomial of `length` coefficients. Each Wᵢ has a constant derivative, so a term loses one of its digits. */
  addDerivative(step: Step, base: number, length: number): void {
    const { field, p } = this;
    for (let index = 1; index < length; index++) {
      let [level, block] = [0, 1];
      for (; index % (block * p) === 0; block *= p) level++;
      const slope = field.div(this.vanishing[level][0], this.norms[level]);
      step(base + index - block, base + index, field.mul((index / block) % p, slope), Math.min(block, length - index));
    }
  }

  /** The values of all the products of the Wᵢ at a point. */
  basisAt(point: number): number[] {
    const values = [1];
    for (let level = 0; level < this.basis.length; level++) {
      const [node, count] = [this.nodeAt(level, point), values.length];
      for (let i = 0; i < (this.p - 1) * count; i++) values.push(this.field.mul(values[i], node));
    }
    return values;
  }

  /** The truncated inverse: `count` cells hold values, and the rest of the `live` blocks hold known coefficients. */
  private invert(step: Step, base: number, level: number, origin: number, count: number, live: number): void {
    if (level === 0) return;
    const { field, p } = this;
    const block = p ** (level - 1);
    const whole = Math.floor(count / block);
    const rest = count - whole * block;
    const node = this.nodeAt(level - 1, origin);
    const solve = (h: number, values: number): void => {
      const at = base + h * block;
      this.invert(step, at, level - 1, field.add(origin, field.mul(h, this.basis[level - 1])), values, p);
      this.addNewtonTerms(step, at, base, block, h, h, p - 1, block);
      step(at, at, field.sub(field.inv(this.factorial(h)), 1), block);
    };
    for (let h = 0; h < whole; h++) solve(h, block);
    // The known coefficients go to Newton form, which for each of them involves only higher ones.
    for (let h = 0; h < live - 1; h++) {
      for (let j = live - 2; j >= Math.max(h, whole); j--) {
        const start = Math.max(j * block, count);
        step(base + start, base + start + block, field.add(node, h), (j + 1) * block - start);
      }
    }
    if (rest > 0) {
      step(base + count, base + count, field.sub(this.factorial(whole), 1), block - rest);
      this.addNewtonTerms(step, base + count, base + rest, block, whole, whole, 1, block - rest);
      solve(whole, rest);
    }
    for (let h = live - 2; h >= 0; h--) {
      const factor = field.neg(field.add(node, h));
      for (let j = h; j < live - 1; j++) step(base + j * block, base + (j + 1) * block, factor, block);
    }
  }

  /** Adds `sign` times the first `terms` Newton coefficients, each times its value h!/(h−j)! at node h. */
  private addNewtonTerms(
    step: Step,
    target: number,
    first: number,
    block: number,
    h: number,
    terms: number,
    sign: number,
    cells: number,
  ): void {
    for (let j = 0, factor = sign; j < terms; factor = (factor * (h - j)) % this.p, j++) {
      step(target, first + j * block, factor, cells);
    }
  }

  /** Expands each group of p blocks in powers of a divisor, whose degree is a block, by repeated division, or undoes that. */
  private divide(step: Step, base: number, length: number, terms: Linearised, undo: boolean): void {
    const { field, p } = this;
    const level = terms.length - 1;
    const block = p ** level;
    // The second term is at least this far below the first, so that many quotient coefficients are final at once.
    const run = block - block / p;
    for (let group = 0; group < length; group += p * block) {
      const end = Math.min(length, group + p * block);
      const runs: [number, number][] = [];
      for (let quotient = group + block; quotient < end; quotient += block) {
        for (let top = end; top > quotient; top -= run) runs.push([Math.max(quotient, top - run), top]);
      }
      for (const [start, top] of undo ? runs.reverse() : runs) {
        for (let k = 0; k < level; k++) {
          step(base + start - block + p ** k, base + start, undo ? terms[k] : field.neg(terms[k]), top - start);
        }
      }
    }
  }

  /** From powers of the monic Wᵢ to powers of the scaled ones, or back. */
  private rescale(step: Step, base: number, length: number, undo: boolean): void {
    const { field, p } = this;
    for (let index = 1; index < length; index++) {
      let factor = 1;
      for (let rest = index, level = 0; rest > 0; rest = Math.floor(rest / p), level++) {
        factor = field.mul(factor, field.pow(this.norms[level], rest % p));
      }
      step(base + index, base + index, field.sub(undo ? field.inv(factor) : factor, 1), 1);
    }
  }

  private factorial(h: number): number {
    let product = 1;
    for (let i = 2; i <= h; i++) product = (product * i) % this.p;
    return product;
  }

  private nodeAt(level: number, point: number): number {
    return this.field.div(this.vanishingAt(level, point), this.norms[level]);
  }

  private vanishingAt(level: number, point: number): number {
    const { field } = this;
    let value = 0;
    let power = point;
    for (const coefficient of this.vanishing[level]) {
      value = field.add(value, field.mul(coefficient, power));
      power = field.pow(power, this.p);
    }
    return value;
  }
}
