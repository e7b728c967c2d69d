// Words in, lines out, in constant memory.

import { createReadStream } from 'node:fs';
import { Pieces } from '../bytes/pieces.js';
import { native } from '../files/disk/paths.js';
import { cannot } from '../io-errors.js';
import { outputClosed, print, say } from './terminal.js';
import { InputError } from './words/input-error.js';

const READ_BYTES = 2 ** 20;
const FLUSH_CHARACTERS = 1 << 16;
const FLUSH_MILLISECONDS = 100;

export interface Reader<W> {
  readonly headings?: readonly number[];
  readonly warnings?: string[];
  push(chunk?: Uint8Array): Iterable<W>;
}

/** The chunks of `file` or of standard input, for as long as somebody reads the output. */
async function* chunksOf(file: string | undefined, highWaterMark?: number): AsyncGenerator<Uint8Array> {
  const input = file === undefined || file === '-' ? process.stdin : createReadStream(native(file), { highWaterMark });
  const stop = (): void => void input.destroy();
  outputClosed.addEventListener('abort', stop);
  try {
    yield* input;
  } catch (error) {
    if (!outputClosed.aborted) cannot(`read ${input === process.stdin ? 'standard input' : file}`, error);
  }
}

/** The input in whole multiples of `unit` bytes, and at last the rest, which may be empty. */
export async function* piecesOf(file: string | undefined, unit: number): AsyncGenerator<Uint8Array> {
  const pieces = new Pieces(unit);
  for await (const chunk of chunksOf(file, unit * Math.ceil(READ_BYTES / unit))) {
    const piece = pieces.push(chunk);
    if (piece.length > 0) yield piece;
  }
  if (!outputClosed.aborted) yield pieces.end();
}

/**
 * The words of the input in groups of `depth`, as many groups at a time as have arrived. Those before a bad word are
 * still given.
 */
export async function* groupsOf<W extends { line: number }>(
  file: string | undefined,
  reader: Reader<W>,
  kind: string,
  depth = 1,
): AsyncGenerator<W[][]> {
  let group: W[] = [];
  let empty = true;
  function* consume(chunk?: Uint8Array): Generator<W[][]> {
    const groups: W[][] = [];
    try {
      for (const word of reader.push(chunk)) {
        empty = false;
        if (group.push(word) < depth) continue;
        groups.push(group);
        group = [];
      }
    } finally {
      for (const warning of reader.warnings?.splice(0) ?? []) say(`warning: ${warning}`);
      if (groups.length > 0) yield groups;
    }
  }
  for await (const chunk of chunksOf(file)) yield* consume(chunk);
  if (outputClosed.aborted) return;
  yield* consume();
  if (group.length > 0)
    throw new InputError(
      group[0].line,
      1,
      `the depth is ${depth}, but the last group has only ${group.length} ${kind}${group.length > 1 ? 's' : ''}`,
    );
  if (empty) say(`the input holds no ${kind}`);
  if (reader.headings?.length && process.stderr.isTTY)
    say(`taken for a title or a header: line ${reader.headings.join(', ')}`);
}

/** Prints what is made of each group, as a line or several. For each batch, `converterFor` gives the function that makes that. */
export async function printEach<W>(
  batches: AsyncIterable<W[][]>,
  converterFor: (groups: W[][]) => (group: W[]) => string,
): Promise<void> {
  let pending = '';
  let flushed = performance.now();
  const flush = async (): Promise<void> => {
    const text = pending;
    pending = '';
    if (text !== '') await print(text);
    flushed = performance.now();
  };
  for await (const groups of batches) {
    try {
      const convert = converterFor(groups);
      for (const group of groups) {
        if (outputClosed.aborted) return;
        pending += `${convert(group)}\n`;
        if (pending.length >= FLUSH_CHARACTERS || performance.now() - flushed >= FLUSH_MILLISECONDS) await flush();
      }
    } finally {
      await flush();
    }
  }
}
