// The reprocessing of ordered statistics decoding: the two cheapest sums of few rows of a matrix, plus a target. It is a module of its own, on
// the memory of any workspace. Symbols are 16-bit integers, and costs are doubles.
//
// A sum is dropped as soon as its cost passes the best so far. The columns come in descending reliability, so that takes a few look-ups, and
// whole vectors would not pay.

/** Costs this close to the best may be ties, since their rounding depends on the order of summing. */
const MARGIN: f64 = 1 + 1e-9;

let size: i32 = 0;
let isBinary = false;
let logs: usize = 0;
let powers: usize = 0;
let successors: usize = 0;

let length: i32 = 0;
let rows: usize = 0;
let rowCosts: usize = 0;
let leastCosts: usize = 0;
let columnCosts: usize = 0;

/** Three lists of 32-bit pairs of a row and its factor: the sum at hand, the best and the next. Each ends with a factor 0. */
let patterns: usize = 0;
let patternSize: usize = 0;
let best: f64 = 0;
let next: f64 = 0;
let limit: f64 = 0;

// @inline
function at(table: usize, index: i32): i32 {
  return <i32>load<u16>(table + ((<usize>index) << 1));
}

// @inline
function costAt(table: usize, index: i32): f64 {
  return load<f64>(table + ((<usize>index) << 3));
}

/** base + symbol · the power with this logarithm. In odd characteristic, u + v = u·(v/u + 1). */
// @inline
function addMultiple(base: i32, symbol: i32, logarithm: i32): i32 {
  if (size === 2) return base ^ symbol;
  if (symbol === 0) return base;
  const term = at(powers, at(logs, symbol) + logarithm);
  if (isBinary || base === 0) return base ^ term;
  const ratio = at(logs, term) - at(logs, base);
  const successor = at(successors, ratio < 0 ? ratio + size - 1 : ratio);
  return successor === 0 ? 0 : at(powers, at(logs, base) + at(logs, successor));
}

export function setField(elements: i32, logTable: usize, powerTable: usize, successorTable: usize): void {
  size = elements;
  isBinary = (elements & 1) === 0;
  logs = logTable;
  powers = powerTable;
  successors = successorTable;
}

/** The costs have `size` entries for each row and then for each column. The least cost of a row's multiples does not rise with the row. */
export function setProblem(
  matrix: usize,
  count: i32,
  columns: i32,
  costs: usize,
  least: usize,
  lists: usize,
  order: i32,
  start: f64,
): void {
  rows = matrix;
  length = columns;
  rowCosts = costs;
  columnCosts = costs + ((<usize>(count * size)) << 3);
  leastCosts = least;
  patterns = lists;
  patternSize = (<usize>(order + 1)) << 3;
  best = start;
  next = Infinity;
  limit = min(start * MARGIN, f64.MAX_VALUE);
}

function record(cost: f64): void {
  if (cost < best) {
    memory.copy(patterns + 2 * patternSize, patterns + patternSize, patternSize);
    memory.copy(patterns + patternSize, patterns, patternSize);
    next = best;
    best = cost;
    limit = min(cost * MARGIN, f64.MAX_VALUE);
  } else if (cost < next) {
    memory.copy(patterns + 2 * patternSize, patterns, patternSize);
    next = cost;
  }
}

/** Tries every way to add `depth` more of the rows before `end` to `sum`. The room after `sum` takes the partial sums. */
export function descend(sum: usize, depth: i32, end: i32, spent: f64): void {
  const longer = sum + ((<usize>length) << 1);
  for (let row = end - 1; row >= depth - 1; row--) {
    const least = costAt(leastCosts, row);
    if (spent + <f64>depth * least > limit) return;
    const source = rows + ((<usize>(row * length)) << 1);
    for (let logarithm = 0; logarithm < size - 1; logarithm++) {
      const factor = at(powers, logarithm);
      let cost = spent + costAt(rowCosts, row * size + factor);
      if (cost + <f64>(depth - 1) * least > limit) continue;
      store<i32>(patterns + ((<usize>(depth - 1)) << 3), row);
      store<i32>(patterns + ((<usize>(depth - 1)) << 3), factor, 4);
      if (depth > 1) {
        for (let i = 0; i < length; i++)
          store<u16>(longer + ((<usize>i) << 1), <u16>addMultiple(at(sum, i), at(source, i), logarithm));
        descend(longer, depth - 1, row, cost);
        continue;
      }
      for (let i = 0; i < length && cost <= limit; i++)
        cost += costAt(columnCosts, i * size + addMultiple(at(sum, i), at(source, i), logarithm));
      if (cost <= limit) record(cost);
    }
  }
}

/** 0 if every sum is impossible, 2 if the next may tie with the best, and otherwise 1. */
export function countWinners(): i32 {
  return best > limit ? 0 : next > limit ? 1 : 2;
}
