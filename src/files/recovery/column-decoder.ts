// Decodes the columns of a stripe one at a time.

import { internalsOf } from '../../code/linear-code.js';
import { receive } from '../../code/reception.js';
import { PowerDecoder } from '../../decoders/power-decoder.js';
import { UniqueDecoder } from '../../decoders/unique-decoder.js';
import type { Word } from '../../field/field.js';
import type { Vector } from '../../field/kernels.js';
import { locateWithFewSyndromes } from '../../key-equation/few-errors.js';
import { errorsAtZeros } from '../../key-equation/values.js';
import { CODEWORD } from '../format/layout.js';
import type { Stripe } from '../format/stripe.js';

/** An answer that leaves this many equations unused is wrong about once in 2⁶⁴. */
export const SPARE_EQUATIONS = 8;

const TILE = 16;

interface Correction {
  readonly codeword: Word;
  /** Every position at which it differs from the received word, and maybe others. */
  readonly positions: number[];
}

export class ColumnDecoder {
  /** Non-zero for each row that was changed. */
  readonly changed = new Uint8Array(CODEWORD);
  private readonly stripe: Stripe;
  private readonly careful: boolean;
  private readonly decoder: UniqueDecoder;
  /** At a low redundancy, it corrects up to twice as many scattered errors. */
  private readonly power: PowerDecoder | undefined;
  private readonly rowOf = new Int32Array(CODEWORD);
  /** Neighbouring columns as rows, and the first of them. */
  private readonly tile: Vector;
  private tileStart = -1;
  /** The number of errors in the recent columns. */
  private usualErrors = Infinity;

  constructor(stripe: Stripe, careful: boolean) {
    const { code, space, positions } = stripe.fileCode;
    this.stripe = stripe;
    this.careful = careful;
    this.decoder = new UniqueDecoder(code);
    const power = new PowerDecoder(code, { ell: 1 });
    this.power = power.radius.expected > this.decoder.radius.guaranteed ? power : undefined;
    this.tile = space.reserve(TILE * CODEWORD);
    for (const [row, position] of positions.entries()) this.rowOf[position] = row;
  }

  /** Tries each set of erased rows in turn. Corrects the column and returns the set that worked and the wrong rows. */
  decode(column: number, choices: Iterable<number[]>): { erased: number[]; wrongRows: number[] } | undefined {
    const { at, stride, fileCode } = this.stripe;
    const { space } = fileCode;
    const start = column - (column % TILE);
    // Only corrected columns go stale in the tile, and those are not asked for again.
    if (start !== this.tileStart) space.ops.transpose(this.tile, CODEWORD, at + start, stride, CODEWORD, TILE);
    this.tileStart = start;
    const values = this.tile + (column - start) * CODEWORD;
    const received = space.read(values, CODEWORD);
    for (const erased of choices) {
      const correction =
        (erased.length === 0 && !this.careful && this.decodeUsual(values)) || this.decodeAny(received, erased);
      if (!correction) continue;
      const wrongRows = [];
      for (const position of correction.positions) {
        if (correction.codeword[position] === received[position]) continue;
        space.set(at + position * stride + column, correction.codeword[position]);
        this.changed[this.rowOf[position]] = 1;
        wrongRows.push(this.rowOf[position]);
      }
      const errors = wrongRows.length;
      this.usualErrors = this.usualErrors === Infinity ? errors : 0.9 * this.usualErrors + 0.1 * errors;
      return { erased, wrongRows };
    }
    return undefined;
  }

  /**
   * The key equation alone, with only as many syndromes as the usual number of errors needs. The answer is not
   * encoded again: the spare equations vouch for it, and then the hash of the file.
   */
  private decodeUsual(values: Vector): Correction | undefined {
    const code = internalsOf(this.decoder.code);
    const { space, curve } = code;
    const most = Math.ceil(this.usualErrors + 2.5 * Math.sqrt(this.usualErrors)) + 2;
    const m = CODEWORD - 1 - 2 * most - SPARE_EQUATIONS;
    if (m < code.m) return undefined;
    return space.scope(() => {
      const reception = receive(code, values, []);
      const located = locateWithFewSyndromes(reception, m, most + curve.genus);
      if (!located) return undefined;
      // In characteristic 2, adding the errors subtracts them.
      const corrected = errorsAtZeros(code, reception, located);
      space.ops.addScaled(corrected, values, 1, CODEWORD);
      return { codeword: space.read(corrected, CODEWORD), positions: located.zeros };
    });
  }

  private decodeAny(received: Word, erased: number[]): Correction | undefined {
    const { code, positions } = this.stripe.fileCode;
    if (erased.length >= code.minimumDistance) return undefined;
    const erasures = erased.map((row) => positions[row]);
    const options = erasures.length > 0 ? { erasures } : undefined;
    const sure = this.decoder.decode(received, options);
    const result = sure.ok || !this.power ? sure : this.power.decode(received, options);
    return result.ok ? { codeword: result.codeword, positions: result.errorPositions.concat(erasures) } : undefined;
  }
}
