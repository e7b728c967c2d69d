// Worker threads, for the parts that run only in Node.js.
import { availableParallelism } from 'node:os';
import { getSystemErrorMap } from 'node:util';
import { Worker } from 'node:worker_threads';
import { checkInteger } from './arguments.js';

const MAX_THREADS = 1024;

/** V8 would reserve 512 MiB of address space for each thread's compiled code, which counts under `ulimit -v`. */
const resourceLimits = { codeRangeSizeMb: 64 };

export function checkThreads(threads: unknown, most = MAX_THREADS): number {
  return threads === undefined
    ? Math.min(most, availableParallelism())
    : checkInteger('threads', threads, 1, MAX_THREADS);
}

/** Kills this process as soon as the one with this ID, or its own parent, has gone. */
export function dieWith(master: number): void {
  const options = { workerData: [master, process.ppid], execArgv: [], resourceLimits, stdout: true, stderr: true };
  new Worker(new URL('./watchdog.js', import.meta.url), options).unref();
}

/** An error from another thread keeps only its message, which for a system error starts with its code. */
function restoreSystemError(error: Error): never {
  for (const [errno, [code]] of getSystemErrorMap())
    if (error.message?.startsWith(`${code}: `)) Object.assign(error, { errno, code });
  throw error;
}

/** Work that any thread can do. Its set-up, its tasks and their outcomes are plain data. */
export interface Job<SetUp, Task, Outcome> {
  /** Its key in worker.ts. */
  readonly name: string;
  /** Builds what all the tasks share, and returns the function that runs one. */
  start(setUp: SetUp): (task: Task) => Outcome | Promise<Outcome>;
}

/**
 * Starts workers on a job. It runs `loop` once for each task that they can hold, with the function that hands them one. However
 * this ends, an abort included, the workers have stopped by then.
 */
export async function withWorkers<SetUp, Task, Outcome>(
  { name }: Pick<Job<SetUp, Task, Outcome>, 'name'> & Partial<Job<SetUp, Task, Outcome>>,
  setUp: SetUp,
  threads: number,
  signal: AbortSignal | undefined,
  loop: (run: (task: Task) => Promise<Outcome>) => Promise<void>,
  tasksEach = 1,
): Promise<void> {
  const { Tinypool } = await import('tinypool');
  signal?.throwIfAborted();
  // Flags such as --input-type are meant for the main script, and would keep a worker from starting.
  const pool = new Tinypool({
    filename: new URL('./worker.js', import.meta.url).href,
    workerData: { name, setUp },
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: tasksEach,
    execArgv: [],
    resourceLimits,
  });
  let abort = (): void => {};
  const aborted = new Promise<never>((_, reject) => {
    abort = () => reject(signal?.reason);
  });
  signal?.addEventListener('abort', abort);
  let stopped = false;
  const run = (task: Task): Promise<Outcome> =>
    stopped ? Promise.reject(new Error('the workers have stopped')) : pool.run(task).catch(restoreSystemError);
  try {
    await Promise.race([aborted, Promise.all(Array.from({ length: threads * tasksEach }, () => loop(run)))]);
  } finally {
    stopped = true;
    signal?.removeEventListener('abort', abort);
    await pool.destroy();
  }
}

/**
 * Runs the tasks on so many threads, and gives their outcomes to `consume` in order. Only a few wait at a time. One thread
 * means this one, where the job may have been `started` already.
 */
export async function pipeThrough<SetUp, Task, Outcome>(
  job: Job<SetUp, Task, Outcome>,
  setUp: SetUp,
  threads: number,
  tasks: AsyncIterable<Task>,
  consume: (outcome: Outcome) => void | Promise<void>,
  started?: (task: Task) => Outcome,
): Promise<void> {
  if (threads === 1) {
    const run = started ?? job.start(setUp);
    for await (const task of tasks) await consume(await run(task));
    return;
  }
  let isFed = false;
  const feed = async (run: (task: Task) => Promise<Outcome>): Promise<void> => {
    // One loop feeds all the workers.
    if (isFed) return;
    isFed = true;
    const waiting: Promise<void>[] = [];
    let last = Promise.resolve();
    try {
      for await (const task of tasks) {
        const outcome = run(task);
        last = last.then(() => outcome).then(consume);
        for (const promise of [outcome, last]) promise.catch(() => {});
        if (waiting.push(last) > 8 * threads) await waiting.shift();
      }
    } finally {
      await last;
    }
  };
  // A worker holds its next tasks already, or it would idle until this thread gets a core to send them.
  await withWorkers(job, setUp, threads, undefined, feed, 3);
}
