// One stripe in the workspace, with a row of bytes for each position of the code.

import type { Vector } from '../../field/kernels.js';
import { strideFor } from '../../poly/poly-matrix.js';
import type { View } from '../disk/view.js';
import { readView, writeView } from '../disk/view.js';
import type { ByteRange } from '../findings.js';
import { crc32 } from './checksum.js';
import type { FileCode } from './file-code.js';
import { fileCodeFor } from './file-code.js';
import type { Layout } from './layout.js';
import { CODEWORD, rowsOfBlock, stripeColumns } from './layout.js';

const JOINED_BYTES = 2 ** 16;

/** Lives until the workspace's scope ends. */
export class Stripe {
  readonly layout: Layout;
  readonly fileCode: FileCode;
  readonly width: number;
  readonly stride: number;
  readonly at: Vector;
  /** For each row that could not be read whole, the columns that it lacks. */
  readonly gaps = new Map<number, ByteRange[]>();
  /** 32 bits for each block, as it was last read or summed. */
  readonly checksums: Buffer;
  private readonly column: number;
  /** Rows that follow each other in a file are read, written and summed here, a block or more at a time. */
  private readonly joined: Vector;

  constructor(layout: Layout, index: number) {
    this.layout = layout;
    this.fileCode = fileCodeFor(layout);
    [this.column, this.width] = stripeColumns(layout, index);
    this.checksums = Buffer.alloc(4 * layout.blocks);
    this.stride = strideFor(this.width);
    this.at = this.fileCode.space.reserve(CODEWORD * this.stride);
    this.joined = this.fileCode.space.reserve(JOINED_BYTES);
  }

  rowAt(row: number): Vector {
    return this.at + this.fileCode.positions[row] * this.stride;
  }

  /** The rows that lack this column. */
  missingAt(column: number): number[] {
    return [...this.gaps]
      .filter(([, gaps]) => gaps.some(({ start, end }) => start <= column && column < end))
      .map(([row]) => row);
  }

  /** The file is padded with zeros to whole rows. */
  readData(data: View): void {
    this.read(data, 0, this.layout.dataBlocks, this.layout.size);
  }

  readParity(body: View): void {
    this.read(body, this.layout.dataBlocks, this.layout.blocks, Infinity);
  }

  writeData(data: View, row: number): void {
    const offset = this.offsetOf(row);
    writeView(data, this.bytesOf(row, row + 1).subarray(0, Math.max(0, this.layout.size - offset)), offset);
  }

  writeParity(body: View): void {
    const { dataRows } = this.layout;
    for (let row = dataRows; row < CODEWORD; row += this.rowsAtOnce) {
      writeView(body, this.bytesOf(row, Math.min(CODEWORD, row + this.rowsAtOnce)), this.offsetOf(row - dataRows));
    }
  }

  /** Brings the checksums of some blocks up to date. */
  sum(first = 0, end = this.layout.blocks): void {
    for (let block = first; block < end; block++)
      this.checksums.writeUInt32LE(crc32(this.bytesOf(...rowsOfBlock(this.layout, block)), 0), 4 * block);
  }

  private get rowsAtOnce(): number {
    return this.layout.stripes > 1 ? 1 : Math.floor(JOINED_BYTES / this.width);
  }

  private offsetOf(row: number): number {
    return row * this.layout.columns + this.column;
  }

  private read(view: View, firstBlock: number, endBlock: number, size: number): void {
    const { layout, width, rowsAtOnce } = this;
    const { space } = this.fileCode;
    const [first] = rowsOfBlock(layout, firstBlock);
    const [, end] = rowsOfBlock(layout, endBlock - 1);
    for (let row = first, summed = firstBlock; row < end; row += rowsAtOnce) {
      const count = Math.min(rowsAtOnce, end - row);
      const target = count === 1 ? this.rowAt(row) : this.joined;
      const offset = this.offsetOf(row - first);
      const stored = Math.max(0, Math.min(count * width, size - offset));
      space.ops.clear(target + stored, count * width - stored);
      for (const gap of readView(view, space.view(target, stored), offset)) {
        for (let i = Math.floor(gap.start / width); i * width < gap.end; i++) {
          this.gaps.set(row + i, [
            ...(this.gaps.get(row + i) ?? []),
            { start: gap.start - i * width, end: gap.end - i * width },
          ]);
        }
      }
      for (let i = 0; i < count && count > 1; i++) space.ops.copy(this.rowAt(row + i), target + i * width, width);
      // Whole blocks are summed while they are in the cache.
      const whole = row + count === end ? endBlock : firstBlock + Math.floor((row + count - first) / layout.blockRows);
      this.sum(summed, whole);
      summed = whole;
    }
  }

  private bytesOf(first: number, end: number): Uint8Array {
    const { space } = this.fileCode;
    const { width, joined } = this;
    if (end === first + 1) return space.view(this.rowAt(first), width);
    for (let row = first; row < end; row++) space.ops.copy(joined + (row - first) * width, this.rowAt(row), width);
    return space.view(joined, (end - first) * width);
  }
}
