// Keeping the file that a repair replaces.
import { adoptAccess, adoptTimes } from './access.js';
import { isHalfWritten } from './journal.js';
import { lookUp } from './paths.js';
import type { OpenFile } from './safe-files.js';
import { isSparse, syncIfPossible, tryLink, withDraft } from './safe-files.js';
import { copyView, plainView } from './view.js';

/** Its first group is the name of the file. */
export const BACKUP_NAME = /^(.+)\.bak(?:\.\d+)?$/s;

/**
 * The first free name of `.bak`, `.bak.1`, …. It is null if the file needs no backup, because the interrupted repair that
 * left this `journal` made one.
 */
export async function backupNameFor(file: OpenFile, path: string, journal?: string): Promise<string | null> {
  for (let number = 0; ; number++) {
    const name = `${path}.bak${number > 0 ? `.${number}` : ''}`;
    const found = await lookUp(name).catch((error) => {
      throw Object.assign(error, { message: `${error.message}; --no-backup needs no such name` });
    });
    if (!found) return name;
    if (journal !== undefined && (await isHalfWritten(file, journal, name))) return null;
  }
}

/** A second link to `file`, which is at `path`, where it `mayLink` and can; or else a copy of what can be read of it. */
export async function backUp(file: OpenFile, path: string, name: string, mayLink: boolean): Promise<void> {
  if (mayLink && (await tryLink(path, name))) return syncIfPossible(name, 'r+');
  await withDraft(name, async (draft) => {
    await draft.resize(file.size);
    await copyView(plainView(file.source, file.size), draft.source, isSparse(file));
    await adoptAccess(draft, file);
    await adoptTimes(draft, file, []);
    await draft.commit(false);
  });
}
