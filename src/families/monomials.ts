// A one-point code that is spanned by chosen monomials xⁱyʲ. The decoders need a set of monomials that holds xⁱ⁻¹yʲ whenever it holds
// xⁱyʲ, so the parent is spanned by the least such set that contains the chosen ones. Its order bound is the same, because for each j
// the monomial with the greatest i has the least bound.

import { checkArrayLike, checkInteger } from '../arguments.js';
import type { Curve } from '../curve/curve.js';
import { Staircase } from '../curve/staircase.js';
import { EchelonChecks } from '../linear/echelon-checks.js';
import { checkElimination, generatorMatrix } from '../linear/matrices.js';
import type { Encoder, Structure } from '../linear/structure.js';
import { byMatrix, onCurve, systematicOnCurve } from '../linear/structure.js';
import type { Arrangement } from '../parent/arrangement.js';
import { CurveCode } from '../parent/curve-code.js';
import { dualUpTo } from '../parent/dual.js';

/** The pole orders, ascending. */
export function checkMonomials({ footprint, ring, rank, n }: Curve, monomials: unknown): number[] {
  const given = checkArrayLike<ArrayLike<number>>('monomials', monomials);
  checkInteger('the number of monomials', given.length, 1, n);
  const orders = new Set<number>();
  for (let at = 0; at < given.length; at++) {
    const name = `monomials[${at}]`;
    const pair = checkArrayLike(name, given[at], 2);
    const [i, j] = [
      checkInteger(`${name}[0]`, pair[0], 0),
      checkInteger(`${name}[1], the exponent of y,`, pair[1], 0, rank - 1),
    ];
    if (i >= footprint.lengths[j])
      throw new RangeError(
        `${name} = [${i}, ${j}] is, at these points, a combination of monomials of lower pole order`,
      );
    if (orders.size === orders.add(rank * i + ring.orders[j]).size)
      throw new RangeError(`monomials must be distinct, but [${i}, ${j}] is repeated at ${name}`);
  }
  return [...orders].sort((a, b) => a - b);
}

export function withMonomials(
  curve: Curve,
  arrangement: Arrangement,
  monomials: unknown,
  systematic: boolean,
): Structure {
  const { ring, space, n } = curve;
  const orders = checkMonomials(curve, monomials);
  const lengths = ring.orders.map(() => 0);
  for (const order of orders) lengths[ring.columnOf(order)] = ring.degreeOf(order) + 1;
  const closure = new Staircase(ring, lengths);
  const parent = new CurveCode(curve, arrangement, closure, closure.top);
  const k = orders.length;
  if (k === parent.k) return systematic ? systematicOnCurve(parent) : onCurve(parent);
  checkElimination('a code of monomials with gaps between them', k, n);
  const indices = orders.map((order) => closure.countUpTo(order) - 1);
  const encoder: Encoder = {
    encode(message) {
      const coefficients = space.newWord(parent.k);
      for (const [i, index] of indices.entries()) coefficients[index] = message[i];
      return parent.encode(coefficients);
    },
    messageOf(codeword, known) {
      const coefficients = parent.messageOf(codeword, known);
      return space.newWord(k).map((_, i) => coefficients[indices[i]]);
    },
  };
  const matrix = EchelonChecks.spannedBy(space, n, generatorMatrix({ ...onCurve(parent), k, encoder }));
  // The code has every function up to this pole order, so its dual lies in the dual of those.
  const completeUpTo =
    curve.footprint.orderAt(orders.filter((order, i) => curve.footprint.countUpTo(order) === i + 1).length) - 1;
  const code = byMatrix(matrix, { kind: 'inside', parent }, () => ({
    kind: 'inside',
    parent: dualUpTo(parent, completeUpTo),
  }));
  return systematic ? code : { ...code, encoder };
}
