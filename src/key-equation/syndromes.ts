// The key equations in syndrome form, as a Padé problem (compare the paper's Corollary 25).
//
// Let M be the modulus, of degree D, and T a factor. Λ·T ≡ B modulo M says that Λ·T / M and B / M differ by a function. So
// as series in 1/x, Λ·(T·x^D / M) ≡ B·x^D / M modulo x^D, and the right side has the same pole order as B. The terms of the
// tail T·x^D / M up to pole order t·m only move the right side within its bound, so they are dropped. What is left has
// n − k symbols, the syndromes, and the work follows that number.
//
// Take the [27, 14] Hermitian code, with q = 3 and m = 16. Its columns 1, y and y² have the pole orders 0, 4 and 8, x has 3,
// and D = 9. The `floor` is m, and the first terms above it are x⁶, x⁵·y and x³·y². So `low` is 3, and the series has the six
// coefficients of x³ to x⁸. Counted from `low`, the columns have the `starts` 3, 2 and 0, which leaves 3 + 4 + 6 = 13
// conditions. No degree lies below all the starts, so none is `skipped`, and the right side takes up what Λ leaves in the
// columns through the `slack` powers x³, x² and 1. With m = 4 the first term is x⁻¹·y², so `low` is −1. The coefficient of x⁻¹
// then follows from those above it, and `settled` is 1.

import type { Module } from '../curve/ring.js';
import type { Tail } from '../curve/tail.js';
import type { PadeProblem } from '../matrix/demand-driven.js';
import type { Weights } from '../matrix/weights.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { degreeRange, entryAt, place, rowRange, zeroMatrix } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import type { Equation, Factor, KeyEquations, Unknown } from './equations.js';

export interface WeightedMatrix {
  readonly matrix: PolyMatrix;
  readonly weights: Weights;
}

/** The key equations as an order basis takes them. */
export interface Relations extends WeightedMatrix {
  /** The exponents of the powers of x that stand for the right side. */
  readonly slack: readonly number[];
  /** The number of coefficients that must vanish. */
  readonly conditions: number;
}

/**
 * Row j is basis function j of the module's power `a` times a tail in its power `b`, modulo x^D. The terms up to the pole
 * order of that basis function plus `floor` are cleared. The constant term of the matrix stands for x^low.
 */
export function syndromeMatrix(module: Module, a: number, b: number, { row, low }: Tail, floor: number): PolyMatrix {
  const matrix = module.productMatrix(a, b, row, row.length);
  const [{ orders, rank }, target] = [module.power(a), module.power(a + b)];
  for (let j = 0; j < rank; j++) target.clearUpTo(rowRange(matrix, j), floor + orders[j] - rank * low);
  return matrix;
}

/** A solution leads in its first A columns, and weighs the pole order of Λ plus one. */
export function syndromes({ curve, modulus, unknowns, equations }: KeyEquations): PadeProblem {
  const { space, module, rank } = curve;
  // The terms of a factor up to this pole order make the right side weigh less than the unknown that they multiply.
  const floorOf = ({ bound }: Equation, { offset }: Unknown): number => bound + offset - 1;
  const blockOf = (equation: Equation, row: number): { matrix: PolyMatrix; low: number } => {
    const [{ power }, floor] = [unknowns[row], floorOf(equation, unknowns[row])];
    const tail = (equation.factors[row] as Factor).tailAbove(floor);
    return { matrix: syndromeMatrix(module, power, equation.power - power, tail, floor), low: tail.low };
  };
  // The power of x that the constant term of the series stands for. It may be negative.
  let low = Infinity;
  for (const equation of equations) {
    for (const unknown of unknowns)
      low = Math.min(
        low,
        module.power(Math.max(0, equation.power - unknown.power)).lowestDegree(floorOf(equation, unknown)),
      );
  }
  const left: number[] = [];
  const right: number[] = [];
  for (const { power, offset } of unknowns) for (const order of module.power(power).orders) left.push(order + offset);
  for (const { power, bound } of equations)
    for (const order of module.power(power).orders) right.push(order + rank * low - bound);
  const settled = Math.max(0, -low);
  if (unknowns.length === 1 && equations.length === 1)
    return { series: blockOf(equations[0], 0).matrix, step: rank, left, right, settled };
  const series = zeroMatrix(space, left.length, right.length, Math.max(0, modulus.degree - low));
  equations.forEach((equation, column) => {
    for (let row = 0; row < unknowns.length; row++) {
      if (!equation.factors[row]) continue;
      space.scope(() => {
        const block = blockOf(equation, row);
        place(space, series, rank * row, rank * column, block.matrix, block.low - low);
      });
    }
  });
  return { series, step: rank, left, right, settled };
}

/**
 * The same problem for an order basis: the solutions are the rows that `matrix` takes to zero modulo x^length. Below the
 * syndromes, a row with one power of x for each column stands for the right side.
 */
export function keyRelations(key: KeyEquations): Relations {
  const { space, rank } = key.curve;
  const { series, right } = syndromes(key);
  const { rows } = series;
  const columns = key.start.leads.map(({ weight }) => weight);
  const least = Math.min(...columns);
  // Below its start, a term of a right side weighs less than any unknown and is no condition. Degrees below all the starts
  // are skipped.
  const starts = right.map((weight) => Math.min(series.length, Math.ceil((least - weight) / rank)));
  const skipped = Math.min(...starts);
  const order = series.length - skipped;
  const matrix = zeroMatrix(space, rows + right.length, right.length, order + 1);
  const zero = space.allocate(1);
  const products = key.restricted
    ? multiply(space, key.start.matrix, series, series.length, skipped)
    : degreeRange(series, skipped, Infinity);
  place(space, matrix, 0, 0, products);
  let conditions = 0;
  for (let column = 0; column < starts.length; column++) {
    const start = starts[column];
    // Without known zeros, `syndromeMatrix` has cleared the terms below the start already.
    for (let row = 0; row < rows && key.restricted && start > skipped; row++) {
      space.ops.copyBlocks(entryAt(matrix, row, column), right.length, zero, 0, 1, start - skipped);
    }
    space.set(entryAt(matrix, rows + column, column, start - skipped), 1);
    columns.push(right[column] + rank * start);
    conditions += series.length - start;
  }
  space.release(zero);
  return {
    matrix: degreeRange(matrix, 0, order),
    weights: { step: rank, columns },
    slack: starts.map((start) => start - skipped),
    conditions,
  };
}
