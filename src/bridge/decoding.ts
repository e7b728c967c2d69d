// Decoding for Python. This is also the entry point of its worker threads.

import { partsOf } from '../code/parts.js';
import type { DecodeResult } from '../decoders/decoder.js';
import type { InterleavedResult } from '../decoders/interleaved-decoder.js';
import { range } from '../integers.js';
import type { Progress } from '../matrix/weights.js';
import { checkThreads, pipeThroughWorkers } from '../threads.js';
import type { Description, Subject } from './objects.js';
import { joined, rowsOf, subjectFor } from './objects.js';

/** How each item of a batch is laid out: its words or soft decisions, after a byte for each position if it is `masked`. */
export interface Layout {
  readonly input?: 'llrs' | 'probabilities';
  readonly erasures?: number[];
  readonly masked?: boolean;
  /** The number of the first item in the whole batch, for messages. */
  readonly first?: number;
}

/** Threads take a while to start, so a batch gets them only if it would take longer than this. */
const WORTH_THREADS_MILLISECONDS = 800;
const TASK_MILLISECONDS = 40;

export function decodeItem(
  { code, built }: Subject,
  { input, erasures, masked }: Layout,
  item: Uint8Array,
  onProgress?: Progress,
): DecodeResult | InterleavedResult {
  if (!built) throw new TypeError('a decoder is needed');
  const erased = masked ? range(0, code.n).filter((position) => item[position]) : erasures;
  const options = erased?.length || onProgress ? { erasures: erased, onProgress } : undefined;
  // A copy starts its own buffer, so that numbers of any width are aligned.
  const body = masked ? item.slice(code.n) : item;
  if (built.kind === 'soft') {
    const numbers = new Float64Array(body.buffer, body.byteOffset, body.length / 8);
    return built.decoder.decode({ [input as string]: numbers }, options);
  }
  const words = rowsOf(code, body, code.n);
  return built.kind === 'hard' ? built.decoder.decode(words[0], options) : built.decoder.decode(words, options);
}

/** For each item its messages, its codewords, and a symbol that is 1 if it decoded. Otherwise all are zero. */
function decodeItems(subject: Subject, layout: Layout, data: Uint8Array, count: number): Uint8Array {
  const { code, built } = subject;
  const length = (built?.kind === 'interleaved' ? built.decoder.depth : 1) * (code.k + code.n) + 1;
  const records = partsOf(code).alphabet.newWord(count * length);
  const size = data.length / count;
  for (let item = 0; item < count; item++) {
    let result: ReturnType<typeof decodeItem>;
    try {
      result = decodeItem(subject, layout, data.subarray(item * size, (item + 1) * size));
    } catch (error) {
      throw error instanceof RangeError
        ? new RangeError(`word ${(layout.first ?? 0) + item}: ${error.message}`)
        : error;
    }
    if (!result.ok) continue;
    let at = item * length;
    for (const word of 'messages' in result
      ? [...result.messages, ...result.codewords]
      : [result.message, result.codeword]) {
      records.set(word, at);
      at += word.length;
    }
    records[at] = 1;
  }
  return new Uint8Array(records.buffer);
}

interface Task {
  readonly description: Description;
  readonly layout: Layout;
  readonly data: Uint8Array;
  readonly count: number;
}

export default function decodeTask({ description, layout, data, count }: Task): Uint8Array {
  return decodeItems(subjectFor('', description) as Subject, layout, data, count);
}

/** Without a number of threads, the cores are used once the batch proves long. */
export async function decodeBatch(
  subject: Subject,
  layout: Layout,
  data: Uint8Array,
  count: number,
  threads: number | undefined,
  onProgress?: Progress,
): Promise<Uint8Array> {
  const workers = checkThreads(threads);
  const size = data.length / count;
  const parts: Uint8Array[] = [];
  const start = performance.now();
  let done = 0;
  let step = 1;
  const collect = (records: Uint8Array): void => {
    parts.push(records);
    onProgress?.(done / count);
  };
  const take = (): Omit<Task, 'description'> => {
    const first = done;
    done = Math.min(count, done + step);
    return {
      layout: { ...layout, first: (layout.first ?? 0) + first },
      data: data.subarray(first * size, done * size),
      count: done - first,
    };
  };
  while (done < count) {
    const elapsed = performance.now() - start;
    if (
      workers > 1 &&
      elapsed > TASK_MILLISECONDS &&
      count - done > 1 &&
      (elapsed / done) * (count - done) > WORTH_THREADS_MILLISECONDS
    )
      break;
    const part = take();
    collect(decodeItems(subject, part.layout, part.data, part.count));
    step = Math.ceil(Math.min(2 * step, (done * TASK_MILLISECONDS) / (performance.now() - start)));
  }
  if (done < count) {
    async function* rest(): AsyncGenerator<ReturnType<typeof take>> {
      while (done < count) yield take();
    }
    const taskOf = (part: ReturnType<typeof take>): Task => ({
      description: subject.description,
      layout: part.layout,
      data: part.data.slice(),
      count: part.count,
    });
    await pipeThroughWorkers(
      'bridge/decoding.js',
      Math.min(workers, count - done),
      rest(),
      taskOf,
      async (records: Uint8Array) => collect(records),
    );
  }
  return joined(parts);
}
