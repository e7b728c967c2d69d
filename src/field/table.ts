// The matrix of a linear map, for when one product with it beats applying the map.

import type { Vector } from './kernels.js';
import type { Saved, Workspace } from './workspace.js';

export class Table {
  private readonly space: Workspace;
  private readonly inputs: number;
  private readonly outputs: number;
  private readonly tabulate: (identity: Vector) => Vector;
  private saved: Saved | undefined;

  /** `tabulate` takes the identity matrix of size `inputs`, and returns the `inputs` × `outputs` images of its rows, or their transpose. */
  constructor(space: Workspace, inputs: number, outputs: number, tabulate: (identity: Vector) => Vector) {
    this.space = space;
    this.inputs = inputs;
    this.outputs = outputs;
    this.tabulate = tabulate;
  }

  /** The table of a map that takes one vector at a time. */
  static ofMap(space: Workspace, inputs: number, outputs: number, map: (vector: Vector) => Vector): Table {
    return new Table(space, inputs, outputs, (identity) => {
      const images = space.reserve(inputs * outputs);
      for (let i = 0; i < inputs; i++)
        space.scope(() => space.ops.copy(images + i * outputs, map(identity + i * inputs), outputs));
      return images;
    });
  }

  /** The matrix, as the workspace lends it. It is computed on first use. */
  matrix(): Vector {
    const { space, inputs, outputs } = this;
    this.saved ??= space.scope(() => {
      const identity = space.allocate(inputs * inputs);
      for (let i = 0; i < inputs; i++) space.set(identity + i * inputs + i, 1);
      return space.save(this.tabulate(identity), inputs * outputs);
    });
    return space.borrow(this.saved);
  }
}

/** A linear map on vectors that are zero from `length` on. */
export type LinearMap = (vector: Vector, length: number) => Vector;

/** The same map, which turns to its table once it has been used as often as tabulating it takes. */
export function tabulatedWhenUsed(space: Workspace, inputs: number, outputs: number, map: LinearMap): LinearMap {
  const table = Table.ofMap(space, inputs, outputs, (vector) => map(vector, inputs));
  let uses = 0;
  return (vector, length) => {
    if (uses < inputs) {
      uses++;
      return map(vector, length);
    }
    const image = space.allocate(outputs);
    const mark = space.mark();
    space.addProduct(image, vector, table.matrix(), outputs, length, outputs);
    space.release(mark);
    return image;
  };
}
