// A received word inside the workspace, with what every decoder derives from it.

import type { Curve } from '../curve/curve.js';
import type { CurveFunction } from '../curve/ring.js';
import { vanishingIdeal } from '../curve/vanishing.js';
import type { Vector, Word } from '../field/workspace.js';
import { type Basis, leastRow, type Progress } from '../matrix/weights.js';
import { rowRange, trimmed } from '../poly/poly-matrix.js';
import type { Code } from './code.js';

export interface Reception {
  readonly code: Code;
  /** The received symbols, with zeros at the erased positions. */
  readonly symbols: Word;
  readonly values: Vector;
  /** The paper's R: the function that takes those values. */
  readonly interpolant: CurveFunction;
  /** Ascending. */
  readonly erasures: readonly number[];
  /** The functions that vanish at the erasures. Every locator is one of them. */
  readonly ideal: Basis;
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

export function receive(code: Code, symbols: Word, erasures: readonly number[], progress?: Progress): Reception {
  const values = code.space.load(symbols);
  const interpolant = code.curve.interpolate(values);
  return { code, symbols, values, interpolant, erasures, ideal: vanishingIdeal(code.curve, erasures), progress };
}

/** The function of least pole order in a basis whose weights are pole orders plus `offset`. */
export function leastFunction({ space, q }: Curve, { matrix, leads }: Basis, offset = 0): Locator {
  const row = leastRow(leads, q);
  const f = trimmed(space, rowRange(matrix, row));
  return { function: f, order: leads[row].weight - offset };
}

/**
 * Whether no two codewords agree outside the zeros of `ideal`. By duality, the least pole order of a function that
 * vanishes at all other points is n + q² − 1 less the greatest order in the basis.
 */
export function determinesCodeword({ curve: { n, q }, m }: Code, { leads }: Basis): boolean {
  return leads.every(({ weight }) => n + q * q - 1 - weight > m);
}

/** `values` as a codeword, if it is one. */
export function asCodeword(code: Code, values: Vector): Found | undefined {
  const f = code.curve.interpolate(values);
  return code.contains(f) ? { codeword: code.space.read(values, code.curve.n), function: f } : undefined;
}

/** The unerased positions at which a codeword differs from the received word. */
export function errorPositions({ symbols, erasures }: Reception, { codeword }: Found): number[] {
  const positions = [];
  for (let position = 0, next = 0; next <= erasures.length; position++, next++) {
    const end = next < erasures.length ? erasures[next] : symbols.length;
    for (; position < end; position++) if (codeword[position] !== symbols[position]) positions.push(position);
  }
  return positions;
}
