import type { Saved, Vector, Workspace } from './workspace.js';

/** A linear map on short vectors, kept as the images of the unit vectors. */
export class Table {
  private readonly space: Workspace;
  private readonly size: number;
  private readonly images: Saved;

  constructor(space: Workspace, size: number, map: (vector: Vector) => Vector) {
    this.space = space;
    this.size = size;
    this.images = space.scope(() => {
      const images = space.allocate(size * size);
      for (let i = 0, row = images; i < size; i++, row += size) {
        space.set(row + i, 1);
        space.scope(() => space.ops.copy(row, map(row), size));
      }
      return space.save(images, size * size);
    });
  }

  /** The image of a vector that is zero from `length` on. */
  apply(vector: Vector, length: number): Vector {
    const { space, size } = this;
    const image = space.allocate(size);
    const images = space.restore(this.images);
    space.ops.convolve(image, 0, vector, 0, images, size, 1, length, size, 1, 1, 1);
    space.release(images);
    return image;
  }
}
