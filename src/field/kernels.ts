import { BYTES_BY_RANK, MODULES } from './modules.generated.js';
import type { Packing } from './packing.js';

/** The address of a vector in a workspace. Symbol i of the vector is at `vector + i`, in every field. */
export type Vector = number;

/**
 * From `first` on, a row of an order basis has `residuals` symbols of a flat row with `columns` columns, and then up to
 * `longest` of one with `kept`. A pivot's weight gains `step`. Returns the new `longest`.
 */
type OrderStep = (
  first: Vector,
  stride: number,
  count: number,
  residuals: number,
  columns: number,
  longest: number,
  kept: number,
  step: number,
) => number;

/** The vector operations. Lengths count symbols, and a length of zero or less does nothing. */
export interface VectorOperations {
  /** target += factor · source. The two are the same vector or do not overlap. */
  addScaled(target: Vector, source: Vector, factor: number, length: number): void;
  /** target[i] = a[i] · b[i]. */
  multiplyEach(target: Vector, a: Vector, b: Vector, length: number): void;
  dot(a: Vector, b: Vector, length: number): number;
  /** The value at x of the polynomial with these coefficients. */
  valueAt(coefficients: Vector, length: number, x: number): number;
  /** Divides a power series in place by another of `length` terms, whose first is not zero. It takes quadratic time. */
  divideTerms(series: Vector, precision: number, divisor: Vector, length: number): void;
  /** Long division of a flat row, which kernels/long-division.ts describes, by the rows that `setDivisor` has described. */
  setDivisor(rank: number, number: number, weight: number, lead: number, length: number): void;
  divideByRows(quotient: Vector, rest: Vector, rows: Vector, stride: number, rank: number, top: number): void;
  clear(target: Vector, length: number): void;
  /** Target and source may overlap. */
  copy(target: Vector, source: Vector, length: number): void;
  /** Moves `length` symbols up by `distance`, and clears the first `distance` places. */
  shift(vector: Vector, length: number, distance: number): void;
  /** Copies `count` blocks of `length` symbols, first block first. Strides may be negative or zero. */
  copyBlocks(
    target: Vector,
    targetStride: number,
    source: Vector,
    sourceStride: number,
    length: number,
    count: number,
  ): void;
  /** Swaps the two indices of a `rows` × `columns` array of symbols whose rows are the given strides apart. */
  transpose(
    target: Vector,
    targetStride: number,
    source: Vector,
    sourceStride: number,
    rows: number,
    columns: number,
  ): void;
  /** The length without trailing zeros. */
  trimmedLength(source: Vector, length: number): number;
  /** The number of symbols that are not zero. */
  weightOf(source: Vector, length: number): number;
  /** The number of leading zeros: `length` for the zero vector. */
  leadingZeros(source: Vector, length: number): number;
  /** Of the rows whose first symbol is not zero, the first with the least of the workspace's `rowWeights`; or −1. */
  lightestRow(first: Vector, stride: number, rows: number): number;
  /** Subtracts from every row but `pivot` the multiple of `pivot` that clears its first symbol; length > 0. */
  eliminate(first: Vector, stride: number, rows: number, pivot: Vector, length: number): void;
  /** Multiplies the first `count` of the workspace's `pivots` by x. */
  shiftPivots: OrderStep;
  /** Imposes on `count` rows all the conditions that are left, one by one. */
  imposeSingly: OrderStep;
  /** The steps of an interpolant basis, which kernels/point-steps.ts describes. */
  setPointTable(
    first: Vector,
    stride: number,
    rows: number,
    count: number,
    step: number,
    roots: Vector,
    spare: Vector,
    starts: Vector,
  ): void;
  raiseRow(index: number, condition: number, longest: number): number;
  imposeAtPoints(from: number, to: number, longest: number): number;
  /** Copies `length` > 0 symbols and up to 15 more, from `offset` past each of the workspace's `heads`, to rows a stride apart. */
  gatherRows(target: Vector, stride: number, rows: number, offset: number, length: number): void;
  /** The steps of dependency.ts, which kernels/dependency.ts describes. */
  eliminatePanel(panel: Vector, rows: number, from: number, columns: number): number;
  substituteBack(factors: Vector, first: Vector, stride: number, rows: number, columns: number, spare: Vector): void;
  /** C += A · B modulo x^lengthC for polynomial matrices with flat rows; columns and lengthB are positive. */
  convolve(
    c: Vector,
    strideC: number,
    a: Vector,
    strideA: number,
    b: Vector,
    strideB: number,
    rows: number,
    inner: number,
    columns: number,
    lengthA: number,
    lengthB: number,
    lengthC: number,
  ): void;
}

type Constant =
  | 'LOGS'
  | 'POWERS'
  | 'SUCCESSORS'
  | 'DIGIT_WEIGHTS'
  | 'STEPS'
  | 'MAX_STEPS'
  | 'WEIGHTS'
  | 'MAX_ROWS'
  | 'SOURCES'
  | 'TARGETS'
  | 'HEADS'
  | 'FOUND'
  | 'CHOSEN'
  | 'SCHEME'
  | 'SCRATCH'
  | 'PRODUCTS';

export interface Kernels extends VectorOperations, Record<Constant, { value: number }> {
  prepare(characteristic: number, radix: number, size: number): void;
  addRows(target: Vector, factors: Vector, rows: Vector, stride: number, count: number, width: number): void;
  addRowsByBuckets(...args: [...Parameters<Kernels['addRows']>, buckets: Vector, bits: number]): void;
  stage(source: Vector, length: number): void;
  unstage(target: Vector, length: number): void;
  gather(target: Vector, source: Vector, length: number): void;
  setScheme(degree: number, products: number): void;
  listRows(c: Vector, strideC: number, rows: number, b: Vector, strideB: number, inner: number): void;
  combineRows(a: Vector, strideA: number, rows: number, inner: number, length: number, method: number): void;
  listIndices(source: Vector, length: number, zeros: boolean): number;
  listRoots(coefficients: Vector, length: number): number;
  listHeads(first: Vector, stride: number, rows: number): void;
  choosePivots(rows: number, from: number, columns: number, live: Vector, panel: Vector, offset: number): number;
  countTargets(): number;
  setPlaneDistance(bytes: number): void;
  addColumns(target: Vector, source: Vector, count: number, rank: number, size: number): void;
  shuffle(target: Vector, source: Vector, count: number): void;
  run(steps: number, base: Vector, width: number, repeats: number, stride: number): void;
}

/**
 * The bytes of an embedded module. Its text has the digits 0 to 90, as the characters from # to ~ without the backslash, which
 * no bundler escapes. The 89 commonest bytes are one digit each, and the others follow an 89 or a 90. So code that
 * recurs in the modules is the same text each time, which gzip finds, where in Base64 it would not.
 */
function bytesOf(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let [count, offset] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    const letter = text.charCodeAt(i);
    const digit = letter - (letter < 92 ? 35 : 36);
    if (digit < 89) bytes[count++] = BYTES_BY_RANK[offset + digit];
    offset = digit < 89 ? 0 : 89 * (digit - 88);
  }
  return bytes.subarray(0, count);
}

const compiled = new Map<string, WebAssembly.Module>();

/** A fresh instance of one of the modules that the build embeds. @internal */
export function instanceOf<Exports>(name: string, imports?: WebAssembly.Imports): Exports {
  let module = compiled.get(name);
  if (!module) {
    module = new WebAssembly.Module(bytesOf(MODULES[name]));
    compiled.set(name, module);
  }
  return new WebAssembly.Instance(module, imports).exports as Exports;
}

/** A fresh instance of the kernels for one packing. @internal */
export function instantiate({ family, planes, inputs }: Packing, memory: WebAssembly.Memory): Kernels {
  return instanceOf(`${family}-${planes}-${inputs}`, { env: { memory } });
}
