// A polynomial matrix as its values at a run of the field's elements, by a transform or by a table of its effect.
//
// Tables pay only in odd characteristic. In characteristic 2 the steps of the transform are faster.

import type { Vector } from '../field/kernels.js';
import type { Workspace } from '../field/workspace.js';
import { CALL_COST, TABLED_ENTRIES, transformPasses, WIDE_CELL } from '../thresholds.js';
import { strideFor } from './poly-matrix.js';
import type { Transform } from './transform.js';

/** One constant matrix for each cell: a coefficient before the transform, and a value after it, or the other way round. */
export interface Samples {
  readonly at: Vector;
  readonly rows: number;
  readonly columns: number;
  readonly rowStride: number;
  readonly cellStride: number;
}

function costs(
  space: Workspace,
  inputs: number,
  outputs: number,
  rows: number,
  columns: number,
): [steps: number, table: number] {
  const p = space.field.characteristic;
  const cells = Math.max(inputs, outputs);
  const passes = transformPasses(p, cells) * (0.3 + (0.7 * Math.min(inputs, outputs)) / cells);
  return [
    cells * (passes * rows * columns + (columns < WIDE_CELL ? 1 : rows) * (p + 3) * CALL_COST),
    p === 2 || inputs * outputs > TABLED_ENTRIES ? Infinity : space.products.cost(outputs, inputs, rows * columns),
  ];
}

/** The time that `transformed` takes, in the units of `CALL_COST`. */
export function transformCost(
  space: Workspace,
  inputs: number,
  outputs: number,
  rows: number,
  columns: number,
): number {
  const [steps, table] = costs(space, inputs, outputs, rows, columns);
  return Math.min(steps, table) + (inputs + outputs) * rows * (columns / 4 + CALL_COST / 4);
}

/**
 * Applies a transform to the cells that `fill` adds its inputs to. Wide rows go through the steps one at a time, which
 * keeps each in the cache. Otherwise a cell is a whole matrix, so that there are few steps or a single product.
 */
export function transformed(
  space: Workspace,
  transform: Transform,
  rows: number,
  columns: number,
  fill: (inputs: Samples) => void,
): Samples {
  const { program, cells, inputs, output, outputs } = transform;
  const [steps, table] = costs(space, inputs, outputs, rows, columns);
  const byRow = steps <= table && columns >= WIDE_CELL;
  const rowStride = byRow ? strideFor(cells * columns) : columns;
  const cellStride = byRow ? columns : strideFor(rows * columns);
  const samplesAt = (at: Vector): Samples => ({ at, rows, columns, rowStride, cellStride });
  if (table < steps) {
    const at = space.allocate(inputs * cellStride);
    fill(samplesAt(at));
    const result = space.allocate(outputs * cellStride);
    space.products.add(
      result,
      cellStride,
      transform.table.matrix(),
      inputs,
      at,
      cellStride,
      outputs,
      inputs,
      rows * columns,
    );
    space.ops.copy(at, result, outputs * cellStride);
    return samplesAt(space.shrink(at, outputs * cellStride));
  }
  const at = space.allocate(byRow ? rows * rowStride : cells * cellStride);
  fill(samplesAt(at));
  program.run(at, cellStride, byRow ? rows : 1, rowStride);
  return samplesAt(at + output * cellStride);
}
