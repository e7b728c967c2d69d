// Putting a checked draft in the place of a damaged file, so that everybody keeps exactly the access that they had.
//
// The draft is renamed over the file if it can be shown to have the same owner, group and mode, and neither has an access
// control list. Otherwise its bytes are written into the file itself. A kill can leave that half done, so the draft is
// first renamed to a journal, which stays until the file is whole and from which the next repair goes on.
import { createHash } from 'node:crypto';
import { constants } from 'node:fs';
import { type FileHandle, rename } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { cannot } from '../../io-errors.js';
import { adoptAccess, adoptTimes } from './access.js';
import { backUp } from './backup.js';
import { readAt, writeAt } from './io.js';
import { beside, lookUp, native } from './paths.js';
import type { Draft, OpenFile } from './safe-files.js';
import { openPatiently, remove, syncIfPossible, withFile } from './safe-files.js';
import { plainView, scan } from './view.js';

const PAGE = 4096;

/** Where the restored contents of the file at `path` wait while they are written into it. */
export function journalNameFor(path: string): string {
  const digest = createHash('sha256')
    .update(native(basename(path)))
    .digest('hex');
  return beside(path, `.hermitian-${digest.slice(0, 12)}.restored`);
}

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
    if (backup !== null) await backUp(file, path, backup, false);
    await rename(native(draft.path), native(journal)).catch(async (error) => {
      if (backup !== null) await remove(backup);
      cannot(`move the draft to ${journal}`, error);
    });
    await syncIfPossible(dirname(path), 'r');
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

/** Chooses between the two ways, and finishes the draft. If neither keeps the access, `warnings` says whose changes. */
export async function planInstallation(file: OpenFile, draft: Draft, warnings: string[]): Promise<Installation> {
  const { path } = draft.source;
  const [adoption, replaceable] = [await adoptAccess(draft, file), await mayReplace(path, file)];
  if (!(adoption.equal && replaceable) && (await isWritable(path))) {
    await draft.handle.chmod(0o600).catch(() => {});
    await draft.finish();
    return (backup) => overwrite(file, draft, backup, warnings);
  }
  if (!replaceable) {
    const message = `EPERM: cannot repair ${file.path}: it is not writable, and in a sticky folder only its owner may replace it; --output writes a restored copy`;
    throw Object.assign(new Error(message), { code: 'EPERM' });
  }
  warnings.push(...adoption.changes, ...adoption.warnings);
  await adoptTimes(draft, file, warnings);
  await draft.finish();
  return (backup) => replace(file, draft, backup);
}
