// Paths are never made absolute, since the name of the current folder need not be text.

import { isUtf8 } from 'node:buffer';
import type { BigIntStats } from 'node:fs';
import { lstat, readlink, stat } from 'node:fs/promises';
import { basename, isAbsolute } from 'node:path';
import { cannot, codeOf } from '../../io-errors.js';

const MAX_LINKS = 40;
const ESCAPE = /([\udc80-\udcff])/u;

/** A name that is not UTF-8 keeps each byte above 127 as a lone surrogate, as in Python. */
export function nameFrom(bytes: Buffer): string {
  return isUtf8(bytes)
    ? String(bytes)
    : String.fromCharCode(...Array.from(bytes, (byte) => (byte < 128 ? byte : 0xdc00 + byte)));
}

/** A path as the system takes it. */
export function native(path: string): string | Buffer {
  if (process.platform === 'win32' || !ESCAPE.test(path)) return path;
  return Buffer.concat(
    path.split(ESCAPE).map((part, i) => (i % 2 === 1 ? Buffer.of(part.charCodeAt(0)) : Buffer.from(part))),
  );
}

/** Another name in the same folder. Unlike `join`, it leaves `..` after a link alone. */
export function beside(path: string, name: string): string {
  return path.slice(0, path.lastIndexOf(basename(path))) + name;
}

/** Returns undefined if there is no such file. Any other failure, such as a name that is too long, is an error. */
export async function lookUp(path: string, follow = false): Promise<BigIntStats | undefined> {
  return (follow ? stat : lstat)(native(path), { bigint: true }).catch((error) =>
    codeOf(error) === 'ENOENT' ? undefined : cannot(`use the name ${path}`, error),
  );
}

/** What a symbolic link leads to, or the path itself. */
export async function targetOf(path: string): Promise<string> {
  let target = path;
  for (let links = 0; (await lookUp(target))?.isSymbolicLink(); links++) {
    if (links === MAX_LINKS) throw new Error(`${path} is a loop of symbolic links`);
    const next = nameFrom(await readlink(native(target), 'buffer').catch((error) => cannot(`follow ${path}`, error)));
    target = isAbsolute(next) ? next : beside(target, next);
  }
  return target;
}
