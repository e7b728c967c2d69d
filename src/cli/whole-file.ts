import { readFileSync, statSync } from 'node:fs';
import { native } from '../files/disk/paths.js';
import { doing } from '../io-errors.js';

export const MAX_FILE_BYTES = 2 ** 28;

/** The bytes of a file that a flag names. `role` is how the message of a failed read names it. */
export function readWholeFile(path: string, role = path): Buffer {
  return doing(`read ${role}`, () => {
    const stats = statSync(native(path));
    if (stats.isDirectory() || stats.size > MAX_FILE_BYTES)
      throw new Error(`${path} is no file of at most ${MAX_FILE_BYTES} bytes`);
    return readFileSync(native(path));
  });
}
