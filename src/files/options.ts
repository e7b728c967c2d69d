// The options that protect, verify and repair share.
import { checkType } from '../arguments.js';
import { checkThreads } from '../threads.js';

export interface FileOptions {
  /** The parity file. By default, the file's path with `.hecc` added. */
  parity?: string;
  /** By default one for each core, up to four; each takes about 60 MiB. With 1, the calling thread does the work. */
  threads?: number;
  /** Called with what is being done, and the share of that which is done. */
  onProgress?: (stage: 'checking' | 'repairing' | 'protecting', fraction: number) => void;
  /** Stops the work and removes its temporary files. The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export const FILE_OPTIONS = ['parity', 'threads', 'onProgress', 'signal'];

const DEFAULT_THREADS = 4;

export function checkPath(name: string, path: unknown): void {
  checkType(name, path ?? null, 'string');
  if (path === '') throw new RangeError(`${name} must be a path, but is empty`);
}

/** The options with their defaults filled in. */
export interface Job extends FileOptions {
  parity: string;
  threads: number;
}

export function checkJob(path: string, { parity = `${path}.hecc`, threads, onProgress, signal }: FileOptions): Job {
  checkPath('path', path);
  checkPath('parity', parity);
  checkType('onProgress', onProgress, 'function');
  return { parity, threads: checkThreads(threads, DEFAULT_THREADS), onProgress, signal };
}
