/**
 * The order bound on the minimum distance. A function that leads with xⁱyʲ is non-zero at no fewer points than there
 * are monomials of x-degree below n/q whose pole order is its own plus a pole order. At full length this is exact.
 */
export function orderBound(q: number, n: number, m: number): number {
  let least = n;
  for (let j = 0; j < q && (q + 1) * j <= m; j++) {
    const room = n / q - Math.floor((m - (q + 1) * j) / q);
    least = Math.min(least, (q - j) * room + j * Math.max(0, room - q - 1));
  }
  return least;
}
