// Permutations of a code's positions that are likely to keep it. The search for the distance checks each before it relies on it.

import { range } from '../integers.js';
import type { Structure } from './structure.js';

const MAX_TRIES = 2 ** 20;

/**
 * The maps (x, y) → (x + a, y + c·x + b) that permute the points of the parent. They are transitive on the line, on the Hermitian
 * curve and on Suzuki's, and keep the one-point codes of those and all their subfield subcodes.
 */
export function* translationsOf({ known: { parent, placement } }: Structure): Generator<Int32Array> {
  if (!parent || placement) return;
  const { curve, arrangement } = parent;
  const { field, n } = curve;
  const points = range(0, n).map((position) => [
    curve.xAt(arrangement.placeOf(position)),
    curve.yAt(arrangement.placeOf(position)),
  ]);
  const positions = new Map(points.map(([x, y], position) => [x * field.size + y, position]));
  const [x0, y0] = points[0];
  // The shifts by a basis of the field, and those within a fibre, generate the others.
  const shifts = [...range(0, field.degree).map((i) => field.characteristic ** i), 0];
  let tries = positions.size === n ? MAX_TRIES : 0;
  for (const a of shifts) {
    for (const [, target] of points.filter(([x]) => x === field.add(x0, a))) {
      for (let c = 0; c < field.size && tries-- > 0; c++) {
        const b = field.sub(field.sub(target, y0), field.mul(c, x0));
        const imageOf = ([x, y]: number[]): number | undefined =>
          positions.get(field.add(x, a) * field.size + field.add(field.add(y, b), field.mul(c, x)));
        if (!points.every((point) => imageOf(point) !== undefined)) continue;
        yield Int32Array.from(points, (point) => imageOf(point) as number);
        break;
      }
    }
  }
}
