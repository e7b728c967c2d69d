// Decoding when every wrong position is known. Every function of their ideal is then a locator, so the top terms of the
// message's function can be read off, one by one, from whichever product G does not hide.

import { CabRing } from '../curve/cab-ring.js';
import type { Curve } from '../curve/curve.js';
import { vanishingIdeal } from '../curve/vanishing.js';
import { range } from '../integers.js';
import { divide } from '../matrix/division.js';
import type { Basis, Lead } from '../matrix/weights.js';
import type { CurveCode } from '../parent/curve-code.js';
import type { Found, Reception } from '../parent/reception.js';
import { allOf, asCodeword, errorPositions, interpolantOf, leastFunction } from '../parent/reception.js';
import type { Receptions } from './equations.js';
import { LeadingTerms, productReader, writeWindow } from './leading-terms.js';

/** A function of the ideal whose product with the monomial of this pole order leads below x^width, where G hides nothing. */
function witnessFor({ module, width }: Curve, { leads }: Basis, order: number): Lead | undefined {
  return leads.find(({ weight }) => module.degreeOf(weight + order) < width);
}

/** Whether every monomial of the message has a witness. In each column, the witness of the last serves them all. */
function canReadOff({ curve, monomials }: CurveCode, ideal: Basis): boolean {
  return monomials.ends.every((end, j) => monomials.lengths[j] === 0 || witnessFor(curve, ideal, end - curve.rank));
}

/**
 * The functions of the module that vanish outside `positions`, unless a codeword is among them. On a C_ab curve, by duality,
 * a monomial without a witness is the lead of such a codeword, so nothing is computed.
 */
function vanishingElsewhere({ curve, monomials }: CurveCode, positions: readonly number[]): Basis | undefined {
  if (curve.module instanceof CabRing) return undefined;
  const erased = new Set(positions);
  const basis = vanishingIdeal(
    curve,
    range(0, curve.n).filter((position) => !erased.has(position)),
  );
  return basis.leads.some(({ weight }) => monomials.has(weight)) ? undefined : basis;
}

/** Whether no two codewords agree outside `positions`, whose known zeros have this ideal. */
export function determinesCodeword(code: CurveCode, ideal: Basis, positions: readonly number[]): boolean {
  return (
    positions.length < code.distance ||
    canReadOff(code, ideal) ||
    code.space.scope(() => vanishingElsewhere(code, positions) !== undefined)
  );
}

function readOff(reception: Reception, ideal: Basis): Found | undefined {
  const { code } = reception;
  const { curve, space, m, monomials } = code;
  const { ring, field, modulusOrder } = curve;
  const least = leastFunction(curve, ideal);
  // The product of the least function with f stays below G once this many top terms of f are subtracted.
  const depth = Math.max(0, Math.min(m + 1, least.order + m + 1 - modulusOrder));
  const leadingTerms = new LeadingTerms(code, depth);
  if (depth === 0) return leadingTerms.finish(reception, least);
  const productAt = productReader(reception, ideal.matrix, depth, depth);
  const windows = space.allocate(curve.rank * depth);
  for (const { column, weight } of ideal.leads)
    writeWindow(ring, windows + column * depth, ideal.matrix, column, weight, depth);
  for (let d = 0; d < depth; d++) {
    if (!monomials.has(m - d)) continue;
    const { column, weight } = witnessFor(curve, ideal, m - d) as Lead;
    const window = windows + column * depth;
    const term = field.sub(productAt(column, weight + m - d), leadingTerms.productAt(window, weight, d));
    leadingTerms.add(d, field.div(term, field.mul(space.get(window), leadingTerms.leadOfProduct(weight, m - d))));
  }
  return leadingTerms.finish(reception, least);
}

/** For each word, the one codeword that agrees with it outside `positions`, which ascend and include the erasures; or undefined. */
export function fillIn(
  receptions: Receptions,
  positions: readonly number[] = receptions[0].erasures,
): Found[] | undefined {
  const { code, erasures } = receptions[0];
  const ideal = positions.length === erasures.length ? receptions[0].ideal : code.curve.knownZerosIdeal(positions);
  const readable = canReadOff(code, ideal);
  // Failing that, the codeword is the interpolant on the other points.
  const elsewhere = readable ? undefined : vanishingElsewhere(code, positions);
  if (!readable && !elsewhere) return undefined;
  const allowed = new Set(positions);
  return allOf(receptions, (reception) => {
    const { curve, space } = code;
    const found = elsewhere
      ? asCodeword(
          code,
          curve.evaluate(divide(space, interpolantOf(code, reception), elsewhere, curve.module.weights).remainder),
        )
      : readOff(reception, ideal);
    return found && errorPositions(reception, found).every((position) => allowed.has(position)) ? found : undefined;
  });
}
