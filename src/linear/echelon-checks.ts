// A code as its parity-check matrix, in the reduced echelon form that is taken from the right.
//
// Its pivots are the last positions whose columns are independent. By matroid duality, the other positions are the first
// that are independent in the code, which are the pivots of its generator matrix. So this form encodes systematically, and
// it is the same for all matrices of one code.

import type { Rows } from '../field/elimination.js';
import type { Word } from '../field/field.js';
import { pickColumns, rowReduce, rowsFrom, transposed } from '../field/linear-algebra.js';
import type { Saved, Workspace } from '../field/workspace.js';
import { otherPositions } from '../integers.js';
import type { Progress } from '../matrix/weights.js';
import type { Checks } from '../parent/checks.js';

export class EchelonChecks implements Checks {
  readonly space: Workspace;
  readonly n: number;
  /** Ascending. */
  readonly messagePositions: number[];
  /** Ascending. Check i is 1 at parity position i, and 0 at the others. */
  readonly parityPositions: number[];
  /** For each message position, the parity of the codeword whose message is 1 there and 0 elsewhere. */
  private readonly parities: Saved;

  private constructor(space: Workspace, n: number, messagePositions: number[], parities: Rows) {
    const { at, rows, length, stride } = parities;
    this.space = space;
    this.n = n;
    this.messagePositions = messagePositions;
    this.parityPositions = otherPositions(n, messagePositions);
    space.ops.copyBlocks(at, length, at, stride, length, length > 0 ? rows : 0);
    this.parities = space.save(at, rows * length);
  }

  /** The code that some rows span. They need not be independent, and are used up. */
  static ofGenerator(space: Workspace, rows: Rows, progress?: Progress): EchelonChecks {
    return space.scope(() => {
      const pivots = rowReduce(space, rows, rows.length, progress);
      const parities = pickColumns(space, { ...rows, rows: pivots.length }, otherPositions(rows.length, pivots));
      return new EchelonChecks(space, rows.length, pivots, parities);
    });
  }

  /** The code of the words that are orthogonal to some rows. They are given last position first, and are used up. */
  static ofMirroredChecks(space: Workspace, mirrored: Rows, progress?: Progress): EchelonChecks {
    const { at, length: n, stride } = mirrored;
    return space.scope(() => {
      const pivots = rowReduce(space, mirrored, n, progress);
      const columns = otherPositions(n, pivots).reverse();
      // The last row has the first parity position.
      const ascending = { at: at + (pivots.length - 1) * stride, rows: pivots.length, length: n, stride: -stride };
      const parities = transposed(space, pickColumns(space, ascending, columns));
      space.scale(parities.at, space.field.neg(1), parities.rows * parities.stride);
      const messagePositions = columns.map((column) => n - 1 - column);
      return new EchelonChecks(space, n, messagePositions, parities);
    });
  }

  /** The code that some words of length n span. */
  static spannedBy(space: Workspace, n: number, rows: readonly Word[]): EchelonChecks {
    return space.scope(() => EchelonChecks.ofGenerator(space, rowsFrom(space, rows, n)));
  }

  /** The code of the words of length n that are orthogonal to some rows. */
  static orthogonalTo(space: Workspace, n: number, rows: readonly Word[]): EchelonChecks {
    const mirrored = rows.map((row) => row.slice().reverse());
    return space.scope(() => EchelonChecks.ofMirroredChecks(space, rowsFrom(space, mirrored, n)));
  }

  /** The code of the reversed words. Its message is reversed too, so it fills the last independent positions. */
  mirrored(): EchelonChecks {
    const { space, n, messagePositions } = this;
    return space.scope(() => {
      const at = space.restore(this.parities.map((plane) => plane.slice().reverse()));
      const { length } = this.parityPositions;
      const positions = messagePositions.map((position) => n - 1 - position).reverse();
      return new EchelonChecks(space, n, positions, { at, rows: positions.length, length, stride: length });
    });
  }

  encode(message: Word): Word {
    const { messagePositions, parityPositions } = this;
    const [word, parity] = [this.space.newWord(this.n), this.parityOf(message)];
    for (let i = 0; i < message.length; i++) word[messagePositions[i]] = message[i];
    for (let i = 0; i < parity.length; i++) word[parityPositions[i]] = parity[i];
    return word;
  }

  messageOf(codeword: Word): Word {
    const { messagePositions } = this;
    const message = this.space.newWord(messagePositions.length);
    for (let i = 0; i < message.length; i++) message[i] = codeword[messagePositions[i]];
    return message;
  }

  /** The symbols at the parity positions of the codeword with this message. */
  parityOf(message: ArrayLike<number>): Word {
    const { space } = this;
    const count = this.parityPositions.length;
    return space.scope(() => {
      const sums = space.allocate(count);
      if (count > 0 && message.length > 0)
        space.addProduct(sums, space.load(message), space.borrow(this.parities), count, message.length, count);
      return space.read(sums, count);
    });
  }

  apply(word: Word): Word {
    const { field } = this.space;
    return this.parityOf(this.messageOf(word)).map((symbol, i) => field.sub(word[this.parityPositions[i]], symbol));
  }

  wordWith(syndrome: Word): Word {
    const word = this.space.newWord(this.n);
    for (const [i, position] of this.parityPositions.entries()) word[position] = syndrome[i];
    return word;
  }

  rows(): Word[] {
    const { space } = this;
    return space.scope(() => {
      const negated = transposed(space, this.restored());
      space.scale(negated.at, space.field.neg(1), negated.rows * negated.stride);
      return this.withUnits(this.parityPositions, negated, this.messagePositions);
    });
  }

  /** The codeword of each unit message. */
  generator(): Word[] {
    return this.space.scope(() => this.withUnits(this.messagePositions, this.restored(), this.parityPositions));
  }

  private restored(): Rows {
    const { length } = this.parityPositions;
    return { at: this.space.restore(this.parities), rows: this.messagePositions.length, length, stride: length };
  }

  /** Word i is 1 at `units[i]`, and has row i of `rest` at the `others`. */
  private withUnits(units: readonly number[], rest: Rows, others: readonly number[]): Word[] {
    return units.map((unit, row) => {
      const [word, symbols] = [this.space.newWord(this.n), this.space.read(rest.at + row * rest.stride, rest.length)];
      word[unit] = 1;
      for (let i = 0; i < symbols.length; i++) word[others[i]] = symbols[i];
      return word;
    });
  }
}
