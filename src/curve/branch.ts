// The power series of a ring's functions at a rational point, by Newton's iteration on its multiplication table.
//
// The coordinates of a point are x and the r generators. Each entry of the table is a relation among them, and since the
// ring is that of a smooth curve, r of the relations have independent gradients at the point. Their common tangent shows
// a coordinate whose difference from its value is a local parameter t. That is x − α whenever it can be.

import { nullSpace, rowReduce, transposed, zeroRows } from '../field/linear-algebra.js';
import { range } from '../integers.js';
import { shifted, substitute } from '../poly/composition.js';
import type { PolyMatrix, SavedMatrix } from '../poly/poly-matrix.js';
import {
  addMatrix,
  columnRange,
  degreeRange,
  entryAt,
  keepOnly,
  place,
  resized,
  restoreMatrix,
  rowRange,
  saveMatrix,
  stacked,
  trimmed,
  zeroMatrix,
} from '../poly/poly-matrix.js';
import { derivativeOf } from '../poly/polynomials.js';
import { multiply } from '../poly/product.js';
import { invertSeriesMatrix } from '../poly/series.js';
import type { FreeModule } from './free-module.js';
import { fromTerms } from './free-module.js';

/** A generator and a basis function. The relation is that their product equals its entry in the table. */
type Relation = readonly [generator: number, column: number];

/** The values of the ring's basis at a point, given those of the generators. */
export function basisValues({ field, recipe }: FreeModule, generators: readonly number[]): number[] {
  const values = [1];
  for (const [generator, earlier] of recipe.slice(1)) values.push(field.mul(generators[generator], values[earlier]));
  return values;
}

/** The tangent at a point, scaled so that its first entry that is not zero is 1; and r relations that determine it. */
function tangentAt(
  ring: FreeModule,
  [alpha, ...generators]: readonly number[],
): { tangent: number[]; relations: Relation[] } {
  const { space, field, rank, recipe, actions } = ring;
  const count = generators.length;
  const values = basisValues(ring, generators);
  // The gradient of a generator times yⱼ, by the product rule. Entry 0 is the derivative by x.
  const gradients = [new Array<number>(count + 1).fill(0)];
  const gradientOf = ([generator, j]: Relation): number[] =>
    gradients[j].map((slope, by) =>
      field.add(field.mul(generators[generator], slope), by === generator + 1 ? values[j] : 0),
    );
  for (const product of recipe.slice(1)) gradients.push(gradientOf(product));
  // The products that define the basis are relations that say nothing.
  const defining = new Set(recipe.slice(1).map(([generator, j]) => generator * rank + j));
  const candidates = range(0, count * rank)
    .filter((index) => !defining.has(index))
    .map((index): Relation => [Math.floor(index / rank), index % rank]);
  const among = (size: number): { tangent: number[]; relations: Relation[] } | undefined => {
    const jacobian = zeroRows(space, size, count + 1);
    candidates.slice(0, size).forEach((relation, row) => {
      const gradient = gradientOf(relation);
      for (const { i, j, coefficient } of actions[relation[0]].rows[relation[1]]) {
        const factor = field.mul(coefficient, field.pow(alpha, i));
        const slope =
          i === 0 ? 0 : field.mul(field.mul(coefficient, i % field.characteristic), field.pow(alpha, i - 1));
        gradient[0] = field.sub(gradient[0], field.mul(slope, values[j]));
        for (let by = 1; by <= count; by++) gradient[by] = field.sub(gradient[by], field.mul(factor, gradients[j][by]));
      }
      space.write(jacobian.at + row * jacobian.stride, gradient);
    });
    const relations = rowReduce(space, transposed(space, jacobian)).map((row) => candidates[row]);
    if (relations.length < count) return undefined;
    const direction = Array.from(space.read(nullSpace(space, jacobian).at, count + 1));
    const first = direction.find((entry) => entry !== 0) as number;
    return { tangent: direction.map((entry) => field.div(entry, first)), relations };
  };
  // There are about r·A relations, of which the first few suffice as a rule.
  for (let size = 2 * count; size < candidates.length; size *= 2) {
    const found = space.scope(() => among(size));
    if (found) return found;
  }
  return space.scope(() => among(candidates.length)) as { tangent: number[]; relations: Relation[] };
}

export class Branch {
  /** The derivative of each coordinate by t. */
  readonly tangent: readonly number[];
  private readonly ring: FreeModule;
  private readonly point: readonly number[];
  private readonly relations: readonly Relation[];
  /** The coordinate that gives t. */
  private readonly parameter: number;
  /** The series of the coordinates and of the basis, as columns, to the greatest precision so far. */
  private known: { coordinates: SavedMatrix; basis: SavedMatrix } | undefined;

  /** `point` has the values of x and of the generators. */
  constructor(ring: FreeModule, point: readonly number[]) {
    this.ring = ring;
    this.point = point;
    ({ tangent: this.tangent, relations: this.relations } = tangentAt(ring, point));
    this.parameter = this.tangent.indexOf(1);
  }

  /** The order of the zero of x − α, which is at most A. */
  ramification(): number {
    const { space } = this.ring;
    for (let precision = 4; this.parameter > 0; precision *= 2) {
      const order = space.scope(
        () => 1 + space.ops.leadingZeros(this.series(precision).coordinates.at + 1, precision - 1),
      );
      if (order < precision) return order;
    }
    return 1;
  }

  /** The series of the basis, as a column. */
  basis(precision: number): PolyMatrix {
    return this.series(precision).basis;
  }

  /** The series of each row of functions, as a column with `precision` terms. */
  expand(functions: PolyMatrix, precision: number): PolyMatrix {
    const { space } = this.ring;
    const mark = space.mark();
    const { coordinates, basis } = this.series(precision);
    const series = multiply(
      space,
      this.atSeriesOfX(trimmed(space, functions), coordinates, precision),
      basis,
      precision,
    );
    return keepOnly(space, mark, resized(space, series, precision));
  }

  /** Each entry with the series of x for x. */
  private atSeriesOfX(matrix: PolyMatrix, coordinates: PolyMatrix, precision: number): PolyMatrix {
    const { space } = this.ring;
    if (this.parameter === 0) return shifted(space, matrix, this.point[0], precision);
    const u = resized(space, rowRange(coordinates, 0), precision);
    space.set(u.at, 0);
    const terms = Math.ceil(precision / space.ops.leadingZeros(u.at, precision));
    return substitute(space, shifted(space, matrix, this.point[0], terms), u, precision);
  }

  private series(precision: number): { coordinates: PolyMatrix; basis: PolyMatrix } {
    const { space } = this.ring;
    if (!this.known || this.known.coordinates.length < precision) {
      this.known = space.scope(() => {
        const wanted = Math.max(2, precision);
        const coordinates = zeroMatrix(space, this.point.length, 1, wanted);
        for (const [row, value] of this.point.entries())
          space.write(entryAt(coordinates, row, 0), [value, this.tangent[row]]);
        if (this.known) place(space, coordinates, 0, 0, restoreMatrix(space, this.known.coordinates));
        for (
          let length = this.known?.coordinates.length ?? 2;
          length < wanted && this.relations.length > 0;
          length *= 2
        )
          space.scope(() => this.improve(coordinates, length, Math.min(wanted, 2 * length)));
        return {
          coordinates: saveMatrix(space, coordinates),
          basis: saveMatrix(space, this.jets(coordinates, wanted, 1)),
        };
      });
    }
    const cut = (saved: SavedMatrix): PolyMatrix => degreeRange(restoreMatrix(space, saved), 0, precision);
    return { coordinates: cut(this.known.coordinates), basis: cut(this.known.basis) };
  }

  /** Row j has the series of yⱼ and, in the further `columns`, of its partial derivatives by the generators. */
  private jets(coordinates: PolyMatrix, precision: number, columns: number): PolyMatrix {
    const { space, rank, recipe } = this.ring;
    const jets = zeroMatrix(space, rank, columns, precision);
    space.set(jets.at, 1);
    for (let j = 1; j < rank; j++)
      space.scope(() => place(space, jets, j, 0, this.jetOf(recipe[j], coordinates, jets)));
    return jets;
  }

  /** Such a row for a generator times a basis function, by the product rule. */
  private jetOf([generator, j]: Relation, coordinates: PolyMatrix, jets: PolyMatrix): PolyMatrix {
    const { space } = this.ring;
    const { length, columns } = jets;
    const [factor, row] = [rowRange(coordinates, generator + 1), rowRange(jets, j)].map((part) => trimmed(space, part));
    const jet = resized(space, multiply(space, factor, row, length), length);
    if (columns === 1) return jet;
    const value = zeroMatrix(space, 1, columns, length);
    place(space, value, 0, generator + 1, columnRange(space, rowRange(jets, j), 0));
    addMatrix(space, jet, value);
    return jet;
  }

  /** One step of Newton's iteration, which takes the coordinates in place from `known` terms to `wanted` ≤ 2·`known`. */
  private improve(coordinates: PolyMatrix, known: number, wanted: number): void {
    const { space, field, rank, actions } = this.ring;
    const { relations, parameter } = this;
    const count = relations.length;
    const jets = this.jets(coordinates, wanted, count + 1);
    const entries = fromTerms(
      space,
      relations.map(([generator, j]) => actions[generator].rows[j]),
      rank,
    );
    // Column 0 has the values of the relations, and the others their derivatives by the unknown coordinates.
    const system = stacked(
      space,
      relations.map((relation) => this.jetOf(relation, coordinates, jets)),
    );
    addMatrix(
      space,
      system,
      multiply(space, this.atSeriesOfX(entries, coordinates, wanted), jets, wanted),
      field.neg(1),
    );
    if (parameter > 0) {
      const byX = multiply(
        space,
        this.atSeriesOfX(derivativeOf(space, entries), coordinates, wanted),
        columnRange(space, jets, 0),
        wanted,
      );
      const negated = zeroMatrix(space, count, 1, wanted);
      addMatrix(space, negated, byX, field.neg(1));
      place(space, system, 0, parameter, negated);
    }
    const inverse = invertSeriesMatrix(space, columnRange(space, system, 1, count), wanted - known);
    const steps = multiply(space, inverse, degreeRange(columnRange(space, system, 0), known, wanted), wanted - known);
    for (let unknown = 1; unknown <= count; unknown++) {
      const target = degreeRange(rowRange(coordinates, unknown === parameter ? 0 : unknown), known, wanted);
      addMatrix(space, target, rowRange(steps, unknown - 1), field.neg(1));
    }
  }
}
