// The child process of the Python package, whose process ID is its argument. It serves one request at a time.

import { codeOf, explain } from '../io-errors.js';
import { dieWith } from '../threads.js';
import type { Frame } from './frames.js';
import { readFrame, writeFrame } from './frames.js';
import type { Subject } from './objects.js';
import { subjectFor } from './objects.js';
import { OPERATIONS, type Request } from './operations.js';

const PROGRESS_MILLISECONDS = 100;

// The terminal's signals are meant for Python, which decides whether this process ends.
const ignore = (): void => {};
for (const signal of ['SIGINT', 'SIGHUP']) process.on(signal, ignore);
dieWith(Number(process.argv[2]));

function reporter(): (progress: number, detail?: unknown) => void {
  let last = performance.now();
  return (progress, detail) => {
    if (!detail && performance.now() - last < PROGRESS_MILLISECONDS) return;
    writeFrame({ header: { progress, detail } });
    last = performance.now();
  };
}

async function answer({ header, data }: Required<Frame<Request>>): Promise<Frame<unknown>> {
  const { operation, key, description, progress, options, interruptible } = header;
  try {
    const onProgress = progress ? reporter() : undefined;
    const subject = key === undefined ? undefined : subjectFor(key, description, onProgress);
    if (key !== undefined && !subject) return { header: { unknown: true } };
    const reply = await OPERATIONS[operation]({
      options,
      data,
      subject: subject as Subject,
      onProgress,
      interruptible,
    });
    return { header: { result: reply.result ?? null }, data: reply.data };
  } catch (error) {
    return { header: { error: { name: (error as Error).name, code: codeOf(error), message: explain(error) } } };
  }
}

for (;;) {
  const request = readFrame<Request>();
  const { interruptible } = request.header;
  if (interruptible) process.off('SIGINT', ignore);
  const reply = await answer(request);
  if (interruptible) process.on('SIGINT', ignore);
  writeFrame(reply);
}
