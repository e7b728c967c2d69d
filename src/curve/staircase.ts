// A set of monomials that holds, with xⁱyʲ, every one with a lower i: a footprint, or the monomials of a message.
import type { Vector } from '../field/kernels.js';
import { largest } from '../integers.js';
import { zeroMatrix } from '../poly/poly-matrix.js';
import type { CurveFunction, Ring } from './ring.js';

export class Staircase {
  readonly ring: Ring;
  /** For each j, how many monomials xⁱyʲ there are. */
  readonly lengths: readonly number[];
  /** For each j, the pole order of the first xⁱyʲ that is missing. */
  readonly ends: readonly number[];
  readonly size: number;
  /** The greatest pole order, or −1 if there is none. */
  readonly top: number;
  private knownRuns: [number, number][] | undefined;

  constructor(ring: Ring, lengths: readonly number[]) {
    this.ring = ring;
    this.lengths = lengths;
    this.ends = lengths.map((length, j) => ring.rank * length + ring.orders[j]);
    this.size = lengths.reduce((sum, length) => sum + length, 0);
    this.top = Math.max(-1, ...this.ends.map((end, j) => (lengths[j] > 0 ? end - ring.rank : -1)));
  }

  has(order: number): boolean {
    const j = this.ring.columnOf(order);
    return order >= this.ring.orders[j] && order < this.ends[j];
  }

  /** The number of monomials with pole order at most `order`. */
  countUpTo(order: number): number {
    return this.lengths.reduce((sum, length, j) => sum + Math.min(length, this.ring.countInColumn(j, order)), 0);
  }

  /** Those monomials. */
  upTo(order: number): Staircase {
    const { ring } = this;
    return new Staircase(
      ring,
      this.lengths.map((length, j) => Math.min(length, ring.countInColumn(j, order))),
    );
  }

  /** The pole order of the monomial that has `index` others below it. */
  orderAt(index: number): number {
    return largest(-1, this.top, (order) => this.countUpTo(order) <= index) + 1;
  }

  /** The pole orders, ascending, as runs [first, count]. */
  runs(): readonly [number, number][] {
    if (this.knownRuns) return this.knownRuns;
    const runs: [number, number][] = [];
    const solid = Math.min(...this.ends);
    for (let order = 0; order <= this.top; order++) {
      if (!this.has(order)) continue;
      const first = order;
      // From 2g on there is no gap until the first column ends.
      while (this.has(order)) order = order >= 2 * this.ring.genus ? Math.max(order + 1, solid) : order + 1;
      runs.push([first, order - first]);
    }
    this.knownRuns = runs;
    return runs;
  }

  /** The pole orders, ascending. */
  orders(): number[] {
    return this.runs().flatMap(([first, count]) => Array.from({ length: count }, (_, i) => first + i));
  }

  /** The coefficients of `f` at the monomials, ascending by pole order. */
  coefficientsOf(f: CurveFunction): Vector {
    const { space, rank, orders } = this.ring;
    const byOrder = space.allocate(this.top + 1);
    for (let j = 0; j < rank; j++) {
      space.ops.copyBlocks(byOrder + orders[j], rank, f.at + j, rank, 1, Math.min(f.length, this.lengths[j]));
    }
    let taken = 0;
    for (const [first, count] of this.runs()) {
      space.ops.copy(byOrder + taken, byOrder + first, count);
      taken += count;
    }
    return byOrder;
  }

  /** The function with those coefficients. */
  functionOf(coefficients: Vector): CurveFunction {
    const { space, rank, orders } = this.ring;
    const f = zeroMatrix(space, 1, rank, Math.max(...this.lengths));
    const byOrder = space.reserve(this.top + 1);
    let taken = 0;
    for (const [first, count] of this.runs()) {
      space.ops.copy(byOrder + first, coefficients + taken, count);
      taken += count;
    }
    for (let j = 0; j < rank; j++) space.ops.copyBlocks(f.at + j, rank, byOrder + orders[j], rank, 1, this.lengths[j]);
    space.release(byOrder);
    return f;
  }
}
