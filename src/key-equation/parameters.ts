// The radius of Power decoding, and the memory that it needs.
import type { Code } from '../code/code.js';
import { bytesFor, symbolsToReduce } from '../code/minimisers.js';
import type { Radius } from '../decoders/decoder.js';
import { MEMORY_LIMIT } from '../field/workspace.js';
import { type PowerMinimiser, prefersOnDemand } from './key-equations.js';

/**
 * How many of the first `ell` key equations say anything. From the q²-th on, the powers of a symbol repeat, and
 * every interpolant has a pole order below n + 2g.
 */
export function usefulEll({ curve: { q, n, genus }, m }: Code, ell: number): number {
  return Math.max(1, Math.min(ell, q * q - 1, m === 0 ? ell : Math.floor((n + 2 * genus - 2) / m)));
}

/** ⌊τ_Pow(ℓ)⌋. */
function tau({ curve: { n }, m }: Code, ell: number): number {
  return Math.floor((2 * ell * (n - 1) - ell * (ell + 1) * m) / (2 * (ell + 1)));
}

export function powerRadius(code: Code, ell: number): Radius {
  let expected = 0;
  for (let t = usefulEll(code, ell); t > 0; t--) expected = Math.max(expected, tau(code, t));
  return { guaranteed: Math.max(0, (code.curve.n - code.m - 1 - code.curve.genus) >> 1), expected };
}

export function powerBytes(code: Code, ell: number, minimiser: PowerMinimiser): number {
  const { curve, m } = code;
  const { q, n, width } = curve;
  const rows = q * (ell + 1);
  const order = (n - m) / q + 2 * q;
  // Erasures add an interpolant basis of q rows, and may lead to a second, Demand-Driven pass.
  const shared = ell * 2 * n + q * q * (8 * order + 8 * Math.min(order, width));
  if (minimiser === 'demand-driven' || (minimiser === 'auto' && prefersOnDemand(code, ell)))
    return bytesFor(curve, shared + 4 * q * rows * (width + 2 * q));
  if (minimiser === 'auto' || minimiser === 'order-basis') return bytesFor(curve, shared + 6 * rows * rows * order);
  return bytesFor(curve, shared + symbolsToReduce(minimiser, rows, 2 * width + ((ell - 1) * m) / q + 3 * q));
}

/** The least ℓ with the largest expected radius, among those that fit in memory. */
export function bestEll(code: Code, minimiser: PowerMinimiser): number {
  let best = 1;
  for (let ell = 2; ell === usefulEll(code, ell) && powerBytes(code, ell, minimiser) <= MEMORY_LIMIT; ell++) {
    if (tau(code, ell) > tau(code, best)) best = ell;
  }
  return best;
}
