// The q points of the curve over one x-coordinate α form a fibre. Their y-coordinates are a coset of the subspace
// β^q + β = 0, and which coset depends only on the norm α^(q+1).
import type { Field } from '../field/field.js';
import { Program } from '../field/program.js';
import type { Vector, Workspace } from '../field/workspace.js';
import { Subspace } from '../poly/subspace.js';

export class Fibres {
  /** With a basis in reduced echelon form, so that its transforms list a coset in ascending order. */
  readonly subspace: Subspace;
  private readonly field: Field;
  private readonly members: number[] = [];
  /** The least β with each trace. */
  private readonly origins = new Map<number, number>();

  constructor(field: Field) {
    this.field = field;
    for (let beta = 0; beta < field.size; beta++) {
      const trace = field.add(field.pow(beta, field.q), beta);
      if (!this.origins.has(trace)) this.origins.set(trace, beta);
      if (trace === 0) this.members.push(beta);
    }
    const basis = Array.from({ length: field.degree / 2 }, (_, i) => this.members[field.characteristic ** i]);
    this.subspace = new Subspace(field, basis);
  }

  /** The least y-coordinate over `alpha`. */
  origin(alpha: number): number {
    return this.origins.get(this.field.pow(alpha, this.field.q + 1)) as number;
  }

  /** The y-coordinate of the point at `position`. */
  y(position: number): number {
    const { q } = this.field;
    return this.field.add(this.origin(Math.floor(position / q)), this.members[position % q]);
  }
}

/**
 * Converts, on each of the fibres `from` to `to` − 1, between the q coefficients of a polynomial in y and its values.
 * Fibres of equal norm are laid side by side and transformed together.
 */
export class FibreTransform {
  private readonly space: Workspace;
  private readonly forward: Program;
  private readonly backward: Program;
  /** Where each fibre's first symbol goes in the working array. */
  private readonly slots: Int32Array;
  private readonly width: number;
  private readonly cells: number;

  constructor(space: Workspace, fibres: Fibres, from: number, to: number) {
    const { q } = space.field;
    const { subspace } = fibres;
    const groups = new Map<number, number[]>();
    for (let alpha = from; alpha < to; alpha++) {
      const origin = fibres.origin(alpha);
      if (!groups.get(origin)?.push(alpha)) groups.set(origin, [alpha]);
    }
    this.space = space;
    this.width = Math.max(1, ...Array.from(groups.values(), (group) => group.length));
    this.cells = groups.size * q;
    this.slots = new Int32Array(to - from);
    [...groups.values()].forEach((group, index) => {
      for (const [slot, alpha] of group.entries()) this.slots[alpha - from] = index * q * this.width + slot;
    });
    const origins = [...groups.keys()];
    this.forward = new Program(space, (step) => {
      for (const [index, origin] of origins.entries()) {
        subspace.fromMonomials(step, index * q, q);
        subspace.evaluate(step, index * q, subspace.levelFor(q), origin, q, 0, q);
      }
    });
    this.backward = new Program(space, (step) => {
      for (const [index, origin] of origins.entries()) {
        subspace.interpolate(step, index * q, origin, q);
        subspace.toMonomials(step, index * q, q);
      }
    });
  }

  /** Each symbol stands for `lanes` of them side by side. Target and source may be the same. */
  evaluate(target: Vector, source: Vector, lanes = 1): void {
    this.apply(this.forward, target, source, lanes);
  }

  interpolate(target: Vector, source: Vector, lanes = 1): void {
    this.apply(this.backward, target, source, lanes);
  }

  private apply(program: Program, target: Vector, source: Vector, lanes: number): void {
    const { space, slots } = this;
    const { ops } = space;
    const { q } = space.field;
    const width = this.width * lanes;
    const mark = space.mark();
    // Unused slots may hold anything, since no step mixes the symbols of a cell.
    const work = space.reserve(this.cells * width);
    for (let i = 0; i < slots.length; i++) ops.copyBlocks(work + slots[i] * lanes, width, source + i * q * lanes, lanes, lanes, q);
    program.run(work, width);
    for (let i = 0; i < slots.length; i++) ops.copyBlocks(target + i * q * lanes, lanes, work + slots[i] * lanes, width, lanes, q);
    space.release(mark);
  }
}
