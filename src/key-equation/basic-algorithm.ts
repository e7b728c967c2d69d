// The least solution of one key equation by linear algebra, as in the basic algorithm of Justesen et al. and of Skorobogatov
// and Vlăduţ. For t errors it costs t³/3 where an order basis costs a multiple of A·t², so it serves while t / A is small.
//
// The syndrome matrix has a row for each monomial that Λ may have, by ascending pole order. The row holds the terms of that
// monomial times the tail, above the pole order of the last monomial plus m. The first dependency among the rows is the only
// candidate of its pole order, and there is none below. It is the least solution if it meets its other conditions too.

import { oncePer } from '../cache.js';
import type { Curve } from '../curve/curve.js';
import { firstDependency } from '../field/dependency.js';
import type { Locator } from '../parent/reception.js';
import { asRow, trimmed } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import type { Factor, KeyEquations } from './equations.js';
import { note, routing, rowsToEliminate } from './route.js';

/** The shape of the syndrome matrix, which does not depend on the word. An index is that of a term in a flat row. */
export interface Elimination {
  /** For each row, the pole order of its monomial. That is a power of x times a function of the start basis. */
  readonly orders: readonly number[];
  /** For each row, the index of that monomial among the coordinates in the start basis. */
  readonly indices: readonly number[];
  /** How many functions of that basis occur. */
  readonly basisFunctions: number;
  /** The row for each such index. The number of rows stands for none. */
  readonly rowsByIndex: Int32Array;
  /** The indices of the conditions in a function, as runs [first, count], and their number. */
  readonly runs: readonly (readonly [number, number])[];
  readonly columns: number;
}

/** The matrix takes rows for as long as they outnumber the conditions by at most one. */
function planOf({ curve, start: { leads }, equations: [{ bound: m }] }: KeyEquations): Elimination | undefined {
  const { module, ring, rank, width } = curve;
  const most = rowsToEliminate(rank);
  const orders: number[] = [];
  const indices: number[] = [];
  let order = Math.min(...leads.map(({ weight }) => weight - 1));
  // The number of terms of Λ times the tail that must vanish, if Λ has this pole order.
  let conditions = 0;
  for (let j = 0; j < rank; j++) conditions += Math.max(0, width - module.countInColumn(j, order + m));
  let columns = conditions;
  for (; orders.length <= conditions; order++) {
    const j = ring.columnOf(order);
    const rise = order - (leads[j].weight - 1);
    if (rise >= 0) {
      if (orders.push(order) > most) return undefined;
      indices.push(rise + j);
      columns = conditions;
    }
    const degree = module.degreeOf(order + m + 1);
    if (degree >= 0 && degree < width) conditions--;
  }
  const floor = orders[orders.length - 1] + m;
  const runs: [number, number][] = [];
  for (let degree = Math.max(0, module.lowestDegree(floor)), left = columns; left > 0; degree++) {
    const first = module.orders.findIndex((lowest) => lowest + rank * degree > floor);
    const count = first === 0 ? left : rank - first;
    runs.push([rank * degree + first, count]);
    left -= count;
  }
  const rowsByIndex = new Int32Array(rank * (Math.floor(Math.max(...indices) / rank) + 1)).fill(orders.length);
  for (const [row, index] of indices.entries()) rowsByIndex[index] = row;
  const basisFunctions = 1 + Math.max(...indices.map((index) => index % rank));
  return { orders, indices, basisFunctions, rowsByIndex, runs, columns };
}

/** For each curve, by m. They are for equations without known zeros. */
const plansOn = oncePer<Curve, Map<number, Elimination | undefined>>(() => new Map());

/** Returns undefined unless there is a single equation, whose matrix is small enough to beat an order basis. */
export function eliminationFor(key: KeyEquations): Elimination | undefined {
  if (key.equations.length > 1 || key.unknowns.length > 1) return undefined;
  if (key.restricted || routing.forced.solver) return planOf(key);
  const m = key.equations[0].bound;
  const known = plansOn(key.curve);
  if (!known.has(m)) known.set(m, planOf(key));
  return known.get(m);
}

/** The first dependency among the rows, which meets the conditions in the matrix. */
export interface Candidate extends Locator {
  /** Whether it meets its other conditions too, and so is the least solution as `leastSolution` defines it. */
  isSolution(): boolean;
}

/** Returns undefined if the rows are independent. Within the radius that is rare, and so is a candidate that is no solution. */
export function eliminate(key: KeyEquations, plan: Elimination): Candidate | undefined {
  const { orders, indices, rowsByIndex, runs, columns } = plan;
  const { curve, start, restricted } = key;
  const { space, module, rank } = curve;
  const { bound: m, factors } = key.equations[0];
  note('solver', 'elimination');
  const { row: tail, low } = (factors[0] as Factor).tailAbove(m);
  const products = module.multiplicationMatrix(tail, tail.length, restricted ? rank : plan.basisFunctions);
  const series = restricted ? multiply(space, start.matrix, products, tail.length) : products;

  const rows = orders.length;
  // A row has room for what `gatherRows` writes past its end.
  const stride = (columns + 30) & ~15;
  const at = space.reserve(rows * stride);
  const { heads } = space;
  for (let row = 0; row < rows; row++) {
    const j = indices[row] % rank;
    heads[row] = series.at + j * series.stride - (indices[row] - j);
  }
  for (let run = 0, filled = 0; run < runs.length; filled += runs[run++][1])
    space.ops.gatherRows(at + filled, stride, rows, runs[run][0] - rank * low, runs[run][1]);
  const combination = space.allocate(rows + 1);
  const last = firstDependency(space, { at, rows, length: columns, stride }, combination);
  if (last < 0) return undefined;

  const order = orders[last];
  const coordinates = trimmed(space, asRow(space.gather(combination, rowsByIndex), rowsByIndex.length / rank, rank));
  const isSolution = (): boolean => {
    if (last === rows - 1) return true;
    const from = Math.max(low, module.lowestDegree(order + m));
    const rest = module.poleOrder(multiply(space, coordinates, series, tail.length, from - low));
    return rest < 0 || rest + rank * from <= order + m;
  };
  const locator = restricted ? trimmed(space, multiply(space, coordinates, start.matrix)) : coordinates;
  return { function: locator, order, isSolution };
}
