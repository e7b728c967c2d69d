import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { native } from '../files/disk/paths.js';
import { doing } from '../io-errors.js';

/** Finds out before the work, not after it, that a file cannot be written or would overwrite another. */
export function checkOutputs(outputs: (string | undefined)[], inputs: string[] = []): void {
  const taken = new Set(inputs.map((path) => resolve(path)));
  for (const path of outputs) {
    if (path === undefined) continue;
    if (taken.has(resolve(path))) throw new Error(`${path} is given for two purposes`);
    taken.add(resolve(path));
    if (statSync(native(path), { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${path} is a folder`);
    doing(`write ${path}`, () => accessSync(native(existsSync(native(path)) ? path : dirname(path)), constants.W_OK));
  }
}
