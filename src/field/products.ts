// Products of constant matrices, each by the fastest kernel for its shape.

import { productRates } from '../thresholds.js';
import { countProducts } from './bilinear.js';
import type { Field } from './field.js';
import type { Kernels, Vector } from './kernels.js';

/** The methods of kernels/products.ts. */
const [PLAIN, SLICED, BYTEWISE] = [0, 1, 2];

/** The distance between the rows of a panel with `columns` columns. */
export const panelStride = (columns: number): number => (columns + 15) & ~15;

export class Products {
  private canSlice = false;
  private readonly field: Field;
  private readonly memory: WebAssembly.Memory;
  private readonly kernels: Kernels;
  private readonly rates: ReturnType<typeof productRates>;

  private readonly scheme: () => number[];

  /** `scheme` gives the lists of slice-sums.ts, once they are needed. @internal */
  constructor(field: Field, kernels: Kernels, memory: WebAssembly.Memory, scheme: () => number[]) {
    this.scheme = scheme;
    this.field = field;
    this.kernels = kernels;
    this.memory = memory;
    this.rates = productRates(field.characteristic, field.degree, countProducts(field));
  }

  /** The time of a product of this shape, as the number of symbols that `addScaled` processes meanwhile. */
  cost(rows: number, inner: number, columns: number): number {
    return this.rates[this.methodFor(rows, inner, columns)](rows, inner, columns);
  }

  /** C += A · B, where C overlaps neither. */
  add(
    c: Vector,
    strideC: number,
    a: Vector,
    strideA: number,
    b: Vector,
    strideB: number,
    rows: number,
    inner: number,
    columns: number,
  ): void {
    this.kernels.listRows(c, strideC, rows, b, strideB, inner);
    this.addListed(a, strideA, rows, inner, columns);
  }

  /**
   * Clears the first `columns` symbols of rows of `length` symbols: for each column in turn, the lightest row that is
   * left and not zero there is a pivot, and stays as it is. The pivots are chosen on a panel of one more row, and then
   * applied as one product. Returns their number; the workspace's `pivots` has their addresses, and `chosen` their numbers.
   */
  eliminateBlock(first: Vector, stride: number, rows: number, columns: number, length: number, panel: Vector): number {
    this.kernels.listHeads(first, stride, rows);
    const count = this.kernels.choosePivots(rows, 0, columns, 0, panel, 0);
    this.addListed(panel, panelStride(columns), this.countTargets(), count, length);
    return count;
  }

  /**
   * Like `eliminateBlock`, for the symbols `from` up to `to` past the workspace's `heads` and the columns where `live` is not
   * zero. The block itself stays as it is.
   */
  eliminateAtHeads(rows: number, from: number, columns: number, live: Vector, to: number, panel: Vector): number {
    const count = this.kernels.choosePivots(rows, from, columns, live, panel, from + columns);
    this.addListed(panel, panelStride(columns), this.countTargets(), count, to - from - columns);
    return count;
  }

  /** How many rows the last elimination changed. They follow the pivots in `chosen`, and their factors lead the panel. */
  countTargets(): number {
    return this.kernels.countTargets();
  }

  /** Adds A times the workspace's `pivots` to its `targets`. */
  addListed(a: Vector, strideA: number, rows: number, inner: number, columns: number): void {
    const { kernels, field } = this;
    const method = this.methodFor(rows, inner, columns);
    if (method === SLICED && !this.canSlice) {
      const lists = this.scheme();
      new Uint8Array(this.memory.buffer, kernels.SCHEME.value).set(lists);
      kernels.setScheme(field.degree, countProducts(field));
      this.canSlice = true;
    }
    kernels.combineRows(a, strideA, rows, inner, columns, method);
  }

  private methodFor(rows: number, inner: number, columns: number): number {
    const [plain, sliced, bytewise] = [
      this.rates[0](rows, inner, columns),
      this.rates[1](rows, inner, columns),
      this.rates[2](rows, inner, columns),
    ];
    return plain <= sliced && plain <= bytewise ? PLAIN : sliced <= bytewise ? SLICED : BYTEWISE;
  }
}
