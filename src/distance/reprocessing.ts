// The cheapest errors among those with few non-zero symbols on an information set, by kernels/reprocessing.ts.

import type { Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import type { Workspace } from '../field/workspace.js';
import type { InformationSet } from './information-set.js';

interface Kernels {
  setField(size: number, logs: Vector, powers: Vector, successors: Vector): void;
  setProblem(
    rows: Vector,
    count: number,
    length: number,
    costs: Vector,
    least: Vector,
    lists: Vector,
    order: number,
    start: number,
  ): void;
  descend(sum: Vector, depth: number, end: number, spent: number): void;
  countWinners(): number;
}

/**
 * The cheapest error that leaves a codeword and has at most `order` non-zero symbols on the set, and a second if that may cost the same.
 * The symbol 0 costs nothing, and the least cost of another does not rise along the set's positions. An error of infinite cost is left out.
 */
export function cheapestErrors(
  space: Workspace,
  set: InformationSet,
  word: Word,
  order: number,
  costOf: (position: number, error: number) => number,
): Word[] {
  const { size, logs, powers, successors } = space.field;
  const kernels = space.companion<Kernels>('reprocessing');
  const [k, length] = [set.positions.length, set.others.length];
  const [costs, least] = [new Float64Array((k + length) * size), new Float64Array(k).fill(Infinity)];
  for (const [i, position] of [...set.positions, ...set.others].entries()) {
    for (let error = 1; error < size; error++) {
      costs[i * size + error] = costOf(position, error);
      if (i < k) least[i] = Math.min(least[i], costs[i * size + error]);
    }
  }
  const put = (numbers: Uint16Array | Float64Array, room = 0): Vector => {
    const at = space.reserve(numbers.byteLength + room);
    space.view(at, numbers.byteLength).set(new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength));
    return at;
  };
  return space.scope(() => {
    const remainder = set.remainderOf(space.load(word));
    const target = new Uint16Array(space.read(remainder, length));
    const start = target.reduce((sum, error, i) => sum + costs[(k + i) * size + error], 0);
    const rows = put(new Uint16Array(space.read(space.borrow(set.parities), k * length)));
    const [sums, lists] = [put(target, 2 * length * order), space.allocate(24 * (order + 1))];
    kernels.setField(size, put(logs), put(powers), put(successors));
    kernels.setProblem(rows, k, length, put(costs), put(least), lists, order, start);
    for (let depth = 1; depth <= order; depth++) {
      kernels.descend(sums, depth, k, 0);
    }
    return [1, 2].slice(0, kernels.countWinners()).map((list) => {
      const combination = [];
      for (let at = lists + 8 * (order + 1) * list; space.integerAt(at + 4) !== 0; at += 8)
        combination.push(space.integerAt(at), space.integerAt(at + 4));
      return set.wordOf(combination, remainder);
    });
  });
}
