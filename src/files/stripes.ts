// Shares the stripes of a file among threads.
import { setImmediate } from 'node:timers/promises';
import { withWorkers } from '../threads.js';
import type { Job } from './options.js';
import type { EncodingTask, StripeOutcome, StripeTask } from './worker.js';

/** A smaller file is protected by the time that a worker has started. */
const WORKERS_FROM = 2 ** 25;

/** The job of worker.ts, by its name alone, so that this thread need not load it. */
const STRIPES = { name: 'stripes' };

/** The functions of the stripes, for one turn on the calling thread. */
async function here(signal: AbortSignal | undefined): Promise<typeof import('./thread.js')> {
  const work = await import('./thread.js');
  await setImmediate();
  signal?.throwIfAborted();
  return work;
}

/** Starts the workers' share and the calling thread's, which waits until that is `free`. Both must be awaited. */
export function encodeStripes(files: Omit<EncodingTask, 'taken'>, job: Job, free: Promise<unknown>): Promise<void>[] {
  const { size, stripes } = files.layout;
  const task = { ...files, taken: new Int32Array(new SharedArrayBuffer(4)) };
  let done = 0;
  const loop = async (run: (task: EncodingTask) => Promise<boolean>): Promise<void> => {
    while (await run(task)) job.onProgress?.('protecting', ++done / stripes);
  };
  const own = free.then(() => loop(async () => (await here(job.signal)).encodeStripe(task)));
  const workers = size < WORKERS_FROM ? 0 : Math.min(job.threads, stripes) - 1;
  // A worker holds a second task, since this thread is often too busy to send one.
  return workers > 0 ? [own, withWorkers(STRIPES, undefined, workers, job.signal, loop, 2)] : [own];
}

/** Decodes the stripes with these numbers. Their outcomes are collected in any order. */
export async function decodeStripes(
  numbers: readonly number[],
  stage: 'checking' | 'repairing',
  job: Job,
  describe: (stripe: number) => StripeTask,
  collect: (outcome: StripeOutcome, stripe: number) => void,
): Promise<void> {
  const stripes = numbers.length;
  let next = 0;
  let done = 0;
  const loop = async (run: (task: StripeTask) => Promise<StripeOutcome>): Promise<void> => {
    while (next < stripes) {
      const stripe = numbers[next++];
      collect(await run(describe(stripe)), stripe);
      job.onProgress?.(stage, ++done / stripes);
    }
  };
  const threads = Math.min(job.threads, stripes);
  // One worker would only add the time that it takes to start.
  if (threads > 1) await withWorkers(STRIPES, undefined, threads, job.signal, loop);
  else await loop(async (task) => (await here(job.signal)).decodeStripe(task));
}
