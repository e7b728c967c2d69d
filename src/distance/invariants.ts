// What a generator matrix proves of all its codewords: a divisor of their weights, and the permutations that keep them.

import type { Rows } from '../field/elimination.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { InformationSet } from './information-set.js';

/** Whether every two rows, and each row with itself, have the product zero. */
function isSelfOrthogonal(space: Workspace, { at, rows, length, stride }: Rows): boolean {
  for (let i = 0; i < rows; i++)
    for (let j = 0; j <= i; j++) if (space.ops.dot(at + i * stride, at + j * stride, length) !== 0) return false;
  return true;
}

/**
 * Binary rows of even weight span only such words. If their weights are multiples of 4 and they are orthogonal, so are all. The
 * weight of a ternary word is its product with itself, modulo 3.
 */
export function divisorOfWeights(space: Workspace, generator: Rows): number {
  const { at, rows, length, stride } = generator;
  if (space.field.size === 3) return isSelfOrthogonal(space, generator) ? 3 : 1;
  const divides = (divisor: number): boolean =>
    range(0, rows).every((row) => space.ops.weightOf(at + row * stride, length) % divisor === 0);
  if (space.field.size > 2 || !divides(2)) return 1;
  return divides(4) && isSelfOrthogonal(space, generator) ? 4 : 2;
}

/** A test of whether a permutation of the positions takes the span of some independent rows to itself. */
function keeperOf(space: Workspace, rows: Rows): (permutation: Int32Array) => boolean {
  const set = new InformationSet(space, rows, Int32Array.from(range(0, rows.length)));
  return (permutation) =>
    range(0, rows.rows).every((row) =>
      space.scope(
        () =>
          space.ops.weightOf(
            set.remainderOf(space.gather(rows.at + row * rows.stride, permutation)),
            set.others.length,
          ) === 0,
      ),
    );
}

/** The cyclic shifts of all n positions, and of all but the last or the first, as an extended cyclic code has them. */
function* shiftsOf(n: number): Generator<Int32Array> {
  for (const [first, count] of [
    [0, n],
    [0, n - 1],
    [1, n - 1],
  ])
    yield new Int32Array(n).map((_, i) => (i < first || i >= first + count ? i : first + ((i - first + 1) % count)));
}

/**
 * The positions of an orbit that misses at most one, under the shifts and the `proposals` that keep the span of each of the
 * `spans`; or undefined if they leave no such orbit.
 */
export function longOrbit(
  space: Workspace,
  spans: readonly Rows[],
  proposals: Iterable<Int32Array>,
): Set<number> | undefined {
  const n = spans[0].length;
  const keepers = spans.map((rows) => keeperOf(space, rows));
  const kept: Int32Array[] = [];
  // A position in the middle is not the one that an extension adds.
  const orbit = new Set([n >> 1]);
  for (const source of [shiftsOf(n), proposals]) {
    for (const permutation of source) {
      if (![...orbit].some((position) => !orbit.has(permutation[position]))) continue;
      if (!keepers.every((keeps) => keeps(permutation))) continue;
      kept.push(permutation);
      for (const position of orbit) for (const each of kept) orbit.add(each[position]);
      if (orbit.size >= n - 1) return orbit;
    }
  }
  return undefined;
}
