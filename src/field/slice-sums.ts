// The sums of slices that kernels/sliced-product.ts takes, each as its number of terms and then their slices. A binary
// digit i is slice i. A ternary one is slice 2i, and its negative 2i + 1.
import { range } from '../integers.js';
import type { BilinearTerm } from './bilinear.js';
import { bilinearScheme } from './bilinear.js';
import type { RowSpace } from './elimination.js';

/**
 * First each product's form, from the digits and from the form before it, which counts as one more digit. The products
 * are ordered to keep these short. Then each digit of the result, from the products.
 */
export function sliceSums(space: RowSpace): number[] {
  const { field } = space;
  const p = field.characteristic;
  const slicesOf = (coefficients: number[]): number[] =>
    coefficients.flatMap((c, i) => (c === 0 ? [] : [(p - 1) * i + c - 1]));
  const left = new Set(bilinearScheme(space));
  const order: BilinearTerm[] = [];
  const sums: number[][] = [];
  while (left.size > 0) {
    const previous = order.at(-1)?.form;
    const [{ term, sum }] = [...left]
      .flatMap((term) =>
        range(0, previous ? p : 1).map((times) => ({
          term,
          sum: slicesOf([...term.form.map((c, i) => (c + (p - times) * (previous?.[i] ?? 0)) % p), times]),
        })),
      )
      .sort((a, b) => a.sum.length - b.sum.length);
    left.delete(term);
    order.push(term);
    sums.push(sum);
  }
  const weights = order.map(({ weight }) => field.digitsOf(weight));
  for (let i = 0; i < field.degree; i++) sums.push(slicesOf(weights.map((digits) => digits[i])));
  return sums.flatMap((sum) => [sum.length, ...sum]);
}
