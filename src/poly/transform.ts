// Evaluation and interpolation at runs of the field's elements in their order as integers: 0, 1, 2, …
import { Program, type Step } from '../field/program.js';
import type { Workspace } from '../field/workspace.js';
import { Subspace } from './subspace.js';

/** An in-place transform. Its array has `cells` cells: the input, then zeros. The output starts at cell `output`. */
export interface Transform {
  readonly program: Program;
  readonly cells: number;
  readonly output: number;
}

interface Cache {
  readonly line: Subspace;
  readonly transforms: Map<string, Transform>;
  cells: number;
}

/** A field's kept transforms are dropped when their arrays add up to this many cells, which bounds their memory. */
const MAX_CACHED_CELLS = 1 << 15;

const caches = new WeakMap<Workspace, Cache>();

type Description = Omit<Transform, 'program'> & { generate(step: Step): void };

function cached(space: Workspace, key: string, describe: (line: Subspace) => Description): Transform {
  let cache = caches.get(space);
  if (!cache) {
    const { field } = space;
    const basis = Array.from({ length: field.degree }, (_, i) => field.characteristic ** i);
    cache = { line: new Subspace(field, basis), transforms: new Map(), cells: 0 };
    caches.set(space, cache);
  }
  let transform = cache.transforms.get(key);
  if (!transform) {
    const { cells, output, generate } = describe(cache.line);
    transform = { program: new Program(space, generate), cells, output };
    if (cache.cells > MAX_CACHED_CELLS) {
      cache.transforms.clear();
      cache.cells = 0;
    }
    cache.transforms.set(key, transform);
    cache.cells += cells;
  }
  return transform;
}

/** From `length` coefficients, any number from 1 up, to the values at the elements `from` to `to` − 1. */
export function evaluation(space: Workspace, length: number, from: number, to: number): Transform {
  return cached(space, `e${length},${from},${to}`, (line) => {
    const { size, characteristic: p } = space.field;
    const folded = Math.min(length, size);
    let level = line.levelFor(folded);
    while (Math.floor(from / p ** level) !== Math.floor((to - 1) / p ** level)) level++;
    const origin = from - (from % p ** level);
    return {
      cells: Math.max(length, line.cellsFor(Math.max(folded, to - origin))),
      output: from - origin,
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
  });
}

/** From the values at the first `count` elements to `count` coefficients. */
export function interpolation(space: Workspace, count: number): Transform {
  return cached(space, `i${count}`, (line) => ({
    cells: line.cellsFor(count),
    output: 0,
    generate(step) {
      line.interpolate(step, 0, 0, count);
      line.toMonomials(step, 0, count);
    },
  }));
}

/** From the values at the first `count` elements to those of their interpolant at the elements up to `to` − 1. */
export function extension(space: Workspace, count: number, to: number): Transform {
  return cached(space, `x${count},${to}`, (line) => ({
    cells: line.cellsFor(to),
    output: count,
    generate(step) {
      line.interpolate(step, 0, 0, count);
      line.evaluate(step, 0, line.levelFor(to), 0, count, count, to);
    },
  }));
}
