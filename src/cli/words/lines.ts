// From chunks of bytes to lines of text, in constant memory.
import { InputError } from './input-error.js';

/** UTF-16 by its byte-order mark, or by the zero byte of a first character in ASCII. */
function decoderFor([first, second, third, fourth]: Uint8Array): TextDecoder {
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  if ((littleEndian && third === 0 && fourth === 0) || (first === 0 && second === 0)) {
    throw new InputError(1, 1, 'the input is binary or UTF-32; save it as text in UTF-8 or UTF-16');
  }
  return new TextDecoder(
    littleEndian ? 'utf-16le' : (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8',
  );
}

/** No text has these control characters. Old editors end a file with 0x1a. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is sought
const BINARY = /[\0-\x08\x0e-\x19\x1c-\x1f\x7f]|(?:\ufffd[^\ufffd\s]{0,3}){8}|\p{Co}.*[\p{Cn}\p{Co}\ufffd]|\p{Cn}/u;

export class LineSplitter {
  private readonly limit: number;
  private decoder: TextDecoder | undefined;
  private head: Uint8Array = new Uint8Array(0);
  private partial = '';
  private afterReturn = false;
  private count = 0;

  /** `limit` is the most characters in a line. */
  constructor(limit: number) {
    this.limit = limit;
  }

  /** The lines that `chunk` completes. Without a chunk, the input has ended. */
  *push(chunk?: Uint8Array): Generator<string> {
    let bytes = chunk;
    if (!this.decoder) {
      this.head = Buffer.concat([this.head, chunk ?? new Uint8Array(0)]);
      if (chunk && this.head.length < 4 && !(this.head.indexOf(10) > 0 && this.head[0] < 0x80 && this.head[1] !== 0))
        return;
      this.decoder = decoderFor(this.head);
      bytes = this.head;
    }
    let text = this.decoder.decode(bytes, { stream: chunk !== undefined });
    if (text !== '') {
      const skip = this.afterReturn && text[0] === '\n';
      this.afterReturn = text.endsWith('\r');
      if (skip) text = text.slice(1);
    }
    // One byte that is no UTF-8 may be a letter of another encoding, in a title. So a short first line does not show
    // that the input is binary, and all that has arrived is looked at.
    const isBinary = BINARY.test(text);
    const pieces = text.split(/\r\n|\r|\n/);
    for (const [index, piece] of pieces.entries()) {
      const line = this.partial + piece;
      if (isBinary && /[^\t -~]/.test(piece) && (this.count < 1 || BINARY.test(piece) || piece.includes('\ufffd')))
        throw new InputError(
          this.count + 1,
          1,
          'the input is binary, but words must be text; --binary takes frames of bytes',
        );
      if (line.length > this.limit)
        throw new InputError(
          this.count + 1,
          this.limit + 1,
          `the line is longer than the limit of ${this.limit} characters`,
        );
      const complete = index < pieces.length - 1 || (chunk === undefined && line !== '');
      this.partial = complete ? '' : line;
      if (!complete) return;
      this.count++;
      yield line;
    }
  }
}
