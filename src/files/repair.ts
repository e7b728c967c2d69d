import type { FileHandle } from 'node:fs/promises';
import { checkOptions, checkType } from '../arguments.js';
import { hashRanges } from './disk/io.js';
import {
  adoptAccess,
  backUp,
  checkReplaceable,
  checkUnchanged,
  isSameFile,
  targetOf,
  withDraft,
} from './disk/safe-files.js';
import type { Findings } from './findings.js';
import { checkJob, checkPath, FILE_OPTIONS, type FileOptions, type Job } from './options.js';
import { decodeFile, type Inspection, withInspection } from './recovery/inspection.js';
import { writeParity } from './write-parity.js';

export interface RepairOptions extends FileOptions {
  /** Writes the restored file there, and leaves the file and its parity file as they are. */
  output?: string;
  /** Whether `output` may replace an existing file. */
  force?: boolean;
  /** Whether to keep the damaged file, as `.bak`, `.bak.1`, …. True by default. */
  backup?: boolean;
}

export interface RepairReport extends Findings {
  status: 'intact' | 'repaired' | 'unrepairable';
  /** Where the restored file was written, if it was. */
  output: string | null;
  /** Where the damaged file was kept, if it was. */
  backup: string | null;
}

/** Writes the parity file anew from data that is known to be right. `beforeCommit` runs once all is written. */
async function renewParity(
  { parity, header }: Inspection,
  data: FileHandle,
  job: Job,
  beforeCommit: () => Promise<void>,
): Promise<void> {
  await withDraft(await targetOf(parity.path), undefined, async (draft) => {
    await writeParity(data, draft.handle, header.layout, job, header.fileHash);
    await adoptAccess(draft, parity);
    await draft.handle.sync();
    await beforeCommit();
    await draft.commit(true);
  });
}

async function checkOutput(output: string, force: boolean, { file, parity }: Inspection): Promise<void> {
  if ((await isSameFile(output, file)) || (await isSameFile(output, parity))) {
    throw new Error(`the output ${output} is the file itself or its parity file`);
  }
  await checkReplaceable(output, force);
}

/**
 * Restores a file and its parity file. The restored file is written beside the damaged one, checked against the
 * stored hash and synced before it takes its place, with the same mode and modification time. A symbolic link is
 * followed. A file beyond repair is left untouched.
 */
export async function repair(path: string, options: RepairOptions = {}): Promise<RepairReport> {
  checkOptions('the options of repair', options, [...FILE_OPTIONS, 'output', 'force', 'backup']);
  const job = checkJob(path, options);
  const { output, force = false, backup = true } = options;
  if (output !== undefined) checkPath('output', output);
  checkType('force', force, 'boolean');
  checkType('backup', backup, 'boolean');
  return withInspection(path, job, async (inspection) => {
    const { file, header, fileDamaged, parityDamaged } = inspection;
    const { size } = header.layout;
    const status = fileDamaged || parityDamaged ? 'repaired' : 'intact';
    const report: RepairReport = {
      status,
      file: path,
      parity: job.parity,
      fileDamaged,
      parityDamaged,
      lost: [],
      output: null,
      backup: null,
    };
    if (output !== undefined) await checkOutput(output, force, inspection);
    else if (!fileDamaged) {
      if (parityDamaged) await renewParity(inspection, file.handle, job, () => checkUnchanged(file));
      return report;
    }

    const destination = await targetOf(output ?? path);
    return withDraft(destination, path, async (draft) => {
      const { handle } = draft;
      const isRight = async (): Promise<boolean> => {
        await handle.truncate(size);
        return (await hashRanges(handle, [[0, size]], job.signal)).equals(header.fileHash);
      };
      if (fileDamaged) report.lost = await decodeFile(inspection, handle.fd, true, job, isRight);
      if (report.lost.length > 0) return { ...report, status: 'unrepairable' };
      await adoptAccess(draft, file);
      await handle.utimes(Number(file.stats.atimeNs) / 1e9, secondsOf(file.stats.mtimeNs));
      const replace = async (): Promise<void> => {
        await handle.sync();
        job.signal?.throwIfAborted();
        await checkUnchanged(file);
        if (output === undefined && backup) report.backup = await backUp(destination);
        await draft.commit(output === undefined || force);
      };
      // Both drafts are complete before either moves, so a full disk changes nothing.
      await (parityDamaged && output === undefined ? renewParity(inspection, handle, job, replace) : replace());
      return { ...report, output: output ?? path };
    });
  });
}

/** Node.js cuts a time down to whole microseconds, so this aims at the middle of the right one. A string may be negative. */
function secondsOf(nanoseconds: bigint): string {
  return String((Number(nanoseconds / 1000n) + 0.5) / 1e6);
}
