// Polynomials from their roots, their powers, and their shifts.

import type { Field } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import type { Workspace } from '../field/workspace.js';
import type { PolyMatrix } from './poly-matrix.js';
import { asRow, constant, entryAt, keepOnly, resized, zeroMatrix } from './poly-matrix.js';
import { multiply } from './product.js';

/** Up to this many roots are multiplied in one by one. */
const FEW_ROOTS = 256;

/** The monic polynomial with these roots. */
export function withRoots(space: Workspace, roots: readonly number[]): PolyMatrix {
  const mark = space.mark();
  if (roots.length > FEW_ROOTS) {
    const half = roots.length >> 1;
    const [low, high] = [roots.slice(0, half), roots.slice(half)].map((part) => withRoots(space, part));
    return keepOnly(space, mark, multiply(space, low, high));
  }
  const product = space.allocate(roots.length + 1);
  const previous = space.reserve(roots.length);
  space.set(product + roots.length, 1);
  roots.forEach((root, degree) => {
    const lowest = product + roots.length - degree;
    space.ops.copy(previous, lowest, degree + 1);
    space.ops.addScaled(lowest - 1, previous, space.field.neg(root), degree + 1);
  });
  space.release(previous);
  return asRow(product, roots.length + 1);
}

/** Divides a polynomial, constant term first, by x − root. Returns the quotient and then the remainder. */
function divideByRoot(field: Field, coefficients: ArrayLike<number>, root: number): [number[], number] {
  const quotient = new Array<number>(coefficients.length - 1);
  let carry = coefficients[coefficients.length - 1];
  for (let i = coefficients.length - 2; i >= 0; i--) {
    quotient[i] = carry;
    carry = field.add(coefficients[i], field.mul(carry, root));
  }
  return [quotient, carry];
}

/** The derivative of each entry. */
export function derivativeOf(space: Workspace, matrix: PolyMatrix): PolyMatrix {
  const { rows, columns, length } = matrix;
  const p = space.field.characteristic;
  const result = zeroMatrix(space, rows, columns, Math.max(0, length - 1));
  for (let row = 0; row < rows; row++) {
    const [target, source] = [entryAt(result, row, 0), entryAt(matrix, row, 0, 1)];
    if (p === 2) space.ops.copyBlocks(target, 2 * columns, source, 2 * columns, columns, length >> 1);
    else
      for (let i = 0; i < length - 1; i++)
        space.ops.addScaled(target + i * columns, source + i * columns, (i + 1) % p, columns);
  }
  return result;
}

/** For each node, the polynomial of least degree that is 1 there and 0 at the others. */
export function lagrangeTable(space: Workspace, nodes: readonly number[]): Vector {
  const { field } = space;
  const { length } = nodes;
  const table = space.allocate(length * length);
  const vanishing = space.scope(() => space.read(withRoots(space, nodes).at, length + 1));
  nodes.forEach((node, index) => {
    const [others] = divideByRoot(field, vanishing, node);
    space.write(table + index * length, others);
    space.scale(table + index * length, field.inv(divideByRoot(field, others, node)[1]), length);
  });
  return table;
}

/** `first`, and what `count` applications of `next` make of it. */
export function iterates<T>(first: T, count: number, next: (previous: T) => T): T[] {
  const list = [first];
  while (list.length <= count) list.push(next(list[list.length - 1]));
  return list;
}

/** The powers 0 to `count` of a polynomial. */
export function powersOf(space: Workspace, polynomial: PolyMatrix, count: number): PolyMatrix[] {
  return iterates(constant(space, 1), count, (previous) => multiply(space, polynomial, previous));
}

/** A copy of a row with x + α for x. For a power h of the characteristic, (x + α)^h has only two terms. */
export function taylorShift(space: Workspace, row: PolyMatrix, alpha: number): PolyMatrix {
  const { field, ops } = space;
  const { columns, length } = row;
  const p = field.characteristic;
  const shifted = resized(space, row, length);
  for (let block = 1; block < length && alpha !== 0; block *= p) {
    const factor = field.pow(alpha, block);
    for (let group = 0; group < length; group += p * block) {
      const top = group + block * Math.min(p - 1, Math.floor((length - 1 - group) / block));
      for (let lowest = group + block; lowest <= top; lowest += block) {
        for (let from = top; from >= lowest; from -= block) {
          const source = shifted.at + from * columns;
          ops.addScaled(source - block * columns, source, factor, Math.min(block, length - from) * columns);
        }
      }
    }
  }
  return shifted;
}

/** The first `count` terms of `taylorShift`, which is cheaper if they are few. */
export function taylorTerms(space: Workspace, row: PolyMatrix, alpha: number, count: number): PolyMatrix {
  const { field } = space;
  const { columns, length } = row;
  const terms = zeroMatrix(space, 1, columns, count);
  // Row k holds the coefficients of x^k in the powers (x + α)^i.
  const weights = space.allocate(count * length);
  for (let k = 0; k < count; k++) {
    const line = weights + k * length;
    if (k < length) space.set(line + k, 1);
    // For a power h of the characteristic, (x + α)^(i+h) = (x + α)^i · (x^h + α^h).
    for (let known = k + 1, h = 1; known < length; known += h) {
      while (h * field.characteristic <= known && known % (h * field.characteristic) === 0) h *= field.characteristic;
      const size = Math.min(h, length - known);
      space.ops.addScaled(line + known, line + known - h, field.pow(alpha, h), size);
      if (h <= k) space.ops.addScaled(line + known, line - h * length + known - h, 1, size);
    }
  }
  space.ops.convolve(terms.at, columns, weights, length, row.at, columns, count, length, columns, 1, 1, 1);
  space.release(weights);
  return terms;
}
