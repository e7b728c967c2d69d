import type { Saved, Vector, Workspace } from './workspace.js';

/** A linear map on short vectors. Once it has been used as often as tabulating it would take, it is tabulated. */
export class Table {
  private readonly space: Workspace;
  private readonly inputs: number;
  private readonly outputs: number;
  private readonly map: (vector: Vector, length: number) => Vector;
  private images: Saved | undefined;
  private uses = 0;

  constructor(space: Workspace, inputs: number, outputs: number, map: (vector: Vector, length: number) => Vector) {
    this.space = space;
    this.inputs = inputs;
    this.outputs = outputs;
    this.map = map;
  }

  /** The image of a vector that is zero from `length` on. */
  apply(vector: Vector, length: number): Vector {
    const { space, outputs } = this;
    if (!this.images && this.uses++ < this.inputs) return this.map(vector, length);
    this.images ??= space.scope(() => this.tabulate());
    const image = space.allocate(outputs);
    const images = space.restore(this.images);
    space.ops.convolve(image, 0, vector, 0, images, outputs, 1, length, outputs, 1, 1, 1);
    space.release(images);
    return image;
  }

  private tabulate(): Saved {
    const { space, inputs, outputs } = this;
    const images = space.reserve(inputs * outputs);
    for (let i = 0; i < inputs; i++) {
      space.scope(() => {
        const unit = space.allocate(inputs);
        space.set(unit + i, 1);
        space.ops.copy(images + i * outputs, this.map(unit, inputs), outputs);
      });
    }
    return space.save(images, inputs * outputs);
  }
}
