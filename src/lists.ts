/**
 * `list.map(image)` for the steps of every word. V8 gives the result of `map` another layout once its caller is optimised,
 * and then compiles all that read it again. That slows the first few thousand words of a short code.
 */
export function mapped<T, U>(list: readonly T[], image: (item: T, index: number) => U): U[] {
  const images: U[] = [];
  for (let i = 0; i < list.length; i++) images.push(image(list[i], i));
  return images;
}

/** The set of bits that `ascending` fills and clears again. A new typed array would take longer than the rest of a short word's decoding. */
let members = new Int32Array(0);

/** Some integers from 0 up to but not including `end`, ascending and without repeats. They are sorted through a set of bits. */
export function ascending(integers: readonly number[], end: number): number[] {
  const words = (end + 31) >> 5;
  if (members.length < words) members = new Int32Array(words);
  for (let i = 0; i < integers.length; i++) members[integers[i] >> 5] |= 1 << (integers[i] & 31);
  const sorted = [];
  for (let i = 0; i < words; i++) {
    for (let bits = members[i]; bits !== 0; bits &= bits - 1) sorted.push(32 * i + 31 - Math.clz32(bits & -bits));
    members[i] = 0;
  }
  return sorted;
}
