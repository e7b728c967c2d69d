// Subfield subcodes and trace codes. A check holds for a word over a subfield exactly if each of its coordinates over that
// subfield does. Likewise the coordinates of the codewords span the same code as their traces.

import { numberError } from '../arguments.js';
import type { Rows } from '../field/elimination.js';
import type { Field, Word } from '../field/field.js';
import { MAX_FIELD_SIZE } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import { laneKernels, nibbleImages } from '../field/lane-kernels.js';
import { spanOf } from '../field/linear-algebra.js';
import type { Workspace } from '../field/workspace.js';
import { workspaceFor } from '../field/workspace.js';
import { range } from '../integers.js';
import type { Progress } from '../matrix/weights.js';
import type { Checks } from '../parent/checks.js';
import type { CurveCode } from '../parent/curve-code.js';
import { imagesOf } from '../parent/subfield.js';
import { EchelonChecks } from './echelon-checks.js';
import { ofSubcode, UNKNOWN, withParent } from './knowledge.js';
import { checkElimination, generatorMatrix } from './matrices.js';
import type { Structure } from './structure.js';
import { byMatrix } from './structure.js';

function subfieldOf({ characteristic, degree, size: whole }: Field, size: unknown): Workspace {
  const sizes = range(1, degree + 1).flatMap((d) => (degree % d === 0 ? [characteristic ** d] : []));
  if (sizes.includes(size as number)) return workspaceFor(size as number);
  throw numberError('size', size, `that of a subfield of GF(${whole}): ${sizes.join(', ')}`);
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

/** Rows over the subfield `space` that span the coordinates of some rows over `field`. */
function coordinatesOf(space: Workspace, field: Field, rows: readonly Word[], n: number, progress?: Progress): Rows {
  const { size } = space.field;
  const extension = field.degree / space.field.degree;
  const table = coordinateTable(field, imagesOf(space.field, field));
  const digitTables = range(0, extension).map((i) => table.map((number) => Math.floor(number / size ** i) % size));
  const [count, coordinates] = [extension * rows.length, space.newWord(n)];
  // A coordinate of a byte is linear over GF(2), so a kernel takes it.
  const areBytes = field.characteristic === 2 && field.size <= 256;
  const maps = areBytes
    ? digitTables.map((digits) => space.load(nibbleImages((byte) => digits[byte] ?? 0)))
    : undefined;
  const fill = (row: number, at: Vector): void => {
    const [symbols, digits] = [rows[Math.floor(row / extension)], digitTables[row % extension]];
    for (let position = 0; position < n && !maps; position++) coordinates[position] = digits[symbols[position]];
    space.write(at, maps ? symbols : coordinates);
    if (maps) laneKernels(space).mapBytes(at, n, maps[row % extension]);
    if (row % 256 === 0) progress?.((0.1 * row) / count);
  };
  return spanOf(space, count, n, fill, (fraction) => progress?.(0.1 + 0.9 * fraction));
}

/** The size of a field that has GF(q) as a subfield. */
export function checkExtension(size: unknown, q: number): number {
  const sizes = range(1, 17).flatMap((degree) => (q ** degree <= MAX_FIELD_SIZE ? [q ** degree] : []));
  if (sizes.includes(size as number)) return size as number;
  throw numberError('extension', size, `the size of an extension of GF(${q}), a power of ${q} up to ${MAX_FIELD_SIZE}`);
}

/** The words over the subfield with `size` elements that meet some checks. */
export function subfieldMatrixOf(
  { alphabet: { field }, n, k, checks }: Pick<Structure, 'alphabet' | 'n' | 'k'> & { checks: Pick<Checks, 'rows'> },
  size: unknown,
  progress?: Progress,
): EchelonChecks {
  const space = subfieldOf(field, size);
  checkElimination('this subfield subcode', (field.degree / space.field.degree) * (n - k), n);
  progress?.(0);
  const mirrored = checks.rows().map((row) => row.reverse());
  const matrix = space.scope(() => {
    let done = 0;
    const rows = coordinatesOf(space, field, mirrored, n, (fraction) => {
      done = 0.1 + 0.8 * fraction;
      progress?.(done);
    });
    return EchelonChecks.ofMirroredChecks(space, rows, (fraction) => progress?.(done + (0.99 - done) * fraction));
  });
  progress?.(1);
  return matrix;
}

/** A parent that takes the symbols of a subfield of its alphabet. Its candidates outside that subfield are dropped. */
export function overSubfield(parent: CurveCode, space: Workspace): CurveCode {
  return parent.over(space, imagesOf(space.field, parent.alphabet.field));
}

export function subfieldSubcodeOf(code: Structure, size: unknown, progress?: Progress): Structure {
  const matrix = subfieldMatrixOf(code, size, progress);
  return {
    ...byMatrix(
      matrix,
      withParent(code.known, (parent) => overSubfield(parent, matrix.space)),
    ),
    weaker: code,
  };
}

export function traceCodeOf(code: Structure, size: unknown): Structure {
  const { field } = code.alphabet;
  const space = subfieldOf(field, size);
  checkElimination('this trace code', (field.degree / space.field.degree) * code.k, code.n);
  const rows = generatorMatrix(code);
  const matrix = space.scope(() => EchelonChecks.ofGenerator(space, coordinatesOf(space, field, rows, code.n)));
  // By Delsarte's theorem, the dual is the subfield subcode of the dual.
  return byMatrix(matrix, UNKNOWN, () =>
    ofSubcode(withParent(code.knownOfDual(), (parent) => overSubfield(parent, space))),
  );
}
