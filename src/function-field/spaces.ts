// The Riemann–Roch space L(G) of any divisor: its dimension, and a basis as text.

import { reducedDivisor } from '../curve/evaluation.js';
import { codimension } from '../matrix/weights.js';
import { rowRange, trimmed } from '../poly/poly-matrix.js';
import type { Divisor } from './divisor.js';
import { checkMultiples } from './divisor.js';
import type { Fraction } from './fractions.js';
import { Fractions } from './fractions.js';
import type { FunctionField, PivotRing } from './function-field.js';
import { divisorParts } from './riemann-roch.js';

const MAX_BASIS = 2 ** 14;

/** The first place within the limits: the last of all, which is at infinity if any is, or else one that the divisor names. */
function anyPivot(curve: FunctionField, divisor: Divisor): [number, PivotRing] {
  curve.checkHasPlace();
  let refusal: unknown;
  for (const place of new Set([curve.points.length - 1, ...divisor.named.keys()])) {
    try {
      checkMultiples(curve, divisor, place);
      return [place, curve.ringAt(place, () => {})];
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}

/** L(G) is numerator / denominator times the first `count` multiples by powers of x of each row of an ideal. */
function spaceOf(
  curve: FunctionField,
  divisor: Divisor,
): ReturnType<typeof reducedDivisor> & { pivoted: PivotRing; counts: number[] } {
  const [pivot, pivoted] = anyPivot(curve, divisor);
  const { ring } = pivoted;
  const parts = divisorParts(pivoted, pivot, divisor, () => {});
  const reduced = reducedDivisor(ring, parts);
  const top = parts.degree + codimension(reduced.ideal, ring.weights);
  const counts = reduced.ideal.leads.map(({ weight }) => Math.max(0, Math.floor((top - weight) / ring.rank) + 1));
  return { ...reduced, pivoted, counts };
}

const sum = (counts: readonly number[]): number => counts.reduce((a, b) => a + b);

export function dimensionOf(curve: FunctionField, divisor: Divisor): number {
  return curve.space.scope(() => sum(spaceOf(curve, divisor).counts));
}

/** The functions ascend by their pole order at the pivot. */
export function basisOf(curve: FunctionField, divisor: Divisor): string[] {
  const { space } = curve;
  return space.scope(() => {
    const { pivoted, numerator, denominator, ideal, counts } = spaceOf(curve, divisor);
    if (sum(counts) > MAX_BASIS)
      throw new RangeError(`this basis would have ${sum(counts)} functions; the limit is ${MAX_BASIS}`);
    const { ring, presentation, generators: functions } = pivoted;
    const fractions = new Fractions(presentation());
    const generators = fractions.overLast(functions);
    const asFraction = (f: typeof numerator): Fraction => fractions.ofRing(ring, generators, f);
    const factor = fractions.multiply(asFraction(numerator), fractions.inverse(asFraction(denominator)));
    const spelled = counts.flatMap((count, row) =>
      space.scope(() => {
        const texts = [];
        for (let i = 0, f: Fraction | undefined; i < count; i++) {
          f = f
            ? fractions.multiply(f, generators[0])
            : fractions.multiply(factor, asFraction(trimmed(space, rowRange(ideal.matrix, row))));
          texts.push({ order: ideal.leads[row].weight + ring.rank * i, text: fractions.spell(f) });
        }
        return texts;
      }),
    );
    return spelled.sort((a, b) => a.order - b.order).map(({ text }) => text);
  });
}
