// The protocol with the Python package. Frames go both ways on standard input, which is a channel in both directions that
// no logger writes to. A frame is two little-endian 64-bit lengths, and then so many bytes of JSON and of data. A request
// gets any number of frames of progress, and then its reply.

import { readSync, writeSync } from 'node:fs';
import { codeOf } from '../io-errors.js';

export interface Frame<Header> {
  readonly header: Header;
  readonly data?: Uint8Array;
}

const HEAD = 16;
/** One system call moves less than 2 GiB. */
const MOST_AT_ONCE = 2 ** 30;

const inbox = Buffer.alloc(2 ** 16);
const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** A preloaded module that touches `process.stdin` makes the channel non-blocking. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (['EOF', 'EPIPE', 'ECONNRESET'].includes(codeOf(error) ?? '')) process.exit();
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(sleeper, 0, 0, 0.1);
    }
  }
}

/** Reads until `target` has at least `least` bytes, and returns how many. The end of the input ends the process. */
function fill(target: Uint8Array, from: number, least: number): number {
  let filled = from;
  while (filled < least)
    filled +=
      patiently(() => readSync(0, target, filled, Math.min(target.length - filled, MOST_AT_ONCE), null)) ||
      process.exit();
  return filled;
}

/** The data starts its own buffer, so it can be seen as any kind of numbers. */
export function readFrame<Header>(): Required<Frame<Header>> {
  const arrived = fill(inbox, 0, HEAD);
  const [headerLength, dataLength] = [0, 8].map((at) => Number(inbox.readBigUInt64LE(at)));
  const [text, data] = [Buffer.allocUnsafe(headerLength), new Uint8Array(dataLength)];
  const split = Math.min(arrived, HEAD + headerLength);
  fill(text, inbox.copy(text, 0, HEAD, split), headerLength);
  fill(data, inbox.copy(data, 0, split, arrived), dataLength);
  return { header: JSON.parse(text.toString()), data };
}

export function writeFrame({ header, data = new Uint8Array(0) }: Frame<unknown>): void {
  const text = JSON.stringify(header);
  const length = Buffer.byteLength(text);
  const joined = data.length < inbox.length;
  const head = Buffer.allocUnsafe(HEAD + length + (joined ? data.length : 0));
  head.writeBigUInt64LE(BigInt(length), 0);
  head.writeBigUInt64LE(BigInt(data.length), 8);
  head.write(text, HEAD);
  if (joined) head.set(data, HEAD + length);
  for (const bytes of joined ? [head] : [head, data]) {
    for (let done = 0; done < bytes.length; )
      done += patiently(() => writeSync(0, bytes.subarray(done, done + MOST_AT_ONCE)));
  }
}
