// Vectors of field elements in WebAssembly memory, where the kernels work on them.
//
// A vector is just the address of its first symbol. Memory is a stack, so a function that returns a new vector or matrix
// leaves it on top, and it lives until a caller releases an earlier mark or its scope ends. What must outlive a call
// is `save`d into the JavaScript heap. Below the stack lies a cache of the saved tables that were used last.

import { recentlyUsed } from '../cache.js';
import { range } from '../integers.js';
import { ROWS_PER_BUCKET } from '../thresholds.js';
import { conwayPolynomial } from './conway.js';
import type { Word } from './field.js';
import { Field, leastPrimeFactor } from './field.js';
import { instanceOf, instantiate, type Kernels, type Vector, type VectorOperations } from './kernels.js';
import { packingOf } from './packing.js';
import { Products } from './products.js';
import { sliceSums } from './slice-sums.js';

/** A vector outside the workspace, as its planes of bytes, which go back in at the speed of a copy. */
export type Saved = readonly Uint8Array[];

/** The most scratch memory that one field's workspace takes. Addresses then stay below 2³¹. */
export const MEMORY_LIMIT = 2000 * 2 ** 20;

/** WebAssembly memory grows in pages of this size. */
const PAGE = 65536;
/**
 * Growing a memory detaches its buffer, after which V8 checks every typed-array access in the process for that.
 * This much address space, which costs nothing until it is used, spares most programs the slowdown.
 */
const INITIAL_BYTES = 88 * 2 ** 20;
/** The size of the cache of tables. It holds the two of a Reed–Solomon code of length 65535 with 64 checks. */
const CACHE_BYTES = 20 * 2 ** 20;
/** The kernels read up to 255 bytes past a vector, and rewrite 15. The odd size keeps planes in different cache sets. */
const PLANE_GAP = 1216;

/** The most symbols or indices that pass through the kernels' scratch area at once. */
const STAGED = 2 ** 18;

function newMemory(tables: number): WebAssembly.Memory {
  const pages = (bytes: number): number => Math.ceil((tables + bytes) / PAGE);
  try {
    return new WebAssembly.Memory({
      initial: pages(INITIAL_BYTES),
      maximum: pages(MEMORY_LIMIT + CACHE_BYTES + 12 * 2 ** 20),
    });
  } catch (cause) {
    throw new RangeError(
      'cannot reserve address space for a WebAssembly memory. V8 wants 10 GiB for each, which a limit such as ulimit -v ' +
        'refuses; start Node.js (20.15 or later) with --disable-wasm-trap-handler, and then allow up to 2 GiB for each thread',
      { cause },
    );
  }
}

/**
 * The vectors of one field, in the memory of its own kernel instance. Memory is a stack: `allocate` pushes,
 * and `scope` or `release` pops. Addresses stay valid when the memory grows.
 */
export class Workspace {
  readonly field: Field;
  readonly ops: VectorOperations;
  readonly products: Products;
  readonly bytesPerSymbol: number;
  /** The most steps of a `Program` that the kernel holds at once. */
  readonly maxSteps: number;
  /** The most symbols that were allocated at once, which tests compare with the estimates. */
  peak = 0;
  /** From one byte of a symbol to its next. It changes when the memory grows. */
  planeDistance = 0;
  /** What `ops.lightestRow` compares: integers from 0 to 2⁴⁷. The view dies with the next allocation. */
  rowWeights = new Float64Array(0);
  // The lists below live in the kernels' memory too, so their views also die with the next allocation.
  /** The addresses of the rows among which a block of pivots is chosen, or that `ops.gatherRows` reads. */
  heads = new Int32Array(0);
  /** After that choice, the indices in `heads` of the pivots and then of the rows that they change. */
  chosen = new Int32Array(0);
  /** The addresses of the rows of B in a product C += A·B. */
  pivots = new Int32Array(0);
  /** The addresses of the rows of C. */
  targets = new Int32Array(0);
  private readonly memory: WebAssembly.Memory;
  private readonly kernels: Kernels;
  private readonly companions = new Map<string, unknown>();
  private readonly radix: number;
  /** The bottom of the cache, above the kernels' tables, and that of the stack. */
  private readonly start: Vector;
  private readonly bottom: Vector;
  /** The addresses of the tables in the cache, and the end of the last. */
  private cached = new WeakMap<Saved, Vector>();
  private cacheTop: Vector;
  private readonly stepsAt: number;
  private top: Vector;
  /** The most symbols that the cache and the stack hold before the memory must grow. */
  private capacity = 0;
  /** The greatest capacity within the limit. */
  private readonly most: number;
  private bytes = new Uint8Array(0);
  private found = new Int32Array(0);
  private steps = new Int32Array(0);
  private stagedSymbols = new Uint16Array(0);
  private stagedIndices = new Int32Array(0);

  constructor(size: number, modulus?: readonly number[]) {
    const field = new Field(size, modulus);
    const packing = packingOf(field);
    // Each symbol has its look-up tables, and from characteristic 5 on a block of at most planes² 16-bit integers.
    const tables =
      16 *
      field.size *
      (packing.planes * packing.inputs + (field.characteristic > 3 ? Math.ceil(packing.planes ** 2 / 8) : 0));
    this.memory = newMemory(tables);
    const kernels = instantiate(packing, this.memory);
    this.field = field;
    this.kernels = kernels;
    this.ops = kernels;
    this.bytesPerSymbol = packing.planes;
    this.radix = packing.radix;
    this.most = Math.floor((MEMORY_LIMIT + CACHE_BYTES) / packing.planes / PAGE) * PAGE;
    this.maxSteps = kernels.MAX_STEPS.value;
    this.stepsAt = kernels.STEPS.value;
    this.start = kernels.PRODUCTS.value + tables + 128;
    this.cacheTop = this.start;
    this.bottom = this.start + Math.floor(CACHE_BYTES / packing.planes / PAGE) * PAGE;
    this.top = this.bottom;
    const { buffer } = this.memory;
    this.grow(Math.floor((buffer.byteLength - this.start) / packing.planes) - 2 * PAGE);
    new Uint16Array(buffer, kernels.LOGS.value).set(field.logs);
    new Uint16Array(buffer, kernels.POWERS.value).set(field.powers);
    new Uint16Array(buffer, kernels.SUCCESSORS.value).set(field.successors);
    // The weight of each digit, and of the product of any two: a power of a, or of 256 for the two bytes of a large prime.
    const base = field.degree > 1 ? field.root : packing.radix % field.size;
    new Uint16Array(buffer, kernels.DIGIT_WEIGHTS.value).set(range(0, 32).map((i) => field.pow(base, i)));
    kernels.prepare(field.characteristic, packing.radix, field.size);
    this.products = new Products(field, kernels, this.memory, () => this.scope(() => sliceSums(this)));
  }

  /** The exports of another of the build's modules, on this memory. */
  companion<Exports>(name: string): Exports {
    if (!this.companions.has(name)) this.companions.set(name, instanceOf(name, { env: { memory: this.memory } }));
    return this.companions.get(name) as Exports;
  }

  /** A zero vector. */
  allocate(length: number): Vector {
    const vector = this.reserve(length);
    this.ops.clear(vector, length);
    return vector;
  }

  /** A vector that is not cleared, and so holds whatever was there. */
  reserve(length: number): Vector {
    const vector = this.top;
    const used = vector - this.start + length;
    if (used > this.capacity) this.grow(used);
    this.top = (vector + length + 15) & ~15;
    if (this.top - this.bottom > this.peak) this.peak = this.top - this.bottom;
    return vector;
  }

  clone(source: Vector, length: number): Vector {
    const vector = this.reserve(length);
    this.ops.copy(vector, source, length);
    return vector;
  }

  /** The number of symbols that can still be allocated. */
  get room(): number {
    return this.most - (this.top - this.start);
  }

  /** The top of the stack, to `release` later. */
  mark(): Vector {
    return this.top;
  }

  /** Frees everything allocated since `mark`. */
  release(mark: Vector): void {
    this.top = mark;
  }

  /** Frees everything after the first `length` symbols of a vector, and returns that vector. */
  shrink(vector: Vector, length: number): Vector {
    this.release((vector + length + 15) & ~15);
    return vector;
  }

  /** Runs `body` and frees what it allocated, however it ends. */
  scope<T>(body: () => T): T {
    const mark = this.top;
    try {
      return body();
    } finally {
      this.release(mark);
    }
  }

  /** One symbol, whose bytes are its digits in base `radix`. */
  get(at: Vector): number {
    const { bytes } = this;
    if (this.bytesPerSymbol === 1) return bytes[at];
    let value = 0;
    for (let k = this.bytesPerSymbol - 1; k >= 0; k--) value = value * this.radix + bytes[at + k * this.planeDistance];
    return value;
  }

  set(at: Vector, value: number): void {
    const { bytes, radix } = this;
    let place = at;
    let rest = value;
    for (let k = 1; k < this.bytesPerSymbol; k++, place += this.planeDistance) {
      const next = (rest / radix) | 0;
      bytes[place] = rest - next * radix;
      rest = next;
    }
    bytes[place] = rest;
  }

  /** target *= factor. */
  scale(target: Vector, factor: number, length: number): void {
    this.ops.addScaled(target, target, this.field.sub(factor, 1), length);
  }

  /** target += vector · matrix, for a matrix of `rows` × `columns` symbols whose rows are `stride` apart. */
  addProduct(target: Vector, vector: Vector, matrix: Vector, stride: number, rows: number, columns: number): void {
    const { characteristic, degree } = this.field;
    const bits = (degree + 1) >> 1;
    const least = characteristic === 2 && degree > 8 ? ROWS_PER_BUCKET * (2 << bits) : Infinity;
    if (rows < least || this.ops.weightOf(vector, rows) < least) {
      this.kernels.addRows(target, vector, matrix, stride, rows, columns);
      return;
    }
    const buckets = this.allocate(((columns + 31) & ~31) * (2 << bits));
    this.kernels.addRowsByBuckets(target, vector, matrix, stride, rows, columns, buckets, bits);
    this.release(buckets);
  }

  /** A new vector whose symbol i is symbol `indices[i]` of the source. */
  gather(source: Vector, indices: Int32Array): Vector {
    const { length } = indices;
    const target = this.reserve(length);
    for (let start = 0; start < length; start += STAGED) {
      this.stagedIndices.set(length > STAGED ? indices.subarray(start, start + STAGED) : indices);
      this.kernels.gather(target + start, source, Math.min(STAGED, length - start));
    }
    return target;
  }

  write(target: Vector, symbols: ArrayLike<number>): void {
    if (this.bytesPerSymbol === 1) this.bytes.set(symbols, target);
    else if (symbols.length <= STAGED) {
      this.stagedSymbols.set(symbols);
      this.kernels.unstage(target, symbols.length);
    } else for (let i = 0; i < symbols.length; i++) this.set(target + i, symbols[i]);
  }

  /** A new vector that holds `symbols`. */
  load(symbols: ArrayLike<number>): Vector {
    const vector = this.reserve(symbols.length);
    this.write(vector, symbols);
    return vector;
  }

  /** A list of 32-bit integers for a kernel. It is no vector. */
  loadIntegers(integers: readonly number[]): Vector {
    const at = this.reserve(4 * integers.length);
    for (let i = 0; i < 4 * integers.length; i++) this.bytes[at + i] = integers[i >> 2] >> (8 * (i & 3));
    return at;
  }

  /** One 32-bit integer that a kernel has written. */
  integerAt(at: Vector): number {
    const { bytes } = this;
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  }

  newWord(length: number): Word {
    return this.field.newWord(length);
  }

  read(source: Vector, length: number): Word {
    if (this.bytesPerSymbol === 1) return this.bytes.slice(source, source + length);
    const word = this.newWord(length);
    for (let start = 0; start < length; start += STAGED) {
      const count = Math.min(STAGED, length - start);
      this.kernels.stage(source + start, count);
      word.set(this.stagedSymbols.subarray(0, count), start);
    }
    return word;
  }

  save(source: Vector, length: number): Saved {
    return Array.from({ length: this.bytesPerSymbol }, (_, k) => {
      const plane = source + k * this.planeDistance;
      return this.bytes.slice(plane, plane + length);
    });
  }

  /** One symbol of a saved vector. */
  getSaved(saved: Saved, index: number): number {
    return saved.reduceRight((value, plane) => value * this.radix + plane[index], 0);
  }

  /** A new vector that holds the first `length` saved symbols. */
  restore(saved: Saved, length = saved[0].length): Vector {
    const vector = this.reserve(length);
    for (let k = 0; k < saved.length; k++) {
      this.bytes.set(
        length < saved[k].length ? saved[k].subarray(0, length) : saved[k],
        vector + k * this.planeDistance,
      );
    }
    return vector;
  }

  /**
   * A saved table in memory, to be read before the next call of this method. As a rule it is in the cache, which is emptied
   * when it is full. A table that is too large for that is restored on the stack.
   */
  borrow(saved: Saved): Vector {
    const known = this.cached.get(saved);
    if (known !== undefined) return known;
    const length = (saved[0].length + 15) & ~15;
    if (this.start + length > this.bottom) return this.restore(saved);
    if (this.cacheTop + length > this.bottom) [this.cached, this.cacheTop] = [new WeakMap(), this.start];
    const table = this.cacheTop;
    for (const [k, plane] of saved.entries()) this.bytes.set(plane, table + k * this.planeDistance);
    this.cached.set(saved, table);
    this.cacheTop += length;
    return table;
  }

  /** The indices of the zeros of a vector, ascending. */
  zerosOf(source: Vector, length: number): number[] {
    return this.indicesOf(source, length, true);
  }

  /** The indices of its other symbols. */
  supportOf(source: Vector, length: number): number[] {
    return this.indicesOf(source, length, false);
  }

  /** The distinct roots, ascending, of a polynomial that is not zero and has degree at most 1024. It is split into its factors. */
  rootsOf(coefficients: Vector, length: number): number[] {
    const count = this.kernels.listRoots(coefficients, this.ops.trimmedLength(coefficients, length));
    const roots = [];
    for (let i = 0; i < count; i++) roots.push(this.found[i]);
    return roots;
  }

  /** The indices at which two vectors differ, ascending. */
  differences(a: Vector, b: Vector, length: number): number[] {
    const difference = this.clone(a, length);
    this.ops.addScaled(difference, b, this.field.neg(1), length);
    const indices = this.supportOf(difference, length);
    this.release(difference);
    return indices;
  }

  /** The first plane, which for a field of one byte a symbol has the symbols themselves. The view dies with the next allocation. */
  view(source: Vector, length: number): Uint8Array {
    return this.bytes.subarray(source, source + length);
  }

  /** Runs at most `maxSteps` steps of a `Program`. */
  runSteps(steps: Int32Array, base: Vector, width: number, repeats: number, stride: number): void {
    this.steps.set(steps);
    this.kernels.run(steps.length >> 2, base, width, repeats, stride);
  }

  /** Runs the records of a `Shuffle`, which take the room of two steps each. */
  runShuffle(records: Int32Array, target: Vector, source: Vector): void {
    this.steps.set(records);
    this.kernels.shuffle(target, source, records.length >> 3);
  }

  /** Adds multiples of some columns of a flat row to another, by at most `maxSteps` terms as kernels/action.ts describes them. */
  addColumns(target: Vector, source: Vector, terms: Int32Array, rank: number, size: number): void {
    this.steps.set(terms);
    this.kernels.addColumns(target, source, terms.length / 3, rank, size);
  }

  private indicesOf(source: Vector, length: number, zeros: boolean): number[] {
    const { found } = this;
    const indices = [];
    for (let start = 0; start < length; start += found.length) {
      const count = this.kernels.listIndices(source + start, Math.min(found.length, length - start), zeros);
      for (let i = 0; i < count; i++) indices.push(start + found[i]);
    }
    return indices;
  }

  /** Makes room for `needed` symbols. Each plane but the first moves up, since the planes lie one after the other. */
  private grow(needed: number): void {
    const { bytesPerSymbol: planes, most } = this;
    if (needed > most)
      throw new RangeError(`this needs more than the limit of ${MEMORY_LIMIT / 2 ** 20} MiB of memory`);
    const capacity = Math.min(most, Math.ceil(Math.max(needed, 1.5 * this.capacity) / PAGE) * PAGE);
    const distance = capacity + PLANE_GAP;
    const { memory } = this;
    const missing = Math.ceil((this.start + planes * distance) / PAGE) - memory.buffer.byteLength / PAGE;
    if (missing > 0) memory.grow(missing);
    this.bytes = new Uint8Array(memory.buffer);
    this.steps = new Int32Array(memory.buffer, this.stepsAt, 4 * this.maxSteps);
    this.stagedSymbols = new Uint16Array(memory.buffer, this.kernels.SCRATCH.value, STAGED);
    this.stagedIndices = new Int32Array(memory.buffer, this.kernels.SCRATCH.value, STAGED);
    this.rowWeights = new Float64Array(memory.buffer, this.kernels.WEIGHTS.value, this.kernels.MAX_ROWS.value);
    const list = (name: 'HEADS' | 'FOUND' | 'CHOSEN' | 'SOURCES' | 'TARGETS'): Int32Array<ArrayBuffer> =>
      new Int32Array(memory.buffer, this.kernels[name].value, this.kernels.MAX_ROWS.value);
    this.found = list('FOUND');
    [this.heads, this.chosen, this.pivots, this.targets] = [
      list('HEADS'),
      list('CHOSEN'),
      list('SOURCES'),
      list('TARGETS'),
    ];
    for (let k = planes - 1; k > 0; k--) {
      const offset = k * this.planeDistance;
      this.bytes.copyWithin(this.start + k * distance, this.start + offset, this.top + offset);
    }
    this.capacity = capacity;
    this.planeDistance = distance;
    this.kernels.setPlaneDistance(distance);
  }
}

const conwayWorkspaces = new Map<number, Workspace>();
/** The workspaces of large primes and of other moduli, of which there are too many to keep. The latest is last. */
const otherWorkspaces = new Map<string, Workspace>();
const KEPT_WORKSPACES = 8;

/** The workspace of GF(size), which the codes and decoders over that field share. */
export function workspaceFor(size: number, modulus: readonly number[] = conwayPolynomial(size)): Workspace {
  if (leastPrimeFactor(size) < 256 && modulus.join() === conwayPolynomial(size).join()) {
    if (!conwayWorkspaces.has(size)) conwayWorkspaces.set(size, new Workspace(size));
    return conwayWorkspaces.get(size) as Workspace;
  }
  return recentlyUsed(otherWorkspaces, KEPT_WORKSPACES, `${size} ${modulus}`, () => new Workspace(size, modulus));
}
