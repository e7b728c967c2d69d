// Reading and writing at positions. A read that fails is narrowed down to its sectors, which are not tried again.

import { readSync, writeSync } from 'node:fs';
import { largest } from '../../integers.js';
import { cannot, codeOf } from '../../io-errors.js';
import type { ByteRange } from '../findings.js';

/** An open file. It is plain data, so that a worker can be given it. */
export interface Source {
  readonly descriptor: number;
  /** For messages. */
  readonly path: string;
  /** Ascending and apart. Without this list, a sector that cannot be read is an error. */
  readonly unreadable?: ByteRange[];
}

const SECTOR = 512;
const PAGE = 4096;
/** What drives, and file systems with checksums, report. Node.js has no names for EBADMSG and EUCLEAN. */
const MEDIA_ERRORS = /^(?:EIO|EBADMSG|ENODATA|EILSEQ|EUCLEAN|Unknown system error -(?:74|117))$/;

/** The index of the first of some ascending ranges that ends after `position`. */
export function firstAfter(ranges: readonly ByteRange[], position: number): number {
  return largest(0, ranges.length, (count) => ranges[count - 1].end <= position);
}

/** Adds a range to some that are ascending and apart. */
export function addRange(ranges: ByteRange[], { start, end }: ByteRange): void {
  const first = firstAfter(ranges, start - 1);
  let last = first;
  while (last < ranges.length && ranges[last].start <= end) last++;
  const joined = ranges.slice(first, last);
  ranges.splice(first, last - first, {
    start: Math.min(start, joined[0]?.start ?? start),
    end: Math.max(end, joined.at(-1)?.end ?? end),
  });
}

/** Reads the bytes `from` to `to` − 1 of the file, whose byte `origin` is the first of `target`. */
function readPart(
  source: Source,
  target: Uint8Array,
  origin: number,
  from: number,
  to: number,
  gaps: ByteRange[],
): void {
  let at = from;
  try {
    for (let count = 1; at < to && count > 0; at += count)
      count = readSync(source.descriptor, target, at - origin, to - at, at);
  } catch (error) {
    if (!MEDIA_ERRORS.test(codeOf(error) ?? '')) cannot(`read ${source.path} at byte ${at}`, error);
    const unit = [PAGE, SECTOR].find((size) => Math.floor(at / size) < Math.floor((to - 1) / size));
    if (unit) {
      for (let start = at - (at % unit); start < to; start += unit)
        readPart(source, target, origin, Math.max(at, start), Math.min(to, start + unit), gaps);
      return;
    }
    const start = at - (at % SECTOR);
    addRange(source.unreadable ?? cannot(`read ${source.path} at byte ${start}`, error), {
      start,
      end: start + SECTOR,
    });
  }
  if (at < to) addRange(gaps, { start: at - origin, end: to - origin });
}

/** Fills `target`. Returns the ranges of it that are unreadable or outside the file, and are now zeros. */
export function readAt(source: Source, target: Uint8Array, position: number): ByteRange[] {
  const gaps: ByteRange[] = [];
  const { unreadable = [] } = source;
  const end = position + target.length;
  for (let at = position; at < end; ) {
    const bad = at < 0 ? { start: at, end: 0 } : unreadable[firstAfter(unreadable, at)];
    const skip = bad?.start <= at;
    const stop = Math.min(end, (skip ? bad.end : bad?.start) ?? end);
    if (skip) addRange(gaps, { start: at - position, end: stop - position });
    else readPart(source, target, position, at, stop, gaps);
    at = stop;
  }
  for (const gap of gaps) target.fill(0, gap.start, gap.end);
  return gaps;
}

export function writeAt({ descriptor, path }: Source, bytes: Uint8Array, position: number): void {
  try {
    for (let done = 0; done < bytes.length; )
      done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
  } catch (error) {
    cannot(`write ${path}`, error);
  }
}
