// A set of monomials that holds, with xⁱ·bⱼ, every one with a lower i: a footprint, or the monomials of a message.
import type { Vector } from '../field/kernels.js';
import { largest } from '../integers.js';
import { zeroMatrix } from '../poly/poly-matrix.js';
import type { CurveFunction } from './free-module.js';
import type { Module } from './ring.js';

export class Staircase {
  readonly module: Module;
  /** For each j, how many monomials xⁱ·bⱼ there are. */
  readonly lengths: readonly number[];
  /** For each j, the pole order of the first xⁱ·bⱼ that is missing. */
  readonly ends: readonly number[];
  readonly size: number;
  /** The greatest pole order, or −1 if there is none. */
  readonly top: number;
  private knownRuns: [number, number][] | undefined;

  constructor(module: Module, lengths: readonly number[]) {
    this.module = module;
    this.lengths = lengths;
    this.ends = lengths.map((length, j) => module.rank * length + module.orders[j]);
    this.size = lengths.reduce((sum, length) => sum + length, 0);
    this.top = Math.max(-1, ...this.ends.map((end, j) => (lengths[j] > 0 ? end - module.rank : -1)));
  }

  has(order: number): boolean {
    const j = this.module.columnOf(order);
    return order >= this.module.orders[j] && order < this.ends[j];
  }

  /** The number of monomials with pole order at most `order`. */
  countUpTo(order: number): number {
    return this.lengths.reduce((sum, length, j) => sum + Math.min(length, this.module.countInColumn(j, order)), 0);
  }

  /** The monomials with pole order at most `order`. */
  upTo(order: number): Staircase {
    const { module } = this;
    return new Staircase(
      module,
      this.lengths.map((length, j) => Math.min(length, module.countInColumn(j, order))),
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
      while (this.has(order)) order = order >= 2 * this.module.genus ? Math.max(order + 1, solid) : order + 1;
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
    const { space, rank, orders } = this.module;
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

  /** The function with these coefficients at the monomials, ascending by pole order. */
  functionOf(coefficients: Vector): CurveFunction {
    const { space, rank, orders } = this.module;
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
