// Protecting reads the data twice: in order for its hash, and stripe by stripe for its parity. A write through a memory
// mapping changes no time stamp, so the two readings are compared instead, by a sum over the checksums of all blocks.

import { crc32 } from './checksum.js';
import type { Layout } from './layout.js';
import { rowsOfBlock, stripeColumns } from './layout.js';

/** What the checksum of a block adds to the fingerprint. The odd factor makes blocks in other places count otherwise. */
export function shareOfBlock({ stripes }: Layout, stripe: number, block: number, checksum: number): number {
  return Math.imul(checksum, 2 * (block * stripes + stripe) + 1);
}

/** Takes the data in order. */
export class Fingerprint {
  private readonly layout: Layout;
  /** For each stripe, the checksum of its current block so far. */
  private readonly checksums: Uint32Array;
  private position = 0;
  private sum = 0;

  constructor(layout: Layout) {
    this.layout = layout;
    this.checksums = new Uint32Array(layout.stripes);
  }

  update(chunk: Uint8Array): void {
    const { layout, checksums } = this;
    const { columns, stripes, stripeWidth, blockRows } = layout;
    for (let at = 0; at < chunk.length; ) {
      const row = Math.floor(this.position / columns);
      const stripe = Math.floor((this.position % columns) / stripeWidth);
      const block = Math.floor(row / blockRows);
      const lastRow = rowsOfBlock(layout, block)[1] - 1;
      const [first, width] = stripeColumns(layout, stripe);
      // With one stripe, the rows of a block follow each other in the file.
      const end = (stripes === 1 ? lastRow : row) * columns + first + width;
      const count = Math.min(end - this.position, chunk.length - at);
      checksums[stripe] = crc32(chunk.subarray(at, at + count), checksums[stripe]);
      at += count;
      this.position += count;
      if (this.position !== lastRow * columns + first + width) continue;
      this.sum = (this.sum + shareOfBlock(layout, stripe, block, checksums[stripe])) | 0;
      checksums[stripe] = 0;
    }
  }

  /** The fingerprint of the data, which is padded with zeros to whole rows. */
  finish(): number {
    this.update(new Uint8Array(this.layout.dataRows * this.layout.columns - this.position));
    return this.sum;
  }
}
