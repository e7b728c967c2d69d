// The dual of a code on a curve, as a code on the same points.

import { lineRing } from '../curve/cab-ring.js';
import { curveOn, pointsOf } from '../curve/choose.js';
import { evaluationOf, partsOfModule } from '../curve/evaluation.js';
import { range } from '../integers.js';
import { Arrangement } from './arrangement.js';
import { CurveCode } from './curve-code.js';
import { divisorOf, dualDivisor } from './divisors.js';
import { checkMemory } from './memory.js';
import { differentialsOfDual, viewsOfImage } from './views.js';

/** On a curve such as x = y² in characteristic 2, dx is zero. Then y has pole order 1, and the code is one on the line of y. */
function withSeparatingX(code: CurveCode): CurveCode {
  const { curve, arrangement, space, m } = code;
  if (curve.rank === 1 || curve.genus > 0 || curve.ramified.size < curve.n || curve.module !== curve.ring) return code;
  const ascending = range(0, curve.n).sort((a, b) => curve.yAt(a) - curve.yAt(b));
  const line = curveOn(lineRing(space), { xs: ascending.map((at) => curve.yAt(at)), ys: [ascending.map(() => 0)] });
  const places = new Int32Array(curve.n);
  for (const [place, at] of ascending.entries()) places[arrangement.positionOf(at)] = place;
  return new CurveCode(
    line,
    new Arrangement(space, places, arrangement.multipliers, arrangement.subfield),
    line.footprint.upTo(m),
    m,
  );
}

/** The dual of the code of all functions up to pole order `degree`, on the points of a given code. */
export function dualUpTo(given: CurveCode, degree: number): CurveCode {
  const { rank, ring } = given.curve;
  // The different takes the multiplication matrix of every basis function.
  checkMemory(`the dual on a curve of degree ${rank} in y`, given.space.bytesPerSymbol * rank ** 3 * (1 + ring.growth));
  const code = withSeparatingX(given);
  const { curve: own, arrangement, space } = code;
  const points = pointsOf(own, range(0, own.n));
  const dual = space.scope(() => evaluationOf(own.power(0), points, partsOfModule(own.module, degree), true));
  const scaleAt = (position: number): number => own.field.inv(arrangement.multipliers?.[position] ?? 1);
  const whole = degree === code.m ? code : code.upTo(degree);
  const origin = {
    divisor: () => dualDivisor(whole, divisorOf(whole)),
    views: viewsOfImage(
      whole,
      (view) => dualUpTo(view, view.m),
      (views) => ({ differentials: differentialsOfDual(views) }),
    ),
  };
  return CurveCode.ofEvaluation(dual, arrangement, scaleAt, origin);
}
