// Runs a task on every stripe of a file.
import { setImmediate } from 'node:timers/promises';
import { checkType } from '../arguments.js';
import { checkThreads, withWorkers } from '../threads.js';
import type { Layout } from './layout.js';
import processStripe, { type StripeOutcome, type StripeTask } from './worker.js';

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

export async function forEachStripe(
  { stripes }: Layout,
  stage: 'checking' | 'repairing' | 'protecting',
  job: Job,
  describe: (stripe: number) => StripeTask,
  collect: (outcome: StripeOutcome, stripe: number) => void = () => {},
): Promise<void> {
  let next = 0;
  let done = 0;
  const loop = async (run: (task: StripeTask) => Promise<StripeOutcome>): Promise<void> => {
    while (next < stripes) {
      const stripe = next++;
      collect(await run(describe(stripe)), stripe);
      job.onProgress?.(stage, ++done / stripes);
    }
  };
  const threads = Math.min(job.threads, stripes);
  if (threads > 1) return withWorkers(new URL('./worker.js', import.meta.url), threads, job.signal, loop);
  // One worker would only add the time that it takes to start.
  await loop(async (task) => {
    await setImmediate();
    job.signal?.throwIfAborted();
    return processStripe(task);
  });
}
