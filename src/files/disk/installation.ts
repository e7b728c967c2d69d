// Putting a checked draft in the place of a damaged file.
//
// Its bytes are written into the file itself, which so keeps all that the system knows of it. A kill can leave that half done,
// so the draft is first renamed to the file's journal. Only a file that cannot be written is replaced by a rename.
import { constants } from 'node:fs';
import { type FileHandle, rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import { cannot } from '../../io-errors.js';
import { adoptAccess, adoptTimes } from './access.js';
import { backUp } from './backup.js';
import { readAt, writeAt } from './io.js';
import { journalNameFor } from './journal.js';
import { lookUp, native } from './paths.js';
import type { Draft, OpenFile } from './safe-files.js';
import { isSparse, openPatiently, remove, syncIfPossible, withFile } from './safe-files.js';
import { plainView, scan } from './view.js';

const PAGE = 4096;

/** Keeps the damaged file under the name `backup`, if there is one, and makes the change. */
export type Installation = (backup: string | null) => Promise<void>;

/** In a sticky folder, only the owner of a file or of the folder may rename another over it. */
async function mayReplace(path: string, { stats }: OpenFile): Promise<boolean> {
  const folder = await lookUp(dirname(path), true);
  const user = BigInt(process.geteuid?.() ?? 0);
  return !folder || (folder.mode & 0o1000n) === 0n || [0n, stats.uid, folder.uid].includes(user);
}

async function replace(file: OpenFile, draft: Draft, backup: string | null): Promise<void> {
  if (backup !== null) await backUp(file, draft.source.path, backup, true);
  try {
    await file.handle.close();
    await draft.commit(true);
  } catch (error) {
    if (backup !== null) await remove(backup);
    throw error;
  }
  await remove(journalNameFor(draft.source.path));
}

/**
 * Takes the space that the restored contents need past the end of the file and in its holes, by writing zeros there. If the
 * disk is full, the file is cut back to its length, and so is as it was.
 */
async function reserveSpace({ source, size }: OpenFile, file: OpenFile, handle: FileHandle): Promise<void> {
  if (size <= file.size && !isSparse(file)) return;
  const [target, zeros] = [{ descriptor: handle.fd, path: file.path }, Buffer.alloc(PAGE)];
  const isZero = (page: Buffer): boolean => page.equals(zeros.subarray(0, page.length));
  try {
    await scan(plainView(source, size), undefined, (chunk, position) => {
      const old = Buffer.allocUnsafe(chunk.length);
      const unreadable = readAt(file.source, old, position).filter(({ start }) => position + start < file.size);
      for (let at = 0; at < chunk.length; at += PAGE) {
        const [before, after] = [old, chunk].map((bytes) => bytes.subarray(at, at + PAGE));
        const isKnown =
          position + at >= file.size || !unreadable.some(({ start, end }) => start < at + PAGE && at < end);
        if (isKnown && isZero(before) && !isZero(after)) writeAt(target, before, position + at);
      }
    });
    await handle.sync().catch((error) => cannot(`write ${file.path}`, error));
  } catch (error) {
    await handle.truncate(file.size);
    await adoptTimes({ handle, source: file.source }, file, []);
    throw error;
  }
}

/** Writes only the pages that differ, which keeps holes and needs little space. */
async function copyDifferences({ source, size }: OpenFile, file: OpenFile, handle: FileHandle): Promise<void> {
  const target = { descriptor: handle.fd, path: file.path };
  await scan(plainView(source, size), undefined, (chunk, position) => {
    const old = Buffer.allocUnsafe(chunk.length);
    const gaps = readAt(file.source, old, position);
    for (let at = 0; at < chunk.length; at += PAGE) {
      const page = chunk.subarray(at, at + PAGE);
      const isKnown = !gaps.some(({ start, end }) => start < at + PAGE && at < end);
      if (!isKnown || !page.equals(old.subarray(at, at + PAGE))) writeAt(target, page, position + at);
    }
  });
  await handle
    .truncate(size)
    .then(() => handle.sync())
    .catch((error) => cannot(`write ${file.path}`, error));
}

async function overwrite(file: OpenFile, draft: Draft, backup: string | null, warnings: string[]): Promise<void> {
  const { path } = draft.source;
  const journal = journalNameFor(path);
  const handle = await openPatiently(path, constants.O_RDWR).catch((error) => cannot(`write ${file.path}`, error));
  try {
    // The journal comes first, since it tells a resumed repair that the backup is its own.
    const isResumed = await lookUp(journal);
    await rename(native(draft.path), native(journal)).catch((error) => cannot(`move the draft to ${journal}`, error));
    let isBackedUp = false;
    try {
      if (backup !== null) await backUp(file, path, backup, false);
      isBackedUp = backup !== null;
      await syncIfPossible(dirname(path), 'r');
      await withFile(journal, false, (restored) => reserveSpace(restored, file, handle));
    } catch (error) {
      if (isBackedUp) await remove(backup as string);
      if (!isResumed) await remove(journal);
      throw error;
    }
    await withFile(journal, false, (restored) => copyDifferences(restored, file, handle));
    await adoptTimes({ handle, source: file.source }, file, warnings);
    // Writing clears the set-ID bits.
    const mode = Number(file.stats.mode) & 0o7777;
    if (mode > 0o1777)
      await handle
        .chmod(mode)
        .catch(() => warnings.push(`${file.path} may have lost its set-user-ID or set-group-ID bit`));
  } finally {
    await handle.close();
  }
  await remove(journal);
}

function isWritable(path: string): Promise<boolean> {
  return openPatiently(path, constants.O_RDWR).then(
    (handle) => handle.close().then(() => true),
    () => false,
  );
}

/** Finishes the draft. If the file must be replaced, `warnings` says whose access changes. */
export async function planInstallation(file: OpenFile, draft: Draft, warnings: string[]): Promise<Installation> {
  const { path } = draft.source;
  if (await isWritable(path)) {
    await draft.finish();
    return (backup) => overwrite(file, draft, backup, warnings);
  }
  if (!(await mayReplace(path, file))) {
    const message = `EPERM: cannot repair ${file.path}: it is not writable, and in a sticky folder only its owner may replace it; --output writes a restored copy`;
    throw Object.assign(new Error(message), { code: 'EPERM' });
  }
  const adoption = await adoptAccess(draft, file);
  warnings.push(...adoption.changes, ...adoption.warnings);
  await adoptTimes(draft, file, warnings);
  await draft.finish();
  return (backup) => replace(file, draft, backup);
}
