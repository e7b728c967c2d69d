// Finds where the blocks went after bytes were inserted or deleted.
//
// A checksummed block is contiguous in the file. One pass with a rolling CRC-32 looks for some of them, the anchors.
// A second pass tries each block at the shift of the block before it, and then at those of the next anchors. A block
// whose checksum fits is right wherever it was found, so repeated contents cannot mislead it.

import { setImmediate } from 'node:timers/promises';
import { readAt } from '../disk/io.js';
import type { OpenFile } from '../disk/safe-files.js';
import type { Piece, View } from '../disk/view.js';
import { plainView, readView, scan } from '../disk/view.js';
import type { ByteRange } from '../findings.js';
import { crc32 } from '../format/checksum.js';
import type { Layout } from '../format/layout.js';
import { checksumsAt, rowsOfBlock, stripeColumns } from '../format/layout.js';

const MAX_ANCHORS = 2 ** 16;
/** Past this many changes of shift, the last one stays. */
const MAX_PIECES = 2 ** 16;
/** An anchor can be found by chance, so several are tried. */
const TRIED_ANCHORS = 3;
const MAX_LOADED_TABLE = 2 ** 24;
const FILTER_BITS = 22;

interface Block extends ByteRange {
  readonly checksum: number;
}

interface Anchor {
  readonly start: number;
  /** Whether no other anchor has its checksum. */
  unique: boolean;
  /** The least shift at which that checksum occurs. */
  shift: number;
}

/** The data blocks in the order of the file, padding included. */
class BlockList {
  readonly count: number;
  private readonly layout: Layout;
  private readonly body: View;
  private readonly table: Buffer | undefined;

  constructor(layout: Layout, body: View) {
    const size = 4 * layout.blocks * layout.stripes;
    this.count = layout.dataBlocks * layout.stripes;
    this.layout = layout;
    this.body = body;
    this.table = size <= MAX_LOADED_TABLE ? Buffer.alloc(size) : undefined;
    if (this.table) readView(body, this.table, checksumsAt(layout, 0));
  }

  at(index: number): Block {
    const { layout, table } = this;
    const [block, stripe] = [Math.floor(index / layout.stripes), index % layout.stripes];
    const [first, last] = rowsOfBlock(layout, block);
    const [column, width] = stripeColumns(layout, stripe);
    const start = first * layout.columns + column;
    const position = checksumsAt(layout, stripe) + 4 * block;
    const stored = table?.subarray(position - checksumsAt(layout, 0)) ?? Buffer.alloc(4);
    if (!table) readView(this.body, stored, position);
    return { start, end: start + (last - first) * width, checksum: stored.readUInt32LE(0) };
  }
}

/** For each byte, what it adds to a CRC-32 when `following` others come after it. */
function contributions(following: number): Int32Array {
  const bytes = Buffer.alloc(following + 1);
  const zero = crc32(bytes, 0);
  return new Int32Array(256).map((_, byte) => crc32(bytes.fill(byte, 0, 1), 0) ^ zero);
}

/** By checksum, in the order of the file. */
async function findAnchors(
  layout: Layout,
  blocks: BlockList,
  file: OpenFile,
  signal?: AbortSignal,
): Promise<Map<number, Anchor>> {
  const length = layout.blockRows * layout.stripeWidth;
  const anchors = new Map<number, Anchor>();
  const filter = new Uint8Array(2 ** (FILTER_BITS - 3));
  for (let index = 0; index < blocks.count; index += Math.ceil(blocks.count / MAX_ANCHORS)) {
    // The last stripe may be narrower.
    const { start, end, checksum } = blocks.at(
      layout.stripes > 1 && index % layout.stripes === layout.stripes - 1 ? index - 1 : index,
    );
    const known = anchors.get(checksum | 0);
    if (known) known.unique &&= known.start === start;
    else if (end - start === length && end <= layout.size)
      anchors.set(checksum | 0, { start, unique: true, shift: Infinity });
    filter[checksum >>> (35 - FILTER_BITS)] |= 1 << (checksum & 7);
  }
  const [entering, leaving] = [contributions(0), contributions(length)];
  const zeros = crc32(Buffer.alloc(length), 0) | 0;
  let window = Buffer.alloc(length);
  let state = 0;
  await scan(plainView(file.source, file.size), signal, (chunk, position) => {
    const bytes = Buffer.concat([window, chunk]);
    let sum = state;
    for (let i = 0; i < chunk.length; i++) {
      const before = sum;
      sum = (sum >>> 8) ^ entering[(sum ^ bytes[i + length]) & 255] ^ leaving[bytes[i]];
      const checksum = sum ^ zeros;
      if ((filter[checksum >>> (35 - FILTER_BITS)] & (1 << (checksum & 7))) === 0) continue;
      const start = position + i + 1 - length;
      // In a constant stretch, only the first place is worth a look.
      const anchor = start === 0 || (start > 0 && sum !== before) ? anchors.get(checksum) : undefined;
      if (anchor && Math.abs(start - anchor.start) < Math.abs(anchor.shift)) anchor.shift = start - anchor.start;
    }
    state = sum;
    window = bytes.subarray(-length);
  });
  return anchors;
}

/** The file as it was, as far as its blocks can be found; or undefined if none has moved. */
export async function findShifts(
  layout: Layout,
  body: View,
  file: OpenFile,
  signal?: AbortSignal,
): Promise<View | undefined> {
  const blocks = new BlockList(layout, body);
  const anchors = await findAnchors(layout, blocks, file, signal);
  const guides = [...anchors.values()].filter(({ unique, shift }) => unique && shift !== Infinity);
  const buffer = Buffer.alloc(layout.blockRows * layout.stripeWidth);
  const pieces: Piece[] = [];
  const settle = (end: number, shift: number): void => {
    const last = pieces.at(-1);
    if (last?.shift === shift) last.end = end;
    else if (end > (last?.end ?? 0)) pieces.push({ start: last?.end ?? 0, end, shift });
  };
  let current = 0;
  for (let index = 0, next = 0; index < blocks.count; index++) {
    if (index % 1024 === 0) await setImmediate();
    signal?.throwIfAborted();
    const { start, end: padded, checksum } = blocks.at(index);
    if (start >= layout.size) break;
    const end = Math.min(padded, layout.size);
    const fits = (shift: number): boolean =>
      readAt(file.source, buffer.fill(0, end - start).subarray(0, end - start), start + shift).length === 0 &&
      crc32(buffer.subarray(0, padded - start), 0) === checksum;
    while (guides[next]?.start < start) next++;
    if (pieces.length >= MAX_PIECES || fits(current)) {
      settle(end, current);
      continue;
    }
    const ahead = guides.slice(next, next + TRIED_ANCHORS).map((guide) => guide.shift);
    const found = [...new Set([...ahead, file.size - layout.size, 0])].find(
      (other) => other !== current && fits(other),
    );
    const twin = anchors.get(checksum | 0);
    if (found !== undefined) {
      // The edit lies somewhere in the blocks that did not fit, so they are erased.
      settle(start, -layout.size);
      settle(end, found);
      current = found;
    } else if (twin && !twin.unique && twin.shift !== Infinity) {
      // Where the same contents lie elsewhere says nothing of the blocks that follow.
      settle(start, current);
      settle(end, twin.start + twin.shift - start);
    }
  }
  settle(layout.size, current);
  return pieces.some(({ shift }) => shift !== 0) ? { source: file.source, pieces } : undefined;
}
