// Decoding when every wrong position is known.

import { determinesCodeword, errorPositions, type Found, type Reception } from '../code/reception.js';
import { vanishingIdeal } from '../curve/vanishing.js';
import { decodeByVoting } from './voting.js';

/** The one codeword that agrees with the received word outside `positions`, which ascend and include its erasures. */
export function fillIn(reception: Reception, positions: readonly number[] = reception.erasures): Found | undefined {
  const { code, erasures } = reception;
  const ideal = positions.length === erasures.length ? reception.ideal : vanishingIdeal(code.curve, positions);
  if (!determinesCodeword(code, ideal)) return undefined;
  const found = decodeByVoting(reception, ideal, positions.length, 0);
  const allowed = new Set(positions);
  return found && errorPositions(reception, found).every((position) => allowed.has(position)) ? found : undefined;
}
