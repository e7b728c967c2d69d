import { checkOptions, checkType, numberError } from '../arguments.js';
import { adoptAccess } from './disk/access.js';
import { targetOf } from './disk/paths.js';
import { checkReplaceable, checkUnchanged, isSameFile, withDraft, withFile } from './disk/safe-files.js';
import { paritySize } from './format/container.js';
import { CODEWORD, DEFAULT_PARITY_ROWS, layoutFor, MAX_FILE_SIZE } from './format/layout.js';
import { checkJob, FILE_OPTIONS, type FileOptions } from './options.js';
import { writeParity } from './write-parity.js';

export interface ProtectOptions extends FileOptions {
  /** The parity in percent of the file, from 4 to 100. The default, 14.35, is the [4096, 3582] code. */
  redundancy?: number;
  /** Whether to replace an existing parity file. */
  force?: boolean;
}

export interface ProtectReport {
  file: string;
  parity: string;
  /** In bytes. */
  size: number;
  paritySize: number;
  code: { n: number; k: number; minimumDistance: number };
  /** Byte i of the file belongs to codeword i modulo this number. */
  codewords: number;
  /** What the file system refused, and where the mode was narrowed. */
  warnings: string[];
}

function parityRowsFor(redundancy: number | undefined): number {
  if (redundancy === undefined) return DEFAULT_PARITY_ROWS;
  if (typeof redundancy !== 'number' || !(redundancy >= 4 && redundancy <= 100)) {
    throw numberError('redundancy', redundancy, 'a percentage from 4 to 100');
  }
  return Math.round((CODEWORD * redundancy) / (100 + redundancy));
}

/**
 * Writes a parity file for the file at `path`, which it leaves as it is. It rejects, and writes nothing, if the file
 * changes meanwhile or has a sector that cannot be read.
 *
 * @example
 * ```js
 * import { writeFileSync } from 'node:fs';
 * import { protect, repair, verify } from 'hermitian-codes/files';
 *
 * writeFileSync('note.txt', 'long codes over bytes');
 * await protect('note.txt');
 * writeFileSync('note.txt', 'l0ng c0des');
 * (await verify('note.txt')).status; // → 'repairable'
 * (await repair('note.txt')).status; // → 'repaired'
 * ```
 */
export async function protect(path: string, options: ProtectOptions = {}): Promise<ProtectReport> {
  checkOptions('the options of protect', options, [...FILE_OPTIONS, 'redundancy', 'force']);
  const job = checkJob(path, options);
  const parityRows = parityRowsFor(options.redundancy);
  const { force = false } = options;
  checkType('force', force, 'boolean');
  return withFile(path, false, async (file) => {
    if (file.size > MAX_FILE_SIZE)
      throw new RangeError(`${path} has ${file.size} bytes; the limit is ${MAX_FILE_SIZE}`);
    if (await isSameFile(job.parity, file)) throw new Error(`the parity file ${job.parity} would be the file itself`);
    await checkReplaceable(job.parity, force);
    const layout = layoutFor(file.size, parityRows);
    const warnings: string[] = [];
    await withDraft(await targetOf(job.parity), async (draft) => {
      await writeParity(file.source, draft.source, layout, job);
      await checkUnchanged(file);
      // Parity tells about the contents, so it is no more public than they are.
      warnings.push(...(await adoptAccess(draft, file, 0o666)).warnings);
      await draft.commit(force);
    });
    return {
      file: path,
      parity: job.parity,
      size: file.size,
      paritySize: paritySize(layout),
      code: (await import('./thread.js')).parametersOf(layout),
      codewords: layout.columns,
      warnings,
    };
  });
}
