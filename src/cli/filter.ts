// Words in, one line out for each, in constant memory.
import { createReadStream } from 'node:fs';
import { print, say } from './terminal.js';
import { WordReader } from './words/reader.js';
import type { ReadWord, WordShape } from './words/word-builder.js';

const FLUSH_CHARACTERS = 1 << 16;
const FLUSH_MILLISECONDS = 100;

/** Reads `file`, or standard input. The lines for the words before a bad one are still printed. */
export async function filterWords(
  file: string | undefined,
  shape: WordShape,
  convert: (word: ReadWord) => string,
): Promise<void> {
  const reader = new WordReader(shape);
  let empty = true;
  let pending = '';
  let flushed = performance.now();
  const flush = async (): Promise<void> => {
    const text = pending;
    pending = '';
    if (text !== '') await print(text);
    flushed = performance.now();
  };
  const consume = async (chunk?: Uint8Array): Promise<void> => {
    try {
      for (const word of reader.push(chunk)) {
        empty = false;
        pending += `${convert(word)}\n`;
        if (pending.length >= FLUSH_CHARACTERS || performance.now() - flushed >= FLUSH_MILLISECONDS) await flush();
      }
    } finally {
      await flush();
    }
  };
  const input = file === undefined || file === '-' ? process.stdin : createReadStream(file);
  input.on('error', (error: NodeJS.ErrnoException) => {
    error.path ??= file;
  });
  for await (const chunk of input) await consume(chunk);
  await consume();
  if (empty) say(`the input holds no ${shape.kind}`);
  if (reader.headings.length > 0 && process.stderr.isTTY)
    say(`taken for a title or a header: line ${reader.headings.join(', ')}`);
}
