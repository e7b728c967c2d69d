// A basis of the field whose spans vanish on polynomials with few terms, most of them 1. Transforms on its points
// spend far less on changing the basis of the polynomials.
import type { Field } from '../field/field.js';
import { range } from '../integers.js';

/**
 * Cantor's chain, in which v^p − v is the vector before v, for as long as it goes on; then the subfields, smallest first.
 * It spans the subfield with `elements` elements.
 */
export function sparseBasis(field: Field, elements = field.size): number[] {
  const { characteristic: p, degree, size, powers } = field;
  const candidates = [1];
  while (degree % p === 0) {
    const next = powers.find((v) => field.sub(field.pow(v, p), v) === candidates[candidates.length - 1]);
    if (next === undefined) break;
    candidates.push(next);
  }
  for (const d of range(2, degree + 1).filter((d) => degree % d === 0)) {
    candidates.push(...range(1, d).map((i) => powers[((size - 1) / (p ** d - 1)) * i]));
  }
  const basis: number[] = [];
  const images: number[] = [];
  for (const candidate of candidates.filter((v) => field.pow(v, elements) === v)) {
    // The value of the polynomial that vanishes on the span so far.
    const image = images.reduce((v, w) => field.sub(field.pow(v, p), field.mul(v, field.pow(w, p - 1))), candidate);
    if (image === 0) continue;
    basis.push(candidate);
    images.push(image);
  }
  return basis;
}
