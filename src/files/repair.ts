import { checkOptions, checkType } from '../arguments.js';
import { codeOf, explain } from '../io-errors.js';
import { adoptAccess, adoptTimes } from './disk/access.js';
import { backUp, backupNameFor } from './disk/backup.js';
import type { Source } from './disk/io.js';
import { targetOf } from './disk/paths.js';
import type { Draft, OpenFile } from './disk/safe-files.js';
import { checkReplaceable, checkUnchanged, isSameFile, remove, withDraft } from './disk/safe-files.js';
import type { ByteRange, Findings } from './findings.js';
import { checkJob, checkPath, FILE_OPTIONS, type FileOptions, type Job } from './options.js';
import { decodeFile } from './recovery/decoding.js';
import { findingsOf, type Inspection, withInspection } from './recovery/inspection.js';
import { writeParity } from './write-parity.js';

export interface RepairOptions extends FileOptions {
  /** Writes the restored file there, and leaves the file and its parity file as they are. */
  output?: string;
  /** Whether `output` may replace an existing file. */
  force?: boolean;
  /** Whether to keep the damaged file, as `.bak`, `.bak.1`, …. True by default. */
  backup?: boolean;
  /** With `output`: writes all that can be restored of a file beyond repair. It is right outside the `lost` ranges. */
  partial?: boolean;
}

export interface RepairReport extends Findings {
  status: 'intact' | 'repaired' | 'unrepairable';
  /** Where the restored file was written, if it was. */
  output: string | null;
  /** Where the damaged file was kept, if it was. */
  backup: string | null;
  /** Whether a damaged parity file was written anew. One in a read-only folder is not, which is a warning. */
  parityRepaired: boolean;
  /** What the file system refused, and where a mode was narrowed. */
  warnings: string[];
}

const READ_ONLY = ['EROFS', 'EACCES', 'EPERM'];

/**
 * Writes the parity file anew from data that is known to be right. `beforeCommit` runs once all is written, so that a
 * full disk changes nothing.
 */
async function renewParity(
  { parity, header }: Inspection,
  data: Source,
  job: Job,
  report: RepairReport,
  beforeCommit: () => Promise<void>,
): Promise<void> {
  await withDraft(await targetOf(parity.path), async (draft) => {
    await writeParity(data, draft.source, header.layout, job, header.fileHash);
    await adoptAccess(draft, parity, report.warnings);
    await draft.finish();
    await beforeCommit();
    await parity.handle.close();
    await draft.commit(true);
    report.parityRepaired = true;
  });
}

/** Puts the draft in the place of the file, which is at the draft's path. */
async function replace(file: OpenFile, draft: Draft, backup: string | null, job: Job): Promise<void> {
  await draft.finish();
  job.signal?.throwIfAborted();
  await checkUnchanged(file);
  if (backup !== null) await backUp(file, draft.source.path, backup);
  try {
    await file.handle.close();
    await draft.commit(true);
  } catch (error) {
    if (backup !== null) await remove(backup);
    throw error;
  }
}

/** Replaces the file, and its parity file too if that is damaged and may be written. */
async function replaceBoth(inspection: Inspection, draft: Draft, job: Job, report: RepairReport): Promise<void> {
  let replacing: Promise<void> | undefined;
  const replaceFile = (): Promise<void> => {
    replacing ??= replace(inspection.file, draft, report.backup, job);
    return replacing;
  };
  if (inspection.parityDamaged) {
    await renewParity(inspection, draft.source, job, report, replaceFile).catch((error) => {
      if (!READ_ONLY.includes(codeOf(error) ?? '')) throw error;
      report.warnings.push(`${job.parity} stays damaged: ${explain(error)}`);
    });
  }
  await replaceFile();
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
  checkOptions('the options of repair', options, [...FILE_OPTIONS, 'output', 'force', 'backup', 'partial']);
  const job = checkJob(path, options);
  const { output, force = false, backup = true, partial = false } = options;
  if (output !== undefined) checkPath('output', output);
  checkType('force', force, 'boolean');
  checkType('backup', backup, 'boolean');
  checkType('partial', partial, 'boolean');
  if (partial && output === undefined)
    throw new TypeError('partial needs output, since a file beyond repair is never replaced');
  return withInspection(path, job, async (inspection) => {
    const { file, fileDamaged, parityDamaged } = inspection;
    const reportOf = (lost: ByteRange[]): RepairReport => ({
      status: lost.length > 0 ? 'unrepairable' : fileDamaged || parityDamaged ? 'repaired' : 'intact',
      ...findingsOf(inspection, lost),
      ...{ output: null, backup: null, parityRepaired: false, warnings: [] },
    });
    if (output !== undefined) await checkOutput(output, force, inspection);
    else if (!fileDamaged) {
      const report = reportOf([]);
      if (parityDamaged) await renewParity(inspection, file.source, job, report, () => checkUnchanged(file));
      return report;
    }

    const destination = await targetOf(output ?? path);
    const backupName = output === undefined && backup ? await backupNameFor(destination) : null;
    return withDraft(destination, async (draft) => {
      const report = reportOf(await decodeFile(inspection, job, { draft, partial }));
      if (report.status === 'unrepairable' && !partial) return report;
      report.output = output ?? path;
      report.backup = backupName;
      await adoptAccess(draft, file, report.warnings);
      await adoptTimes(draft, file, report.warnings);
      if (output === undefined) await replaceBoth(inspection, draft, job, report);
      else await checkUnchanged(file).then(() => draft.commit(force));
      return report;
    });
  });
}
