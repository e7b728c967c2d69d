// From the paths that a user gives to the files that they mean.

import { readdir, realpath } from 'node:fs/promises';
import { basename, dirname, sep } from 'node:path';
import { cannot } from '../io-errors.js';
import { BACKUP_NAME } from './disk/backup.js';
import { lookUp, nameFrom, native } from './disk/paths.js';
import { DRAFT_NAME, withFile } from './disk/safe-files.js';
import { hasHeader } from './format/container.js';

const ENDING = '.hecc';

/** A file, or one that is gone but has left its parity file; a link that a walk skips; or a path that could not be looked at. */
export type Entry =
  | { path: string; state: 'protected' | 'unprotected' | 'missing'; walked: boolean; size: number; linked: boolean }
  | { path: string; link: string }
  | { path: string; error: unknown };

const exists = async (path: string): Promise<boolean> => (await lookUp(path).catch(() => undefined)) !== undefined;

/** Whether a path is that of one of our parity files, and not of a file that is protected itself. */
async function isParity(path: string): Promise<boolean> {
  if (!path.endsWith(ENDING) || (await exists(path + ENDING))) return false;
  if ((await lookUp(path.slice(0, -ENDING.length), true).catch(() => undefined))?.isFile()) return true;
  return withFile(path, true, async ({ source, size }) => hasHeader(source, size)).catch(() => false);
}

async function entryFor(path: string, walked: boolean): Promise<Entry> {
  const [own, stats, hasParity] = await Promise.all([lookUp(path), lookUp(path, true), exists(path + ENDING)]);
  const state = !hasParity ? 'unprotected' : stats ? 'protected' : 'missing';
  if (!stats && !hasParity) throw new Error(`cannot open ${path}: no such file or directory`);
  return {
    path,
    state,
    walked,
    size: Number(stats?.size ?? 0),
    linked: Boolean(own?.isSymbolicLink() || (stats && stats.nlink > 1n)),
  };
}

async function* walk(folder: string): AsyncGenerator<Entry> {
  const prefix = folder.endsWith('/') || folder.endsWith(sep) ? folder : folder + sep;
  const listing = await readdir(native(folder), 'buffer').catch((error) => cannot(`list ${folder}`, error));
  const names = new Set(listing.map(nameFrom).sort());
  for (const name of names) {
    const path = prefix + name;
    try {
      const own = await lookUp(path);
      if (own?.isDirectory()) {
        yield* walk(path);
        continue;
      }
      if (own?.isSymbolicLink()) {
        if (!(name.endsWith(ENDING) && names.has(name.slice(0, -ENDING.length)))) yield { path, link: path };
        continue;
      }
      if (!own?.isFile() || DRAFT_NAME.test(name)) continue;
      if (names.has(name + ENDING) && (await lookUp(path + ENDING))?.isSymbolicLink()) {
        yield { path, link: path + ENDING };
        continue;
      }
      const original = BACKUP_NAME.exec(name)?.[1];
      if (original !== undefined && names.has(original + ENDING) && !names.has(name + ENDING)) continue;
      if (!(await isParity(path))) yield await entryFor(path, true);
      else if (!(await lookUp(path.slice(0, -ENDING.length))))
        yield await entryFor(path.slice(0, -ENDING.length), true);
    } catch (error) {
      yield { path, error };
    }
  }
}

export async function isFolder(path: string): Promise<boolean> {
  return (await lookUp(path, true).catch(() => undefined))?.isDirectory() ?? false;
}

/**
 * Each file once. A walk follows no symbolic links, and skips our parity files, drafts and backups. With
 * `parityMeansFile`, a parity file that is given by name stands for its file.
 */
export async function* entriesOf(paths: readonly string[], parityMeansFile: boolean): AsyncGenerator<Entry> {
  const seen = new Set<string>();
  // A name in a folder is the same entry however the folder is spelt.
  const isNew = async (path: string, kind = 'file'): Promise<boolean> => {
    if (paths.length === 1) return true;
    const folder = await realpath(native(dirname(path)), 'buffer').then(nameFrom, () => dirname(path));
    return seen.size < seen.add(`${kind} ${folder}${sep}${basename(path)}`).size;
  };
  for (const path of paths) {
    try {
      if (await isFolder(path)) {
        for await (const entry of walk(path))
          if (await isNew(entry.path, 'link' in entry ? 'link' : 'file')) yield entry;
        continue;
      }
      const file = parityMeansFile && (await isParity(path)) ? path.slice(0, -ENDING.length) : path;
      if (await isNew(file)) yield await entryFor(file, false);
    } catch (error) {
      yield { path, error };
    }
  }
}
