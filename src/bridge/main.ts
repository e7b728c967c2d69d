// The child process of the Python package, whose process ID is its argument. It serves one request at a time.

import { Worker } from 'node:worker_threads';
import { codeOf, explain } from '../io-errors.js';
import type { Progress } from '../matrix/weights.js';
import type { Frame } from './frames.js';
import { readFrame, writeFrame } from './frames.js';
import type { Subject } from './objects.js';
import { subjectFor } from './objects.js';
import { OPERATIONS, type Request } from './operations.js';

const PROGRESS_MILLISECONDS = 100;

new Worker(new URL('./watchdog.js', import.meta.url), {
  workerData: [Number(process.argv[2]), process.ppid],
  stdout: true,
  stderr: true,
});

function reporter(): Progress {
  let last = performance.now();
  return (progress) => {
    if (performance.now() - last < PROGRESS_MILLISECONDS) return;
    writeFrame({ header: { progress } });
    last = performance.now();
  };
}

async function answer(
  { operation, key, description, progress, options }: Request,
  data: Uint8Array,
): Promise<Frame<unknown>> {
  try {
    const subject = key === undefined ? undefined : subjectFor(key, description);
    if (key !== undefined && !subject) return { header: { unknown: true } };
    const reply = await OPERATIONS[operation]({
      options,
      data,
      subject: subject as Subject,
      onProgress: progress ? reporter() : undefined,
    });
    return { header: { result: reply.result ?? null }, data: reply.data };
  } catch (error) {
    return { header: { error: { name: (error as Error).name, code: codeOf(error), message: explain(error) } } };
  }
}

for (;;) {
  const { header, data } = readFrame<Request>();
  writeFrame(await answer(header, data));
}
