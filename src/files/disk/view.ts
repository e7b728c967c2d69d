// Bytes as they should follow each other, wherever they lie in a file.

import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { ByteRange } from '../findings.js';
import type { Source } from './io.js';
import { addRange, firstAfter, readAt, writeAt } from './io.js';

/** These bytes of a view are in the file `shift` further on. */
export interface Piece extends ByteRange {
  shift: number;
}

export interface View {
  readonly source: Source;
  /** They follow each other from 0 on. */
  readonly pieces: readonly Piece[];
}

const CHUNK = 2 ** 20;
const HOLE = Buffer.alloc(4096);

export function plainView(source: Source, size: number): View {
  return { source, pieces: [{ start: 0, end: size, shift: 0 }] };
}

function forEachPiece(
  { pieces }: View,
  bytes: Uint8Array,
  position: number,
  use: (part: Uint8Array, offset: number, at: number) => void,
): void {
  const end = position + bytes.length;
  for (let i = firstAfter(pieces, position); i < pieces.length && pieces[i].start < end; i++) {
    const from = Math.max(position, pieces[i].start);
    use(
      bytes.subarray(from - position, Math.min(end, pieces[i].end) - position),
      from - position,
      from + pieces[i].shift,
    );
  }
}

/** As `readAt` does, for a range that lies within the view. */
export function readView(view: View, target: Uint8Array, position: number): ByteRange[] {
  const gaps: ByteRange[] = [];
  forEachPiece(view, target, position, (part, offset, at) => {
    for (const { start, end } of readAt(view.source, part, at)) gaps.push({ start: start + offset, end: end + offset });
  });
  return gaps;
}

export function writeView(view: View, bytes: Uint8Array, position: number): void {
  forEachPiece(view, bytes, position, (part, _, at) => writeAt(view.source, part, at));
}

/** Reads all of a view in order, and returns its gaps. */
export async function scan(
  view: View,
  signal: AbortSignal | undefined,
  use: (chunk: Buffer, position: number) => void,
): Promise<ByteRange[]> {
  const size = view.pieces[view.pieces.length - 1].end;
  const buffer = Buffer.allocUnsafeSlow(Math.min(CHUNK, size));
  const gaps: ByteRange[] = [];
  for (let position = 0; position < size; position += CHUNK) {
    if (position > 0) await setImmediate();
    signal?.throwIfAborted();
    const chunk = buffer.subarray(0, Math.min(CHUNK, size - position));
    for (const { start, end } of readView(view, chunk, position))
      addRange(gaps, { start: start + position, end: end + position });
    use(chunk, position);
  }
  return gaps;
}

/** The SHA-256. A view with a gap has an empty one, which equals none. */
export async function hashView(view: View, signal?: AbortSignal, onBytes?: (count: number) => void): Promise<Buffer> {
  const hash = createHash('sha256');
  const gaps = await scan(view, signal, (chunk) => {
    hash.update(chunk);
    onBytes?.(chunk.length);
  });
  return gaps.length > 0 ? Buffer.alloc(0) : hash.digest();
}

/** Copies into a file of zeros, and returns the gaps. With `sparse`, pages of zeros stay holes. */
export function copyView(view: View, target: Source, sparse: boolean, signal?: AbortSignal): Promise<ByteRange[]> {
  return scan(view, signal, (chunk, position) => {
    let start = 0;
    for (let at = 0; sparse && at < chunk.length; at += HOLE.length) {
      const page = chunk.subarray(at, at + HOLE.length);
      if (!page.equals(HOLE.subarray(0, page.length))) continue;
      writeAt(target, chunk.subarray(start, at), position + start);
      start = at + HOLE.length;
    }
    writeAt(target, chunk.subarray(start), position + start);
  });
}
