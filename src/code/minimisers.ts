import type { Curve } from '../curve/curve.js';
import { MEMORY_LIMIT } from '../field/workspace.js';

export const MINIMISERS: readonly Minimiser[] = ['auto', 'mulders-storjohann', 'alekhnovich', 'order-basis'];

/** How a decoder finds its least vector. `'auto'` is the fastest; the others are the paper's. */
export type Minimiser = 'auto' | 'mulders-storjohann' | 'alekhnovich' | 'order-basis';

/** A multiplicity, and a list size or the highest power of the word. */
export interface Degrees {
  readonly s: number;
  readonly ell: number;
}

export type NamedMinimiser = Exclude<Minimiser, 'auto'>;

/**
 * A bound on the symbols held at once while reducing a square matrix whose degree plus greatest shift is `span`.
 * This and the decoders' other estimates count the largest arrays and their copies; a test compares them with the
 * workspace's peak.
 */
export function symbolsToReduce(minimiser: 'mulders-storjohann' | 'alekhnovich', rows: number, span: number): number {
  return (minimiser === 'alekhnovich' ? 14 : 3) * rows ** 2 * span;
}

/** The bytes for `symbols`, along with the few dozen words that every decoder handles. */
export function bytesFor({ space, span, genus, rank }: Curve, symbols: number): number {
  return space.bytesPerSymbol * (symbols + 40 * (span + 2 * genus + rank) + 2 ** 16);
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
