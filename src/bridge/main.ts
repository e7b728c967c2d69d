// The child process of the Python package, whose process ID is its argument. It serves one request at a time.

import { codeOf, explain } from '../io-errors.js';
import type { Progress } from '../matrix/weights.js';
import { dieWith } from '../threads.js';
import type { Frame } from './frames.js';
import { readFrame, writeFrame } from './frames.js';
import type { Subject } from './objects.js';
import { subjectFor } from './objects.js';
import { OPERATIONS, type Request } from './operations.js';

const PROGRESS_MILLISECONDS = 100;

// What a preloaded module prints later must not land in the middle of a frame.
process.stdout.write = process.stderr.write.bind(process.stderr);
dieWith(Number(process.argv[2]));

function reporter(tag: Uint8Array): Progress {
  let last = performance.now();
  return (progress) => {
    if (performance.now() - last < PROGRESS_MILLISECONDS) return;
    writeFrame({ tag, header: { progress } });
    last = performance.now();
  };
}

async function answer({ tag, header, data }: Required<Frame<Request>>): Promise<Omit<Frame<unknown>, 'tag'>> {
  const { operation, key, description, progress, options } = header;
  try {
    const onProgress = progress ? reporter(tag) : undefined;
    const subject = key === undefined ? undefined : subjectFor(key, description, onProgress);
    if (key !== undefined && !subject) return { header: { unknown: true } };
    const reply = await OPERATIONS[operation]({
      options,
      data,
      subject: subject as Subject,
      onProgress,
    });
    return { header: { result: reply.result ?? null }, data: reply.data };
  } catch (error) {
    return { header: { error: { name: (error as Error).name, code: codeOf(error), message: explain(error) } } };
  }
}

for (;;) {
  const request = readFrame<Request>();
  writeFrame({ tag: request.tag, ...(await answer(request)) });
}
