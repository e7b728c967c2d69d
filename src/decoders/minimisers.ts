import { MEMORY_LIMIT } from '../field/workspace.js';
import type { Curve } from '../curve/curve.js';

export const MINIMISERS = ['auto', 'mulders-storjohann', 'alekhnovich', 'order-basis'] as const;

/** How a decoder finds its least vector. `'auto'` is the fastest; the others are the paper's. */
export type Minimiser = (typeof MINIMISERS)[number];

/** The sizes of a module as the paper states it. */
export interface ModuleShape {
  readonly rows: number;
  /** The number of congruences that define it. */
  readonly relations: number;
  /** The greatest degree in its basis. */
  readonly degree: number;
  /** The greatest shift of a column. */
  readonly shift: number;
}

/**
 * A bound on the symbols that one of the paper's minimisers holds at once. This and the decoders' other estimates
 * count the largest arrays and their copies; a test compares them with the workspace's peak.
 */
export function symbolsNeeded(minimiser: Exclude<Minimiser, 'auto'>, { rows, relations, degree, shift }: ModuleShape): number {
  if (minimiser === 'order-basis') return 6 * (rows + relations) ** 2 * (2 * degree + shift);
  return (minimiser === 'alekhnovich' ? 16 : 4) * rows ** 2 * (degree + shift);
}

/** The bytes for `symbols`, along with the few dozen words that every decoder handles. */
export function bytesFor({ space, n, q }: Curve, symbols: number): number {
  return space.bytesPerSymbol * (symbols + 40 * (n + q * q) + 2 ** 16);
}

function inMebibytes(bytes: number): string {
  return bytes < 2 ** 40 ? `${Math.ceil(bytes / 2 ** 20)} MiB` : `${(bytes / 2 ** 20).toExponential(1)} MiB`;
}

export function checkMemory(what: string, bytes: number): void {
  if (bytes > MEMORY_LIMIT) {
    throw new RangeError(`${what} would need about ${inMebibytes(bytes)} of memory; the limit is ${inMebibytes(MEMORY_LIMIT)}`);
  }
}
