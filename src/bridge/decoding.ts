// Decoding for Python.

import { checkPositions, isWord } from '../arguments.js';
import type { DecodedRows } from '../batches/rows.js';
import { decodeRows } from '../batches/rows.js';
import { answersOf } from '../decoders/choice.js';
import type { DecodeResult } from '../decoders/decoder.js';
import type { InterleavedResult } from '../decoders/interleaved-decoder.js';
import { range } from '../integers.js';
import { structureOf } from '../linear/linear-code.js';
import type { Progress } from '../matrix/weights.js';
import type { Job } from '../threads.js';
import { checkThreads, pipeThrough } from '../threads.js';
import type { Description, Subject } from './objects.js';
import { batchOf, joined, rowsOf, subjectFor } from './objects.js';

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
  const soft = input && { [input]: new Float64Array(body.buffer, body.byteOffset, body.length / 8) };
  return built.decode(soft ? { soft } : { words: rowsOf(code, body, code.n) }, options);
}

/** Returns undefined unless the decoder takes single words, and all their symbols are in the field. */
function decodeAtOnce(
  subject: Subject,
  { erasures = [], masked }: Layout,
  data: Uint8Array,
  count: number,
): DecodedRows | undefined {
  const { code, built } = subject;
  if (built?.kind !== 'hard' || code.k === 0) return undefined;
  const size = data.length / count;
  const bytes = masked
    ? joined(range(0, count).map((item) => data.subarray(item * size + code.n, (item + 1) * size)))
    : data;
  const [words] = rowsOf(code, bytes, count * code.n);
  if (!isWord(words, code.field.size)) return undefined;
  const erasuresOf = (item: number): number[] => range(0, code.n).filter((position) => data[item * size + position]);
  return decodeRows(
    batchOf(subject),
    words,
    checkPositions('erasures', erasures, code.n),
    masked ? erasuresOf : undefined,
  );
}

function decodeSingly(subject: Subject, layout: Layout, data: Uint8Array, count: number): DecodedRows {
  const { code, built } = subject;
  const depth = built?.depth ?? 1;
  const [messages, codewords] = [code.k, code.n].map((length) =>
    structureOf(code).alphabet.newWord(count * depth * length),
  );
  const size = data.length / count;
  const corrected = new Int32Array(count).map((_, item) => {
    let result: ReturnType<typeof decodeItem>;
    try {
      result = decodeItem(subject, layout, data.subarray(item * size, (item + 1) * size));
    } catch (error) {
      throw error instanceof RangeError
        ? new RangeError(`word ${(layout.first ?? 0) + item}: ${error.message}`)
        : error;
    }
    if (!result.ok) return -1;
    const found = answersOf(result);
    for (let word = 0; word < depth; word++) {
      messages.set(found.messages[word], (item * depth + word) * code.k);
      codewords.set(found.codewords[word], (item * depth + word) * code.n);
    }
    return result.errorPositions.length;
  });
  return { messages, codewords, corrected };
}

function decodeItems(subject: Subject, layout: Layout, data: Uint8Array, count: number): DecodedRows {
  return decodeAtOnce(subject, layout, data, count) ?? decodeSingly(subject, layout, data, count);
}

interface Task {
  readonly layout: Layout;
  readonly data: Uint8Array;
  readonly count: number;
}

export const JOB: Job<Description, Task, DecodedRows> = {
  name: 'decodeItems',
  start(description) {
    const subject = subjectFor('', description) as Subject;
    return ({ layout, data, count }) => decodeItems(subject, layout, data, count);
  },
};

/** All counts, then all messages, then all codewords. Without a number of threads, the cores are used once the batch proves long. */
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
  const parts: DecodedRows[] = [];
  const start = performance.now();
  let done = 0;
  let step = 1;
  const collect = (records: DecodedRows): void => {
    parts.push(records);
    onProgress?.(done / count);
  };
  const take = (): Task => {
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
    step = Math.ceil(Math.min(16 * step, (done * TASK_MILLISECONDS) / (performance.now() - start)));
  }
  if (done < count) {
    async function* rest(): AsyncGenerator<Task> {
      // A view would take all the data with it to the thread.
      for (let part: Task; done < count; yield { ...part, data: part.data.slice() }) part = take();
    }
    await pipeThrough(JOB, subject.description, Math.min(workers, count - done), rest(), collect);
  }
  return joined((['corrected', 'messages', 'codewords'] as const).flatMap((key) => parts.map((part) => part[key])));
}
