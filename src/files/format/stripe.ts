// One stripe in the workspace: a row of bytes for each position of the code, so that its columns are codewords and
// every step of the encoder runs across many of them at once.

import { HermitianCode } from '../../code/hermitian-code.js';
import { internalsOf } from '../../code/one-point-code.js';
import type { SystematicEncoder } from '../../curve/curve.js';
import type { Vector, Workspace } from '../../field/workspace.js';
import { gcd } from '../../integers.js';
import { strideFor } from '../../poly/poly-matrix.js';
import { readAt, writeAt } from '../disk/io.js';
import { crc32 } from './checksum.js';
import { type Body, readBody, writeBody } from './container.js';
import { CODEWORD, type Layout, rowsOfBlock, stripeColumns } from './layout.js';

/** So many codewords are encoded at once: few enough for the second-level cache. */
const LANES = 128;

/**
 * The positions in some runs, in an order that takes neighbours far apart. Neighbouring rows would otherwise fill
 * whole fibres, where the code is weakest: a constant stretch there can be half of a codeword.
 */
function scattered(runs: [number, number][]): number[] {
  const positions = runs.flatMap(([first, count]) => Array.from({ length: count }, (_, i) => first + i));
  let step = Math.floor((618 * positions.length) / 1000);
  while (gcd(step, positions.length) > 1) step++;
  return positions.map((_, i) => positions[(i * step) % positions.length]);
}

/** The systematic code with a given number of parity rows. */
export class FileCode {
  readonly code: HermitianCode;
  readonly space: Workspace;
  /** The position of each row: those of the message first. */
  readonly positions: Int32Array;
  private readonly form: SystematicEncoder;
  /** The parity positions as [first, count]. */
  private readonly parityRuns: [number, number][];

  constructor(dataRows: number) {
    this.code = new HermitianCode({ q: 16, k: dataRows, systematic: true });
    const { space, systematic } = internalsOf(this.code);
    this.space = space;
    this.form = systematic as SystematicEncoder;
    const runs = this.form.messageRuns();
    this.parityRuns = runs.map(([first, count], i) => [first + count, (runs[i + 1]?.[0] ?? CODEWORD) - first - count]);
    this.positions = Int32Array.from([runs, this.parityRuns].flatMap(scattered));
  }

  /** Sets the parity symbols of the `width` columns of an array with a row for each position. */
  encode(first: Vector, stride: number, width: number): void {
    this.forEachBatch(first, stride, width, (work, column, lanes) => {
      for (const [start, count] of this.parityRuns) {
        this.space.ops.copyBlocks(first + start * stride + column, stride, work + start * lanes, lanes, lanes, count);
      }
    });
  }

  /** For each parity row of such an array, writes its difference from what the message rows give to a row of `target`. */
  syndromes(target: Vector, targetStride: number, first: Vector, stride: number, width: number): void {
    const { ops } = this.space;
    const parity = this.positions.subarray(this.code.k);
    this.forEachBatch(first, stride, width, (work, column, lanes) => {
      for (let i = 0, row = target + column; i < parity.length; i++, row += targetStride) {
        ops.copy(row, first + parity[i] * stride + column, lanes);
        ops.addScaled(row, work + parity[i] * lanes, 1, lanes);
      }
    });
  }

  private forEachBatch(
    first: Vector,
    stride: number,
    width: number,
    use: (codewords: Vector, column: number, lanes: number) => void,
  ): void {
    const { space } = this;
    space.scope(() => {
      const work = space.reserve(CODEWORD * LANES);
      for (let column = 0; column < width; column += LANES) {
        const lanes = Math.min(LANES, width - column);
        space.ops.copyBlocks(work, lanes, first + column, stride, lanes, CODEWORD);
        this.form.complete(work, lanes);
        use(work, column, lanes);
      }
    });
  }
}

const codes = new Map<number, FileCode>();

export function fileCodeFor({ dataRows }: Layout): FileCode {
  if (!codes.has(dataRows)) codes.clear();
  const code = codes.get(dataRows) ?? new FileCode(dataRows);
  codes.set(dataRows, code);
  return code;
}

/** Lives until the workspace's scope ends. */
export class Stripe {
  readonly layout: Layout;
  readonly fileCode: FileCode;
  readonly width: number;
  readonly stride: number;
  readonly at: Vector;
  /** The rows that a file was too short to have. */
  readonly missing: number[] = [];
  private readonly column: number;

  constructor(layout: Layout, index: number) {
    this.layout = layout;
    this.fileCode = fileCodeFor(layout);
    [this.column, this.width] = stripeColumns(layout, index);
    this.stride = strideFor(this.width);
    this.at = this.fileCode.space.reserve(CODEWORD * this.stride);
  }

  rowAt(row: number): Vector {
    return this.at + this.fileCode.positions[row] * this.stride;
  }

  /** The file is padded with zeros to whole rows. */
  readData(descriptor: number): void {
    for (let row = 0; row < this.layout.dataRows; row++) {
      const bytes = this.stored(row);
      const count = readAt(descriptor, bytes, this.offsetOf(row));
      if (count < bytes.length) this.missing.push(row);
      this.fileCode.space.ops.clear(this.rowAt(row) + count, this.width - count);
    }
  }

  writeData(descriptor: number, row: number): void {
    writeAt(descriptor, this.stored(row), this.offsetOf(row));
  }

  readParity(body: Body): void {
    for (let row = this.layout.dataRows; row < CODEWORD; row++) {
      this.fileCode.space.ops.clear(this.rowAt(row), this.width);
      if (!readBody(body, this.bytes(row), this.offsetOf(row - this.layout.dataRows))) this.missing.push(row);
    }
  }

  writeParity(body: Body): void {
    for (let row = this.layout.dataRows; row < CODEWORD; row++)
      writeBody(body, this.bytes(row), this.offsetOf(row - this.layout.dataRows));
  }

  /** One 32-bit checksum for each block. */
  checksums(): Buffer {
    const table = Buffer.alloc(4 * this.layout.blocks);
    for (let block = 0; block < this.layout.blocks; block++) {
      const [first, end] = rowsOfBlock(this.layout, block);
      let checksum = 0;
      for (let row = first; row < end; row++) checksum = crc32(this.bytes(row), checksum);
      table.writeUInt32LE(checksum, 4 * block);
    }
    return table;
  }

  private offsetOf(row: number): number {
    return row * this.layout.columns + this.column;
  }

  private bytes(row: number): Uint8Array {
    return this.fileCode.space.view(this.rowAt(row), this.width);
  }

  /** The part of a data row that lies within the file. */
  private stored(row: number): Uint8Array {
    return this.fileCode.space.view(
      this.rowAt(row),
      Math.max(0, Math.min(this.width, this.layout.size - this.offsetOf(row))),
    );
  }
}
