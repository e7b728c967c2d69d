// Decodes the columns of a stripe one at a time.

import type { Tail } from '../../curve/tail.js';
import { PowerDecoder } from '../../decoders/power-decoder.js';
import { UniqueDecoder } from '../../decoders/unique-decoder.js';
import type { Vector } from '../../field/kernels.js';
import { locateWithFewSyndromes } from '../../key-equation/few-errors.js';
import { errorsAtZeros } from '../../key-equation/values.js';
import { parentOf } from '../../linear/linear-code.js';
import type { Basis } from '../../matrix/weights.js';
import type { CurveCode } from '../../parent/curve-code.js';
import type { Reception } from '../../parent/reception.js';
import { CODEWORD } from '../format/layout.js';
import type { Stripe } from '../format/stripe.js';
import { ColumnReader } from './column-reader.js';
import type { Syndromes } from './syndromes.js';

/** A wrong locator meets this many more conditions than it has free coefficients about once in 2³². */
const SPARE_COLUMNS = 4;

/** The tries with few syndromes leave room for the usual number of errors and this many standard deviations. */
const DEVIATIONS = [1, 4];

/** A column without erasures. Its tail is all that the key equation reads, so its values are fetched only on demand. */
class ReceivedColumn implements Reception {
  readonly code: CurveCode;
  readonly ideal: Basis;
  readonly tail: Tail;
  readonly erasures = [];
  readonly knownZeros = 0;
  readonly progress = undefined;
  private readonly reader: ColumnReader;
  private readonly column: number;

  constructor(code: CurveCode, ideal: Basis, tail: Tail, reader: ColumnReader, column: number) {
    this.code = code;
    this.ideal = ideal;
    this.tail = tail;
    this.reader = reader;
    this.column = column;
  }

  get values(): Vector {
    return this.reader.read(this.column);
  }
}

export class ColumnDecoder {
  /** Non-zero for each row that was changed. */
  readonly changed = new Uint8Array(CODEWORD);
  private readonly stripe: Stripe;
  private readonly syndromes: Syndromes;
  private readonly careful: boolean;
  private readonly code: CurveCode;
  private readonly decoder: UniqueDecoder;
  /** At a low redundancy, it corrects up to twice as many scattered errors. */
  private readonly power: PowerDecoder | undefined;
  /** Only corrected columns go stale in it, and those are not asked for again. */
  private readonly received: ColumnReader;
  /** The ideal of no erasures. */
  private readonly wholeRing: Basis;
  /** The number of errors in the recent columns. */
  private usualErrors = Infinity;

  constructor(stripe: Stripe, syndromes: Syndromes, careful: boolean) {
    const { code, space } = stripe.fileCode;
    this.stripe = stripe;
    this.syndromes = syndromes;
    this.careful = careful;
    this.code = parentOf(code);
    this.decoder = new UniqueDecoder(code);
    const power = new PowerDecoder(code, { ell: 1 });
    this.power = power.radius.expected > this.decoder.radius.guaranteed ? power : undefined;
    this.received = new ColumnReader(space, stripe, CODEWORD);
    this.wholeRing = this.code.curve.knownZerosIdeal([]);
  }

  /** Tries each set of erased rows in turn. Corrects the column and returns the set that worked and the wrong rows. */
  decode(column: number, choices: Iterable<number[]>): { erased: number[]; wrongRows: number[] } | undefined {
    for (const erased of choices) {
      const wrongRows = this.code.space.scope(
        () => (erased.length === 0 && !this.careful && this.decodeUsual(column)) || this.decodeAny(column, erased),
      );
      if (!wrongRows) continue;
      const errors = wrongRows.length;
      this.usualErrors = this.usualErrors === Infinity ? errors : 0.9 * this.usualErrors + 0.1 * errors;
      return { erased, wrongRows };
    }
    return undefined;
  }

  /**
   * The key equation alone, with only as many syndromes as the usual number of errors needs. The answer is not
   * encoded again: the spare conditions and the number of zeros vouch for it, and then the hash of the file.
   */
  private decodeUsual(column: number): number[] | undefined {
    const { code, usualErrors } = this;
    const reception = new ReceivedColumn(code, this.wholeRing, this.syndromes.tailOf(column), this.received, column);
    for (const deviations of DEVIATIONS) {
      // Above the genus, the syndrome matrix has this many columns, which fill whole registers.
      const columns = 16 * Math.ceil((usualErrors + deviations * Math.sqrt(usualErrors) + SPARE_COLUMNS) / 16);
      const m = CODEWORD - 1 - 2 * columns;
      if (m < code.m) break;
      const located = locateWithFewSyndromes(reception, m, columns - SPARE_COLUMNS + code.curve.genus);
      if (located) return this.correct(column, errorsAtZeros(code, reception, located), located.zeros);
    }
    return undefined;
  }

  private decodeAny(column: number, erased: number[]): number[] | undefined {
    const { code, space, positions } = this.stripe.fileCode;
    if (erased.length >= code.minimumDistance) return undefined;
    const values = this.received.read(column);
    const received = space.read(values, CODEWORD);
    const erasures = erased.map((row) => positions[row]);
    const options = erasures.length > 0 ? { erasures } : undefined;
    const sure = this.decoder.decode(received, options);
    const result = sure.ok || !this.power ? sure : this.power.decode(received, options);
    if (!result.ok) return undefined;
    const errors = space.load(result.codeword);
    space.ops.addScaled(errors, values, 1, CODEWORD);
    return this.correct(column, errors, result.errorPositions.concat(erasures));
  }

  /** Removes errors that are zero outside these positions, and returns the rows that they were in. */
  private correct(column: number, errors: Vector, positions: readonly number[]): number[] {
    const { at, stride, fileCode } = this.stripe;
    const { space } = this.code;
    const [symbols, values] = [space.view(at + column, CODEWORD * stride), space.view(errors, CODEWORD)];
    // Each of these misses the cache. In a loop that does nothing else, they wait together.
    for (let i = 0; i < positions.length; i++) symbols[positions[i] * stride] ^= values[positions[i]];
    const wrongRows = [];
    for (const position of positions) {
      if (values[position] === 0) continue;
      this.changed[fileCode.rows[position]] = 1;
      wrongRows.push(fileCode.rows[position]);
    }
    return wrongRows;
  }
}
