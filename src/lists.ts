/**
 * `list.map(image)` for the steps of every word. V8 gives the result of `map` another layout once its caller is optimised,
 * and then compiles all that read it again. That slows the first few thousand words of a short code.
 */
export function mapped<T, U>(list: readonly T[], image: (item: T, index: number) => U): U[] {
  const images: U[] = [];
  for (let i = 0; i < list.length; i++) images.push(image(list[i], i));
  return images;
}
