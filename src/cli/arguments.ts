// The command's arguments as the system has them. Node.js replaces every byte that is not UTF-8 by U+FFFD.
import { readFileSync } from 'node:fs';
import { nameFrom } from '../files/disk/paths.js';

/** `process.argv`, in which such bytes are lone surrogates. Only Linux can tell, from the process that was given them. */
export function exactArguments(processId: number): string[] {
  const [node, script, ...given] = process.argv;
  if (process.platform !== 'linux' || !given.some((text) => text.includes('\ufffd'))) return process.argv;
  try {
    const all = readFileSync(`/proc/${processId}/cmdline`, 'latin1').split('\0').slice(0, -1);
    const exact = all.slice(-given.length).map((text) => Buffer.from(text, 'latin1'));
    return exact.every((bytes, i) => String(bytes) === given[i])
      ? [node, script, ...exact.map(nameFrom)]
      : process.argv;
  } catch {
    return process.argv;
  }
}
