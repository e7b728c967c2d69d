// The least solution Λ of the key equations, as `'auto'` finds it: from just the part of an order basis that holds it. One
// equation with few syndromes takes Gaussian elimination instead, and many equations the Demand-Driven algorithm.

import { DemandDriven } from '../matrix/demand-driven.js';
import { FactoredOrderBasis } from '../matrix/order-basis.js';
import type { CurveCode } from '../parent/curve-code.js';
import { keepOnly, trimmed } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { WHOLE_ORDER_BASIS_UP_TO } from '../thresholds.js';
import { eliminate, eliminationFor } from './basic-algorithm.js';
import type { KeyEquations } from './equations.js';
import { idealOfLocators } from './equations.js';
import type { Solutions } from './least-solution.js';
import { leastSolution } from './least-solution.js';
import { note, solvesOnDemand } from './route.js';
import { keyRelations, syndromes } from './syndromes.js';

export function solveByOrderBasis(key: KeyEquations): Solutions {
  const { space, ring, rank } = key.curve;
  note('solver', 'order-basis');
  const { matrix, weights, slack, conditions } = keyRelations(key);
  const whole = conditions * rank <= WHOLE_ORDER_BASIS_UP_TO * matrix.rows ** 2;
  const basis = new FactoredOrderBasis(space, matrix, matrix.length, weights, {
    columns: rank,
    whole,
    fewRows: true,
    slack,
    progress: key.progress,
  });
  const ideal = idealOfLocators(key);
  return {
    least: leastSolution(ring, basis.least(), ideal),
    all() {
      const { matrix: rows, leads } = basis.all();
      return { matrix: ideal ? trimmed(space, multiply(space, rows, ideal)) : rows, leads };
    },
  };
}

export function solveOnDemand(key: KeyEquations): Solutions {
  note('solver', 'demand-driven');
  const solver = new DemandDriven(key.curve.space, syndromes(key), key.start);
  solver.solve(key.progress);
  return { least: leastSolution(key.curve.ring, solver.basis()), all: () => solver.basis(true) };
}

function solveByBasis(code: CurveCode, key: KeyEquations): Solutions {
  return (solvesOnDemand(code, key.equations.length) ? solveOnDemand : solveByOrderBasis)(key);
}

/** Elimination gives only the least solution, so the few words that need all of them compute a basis afterwards. */
export function solveFastest(code: CurveCode, key: KeyEquations): Solutions {
  const { space } = code;
  const mark = space.mark();
  const plan = eliminationFor(key);
  const candidate = plan && eliminate(key, plan);
  if (candidate?.isSolution()) {
    const least = { function: keepOnly(space, mark, candidate.function), order: candidate.order };
    return { least, all: () => solveByBasis(code, key).all() };
  }
  space.release(mark);
  return solveByBasis(code, key);
}
