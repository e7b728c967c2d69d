// A product in a field of characteristic 2 or 3 as a few products in its prime field: a·b = Σ weight · s(a) · s(b), for
// linear forms s in the digits.
//
// A field of even degree consists of polynomials over GF(p²). Their product is determined by its values at the points
// of that line, and if those are too few by its residues modulo quadratics. Karatsuba's three products serve for each
// quadratic extension. That takes 24, 33 and 42 products for 2⁸, 2¹⁰ and 2¹², and 15 for 3⁶.
import { range } from '../integers.js';
import type { RowSpace } from './elimination.js';
import { eliminateSingly } from './elimination.js';
import type { Field } from './field.js';

/** One product in the prime field, weight · form(a) · form(b). */
export interface BilinearTerm {
  /** The coefficient of each digit. */
  readonly form: number[];
  readonly weight: number;
}

/** How many terms the scheme of a field has. */
export function countProducts({ characteristic: p, degree }: Field): number {
  if (degree % 2 === 1) return (degree * (degree + 1)) / 2;
  const points = Math.min(degree - 1, p * p + 1);
  return 3 * (points + 1.5 * (degree - 1 - points));
}

/** The solution of equations that have exactly one, for each right side after the first `unknowns` columns. */
function solve(space: RowSpace, equations: number[][], unknowns: number): number[][] {
  const { length } = equations[0];
  const at = space.reserve(equations.length * length);
  for (const [i, entry] of equations.flat().entries()) space.set(at + i, entry);
  eliminateSingly(space, { at, rows: equations.length, length, stride: length }, unknowns);
  return range(0, unknowns).map((row) =>
    range(unknowns, length).map((column) => space.get(at + row * length + column)),
  );
}

/** Each of some forms, and the sum of each two. */
function withPairs(field: Field, forms: number[][]): number[][] {
  return forms.flatMap((form, i) => [
    form,
    ...forms.slice(0, i).map((other) => other.map((c, k) => field.add(c, form[k]))),
  ]);
}

/** The forms for a field of even degree: the values at points of the line over GF(p²), and the residues modulo quadratics. */
function towerForms(space: RowSpace): number[][] {
  const { field } = space;
  const { characteristic: p, degree, size, powers } = field;
  const length = degree / 2;
  const omega = powers[(size - 1) / (p * p - 1)];
  const subfield = range(0, p * p).map((i) => field.add(i % p, field.mul(omega, Math.floor(i / p))));
  // Each power of a below the degree, as a polynomial in it of half that length over the subfield.
  const basis = range(0, degree).map((i) =>
    field.digitsOf(field.mul(field.pow(field.root, i >> 1), i & 1 ? omega : 1)),
  );
  const identity = range(0, degree).map((i) => field.digitsOf(p ** i));
  const coordinates = solve(
    space,
    identity.map((row, i) => [...basis.map((element) => element[i]), ...row]),
    degree,
  );
  const polynomials = range(0, degree).map((i) =>
    range(0, length).map((j) => subfield[coordinates[2 * j][i] + p * coordinates[2 * j + 1][i]]),
  );
  const valueAt = (polynomial: number[], z: number): number =>
    polynomial.reduceRight((sum, c) => field.add(field.mul(sum, z), c), 0);
  const forms = [
    polynomials.map((f) => f[length - 1]),
    ...subfield.map((z) => polynomials.map((f) => valueAt(f, z))),
  ].slice(0, degree - 1);
  const quadratics = subfield
    .flatMap((b) => subfield.map((c) => [c, b]))
    .filter(([c, b]) => subfield.every((z) => field.mul(z, z) !== valueAt([c, b], z)));
  for (const [c, b] of quadratics.slice(0, (degree - 1 - forms.length) / 2)) {
    // Modulo z² = b·z + c.
    const residues = polynomials.map((f) =>
      f.reduceRight(
        ([low, high], next) => [field.add(next, field.mul(high, c)), field.add(low, field.mul(high, b))],
        [0, 0],
      ),
    );
    forms.push(...withPairs(field, [residues.map(([low]) => low), residues.map(([, high]) => high)]));
  }
  return forms.flatMap((form) => {
    const indices = form.map((value) => subfield.indexOf(value));
    return withPairs(field, [indices.map((i) => i % p), indices.map((i) => Math.floor(i / p))]);
  });
}

/** The weights solve Σ weight · form(aⁱ) · form(aʲ) = a^(i+j) for all i and j. */
export function bilinearScheme(space: RowSpace): BilinearTerm[] {
  const { field } = space;
  const { characteristic: p, degree, root } = field;
  const forms =
    degree % 2 === 0
      ? towerForms(space)
      : withPairs(
          field,
          range(0, degree).map((i) => field.digitsOf(p ** i)),
        );
  const equations = range(0, degree).flatMap((i) =>
    range(0, i + 1).map((j) => [...forms.map((form) => (form[i] * form[j]) % p), field.pow(root, i + j)]),
  );
  const weights = solve(space, equations, forms.length);
  return forms.map((form, t) => ({ form, weight: weights[t][0] }));
}
