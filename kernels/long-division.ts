// The loop of src/key-equation/long-division.ts.
import { addMultiple } from './add-scaled';
import { HEADS, units } from './layout';
import { clearingExponent, logarithm, power, read, write } from './symbol';

/**
 * Cancels terms of `rest` by the flat rows from `rows` on, each times a power of x, and writes those factors to `quotient`. The
 * weights of the quotient's terms descend from `top`. For each residue of such a weight modulo the rank, four heads have the
 * number of its row, the weight of its constant term, the place of the row's leading term, and the length of the row.
 */
export function divideByRows(quotient: usize, rest: usize, rows: usize, stride: usize, rank: i32, top: i32): void {
  for (let weight = top, residue = top % rank; weight >= 0; weight--, residue = (residue || rank) - 1) {
    const record = HEADS + 16 * residue;
    const shift = weight - load<i32>(record, 4);
    if (shift < 0) continue;
    const lead = load<i32>(record, 8);
    const term = read(rest + shift + lead);
    if (term === 0) continue;
    const number = load<i32>(record);
    const row = rows + stride * number;
    const leading = read(row + lead);
    write(quotient + shift + number, power(logarithm(term) + units - logarithm(leading)));
    addMultiple(rest + shift, row, power(logarithm(term) + clearingExponent(leading)), load<i32>(record, 12));
  }
}
