// Opening files, and replacing them so that a crash at any moment leaves either the old one or the new one.
import { randomBytes } from 'node:crypto';
import { type BigIntStats, constants } from 'node:fs';
import { copyFile, type FileHandle, link, lstat, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';

export interface OpenFile {
  readonly path: string;
  readonly handle: FileHandle;
  readonly stats: BigIntStats;
  readonly size: number;
}

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** Opens a regular file for reading while `body` runs. */
export async function withFile<T>(path: string, body: (file: OpenFile) => Promise<T>): Promise<T> {
  // Opening a pipe would otherwise wait for a writer.
  const handle = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = await handle.stat({ bigint: true });
    if (!stats.isFile()) throw new Error(`${path} is not a regular file`);
    return await body({ path, handle, stats, size: Number(stats.size) });
  } finally {
    await handle.close();
  }
}

async function exists(path: string): Promise<boolean> {
  return lstat(path).then(
    () => true,
    () => false,
  );
}

/** What a symbolic link leads to, or the path itself if nothing is there. */
export async function targetOf(path: string): Promise<string> {
  return realpath(path).catch((error) => (codeOf(error) === 'ENOENT' ? path : Promise.reject(error)));
}

export async function isSameFile(path: string, { stats }: OpenFile): Promise<boolean> {
  const other = await stat(path, { bigint: true }).catch(() => undefined);
  return other?.ino === stats.ino && other.dev === stats.dev;
}

/** Refuses to replace a file without `force`, and a device, pipe or folder even with it. */
export async function checkReplaceable(path: string, force: boolean): Promise<void> {
  if (!(await exists(path))) return;
  if (!force) throw new Error(`${path} already exists; --force replaces it`);
  if (!(await stat(path)).isFile()) throw new Error(`${path} is not a regular file`);
}

export async function checkUnchanged(file: OpenFile): Promise<void> {
  const now = await file.handle.stat({ bigint: true });
  const same = now.size === file.stats.size && now.mtimeNs === file.stats.mtimeNs && now.ctimeNs === file.stats.ctimeNs;
  if (!same || !(await isSameFile(file.path, file)))
    throw new Error(`${file.path} changed while it was being read; nothing was written`);
}

/** Gives `target` the contents of `source`, and fails with EEXIST rather than replace anything. */
async function linkOrCopy(source: string, target: string): Promise<void> {
  await link(source, target).catch((error) =>
    codeOf(error) === 'EEXIST' ? Promise.reject(error) : copyFile(source, target, constants.COPYFILE_EXCL),
  );
}

async function sync(path: string): Promise<void> {
  const handle = await open(path, 'r');
  await handle.sync().finally(() => handle.close());
}

/** Keeps the file at `path` under the first free name of `.bak`, `.bak.1`, …, and returns that. */
export async function backUp(path: string): Promise<string> {
  for (let number = 0; ; number++) {
    const backup = `${path}.bak${number > 0 ? `.${number}` : ''}`;
    try {
      await linkOrCopy(path, backup);
      await sync(backup);
      return backup;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
  }
}

/** A new file beside its destination, which it takes the place of only when it is complete. */
export interface Draft {
  readonly handle: FileHandle;
  /** Syncs the draft and moves it to its destination. Without `replace`, that must not exist. */
  commit(replace: boolean): Promise<void>;
}

/** The draft starts as a copy of `source`, or empty. It is removed unless `body` commits it. */
export async function withDraft<T>(
  destination: string,
  source: string | undefined,
  body: (draft: Draft) => Promise<T>,
): Promise<T> {
  const folder = dirname(destination);
  const path = join(folder, `.hermitian-${randomBytes(6).toString('hex')}.tmp`);
  const handle = await open(path, 'wx+', 0o600).catch((error) => {
    throw Object.assign(error, { path: folder });
  });
  const commit = async (replace: boolean): Promise<void> => {
    await handle.sync();
    const moved =
      !replace &&
      (await link(path, destination).then(
        () => true,
        () => false,
      ));
    if (!moved && !replace && (await exists(destination))) throw new Error(`${destination} already exists`);
    if (!moved) await rename(path, destination);
    // Not every system can sync a folder.
    await sync(folder).catch(() => {});
  };
  try {
    if (source !== undefined) await copyFile(source, path, constants.COPYFILE_FICLONE);
    return await body({ handle, commit });
  } finally {
    await handle.close();
    await rm(path, { force: true });
  }
}

/** Gives a draft the owner of `model` if that is allowed, and then its mode under `mask`. */
export async function adoptAccess({ handle }: Draft, { stats }: OpenFile, mask = 0o7777): Promise<void> {
  const owned = await handle.chown(Number(stats.uid), Number(stats.gid)).then(
    () => true,
    () => false,
  );
  // A set-user-ID bit must not pass to another owner.
  await handle.chmod(Number(stats.mode) & mask & (owned ? 0o7777 : 0o777));
}
