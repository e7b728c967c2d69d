import { checkOptions } from '../arguments.js';
import { hashRanges } from './disk/io.js';
import type { Findings } from './findings.js';
import { checkJob, FILE_OPTIONS, type FileOptions } from './options.js';
import { decodeFile, withInspection } from './recovery/inspection.js';

export interface VerifyReport extends Findings {
  status: 'intact' | 'repairable' | 'unrepairable';
}

/** Checks a file and its parity file, and writes nothing. If the file is damaged, it is decoded to see if it can be repaired. */
export async function verify(path: string, options: FileOptions = {}): Promise<VerifyReport> {
  checkOptions('the options of verify', options, FILE_OPTIONS);
  const job = checkJob(path, options);
  return withInspection(path, job, async (inspection) => {
    const { file, header, fileDamaged, parityDamaged } = inspection;
    const { size } = header.layout;
    // With nothing to correct, the only damage that can be undone is bytes added at the end.
    const isRight = async (changed: boolean): Promise<boolean> =>
      changed || (await hashRanges(file.handle, [[0, size]], job.signal)).equals(header.fileHash);
    const lost = fileDamaged ? await decodeFile(inspection, file.handle.fd, false, job, isRight) : [];
    const status = lost.length > 0 ? 'unrepairable' : fileDamaged || parityDamaged ? 'repairable' : 'intact';
    return { status, file: path, parity: job.parity, fileDamaged, parityDamaged, lost };
  });
}
