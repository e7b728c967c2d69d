// Error values from a small linear system, whose equations are the first few parity checks of the corrected word.
//
// If Λ·f reaches the pole order of G by a little, the quotient of Λ·R by G is Ω + h, where h, the quotient of Λ·f by G, has
// only a few terms: the hidden terms. They, and the errors at multiple zeros of Λ, are what Forney's formula leaves unknown.
// The zeros of Λ may not tell the hidden terms apart: where the distance is far below the genus they are too few, and for a lone
// error they are one fibre. Then the errors at the zeros that Λ shares with the next solution are the unknowns, and neither Ω
// nor Λ′ is needed. A few erasures without errors are that case too.

import { firstDependency } from '../field/dependency.js';
import type { Rows } from '../field/elimination.js';
import { zeroRows } from '../field/linear-algebra.js';
import { range } from '../integers.js';
import type { CurveCode } from '../parent/curve-code.js';
import { countFirstChecks, firstChecks, firstMonomialsAt, offersFirstChecks } from '../parent/first-checks.js';
import type { Found, Received } from '../parent/reception.js';
import { lessErrors } from '../parent/reception.js';
import type { Solutions } from './least-solution.js';
import { isForcingTables, note, solvesHiddenTerms } from './route.js';
import { evaluatorOf } from './values.js';
import type { Located } from './zeros.js';
import { sharedZeros } from './zeros.js';

/** With this many more checks than unknowns, the system is rarely singular. */
const SPARE_CHECKS = 2;

const checksFor = (code: CurveCode, unknowns: number): number =>
  Math.min(unknowns + SPARE_CHECKS, countFirstChecks(code));

function canSolve(code: CurveCode, unknowns: number): boolean {
  const count = checksFor(code, unknowns);
  return count >= Math.max(1, unknowns) && offersFirstChecks(code, count, isForcingTables());
}

/**
 * Seeks errors at some places. They are the last of the `patterns`, plus any combination of the others, plus any values at
 * the places with the indices `free`. Returns the codeword that they leave, or undefined if the checks do not single one out.
 */
function solveForErrors(
  word: Received,
  places: readonly number[],
  free: readonly number[],
  patterns?: Rows,
): Found | undefined {
  const { code } = word;
  const { space, curve } = code;
  const unknowns = free.length + (patterns ? patterns.rows - 1 : 0);
  const count = checksFor(code, unknowns);
  // Each unknown has a row with its share of the checks. The last row has that of the known errors, less the word's checks.
  const { factors, sums } = firstChecks(word, count, places);
  const system = zeroRows(space, unknowns + 1, count);
  const rowAt = (row: number): number => system.at + row * system.stride;
  for (let row = 0; row < free.length; row++)
    space.ops.copy(rowAt(row), factors.at + free[row] * factors.stride, count);
  if (patterns)
    space.products.add(
      rowAt(free.length),
      system.stride,
      patterns.at,
      patterns.stride,
      factors.at,
      factors.stride,
      patterns.rows,
      places.length,
      count,
    );
  space.ops.addScaled(rowAt(unknowns), sums, curve.field.neg(1), count);
  const solution = space.allocate(unknowns + 1);
  if (firstDependency(space, system, solution) !== unknowns) return undefined;

  const [values, errors] = [space.allocate(places.length), space.allocate(curve.n)];
  for (let row = 0; row < free.length; row++) space.set(values + free[row], space.get(solution + row));
  if (patterns)
    space.addProduct(values, solution + free.length, patterns.at, patterns.stride, patterns.rows, places.length);
  for (let i = 0; i < places.length; i++) space.set(errors + places[i], space.get(values + i));
  return lessErrors(word, errors);
}

/** A codeword that differs from the word only at some places. Returns undefined if none is found. */
export function solveAtPlaces(word: Received, places: readonly number[]): Found | undefined {
  return canSolve(word.code, places.length) ? solveForErrors(word, places, range(0, places.length)) : undefined;
}

/** Forney's formula G′·(Ω + h) / Λ′ at the simple zeros: a row for each hidden term, and then one for the rest. */
function forneyPatterns(word: Received, locator: Located, slopes: readonly number[], hidden: number): Rows {
  const { curve, space } = word.code;
  const { zeros } = locator;
  const tops = curve.vanishingSlopes();
  const scales = space.load(zeros.map((zero, i) => (slopes[i] === 0 ? 0 : curve.field.div(tops[zero], slopes[i]))));
  const patterns = zeroRows(space, hidden + 1, zeros.length);
  space.scope(() => {
    space.ops.copy(patterns.at, firstMonomialsAt(curve, hidden, zeros, scales).at, hidden * patterns.stride);
    const known = space.load(curve.evaluateAt(evaluatorOf(word.code, word, locator), zeros));
    space.ops.multiplyEach(patterns.at + hidden * patterns.stride, known, scales, zeros.length);
  });
  return patterns;
}

/** The codeword that Forney's formula gives once the hidden terms are solved for, or undefined if the checks do not determine them. */
function solveByForney(word: Received, locator: Located, pays: (unknowns: number) => boolean): Found | undefined {
  const { code } = word;
  const { curve, m } = code;
  const hidden = curve.module.countMonomials(locator.order + m - curve.modulusOrder);
  if (hidden >= locator.zeros.length || !pays(hidden) || !canSolve(code, hidden)) return undefined;
  const slopes = curve.slopesAt(locator.function, locator.zeros);
  const multiple = range(0, slopes.length).filter((i) => slopes[i] === 0);
  if (multiple.length > 0 && !(pays(hidden + multiple.length) && canSolve(code, hidden + multiple.length)))
    return undefined;
  return solveForErrors(word, locator.zeros, multiple, forneyPatterns(word, locator, slopes, hidden));
}

/** A codeword that differs from the word only at zeros of Λ. Returns undefined if none is found, or if votes would cost less. */
export function solveHiddenTerms(word: Received, locator: Located, solutions: Solutions): Found | undefined {
  const { code } = word;
  const pays = (unknowns: number): boolean => solvesHiddenTerms(code, unknowns, locator.order);
  note('finish', 'forney');
  const mark = code.space.mark();
  const found = solveByForney(word, locator, pays);
  if (found) return found;
  code.space.release(mark);
  // Of the zeros of Λ, at most g are no errors.
  if (!pays(Math.max(0, locator.zeros.length - code.curve.genus))) return undefined;
  const [zeros = locator.zeros] = sharedZeros(code, solutions, locator.zeros);
  return pays(zeros.length) ? solveAtPlaces(word, zeros) : undefined;
}
