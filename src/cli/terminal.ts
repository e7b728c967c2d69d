import { writeSync } from 'node:fs';
import { Socket } from 'node:net';
import type { SingleBar } from '../vendor/progress.js';

const bars = process.stderr.isTTY ? await import('../vendor/progress.js') : undefined;

const closing = new AbortController();

/** Aborted when the reader of standard output has left. Filters then stop; other commands finish their work. */
export const outputClosed: AbortSignal = closing.signal;

/** For a file, Node.js makes one system call and takes a short write for a whole one. So only pipes and terminals are left to it. */
function write(
  stream: typeof process.stdout | typeof process.stderr,
  data: string | Uint8Array,
  done: (error?: NodeJS.ErrnoException | null) => void,
): void {
  const { fd } = stream;
  if (stream instanceof Socket) {
    stream.write(data, done);
    return;
  }
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  try {
    for (let written = 0; written < bytes.length; ) written += writeSync(fd, bytes, written);
  } catch (error) {
    done(error as NodeJS.ErrnoException);
    return;
  }
  done();
}

/** Writes to standard output, and waits until every byte is written. */
export function print(data: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    if (outputClosed.aborted) return resolve();
    write(process.stdout, data, (error) => {
      if (error && error.code !== 'EPIPE') return reject(Object.assign(error, { path: 'standard output' }));
      if (error) closing.abort();
      resolve();
    });
  });
}

let hasLostMessage = false;
process.on('exit', () => {
  if (hasLostMessage) process.exitCode = 2;
});

/** Text that may hold a user's names, with control characters spelt out so that it stays one line of text. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}|[\udc80-\udcff]/gu,
    (letter) => `\\x${(letter.charCodeAt(0) & 255).toString(16).padStart(2, '0')}`,
  );
}

/** A message that finds no room makes the exit status 2. One that nobody is left to read does not. */
export function say(message: string): void {
  write(process.stderr, `hermitian: ${printable(message)}\n`, (error) => {
    hasLostMessage ||= ['ENOSPC', 'EFBIG', 'EDQUOT'].includes(error?.code ?? '');
  });
}

/** Columns of text, the first `left` of them flush left and the others flush right. */
export function table(rows: string[][], left = 0): string {
  const widths = rows[0].map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  const pad = (cell: string, column: number): string =>
    column < left ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => `${row.map(pad).join('  ').trimEnd()}\n`).join('');
}

const QUIET_MILLISECONDS = 250;

/** A bar on standard error, which appears only on a terminal and only for work that takes a while. */
export class ProgressBar {
  private bar: SingleBar | undefined;
  private since = performance.now();

  update(label: string, fraction: number): void {
    if (!bars || performance.now() - this.since < QUIET_MILLISECONDS) return;
    if (!this.bar) {
      const format = '{label} {bar} {percentage}%';
      this.bar = new bars.SingleBar({
        format,
        barsize: 30,
        barCompleteChar: '█',
        barIncompleteChar: '░',
        clearOnComplete: true,
        linewrap: true,
      });
      this.bar.start(1, fraction, { label });
    }
    this.bar.update(fraction, { label });
  }

  /** Removes the bar. The next work starts now. */
  clear(): void {
    this.bar?.stop();
    this.bar = undefined;
    this.since = performance.now();
  }
}
