// What the readers of words and of soft decisions share: encodings, lines, MATLAB's layout, and titles and headers.

import { describe } from '../../arguments.js';
import { countsColumns, isHeading, MAX_HEADINGS, misplacedColumn } from './heading.js';
import { InputError, NotationError } from './input-error.js';
import { LineSplitter } from './lines.js';
import type { MatlabLines } from './matlab.js';

export function lineLimit(length: number): number {
  return Math.min(2 ** 28, Math.max(2 ** 22, 128 * length));
}

export abstract class TextReader<W> {
  /** The numbers of the lines that were taken for a title or a header. */
  readonly headings: number[] = [];
  /** What was read, but is probably not what was meant. */
  readonly warnings: string[] = [];
  /** The text of the last of the `headings`. */
  header: string | undefined;
  protected line = 0;
  /** The words that the current line has completed. */
  protected ready: W[] = [];
  private readonly splitter: LineSplitter;
  private readonly matlab: MatlabLines;
  private readonly widths: readonly number[];
  private readonly kind: string;
  private lines = 0;
  private started = false;
  /** A first line 0,1,2,…, which is held back until the next shows whether it is a header. */
  private counting: { text: string; line: number; columns: number } | undefined;

  /** `widths` are the numbers of cells that a line of data may have, the greatest first. */
  constructor(matlab: MatlabLines, widths: readonly number[], kind: string) {
    this.matlab = matlab;
    this.widths = widths;
    this.kind = kind;
    this.splitter = new LineSplitter(lineLimit(widths[0]));
  }

  /** Reads one line. Throws an `InputError` if it is no data. */
  protected abstract scan(text: string): void;
  /** Whether any data has been read. */
  protected abstract hasData(): boolean;
  /** Forgets what a title or header left behind. */
  protected abstract rewind(): void;
  /** Checks the end of the input, which may complete a word. */
  protected abstract end(): void;
  /** Whether a first line that counts up to `columns` is a header, given the line after it. */
  protected abstract isCountingHeader(columns: number, next: string): boolean;

  /** The words that `chunk` completes. Without a chunk, the input has ended. Throws only `InputError`. */
  *push(chunk?: Uint8Array): Generator<W> {
    for (const text of this.splitter.push(chunk)) yield* this.wordsIn(this.matlab.push(text, ++this.lines));
    if (chunk) return;
    yield* this.wordsIn(this.matlab.end(this.lines));
    yield* this.settleCounting('');
    this.end();
    yield* this.ready.splice(0);
    if (!this.hasData() && this.headings.length > 0)
      throw new InputError(this.headings[0], 1, `there is only text here, and no ${this.kind}`);
  }

  protected fail(index: number, cause: string): never {
    throw new InputError(this.line, index + 1, cause);
  }

  private *wordsIn(lines: [text: string, line: number][]): Generator<W> {
    for (const [text, line] of lines) {
      if (this.counting && text.trim() !== '') yield* this.settleCounting(text);
      this.line = line;
      if (this.started) this.scan(text);
      else this.readOpening(text);
      yield* this.ready;
      this.ready = [];
    }
  }

  private *settleCounting(next: string): Generator<W> {
    if (!this.counting) return;
    const { text, line, columns } = this.counting;
    this.counting = undefined;
    if (this.isCountingHeader(columns, next)) {
      this.warnings.push(`line ${line} numbers the columns, so it was skipped as a header`);
      return;
    }
    this.line = line;
    this.scan(text);
    if (next !== '')
      this.warnings.push(`line ${line} looks like a header that numbers the columns, but was read as a ${this.kind}`);
    yield* this.ready.splice(0);
  }

  /** Reads a line before the first data, which may be a title or a header. */
  private readOpening(text: string): void {
    const columns = this.widths.find((width) => countsColumns(text, width));
    if (columns) {
      this.counting = { text, line: this.line, columns };
      this.started = true;
      return;
    }
    try {
      this.scan(text);
      this.started = this.hasData();
    } catch (error) {
      if (
        error instanceof NotationError ||
        this.headings.length === MAX_HEADINGS ||
        !this.widths.every((width) => isHeading(text, width))
      )
        throw error;
      const misplaced = this.widths.map((width) => misplacedColumn(text, width)).find(Boolean);
      if (misplaced)
        this.fail(
          text.lastIndexOf(misplaced),
          `the header has ${describe(misplaced)} out of order; symbols are read from left to right`,
        );
      this.headings.push(this.line);
      this.header = text;
      this.ready = [];
      this.rewind();
    }
  }
}
