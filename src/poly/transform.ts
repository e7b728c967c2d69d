// Evaluation and interpolation at runs of the field's elements in their order as integers: 0, 1, 2, …
// Products may use any points, and take cheaper ones.
import { Program, type Step, StepList } from '../field/program.js';
import { Table } from '../field/table.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { sparseBasis } from './sparse-basis.js';
import { Subspace } from './subspace.js';

/** An in-place transform. Its array has `cells` cells: the inputs, then zeros. The outputs start at cell `output`. */
export interface Transform {
  readonly program: Program;
  readonly cells: number;
  readonly inputs: number;
  readonly output: number;
  readonly outputs: number;
  /** The same map as an `outputs` × `inputs` matrix. */
  readonly table: Table;
}

/** The transforms of products are asked for several times a word, so they go by a number, which is quicker to look up. */
type Key = string | number;

interface Cache {
  readonly lines: { ordered?: Subspace; sparse?: Subspace };
  readonly transforms: Map<Key, Transform>;
  cells: number;
}

/** A field's kept transforms are dropped when their arrays add up to this many cells, which bounds their memory. */
const MAX_CACHED_CELLS = 1 << 15;

const caches = new WeakMap<Workspace, Cache>();

type Description = Omit<Transform, 'program' | 'table'> & { generate(step: Step): void };

function transformFrom(space: Workspace, { cells, inputs, output, outputs, generate }: Description): Transform {
  const program = new Program(space, generate);
  const table = new Table(space, inputs, outputs, (identity) => {
    const work = space.allocate(cells * inputs);
    space.ops.copy(work, identity, inputs * inputs);
    program.run(work, inputs);
    return work + output * inputs;
  });
  return { program, cells, inputs, output, outputs, table };
}

type Order = keyof Cache['lines'];

function cacheOf(space: Workspace): Cache {
  let cache = caches.get(space);
  if (!cache) {
    cache = { lines: {}, transforms: new Map(), cells: 0 };
    caches.set(space, cache);
  }
  return cache;
}

function lineOf(space: Workspace, order: Order): Subspace {
  const { field } = space;
  const { lines } = cacheOf(space);
  lines[order] ??= new Subspace(
    field,
    order === 'sparse' ? sparseBasis(field) : range(0, field.degree).map((i) => field.characteristic ** i),
  );
  return lines[order];
}

function cached(
  space: Workspace,
  key: Key,
  describe: (line: Subspace) => Description,
  order: Order = 'ordered',
): Transform {
  const cache = cacheOf(space);
  let transform = cache.transforms.get(key);
  if (!transform) {
    transform = transformFrom(space, describe(lineOf(space, order)));
    if (cache.cells > MAX_CACHED_CELLS) {
      cache.transforms.clear();
      cache.cells = 0;
    }
    cache.transforms.set(key, transform);
    cache.cells += transform.cells;
  }
  return transform;
}

function describeEvaluation(
  { field }: Workspace,
  line: Subspace,
  length: number,
  from: number,
  to: number,
): Description {
  const { size, characteristic: p } = field;
  const folded = Math.min(length, size);
  let level = line.levelFor(folded);
  while (Math.floor(from / p ** level) !== Math.floor((to - 1) / p ** level)) level++;
  const origin = from - (from % p ** level);
  return {
    cells: Math.max(length, line.cellsFor(Math.max(folded, to - origin))),
    inputs: length,
    output: from - origin,
    outputs: to - from,
    generate(step) {
      // x^size and x agree on the field.
      for (let top = length; top > size; top -= size - 1) {
        const start = Math.max(size, top - (size - 1));
        step(start - (size - 1), start, 1, top - start);
      }
      line.fromMonomials(step, 0, folded);
      line.evaluate(step, 0, level, origin, folded, from - origin, to - origin);
    },
  };
}

function describeInterpolation(line: Subspace, count: number): Description {
  return {
    cells: line.cellsFor(count),
    inputs: count,
    output: 0,
    outputs: count,
    generate(step) {
      line.interpolate(step, 0, 0, count);
      line.toMonomials(step, 0, count);
    },
  };
}

/** The transposed map takes the steps backwards, each from its target to its source. The outputs start at cell 0. */
function transpose({ cells, inputs, outputs, generate }: Description): Description {
  return {
    cells,
    inputs: outputs,
    output: 0,
    outputs: inputs,
    generate(step) {
      const list = new StepList();
      generate((target, source, factor, count) => list.push(source, target, factor, count));
      const steps = list.numbers;
      for (let i = list.end - 4; i >= 0; i -= 4) step(steps[i], steps[i + 1], steps[i + 2], steps[i + 3]);
    },
  };
}

/** From `length` coefficients, any number from 1 up, to the values at the elements `from` to `to` − 1. */
export function evaluation(space: Workspace, length: number, from: number, to: number): Transform {
  return cached(space, `e${length},${from},${to}`, (line) => describeEvaluation(space, line, length, from, to));
}

/** From the values at the first `count` elements to `count` coefficients. */
export function interpolation(space: Workspace, count: number): Transform {
  return cached(space, `i${count}`, (line) => describeInterpolation(line, count));
}

/** All the elements, in the order of the products' points. */
export function productPoints(space: Workspace): number[] {
  return lineOf(space, 'sparse').points();
}

/** A length of 0 stands for an interpolation. The count is at most the size of the field. */
const productKey = (length: number, count: number, transposed: boolean): number =>
  2 * (2 ** 17 * length + count) + Number(transposed);

/** From `length` coefficients to the values at `count` of the products' points, or the transpose of that. */
export function productEvaluation(space: Workspace, length: number, count: number, transposed = false): Transform {
  const describe = (line: Subspace): Description => describeEvaluation(space, line, length, 0, count);
  return cached(
    space,
    productKey(length, count, transposed),
    transposed ? (line) => transpose(describe(line)) : describe,
    'sparse',
  );
}

/** From the values at those points to `count` coefficients, or the transpose of that. */
export function productInterpolation(space: Workspace, count: number, transposed = false): Transform {
  const describe = (line: Subspace): Description => describeInterpolation(line, count);
  return cached(
    space,
    productKey(0, count, transposed),
    transposed ? (line) => transpose(describe(line)) : describe,
    'sparse',
  );
}

/** From the values at the first `count` elements to those of their interpolant at the elements up to `to` − 1. */
export function extension(space: Workspace, count: number, to: number): Transform {
  return cached(space, `x${count},${to}`, (line) => ({
    cells: line.cellsFor(to),
    inputs: count,
    output: count,
    outputs: to - count,
    generate(step) {
      line.interpolate(step, 0, 0, count);
      line.evaluate(step, 0, line.levelFor(to), 0, count, count, to);
    },
  }));
}

/** The elements in the order of `withDerivative`. On the whole field it is that of the products, where a derivative takes only sums. */
export const derivativePoints = (space: Workspace, count: number): readonly number[] =>
  count === space.field.size ? productPoints(space) : range(0, count);

/** From the values at the first `count` elements to those of their interpolant plus its derivative. */
export function withDerivative(space: Workspace, count: number): Transform {
  const describe = (line: Subspace): Description => ({
    cells: line.cellsFor(count),
    inputs: count,
    output: 0,
    outputs: count,
    generate(step) {
      line.interpolate(step, 0, 0, count);
      line.addDerivative(step, 0, count);
      line.evaluate(step, 0, line.levelFor(count), 0, count, 0, count);
    },
  });
  return cached(space, `d${count}`, describe, count === space.field.size ? 'sparse' : 'ordered');
}
