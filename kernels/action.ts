// The loop of `Action.apply` in src/curve/free-module.ts.
import { STEPS } from './layout';
import { logarithm, plus, power, read, write } from './symbol';

/** The offsets of the fields of a term: the index in the source of its first symbol, that in the target, and its factor. */
const FROM: usize = 0;
const TO: usize = 4;
const FACTOR: usize = 8;
const RECORD: usize = 12;

/** Each of the `count` terms at STEPS adds a multiple of every `rank`-th symbol of the source to the first `size` of the target. */
export function addColumns(target: usize, source: usize, count: i32, rank: usize, size: usize): void {
  for (let term = STEPS; count > 0; count--, term += RECORD) {
    const exponent = logarithm(load<u32>(term, FACTOR));
    let from = source + load<u32>(term, FROM);
    for (let to = target + load<u32>(term, TO); to < target + size; to += rank, from += rank) {
      const symbol = read(from);
      if (symbol !== 0) write(to, plus(read(to), power(logarithm(symbol) + exponent)));
    }
  }
}
