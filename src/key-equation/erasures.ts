// Decoding when every wrong position is known. Every function of their ideal is then a locator, so the top terms of the
// message's function can be read off, one by one, from whichever product G does not hide.

import type { Found, Reception } from '../code/reception.js';
import { allOf, determinesCodeword, errorPositions, leastFunction } from '../code/reception.js';
import type { Basis, Lead } from '../matrix/weights.js';
import type { Receptions } from './equations.js';
import { LeadingTerms, productReader, writeWindow } from './leading-terms.js';

function readOff(reception: Reception, ideal: Basis): Found | undefined {
  const { code } = reception;
  const { curve, space, m, monomials } = code;
  const { ring, field, modulusOrder, width } = curve;
  const least = leastFunction(curve, ideal);
  const depth = Math.max(0, Math.min(m + 1, least.order + m + 1 - modulusOrder));
  const leadingTerms = new LeadingTerms(code, depth);
  if (depth === 0) return leadingTerms.finish(reception, least);
  const productAt = productReader(reception, ideal.matrix, depth, depth);
  const windows = space.allocate(curve.rank * depth);
  for (const { column, weight } of ideal.leads)
    writeWindow(ring, windows + column * depth, ideal.matrix, column, weight, depth);
  for (let d = 0; d < depth; d++) {
    if (!monomials.has(m - d)) continue;
    const { column, weight } = ideal.leads.find((lead) => ring.degreeOf(lead.weight + m - d) < width) as Lead;
    const window = windows + column * depth;
    const term = field.sub(productAt(column, weight + m - d), leadingTerms.productAt(window, weight, d));
    leadingTerms.add(d, field.div(term, field.mul(space.get(window), leadingTerms.leadOfProduct(weight, m - d))));
  }
  return leadingTerms.finish(reception, least);
}

/** For each word, the one codeword that agrees with it outside `positions`, which ascend and include the erasures. */
export function fillIn(
  receptions: Receptions,
  positions: readonly number[] = receptions[0].erasures,
): Found[] | undefined {
  const { code, erasures } = receptions[0];
  const ideal = positions.length === erasures.length ? receptions[0].ideal : code.curve.knownZerosIdeal(positions);
  if (!determinesCodeword(code, ideal)) return undefined;
  const allowed = new Set(positions);
  return allOf(receptions, (reception) => {
    const found = readOff(reception, ideal);
    return found && errorPositions(reception, found).every((position) => allowed.has(position)) ? found : undefined;
  });
}
