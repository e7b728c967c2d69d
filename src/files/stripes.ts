// Runs a task on every stripe of a file.
import { setImmediate } from 'node:timers/promises';
import { withWorkers } from '../threads.js';
import type { Layout } from './format/layout.js';
import type { Job } from './options.js';
import processStripe, { type StripeOutcome, type StripeTask } from './worker.js';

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
  // A repair passes on what it learns from stripe to stripe, so only protecting sends a worker its next one early.
  const tasksEach = stage === 'protecting' ? 2 : 1;
  if (threads > 1) return withWorkers('files/thread.js', threads, job.signal, loop, tasksEach);
  // One worker would only add the time that it takes to start.
  await loop(async (task) => {
    await setImmediate();
    job.signal?.throwIfAborted();
    return processStripe(task);
  });
}
