// Reading and writing at positions, whole or not at all.
import { createHash } from 'node:crypto';
import { readSync, writeSync } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';

/** Fills `target` as far as the file goes, and returns how far that is. */
export function readAt(descriptor: number, target: Uint8Array, position: number): number {
  let done = 0;
  while (done < target.length) {
    const count = readSync(descriptor, target, done, target.length - done, position + done);
    if (count === 0) break;
    done += count;
  }
  return done;
}

export function writeAt(descriptor: number, source: Uint8Array, position: number): void {
  for (let done = 0; done < source.length; )
    done += writeSync(descriptor, source, done, source.length - done, position + done);
}

const CHUNK = 4 * 2 ** 20;

/** The SHA-256 of the ranges [start, end) in turn, as far as the file has them. The next chunk is read meanwhile. */
export async function hashRanges(
  file: FileHandle,
  ranges: [number, number][],
  signal?: AbortSignal,
  onBytes?: (count: number) => void,
): Promise<Buffer> {
  const hash = createHash('sha256');
  for (const [start, end] of ranges) {
    const buffers = [0, 1].map(() => Buffer.allocUnsafeSlow(Math.max(0, Math.min(CHUNK, end - start))));
    let ready: Uint8Array = new Uint8Array(0);
    for (let position = start; position < end; buffers.reverse()) {
      signal?.throwIfAborted();
      const reading = file.read(buffers[0], 0, Math.min(CHUNK, end - position), position);
      hash.update(ready);
      const { bytesRead } = await reading;
      ready = buffers[0].subarray(0, bytesRead);
      position = bytesRead === 0 ? end : position + bytesRead;
      onBytes?.(bytesRead);
    }
    hash.update(ready);
  }
  return hash.digest();
}
