// The protocol with the Python package, on standard input and output. A frame is two little-endian 32-bit lengths,
// then so many bytes of JSON and of data. A request gets any number of frames of progress, and then its reply.

import { readSync, writeSync } from 'node:fs';
import { codeOf } from '../io-errors.js';

export interface Frame<Header> {
  readonly header: Header;
  readonly data?: Uint8Array;
}

const inbox = Buffer.alloc(2 ** 16);
const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** Starting a worker thread can make the pipes non-blocking. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) === 'EOF' || codeOf(error) === 'EPIPE') process.exit();
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(sleeper, 0, 0, 0.1);
    }
  }
}

/** Reads until `target` has at least `least` bytes, and returns how many. The end of the input ends the process. */
function fill(target: Uint8Array, from: number, least: number): number {
  let filled = from;
  while (filled < least)
    filled += patiently(() => readSync(0, target, filled, target.length - filled, null)) || process.exit();
  return filled;
}

/** The data starts its own buffer, so it can be seen as any kind of numbers. */
export function readFrame<Header>(): Required<Frame<Header>> {
  const arrived = fill(inbox, 0, 8);
  const [headerLength, dataLength] = [inbox.readUInt32LE(0), inbox.readUInt32LE(4)];
  const [text, data] = [Buffer.allocUnsafe(headerLength), new Uint8Array(dataLength)];
  const split = Math.min(arrived, 8 + headerLength);
  fill(text, inbox.copy(text, 0, 8, split), headerLength);
  fill(data, inbox.copy(data, 0, split, arrived), dataLength);
  return { header: JSON.parse(text.toString()), data };
}

export function writeFrame({ header, data = new Uint8Array(0) }: Frame<unknown>): void {
  const text = JSON.stringify(header);
  const length = Buffer.byteLength(text);
  const joined = data.length < inbox.length;
  const head = Buffer.allocUnsafe(8 + length + (joined ? data.length : 0));
  head.writeUInt32LE(length, 0);
  head.writeUInt32LE(data.length, 4);
  head.write(text, 8);
  if (joined) head.set(data, 8 + length);
  for (const bytes of joined ? [head] : [head, data]) {
    for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(1, bytes, done));
  }
}
