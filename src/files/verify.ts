import { checkOptions } from '../arguments.js';
import type { Findings } from './findings.js';
import { checkJob, FILE_OPTIONS, type FileOptions } from './options.js';
import { decodeFile } from './recovery/decoding.js';
import { findingsOf, withInspection } from './recovery/inspection.js';

export interface VerifyReport extends Findings {
  status: 'intact' | 'repairable' | 'unrepairable';
}

/** Checks a file and its parity file, and writes nothing. If the file is damaged, it is decoded to see if it can be repaired. */
export async function verify(path: string, options: FileOptions = {}): Promise<VerifyReport> {
  checkOptions('the options of verify', options, FILE_OPTIONS);
  const job = checkJob(path, options);
  return withInspection(path, job, async (inspection) => {
    const { fileDamaged, parityDamaged, journal } = inspection;
    const lost = fileDamaged && !journal ? await decodeFile(inspection, job) : [];
    const status = lost.length > 0 ? 'unrepairable' : fileDamaged || parityDamaged ? 'repairable' : 'intact';
    return { status, ...findingsOf(inspection, lost) };
  });
}
