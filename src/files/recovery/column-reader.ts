import type { Vector } from '../../field/kernels.js';
import type { Workspace } from '../../field/workspace.js';

const TILE = 16;

/** Vectors side by side, as the columns of an array. The stride of its rows is a multiple of 16. */
export interface Columns {
  readonly at: Vector;
  readonly stride: number;
  readonly width: number;
}

/** Gives such columns as vectors. Sixteen neighbours are transposed together, and kept until another column is read. */
export class ColumnReader {
  private readonly space: Workspace;
  private readonly columns: Columns;
  private readonly rows: number;
  private readonly tile: Vector;
  private start = -1;

  /** Lives until the workspace's scope ends. */
  constructor(space: Workspace, columns: Columns, rows: number) {
    this.space = space;
    this.columns = columns;
    this.rows = rows;
    this.tile = space.reserve(TILE * rows);
  }

  read(column: number): Vector {
    const { columns, rows, tile } = this;
    const start = column - (column % TILE);
    if (start !== this.start) this.space.ops.transpose(tile, rows, columns.at + start, columns.stride, rows, TILE);
    this.start = start;
    return tile + (column - start) * rows;
  }

  /** Must be called before a column is read that has changed. */
  forget(): void {
    this.start = -1;
  }
}
