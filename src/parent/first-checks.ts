// The parity checks that the first monomials of the dual code give. By the order bound, a few more of them than there are
// unknown symbols determine those as a rule.

import { oncePer } from '../cache.js';
import type { Curve } from '../curve/curve.js';
import type { Rows } from '../field/elimination.js';
import type { Vector } from '../field/kernels.js';
import { transposed, zeroRows } from '../field/linear-algebra.js';
import type { Saved } from '../field/workspace.js';
import { range } from '../integers.js';
import { WORDS_BEFORE_CHECK_TABLE } from '../thresholds.js';
import { Arrangement } from './arrangement.js';
import { hasResidueSums, residueDivisors, residueSums } from './checks.js';
import { CurveCode } from './curve-code.js';
import { dualUpTo } from './dual.js';
import type { Received } from './reception.js';

/** The most entries in the table of a code. */
const MAX_TABLE = 2 ** 23;

export interface FirstChecks {
  /** The checks of the word. */
  readonly sums: Vector;
  /** For each of the chosen places, its factors in the checks. */
  readonly factors: Rows;
}

function firstOrders({ module }: Curve, count: number): number[] {
  const orders = [];
  for (let order = 0; orders.length < count; order++) if (module.degreeOf(order) >= 0) orders.push(order);
  return orders;
}

/** A row for each of the first monomials, with its values at some places times `scales`. `basis` has those of the basis. */
function timesPowers(
  curve: Curve,
  count: number,
  xs: Vector,
  length: number,
  basis: (j: number) => Vector,
  scales: Vector,
): Rows {
  const { space, module } = curve;
  const rows = zeroRows(space, count, length);
  const latest = new Array<Vector>(module.rank).fill(0);
  for (let order = 0, at = rows.at; at < rows.at + count * rows.stride; order++) {
    const j = module.columnOf(order);
    if (order < module.orders[j]) continue;
    if (order === module.orders[j]) space.ops.multiplyEach(at, basis(j), scales, length);
    else space.ops.multiplyEach(at, latest[j], xs, length);
    latest[j] = at;
    at += rows.stride;
  }
  return rows;
}

/** A row for each of the module's first monomials, with its values at some places times `scales`. */
export function firstMonomialsAt(curve: Curve, count: number, places: readonly number[], scales: Vector): Rows {
  const { space } = curve;
  const { length } = places;
  const xs = space.reserve(length);
  for (let i = 0; i < length; i++) space.set(xs + i, curve.xAt(places[i]));
  const basis = curve.basisAt(places);
  return timesPowers(curve, count, xs, length, (j) => basis + j * length, scales);
}

/** On whole fibres of a C_ab curve they are residue checks, and their sums are in the word's tail. */
function byResidues(word: Received, count: number, places: readonly number[]): FirstChecks {
  const { code } = word;
  const { curve, space } = code;
  const divisors = residueDivisors(curve);
  const scales = space.reserve(places.length);
  for (let i = 0; i < places.length; i++) space.set(scales + i, curve.field.inv(divisors[places[i]]));
  const factors = transposed(space, firstMonomialsAt(curve, count, places, scales));
  return { factors, sums: space.load(residueSums(code, word, firstOrders(curve, count))) };
}

/** Elsewhere they are tabulated from the dual code. */
class CheckTable {
  /** How often it has been asked for. */
  requests = 0;
  private readonly code: CurveCode;
  private dual: CurveCode | undefined;
  private width = 0;
  /** A row of `width` factors for each place. */
  private table: Saved | undefined;

  constructor(code: CurveCode) {
    this.code = code;
  }

  checksOf({ values }: Received, count: number, places: readonly number[]): FirstChecks {
    const { space, curve } = this.code;
    if (count > this.width) space.scope(() => this.tabulate((count + 15) & ~15));
    const { width } = this;
    const [sums, factors] = [space.allocate(count), zeroRows(space, places.length, count)];
    space.scope(() => {
      const table = space.borrow(this.table as Saved);
      space.addProduct(sums, values, table, width, curve.n, count);
      for (let i = 0; i < places.length; i++)
        space.ops.copy(factors.at + i * factors.stride, table + places[i] * width, count);
    });
    return { sums, factors };
  }

  private tabulate(width: number): void {
    const { space, curve, monomials, m } = this.code;
    const { n } = curve;
    this.dual ??= dualUpTo(new CurveCode(curve, new Arrangement(space), monomials, m), m);
    const { curve: own, arrangement } = this.dual;
    const xs = space.load(range(0, n).map((place) => own.xAt(place)));
    const ones = space.load(space.newWord(n).fill(1));
    const rows = timesPowers(own, width, xs, n, (j) => own.evaluate(own.module.monomial(0, j)), ones);
    for (let row = 0, at = rows.at; row < width; row++, at += rows.stride) space.write(at, arrangement.outward(at, n));
    this.table = space.save(transposed(space, rows).at, n * width);
    this.width = width;
  }
}

const tableOf = oncePer((code: CurveCode) => new CheckTable(code));

/** How many of the first monomials give a check of the code. An improved code has further checks. */
export function countFirstChecks({ curve, m }: CurveCode): number {
  return curve.n - curve.footprint.countUpTo(m);
}

/**
 * Whether `firstChecks` may be asked for `count` checks. Residue checks always may. Other checks need a table, which must fit
 * its limit, and which is built only once enough words have wanted it to repay its cost, or with `atOnce` for the first word.
 */
export function offersFirstChecks(code: CurveCode, count: number, atOnce: boolean): boolean {
  if (hasResidueSums(code.curve)) return true;
  return (count + 15) * code.curve.n <= MAX_TABLE && (atOnce || ++tableOf(code).requests > WORDS_BEFORE_CHECK_TABLE);
}

export function firstChecks(word: Received, count: number, places: readonly number[]): FirstChecks {
  return hasResidueSums(word.code.curve)
    ? byResidues(word, count, places)
    : tableOf(word.code).checksOf(word, count, places);
}
