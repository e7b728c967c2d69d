// The q points of the curve over one x-coordinate α form a fibre. Their y-coordinates are a coset of the subspace
// β^q + β = 0, and which coset depends only on the norm α^(q+1).
import type { Field } from '../../field/field.js';
import type { Vector } from '../../field/kernels.js';
import { COPY, Program, type Step, StepList } from '../../field/program.js';
import type { Workspace } from '../../field/workspace.js';
import { range } from '../../integers.js';
import { Subspace } from '../../poly/subspace.js';

export class Fibres {
  /** With a basis in reduced echelon form, so that its transforms list a coset in ascending order. */
  readonly subspace: Subspace;
  readonly q: number;
  private readonly field: Field;
  private readonly members: number[] = [];
  /** The least y-coordinate over each α. */
  private readonly origins: Uint16Array;

  constructor(field: Field) {
    this.field = field;
    this.q = Math.sqrt(field.size);
    const least = new Uint16Array(field.size);
    for (let beta = field.size - 1; beta >= 0; beta--) {
      const trace = field.add(field.pow(beta, this.q), beta);
      least[trace] = beta;
      if (trace === 0) this.members.unshift(beta);
    }
    this.origins = least.map((_, alpha) => least[field.pow(alpha, this.q + 1)]);
    const basis = Array.from({ length: field.degree / 2 }, (_, i) => this.members[field.characteristic ** i]);
    this.subspace = new Subspace(field, basis);
  }

  /** The least y-coordinate over `alpha`. */
  origin(alpha: number): number {
    return this.origins[alpha];
  }

  /** The y-coordinate of the point at `position`. */
  y(position: number): number {
    const { q } = this;
    return this.field.add(this.origin(Math.floor(position / q)), this.members[position % q]);
  }
}

/** For a list of origins, the program that does `generate` on one fibre after another. Each origin's steps are found once. */
export function sideBySide(
  space: Workspace,
  q: number,
  generate: (step: Step, origin: number) => void,
): (origins: number[]) => Program {
  return (origins) =>
    new Program(space, (step) => {
      const known = new Map<number, StepList>();
      origins.forEach((origin, index) => {
        const list = known.get(origin) ?? new StepList();
        if (list.end === 0) generate(list.push.bind(list), origin);
        // There are q origins, so only a longer list is sure to repeat them.
        if (origins.length > q) known.set(origin, list);
        const steps = list.numbers;
        for (let i = 0; i < list.end; i += 4)
          step(index * q + steps[i], index * q + steps[i + 1], steps[i + 2], steps[i + 3]);
      });
    });
}

/**
 * Converts, on each of the fibres `from` to `to` − 1, between the q coefficients of a polynomial in y and its values.
 * For a single word, fibres of equal norm are laid side by side and transformed together.
 */
export class FibreTransform {
  private readonly space: Workspace;
  private readonly q: number;
  private readonly forward: Program;
  private readonly backward: Program;
  private readonly forwardEach: Program;
  private readonly backwardEach: Program;
  private readonly sort: Program;
  private readonly unsort: Program;
  private readonly count: number;
  /** For each norm, its fibres counted from `from`. */
  private readonly groups: number[][];
  private readonly width: number;

  /** Without `monomials`, coefficients are in the subspace's own basis, whose element j has degree j as well. */
  constructor(space: Workspace, fibres: Fibres, from: number, to: number, monomials = true) {
    const { q, subspace } = fibres;
    const groups = new Map<number, number[]>();
    for (let alpha = from; alpha < to; alpha++) {
      const origin = fibres.origin(alpha);
      if (!groups.get(origin)?.push(alpha - from)) groups.set(origin, [alpha - from]);
    }
    this.space = space;
    this.q = q;
    this.groups = [...groups.values()];
    this.width = Math.max(1, ...this.groups.map((group) => group.length));
    this.count = to - from;
    const sorted = this.groups.flat();
    this.sort = new Program(space, (step) => {
      for (const [i, fibre] of sorted.entries()) step(this.count + i, fibre, COPY, 1);
    });
    this.unsort = new Program(space, (step) => {
      for (const [i, fibre] of sorted.entries()) step(fibre, this.count + i, COPY, 1);
    });
    const forward = sideBySide(space, q, (step, origin) => {
      if (monomials) subspace.fromMonomials(step, 0, q);
      subspace.evaluate(step, 0, subspace.levelFor(q), origin, q, 0, q);
    });
    const backward = sideBySide(space, q, (step, origin) => {
      subspace.interpolate(step, 0, origin, q);
      if (monomials) subspace.toMonomials(step, 0, q);
    });
    const each = range(from, to).map((alpha) => fibres.origin(alpha));
    this.forward = forward([...groups.keys()]);
    this.backward = backward([...groups.keys()]);
    this.forwardEach = forward(each);
    this.backwardEach = backward(each);
  }

  /** In place. Each symbol stands for `lanes` of them side by side. */
  evaluate(values: Vector, lanes = 1): void {
    if (lanes > 1 || this.count === 1) this.forwardEach.run(values, lanes);
    else this.applyToWord(this.forward, values);
  }

  interpolate(values: Vector, lanes = 1): void {
    if (lanes > 1 || this.count === 1) this.backwardEach.run(values, lanes);
    else this.applyToWord(this.backward, values);
  }

  private applyToWord(program: Program, values: Vector): void {
    const { space, groups, count } = this;
    const { ops } = space;
    const { q } = this;
    // Cells are padded to whole registers, so that no load straddles two recent stores.
    const width = (this.width + 15) & ~15;
    // Unused places in the working array may hold anything, since no step mixes the symbols of a cell.
    const work = space.reserve(groups.length * q * width);
    // The fibres in their own order, and after them in the order of the groups.
    const fibres = space.reserve(2 * count * q);
    ops.copy(fibres, values, count * q);
    this.sort.run(fibres, q);
    for (let i = 0, at = fibres + count * q; i < groups.length; at += groups[i++].length * q) {
      ops.transpose(work + i * q * width, width, at, q, groups[i].length, q);
    }
    program.run(work, width);
    for (let i = 0, at = fibres + count * q; i < groups.length; at += groups[i++].length * q) {
      ops.transpose(at, q, work + i * q * width, width, q, groups[i].length);
    }
    this.unsort.run(fibres, q);
    ops.copy(values, fibres, count * q);
    space.release(work);
  }
}
