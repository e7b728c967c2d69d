// One stripe in the workspace: a row of bytes for each position of the code, so that its columns are codewords and
// every step of the encoder runs across many of them at once.
import { HermitianCode, internalsOf } from '../code/hermitian-code.js';
import type { SystematicForm } from '../code/systematic.js';
import type { Vector, Workspace } from '../field/workspace.js';
import { strideFor } from '../poly/poly-matrix.js';
import { crc32 } from './checksum.js';
import { type Body, readBody, writeBody } from './container.js';
import { readAt, writeAt } from './io.js';
import { CODEWORD, type Layout, rowsOfBlock, stripeColumns } from './layout.js';

/** So many codewords are encoded at once: few enough for the second-level cache. */
const LANES = 64;

/** The systematic code with a given number of parity rows. */
export class FileCode {
  readonly code: HermitianCode;
  readonly space: Workspace;
  /** The position of each row: the message positions ascending, then the others. */
  readonly positions: Int32Array;
  private readonly form: SystematicForm;
  /** The parity positions as [first, count]. */
  private readonly parityRuns: [number, number][];

  constructor(dataRows: number) {
    this.code = new HermitianCode({ q: 16, k: dataRows, systematic: true });
    const { space, systematic } = internalsOf(this.code);
    this.space = space;
    this.form = systematic as SystematicForm;
    const runs = this.form.messageRuns();
    this.parityRuns = runs.map(([first, count], i) => [first + count, (runs[i + 1]?.[0] ?? CODEWORD) - first - count]);
    this.positions = Int32Array.from(
      [...runs, ...this.parityRuns].flatMap(([first, count]) => Array.from({ length: count }, (_, i) => first + i)),
    );
  }

  /** Sets the parity rows of `width` columns to what the message rows give. With `subtract`, takes that off them. */
  encode(first: Vector, stride: number, width: number, subtract = false): void {
    const { space } = this;
    const { ops } = space;
    space.scope(() => {
      const work = space.reserve(CODEWORD * LANES);
      for (let column = 0; column < width; column += LANES) {
        const lanes = Math.min(LANES, width - column);
        ops.copyBlocks(work, lanes, first + column, stride, lanes, CODEWORD);
        this.form.complete(work, lanes);
        for (const [start, count] of this.parityRuns) {
          const target = first + start * stride + column;
          if (!subtract) ops.copyBlocks(target, stride, work + start * lanes, lanes, lanes, count);
          else for (let i = 0; i < count; i++) ops.addScaled(target + i * stride, work + (start + i) * lanes, 1, lanes);
        }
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
    this.at = this.fileCode.space.allocate(CODEWORD * this.stride);
  }

  rowAt(row: number): Vector {
    return this.at + this.fileCode.positions[row] * this.stride;
  }

  /** The file is padded with zeros to whole rows. */
  readData(descriptor: number): void {
    for (let row = 0; row < this.layout.dataRows; row++) {
      const bytes = this.stored(row);
      if (readAt(descriptor, bytes, this.offsetOf(row)) < bytes.length) this.missing.push(row);
    }
  }

  writeData(descriptor: number, row: number): void {
    writeAt(descriptor, this.stored(row), this.offsetOf(row));
  }

  readParity(body: Body): void {
    for (let row = this.layout.dataRows; row < CODEWORD; row++) {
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
