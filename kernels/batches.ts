// Loops over many vector additions, so that short vectors do not pay for one call each.
import { addMultiple } from './add-scaled';
import { addToFour } from './four-rows';
import { BINARY, units, WEIGHTS } from './layout';
import { clearingExponent, logarithm, power, read, times, write } from './symbol';

const FOUR_AT_ONCE = FAMILY === BINARY && PLANES === 1;

// @inline
function factorOf(row: usize, exponent: u32): u32 {
  return power(logarithm(read(row)) + exponent);
}

/** Of the rows whose first symbol is not zero, the first with the least weight; or −1. The weights are at WEIGHTS. */
// @inline
export function lightestRow(first: usize, stride: usize, rows: i32): i32 {
  let best = -1;
  let least = u64.MAX_VALUE;
  for (let row = 0; row < rows; row++, first += stride) {
    // Doubles that are not negative are ordered like their bits.
    const weight = select<u64>(load<u64>((<usize>row) << 3, WEIGHTS), u64.MAX_VALUE, read(first) !== 0);
    best = select<i32>(row, best, weight < least);
    least = min(weight, least);
  }
  return best;
}

/** Subtracts from every row but `pivot` the multiple of `pivot` that clears its symbol number `column`. */
// @inline
export function eliminateFrom(first: usize, column: usize, stride: usize, rows: i32, pivot: usize, length: i32): void {
  const exponent = clearingExponent(read(pivot + column));
  // Rows wait here, last first, until there are four.
  let waiting = 0;
  let row0: usize = 0;
  let row1: usize = 0;
  let row2: usize = 0;
  for (let row = first; rows > 0; rows--, row += stride) {
    if (read(row + column) === 0 || row === pivot) continue;
    if (!FOUR_AT_ONCE) {
      addMultiple(row, pivot, factorOf(row + column, exponent), length);
    } else if (++waiting < 4) {
      row2 = row1;
      row1 = row0;
      row0 = row;
    } else {
      addToFour(
        row,
        factorOf(row + column, exponent),
        row0,
        factorOf(row0 + column, exponent),
        row1,
        factorOf(row1 + column, exponent),
        row2,
        factorOf(row2 + column, exponent),
        pivot,
        length,
      );
      waiting = 0;
    }
  }
  for (; waiting > 0; waiting--, row0 = row1, row1 = row2)
    addMultiple(row0, pivot, factorOf(row0 + column, exponent), length);
}

export function eliminate(first: usize, stride: usize, rows: i32, pivot: usize, length: i32): void {
  eliminateFrom(first, 0, stride, rows, pivot, length);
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
  for (; FOUR_AT_ONCE && rows >= 4; rows -= 4, c += 4 * strideC, a += 4 * strideA) {
    for (let degree = 0; degree < min(lengthA, lengthC); degree++) {
      const length = min(lengthB, lengthC - degree) * columns;
      const target = c + degree * columns;
      for (let k = 0, factors = a + degree * inner; k < inner; k++, factors++) {
        const f0 = read(factors);
        const f1 = read(factors + strideA);
        const f2 = read(factors + 2 * strideA);
        const f3 = read(factors + 3 * strideA);
        if ((f0 | f1 | f2 | f3) === 0) continue;
        addToFour(
          target,
          f0,
          target + strideC,
          f1,
          target + 2 * strideC,
          f2,
          target + 3 * strideC,
          f3,
          b + strideB * k,
          length,
        );
      }
    }
  }
  for (; rows > 0; rows--, c += strideC, a += strideA) {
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

/** Divides a power series in place by another of `length` terms, whose first is not zero, term by term. */
export function divideTerms(series: usize, precision: i32, divisor: usize, length: i32): void {
  const inverse = power(units - logarithm(read(divisor)));
  const exponent = clearingExponent(read(divisor));
  for (; precision > 0; precision--, series++) {
    if (read(series) === 0) continue;
    const rest = min(length, precision) - 1;
    const factor = factorOf(series, exponent);
    write(series, times(read(series), inverse));
    if (rest > 0) addMultiple(series + 1, divisor + 1, factor, rest);
  }
}
