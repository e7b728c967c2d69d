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

/**
 * Starts workers of `entry`: a module's path from the build's root, and after a # the function, unless that is its default.
 * It runs `loop` once for each task that they can hold, with the function that hands them one. However this ends, an
 * abort included, the workers have stopped by then.
 */
export async function withWorkers<Task, Outcome>(
  entry: string,
  threads: number,
  signal: AbortSignal | undefined,
  loop: (run: (task: Task) => Promise<Outcome>) => Promise<void>,
  tasksEach = 1,
): Promise<void> {
  const { Tinypool } = await import('tinypool');
  signal?.throwIfAborted();
  const [path, name = 'default'] = entry.split('#');
  // Flags such as --input-type are meant for the main script, and would keep a worker from starting.
  const pool = new Tinypool({
    filename: new URL(path, import.meta.url).href,
    name,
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

/** Gives a task for each item to a worker, and the outcomes to `consume` in that order. Only a few wait at a time. */
export async function pipeThroughWorkers<Item, Task, Outcome>(
  entry: string,
  threads: number,
  items: AsyncIterable<Item>,
  taskOf: (item: Item) => Task,
  consume: (outcome: Outcome) => Promise<void>,
): Promise<void> {
  let started = false;
  const feed = async (run: (task: Task) => Promise<Outcome>): Promise<void> => {
    // One loop feeds all the workers.
    if (started) return;
    started = true;
    const waiting: Promise<void>[] = [];
    let last = Promise.resolve();
    try {
      for await (const item of items) {
        const outcome = run(taskOf(item));
        last = last.then(() => outcome).then(consume);
        for (const promise of [outcome, last]) promise.catch(() => {});
        if (waiting.push(last) > 8 * threads) await waiting.shift();
      }
    } finally {
      await last;
    }
  };
  // A worker holds its next tasks already, or it would idle until this thread gets a core to send them.
  await withWorkers(entry, threads, undefined, feed, 3);
}
