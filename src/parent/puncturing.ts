// A code on a curve at fewer points.

import { curveOn, pointsOf } from '../curve/choose.js';
import type { ScaledDivisor } from '../curve/evaluation.js';
import { Staircase } from '../curve/staircase.js';
import { Arrangement } from './arrangement.js';
import { CurveCode } from './curve-code.js';
import { viewsOfImage } from './views.js';

/** The code of the same functions at some ascending positions. */
export function atPositions(code: CurveCode, kept: readonly number[]): CurveCode {
  const { curve: whole, space, arrangement, monomials, m: most, holes } = code;
  const { divisor } = code.origin;
  const restricted = (all: ScaledDivisor): ScaledDivisor => ({
    ...all,
    scaleAt: (position) => all.scaleAt(kept[position]),
  });
  const places = arrangement.placesOf([...kept]);
  const curve = curveOn(whole.module, pointsOf(whole, places));
  const indices = new Map(places.map((place, index) => [place, index]));
  const arranged = new Arrangement(
    space,
    Int32Array.from(kept, (position) => indices.get(arrangement.placeOf(position)) as number),
    space.newWord(kept.length).map((_, i) => arrangement.multipliers?.[kept[i]] ?? 1),
    arrangement.subfield,
  );
  const m = Math.min(most, curve.n + 2 * curve.genus - 1);
  // A monomial that leaves the footprint becomes a sum of any lower ones, so then the holes of an improved code close.
  const hasHoles = holes.length > 0 && monomials.lengths.every((length, j) => length <= curve.footprint.lengths[j]);
  return new CurveCode(
    curve,
    arranged,
    hasHoles ? new Staircase(curve.module, monomials.lengths) : curve.footprint.upTo(m),
    m,
    {},
    {
      divisor: divisor && (() => restricted(divisor())),
      views: viewsOfImage(
        code,
        (view) => atPositions(view, kept),
        ({ points }) => ({ points: kept.map((position) => points[position]) }),
      ),
    },
  );
}
