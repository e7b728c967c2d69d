// A divisor on a plane curve: the places that its terms name, and its multiple of each rational place.

import type { Term } from '../curve/free-module.js';
import type { Field } from '../field/field.js';
import { range } from '../integers.js';
import type { DivisorTerm, PlaceTerm } from './divisor-parser.js';
import type { FunctionField } from './function-field.js';
import { totalDegree } from './function-field.js';
import { spellElement } from './spelling.js';

/** The limit of the sum of the sizes of all multiples but the pivot's. A term zeros(f) counts deg f times the curve's degree. */
const MAX_MULTIPLES = 2 ** 14;
const MOST_LISTED = 12;

export interface Zeros {
  readonly multiple: number;
  readonly polynomials: readonly (readonly Term[])[];
  readonly refuse: (cause: string) => never;
}

export interface Divisor {
  /** The multiple of each place that is named by its point or as inf, in the order of naming. */
  readonly named: ReadonlyMap<number, number>;
  readonly zeros: readonly Zeros[];
  /** The multiple of each rational place in the support, from all terms. */
  readonly support: ReadonlyMap<number, number>;
}

function spellPoint(field: Field, point: readonly number[]): string {
  const [x, y] = point.map((value) => spellElement(field, value));
  return point[2] === 1 ? `(${x}, ${y})` : `(${x} : ${y} : 0)`;
}

/** Some places as a divisor names them. */
export function spellPlaces(curve: FunctionField, places: readonly number[]): string {
  const names = places.slice(0, MOST_LISTED).map((place) => {
    const branches = curve.placesAt(curve.points[place]);
    return `${spellPoint(curve.space.field, curve.points[place])}${branches.length > 1 ? `[${branches.indexOf(place) + 1}]` : ''}`;
  });
  return `${names.join(', ')}${places.length > MOST_LISTED ? ', …' : ''}`;
}

/** Why a point has no rational place. */
export function causeOfNoPlace(curve: FunctionField, point: readonly number[]): string {
  return curve.contains(point) ? 'is a singular point with no rational branch' : 'is not on the curve';
}

export function placeOf(curve: FunctionField, term: PlaceTerm): number {
  if (term.kind === 'inf') {
    const places = range(curve.points.findLastIndex(([, , z]) => z === 1) + 1, curve.points.length);
    if (places.length === 0) term.refuse('inf names no place, as the curve has no rational place at infinity');
    if (places.length > 1)
      term.refuse(
        `inf is ambiguous, as the curve has ${places.length} rational places at infinity: ${spellPlaces(curve, places)}`,
      );
    return places[0];
  }
  if (term.point.length === 1 && !curve.isLine) term.refuse('a point needs a comma or a colon, except on the line');
  const point = term.point.length === 1 ? [term.point[0], 0, 1] : term.point;
  const places = curve.placesAt(point);
  const name = spellPoint(curve.space.field, point);
  if (places.length === 0) term.refuse(`${name} ${causeOfNoPlace(curve, point)}`);
  if (term.branch === undefined ? places.length === 1 : term.branch >= 1 && term.branch <= places.length)
    return places[(term.branch ?? 1) - 1];
  return term.refuse(
    `${name} has ${places.length} rational place${places.length > 1 ? 's' : ''}; name one of ${spellPlaces(curve, places)}`,
  );
}

/** Refuses a divisor that is too large away from this pivot. */
export function checkMultiples(curve: FunctionField, { named, zeros }: Omit<Divisor, 'support'>, pivot?: number): void {
  const sizes = [
    ...[...named].map(([place, multiple]) => (place === pivot ? 0 : Math.abs(multiple))),
    ...zeros.map(
      ({ multiple, polynomials }) =>
        Math.max(1, Math.abs(multiple)) * Math.max(...polynomials.map(totalDegree)) * totalDegree(curve.equation),
    ),
  ];
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (total > MAX_MULTIPLES) {
    throw new RangeError(
      `the divisor's multiples away from the pivot add up to ${total}, where zeros(f) counts deg f times the degree of the curve; the limit is ${MAX_MULTIPLES}`,
    );
  }
}

export function divisorOn(curve: FunctionField, terms: readonly DivisorTerm[]): Divisor {
  const named = new Map<number, number>();
  const zeros: Zeros[] = [];
  for (const term of terms) {
    if (term.kind === 'zeros') zeros.push(term);
    else {
      const place = placeOf(curve, term);
      named.set(place, (named.get(place) ?? 0) + term.multiple);
    }
  }
  const [heaviest] = [...named].sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));
  checkMultiples(curve, { named, zeros }, heaviest?.[0]);
  const multiples = new Map(named);
  for (const { multiple, polynomials, refuse } of zeros) {
    for (let place = 0; curve.points[place]?.[2] === 1; place++) {
      const order = Math.min(...polynomials.map((polynomial) => curve.orderAt(place, polynomial)));
      if (order === Infinity) refuse('these zeros are the whole curve');
      if (order > 0) multiples.set(place, (multiples.get(place) ?? 0) + multiple * order);
    }
  }
  return { named, zeros, support: new Map([...multiples].filter(([, multiple]) => multiple !== 0)) };
}
