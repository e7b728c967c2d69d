// The parity file: a body between three groups of copies of one header, at its start, its middle and its end.

import { range } from '../../integers.js';
import type { Source } from '../disk/io.js';
import { readAt, writeAt } from '../disk/io.js';
import type { View } from '../disk/view.js';
import { readView } from '../disk/view.js';
import { crc32 } from './checksum.js';
import { type Layout, layoutFor, MAX_FILE_SIZE, MAX_PARITY_ROWS, MIN_PARITY_ROWS } from './layout.js';

const MAGIC = Buffer.from('\x89HECC\r\n\x1a', 'latin1');
const VERSION = 1;
const RECORD = 160;
const COPIES = 9;
const GROUP = RECORD * COPIES;
export const SAMPLES = 64;

export interface Header {
  readonly layout: Layout;
  readonly fileHash: Buffer;
  readonly bodyHash: Buffer;
  /** Bytes from all over the file, by which a damaged file is told from a different one. */
  readonly samples: Buffer;
}

export function paritySize({ bodySize }: Layout): number {
  return bodySize + 3 * GROUP;
}

function groupPositions(bodySize: number): number[] {
  return [0, GROUP + Math.floor(bodySize / 2), 2 * GROUP + bodySize];
}

/** The body of a parity file that has lost `cut` bytes at its start. */
export function bodyView(source: Source, { bodySize }: Layout, cut = 0): View {
  const half = Math.floor(bodySize / 2);
  return {
    source,
    pieces: [
      { start: 0, end: half, shift: GROUP - cut },
      { start: half, end: bodySize, shift: 2 * GROUP - cut },
    ],
  };
}

/** The samples of a file of this size, with −1 for those that are not there. */
export function readSamples(data: View, size: number): number[] {
  const byte = Buffer.alloc(1);
  return range(0, size > 0 ? SAMPLES : 0).map((i) =>
    readView(data, byte, Math.floor((i * size) / SAMPLES)).length > 0 ? -1 : byte[0],
  );
}

function readGroup(source: Source, position: number): Buffer {
  const group = Buffer.alloc(GROUP);
  readAt(source, group, Math.max(0, position));
  return group;
}

function encodeGroup({ layout, fileHash, bodyHash, samples }: Header): Buffer {
  const record = Buffer.alloc(RECORD);
  MAGIC.copy(record);
  record.writeUInt16LE(VERSION, 8);
  record.writeUInt16LE(layout.parityRows, 10);
  record.writeBigUInt64LE(BigInt(layout.size), 12);
  fileHash.copy(record, 20);
  bodyHash.copy(record, 52);
  samples.copy(record, 84);
  record.writeUInt32LE(crc32(record.subarray(0, RECORD - 4), 0), RECORD - 4);
  return Buffer.alloc(GROUP, record);
}

export function writeHeaders(source: Source, header: Header): void {
  for (const position of groupPositions(header.layout.bodySize)) writeAt(source, encodeGroup(header), position);
}

/** Whether every copy of the header is as it was written. */
export function headersIntact(source: Source, header: Header): boolean {
  return groupPositions(header.layout.bodySize).every((at) => readGroup(source, at).equals(encodeGroup(header)));
}

/** A record with a valid checksum: one of the copies, or else their most frequent byte at each place. */
function recoverRecord(source: Source, position: number): Buffer | undefined {
  const group = readGroup(source, position);
  const copies = Array.from({ length: COPIES }, (_, i) => group.subarray(i * RECORD, (i + 1) * RECORD));
  // An intact group needs no vote.
  const voted = group.subarray(RECORD).equals(group.subarray(0, -RECORD))
    ? copies[0]
    : Buffer.from(
        copies[0].map((_, i) => {
          const votes = copies.map((copy) => copies.filter((other) => other[i] === copy[i]).length);
          return copies[votes.indexOf(Math.max(...votes))][i];
        }),
      );
  return [voted, ...copies].find(
    (record) =>
      record.subarray(0, 8).equals(MAGIC) &&
      record.readUInt32LE(RECORD - 4) === crc32(record.subarray(0, RECORD - 4), 0),
  );
}

/** Whether a file of `length` bytes has the header of a parity file, of any version. */
export function hasHeader(source: Source, length: number): boolean {
  return groupPositions(length - 3 * GROUP).some((position) => recoverRecord(source, position));
}

/** Reads the header of a parity file that is `length` bytes long. */
export function openContainer(source: Source, length: number): { header: Header; body: View } {
  const name = source.path;
  const [front, middle, back] = groupPositions(length - 3 * GROUP).map((position) => recoverRecord(source, position));
  const record = front ?? back ?? middle;
  if (!record) {
    const cause = source.unreadable?.length ? 'unreadable or lost' : 'lost';
    throw new Error(`${name} is no parity file, or every copy of its header is ${cause}`);
  }
  const version = record.readUInt16LE(8);
  if (version !== VERSION) {
    const advice = version > VERSION ? '; a newer release wrote it' : '';
    throw new Error(`${name} has format version ${version}, and this release reads version ${VERSION}${advice}`);
  }
  const parityRows = record.readUInt16LE(10);
  const size = record.readBigUInt64LE(12);
  if (parityRows < MIN_PARITY_ROWS || parityRows > MAX_PARITY_ROWS || size > MAX_FILE_SIZE) {
    throw new Error(`${name} has an impossible header: a file of ${size} bytes with ${parityRows} parity rows`);
  }
  const layout = layoutFor(Number(size), parityRows);
  const header = {
    layout,
    fileHash: record.subarray(20, 52),
    bodyHash: record.subarray(52, 84),
    samples: record.subarray(84, 84 + SAMPLES),
  };
  // A short file whose last group is in place has lost its start. Its first group may look right all the same,
  // if whole copies are gone; so may its last, if its end is cut, but then the first is complete.
  const cutAtFront =
    back !== undefined && !(front && groupAt(source, 0, header) > groupAt(source, length - GROUP, header));
  return {
    header,
    body: bodyView(source, layout, cutAtFront ? Math.max(0, paritySize(layout) - length) : 0),
  };
}

/** How many bytes from `position` on are those of an intact group. */
function groupAt(source: Source, position: number, header: Header): number {
  const group = readGroup(source, position);
  return encodeGroup(header).reduce((count, byte, i) => (byte === group[i] ? count + 1 : count), 0);
}
