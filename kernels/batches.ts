// Loops over many vector additions, so that short vectors do not pay for one call each.
import { addMultiple, addOrAddMultiple } from './add-scaled';
import { BINARY, STEPS, units } from './layout';
import { logarithm, power, read } from './symbol';

/** Subtracts from every row but `pivot` the multiple of `pivot` that clears its first symbol. */
export function eliminate(first: usize, stride: usize, rows: i32, pivot: usize, length: i32): void {
  let exponent = (FAMILY === BINARY ? units : units + (units >> 1)) - logarithm(read(pivot));
  if (exponent >= units) exponent -= units;
  for (let row = first; rows > 0; rows--, row += stride) {
    const leading = read(row);
    if (leading !== 0 && row !== pivot) addMultiple(row, pivot, power(logarithm(leading) + exponent), length);
  }
}

/**
 * C += A · B modulo x^lengthC, by the schoolbook method. In a row of a matrix with w columns, the coefficient of
 * x^d in column j is at d·w + j.
 */
export function convolve(
  c: usize,
  strideC: usize,
  a: usize,
  strideA: usize,
  b: usize,
  strideB: usize,
  rows: i32,
  inner: i32,
  columns: i32,
  lengthA: i32,
  lengthB: i32,
  lengthC: i32,
): void {
  for (let row = 0; row < rows; row++, c += strideC, a += strideA) {
    for (let degree = 0; degree < min(lengthA, lengthC); degree++) {
      const length = min(lengthB, lengthC - degree) * columns;
      const factors = a + degree * inner;
      for (let k = 0; k < inner; k++) {
        const factor = read(factors + k);
        if (factor !== 0) addMultiple(c + degree * columns, b + strideB * k, factor, length);
      }
    }
  }
}

/** Runs the stored steps (target, source, factor, cells) on `repeats` arrays whose cells are `width` symbols. */
export function run(steps: i32, base: usize, width: u32, repeats: i32, stride: usize): void {
  const end = STEPS + <usize>steps * 16;
  for (; repeats > 0; repeats--, base += stride) {
    for (let step = STEPS; step < end; step += 16) {
      addOrAddMultiple(
        base + load<u32>(step) * width,
        base + load<u32>(step, 4) * width,
        load<u32>(step, 8),
        load<u32>(step, 12) * width,
      );
    }
  }
}
