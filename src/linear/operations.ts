// New codes from old ones. Each operation has two parts: its matrix, by elimination, and what knowledge.ts says of the result.

import { checkPositions } from '../arguments.js';
import { once } from '../cache.js';
import type { Word } from '../field/field.js';
import { rowReduce, rowsFrom, transposed, zeroRows } from '../field/linear-algebra.js';
import { otherPositions, range } from '../integers.js';
import { containsMonomials } from '../parent/comparison.js';
import type { CurveCode } from '../parent/curve-code.js';
import type { Combine } from '../parent/divisors.js';
import { maximumOfDivisors, sumOfDivisors } from '../parent/divisors.js';
import { conjugated } from './duals.js';
import { EchelonChecks } from './echelon-checks.js';
import { liesInParent } from './inclusion.js';
import type { Knowledge } from './knowledge.js';
import { betterOf, ofCombined, ofPunctured, ofShortened, ofSubcode, UNKNOWN, withinLimits } from './knowledge.js';
import { checkElimination, generatorMatrix, parityCheckMatrix, unitWord } from './matrices.js';
import { modulusNumber } from './modulus.js';
import type { Structure } from './structure.js';
import { byMatrix, systematicOnCurve } from './structure.js';

/** Refuses two codes whose words cannot be compared. */
export function checkAlike(code: Structure, other: Structure, name: string): void {
  const [ours, theirs] = [code.alphabet.field, other.alphabet.field];
  if (ours.size !== theirs.size)
    throw new RangeError(`${name} is over GF(${theirs.size}), but this code is over GF(${ours.size})`);
  if (ours.degree > 1 && modulusNumber(ours) !== modulusNumber(theirs))
    throw new RangeError(
      `${name} is over GF(${ours.size}) on the modulus ${modulusNumber(theirs)}, but this code is on ${modulusNumber(ours)}`,
    );
  if (code.n !== other.n) throw new RangeError(`${name} has length ${other.n}, but this code has length ${code.n}`);
}

/** A longer word takes seconds to encode. */
const MAX_SAMPLED_LENGTH = 2 ** 21;

/** The parameters settle it for two one-point codes at the same points, and one codeword that is outside does so for most others. */
export function contains(code: Structure, other: Structure): boolean {
  const { alphabet, n, k, encoder } = other;
  if (k > code.k || k === 0 || code.k === n) return k <= code.k;
  const areOnCurves = code.known.kind === 'curve' && other.known.kind === 'curve';
  const settled = areOnCurves
    ? containsMonomials(code.known.parent as CurveCode, other.known.parent as CurveCode)
    : undefined;
  if (settled !== undefined) return settled;
  const isInside = (message: Word): boolean => !code.checks.apply(encoder.encode(message)).some(Boolean);
  const mixed = alphabet.newWord(k).map((_, i) => (Math.imul(i + 1, 0x9e3779b1) >>> 12) % alphabet.field.size);
  if (n <= MAX_SAMPLED_LENGTH && !isInside(mixed)) return false;
  checkElimination('this comparison', k, n);
  return range(0, k).every((row) => isInside(unitWord(other, k, row)));
}

/** A product or a sum, in the code of a combination of the two divisors, if its rows show that it lies there. */
function inCombined(
  matrix: EchelonChecks,
  code: Structure,
  other: Structure,
  combine: Combine,
  carried?: () => Knowledge,
): Structure {
  const known = withinLimits(() => ofCombined(code.known, other.known, code.n, combine));
  const isTrue = known.parent && liesInParent({ alphabet: code.alphabet, known }, matrix.generator());
  return byMatrix(matrix, isTrue ? known : UNKNOWN, carried);
}

export function sumOf(code: Structure, other: Structure): Structure {
  checkElimination('this sum', code.k + other.k, code.n);
  const matrix = EchelonChecks.spannedBy(code.alphabet, code.n, [code, other].flatMap(generatorMatrix));
  return inCombined(matrix, code, other, maximumOfDivisors, () =>
    ofSubcode(betterOf(code.knownOfDual(), other.knownOfDual())),
  );
}

/** The codewords that are orthogonal to `count` rows as well. It takes the code's generator or its checks, whichever are fewer. */
function orthogonalPart(code: Structure, subject: string, count: number, rowsOf: () => Word[]): EchelonChecks {
  const { alphabet: space, n, k } = code;
  if (2 * k > n) {
    checkElimination(subject, n - k + count, n);
    return EchelonChecks.orthogonalTo(space, n, [...parityCheckMatrix(code), ...rowsOf()]);
  }
  checkElimination(subject, Math.max(k, count), n);
  return space.scope(() => {
    // Each codeword has its products with the rows before it. Those whose products are cleared span the result.
    const both = zeroRows(space, k, count + n);
    for (const [row, word] of generatorMatrix(code).entries()) space.write(both.at + row * both.stride + count, word);
    space.scope(() => {
      const { at, stride } = transposed(space, rowsFrom(space, rowsOf(), n));
      if (k > 0 && count > 0)
        space.products.add(both.at, both.stride, both.at + count, both.stride, at, stride, k, n, count);
    });
    const rank = rowReduce(space, both, count).length;
    return EchelonChecks.ofGenerator(space, {
      at: both.at + rank * both.stride + count,
      rows: k - rank,
      length: n,
      stride: both.stride,
    });
  });
}

export function intersectionOf(code: Structure, other: Structure): Structure {
  const [small, large] = code.k <= other.k ? [code, other] : [other, code];
  const matrix = orthogonalPart(small, 'this intersection', large.n - large.k, () => parityCheckMatrix(large));
  return byMatrix(matrix, ofSubcode(betterOf(code.known, other.known)));
}

/** The Hermitian hull is given the conjugate of each element. */
export function hullOf(code: Structure, conjugates?: readonly number[]): Structure {
  const rowsOf = (): Word[] =>
    generatorMatrix(code).map((row) => (conjugates ? row.map((symbol) => conjugates[symbol]) : row));
  const matrix = orthogonalPart(code, 'this hull', code.k, rowsOf);
  return byMatrix(matrix, ofSubcode(betterOf(code.known, conjugated(code, code.knownOfDual(), conjugates))));
}

const MAX_PRODUCT_STEPS = 2 ** 40;

/** The products are added to the basis so far in batches, until they end or span everything. */
export function productOf(code: Structure, other: Structure): Structure {
  const { alphabet: space, n } = code;
  const count = code === other ? (code.k * (code.k + 1)) / 2 : code.k * other.k;
  if (count * n * Math.min(count, n) > MAX_PRODUCT_STEPS)
    throw new RangeError(
      `this product has r = ${count} products of n = ${n} symbols; the limit is r·n·min(r, n) ≤ 2^40`,
    );
  const room = Math.min(count, 3 * n);
  checkElimination('this product', Math.min(count, n), n);
  const matrix = space.scope(() => {
    const [left, right] = [code, other].map((factor) => rowsFrom(space, generatorMatrix(factor), n));
    const span = zeroRows(space, room, n);
    let [rows, rank] = [0, 0];
    for (let i = 0; i < left.rows && rank < n; i++) {
      for (let j = code === other ? i : 0; j < right.rows && rank < n; j++) {
        if (rows === room) rows = rank = rowReduce(space, span).length;
        space.ops.multiplyEach(
          span.at + rows++ * span.stride,
          left.at + i * left.stride,
          right.at + j * right.stride,
          n,
        );
      }
    }
    return EchelonChecks.ofGenerator(space, { ...span, rows });
  });
  return inCombined(matrix, code, other, sumOfDivisors);
}

function keptPositions({ n }: Structure, removed: unknown): number[] {
  const kept = otherPositions(n, checkPositions('positions', removed, n));
  if (kept.length === 0) throw new RangeError(`positions has all ${n} positions, but a code needs at least one`);
  return kept;
}

const columnsOf = ({ alphabet }: Structure, rows: Word[], kept: readonly number[]): Word[] =>
  rows.map((row) => alphabet.newWord(kept.length).map((_, i) => row[kept[i]]));

/**
 * A shortened or a punctured code, whose dual is known as the other operation leaves the dual. Nothing is added to that, since a
 * parent would take the place of a search that may prove more.
 */
function onFewerPositions(matrix: EchelonChecks, known: Knowledge, ofItsDual: () => Knowledge): Structure {
  const code = byMatrix(matrix, known, ofItsDual);
  return known.pivot ? code : { ...code, knownOfDual: once(() => withinLimits(ofItsDual)) };
}

export function shortenedOf(code: Structure, removed: unknown): Structure {
  const { alphabet, n, k } = code;
  const kept = keptPositions(code, removed);
  checkElimination('this shortened code', n - k, n);
  const matrix = EchelonChecks.orthogonalTo(alphabet, kept.length, columnsOf(code, parityCheckMatrix(code), kept));
  return onFewerPositions(matrix, ofShortened(code.known, n, kept), () => ofPunctured(code.knownOfDual(), n, kept));
}

export function puncturedOf(code: Structure, removed: unknown): Structure {
  const { alphabet, n, k } = code;
  const kept = keptPositions(code, removed);
  const known = ofPunctured(code.known, n, kept);
  if (known.kind === 'curve') return systematicOnCurve(known.parent);
  checkElimination('this punctured code', k, n);
  const matrix = EchelonChecks.spannedBy(alphabet, kept.length, columnsOf(code, generatorMatrix(code), kept));
  return onFewerPositions(matrix, known, () => ofShortened(code.knownOfDual(), n, kept));
}
