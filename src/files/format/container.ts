// The parity file: a body between three groups of copies of one header, at its start, its middle and its end.

import { readAt, writeAt } from '../disk/io.js';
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

/** A body in an open parity file. It is plain data, so that a worker can be given it. */
export interface Body {
  readonly descriptor: number;
  readonly size: number;
  /** How many bytes are missing from the start of the parity file. */
  readonly cut: number;
}

export function paritySize({ bodySize }: Layout): number {
  return bodySize + 3 * GROUP;
}

function groupPositions(bodySize: number): number[] {
  return [0, GROUP + Math.floor(bodySize / 2), 2 * GROUP + bodySize];
}

/** The two ranges of the parity file that hold a range of the body. Either may be empty, or start before the file. */
export function bodyRanges({ size, cut }: Body, start = 0, end = size): [number, number][] {
  const half = Math.floor(size / 2);
  const split = Math.max(start, Math.min(end, half));
  return [
    [GROUP + start - cut, GROUP + split - cut],
    [2 * GROUP + split - cut, 2 * GROUP + end - cut],
  ];
}

/** Whether all of it was there. What is not stays as it is in `target`. */
export function readBody(body: Body, target: Uint8Array, position: number): boolean {
  let offset = 0;
  let found = 0;
  for (const [start, end] of bodyRanges(body, position, position + target.length)) {
    const absent = Math.max(0, -start);
    if (start + absent < end)
      found += readAt(body.descriptor, target.subarray(offset + absent, offset + end - start), start + absent);
    offset += end - start;
  }
  return found === target.length;
}

export function writeBody(body: Body, source: Uint8Array, position: number): void {
  const [[first, split], [second]] = bodyRanges(body, position, position + source.length);
  writeAt(body.descriptor, source.subarray(0, split - first), first);
  writeAt(body.descriptor, source.subarray(split - first), second);
}

/** The samples of a file whose size should be `size`, as far as it has them. */
export function readSamples(descriptor: number, size: number): Buffer {
  const samples = Buffer.alloc(SAMPLES);
  let count = 0;
  while (
    size > 0 &&
    count < SAMPLES &&
    readAt(descriptor, samples.subarray(count, count + 1), Math.floor((count * size) / SAMPLES)) === 1
  )
    count++;
  return samples.subarray(0, count);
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

export function writeHeaders(descriptor: number, header: Header): void {
  for (const position of groupPositions(header.layout.bodySize)) writeAt(descriptor, encodeGroup(header), position);
}

/** Whether every copy of the header is as it was written. */
export function headersIntact(descriptor: number, header: Header): boolean {
  const group = Buffer.alloc(GROUP);
  return groupPositions(header.layout.bodySize).every(
    (at) => readAt(descriptor, group, at) === GROUP && group.equals(encodeGroup(header)),
  );
}

/** A record with a valid checksum: one of the copies, or else their most frequent byte at each place. */
function recoverRecord(descriptor: number, position: number): Buffer | undefined {
  const group = Buffer.alloc(GROUP);
  readAt(descriptor, group, Math.max(0, position));
  const copies = Array.from({ length: COPIES }, (_, i) => group.subarray(i * RECORD, (i + 1) * RECORD));
  const voted = Buffer.from(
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

/** Reads the header of a parity file that is `length` bytes long. `name` is for messages. */
export function openContainer(descriptor: number, length: number, name: string): { header: Header; body: Body } {
  const [front, middle, back] = groupPositions(length - 3 * GROUP).map((position) =>
    recoverRecord(descriptor, position),
  );
  const record = front ?? back ?? middle;
  if (!record) throw new Error(`${name} is no parity file, or every copy of its header is lost`);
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
    back !== undefined && !(front && groupAt(descriptor, 0, header) > groupAt(descriptor, length - GROUP, header));
  return {
    header,
    body: { descriptor, size: layout.bodySize, cut: cutAtFront ? Math.max(0, paritySize(layout) - length) : 0 },
  };
}

/** How many bytes from `position` on are those of an intact group. */
function groupAt(descriptor: number, position: number, header: Header): number {
  const group = Buffer.alloc(GROUP);
  readAt(descriptor, group, Math.max(0, position));
  return encodeGroup(header).filter((byte, i) => byte === group[i]).length;
}
