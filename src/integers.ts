/** The largest integer from `least` to `most` that passes a test which `least` passes and which then fails for good. */
export function largest(least: number, most: number, passes: (value: number) => boolean): number {
  let low = least;
  for (let high = most; low < high; ) {
    const middle = Math.ceil((low + high) / 2);
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The least residue that is not negative. */
export function modulo(value: number, modulus: number): number {
  // The remainder of a negative integer may be −0, which V8 holds as a double.
  const rest = (value % modulus) | 0;
  return rest < 0 ? rest + modulus : rest;
}

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** The binomial coefficient, which is rounded once it passes 2⁵³. */
export function choose(top: number, bottom: number): number {
  let result = bottom < 0 || bottom > top ? 0 : 1;
  for (let i = 1; i <= Math.min(bottom, top - bottom) && result < Infinity; i++) result = (result * (top + 1 - i)) / i;
  return result;
}

/** The integers from `first` up to but not including `end`. */
export function range(first: number, end: number): number[] {
  const list = [];
  for (let value = first; value < end; value++) list.push(value);
  return list;
}

/** The number of ones in a mask below 2³¹. */
export function countBits(mask: number): number {
  let count = 0;
  for (let rest = mask; rest > 0; rest &= rest - 1) count++;
  return count;
}

/** The digits of a number, the lowest first. Zero has none. */
export function digitsOf(number: number, base: number): number[] {
  const digits = [];
  for (let rest = number; rest > 0; rest = Math.floor(rest / base)) digits.push(rest % base);
  return digits;
}

/** Some integers as runs [first, count] of consecutive ones. */
export function asRuns(integers: readonly number[]): [number, number][] {
  const runs: [number, number][] = [];
  integers.forEach((integer, index) => {
    if (integer === integers[index - 1] + 1) runs[runs.length - 1][1]++;
    else runs.push([integer, 1]);
  });
  return runs;
}

/** The positions below n that are not among some others. */
export function otherPositions(n: number, positions: readonly number[]): number[] {
  const isTaken = new Uint8Array(n);
  for (const position of positions) isTaken[position] = 1;
  return range(0, n).filter((position) => !isTaken[position]);
}
