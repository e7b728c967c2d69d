// The loop of src/key-equation/long-division.ts.
import { addMultiple } from './add-scaled';
import { DIVISORS, units } from './layout';
import { clearingExponent, logarithm, power, read, write } from './symbol';

/** The offsets of the fields of a divisor, which is one flat row: its number, and so the column of the quotient that it feeds. */
const NUMBER: usize = 0;
/** The weight of the quotient's term that multiplies the row by 1. */
const WEIGHT: usize = 4;
/** The index of the row's leading term. */
const LEAD: usize = 8;
/** The number of symbols in the row. */
const LENGTH: usize = 12;

/** Describes the divisor for the weights that are congruent to `weight` modulo the rank. */
export function setDivisor(rank: i32, number: i32, weight: i32, lead: i32, length: i32): void {
  const record = DIVISORS + 16 * (weight % rank);
  store<i32>(record, number, NUMBER);
  store<i32>(record, weight, WEIGHT);
  store<i32>(record, lead, LEAD);
  store<i32>(record, length, LENGTH);
}

/**
 * Cancels terms of `rest` by the divisors, which lie from `rows` on, each times a power of x, and writes those factors to
 * `quotient`. The weights of the quotient's terms descend from `top`.
 */
export function divideByRows(quotient: usize, rest: usize, rows: usize, stride: usize, rank: i32, top: i32): void {
  for (let weight = top, residue = top % rank; weight >= 0; weight--, residue = (residue || rank) - 1) {
    const record = DIVISORS + 16 * residue;
    const shift = weight - load<i32>(record, WEIGHT);
    if (shift < 0) continue;
    const lead = load<i32>(record, LEAD);
    const term = read(rest + shift + lead);
    if (term === 0) continue;
    const number = load<i32>(record, NUMBER);
    const row = rows + stride * number;
    const leading = read(row + lead);
    write(quotient + shift + number, power(logarithm(term) + units - logarithm(leading)));
    addMultiple(rest + shift, row, power(logarithm(term) + clearingExponent(leading)), load<i32>(record, LENGTH));
  }
}
