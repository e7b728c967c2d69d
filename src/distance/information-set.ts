// An information set of a code, and the words that have few non-zero symbols on it. Each is a sum of so many rows of the systematic generator.

import type { Rows } from '../field/elimination.js';
import type { Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import { pickColumns, rowReduce, zeroRows } from '../field/linear-algebra.js';
import type { Saved, Workspace } from '../field/workspace.js';
import { otherPositions } from '../integers.js';
import type { Combination } from './join.js';
import { Join } from './join.js';
import type { Plan } from './plan.js';

/** The generator in reduced echelon form with its columns in this order, and the indices in `order` of its pivots. */
export function reduceInOrder(
  space: Workspace,
  generator: Rows,
  order: Int32Array,
): { reduced: Rows; pivots: number[] } {
  const reduced = zeroRows(space, generator.rows, generator.length);
  for (let row = 0; row < generator.rows; row++) {
    const ordered = space.gather(generator.at + row * generator.stride, order);
    space.ops.copy(reduced.at + row * reduced.stride, ordered, order.length);
    space.release(ordered);
  }
  return { reduced, pivots: rowReduce(space, reduced) };
}

/** It holds no WebAssembly memory. */
export class InformationSet {
  readonly positions: Int32Array;
  readonly others: Int32Array;
  /** The rows at the other positions, one after the other. */
  readonly parities: Saved;
  private readonly space: Workspace;

  /** The set has the first independent positions in `order`. The rows of the generator are independent. */
  constructor(space: Workspace, generator: Rows, order: Int32Array) {
    const mark = space.mark();
    const { reduced, pivots } = reduceInOrder(space, generator, order);
    const rest = otherPositions(order.length, pivots);
    this.space = space;
    this.positions = new Int32Array(pivots.map((column) => order[column]));
    this.others = new Int32Array(rest.map((column) => order[column]));
    this.parities = space.save(pickColumns(space, reduced, rest).at, pivots.length * rest.length);
    space.release(mark);
  }

  joinOf(plan: Plan): Join {
    return new Join(this.space, this.parities, plan);
  }

  /** At the other positions, a word less the codeword that agrees with it on the set. */
  remainderOf(word: Vector): Vector {
    const { space, positions, others } = this;
    const remainder = space.gather(word, others);
    const message = space.gather(word, positions);
    if (space.field.characteristic > 2) space.scale(message, space.field.neg(1), positions.length);
    if (others.length > 0 && positions.length > 0)
      space.addProduct(remainder, message, space.borrow(this.parities), others.length, positions.length, others.length);
    space.release(message);
    return remainder;
  }

  /** A sum of rows, with any `remainder` added at the other positions. */
  wordOf(combination: Combination, remainder?: Vector): Word {
    const { space, positions, others } = this;
    const { length } = others;
    const word = space.newWord(positions.length + length);
    const sum = remainder === undefined ? space.allocate(length) : space.clone(remainder, length);
    const rows = space.borrow(this.parities);
    for (let i = 0; i < combination.length; i += 2) {
      word[positions[combination[i]]] = combination[i + 1];
      space.ops.addScaled(sum, rows + combination[i] * length, combination[i + 1], length);
    }
    for (let i = 0; i < length; i++) word[others[i]] = space.get(sum + i);
    space.release(sum);
    return word;
  }
}

export function weightOf(word: Word): number {
  let weight = 0;
  for (let i = 0; i < word.length; i++) if (word[i] !== 0) weight++;
  return weight;
}
