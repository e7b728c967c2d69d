// A received word inside the workspace, with what every decoder derives from it.

import type { Curve } from '../curve/curve.js';
import type { CurveFunction } from '../curve/ring.js';
import type { Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import { type Basis, leastRow, type Progress } from '../matrix/weights.js';
import { keepOnly, resized, rowRange, trimmed } from '../poly/poly-matrix.js';
import type { Code } from './code.js';

export interface Reception {
  readonly code: Code;
  /** The received symbols as the curve has them, with zeros at the erased positions. */
  readonly symbols: Word;
  readonly values: Vector;
  /** The paper's R: the function that takes those values. */
  readonly interpolant: CurveFunction;
  /** Ascending. */
  readonly erasures: readonly number[];
  /** The functions that vanish at the erasures, and at the zeros of G that are no points. Every locator is one. */
  readonly ideal: Basis;
  /** The number of those zeros. */
  readonly knownZeros: number;
  readonly progress: Progress | undefined;
}

/** A function that vanishes at every error and erasure, if decoding is on the right track. */
export interface Locator {
  readonly function: CurveFunction;
  readonly order: number;
}

/** A codeword, with its function. */
export interface Found {
  readonly codeword: Word;
  readonly function: CurveFunction;
}

/** Words with the same erasures can share their `ideal`. */
export function receive(
  code: Code,
  symbols: Word,
  erasures: readonly number[],
  progress?: Progress,
  ideal = code.curve.knownZerosIdeal(erasures),
): Reception {
  const { curve, space } = code;
  const values = space.load(symbols);
  const knownZeros = curve.modulusOrder - curve.n + erasures.length;
  return { code, symbols, values, interpolant: curve.interpolate(values), erasures, ideal, knownZeros, progress };
}

/** The function of least pole order in a basis whose weights are pole orders plus `offset`. */
export function leastFunction({ space, rank }: Curve, { matrix, leads }: Basis, offset = 0): Locator {
  const row = leastRow(leads, rank);
  return { function: trimmed(space, rowRange(matrix, row)), order: leads[row].weight - offset };
}

/**
 * Whether no two codewords agree outside the zeros of `ideal`. By duality, its leads mirror those of the functions
 * that vanish at all other points, and none of these may be a monomial of the message.
 */
export function determinesCodeword({ curve: { modulusOrder, ring }, monomials }: Code, { leads }: Basis): boolean {
  return leads.every(({ weight }) => !monomials.has(modulusOrder + ring.orders[ring.rank - 1] - weight));
}

/** `values` as a codeword, if it is one. */
export function asCodeword(code: Code, values: Vector): Found | undefined {
  const f = code.curve.interpolate(values);
  return code.contains(f) ? { codeword: code.space.read(values, code.curve.n), function: f } : undefined;
}

/** The unerased positions at which a codeword differs from the received word. */
export function errorPositions({ code, symbols, erasures }: Reception, { codeword }: Found): number[] {
  const positions = code.space.differences(codeword, symbols);
  if (erasures.length === 0) return positions;
  let next = 0;
  return positions.filter((position) => {
    while (next < erasures.length && erasures[next] < position) next++;
    return next === erasures.length || erasures[next] !== position;
  });
}

/** Returns what `find` does, and frees all that it allocated except the function of that codeword. */
export function keepFound(reception: Reception, find: (reception: Reception) => Found | undefined): Found | undefined {
  const { space } = reception.code;
  const mark = space.mark();
  const found = find(reception);
  if (!found) {
    space.release(mark);
    return undefined;
  }
  return {
    codeword: found.codeword,
    function: keepOnly(space, mark, resized(space, found.function, found.function.length)),
  };
}

/** A codeword for each word, or nothing as soon as one has none. */
export function allOf(
  receptions: readonly Reception[],
  find: (reception: Reception) => Found | undefined,
): Found[] | undefined {
  const all = [];
  for (const reception of receptions) {
    const found = keepFound(reception, find);
    if (!found) return undefined;
    all.push(found);
  }
  return all;
}

/** The received word, if it is a codeword and has no erasures. */
export function asItIs({ code, symbols, interpolant, erasures }: Reception): Found | undefined {
  return erasures.length === 0 && code.contains(interpolant) ? { codeword: symbols, function: interpolant } : undefined;
}
