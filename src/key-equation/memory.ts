// The memory that the key equations need, and the default ℓ, which it limits.

import { MEMORY_LIMIT } from '../field/workspace.js';
import { choose } from '../integers.js';
import type { PowerMinimiser } from '../matrix/minimisers.js';
import type { CurveCode } from '../parent/curve-code.js';
import { bytesFor, symbolsToReduce } from '../parent/memory.js';
import type { Shape } from './proven-radii.js';
import { publishedRadius, usefulEll } from './proven-radii.js';
import { solvesOnDemand } from './route.js';

/** A bound on the bytes that one decode takes. The factors count the copies that are alive at once; a test compares them with the peak. */
export function powerBytes(code: CurveCode, shape: Shape, minimiser: PowerMinimiser): number {
  const { curve, m } = code;
  const { rank, n, width, modulusOrder, genus, ring } = curve;
  const { depth, s } = shape;
  const ell = usefulEll(code, shape);
  const equations = choose(depth + ell, ell) - 1;
  const unknowns = choose(depth + s - 1, s - 1);
  const rows = rank * (unknowns + equations);
  const reach = ring.reach;
  // The order of the order basis, in powers of x.
  const order = Math.max(0, s * modulusOrder - m + (s - 1) * 2 * genus) / rank + 2 * reach;
  // Erasures add an interpolant basis of A rows, and votes a product with the syndromes.
  const shared =
    ((depth * 8 + equations * unknowns * 2 * s) * (n + modulusOrder)) / 2 +
    (rank * unknowns) ** 2 * (8 * order + 8 * Math.min(order, s * width));
  if (minimiser === 'demand-driven' || (minimiser === 'auto' && solvesOnDemand(code, equations)))
    return bytesFor(curve, shared + 4 * rank * unknowns * rows * s * (width + 2 * reach));
  if (minimiser === 'auto' || minimiser === 'order-basis') return bytesFor(curve, shared + 6 * rows * rows * order);
  return bytesFor(
    curve,
    shared + symbolsToReduce(minimiser, rows, 2 * s * width + ((ell - 1) * m) / rank + 3 * s * reach),
  );
}

/** The least ℓ with the largest τ, among those that fit in memory. */
export function bestEll(code: CurveCode, s: number, minimiser: PowerMinimiser): number {
  let best = { depth: 1, s, ell: s };
  for (let ell = s + 1; ell === usefulEll(code, { s, ell }); ell++) {
    const shape = { depth: 1, s, ell };
    if (powerBytes(code, shape, minimiser) > MEMORY_LIMIT) break;
    if (publishedRadius(code, shape) > publishedRadius(code, best)) best = shape;
  }
  return best.ell;
}

/**
 * A bound on the bytes that unique decoding needs. On whole fibres it counts matrices of the size of the syndromes', which is
 * A × A: one for the syndromes, two for the relations, four for the order basis, and up to five, as measured, for the
 * transforms of its largest product, which takes fewer rows at a time when memory is short. That is 12, and one is spare.
 */
export function uniqueBytes(code: CurveCode): number {
  const { curve, m } = code;
  const { rank, modulusOrder, ring } = curve;
  const syndromes = rank * (Math.max(0, modulusOrder - m) + 2 * rank * ring.reach);
  const anyWord = powerBytes(code, { depth: 1, s: 1, ell: 1 }, 'auto');
  return solvesOnDemand(code, 1) || !curve.whole ? anyWord : Math.min(anyWord, bytesFor(curve, 13 * syndromes));
}
