// What both codecs take: bytes in any form, and streams of them.

import { checkArrayLike, copySymbols } from '../arguments.js';
import { Pieces } from './pieces.js';

export function checkBytes(name: string, bytes: unknown): Uint8Array {
  if (bytes instanceof Uint8Array) return bytes;
  if (bytes instanceof ArrayBuffer) return new Uint8Array(bytes);
  if (typeof bytes === 'string')
    throw new TypeError(`${name} must be a Uint8Array, but is a string; TextEncoder makes bytes of it`);
  const copy = new Uint8Array(checkArrayLike(name, bytes).length);
  copySymbols(name, bytes as ArrayLike<number>, 256, copy);
  return copy;
}

/** A stream that converts whole multiples of `unit` bytes, and at the end the rest. `convert` delivers its result once. */
export function streamOf(
  unit: number,
  convert: (piece: Uint8Array, isLast: boolean, deliver: (bytes: Uint8Array<ArrayBuffer>) => void) => void,
): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
  const pieces = new Pieces(unit);
  const pass = (piece: Uint8Array, isLast: boolean, controller: TransformStreamDefaultController): void =>
    convert(piece, isLast, (bytes) => {
      if (bytes.length > 0) controller.enqueue(bytes);
    });
  return new TransformStream({
    transform: (chunk, controller) => pass(pieces.push(checkBytes('a chunk', chunk)), false, controller),
    flush: (controller) => pass(pieces.end(), true, controller),
  });
}

/** Reports each failure, and then delivers the data: all of it, or, if a report throws, what comes before that failure. */
export function deliverUpToRefusal(
  data: Uint8Array<ArrayBuffer>,
  failures: readonly number[],
  offsetOf: (failure: number) => number,
  report: (failure: number) => void,
  deliver: (bytes: Uint8Array<ArrayBuffer>) => void,
): void {
  let end = data.length;
  try {
    for (const failure of failures) {
      end = offsetOf(failure);
      report(failure);
    }
    end = data.length;
  } finally {
    deliver(data.subarray(0, end));
  }
}
