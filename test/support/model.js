// A plain model of the fields, polynomials and codes, which shares nothing with the library.
import { readFileSync } from 'node:fs';
import { range } from './random.js';

export const vectors = (name) => JSON.parse(readFileSync(new URL(`../data/${name}.json`, import.meta.url), 'utf8'));
export const FIELDS = vectors('fields').fields;

export const ALL_FIELDS = vectors('all-fields').fields;

export const modelField = (q) => ({ q, ...fieldOfSize(q * q) });

const known = new Map();

export function fieldOfSize(size) {
  if (!known.has(size)) known.set(size, buildField(size));
  return known.get(size);
}

function buildField(size) {
  const { p, modulus } = ALL_FIELDS.find((field) => field.size === size) ?? { p: size, modulus: [0, 1] };
  const degree = modulus.length - 1;
  const places = range(degree).map((i) => p ** i);
  const knownDigits = new Array(size);
  const digits = (a) => {
    knownDigits[a] ??= places.map((place) => Math.floor(a / place) % p);
    return knownDigits[a];
  };
  const integer = (list) => list.reduceRight((value, digit) => value * p + (((digit % p) + p) % p), 0);
  const tabled = (operation) => {
    if (size > 256) return operation;
    const table = new Int16Array(size ** 2).fill(-1);
    return (a, b) => {
      if (table[a * size + b] < 0) table[a * size + b] = operation(a, b);
      return table[a * size + b];
    };
  };
  const combine = (sign) =>
    tabled((a, b) => {
      const other = digits(b);
      return integer(digits(a).map((digit, i) => digit + sign * other[i]));
    });
  const mul = tabled((a, b) => {
    const product = new Array(2 * degree).fill(0);
    const other = digits(b);
    const own = digits(a);
    for (let i = 0; i < degree; i++) for (let j = 0; j < degree; j++) product[i + j] += own[i] * other[j];
    for (let top = 2 * degree - 1; top >= degree; top--) {
      for (let j = 0; j < degree; j++) product[top - degree + j] -= (product[top] % p) * modulus[j];
    }
    return integer(product.slice(0, degree));
  });
  const pow = (a, e) => (e === 0 ? 1 : mul(pow(mul(a, a), e >> 1), e & 1 ? a : 1));
  const add = combine(1);
  const dot = (a, b) => range(a.length).reduce((sum, i) => add(sum, mul(a[i], b[i])), 0);
  const generator = degree > 1 ? p : (p - modulus[0]) % p;
  return { p, size, generator, add, sub: combine(-1), mul, pow, dot, inv: (a) => pow(a, size - 2) };
}

export const trim = (polynomial) => [...polynomial].slice(0, [...polynomial].findLastIndex((c) => c !== 0) + 1);
export const polyAdd = (F, a, b) => trim(range(Math.max(a.length, b.length)).map((i) => F.add(a[i] ?? 0, b[i] ?? 0)));
export const polyAt = (F, a, x) => a.reduceRight((value, c) => F.add(F.mul(value, x), c), 0);

export function polyMul(F, a, b) {
  const product = new Array(a.length + b.length).fill(0);
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length && a[i] !== 0; j++) product[i + j] = F.add(product[i + j], F.mul(a[i], b[j]));
  }
  return trim(product);
}

export function polyDivide(F, a, b) {
  const rest = [...a];
  const quotient = new Array(Math.max(0, a.length - b.length + 1)).fill(0);
  const inverse = F.inv(b.at(-1));
  for (let i = quotient.length - 1; i >= 0; i--) {
    quotient[i] = F.mul(rest[i + b.length - 1], inverse);
    for (let j = 0; j < b.length; j++) rest[i + j] = F.sub(rest[i + j], F.mul(quotient[i], b[j]));
  }
  return { quotient: trim(quotient), remainder: trim(rest) };
}

export const matrixMul = (F, a, b) =>
  a.map((row) =>
    range(b[0].length).map((j) => row.reduce((sum, entry, k) => polyAdd(F, sum, polyMul(F, entry, b[k][j])), [])),
  );

/** The determinant of a polynomial matrix up to sign, by Bareiss's elimination. */
export function determinant(F, matrix) {
  const rows = matrix.map((row) => row.map(trim));
  let previous = [1];
  for (let k = 0; k < rows.length; k++) {
    const pivot = rows.findIndex((row, i) => i >= k && row[k].length > 0);
    if (pivot < 0) return [];
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    for (const row of rows.slice(k + 1)) {
      const negated = polyMul(F, row[k], [F.p - 1]);
      for (let j = k + 1; j < rows.length; j++) {
        row[j] = polyDivide(
          F,
          polyAdd(F, polyMul(F, row[j], rows[k][k]), polyMul(F, negated, rows[k][j])),
          previous,
        ).quotient;
      }
    }
    previous = rows[k][k];
  }
  return previous;
}

/** The leading position and degree of a row under the paper's map Φ, which substitutes x^step and shifts by the weights. */
export function leadUnderPhi(row, weights, step) {
  const least = Math.min(...weights);
  const image = row.map((entry, j) => [
    ...new Array(weights[j] - least).fill(0),
    ...[...entry].flatMap((c) => [c, ...new Array(step - 1).fill(0)]),
  ]);
  const lengths = image.map((entry) => trim(entry).length);
  const longest = Math.max(...lengths);
  return { column: lengths.lastIndexOf(longest), weight: longest - 1 + least };
}

export function rank(F, matrix) {
  const rows = matrix.map((row) => [...row]);
  let found = 0;
  for (const row of rows) {
    const column = row.findIndex((c) => c !== 0);
    if (column < 0) continue;
    found++;
    const inverse = F.inv(row[column]);
    for (const other of rows) {
      if (other === row || other[column] === 0) continue;
      const factor = F.mul(other[column], inverse);
      for (let j = 0; j < row.length; j++) other[j] = F.sub(other[j], F.mul(factor, row[j]));
    }
  }
  return found;
}

export function modelPoints(F) {
  return range(F.size).flatMap((x) =>
    range(F.size)
      .filter((y) => F.add(F.pow(y, F.q), y) === F.pow(x, F.q + 1))
      .map((y) => [x, y]),
  );
}

/** The value at a point of a function given as its q polynomials in x. */
export const functionAt = (F, f, [x, y]) =>
  polyAt(
    F,
    f.map((entry) => polyAt(F, entry, x)),
    y,
  );

/** The series of a function at a point in φ = x − α. That of y is the fixed point of y = x^(q+1) − y^q. */
export function modelSeries(F, f, [alpha, beta], precision) {
  const times = (a, b) => polyMul(F, a, b).slice(0, precision);
  const power = (a, e) => range(e).reduce((product) => times(product, a), [1]);
  const compose = (coefficients, at) => coefficients.reduceRight((sum, c) => polyAdd(F, times(sum, at), c), []);
  const x = [alpha, 1];
  let y = [beta];
  for (let known = 1; known < precision; known *= F.q)
    y = polyAdd(F, power(x, F.q + 1), times(power(y, F.q), [F.p - 1]));
  return trim(
    compose(
      f.map((entry) =>
        compose(
          [...entry].map((c) => [c]),
          x,
        ),
      ),
      y,
    ).slice(0, precision),
  );
}

/** Every vector of this length over a field of this size. */
export function* allVectors(size, length) {
  for (let index = 0; index < size ** length; index++)
    yield range(length).map((i) => Math.floor(index / size ** i) % size);
}
