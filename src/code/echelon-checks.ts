// A parity-check matrix in the reduced echelon form that is taken from the right.
//
// Its pivots are the last positions whose columns are independent. By matroid duality, the other positions are the first
// that are independent in the code, which are the pivots of its generator matrix. So this form encodes systematically.

import type { Rows } from '../field/elimination.js';
import type { Word } from '../field/field.js';
import { rowReduce, transposed } from '../field/linear-algebra.js';
import type { Saved, Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import type { Checks } from './checks.js';

export class EchelonChecks implements Checks {
  /** Ascending. */
  readonly messagePositions: number[];
  /** Ascending. Check i is 1 at parity position i, and 0 at the others. */
  readonly parityPositions: number[];
  private readonly space: Workspace;
  /** For each message position, its column of the checks. */
  private readonly columns: Saved;

  /** The rows need not be independent. They are used up. */
  constructor(space: Workspace, checks: Rows) {
    const { at, rows, length: n, stride } = checks;
    const mark = space.mark();
    const spare = space.reserve(n);
    for (let row = 0; row < rows; row++) {
      space.ops.copyBlocks(spare, 1, at + row * stride + n - 1, -1, 1, n);
      space.ops.copy(at + row * stride, spare, n);
    }
    const pivots = rowReduce(space, checks);
    const count = pivots.length;
    this.space = space;
    this.parityPositions = pivots.map((column) => n - 1 - column).reverse();
    const parity = new Set(this.parityPositions);
    this.messagePositions = range(0, n).filter((position) => !parity.has(position));
    // The last row has the first parity position.
    const mirrored = transposed(space, { at: at + (count - 1) * stride, rows: count, length: n, stride: -stride });
    const columns = space.reserve((n - count) * count);
    for (const [i, position] of this.messagePositions.entries())
      space.ops.copy(columns + i * count, mirrored.at + (n - 1 - position) * mirrored.stride, count);
    this.columns = space.save(columns, (n - count) * count);
    space.release(mark);
  }

  /** The symbols at the parity positions of the codeword with this message. */
  parityOf(message: ArrayLike<number>): Word {
    const { space } = this;
    const count = this.parityPositions.length;
    return space.scope(() => {
      const sums = space.allocate(count);
      if (count > 0)
        space.addProduct(sums, space.load(message), space.restore(this.columns), count, message.length, count);
      space.scale(sums, space.field.neg(1), count);
      return space.read(sums, count);
    });
  }

  apply(word: Word): Word {
    const { field } = this.space;
    const parity = this.parityOf(this.messagePositions.map((position) => word[position]));
    return parity.map((symbol, i) => field.sub(word[this.parityPositions[i]], symbol));
  }

  wordWith(syndrome: Word): Word {
    const word = this.space.newWord(this.messagePositions.length + syndrome.length);
    for (const [i, position] of this.parityPositions.entries()) word[position] = syndrome[i];
    return word;
  }

  rows(): Word[] {
    const { space, messagePositions, parityPositions } = this;
    return parityPositions.map((parity, index) => {
      const row = space.newWord(messagePositions.length + parityPositions.length);
      row[parity] = 1;
      for (const [i, position] of messagePositions.entries())
        row[position] = space.getSaved(this.columns, i * parityPositions.length + index);
      return row;
    });
  }
}
