// The entry point of every worker thread. A thread serves one job: it starts that with the job's set-up, and then runs its tasks.

import { workerData } from 'node:worker_threads';
import type { Job } from './threads.js';

/** The module of each job, which exports it as `JOB`. Only the one that is needed is loaded. */
const MODULES = {
  decodeFrames: () => import('./cli/frames.js'),
  decodeItems: () => import('./bridge/decoding.js'),
  decodeWords: () => import('./cli/decoding.js'),
  searchDistance: () => import('./cli/searching.js'),
  simulate: () => import('./simulation/bench.js'),
  stripes: () => import('./files/thread.js'),
  unpack: () => import('./cli/commands/bytes.js'),
};

// Tinypool puts its own data first.
const { name, setUp } = workerData[1] as { name: keyof typeof MODULES; setUp: never };
const { JOB } = (await MODULES[name]()) as { JOB: Job<never, never, unknown> };
let run: ((task: never) => unknown) | undefined;

/** The job starts with its first task, so that an error in its set-up reaches the caller. */
export default function runTask(task: never): unknown {
  run ??= JOB.start(setUp);
  return run(task);
}
