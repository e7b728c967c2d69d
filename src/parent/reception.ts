// A received word inside the workspace, with what every decoder derives from it.

import type { Curve } from '../curve/curve.js';
import type { CurveFunction } from '../curve/free-module.js';
import type { Tail } from '../curve/tail.js';
import { tailOf } from '../curve/tail.js';
import type { Vector } from '../field/kernels.js';
import type { Basis, Progress } from '../matrix/weights.js';
import { leastRow } from '../matrix/weights.js';
import { addMatrix, asRow, degreeRange, keepOnly, rowRange, trimmed } from '../poly/poly-matrix.js';
import type { CurveCode } from './curve-code.js';

/** Values at the points, with their interpolant or, where that costs less, only its tail above pole order m. */
export interface Expansion {
  readonly values: Vector;
  /** The paper's R (Lemma 6). */
  readonly interpolant?: CurveFunction;
  readonly tail?: Tail;
}

/** Its values are those of the received symbols, with zeros at the erased positions. */
export interface Received extends Expansion {
  readonly code: CurveCode;
  /** Ascending. */
  readonly erasures: readonly number[];
  readonly progress: Progress | undefined;
}

/** A received word with the ideal of its known zeros, which can cost more than all else. */
export interface Reception extends Received {
  /** The functions of the ring that vanish at the known zeros: the erasures and the missing zeros. Every locator is one. */
  readonly ideal: Basis;
  /** The number of known zeros. */
  readonly knownZeros: number;
}

/** The paper's Λ (Definition 22): a function that vanishes at every error and known zero, if decoding is on the right track. */
export interface Locator {
  readonly function: CurveFunction;
  readonly order: number;
}

/** A codeword as the curve has it, with its function if the way to it gave that. */
export interface Found {
  readonly codeword: Vector;
  readonly function?: CurveFunction;
}

export function expand({ curve, m, holes }: CurveCode, values: Vector): Expansion {
  const tail = holes.length === 0 ? curve.tailOfValues?.(values, curve.module.lowestDegree(m)) : undefined;
  return tail ? { values, tail } : { values, interpolant: curve.interpolate(values) };
}

export function interpolantOf({ curve }: CurveCode, { values, interpolant }: Expansion): CurveFunction {
  return interpolant ?? curve.interpolate(values);
}

/** The part of a word's tail that holds all its terms above pole order `floor`. It may be a view. */
export function tailAbove(code: CurveCode, word: Expansion, floor: number): Tail {
  const { curve } = code;
  const low = curve.module.lowestDegree(floor);
  if (word.tail && word.tail.low <= low) return { row: degreeRange(word.tail.row, low - word.tail.low, Infinity), low };
  return tailOf(curve.space, curve.modulus(), interpolantOf(code, word), low);
}

export function isCodeword(code: CurveCode, { interpolant, tail }: Expansion): boolean {
  if (interpolant) return code.contains(interpolant);
  const { module, rank } = code.curve;
  const { row, low } = tail as Tail;
  const order = module.poleOrder(row);
  return order < 0 || order + rank * low <= code.m;
}

export function receiveValues(
  code: CurveCode,
  values: Vector,
  erasures: readonly number[],
  progress?: Progress,
): Received {
  const { interpolant, tail } = expand(code, values);
  return { code, values, interpolant, tail, erasures, progress };
}

/** Words with the same erasures can share their `ideal`. */
export function withIdeal(
  word: Received,
  ideal = (word as Partial<Reception>).ideal ?? word.code.curve.knownZerosIdeal(word.erasures),
): Reception {
  const { code, values, interpolant, tail, erasures, progress } = word;
  const knownZeros = code.curve.modulusOrder - code.curve.n + erasures.length;
  return { code, values, interpolant, tail, erasures, progress, ideal, knownZeros };
}

export function receive(
  code: CurveCode,
  values: Vector,
  erasures: readonly number[],
  progress?: Progress,
  ideal?: Basis,
): Reception {
  return withIdeal(receiveValues(code, values, erasures, progress), ideal);
}

/** The function of least pole order in a basis whose weights are pole orders plus `offset`. It is a view. */
export function leastFunction({ space, rank }: Curve, { matrix, leads }: Basis, offset = 0): Locator {
  const row = leastRow(leads, rank);
  return { function: trimmed(space, rowRange(matrix, row)), order: leads[row].weight - offset };
}

/** `values` as a codeword, or undefined if they are none. */
export function asCodeword(code: CurveCode, values: Vector): Found | undefined {
  const { curve, isSystematic } = code;
  // Unless the code is systematic, its message takes the interpolant anyway.
  const word = isSystematic ? expand(code, values) : { values, interpolant: curve.interpolate(values) };
  return isCodeword(code, word) ? { codeword: values, function: word.interpolant } : undefined;
}

/**
 * The received word less some errors, or undefined if that is no codeword. If the word has only its tail and the message
 * needs no function, the errors are checked against that tail, which costs little when they are few.
 */
export function lessErrors({ code, values, tail }: Received, errors: Vector): Found | undefined {
  const { curve, space } = code;
  const minusOne = curve.field.neg(1);
  const corrected = space.clone(values, curve.n);
  space.ops.addScaled(corrected, errors, minusOne, curve.n);
  if (!tail || !code.isSystematic) return asCodeword(code, corrected);
  const rest = expand(code, errors);
  addMatrix(space, (rest.tail as Tail).row, tail.row, minusOne);
  return isCodeword(code, rest) ? { codeword: corrected } : undefined;
}

/** The unerased positions at which a codeword differs from the received word. */
export function errorPositions({ code, values, erasures }: Received, { codeword }: Found): number[] {
  const positions = code.space.differences(codeword, values, code.curve.n);
  if (erasures.length === 0) return positions;
  let next = 0;
  return positions.filter((position) => {
    while (next < erasures.length && erasures[next] < position) next++;
    return next === erasures.length || erasures[next] !== position;
  });
}

/** Returns what `find` does, and frees all that it allocated except that codeword and its function. */
export function keepFound(reception: Reception, find: (reception: Reception) => Found | undefined): Found | undefined {
  const { space, n, rank } = reception.code.curve;
  const mark = space.mark();
  const found = find(reception);
  if (!found) {
    space.release(mark);
    return undefined;
  }
  const length = found.function?.length ?? 0;
  const both = space.reserve(n + rank * length);
  space.ops.copy(both, found.codeword, n);
  if (found.function) space.ops.copy(both + n, found.function.at, rank * length);
  const { at } = keepOnly(space, mark, asRow(both, n + rank * length));
  return { codeword: at, function: found.function && asRow(at + n, length, rank) };
}

/** A codeword for each word, or undefined as soon as one has none. */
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
export function asItIs(reception: Received): Found | undefined {
  const { code, values, interpolant, erasures } = reception;
  return erasures.length === 0 && isCodeword(code, reception) ? { codeword: values, function: interpolant } : undefined;
}
