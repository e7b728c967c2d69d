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
  /** For each norm, its fibres counted from `from`. */
  private readonly groups: number[][];
  private readonly width: number;

  constructor(space: Workspace, fibres: Fibres, from: number, to: number) {
    const { q } = space.field;
    const { subspace } = fibres;
    const groups = new Map<number, number[]>();
    for (let alpha = from; alpha < to; alpha++) {
      const origin = fibres.origin(alpha);
      if (!groups.get(origin)?.push(alpha - from)) groups.set(origin, [alpha - from]);
    }
    this.space = space;
    this.groups = [...groups.values()];
    this.width = Math.max(1, ...this.groups.map((group) => group.length));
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
    const { space, groups } = this;
    const { ops } = space;
    const { q } = space.field;
    const fibre = q * lanes;
    // A single word's cells are padded to whole registers, so that no load straddles two recent stores.
    const width = lanes === 1 ? (this.width + 15) & ~15 : this.width * lanes;
    const mark = space.mark();
    // Unused places may hold anything, since no step mixes the symbols of a cell.
    const work = space.reserve(groups.length * q * width);
    const row = space.reserve(this.width * q);
    for (let index = 0, at = work; index < groups.length; index++, at += q * width) {
      const group = groups[index];
      for (let i = 0; i < group.length; i++) {
        if (lanes === 1) ops.copy(row + i * q, source + group[i] * q, q);
        else ops.copyBlocks(at + i * lanes, width, source + group[i] * fibre, lanes, lanes, q);
      }
      if (lanes === 1) ops.transpose(at, width, row, q, group.length, q);
    }
    program.run(work, width);
    for (let index = 0, at = work; index < groups.length; index++, at += q * width) {
      const group = groups[index];
      if (lanes === 1) ops.transpose(row, q, at, width, q, group.length);
      for (let i = 0; i < group.length; i++) {
        if (lanes === 1) ops.copy(target + group[i] * q, row + i * q, q);
        else ops.copyBlocks(target + group[i] * fibre, lanes, at + i * lanes, width, lanes, q);
      }
    }
    space.release(mark);
  }
}
