import { checkOptions, checkType } from '../arguments.js';
import { codeOf, explain } from '../io-errors.js';
import { adoptAccess, adoptTimes } from './disk/access.js';
import { backupNameFor } from './disk/backup.js';
import { planInstallation } from './disk/installation.js';
import type { Source } from './disk/io.js';
import { journalNameFor } from './disk/journal.js';
import { targetOf } from './disk/paths.js';
import type { Draft } from './disk/safe-files.js';
import {
  checkReplaceable,
  checkUnchanged,
  isSameFile,
  isSparse,
  remove,
  withDraft,
  withFile,
} from './disk/safe-files.js';
import { copyView, hashView, plainView } from './disk/view.js';
import type { ByteRange, Findings } from './findings.js';
import { checkJob, checkPath, FILE_OPTIONS, type FileOptions, type Job } from './options.js';
import type { Destination } from './recovery/decoding.js';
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
  /** What the file system refused, and whose access changed. */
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
    const install = await planInstallation(parity, draft, report.warnings);
    await beforeCommit();
    await install(null);
    report.parityRepaired = true;
  });
}

/** Returns the lost ranges. If an interrupted repair left its journal, the draft is a copy of that. */
async function decodeOrResume(inspection: Inspection, job: Job, destination: Destination): Promise<ByteRange[]> {
  const { journal, file, header } = inspection;
  if (journal === undefined) return decodeFile(inspection, job, destination);
  const { draft } = destination;
  await withFile(journal, false, async ({ source, size }) => {
    await draft.resize(size);
    await copyView(plainView(source, size), draft.source, isSparse(file), job.signal);
    if (!(await hashView(plainView(draft.source, size), job.signal)).equals(header.fileHash))
      throw new Error(`${journal} changed while it was being read; nothing was written`);
  });
  return [];
}

/** Replaces the file, and its parity file too if that is damaged and may be written. */
async function replaceBoth(inspection: Inspection, draft: Draft, job: Job, report: RepairReport): Promise<void> {
  const install = await planInstallation(inspection.file, draft, report.warnings);
  let replacing: Promise<void> | undefined;
  const replaceFile = (): Promise<void> => {
    job.signal?.throwIfAborted();
    replacing ??= checkUnchanged(inspection.file).then(() => install(report.backup));
    return replacing;
  };
  if (inspection.parityDamaged) {
    await withFile(draft.path, false, (restored) =>
      renewParity(inspection, restored.source, job, report, () => restored.handle.close().then(replaceFile)),
    ).catch((error) => {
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
 * stored hash and synced, and only then copied into the file. One that is not writable is replaced, and a warning says
 * whose access changes. A symbolic link is followed. A file beyond repair is left untouched.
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
      // A kill just after the last write leaves a journal.
      for (const name of [path, job.parity]) await remove(journalNameFor(await targetOf(name))).catch(() => {});
      if (parityDamaged) await renewParity(inspection, file.source, job, report, () => checkUnchanged(file));
      return report;
    }

    const destination = await targetOf(output ?? path);
    const backupName =
      output === undefined && backup ? await backupNameFor(file, destination, inspection.journal) : null;
    return withDraft(destination, async (draft) => {
      const report = reportOf(await decodeOrResume(inspection, job, { draft, partial }));
      if (report.status === 'unrepairable' && !partial) return report;
      report.output = output ?? path;
      report.backup = backupName;
      if (output === undefined) {
        await replaceBoth(inspection, draft, job, report);
        return report;
      }
      report.warnings.push(...(await adoptAccess(draft, file)).warnings);
      await adoptTimes(draft, file, report.warnings);
      await checkUnchanged(file);
      await draft.commit(force);
      return report;
    });
  });
}
