// The relations of a short code, planned once. Setting them up for each word would cost half as much as solving them.
//
// For one equation without known zeros, their shape and weights are the same for every word, and their first A rows are a
// linear function of the word's tail.

import type { Curve } from '../curve/curve.js';
import type { Tail } from '../curve/tail.js';
import type { Vector } from '../field/kernels.js';
import { Table } from '../field/table.js';
import { asRow, restoreMatrix, saveMatrix } from '../poly/poly-matrix.js';
import { PLANNED_ENTRIES } from '../thresholds.js';
import type { Factor, KeyEquations } from './equations.js';
import type { Relations } from './syndromes.js';
import { keyRelations } from './syndromes.js';

type Plan = (tail: Tail) => Relations;

/** For each curve, by m. */
const plans = new WeakMap<Curve, Map<number, Plan>>();

function planFor(key: KeyEquations, { row, low }: Tail): Plan {
  const { space, rank } = key.curve;
  const [equation] = key.equations;
  const inputs = row.length * rank;
  const relationsAt = (tail: Vector): Relations => {
    const factor = {
      ...(equation.factors[0] as Factor),
      tailAbove: () => ({ row: asRow(tail, row.length, rank), low }),
    };
    return keyRelations({ ...key, equations: [{ ...equation, factors: [factor] }] });
  };
  const mark = space.mark();
  const { matrix: ofZero, weights, slack, conditions } = relationsAt(space.allocate(inputs));
  const frame = saveMatrix(space, ofZero);
  space.release(mark);
  const outputs = rank * ofZero.stride;
  const table = Table.ofMap(space, inputs, outputs, (tail) => relationsAt(tail).matrix.at);
  return (tail) => {
    const matrix = restoreMatrix(space, frame);
    space.addProduct(matrix.at, tail.row.at, table.matrix(), outputs, inputs, outputs);
    return { matrix, weights, slack, conditions };
  };
}

/** What `keyRelations` gives, from a plan where the code is short enough for one. */
export function relationsOf(key: KeyEquations): Relations {
  const { curve, restricted, equations } = key;
  const [{ bound: m, factors }] = equations;
  const inputs = curve.rank * (curve.width - curve.module.lowestDegree(m));
  if (
    restricted ||
    equations.length > 1 ||
    factors.length > 1 ||
    inputs <= 0 ||
    curve.rank * inputs ** 2 > PLANNED_ENTRIES
  )
    return keyRelations(key);
  const tail = (factors[0] as Factor).tailAbove(m);
  if (!plans.has(curve)) plans.set(curve, new Map());
  const known = plans.get(curve) as Map<number, Plan>;
  if (!known.has(m)) known.set(m, planFor(key, tail));
  return (known.get(m) as Plan)(tail);
}
