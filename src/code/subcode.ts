// Subfield subcodes. A check of the parent code holds for a word over the subfield exactly if each of its coordinates over
// that subfield does. The decoders see the parent, and their candidates outside the subfield are dropped.

import { numberError } from '../arguments.js';
import type { Field } from '../field/field.js';
import { zeroRows } from '../field/linear-algebra.js';
import { workspaceFor } from '../field/workspace.js';
import { range } from '../integers.js';
import { Arrangement } from './arrangement.js';
import type { Checks } from './checks.js';
import { Code } from './code.js';
import { EchelonChecks } from './echelon-checks.js';
import { imagesOf, Subfield } from './subfield.js';
import { encoderByChecks } from './systematic.js';

/** The limits of the entries of the matrix of the checks over the subfield, and of the steps to bring it to echelon form. */
const MAX_ENTRIES = 2 ** 27;
const MAX_STEPS = 2 ** 39;

function checkSize({ characteristic, degree, size: parent }: Field, size: unknown): number {
  const sizes = range(1, degree + 1).flatMap((d) => (degree % d === 0 ? [characteristic ** d] : []));
  if (sizes.includes(size as number)) return size as number;
  throw numberError('size', size, `that of a subfield of GF(${parent}): ${sizes.join(', ')}`);
}

/** For each element of `field`, the integer whose digits in base `images.length` are its coordinates in the basis 1, a, a², … */
function coordinateTable(field: Field, images: readonly number[]): Uint16Array {
  const size = images.length;
  const elements = [...images];
  for (let number = size; number < field.size; number++)
    elements.push(field.add(field.mul(elements[Math.floor(number / size)], field.root), images[number % size]));
  const table = new Uint16Array(field.size);
  for (const [number, element] of elements.entries()) table[element] = number;
  return table;
}

export function subcodeOf(parent: Code, parentChecks: Checks, givenSize: unknown): { code: Code; checks: Checks } {
  const { curve, arrangement, alphabet, dimension } = parent;
  const { n } = curve;
  const size = checkSize(alphabet.field, givenSize);
  const space = workspaceFor(size);
  const extension = alphabet.field.degree / space.field.degree;
  const count = extension * (n - dimension);
  if (count * n > MAX_ENTRIES || count * n * Math.min(count, n) > MAX_STEPS) {
    throw new RangeError(
      `this subfield subcode has r = ${count} checks over GF(${size}) on n = ${n} symbols; the limits are r·n ≤ 2^27 and r·n·min(r, n) ≤ 2^39`,
    );
  }
  const images = imagesOf(space.field, alphabet.field);
  const table = coordinateTable(alphabet.field, images);
  const digitTables = range(0, extension).map((i) => table.map((number) => Math.floor(number / size ** i) % size));
  const parentRows = parentChecks.rows();
  const checks = space.scope(() => {
    const rows = zeroRows(space, count, n);
    const coordinates = space.newWord(n);
    for (let row = 0; row < count; row++) {
      const [check, digits] = [parentRows[Math.floor(row / extension)], digitTables[row % extension]];
      for (let position = 0; position < n; position++) coordinates[position] = digits[check[position]];
      space.write(rows.at + row * rows.stride, coordinates);
    }
    return new EchelonChecks(space, rows);
  });
  if (checks.messagePositions.length === 0)
    throw new RangeError(
      `the subfield subcode over GF(${size}) has dimension 0: only the zero word of this code lies in that field`,
    );
  const subfield = new Subfield(
    space,
    curve.field,
    images.map((image) => arrangement.subfield?.images[image] ?? image),
  );
  const embedded = new Arrangement(curve.space, arrangement.places, arrangement.multipliers, subfield);
  return {
    code: new Code(curve, embedded, parent.monomials, parent.m, { encoderOf: (code) => encoderByChecks(code, checks) }),
    checks,
  };
}
