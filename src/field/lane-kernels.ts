import { range } from '../integers.js';
import type { Vector } from './kernels.js';
import type { Workspace } from './workspace.js';

type BitMove = (
  target: Vector,
  source: Vector,
  lanes: number,
  rows: number,
  first: number,
  step: number,
  width: number,
) => void;

/** The exports of kernels/lanes.ts. */
interface LaneKernels {
  splitBits: BitMove;
  joinBits: BitMove;
  mapBytes(bytes: Vector, length: number, images: Vector): void;
  mergeRows(target: Vector, source: Vector, lanes: number, rows: number): void;
  countSymbols(counts: Vector, source: Vector, lanes: number, rows: number, plane: number, planes: number): void;
}

export const laneKernels = (space: Workspace): LaneKernels => space.companion<LaneKernels>('lanes');

/** The images of the low and of the high nibbles under a linear map of bytes, as `mapBytes` takes them. */
export const nibbleImages = (image: (byte: number) => number): number[] =>
  range(0, 32).map((i) => image(i < 16 ? i : (i - 16) << 4));
