// Opening files, and replacing them so that a crash at any moment leaves either the old one or the new one.
// Windows syncs only through a handle that may write, and renames nothing over a file that is open.

import { randomBytes } from 'node:crypto';
import { type BigIntStats, constants } from 'node:fs';
import { type FileHandle, link, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { cannot, codeOf } from '../../io-errors.js';
import type { Source } from './io.js';
import { beside, lookUp, native } from './paths.js';

export interface OpenFile {
  readonly path: string;
  readonly handle: FileHandle;
  readonly source: Source;
  readonly stats: BigIntStats;
  readonly size: number;
}

export const DRAFT_NAME = /^\.hermitian-[\da-f]{12}\.(?:tmp|restored)$/;
const LEASE_MILLISECONDS = 20;

export function draftNameFor(destination: string): string {
  return beside(destination, `.hermitian-${randomBytes(6).toString('hex')}.tmp`);
}

/** Opens without waiting for the other end of a pipe, but does wait for the holder of a lease to give it up. */
export async function openPatiently(path: string, flags: number): Promise<FileHandle> {
  for (;;) {
    try {
      return await open(native(path), flags | constants.O_NONBLOCK);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      await setTimeout(LEASE_MILLISECONDS);
    }
  }
}

/** Opens a regular file for reading while `body` runs. Unless it is `tolerant`, an unreadable sector is an error. */
export async function withFile<T>(path: string, tolerant: boolean, body: (file: OpenFile) => Promise<T>): Promise<T> {
  const handle = await openPatiently(path, constants.O_RDONLY).catch((error) => cannot(`open ${path}`, error));
  try {
    const stats = await handle.stat({ bigint: true }).catch((error) => cannot(`examine ${path}`, error));
    if (!stats.isFile()) throw new Error(`${path} is not a regular file`);
    const source = { descriptor: handle.fd, path, unreadable: tolerant ? [] : undefined };
    return await body({ path, handle, source, stats, size: Number(stats.size) });
  } finally {
    await handle.close();
  }
}

export function isSparse({ stats }: OpenFile): boolean {
  return stats.blocks * 512n < stats.size;
}

export async function isSameFile(path: string, { stats }: OpenFile): Promise<boolean> {
  const other = await lookUp(path, true);
  return other?.ino === stats.ino && other.dev === stats.dev;
}

/** Refuses to replace a file without `force`, and a device, pipe or folder even with it. */
export async function checkReplaceable(path: string, force: boolean): Promise<void> {
  if (!(await lookUp(path))) return;
  if (!force) throw new Error(`${path} already exists; --force replaces it`);
  if (!(await lookUp(path, true))?.isFile()) throw new Error(`${path} is not a regular file`);
}

export async function checkUnchanged(file: OpenFile): Promise<void> {
  const now = await file.handle.stat({ bigint: true }).catch((error) => cannot(`examine ${file.path}`, error));
  const same = now.size === file.stats.size && now.mtimeNs === file.stats.mtimeNs && now.ctimeNs === file.stats.ctimeNs;
  if (!same || !(await isSameFile(file.path, file)))
    throw new Error(`${file.path} changed while it was being read; nothing was written`);
}

/** For a folder, which not every system can sync, and for a file that need not be writable. */
export async function syncIfPossible(path: string, flags: 'r' | 'r+'): Promise<void> {
  const handle = await open(native(path), flags).catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}

/** Whether the file got this further name. It fails if that is taken, and on file systems without links. */
export function tryLink(path: string, name: string): Promise<boolean> {
  return link(native(path), native(name)).then(
    () => true,
    () => false,
  );
}

export function remove(path: string): Promise<void> {
  return rm(native(path), { force: true }).catch((error) => cannot(`remove ${path}`, error));
}

/** A new file beside its destination, which it takes the place of only when it is complete. */
export interface Draft {
  /** Its own, temporary path. */
  readonly path: string;
  readonly handle: FileHandle;
  /** It has the path of its destination. */
  readonly source: Source;
  resize(size: number): Promise<void>;
  /** Syncs and closes it. */
  finish(): Promise<void>;
  /** Finishes it, and moves it to its destination. Without `replace`, that must not exist. */
  commit(replace: boolean): Promise<void>;
}

/** The draft starts empty. It is removed unless `body` commits it. */
export async function withDraft<T>(destination: string, body: (draft: Draft) => Promise<T>): Promise<T> {
  const path = draftNameFor(destination);
  const refuse = (action: string) => (error: unknown) => cannot(`${action} ${destination}`, error);
  const handle = await open(native(path), 'wx+', 0o600).catch(refuse('create a draft of'));
  let finished: Promise<void> | undefined;
  const finish = (): Promise<void> => {
    finished ??= handle
      .sync()
      .then(() => handle.close())
      .catch(refuse('write'));
    return finished;
  };
  const commit = async (replace: boolean): Promise<void> => {
    await finish();
    if (replace || !(await tryLink(path, destination))) {
      if (!replace && (await lookUp(destination))) throw new Error(`${destination} already exists`);
      await rename(native(path), native(destination)).catch(refuse('move the draft to'));
    }
    await syncIfPossible(dirname(destination), 'r');
  };
  const resize = (size: number): Promise<void> => handle.truncate(size).catch(refuse('write'));
  try {
    return await body({ path, handle, source: { descriptor: handle.fd, path: destination }, resize, finish, commit });
  } finally {
    await handle.close();
    await remove(path);
  }
}
