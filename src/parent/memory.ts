// What the decoders' estimates of their memory share, and the check of an estimate against the limit.
import type { Curve } from '../curve/curve.js';
import { MEMORY_LIMIT } from '../field/workspace.js';

/**
 * A bound on the symbols held at once while reducing a square matrix whose degree plus greatest shift is `degree`.
 * This and the decoders' other estimates count the largest arrays and their copies; a test compares them with the
 * workspace's peak.
 */
export function symbolsToReduce(minimiser: 'mulders-storjohann' | 'alekhnovich', rows: number, degree: number): number {
  return (minimiser === 'alekhnovich' ? 14 : 3) * rows ** 2 * degree;
}

/** The bytes for `symbols`, along with the few dozen words that every decoder handles. */
export function bytesFor({ space, modulusOrder, genus, rank }: Curve, symbols: number): number {
  return space.bytesPerSymbol * (symbols + 40 * (modulusOrder + 2 * genus + rank) + 2 ** 16);
}

function inMebibytes(bytes: number): string {
  return bytes < 2 ** 40 ? `${Math.ceil(bytes / 2 ** 20)} MiB` : `${(bytes / 2 ** 20).toExponential(1)} MiB`;
}

export function checkMemory(what: string, bytes: number): void {
  if (bytes > MEMORY_LIMIT) {
    throw new RangeError(
      `${what} would need about ${inMebibytes(bytes)} of memory; the limit is ${inMebibytes(MEMORY_LIMIT)}`,
    );
  }
}
