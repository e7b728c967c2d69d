// The journal of a repair: the restored contents of a file, which wait beside it until they have all been written into it.

import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { readAt } from './io.js';
import { beside, native } from './paths.js';
import type { OpenFile } from './safe-files.js';
import { withFile } from './safe-files.js';
import { hashView, plainView, scan } from './view.js';

export function journalNameFor(path: string): string {
  const digest = createHash('sha256')
    .update(native(basename(path)))
    .digest('hex');
  return beside(path, `.hermitian-${digest.slice(0, 12)}.restored`);
}

/** The journal that an interrupted repair left for the file at `path`, if its contents have this hash. */
export async function findJournal(path: string, hash: Buffer, signal?: AbortSignal): Promise<string | undefined> {
  const journal = journalNameFor(path);
  const isRight = await withFile(journal, false, async ({ source, size }) =>
    (await hashView(plainView(source, size), signal)).equals(hash),
  ).catch(() => false);
  return isRight ? journal : undefined;
}

/** Whether each byte of a file is that of its journal or of its backup, so that it was only half written and not edited since. */
export function isHalfWritten(file: OpenFile, journal: string, backup: string): Promise<boolean> {
  const compare = async (parts: OpenFile[]): Promise<boolean> => {
    let isExplained = file.size <= Math.max(...parts.map(({ size }) => size));
    await scan(plainView(file.source, file.size), undefined, (chunk, position) => {
      const [restored, damaged] = parts.map(({ source }) => {
        const bytes = Buffer.alloc(chunk.length);
        readAt(source, bytes, position);
        return bytes;
      });
      isExplained &&=
        restored.equals(chunk) ||
        damaged.equals(chunk) ||
        chunk.every((byte, i) => byte === restored[i] || byte === damaged[i]);
    });
    return isExplained;
  };
  return withFile(journal, false, (restored) =>
    withFile(backup, false, (damaged) => compare([restored, damaged])),
  ).catch(() => false);
}
